"""Roots, stability, characteristic polynomials and poles on random input, against PARI/GP."""
import json
import random
import subprocess
import unittest
from fractions import Fraction
from typing import Any

from harness import polymat

# Each number field, and PARI's complex value for w, which is its generator if it has one.
FIELDS = {"QQ": "1", "QQ(w: w^2 + 1)": "I", "QQ(w: w^2 - 2)": "sqrt(2)", "QQ(w: w^3 + 2)": "2^(1/3)*exp(I*Pi/3)",
          "QQ(sqrt(2), I)": "sqrt(2) - I",
          "QQ(w: w^4 + 4*w^3 + 9*w^2 + 10*w + 5)": "-1 + I*(1 + sqrt(5))/2"}


def values(ring: str, lines: list[str]) -> list[Any]:
    done = polymat("--json", stdin="\n".join([f"ring {ring}", *lines]))
    assert done.returncode == 0, done.stdout[-500:]
    return [json.loads(line)["value"] for line in done.stdout.splitlines()]


def pari(setup: str, lines: list[str]) -> list[str]:
    script = "\n".join(["default(realprecision, 200);", setup + ";", *(f"print({line})" for line in lines)])
    done = subprocess.run(["gp", "-q", "-f", "-s", "64M"], input=script, capture_output=True, text=True, check=True)
    assert done.stderr == "", done.stderr
    return done.stdout.splitlines()


def polynomial(source: random.Random, degree: int, coefficients: list[str]) -> str:
    return " + ".join([f"{source.randint(1, 6)}*s^{degree}",
                       *(f"({source.choice(coefficients)})*s^{k}" for k in range(degree))])


def polynomials(field: str, count: int) -> list[str]:
    """Small coefficients put many roots on the axes and on the circle."""
    source = random.Random(field)
    coefficients = ["0", "1", "1", "2", "3", "5", "-1"] + ([] if field == "QQ" else ["w", "w + 1", "w^2"])
    if "w" not in field:
        coefficients = [c.replace("w", f"({FIELDS[field]})") for c in coefficients]
    return [polynomial(source, source.randint(0, 9 if field == "QQ" else 3), coefficients) for _ in range(count)]


def box(root: Any) -> str:
    if isinstance(root, str):
        return f"[real({root}), real({root}), imag({root}), imag({root})]"
    return "[" + ", ".join(root["real_bounds"] + root["imaginary_bounds"]) + "]"


class AgainstPari(unittest.TestCase):
    def test_each_box_holds_as_many_roots_as_it_is_listed(self) -> None:
        setup = ("inside(z, b) = my(e = 1e-40); b[1] - e < real(z) && real(z) < b[2] + e && b[3] - e < imag(z) && "
                 "imag(z) < b[4] + e;\nagree(p, L) = my(r = polroots(p)); #r == #L && "
                 "[#[z | z <- r, inside(z, b)] | b <- L] == [#[c | c <- L, c == b] | b <- L];\n")
        for field, w in FIELDS.items():
            inputs = polynomials(field, 40)
            found = values(f"{field}[s]", [f"roots({p}, 25)" for p in inputs])
            checks = [f"agree({p}, [{', '.join(map(box, roots))}])" for p, roots in zip(inputs, found)]
            self.assertEqual(dict(zip(inputs, pari(f"{setup}w = {w}", checks))), dict.fromkeys(inputs, "1"), field)

    def test_stability(self) -> None:
        for field, w in FIELDS.items():
            inputs = polynomials(field, 200 if field == "QQ" else 40)
            for test, is_outside in (("is_hurwitz", "real(z) > -1e-40"), ("is_schur", "abs(z) > 1 - 1e-40")):
                found = values(f"{field}[s]", [f"{test}({p})" for p in inputs])
                outside = pari(f"w = {w}", [f"#[z | z <- polroots({p}), {is_outside}]" for p in inputs])
                self.assertEqual(dict(zip(inputs, found)), {p: n == "0" for p, n in zip(inputs, outside)}, field)
                self.assertEqual(set(found), {True, False})

    def test_signs_of_real_parts(self) -> None:
        for field, w in FIELDS.items():
            cases = polynomials(field, 8)
            found = values(f"{field}[s]", [f"{{real_sign(r) for r in roots({p}, 1)}}" for p in cases])
            wanted = pari(f"w = {w}", [f"vecsort([sign(round(real(r)*10^30)) | r <- polroots({p})])" for p in cases])
            self.assertEqual([sorted(map(int, signs)) for signs in found], list(map(json.loads, wanted)), field)

    def test_characteristic_pole_and_zero_polynomials(self) -> None:
        source = random.Random(0)

        def entry() -> str:
            parts = [polynomial(source, source.randint(0, 2), ["0", "0", "1", "-1"]) for _ in range(2)]
            return source.choice(["0", *["({})/({})".format(*parts)] * 4])

        ours, theirs = [], []
        for n in [2, 3] * 15:
            A = "[" + "; ".join(", ".join(str(source.randint(-2, 2)) for _ in range(2 * n)) for _ in range(2 * n)) + "]"
            P = "[" + "; ".join(", ".join(entry() for _ in range(n)) for _ in range(n)) + "]"
            ours += [f"charpoly({A}, s)", f"pole_polynomial({P})", f"zero_polynomial({P})"]
            theirs += [f"charpoly({A}, s)", f"part({P}, denominator)", f"part({P}, numerator)"]
        setup = ("part(P, side) = my(d = lcm([denominator(e) | e <- concat(Vec(P))]~), "
                 "p = vecprod([side(e/d) | e <- matsnf(d*P*s^0, 2), e != 0])); p/pollead(p)")
        found = values("QQ[s]", ours)
        agreed = pari(setup, [f"{call} == {value}" for call, value in zip(theirs, found)])
        self.assertEqual(dict(zip(ours, agreed)), dict.fromkeys(ours, "1"))


class Decimals(unittest.TestCase):
    def test_square_roots_and_stability_see_the_same_complex_numbers(self) -> None:
        for field in (field for field in FIELDS if "w" in field):
            lines = [f"is_hurwitz(s + sqrt(({a}*w + {b})^2))" for a in (-3, 1, 2) for b in (-5, -1, 3)]
            self.assertEqual(values(f"{field}[s]", lines), [True] * len(lines), field)

    def test_the_bounds_are_a_unit_of_the_last_digit_from_the_text(self) -> None:
        for k in range(-12, 13):
            for digits in (1, 3, 10):
                square = Fraction(9999, 100) * Fraction(100) ** k
                root = values("QQ[s]", [f"roots(s^2 - {square}, {digits})[2]"])[0]
                low, high = map(Fraction, root["real_bounds"])
                self.assertEqual(Fraction(root["approximately"]), (low + high) / 2)
                self.assertTrue(low * low < square < high * high)
                self.assertLessEqual((high - low) / 2, Fraction(root["approximately"]) / 10 ** (digits - 1))
                self.assertEqual(root["imaginary_bounds"], ["0", "0"])


if __name__ == "__main__":
    unittest.main()
