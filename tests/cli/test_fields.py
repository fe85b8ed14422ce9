"""Finite fields and square roots, through each front end."""
import json
import unittest

from exchange_case import ExchangeCase
from harness import polymat

GF9 = "GF(3)(a: a^2 - a - 1)[x]"
ROOTS = "QQ(sqrt(2), sqrt(3))[x]"
# The ring, the text, and what it means.
MEANINGS = [
    (ROOTS, "Matrix([[2^(1/2)*x, 1/2*6^(1/2), 3^(-3/2)]])", "[sqrt(2)*x, sqrt(6)/2, sqrt(3)/9]"),
    (ROOTS, "{{Sqrt[2] x, 1/Sqrt[3 + 2 Sqrt[2]]}}", "[sqrt(2)*x, sqrt(2) - 1]"),
    (ROOTS, r"\begin{bmatrix} 2\sqrt2 x & \frac{\sqrt{6}}{2}\sqrt{3}^2 \end{bmatrix}", "[2*sqrt(2)*x, 3*sqrt(6)/2]"),
    (ROOTS, "[sqrt(2) -sqrt(sym(3))*x]", "[sqrt(2), -sqrt(3)*x]"),
    (ROOTS, "2sqrt(2)x,sqrt(8)", "[2*sqrt(2)*x, 2*sqrt(2)]"),
    (ROOTS, "ring QQ(sqrt(6))[x]\n[sqrt(6)*x]", "[sqrt(2)*sqrt(3)*x]"),
    ("QQ(w: w^2 - 2)[x]", "Matrix([[sqrt(2), sqrt(8)]])", "[w, 2*w]"),
    ("QQ(sqrt(-1))[x]", "{{I x}}", "[sqrt(-1)*x]"),
    ("QQ(w: w^4 + 1)[x]", "Matrix([[2**Rational(1, 2)*I, 2j]])", "[w + w^3, 2*w^2]"),
    ("QQ[x]", "Matrix([[sqrt(4)*x]])", "[2*x]"),
    ("QQ[sqrt, x]", "sqrt(x + 1),1", "[sqrt*(x + 1), 1]"),
    (GF9, "K.<a> = GF(9)\nmatrix(K, [[a^2, 1]])", "[a + 1, 1]"),
    (GF9, "R.<x> = GF(3^2, 'a')[]\nmatrix(R, [[a*x]])", "[a*x]"),
    (GF9, r"$\begin{bmatrix} a x \end{bmatrix}$ over $\mathbb{F}_9$", "[a*x]"),
    (GF9, f"ring {GF9}\n[a*x]", "[a*x]"),
    ("GF(2)(w: w^2 + w + 1)[x]", "ring GF(4)[x]\n[w*x]", "[w*x]"),
]
# The ring, the text, and a part of the message.
CAUSES = [
    ("QQ[x, y]", "Matrix([[sqrt(2)]])", "declare 'ring QQ(sqrt(2))[x, y]'"),
    (ROOTS, "Matrix([[sqrt(x)]])", "no variable"),
    (ROOTS, "Matrix([[2^(1/3)]])", "must be an integer"),
    (ROOTS, r"\begin{bmatrix} \sqrt[3]{2} \end{bmatrix}", "only square roots"),
    (ROOTS, r"\begin{bmatrix} \sqrt23 \end{bmatrix}", "first of these digits"),
    (ROOTS, "matrix A[1][1] = 2^(1/2);", "must be an integer"),
    ("GF(7)[x]", "Matrix([[sqrt(2)]])", "unclear which square root"),
    ("GF(3)(a: a^2 + 1)[x]", "R = GF(9)[x]; matrix{{a}}", "GF(3)(a: a^2-a-1)"),
    (GF9, "R = ZZ/9[x]; matrix{{x}}", "modulo 9"),
    (GF9, r"$\begin{bmatrix} x \end{bmatrix}$ over $\mathbb{Z}_9$", "modulo 9"),
    (GF9, "K.<a> = GF(9, modulus=[1, 0, 1])\nmatrix(K, [[a]])", "not understood"),
    (GF9, "ring GF(3)(a: a^2 + 1)[x]\n[a]", "a^2+1 = 0"),
]
DECLARATIONS = {
    "GF(36)": "36 is not prime", "GF(2^1001)": "degree at most 1000", "GF(2^64 + 1)": "below 2^64",
    "GF(4)(a)": "no parameters", "GF(4, 2)": "one prime or prime power", "GF(2)(w: w^2 + 1)": "(w + 1)^2",
    "GF(4)(v: v^2 + v + w)": "one algebraic number", "GF(5)(I)": "reducible over GF(5)",
    "QQ(sqrt(2), w: w^2 - 8)": "reducible over QQ(sqrt(2))", "QQ(sqrt(2), w: w^2 - sqrt(2))": "must lie in QQ",
    "QQ(sqrt(2), sqrt(1 + sqrt(2)))": "rational number only", "QQ(w: w^2 - 2, w: w^2 - 3)": "'w' twice",
    "QQ(u: u^11 - 2, v: v^10 - 3)": "degree at most 100",
}


