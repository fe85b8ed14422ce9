"""export and write. test_real_systems.py runs the exports where it can."""
import csv
import io
import json
import re
import subprocess
import unittest

from exchange_case import ExchangeCase
from harness import PROGRAM

FORMATS = "latex maple mathematica macaulay2 singular sympy sage matlab csv json polymat".split()
# The ring, the matrix, and the formats that cannot hold it.
MATRICES: list[tuple[str, str, set[str]]] = [
    ("QQ[x, y, z1, alpha]", "[x^2/3 - 2*x^2*y, -1/7, 0; 10^30/7*z1*alpha^12 + 1, y - x, -10^20]", set()),
    ("QQ(a, I)[s]", "[s/(a - 1) + I*s^2/2, (a^2 + I)/3; -2/a, a*s]", set()),
    ("QQ(w: w^3 - 2)[x]", "[w, 1/w]", set()),
    ("QQ(a, sqrt(2), sqrt(-1/3), I)[x]", "[x/sqrt(2) + sqrt(3)/a, I; 1/(x - sqrt(-6)), sqrt(2)]",
     {"singular", "macaulay2"}),
    ("QQ(u: u^2 - 2, v: v^3 - 3)[x]", "[u*v*x, 1/(u + v)]", set()),
    ("GF(2)(w: w^3 + w + 1)[x]", "[w*x + 1/w, 1]", set()),
    ("GF(7)(sqrt(3))[x]", "[sqrt(3)*x + 1, 2]", {"singular", "macaulay2", "sage"}),
    ("GF(101)[x]", "[x - 1, 100*x^2]", set()),
    ("GF(7)[x]", "[3; -1]", set()),
    ("QQ[x]", "[-x; 1/2; x - 1]", set()),
    ("QQ[d, e, f, i, j, S, F, U, D]", "[2*e - 3, f*(i + j), S*F*U*D, 2*e^2*d]", set()),
    ("QQ[x, y]", "[(x + 1)/(2*x*y - 1), 1/x^2; -x/y, 0]", {"singular"}),
    ("QQ[x, y] laurent", "[x^-1 - 2*y^-2*x]", {"singular"}),
    ("QQ[x, y]", "[(x - y + 1)^20, 7^6000/3*x - 10^9000]", set()),
    ("QQ[x]", "identity(11)", set()),
    ("GF(7)[x]", "zeros(0, 3)", {"latex", "csv", "mathematica"}),
    ("QQ[x]", "zeros(2, 0)", {"latex", "csv"}),
]
# What earlier versions wrote, where today's export differs.
STORED = [
    ("QQ[x]", "matlab", "[1/3*x, -2; 0, 1/x]", "[x/3, -2; 0, 1/x]"),
    ("QQ(I)[x]", "matlab", "str2sym('[1234567*1i*x, 2]')", "[1234567*I*x, 2]"),
    ("QQ[x]", "matlab", "zeros(0, 3)", "zeros(0, 3)"),
    ("QQ[x]", "sage", "matrix(0, 3, [])", "zeros(0, 3)"),
    ("GF(7)[x]", "macaulay2", "matrix{{3, -1}}", "[3, -1]"),
    ("QQ[x, y]", "csv", "-x - y\n1/3\n-1/3\n123456789012345", "[-x - y; 1/3; -1/3; 123456789012345]"),
    ("QQ[res, ring1]", "singular", "matrix AA[1][2] = res, 1/3*ring1;", "[res, ring1/3]"),
    ("", "singular", "matrix A[1][2] = -1/a, (1/a)*x;", "[-1/a, x/a]"),
    ("QQ[del, E, I]", "sympy", "Matrix([[del, E*I]])", "[del, E*I]"),
    ("QQ[gamma]", "maple", "D0 := Matrix([[gamma]]);", "[gamma]"),
]


