"""What the tests of read, export and write share."""
import tempfile
import unittest
from pathlib import Path

from harness import polymat


class ExchangeCase(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def output(self, script: str) -> str:
        done = polymat(stdin=script, folder=self.folder)
        return done.stdout + done.stderr

    def reading(self, ring: str, text: str, name: str = "", then: str = "") -> str:
        """The output of reading a text in a ring, which may be empty, as the format of that name if one is given."""
        (self.folder / "input").write_text(text, encoding="utf-8", newline="")
        arguments = f'"input", "{name}"' if name else '"input"'
        return self.output((f"ring {ring}\n" if ring else "") + f"read({arguments}){then}")

    def assert_reads(self, ring: str, text: str, meant: str, name: str = "") -> None:
        self.assertEqual(self.reading(ring, text, name, f" == {meant}"), "true\n", text[:2000])
