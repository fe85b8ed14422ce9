"""In the docs, a `polymat` block runs, and prints the `text` block after it."""
import re
import unittest

from harness import ROOT, UPDATE, polymat

EXAMPLE = re.compile(r"```polymat\n((?:(?!```).*\n)*)```\n(?:\n```text\n((?:(?!```).*\n)*)```\n)?")
REFERENCE = ROOT / "docs" / "reference.md"


def with_real_output(example: "re.Match[str]") -> str:
    done = polymat("-e", example[1])
    printed = done.stdout + done.stderr
    # A crash prints nothing, and so does many an example.
    assert done.returncode == 0 or ": error: " in done.stderr, example[1]
    return f"```polymat\n{example[1]}```\n" + (f"\n```text\n{printed}```\n" if printed else "")


class Docs(unittest.TestCase):
    maxDiff = None

    def test_examples_print_what_the_pages_say(self) -> None:
        examples = 0
        for page in [ROOT / "README.md", *sorted(set((ROOT / "docs").glob("*.md")) - {REFERENCE})]:
            with self.subTest(page.name):
                real, count = EXAMPLE.subn(with_real_output, page.read_text(encoding="utf-8"))
                self.assertEqual(count, real.count("```polymat"), "a block was not run")
                examples += count
                if UPDATE:
                    page.write_text(real, encoding="utf-8")
                self.assertEqual(page.read_text(encoding="utf-8"), real)
        self.assertGreater(examples, 10)

    def test_reference_is_current_and_its_examples_run(self) -> None:
        done = polymat("reference")
        manual = done.stdout
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertGreater(manual.count("```text"), 50)
        if UPDATE:
            REFERENCE.write_text(manual, encoding="utf-8")
        self.assertEqual(REFERENCE.read_text(encoding="utf-8"), manual)
        self.assertEqual(re.findall(r".*: error: .*", manual), [])


if __name__ == "__main__":
    unittest.main()