class Writing(ExchangeCase):
    def export(self, ring: str, value: str, name: str) -> str:
        return self.output(f'ring {ring}\nexport({value}, "{name}")').strip()

    def test_exports_read_back(self) -> None:
        for ring, matrix, unable in MATRICES:
            for name in FORMATS:
                if name == "latex" and name in unable:
                    continue  # It shows an empty matrix in a way that is not read.
                with self.subTest(matrix, format=name):
                    check = f'write("F", M, "{name}")\nread("F") == M\nread("F", "{name}") == M'
                    self.assertRegex(self.output(f"ring {ring}\nM = {matrix}\n{check}"),
                                     "cannot be written|only polynomials|has no sqrt" if name in unable
                                     else r"\Atrue\ntrue\n\Z")

    def test_stored_files_still_read(self) -> None:
        for ring, name, text, meant in STORED:
            with self.subTest(text):
                self.assert_reads(ring, text + "\n", meant, name)
                self.assert_reads(ring, text + "\n", meant)

    def test_a_variable_keeps_its_name_beside_a_result(self) -> None:
        for name in ["maple", "mathematica", "macaulay2", "sympy", "sage", "matlab"]:
            with self.subTest(name):
                lines = self.export("QQ[U, V]", "equiv [U, 0; 0, U*V] smith", name).splitlines()
                self.assertEqual([line.split()[0].rstrip("0") for line in lines], ["UMat", "D", "VMat"])
                self.assertIn("U*V", lines[1])
        self.assertIn(r"\boldsymbol{U} = ", self.export("QQ[U]", "complete [1, U]", "latex"))

    def test_the_name_of_a_field_never_becomes_code(self) -> None:
        keys = ["plant-A", "plant_A", "1;\nquit()#", "}\\input{a}", "", "größe"]
        (self.folder / "r.json").write_text(json.dumps({key: {"entries": [["x"]]} for key in keys}))
        for name in ["maple", "mathematica", "macaulay2", "singular", "sympy", "sage", "matlab"]:
            lines = self.export("QQ[x]", 'read("r.json")', name).splitlines()
            names = re.findall(r"^(?:matrix )?([A-Za-z]\w*)(?:\[1\]\[1\])? :?= ", "\n".join(lines), re.M | re.A)
            self.assertEqual((len(lines), len(set(names))), (len(keys), len(keys)), lines)
        self.assertNotRegex(self.export("QQ[x]", 'read("r.json")', "latex"), r"\\input|(?<!\\)#")
        self.assertIn("no name that polymat can read", self.export("QQ[x]", '{read("r.json")}', "polymat"))

    def test_a_reserved_variable_is_refused(self) -> None:
        for variable, name in [("gamma", "maple"), ("res", "singular"), ("pi", "macaulay2"), ("del", "sage"),
                               ("pi", "matlab"), ("E", "mathematica"), ("k_p", "mathematica"), ("x_p", "macaulay2")]:
            with self.subTest(name):
                self.assertIn(f"'{variable}' means something else in {name}",
                              self.export(f"QQ[{variable}, x]", f"[{variable}]", name))

    def test_matlab_gets_no_doubles(self) -> None:
        for matrix, meant in [("[1/3, 2*x]", "[sym(1)/3, 2*x]"), ("[1, 2]", "sym([1, 2])"),
                              ("[x/10^6]", "[1/sym('1000000')*x]"), ("zeros(0, 2)", "sym(zeros(0, 2))")]:
            self.assertEqual(self.export("QQ[x]", matrix, "matlab"), meant)

    def test_a_constant_matrix_keeps_its_ring_in_sage(self) -> None:
        self.assertEqual(self.export("GF(7)[x]", "[3]", "sage"), "matrix(parent(x), [[3]])")

    def test_a_wide_matrix_is_an_array_in_latex(self) -> None:
        self.assertIn(r"\begin{bmatrix}", self.export("QQ[x]", "zeros(1, 10)", "latex"))
        self.assertIn(r"\left[\begin{array}{" + "c" * 11 + "}", self.export("QQ[x]", "zeros(1, 11)", "latex"))

    def test_a_spreadsheet_changes_no_cell(self) -> None:
        text = self.export("QQ[z1, z2, dec1]", "[-z1 - z2, z1 - 1, -3, 1/3, -1/3, 10^15 + 1, dec1]", "csv")
        self.assertEqual(list(csv.reader(io.StringIO(text))),
                         [["(-z1 - z2)", "z1 - 1", "-3", "(1)/3", "(-1)/3", "(1000000000000001)*1", "(dec1)"]])

    def test_a_result_as_json_and_as_an_equation(self) -> None:
        script = "result = factor [x, x*y] wrt x\n"
        self.assertEqual(self.output(script + 'write("r.json", result)\nread("r.json") == result'), "true\n")
        self.assertEqual(" ".join(self.output(script + 'export(result, "latex")').split()),
                         r"\begin{bmatrix} x & x y \end{bmatrix} = \begin{bmatrix} x \end{bmatrix} "
                         r"\begin{bmatrix} 1 & y \end{bmatrix}")

    def test_a_failed_write_loses_nothing(self) -> None:
        (self.folder / "F.sing").write_text("old")
        self.assertIn("only polynomials", self.output('write("F.sing", [1/x])'))
        self.assertIn("No such file", self.output('write("missing/F.csv", [x])'))
        subprocess.run(["sh", "-c", 'ulimit -f 1; exec "$@"', "-", PROGRAM, "-e", 'write("F.sing", [(x + 1)^200])'],
                       cwd=self.folder, capture_output=True, check=False)
        self.assertEqual({path.name: path.read_text() for path in self.folder.iterdir()}, {"F.sing": "old"})


if __name__ == "__main__":
    unittest.main()
