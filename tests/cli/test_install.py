"""What is installed works away from the checkout."""
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import PROGRAM, polymat

BUILD = Path(PROGRAM).parent


class Install(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.prefix = self.folder / "moved"
        self.output("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        (self.folder / "first").rename(self.prefix)

    def output(self, *command: str | Path) -> str:
        done = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8", check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_the_program_runs_its_examples(self) -> None:
        example = self.prefix / "share/doc/polymat/examples/delay_system.pmat"
        self.assertEqual(self.output(self.prefix / "bin/polymat", example),
                         example.with_suffix(".out").read_text("utf-8"))

    def test_a_program_finds_the_library_and_its_corrections(self) -> None:
        shutil.copytree(self.prefix / "share/doc/polymat/examples/library", self.folder / "user")
        self.output("cmake", "-S", "user", "-B", "built", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.output("cmake", "--build", "built")
        self.assertEqual(self.output(self.folder / "built/factor"),
                         "F = G*F1, where G is a left factor with determinant x - y\ndet F1 = x\n")
        shutil.copyfile(Path(__file__).with_name("corrected_product.cpp"), self.folder / "user/factor.cpp")
        self.output("cmake", "--build", "built")
        self.assertEqual(self.output(self.folder / "built/factor"), "")

    def test_the_man_page_and_the_completions_know_every_option(self) -> None:
        options = set(re.findall(r"--[a-z]+", polymat("--help").stdout))
        self.assertIn("--json", options)
        for path in ["man/man1/polymat.1", "zsh/vendor-completions/_polymat"]:
            text = (self.prefix / "share" / path).read_text("utf-8").replace("\\-", "-")
            self.assertEqual(set(re.findall(r"--[a-z]+", text)), options, path)
        offered = self.output("bash", "-c", f"source {self.prefix}/share/bash-completion/completions/polymat; "
                              'COMP_WORDS=(polymat --); COMP_CWORD=1; _polymat; echo "${COMPREPLY[@]}"')
        self.assertEqual(set(offered.split()), options)


if __name__ == "__main__":
    unittest.main()
