"""The language needs nothing of POSIX, and runs under a host that a program supplies."""
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import PROGRAM, ROOT, polymat

BUILD = Path(PROGRAM).parent
INCLUDE_OF_HOST = re.compile(
    r'#\s*include\s*("(?:host|frontends)/|<(?!fmt/|cln/|ginac/|antlr4|Polymat).*\.h>'
    r'|<(?:csignal|cstdio|fstream|iostream)>)')
# Of std::filesystem, only the arithmetic of paths leaves the disk alone.
CALL_OF_SYSTEM = re.compile(
    r"_*(?:v?fork|exec\w+|wait\w*|kill|raise|\w*signal|sig\w+|p?poll|select|pipe2?|dup2?|f?open\w*|close|read|write"
    r"|[fl]?stat\w*|access|fcntl|ioctl|isatty|mmap\w*|[gs]etrlimit|setitimer|getenv|getpid|exit|pthread_sigmask"
    r"|readline|rl_\w+|std::filesystem::(?!(?:__cxx11::)?(?:path|filesystem_error)\b).*)")


def includes_of_host(files: list[Path]) -> list[str]:
    return [f"{path.name}: {found}" for path in files if path.suffix in (".cpp", ".hpp")
            for found in INCLUDE_OF_HOST.findall(path.read_text("utf-8"))]


def calls_of_system(library: str) -> set[str]:
    listed = subprocess.run(["nm", "--undefined-only", "--demangle", BUILD / "interpreter" / f"lib{library}.a"],
                            stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
    return set(filter(CALL_OF_SYSTEM.fullmatch, re.findall(r"^ +U (.*)", listed, re.MULTILINE)))


class OwnHost(unittest.TestCase):
    def answers(self, *inputs: str) -> str:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "on_disk.pmat").write_text("1")
        done = subprocess.run([BUILD / "own_host", *inputs], cwd=folder, stdout=subprocess.PIPE, encoding="utf-8",
                              timeout=300, check=True)
        self.assertEqual([path.name for path in folder.iterdir()], ["on_disk.pmat"])
        return done.stdout

    def test_the_language_includes_nothing_of_a_host(self) -> None:
        tree = ROOT / "interpreter"
        outer = [*tree.glob("host/**/*"), *tree.glob("frontends/**/*")]
        self.assertEqual(includes_of_host([path for path in tree.rglob("*") if path not in outer]), [])
        self.assertLess({"<unistd.h>", "<csignal>", "<readline/readline.h>", '"host/'},
                        {fault.split()[1] for fault in includes_of_host(outer)})

    def test_the_language_calls_nothing_of_the_system(self) -> None:
        self.assertEqual(calls_of_system("polymat_language"), set())
        self.assertLess({"fork", "sigaction", "getenv"}, calls_of_system("polymat_host"))
        self.assertIn("std::filesystem::", "".join(calls_of_system("polymat_host")))

    def test_a_script_prints_the_same(self) -> None:
        script = "ring QQ[x, y]\nF = [x, y^2; x*y, y^3 + x - y]\nfactor F wrt x - y\ndiff(1/x, x)"
        self.assertRegex(self.answers(script), "^yes")
        self.assertEqual(self.answers(script), polymat("-e", script).stdout)

    def test_files_are_those_of_the_host(self) -> None:
        self.assertEqual(self.answers('write("a/F.m2", [x, 1; 1, y])', 'det(read("a/../a/F.m2"))'), "x*y - 1\n")
        self.assertEqual(self.answers('write("a/b.pmat", "n = 5")', 'write("a/c.pmat", """import "b.pmat" """)',
                                      "load a/c.pmat", "n"), "5\n")
        self.assertEqual(self.answers("n = 1", "save s.pmat", "n = 2", 'import "s.pmat"', "n"),
                         "Saved 1 statement to s.pmat.\n1\n")
        self.assertEqual(self.answers('import "on_disk.pmat"'),
                         "error: cannot read 'on_disk.pmat': there is no such file\n")

    def test_the_guard_stops_a_statement_and_the_session_goes_on(self) -> None:
        self.assertEqual(self.answers("n = 1", "while true do n = n + 1 end", "n"),
                         "error: the host has lost patience\n1\n")


if __name__ == "__main__":
    unittest.main()
