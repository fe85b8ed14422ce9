"""The language server and the files around a script."""
import unittest
from pathlib import Path

from harness import polymat
from lsp_case import ServerTest
from lsp_client import Json, position, span

IMPORTER = 'import "library.pmat"\nshared_name'


def folder_item(path: Path) -> Json:
    return {"uri": path.as_uri(), "name": path.name}


class Workspace(ServerTest):
    def script(self, path: str, text: str) -> str:
        file = self.folder / path
        file.parent.mkdir(exist_ok=True)
        file.write_text(text)
        return file.as_uri()

    def renamed_files(self) -> set[str]:
        return set(self.ask("rename", "|F = 1", newName="G")["changes"]) - {self.uri}

    def test_each_way_to_name_the_workspace(self) -> None:
        one, two = (self.script(f"{name}/user.pmat", 'import "../a.pmat"\nF') for name in ("one", "t#w%41o"))
        first, second = self.folder / "one", self.folder / "t#w%41o"
        cases: list[tuple[Json, set[str]]] = [
            ({"workspaceFolders": [folder_item(first), folder_item(second)], "rootUri": first.as_uri()}, {one, two}),
            ({"workspaceFolders": [folder_item(self.folder), folder_item(first)]}, {one, two}),
            ({"workspaceFolders": None, "rootUri": second.as_uri(), "rootPath": str(first)}, {two}),
            ({"rootUri": None, "rootPath": str(second)}, {two}), ({"rootUri": None}, set())]
        for parameters, files in cases:
            self.start(**parameters)
            self.assertEqual(self.renamed_files(), files, parameters)

    def test_folders_come_and_go(self) -> None:
        one, two = (self.script(f"{name}/user.pmat", 'import "../a.pmat"\nF') for name in ("one", "two"))
        self.start(workspaceFolders=[{"uri": (self.folder / "one").as_uri() + "/", "name": "one"}])
        self.assertIs(self.offer["workspace"]["workspaceFolders"]["changeNotifications"], True)
        self.assertEqual(self.renamed_files(), {one})
        self.client.notify("workspace/didChangeWorkspaceFolders", {"event": {
            "added": [folder_item(self.folder / "two")], "removed": [folder_item(self.folder / "one")]}})
        self.assertEqual(self.renamed_files(), {two})

    def test_a_file_is_edited_once_whatever_links_lead_to_it(self) -> None:
        self.script("a.pmat", "old = 1")
        (self.folder / "again").symlink_to(self.folder)
        user = self.script("user.pmat", 'import "again/a.pmat"\nF')
        self.assertEqual(self.ask("rename", "|F = 1", newName="G")["changes"], {
            self.uri: [{"range": span(0, 0, 1), "newText": "G"}], user: [{"range": span(1, 0, 1), "newText": "G"}]})

    def test_rename_follows_a_name_through_a_shared_import(self) -> None:
        library = self.script("library.pmat", "scaled(a) = F * a")
        other = self.script("other.pmat", 'F = 2\nimport "library.pmat"')
        self.script("unrelated.pmat", "# No import.\nF = 3")
        found = self.ask("rename", '|F = 1\nimport "library.pmat"', newName="G")
        self.assertEqual(set(found["changes"]), {self.uri, library, other})

    def test_a_script_that_cannot_be_read_is_named(self) -> None:
        (self.folder / "broken.pmat").symlink_to("nowhere")
        self.assertEqual(self.renamed_files(), set())
        self.assertIn("broken.pmat", self.client.hear("window/showMessage")["message"])

    def test_a_uri_keeps_the_spelling_of_the_client(self) -> None:
        library = (self.folder / "library.pmat").as_uri().replace("file://", "file://localhost").replace("y.", "%79.")
        self.client.open(library, "shared_name = 1")
        self.assertEqual(self.ask("definition", IMPORTER + "|")["uri"], library)


