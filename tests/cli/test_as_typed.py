"""Matrices as people type them mean what they plainly mean, or get a message."""
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import PROGRAM, polymat

RING = "ring QQ[x, y, z1, z2, alpha, Delta1]\n"
SAME = {
    "1e-3*x + 2.5E+02": "x/1000 + 250", ".5e1x": "5*x", "1e−2": "1/100", "zeros(2)": "[0, 0; 0, 0]",
    "x**2": "x^2", "2z1z2^2": "2*z1*z2^2", "2(x + 1)": "2*x + 2", "(x + 1)(y - 1)": "x*y - x + y - 1",
    "z1(z1 - z2)^2": "z1*(z1 - z2)^2", "(z1z2)^2": "z1^2*z2^2", "(z1(x + 1))^2": "z1^2*(x + 1)^2",
    "xy(x + 1)²": "x*y*(x + 1)^2", "-z1z2^2": "-(z1*z2^2)", "x^2y": "x^2*y", "x^2(y + 1)": "x^2*(y + 1)",
    "z_1 + z_{1} + z₁": "3*z1", "z_1z_{2}^2": "z1*z2^2", "xz_1": "x*z1", "x^{12}y": "x^12*y", "x²y³": "x^2*y^3",
    "x⁻¹²": "1/x^12", "−x · y × 2": "-2*x*y", "x\u00a0+\u202f1": "x + 1", "2αΔ₁": "2*alpha*Delta1",
    "(1/2)x": "x/2", "1/(2x)": "1/2/x", "1/(z1z2)": "1/z1/z2", "1/2*x(y + 1)": "(x*y + x)/2",
    "[x, y,]": "[x, y]", "[x, y; 1, 0;]": "[x, y; 1, 0]", "[x, y,; 1, 0,;]": "[x, y; 1, 0]",
    "[[x, y,], [1, 0],]": "[x, y; 1, 0]", "[\n x, y\n -1, 0\n]": "[x, y; -1, 0]", "[x, y\n -1, 0;]": "[x, y; -1, 0]",
    "[x -1, y]": "[x - 1, y]", "{1, 2,}": "{1, 2}", "x - 2x^2 + 3/4*y - y^2/2 + x*y": "x-(2*x^2)+(3/4*y)-(y^2/2)+(x*y)",
}
AMBIGUOUS = {
    "1/2x": "(1/2)x", "1/2(x + 1)": "(1/2)x", "1/z1z2": "(1/2)x", "1/x(y + 1)": "(1/2)x", "1/-z1z2^2": "(1/2)x",
    "x^1/2y": "(1/2)x", "[x y; 1 0]": "',' to separate", "[1 -x; 2 -y]": "'a, -b'", "[x (y + 1)]": "'*'",
    "[[1, 2] [1, 2]]": "commas", "[x\n + y]": "end the line before",
    "p = x\n  - y": "end the line before", "p = x\n+ y": "end the line before", "p = x + 1; p(2)": "subs",
    "ring QQ[a, ab, bc, c]\nabc": "with '*'", "x + “y”": "straight",
    "ring QQ[e]\n7e-4": "7*10^-4 for the one, and 7*e - 4", "E = 2\n1.5E+3": "1.5*10^3", "2e-3 + e": "2*e - 3",
    "ring QQ[e1, e2]\n3e2": "3*e2", "f(e) = 2e-3": "2*10^-3",
    "0o171": "write 121", "x + 0b101": "write 5", "0x1F": "write 31",
}


