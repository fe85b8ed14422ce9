"""read, export and write."""
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import PROGRAM, polymat

RING = "ring QQ[x, y, z1, alpha]\n"
MEANT = "[x^2/3 - 2*x*y, -1; z1*(alpha + 1), 1/4]"
FOREIGN = [
    ("latex", r"\[\mathbf{F} = \begin{bmatrix} \frac{x^2}{3} - 2xy & -1 \\ "
     r"z_1\left(\alpha+1\right) & \frac14 \end{bmatrix},\]"),
    ("latex", "% a, b\n" r"$\left( \begin{array}{c|r} \tfrac{1}{3}x^{2}-2\,x\cdot y & -1 \\[2pt] "
     r"\alpha z^1_{1} + z_1 & 0.25 \\ \end{array} \right)$"),
    ("latex", r"\begin{pmatrix} {x}^2/3 - 2 x y & - 1 \\ z_1[\alpha + 1] & 1/4 \end{pmatrix}"),
    ("maple", "with(LinearAlgebra):\nF := Matrix([[x^2/3 - 2*x*y, -1], [z[1]*(alpha + 1), .25]]): # done"),
    ("maple", "Matrix(2, 2, [x^2/3 - 2*x*y, -1, z__1*(alpha + 1), 25e-2]);"),
    ("maple", "Matrix(2,2,{(2, 2) = 1/4, (1, 1) = x^2/3-2*x*y, (1, 2) = -1, (2, 1) = z1*(alpha+1)},"
     "datatype = anything,storage = rectangular,order = Fortran_order,shape = [])"),
    ("maple", "<x^2/3 - 2*x*y, z1*(alpha + 1) | -1, 1/4>"),
    ("maple", "<x^2/3 - 2*x*y, -1; z1*(alpha + 1), 1/4>"),
    ("maple", "<<x^2/3 - 2*x*y | -1>, <z1*(alpha + 1) | 1/4>>"),
    ("maple", "<<x^2/3 - 2*x*y, z1*(alpha + 1)> | <-1, 1/4>>"),
    ("mathematica", r"F = {{1/3 x^2 - 2 x y, -1}, (* a *) {Subscript[z, 1] (\[Alpha] + 1), 1/4}} // MatrixForm"),
    ("macaulay2", "R = QQ[x,y,z_1,alpha] -- ring\nF = matrix{{(1/3)*x^2 - 2x*y, -1}, {z_1*(alpha+1), 1/4}}"),
    ("macaulay2", "map(R^2,R^{{-2},{0}},{{(1/3)*x^2-2*x*y, -1}, {z1*alpha+z1, 1/4}})"),
    ("singular", "ring r = 0, (x,y,z(1),alpha), dp; // ring\nmatrix A[2][2] = 1/3x2-2xy, -1,\n z(1)*(alpha+1), 1/4;"),
    ("sympy", "from sympy import *\nx, y = symbols('x y')\n"
     "F = Matrix([[x**2/3 - 2*x*y, -1], [z1*(alpha + 1), Rational(1, 4)]])"),
    ("sage", "R.<x,y,z1,alpha> = QQ[]\nF = matrix(R, 2, 2, [1/3*x^2 - 2*x*y, -1, z1*(alpha + 1), 1/4])"),
    ("matlab", "syms x y % two\nF = [x.^2/3 - 2*x*y -1\n z1*(alpha + ...\n 1) 2.5e-1];"),
    ("matlab", "str2sym('[x^2/3 - 2*x*y, -1; z1*(alpha + 1), 1/4]')"),
    ("csv", '"x^2/3 - 2xy",-1\r\nz1(alpha + 1),0.25\r\n\r\n'),
    ("csv", "x²/3 − 2xy;-1\nz₁(α + 1);1/4"),
    ("csv", "x^2/3 - 2*x*y\t-1\nz1*alpha + z1\t1/4"),
    ("json", '{"line": 1, "seconds": 0.1, "value": {"rows": 2, "cols": 2, '
     '"entries": [["1/3*x^2 - 2*x*y", -1], ["z1*alpha + z1", "1/4"]]}}'),
    ("polymat", "[x^2/3 -\n  2*x*y,\n -1;\n\n z1*(alpha + 1),\n 1/4]"),
]
REFUSED = {
    r"\frac{1}{2}\begin{bmatrix} x \end{bmatrix}": "beside the matrix",
    r"\begin{bmatrix} x & y \end{bmatrix}^T": "beside the matrix",
    r"\begin{bmatrix} x \end{bmatrix} \begin{bmatrix} y \end{bmatrix}": "beside the matrix",
    r"\begin{vmatrix} x \end{vmatrix}": "no bmatrix", r"\begin{bmatrix} x^12 \end{bmatrix}": "braces",
    r"\begin{bmatrix} 1/2x \end{bmatrix}": "divides", r"\begin{bmatrix} 2\frac{1}{2} \end{bmatrix}": "mixed number",
    r"\begin{bmatrix} x & y \ x & y \end{bmatrix}": "row break",
    r"\begin{bmatrix} x & \\ 1 & y \end{bmatrix}": "write 0",
    r"\begin{bmatrix} \sin x \end{bmatrix}": r"not '\sin'", "Matrix([[x, y]]).T": "beside the matrix",
    "2*Matrix([[x]])": "beside the matrix", "transpose matrix{{x, y}}": "beside the matrix",
    "[x, y]'": "beside the matrix",
    "Matrix([x, y])": "a row to Maple", "Matrix([[x, y], [1]])": "row 2 has 1 column",
    "Matrix([[xy]])": "unknown name",
    "Matrix([[x, y], [y]], shape = symmetric)": "the end of the matrix",
    "Matrix([[x(y + 1)]])": "as a function",
    "Matrix([[sqrt(2)]])": "no place in a polynomial", "{{I x}}": "QQ(I)", "y := 2: Matrix([[y]])": "given a value",
    "matrix A[1][1] = 2x^2;": "4*x^2", "matrix A[1][1] = xy^2;": "4*x^2", "matrix A[1][1] = x, y;": "no room",
    "ring r = 7, (x), dp; matrix A[1][1] = x;": "modulo 7", "[1, 2,\n3, 4]": "for MATLAB", "[x^2^3]": "tower",
    "[x -1, y]": "by commas and by spaces", '"1,5",x': "decimals", "x,,y": "write 0", "1,5;x": "an operator",
    '{"rows": 2, "cols": 1, "entries": [["x"]]}': "stated number", '[["x", 0.1]]': "exact", "[1/0]": "division by zero",
}
FORMATS = sorted({name for name, _ in FOREIGN})
LARGE = "F = [x^2/3 - 2*x^2*y, -1/7, 0; 10^30/7*z1*alpha^12 + 1, x - y, 2*x^2]\n"


