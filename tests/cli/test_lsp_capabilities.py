"""The language server sends a client only what it has declared that it can take."""
import unittest

from lsp_case import ServerTest
from lsp_client import Json, span

TYPO = "p = 1\nxy"


class Capabilities(ServerTest):
    def completion(self, label: str) -> Json:
        item, = (item for item in self.ask("completion", "|") if item["label"] == label)
        return item

    def test_markdown_where_it_is_declared(self) -> None:
        for content in (self.ask("hover", "|det([x])")["contents"], self.completion("det")["documentation"],
                        self.ask("signatureHelp", "det(|")["signatures"][0]["documentation"]):
            self.assertEqual(content["kind"], "markdown")
            self.assertIn("determinant", content["value"])

    def test_plain_text_otherwise(self) -> None:
        for hover in ({}, {"contentFormat": ["plaintext"]}, {"contentFormat": ["plaintext", "markdown"]}):
            self.start(capabilities={"textDocument": {"hover": hover}})
            self.assertEqual(self.ask("hover", "# Gives a*b, as `2*a`.\nf(a) = a\n|f(1)")["contents"],
                             {"kind": "plaintext", "value": "f(a)\n\nGives a*b, as 2*a."})
        docs = [item["documentation"] for item in self.ask("completion", "|") if "documentation" in item]
        docs.append(self.ask("signatureHelp", "factor [x] wrt |")["signatures"][0]["documentation"])
        self.assertGreater(len(docs), 50)
        for doc in docs:
            self.assertNotRegex(doc, r"`|\\\*")

    def test_completion_kinds(self) -> None:
        self.assertEqual(self.completion("true")["kind"], 21)
        self.start(capabilities={})
        self.assertEqual(self.completion("true")["kind"], 12)

    def test_parameters_by_name(self) -> None:
        self.start(capabilities={})
        self.assertEqual(self.ask("signatureHelp", "minors(|")["signatures"][0]["parameters"],
                         [{"label": "F"}, {"label": "i"}])

    def test_the_chosen_signature_stays(self) -> None:
        showing = self.ask("signatureHelp", "equiv |")
        self.assertEqual(showing["activeSignature"], 0)
        context = {"triggerKind": 3, "isRetrigger": True, "activeSignatureHelp": {**showing, "activeSignature": 1}}
        self.assertEqual(self.ask("signatureHelp", "equiv F|", context=context)["activeSignature"], 1)

    def test_only_the_kinds_of_action_asked_for(self) -> None:
        for only, count in [(["quickfix"], 1), (["source", ""], 1), (["refactor"], 0), (["quickfix.other"], 0)]:
            found = self.ask("codeAction", TYPO, range=span(1, 0, 0), context={"diagnostics": [], "only": only})
            self.assertEqual(len(found), count, only)

    def test_preferred_actions(self) -> None:
        self.assertIs(self.ask("codeAction", TYPO, range=span(1, 0, 0))[0]["isPreferred"], True)
        self.start(capabilities={"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}})
        action, = self.ask("codeAction", TYPO, range=span(1, 0, 0))
        self.assertEqual(set(action), {"title", "kind", "diagnostics", "edit"})

    def test_a_fix_as_a_command(self) -> None:
        self.start(capabilities={"workspace": {"applyEdit": True}})
        command, = self.ask("codeAction", TYPO, range=span(1, 0, 0))
        self.assertEqual(set(command), {"title", "command", "arguments"})
        self.assertEqual(self.offer["executeCommandProvider"]["commands"], [command["command"]])
        self.assertIsNone(self.client.request("workspace/executeCommand", command)["result"])
        self.assertEqual(self.client.hear("workspace/applyEdit"),
                         {"edit": {"changes": {self.uri: [{"range": span(1, 0, 2), "newText": "x*y"}]}}})

    def test_no_fix_for_a_client_that_cannot_apply_it(self) -> None:
        self.start(capabilities={})
        self.assertNotIn("codeActionProvider", self.offer)
        self.assertEqual(self.ask("codeAction", TYPO, range=span(1, 0, 0)), [])

    def test_prepare_rename(self) -> None:
        self.assertEqual(self.offer["renameProvider"], {"prepareProvider": True})
        self.assertEqual(self.ask("prepareRename", "Pl|ant = 1"), span(0, 0, 5))
        self.start(capabilities={})
        self.assertIs(self.offer["renameProvider"], True)

    def test_flat_symbols(self) -> None:
        self.start(capabilities={})
        self.assertEqual(self.ask("documentSymbol", "F = 1"),
                         [{"name": "F", "kind": 13, "location": {"uri": self.uri, "range": span(0, 0, 5)}}])

    def test_the_limit_on_folds(self) -> None:
        self.start(capabilities={"textDocument": {"foldingRange": {"rangeLimit": 2}}})
        self.assertEqual(len(self.ask("foldingRange", "F = [1;\n 2]\n" * 3)), 2)

    def test_only_the_tokens_that_the_client_knows(self) -> None:
        known = {"tokenTypes": ["class", "function", "number"], "tokenModifiers": ["defaultLibrary"]}
        self.start(capabilities={"textDocument": {"semanticTokens": known}})
        self.assertEqual(self.offer["semanticTokensProvider"]["legend"],
                         {"tokenTypes": ["number", "function"], "tokenModifiers": ["defaultLibrary"]})
        script = "f(a) = 1\nprint det([x])"
        self.assertEqual(self.ask("semanticTokens/full", script)["data"], [0, 0, 1, 1, 0, 0, 7, 1, 0, 0, 1, 6, 3, 1, 1])
        self.assertEqual(self.ask("semanticTokens/range", script, range=span(1, 0, 99))["data"], [1, 6, 3, 1, 1])

    def test_requests_to_a_client_that_takes_them(self) -> None:
        self.start(capabilities={"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True},
                                               "semanticTokens": {"refreshSupport": True},
                                               "fileOperations": {"didDelete": True}}})
        self.assertEqual(set(self.offer["workspace"]["fileOperations"]), {"didDelete"})
        registration, = self.client.hear("client/registerCapability")["registrations"]
        self.assertEqual((registration["method"], registration["registerOptions"]),
                         ("workspace/didChangeWatchedFiles", {"watchers": [{"globPattern": "**/*.pmat"}]}))
        self.client.open(self.uri, 'import "library.pmat"')
        self.client.open((self.folder / "library.pmat").as_uri(), "")
        self.assertIsNone(self.client.hear("workspace/semanticTokens/refresh"))

    def test_no_request_to_a_client_that_takes_none(self) -> None:
        self.options = {}
        self.start(capabilities={})
        self.assertEqual(self.request("hover")["error"]["code"], -32602)
        self.assertEqual(self.client.skipped, [])
        self.client.open(self.uri, 'import "library.pmat"\ncomplete [x, y]')
        self.client.open((self.folder / "library.pmat").as_uri(), "")
        self.assertEqual(len(self.eventually(self.hints)), 1)
        # Requests to refresh go out before the next evaluation starts.
        heard = list(self.client.skipped)
        self.client.change(self.uri, "assert x == y")
        self.assertTrue(self.eventually(lambda: self.client.diagnostics(self.uri)))
        self.assertEqual([message for message in heard + self.client.skipped if "id" in message], [])


if __name__ == "__main__":
    unittest.main()
