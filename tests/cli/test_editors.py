import json
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import PROGRAM, ROOT

EDITORS = ROOT / "editors"
KEYWORDS = sorted(re.findall(r"^[A-Z]+: '([a-z]+)';", (ROOT / "grammar" / "Polymat.g4").read_text("utf-8"), re.M))


class Editors(unittest.TestCase):
    def test_textmate_grammar_has_the_keywords(self) -> None:
        grammar = json.loads((EDITORS / "vscode" / "syntaxes" / "polymat.tmLanguage.json").read_text())
        rules = " ".join(rule["match"] for rule in grammar["patterns"] if rule["name"].startswith("keyword"))
        self.assertIn("factor", KEYWORDS)
        self.assertEqual(sorted(re.findall(r"[a-z]{2,}", rules)), KEYWORDS)

    def test_vim_syntax_has_the_keywords(self) -> None:
        first_line = (EDITORS / "neovim" / "syntax" / "polymat.vim").read_text().splitlines()[0]
        self.assertIn("factor", KEYWORDS)
        self.assertEqual(first_line.split()[3:], KEYWORDS)

    def test_neovim(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "a.pmat").write_text("F = zeros(2, 4)\nF * F\n")
        (folder / "b.pmat").write_text('import "a.pmat"\nprint F\n')
        done = subprocess.run(
            ["nvim", "--headless", "--clean", "-n", "--cmd", f"set runtimepath^={EDITORS / 'neovim'}",
             "--cmd", f"let g:polymat_program = '{PROGRAM}'", "a.pmat",
             "-c", f"luafile {Path(__file__).with_name('drive_neovim.lua')}", "-c", "qall!"],
            cwd=folder, env={"HOME": str(folder), "PATH": "/usr/local/bin:/usr/bin:/bin"}, stdin=subprocess.DEVNULL,
            capture_output=True, text=True, timeout=200, check=True)
        self.assertTrue(done.stdout, done.stderr)
        seen = json.loads(done.stdout)
        self.assertIn("cannot multiply a 2x4 matrix by a 2x4 matrix", seen["diagnostic"])
        self.assertIn("a 2x4 matrix", seen["hover"])
        self.assertEqual(seen["text"], "Plant = zeros(2, 4)\nPlant * Plant")
        self.assertEqual(seen["importer"], "print Plant")


if __name__ == "__main__":
    unittest.main()
