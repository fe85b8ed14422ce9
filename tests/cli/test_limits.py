"""Past a limit comes a short refusal, and never a crash."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import PROGRAM, polymat

TOO_MUCH = [
    "x^(10^30)", "(x + y + z + 1)^100000", "10^10^10", "10^33333333",
    "(" * 100000, "[" * 100000 + "]" * 100000, "2^" * 1000 + "2",
    "minors(zeros(25, 25), 12)", "f(n) = f(n + 1)\nf(1)", "identity(10^6)", "1..10^12", "[2, 1; 1, 1]^(10^12)",
    "L = {}\nwhile true do L = {L} end", "L = {}\nwhile true do L = {L, L} end", "groebner({x^40000 - 1, x^2})",
    "x" + "'" * 1000, 'read("[' + "(" * 100000 + '")', 'read("Matrix(9999999, 9999999)")', 'read("[1e99999999999]")',
    'read("[x^999999*x^999999]")', r'read("\begin{bmatrix}' + r"\frac" * 1000 + r'\end{bmatrix}")',
]


class Limits(unittest.TestCase):
    def test_refusals(self) -> None:
        for script in TOO_MUCH:
            with self.subTest(script[:50]):
                done = polymat(stdin=script)
                self.assertEqual(done.returncode, 3, done.stderr[:500])
                self.assertIn(": error: ", done.stderr)
                self.assertLess(len(done.stderr), 800)

    def test_long_flat_input_is_fine(self) -> None:
        self.assertEqual(polymat(stdin="-" * 20000 + "x" + " + 2*x" * 20000).stdout, "40001*x\n")

    def test_an_error_about_a_huge_value_is_short(self) -> None:
        for use in ["syz [1/p]", "assert false, p", "p(1)", "identity(10^5000 + 1/2)", "read(text(p) + \"?\")"]:
            done = polymat("-e", "p = (x + y + 1)^40\n" + use)
            self.assertEqual(done.returncode, 1)
            self.assertLess(len(done.stderr), 800, use)

    def test_a_binary_file(self) -> None:
        path = Path(self.enterContext(tempfile.TemporaryDirectory()), "binary")
        path.write_bytes(bytes(range(256)) * 100)
        for arguments in ([str(path)], ["-e", f'read("{path}")'], ["-e", f'import "{path}"']):
            done = polymat(*arguments)
            self.assertEqual(done.returncode, 1)
            self.assertIn("binary file", done.stderr)

    def test_memory_limit(self) -> None:
        done = polymat("--memory", "400", "-e", "p = (x + y + z + w + 1)^30\nL = {}\nwhile true do L = L + {2*p} end")
        self.assertEqual(done.returncode, 3)
        self.assertIn("memory limit of 400 MB", done.stderr)

    def test_full_disk_and_closed_pipe(self) -> None:
        reader, closed = os.pipe()
        os.close(reader)
        with open("/dev/full", "wb") as full, os.fdopen(closed, "wb") as pipe:
            for output, message in [(full, "polymat: error: cannot write the output: No space left on device\n"),
                                    (pipe, "")]:
                done = subprocess.run([PROGRAM, "-e", "x"], stdout=output, stderr=subprocess.PIPE, text=True,
                                      check=False)
                self.assertEqual((done.returncode, done.stderr), (1, message))


if __name__ == "__main__":
    unittest.main()
