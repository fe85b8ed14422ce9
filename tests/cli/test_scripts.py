"""Each example, language test and wrong program prints what the .out file beside it holds."""
import unittest
from pathlib import Path

from harness import ROOT, UPDATE, polymat


class Scripts(unittest.TestCase):
    def check_folder(self, folder: Path, statuses: set[int]) -> None:
        scripts = sorted(folder.glob("*.pmat"))
        self.assertTrue(scripts)
        self.maxDiff = None
        for script in scripts:
            with self.subTest(script.name):
                done = polymat(script.name, folder=folder)
                self.assertIn(done.returncode, statuses, done.stderr)
                if script.name.startswith("limit_"):
                    self.assertEqual(done.returncode, 3)
                elif 3 in statuses:
                    self.assertEqual(done.returncode, 1)
                self.assertEqual(": error: " in done.stderr, done.returncode != 0, done.stderr)
                self.assertTrue(done.stdout + done.stderr, "a script that prints nothing shows nothing")
                expected = script.with_suffix(".out")
                if UPDATE:
                    expected.write_text(done.stdout + done.stderr, encoding="utf-8")
                self.assertEqual(done.stdout + done.stderr, expected.read_text(encoding="utf-8"))

    def test_examples(self) -> None:
        self.check_folder(ROOT / "examples", {0})

    def test_language(self) -> None:
        self.check_folder(ROOT / "tests" / "language", {0})

    def test_wrong_programs(self) -> None:
        self.check_folder(ROOT / "tests" / "wrong", {1, 3})


if __name__ == "__main__":
    unittest.main()