class Exchange(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def output(self, script: str) -> str:
        done = polymat("-e", script, folder=self.folder)
        return done.stdout + done.stderr

    def test_each_format_is_read_and_recognized(self) -> None:
        for name, text in FOREIGN:
            with self.subTest(text):
                (self.folder / "input").write_text(text, encoding="utf-16", newline="")
                calls = ['read("input")', f'read("input", "{name}")', f'read(""" {text} """)']
                script = "\n".join(f"{call} == {MEANT}" for call in calls)
                self.assertEqual(self.output(RING + script), "true\n" * 3)

    def test_what_is_unclear_is_refused(self) -> None:
        for text, message in REFUSED.items():
            with self.subTest(text):
                (self.folder / "input").write_text(text, encoding="utf-8")
                self.assertRegex(self.output(RING + 'read("input")'), r"^input:\d+:\d+: error: ")
                self.assertIn(message, self.output(RING + 'read("input")'))

    def test_the_matrix_of_the_paper(self) -> None:
        pasted = r"""\[\mathbf{F} =
          \begin{bmatrix}
            -2z_1z_2^2+z_1^2z_3+z_2^2z_3-z_1z_3^2+z_2z_3^2 & z_1^3-z_2^3-z_1^2z_3+z_2z_3^2 & z_1z_2-z_2z_3 &  z_2^2   \\
            -z_1z_2+z_3^2  &  -z_2^2+z_1z_3  &  0  & z_2
          \end{bmatrix}\]"""
        self.assertEqual(self.output(f'minor_gcd(read("""{pasted}"""), 2)'), "z2*(z1 - z3)\n")

    def test_backslashes_may_be_doubled_or_not(self) -> None:
        text = r"\begin{bmatrix} x \\ \nu \end{bmatrix}"
        for spelled in (text, text.replace("\\", "\\\\")):
            self.assertEqual(self.output(f'read("{spelled}")'), "[x;\n nu]\n")

    def test_exports_read_back(self) -> None:
        for script in [RING + LARGE, "ring QQ(a, I)[s]\nF = [s/(a - 1) + I*s^2/2, (a^2 + I)/3; -2/a, a*s]\n",
                       "ring GF(101)[x]\nF = [x - 1, 100*x^2]\n"]:
            for name in FORMATS:
                with self.subTest(script, format=name):
                    check = f'write("F", F, "{name}")\nread("F") == F\nread(export(F, "{name}"), "{name}") == F'
                    self.assertEqual(self.output(script + check), "true\ntrue\n")

    def test_fractions_and_empty_matrices_read_back(self) -> None:
        for matrix, names in [("[(x + 1)/(2*x*y - 1), 1/x^2; -x/y, 0]", set(FORMATS) - {"singular"}),
                              ("zeros(0, 3)", {"maple", "sympy", "sage", "matlab", "json", "polymat"})]:
            for name in FORMATS:
                with self.subTest(matrix, format=name):
                    self.assertRegex(self.output(f'F = {matrix}\nread(export(F, "{name}")) == F'),
                                     "^true" if name in names else "cannot be written|only polynomials")

    def test_a_result_as_json_and_as_an_equation(self) -> None:
        script = "result = factor [x, x*y] wrt x\n"
        self.assertEqual(self.output(script + 'write("r.json", result)\nread("r.json") == result'), "true\n")
        self.assertEqual(" ".join(self.output(script + 'export(result, "latex")').split()),
                         r"\begin{bmatrix} x & x y \end{bmatrix} = \begin{bmatrix} x \end{bmatrix} "
                         r"\begin{bmatrix} 1 & y \end{bmatrix}")

    def test_through_the_real_systems_and_back(self) -> None:
        programs = {
            "singular": (["Singular", "-q", "--no-rc"], 'ring r = 0, (x, y, z1, alpha), dp; @ '
                         '"matrix B[2][2] = " + string(F * transpose(F)) + ";"; quit;'),
            "macaulay2": (["M2", "--script"], "R = QQ[x, y, z1, alpha]; F = @; print toString(F * transpose F)"),
            "sympy": (["/usr/bin/python3"], "from sympy import *\nx, y, z1, alpha = symbols('x y z1 alpha')\n"
                      "F = @\nprint(F * F.T)")}
        for name, (command, program) in programs.items():
            with self.subTest(name):
                if name == "macaulay2" and not shutil.which("M2"):
                    self.skipTest("not every system offers Macaulay2")
                exported = self.output(f'{RING}{LARGE}export(F, "{name}")').strip()
                (self.folder / "there").write_text(program.replace("@", exported))
                (self.folder / "back").write_bytes(
                    subprocess.check_output([*command, "there"], cwd=self.folder, stdin=subprocess.DEVNULL))
                self.assertEqual(self.output(f"{RING}{LARGE}read(\"back\") == F * F'"), "true\n")

    def test_a_failed_write_loses_nothing(self) -> None:
        (self.folder / "F.sing").write_text("old")
        self.assertIn("only polynomials", self.output('write("F.sing", [1/x])'))
        self.assertIn("No such file", self.output('write("missing/F.csv", [x])'))
        subprocess.run(["sh", "-c", 'ulimit -f 1; exec "$@"', "-", PROGRAM, "-e", 'write("F.sing", [(x + 1)^200])'],
                       cwd=self.folder, capture_output=True, check=False)
        self.assertEqual({path.name: path.read_text() for path in self.folder.iterdir()}, {"F.sing": "old"})


if __name__ == "__main__":
    unittest.main()