class Changes(ServerTest):
    def first_lines(self) -> list[str]:
        return [found["message"].split("\n")[0].split(" '")[0] for found in self.client.diagnostics(self.uri)]

    def test_importers_are_checked_again(self) -> None:
        library = self.folder / "library.pmat"
        file = {"uri": library.as_uri()}
        self.assertEqual(len(self.client.open(self.uri, IMPORTER)), 1)
        steps: list[tuple[str | None, str, Json, list[str]]] = [
            ("shared_name = 1", "workspace/didChangeWatchedFiles", {"changes": [{**file, "type": 1}]}, []),
            ("unused_name = 1", "textDocument/didSave", {"textDocument": file}, ["unknown name"]),
            (None, "workspace/didChangeWatchedFiles", {"changes": [{**file, "type": 3}]}, ["cannot read"]),
            ("shared_name = 1", "workspace/didCreateFiles", {"files": [file]}, []),
            (None, "workspace/didDeleteFiles", {"files": [file]}, ["cannot read"])]
        for text, method, parameters, expected in steps:
            if text is None:
                library.unlink()
            else:
                (self.folder / "draft").write_text(text)
                (self.folder / "draft").replace(library)
            self.client.notify(method, parameters)
            self.assertEqual(self.eventually(lambda: self.first_lines() == expected), True, method)

    def test_a_change_that_nobody_reports(self) -> None:
        self.assertEqual(len(self.client.open(self.uri, IMPORTER)), 1)
        (self.folder / "draft").write_text("shared_name = 1")
        (self.folder / "draft").replace(self.folder / "library.pmat")
        self.assertEqual(self.first_lines(), [])

    def test_closing_an_import_returns_to_its_file(self) -> None:
        library = self.folder / "library.pmat"
        library.write_text("")
        self.client.open(library.as_uri(), "shared_name = 1")
        self.assertEqual(self.client.open(self.uri, IMPORTER), [])
        self.client.notify("textDocument/didClose", {"textDocument": {"uri": library.as_uri()}})
        self.assertEqual(self.first_lines(), ["unknown name"])


class ResultsAndChanges(ServerTest):
    options: Json = {}

    def test_results_follow_the_files_that_they_rest_on_and_no_others(self) -> None:
        data = self.folder / "F.csv"
        data.write_text("x, y")
        (self.folder / "library.pmat").write_text("")
        self.client.open(self.uri, 'import "library.pmat"\ncomplete read("F.csv")')
        self.assertEqual(self.eventually(self.hints), [(position(1, 22), "no")])
        self.client.open((self.folder / "unrelated.pmat").as_uri(), "1")
        self.assertEqual(self.hints(), [(position(1, 22), "no")])
        data.write_text("x, 1 - x")
        self.assertEqual(self.eventually(self.hints), [(position(1, 22), "yes")])

    def test_a_script_reads_back_what_it_would_have_written(self) -> None:
        stale = {"F.csv": "x, y", "made.pmat": "G = [x, y]; H = 1 +"}
        for name, text in stale.items():
            (self.folder / name).write_text(text)
        (self.folder / "link.csv").symlink_to("F.csv")
        (self.folder / "here").symlink_to(".")
        lines = ['write("F.csv", [x, 1 - x]); write("new", "x, 1"); write("made.pmat", "G = [1, x]; K = G")',
                 'complete read("F.csv")', 'complete read("./here/link.csv")', 'complete read("new", "csv")',
                 'import "made.pmat"; complete G', "complete K"]
        self.client.open(self.uri, "\n".join(lines))
        self.eventually(lambda: len(self.hints()) == 5)
        self.assertEqual([label for _, label in self.hints()], ["yes"] * 5)
        self.assertEqual(polymat("check", "-e", "\n".join(lines), folder=self.folder).stderr, "")
        self.assertEqual({name: (self.folder / name).read_text() for name in stale}, stale)
        self.assertFalse((self.folder / "new").exists())


if __name__ == "__main__":
    unittest.main()