class Fields(ExchangeCase):
    def test_what_is_read(self) -> None:
        for ring, text, meant in MEANINGS:
            with self.subTest(text):
                self.assert_reads(ring, text, meant)

    def test_what_is_not_read(self) -> None:
        for ring, text, cause in CAUSES:
            with self.subTest(text):
                self.assertIn(cause, self.reading(ring, text))

    def test_wrong_declarations(self) -> None:
        for field, cause in DECLARATIONS.items():
            self.assertIn(cause, self.output(f"ring {field}[x]"))

    def test_the_ring_that_a_missing_root_asks_for_has_it(self) -> None:
        for ring, number in [("QQ[x] lex", "8"), ("QQ(a, sqrt(2))[x]", "-1"), ("QQ[I]", "-1"), ("GF(7)[x]", "3"),
                             ("QQ(w: w^3 - 2)[x] laurent", "2/3"), ("GF(27)[x]", "2")]:
            answer = self.output(f"ring {ring}\nassert sqrt({number})^2 == {number}")
            self.assertIn("help: declare", answer)
            declaration = answer.split("'")[-2]
            self.assertEqual(polymat("-e", f"{declaration}\nassert sqrt({number})^2 == {number}").returncode, 0)

    def test_the_chosen_generator_hides_nothing(self) -> None:
        script = "w = 5\nring GF(4)[w1]\nassert w2^2 == w2 + 1\nw"
        self.assertEqual(self.output(script), "# the field of 2^2 elements is GF(2)(w2: w2^2 + w2 + 1)\n5\n")
        self.assertEqual(polymat("check", "-e", script).returncode, 0)

    def test_json_says_what_was_chosen(self) -> None:
        chosen, value = map(json.loads, polymat("--json", "-e", "ring GF(9)[x]\n1/w").stdout.splitlines())
        self.assertEqual(chosen["remarks"], ["the field of 3^2 elements is GF(3)(w: w^2 - w - 1)"])
        self.assertEqual((chosen["value"], value["value"]), (None, "(w - 1)"))

    def test_check_knows_the_generators(self) -> None:
        for script, is_sound in [("ring GF(4)[x]\nw", True), ("ring GF(2^3)[x]\nw = 1", False),
                                 ("ring GF(5)[x]\nw", False), ("q = 9\nring GF(q)[x]\nw", True),
                                 ("p = 3\nring GF(p)[x]\nw = 1", True), ("ring GF(2)(v: v^2 + v + 1)[x]\nv", True),
                                 ("ring QQ(sqrt(seven))[x]", False),
                                 ("d = 2\nring QQ(sqrt(d), I)[x]\nsqrt(2)*I", True)]:
            self.assertEqual(polymat("check", "-e", script).returncode == 0, is_sound, script)
            self.assertEqual(polymat("-e", script).returncode == 0, is_sound, script)

    def test_formatting_leaves_a_declaration_alone(self) -> None:
        script = "ring GF(2)(w: w^2 + w + 1)[x]\nring QQ(sqrt(2), sqrt(-3))[x]\n"
        self.assertEqual(polymat("fmt", stdin=script).stdout, script)

    def test_taps_need_no_conjugate(self) -> None:
        self.assertEqual(self.output("ring QQ(w: w^3 + 2)[z] laurent\n"
                                     "taps(1/z + w*z) == {taps: [1, 0, w], origin: 1/z}"), "true\n")

    def test_a_square_root_moves_to_a_field_that_does_not_name_it(self) -> None:
        self.assertEqual(self.output("ring QQ(sqrt(2))[x]\np = sqrt(2)*x\nring QQ(w: w^4 + 1)[x]\n"
                                     "convert(p) == (w - w^3)*x"), "true\n")

    def test_sqrt_is_no_keyword(self) -> None:
        self.assertEqual(self.output("sqrt = 3\nsqrt + sqrt(4)\nring QQ(sqrt)[x]\nsqrt*x"), "5\nsqrt*x\n")
        self.assertEqual(self.output("sqrt(n) = n + 1\nsqrt(2)"), "3\n")


if __name__ == "__main__":
    unittest.main()
