"""read accepts what it understands in full, by the other system's own meaning, and refuses the rest with its cause."""
import unittest

from exchange_case import ExchangeCase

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
    ("oscar", 'R, (x, y, z1, alpha) = polynomial_ring(QQ, ["x", "y", "z1", "alpha"])\n'
     "F = matrix(R, [x^2//3 - 2x*y -1; z[1]*(alpha + 1) 1//4])"),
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
    "Matrix([[sin(2)]])": "no place in a polynomial", "{{I x}}": "QQ(I)", "y := 2: Matrix([[y]])": "given a value",
    "matrix A[1][1] = 2x^2;": "4*x^2", "matrix A[1][1] = xy^2;": "4*x^2", "matrix A[1][1] = x, y;": "no room",
    "ring r = 7, (x), dp; matrix A[1][1] = x;": "modulo 7", "[1, 2,\n3, 4]": "for MATLAB", "[x^2^3]": "tower",
    "[x -1, y]": "by commas and by spaces", "x,,y": "write 0", "1,5;x": "decimal comma",
    '{"rows": 2, "cols": 1, "entries": [["x"]]}': "stated number", "[1/0]": "division by zero",
}
XY = "QQ[x, y]"
SQUARE = "[x^2, x*y - 1; 0, -y]"
NUMBERS = "[1, -5/2; 1/1000, 4]"
# The ring, the text, the format if it is named, and the matrix.
MEANINGS = [
    ("", "ring r=0,(z(1..3)),dp; matrix A[1][3]=z(1),z(2)^2,z(3);", "", "[z1, z2^2, z3]"),
    ("", "ring r=0,x,dp; matrix A[1][3]=x/2/3, 2/3^2, x2/x;", "", "[3/2*x, 4/9, x]"),
    ("", 'LIB "matrix.lib"; ring r=QQ[x,y]; int n=1; matrix A[2][2]; A[1,2]=xy; print(A); quit;', "", "[0, x*y; 0, 0]"),
    ("", "matrix(ideal(x,y,1),2,2)", "", "[x, y; 1, 0]"),
    ("", "matrix A[1][2] = x2, z1;", "", "[x2, z1]"),
    ("QQ(a: a^2 + 1)[x]", "ring r=(0,a),x,dp; minpoly=a2+1; matrix A[1][1]=a2*x;", "", "[-x]"),
    ("QQ(w: w^2 - 2)[x]", "K = toField(QQ[w]/(w^2-2)); R = K[x]; matrix{{w^2*x}}", "", "[2*x]"),
    ("QQ(w: w^2 - 2)[x]", "K.<w> = NumberField(t^2 - 2)\nR.<x> = K[]\nmatrix(R, [[w^2*x]])", "", "[2*x]"),
    ("GF(5)[x]", "R = GF 5[x]; M = matrix{{x+7}}", "", "[x + 2]"),
    ("GF(5)[x]", r"\begin{bmatrix} x + 7 \end{bmatrix} \pmod{5}", "", "[x + 2]"),
    ("GF(5)[x]", "ring GF(5)[x] lex\nF = [x + 7]", "", "[x + 2]"),
    ("", "Matrix(2, [a, b])", "maple", "[a, b; 0, 0]"),
    ("", "matrix(2, [a, b])", "sage", "[a; b]"),
    ("", "n := 2: Matrix([a, b])", "maple", "[a, b]"),
    ("", "Matrix([a, b])", "sympy", "[a; b]"),
    ("", "a, b = symbols('y x')\nMatrix(((a, 1), (2, b)))", "", "[y, 1; 2, x]"),
    ("", "import sympy as s\nE = s.Symbol('E', real=True)\nF = s.Matrix([[E, s.S(1)/3]])\nprint(F)", "", "[E, 1/3]"),
    ("", "R.<e, i> = PolynomialRing(QQ, 2)\nmatrix(R, [[e, i^2]])", "", "[e, i^2]"),
    ("", "[[x,y],[1,2]]", "matlab", "[x, y, 1, 2]"),
    ("", "[[x,y],[1,2]]", "", "[x, y; 1, 2]"),
    ("", "[[x; y] [1; 2]; 1e2 0]", "matlab", "[x, 1; y, 2; 100, 0]"),
    ("", "[3d1, 2d+1]", "", "[3*d1, 2*d + 1]"),
    ("QQ(a)[x]", "R = frac(QQ[a])[x]; matrix{{(1/a)*x}}", "", "[x/a]"),
    ("", "R = QQ[a][x]; matrix{{a*x}}", "", "[a*x]"),
    ("QQ(I)[i]", "[2i, i, sym('1/3')]", "matlab", "[2*I, i, 1/3]"),
    ("", "{{1/2 x, x (y + 1), 1.5*^3, 2 e3}}", "", "[x/2, x*y + x, 1500, 2*e3]"),
    ("", "matrix(R, [x y; 1 x/2//3])", "", "[x, y; 1, 3/2*x]"),
    ("", r"Say $\begin{bmatrix} x^2(y + 1) & h(h - 1) \end{bmatrix}$, modulo typos.", "", "[x^2*y + x^2, h^2 - h]"),
    ("", "ring r=(real,20),x,dp; matrix A[1][1]=1.5*x;", "", "[3/2*x]"),
    ("", "QQ[1 2; 3 4]", "", "[1, 2; 3, 4]"),
    ("", r"\begin{bmatrix} \varphi & s(s + 1) \end{bmatrix}", "", "[phi, s^2 + s]"),
    ("QQ[phi, varphi]", r"\begin{bmatrix} \phi - \varphi \end{bmatrix}", "", "[phi - varphi]"),
    ("QQ[d, t]", r"\begin{bmatrix} \frac{d + 1}{d t} & \frac{d}{t} \end{bmatrix}", "", "[(d + 1)/(d*t), d/t]"),
    ("", '{"entries": [[0.1, 123456789012345678901234567890, -1E-2]]}', "",
     "[1/10, 123456789012345678901234567890, -1/100]"),
    ("", '[[1.5, "x"]]', "", "[3/2, x]"),
    ("QQ(I)[x]", "[[1.+2.j 0.-1.j]]", "", "[1 + 2*I, -I]"),
]
PASTED_SQUARES = [
    "| x2 xy-1 |\n| 0  -y   |", "R = QQ[x,y]\n{-2} | x2 xy-1 |\n{-1} | 0  -y   |",
    "A[1,1]=x2\nA[1,2]=xy-1\nA[2,1]=0\nA[2,2]=-y", "x2,xy-1,\n0, -y   ",
    "> ring r = 0,(x,y),dp;\n> matrix A[2][2] = x2,xy-1,\n. 0,-y;\n> print(A);\nx2,xy-1,\n0, -y",
    "> matrix A[2][2] = x2,xy-1,0,-y;\n// ** redefining A\n> A;\nA[1,1]=x2\nA[1,2]=xy-1\nA[2,1]=0\nA[2,2]=-y",
    "i1 : R = QQ[x,y]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : A = matrix{{x^2, x*y-1}, {0, -y}};\n\n"
    "             2       2\no2 : Matrix R  <--- R\n\ni3 : ",
    ">>> x, y = symbols('x y')\n>>> Matrix([[x**2, x*y - 1],\n... [0, -y]])",
    ">>> F.expand()\nMatrix([\n[x**2, x*y - 1],\n[   0,      -y]])",
    "sage: R.<x,y> = QQ[]\nsage: F\n[    x^2 x*y - 1]\n[      0      -y]",
    "julia> F\n[x^2   x*y - 1]\n[  0        -y]", ">> F\n\nF =\n\n[x^2, x*y - 1]\n[  0,      -y]",
    "In[3]:= F\n\nOut[3]= {{x^2, -1 + x y}, {0, -y}}",
    "Here it is:\n```python\nMatrix([[x**2, x*y - 1], [0, -y]])\n```\nDone.", "`[x^2, x*y - 1; 0, -y]`",
    "x^2   x*y - 1\n0    -y", "|  |  |\n|---|---|\n| x^2 | x*y - 1 |\n| 0 | -y |",
    "Plant model,,\n,,\nx^2,x*y - 1,\n0,'-y,\n,,", 'sep=;\r\nx^2;"x*y - 1"\r\n0;(-y)\r\n',
]
PASTED_NUMBERS = [
    "1 -2.5\n0.001 4", "1;-2,5\n0,001;4", '1,"-2,5"\n"0,001",4', "1\t-2,5\n1,0E-03\t4", "# gains\n1,-2.5\n.001,4",
    "A =\n\n    1.0000   -2.5000\n    0.0010    4.0000", "julia> A\n2×2 Matrix{Float64}:\n 1.0    -2.5\n 0.001   4.0",
    "import numpy as np\nA = np.array([[1, -2.5], [1e-3, 4.]], dtype=np.float64)",
]
# The ring, the text, the format if it is named, and a part of the message.
CAUSES = [
    ("", "IdentityMatrix(2,2)", "", "'IdentityMatrix' is not read"),
    ("", "DiagonalMatrix([x,y])", "maple", "'DiagonalMatrix' is not read"),
    ("", "zeros(2, [x, y])", "sympy", "a size"),
    ("", "map(R, S, {x, y})", "", "free module"),
    ("", "map(R^3, R^1, {{x}})", "", "stated size"),
    ("", "Matrix([[x, y]], scan = columns)", "", "the end of the matrix"),
    ("", "np.array([[1.5]], dtype=int)", "", "the end of the matrix"),
    ("", "np.array([1, 2])", "", "neither a row nor a column"),
    ("", "[[1 2 ... 3]]", "", "left out"),
    ("", "assign(x = 2): Matrix([[x]])", "", "not understood"),
    ("", "x += 1\nMatrix([[x**2]])", "", "not understood"),
    ("", "x, y = symbols('x y', commutative=False)\nMatrix([[x*y - y*x]])", "", "given a value"),
    ("", "syms x(t)\n[x]", "", "not understood"),
    ("", "F = Matrix([[x, y]])\nF[0, 0] = 1", "", "beside the matrix"),
    ("", "ring r=0,x,dp; poly y = x; matrix A[1][1] = y;", "", "given a value"),
    ("", "ring r=0,x,dp; qring q = std(x2); matrix A[1][1] = x2;", "", "not understood"),
    ("", "p=5; R=ZZ/p[x]; M = matrix{{x+7}}", "", "modulus"),
    ("", "R = GF 5[x]; M = matrix{{x+7}}", "", "modulo 5"),
    ("GF(3)[a, x]", "R = GF(9)[x]; matrix{{a}}", "", "GF(3)(a: a^2-a-1)"),
    ("", "R = QQ[x]/(x^2); matrix{{x^2}}", "", "x^2 = 0"),
    ("", "R = QQ[x,y,SkewCommutative=>true]; matrix{{y*x}}", "", "not understood"),
    ("", "ring r; matrix A[1][1] = 32004;", "", "modulo 32003"),
    ("", "matrix(Zmod(6), [[7]])", "", "modulo 6"),
    ("", "sage: matrix(GF(5), [[7]])\n[2]", "", "modulo 5"),
    ("", r"$\begin{bmatrix} 7 \end{bmatrix}$ over $\mathbb{F}_5$", "", "modulo 5"),
    ("", "Gains modulo 5,\n1,7", "csv", "modulus"),
    ("", '{"entries": [[7]], "modulus": 5}', "", "'modulus'"),
    ("QQ(a: a^2 - 2)[x]", "ring r=(0,a),x,dp; minpoly=a2+1; matrix A[1][1]=a2;", "", "QQ(a: a^2+1)"),
    ("QQ[I]", "{{I^2}}", "", "is a constant"),
    ("QQ(I: I^2 + 2)[x]", "[1i]", "matlab", "imaginary"),
    ("", "ring r=0,(x,y),dp; matrix A[1][1]=x/y;", "", "drops the remainder"),
    ("", "matrix A[1][1]=1 / 2*x;", "", "without their remainder"),
    ("", "matrix A[1][1]=2^40*x;", "", "overflow"),
    ("", "matrix A[1][1]=3x2;", "", "declare the ring"),
    ("", "A[1,1]=x2", "", "declare the ring"),
    ("", "| x2 y |", "", "declare the ring"),
    (XY, "A[1,1]=x\nA[2,2]=y", "", "missing"),
    (XY, "x,A[1,2],\n1,y", "", "left this entry out"),
    ("QQ[x, x2]", "| x2 |", "", "a variable or a power"),
    (XY, "| x/y 1/2x |", "", "divides"),
    ("QQ(a)[x]", "| 3/2ax |", "", "divides"),
    ("QQ[x] laurent", "| x-2 |", "", "negative power"),
    ("", "[1d3]", "matlab", "one number or a product"),
    (XY, "matrix A[1][1] = x2/-2x;", "", "as a whole"),
    ("", "matrix{{x**2}}", "", "'**'"),
    ("", "matrix{{.1p53}}", "", "one number or a product"),
    ("", "Matrix([[2^3]])", "sympy", "exclusive or"),
    ("", "Matrix([[2(x + 1)]])", "maple", "as a function"),
    ("", "matrix(R, [x^2y 1])", "", "exponent"),
    ("", "Matrix([[z[1] - z1]])", "", "two symbols"),
    ("", "Matrix([[z_1**2 - z1]])", "", "two symbols"),
    ("", r"\begin{bmatrix} \phi - \varphi \end{bmatrix}", "", "two symbols"),
    ("", r"\begin{bmatrix} \frac{d}{dt} \end{bmatrix}", "", "derivative"),
    ("", r"\begin{bmatrix} \dfrac{\mathrm{d}^2 x}{\mathrm{d}t^2} \end{bmatrix}", "", "derivative"),
    ("", r"\begin{bmatrix} y^{(2)} \end{bmatrix}", "", "derivative"),
    ("", "d/dt,1", "csv", "derivative"),
    ("", r"\begin{bmatrix} H_0(-z) \end{bmatrix}", "", "function"),
    ("QQ[x, t]", r"\begin{bmatrix} x\left(t\right) \end{bmatrix}", "", "function"),
    ("", r"\begin{bmatrix} exp(x + 1) \end{bmatrix}", "", "'exp'"),
    ("", r"\begin{bmatrix} 1e-3 \end{bmatrix}", "", "one number or a product"),
    ("", r"\begin{align} F &= \begin{bmatrix} x \end{bmatrix} \\ &+ G \end{align}", "", "beside the matrix"),
    ("", "[ 2   2]\n[x   y ]", "", "drawing"),
    ("", "⎡x⎤\n⎢ ⎥\n⎣y⎦", "", "drawing"),
    ("", "```\n[x]\n```\n```\n[y]\n```", "", "second block"),
    ("", ">>> F\nMatrix([[x]])\n>>> G\nMatrix([[y]])", "", "second answer"),
    ("", ",0,1\n0,5,6\n1,7,8", "", "header"),
    ("", r"\begin{bmatrix} x(t - 1) \end{bmatrix}", "", "function"),
    ("", r"\begin{bmatrix} f^{-1}(x) \end{bmatrix}", "", "function"),
    ("", r"Take $\begin{bmatrix} 7 \end{bmatrix}$ modulo 5.", "", "modulo 5"),
    ("", "input,output\nx,y", "", "header"),
    ("", "| x | y |\n|---|---|\n| 1 | 2 |", "", "header"),
    ("", "1,234;x\n0;y", "", "thousands"),
    ("", "1,5;x\n1.234;y", "", "thousands"),
    ("", "1 250;x", "", "thousands"),
    ("", "1 -2\n3 -4", "", "start an entry"),
    ("", "x,1/3/2024", "", "date"),
    ("", "x,(5)", "", "negative"),
    ("", "#NAME?,x\n1,2", "", "formula"),
]


class Reading(ExchangeCase):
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

    def test_each_system_has_its_own_meaning(self) -> None:
        for ring, text, name, meant in MEANINGS:
            with self.subTest(text):
                self.assert_reads(ring, text, meant, name)

    def test_what_people_paste(self) -> None:
        for texts, meant in [(PASTED_SQUARES, SQUARE), (PASTED_NUMBERS, NUMBERS)]:
            for text in texts:
                with self.subTest(text):
                    self.assert_reads(XY, text, meant)
                    self.assert_reads(XY, "\r\n" + text.replace("\r", "").replace("\n", "\r\n") + "\r\n", meant)

    def test_a_refusal_names_its_cause(self) -> None:
        for ring, text, name, cause in CAUSES:
            with self.subTest(text):
                lines = self.reading(ring, text, name).splitlines()
                self.assertIn(": error: ", lines[0])
                self.assertIn(cause, " ".join(line for line in lines if "error: " in line or "help: " in line))


if __name__ == "__main__":
    unittest.main()