class AsTyped(unittest.TestCase):
    def test_powers_of_ten_beside_other_names(self) -> None:
        self.assertEqual(polymat("-e", "E = [1]; e = 1e-3; e").stdout, "1/1000\n")
        self.assertEqual(polymat("-e", "1e99999999999999999999").returncode, 3)

    def test_ranges_of_names(self) -> None:
        self.assertEqual(polymat("-e", "ring QQ(k1..k2)[x_9..x_11, a..c]; variables(); a/k2").stdout,
                         "{x9, x10, x11, a, b, c}\n(1/k2)*a\n")
        for names in ["x3..x1", "x1..y3", "x..x3", "x01..x03", "x1..x999999999"]:
            self.assertRegex(polymat("-e", f"ring QQ[{names}]").stderr, "no range of names|at most 1000")

    def test_plain_meanings(self) -> None:
        for typed, meant in SAME.items():
            with self.subTest(typed):
                done = polymat("-e", f"{RING}A := {typed};\nA == {meant}")
                self.assertEqual((done.returncode, done.stdout + done.stderr), (0, "true\n"))
                checked = polymat("check", "-e", f"{RING}A := {typed};")
                self.assertEqual((checked.returncode, checked.stderr), (0, ""))
                formatted = polymat("fmt", stdin=f"{RING}A := {typed};\nA == {meant}").stdout
                self.assertEqual(polymat(stdin=formatted).stdout, "true\n")

    def test_ambiguities_name_the_fix(self) -> None:
        for typed, fix in AMBIGUOUS.items():
            for mode in ["--threads=1", "check"]:
                with self.subTest(typed, mode=mode):
                    done = polymat(mode, "-e", RING + typed)
                    self.assertEqual((done.returncode, done.stdout), (1, ""))
                    self.assertIn(fix, done.stderr.partition("help: ")[2])

    def test_without_a_ring(self) -> None:
        self.assertEqual(polymat("-e", "2z1z2^2 + z1(z1 - z2)").stdout, "2*z1*z2^2 + z1^2 - z1*z2\n")
        self.assertEqual(polymat("-e", "z1(z1 - z2)^2 == z1*(z1 - z2)^2").stdout, "true\n")
        self.assertIn("write 'x*y', or declare a ring", polymat("-e", "xy").stderr)
        self.assertIn("unknown function 'f'", polymat("-e", "f(2)").stderr)

    def test_a_command_is_called_inside_another(self) -> None:
        for command in ["factor complete([x, 1 - x]).U elementary", "equiv complete([x, 1 - x]).U smith",
                        "factor x*syz([x; y]) wrt x", "factor([x])*syz([x; y]) wrt x"]:
            self.assertRegex(polymat("-e", command).stdout, "^yes", command)

    def test_a_parameter_hides_a_variable_in_a_product(self) -> None:
        self.assertEqual(polymat("-e", RING + "f(x) = 2xy + x*y\nf(5)").stdout, "15*y\n")

    def test_encodings(self) -> None:
        script = Path(self.enterContext(tempfile.TemporaryDirectory()), "a.pmat")
        for encoding in ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "latin-1"]:
            for line_end in ["\n", "\r\n", "\r"]:
                with self.subTest(encoding, line_end=line_end):
                    text = line_end.join(["# Gröbner", "F = [x², 1", " 2·y, 0]", "det(F)"])
                    script.write_bytes(text.encode(encoding))
                    self.assertEqual(polymat(str(script)).stdout, "-2*y\n")

    def test_no_character_is_lost_or_misread(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        prose = "# The matrix of the plant in the first section, and the test for the existence of the factorization.\n"
        for text in ["", "1  # é", prose + "x²", prose * 2000 + 'print "Ã² é"']:
            for encoding in ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "latin-1"]:
                with self.subTest(encoding, text=text[-20:]):
                    with open(folder / "a.pmat", "w+b") as script:
                        script.write(text.encode(encoding))
                        script.seek(0)
                        done = subprocess.run([PROGRAM, "fmt"], stdin=script, capture_output=True, check=True)
                    self.assertEqual(done.stdout.decode("utf-8"), text + "\n" if text else "")

    def test_damaged_utf16_is_refused(self) -> None:
        script = Path(self.enterContext(tempfile.TemporaryDirectory()), "a.pmat")
        for encoding in ["utf-16-le", "utf-16-be"]:
            for content in ["12 + 34".encode(encoding)[:-1], "1 # \ud800\n2".encode(encoding, "surrogatepass")]:
                script.write_bytes(content)
                done = polymat(str(script))
                self.assertEqual(done.stdout, "")
                self.assertIn("UTF-16 that is damaged", done.stderr)


if __name__ == "__main__":
    unittest.main()
