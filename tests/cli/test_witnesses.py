"""The fields that docs/checking.md lists bear out each `no` on seeded random input, in which nothing is planted."""
import collections
import json
import random
import unittest
from collections.abc import Iterator

from harness import ROOT, polymat

DEFINITIONS = (ROOT / "tests/cli/witness_checks.pmat").read_text(encoding="utf-8")
RINGS = ["QQ[x, y, z]", "GF(2)[x, y, z]", "QQ(I)[x, y, z]", "QQ(a)[x, y, z]", "GF(7)[x, y, z] laurent"]
ENTRIES = ["0", "0", "x", "y", "z", "x", "y", "x + 1", "y - z", "x*y", "x^2 + 1", "z^2", "x + y + 1"]

EXT = "annihilator(ext(F{0}, r.index)) == ideal(r.witness) and annihilator(ext(G{0}, r.index)) != ideal(r.witness)"
#: By the first of these phrases that the reason holds.
CHECKS = {
    "twisted differently": 'det(F) in ideal(r.modulus) and (not ("least" in fields(r)) or '
                           "ideal(r.witness) + ideal(r.modulus) != ideal(r.least, r.modulus))",
    "is twisted": "ideal(reduced_minors(F*r.columns, r.order)) == ideal(r.witness)",
    "column reduced minors": "vanish(column_reduced_minors(subs(F, x = y)) + {x - y}, r)",
    "row reduced minors": "vanish(row_reduced_minors(F), r)",
    "reduced minors": "vanish(reduced_minors(F, r.order), r)",
    "every diagonal": "no_diagonal(F, r)",
    "each diagonal": "no_diagonal(F, r)",
    "minors of A": "minors_differ(F, G, r) and minor_ideal(G, r.order) == ideal(r.other)",
    "minors generate": "vanish(minors(F, r.order), r)",
    "does not divide": "no_divisor(F, d)",
    "only one lattice": "is_forced(F, d) and not_free(r)",
    "forced at some primes": "not_free(r)",
    "derivative": "misses_derivative(r)",
    "closure": "module(r.lattice) == saturation(F) and not is_projective(r.lattice)",
    "is singular": "all_singular(F, G, r)",
    "a smaller one": "shrinks(r)",
    "has the determinant": "wrong_class(r)",
    "not onto": "all({P in module(r.witness) for P in homomorphisms(r.source, r.target)}) and not is_unit(r.witness)",
    "Fitt_": "cokernel_fitting_ideal(F, r.index) == ideal(r.witness) and ideal(r.other) != ideal(r.witness)"
             " and cokernel_fitting_ideal(G, r.index) == ideal(r.other)",
    "for A'": EXT.format("'"),
    "Ext^": EXT.format(""),
}


def questions(source: random.Random) -> Iterator[str]:
    def matrix(rows: int, cols: int) -> str:
        return "[" + "; ".join(", ".join(source.choices(ENTRIES, k=cols)) for _ in range(rows)) + "]"

    yield f"F = {matrix(2, 3)}\nr = complete F"
    yield f"F = {matrix(2, 2)}\nr = equiv F smith"
    yield f"F = {matrix(2, 2)}\nr = equiv F diag"
    yield f"F = {matrix(2, 3)}\nr = lin_bose(F)"
    yield f"F = [(x - y)*identity(2), {matrix(2, 1)}]\nd = x - y\nr = factor F wrt d"
    yield f"F = [x^2*identity(2), {matrix(2, 1)}]\nd = x^2\nr = factor F wrt d exactly"
    yield f"F = [(x*y + z)*identity(2), {matrix(2, 1)}]\nr = minor_prime_factor(F)"
    yield f"F = {matrix(3, 1)}\nd = x + y\nr = factor F wrt d exactly"
    yield f"F = {matrix(2, 2)}\nG = {matrix(2, 2)}\nr = equiv F to G"
    yield f"F = {matrix(2, 2)}\nG = F'\nr = equiv F to G"
    yield f"F = {matrix(2, 2)}\nG = F'\nr = isomorphic(F, G)"
    yield f"F = {matrix(1, 2)}\nG = {matrix(2, 1)}\nr = isomorphic(F, G)"


class Witnesses(unittest.TestCase):
    def test_each_no_passes_its_check(self) -> None:
        source = random.Random(1)
        seen: collections.Counter[str] = collections.Counter()
        for ring in RINGS * 3:
            for question in questions(source):
                script = f"ring {ring}\n{DEFINITIONS}\n{question}\n"
                done = polymat("--json", "-e", script + "r")
                self.assertEqual(done.returncode, 0, script + done.stderr)
                result = json.loads(done.stdout.splitlines()[-1])["value"]
                if result["verdict"] != "no":
                    continue
                kind = next(phrase for phrase in CHECKS if phrase in result["reason"])
                if CHECKS[kind].startswith("vanish") and "zero" not in result:
                    kind = "no zero"
                else:
                    done = polymat("-e", f"{script}assert {CHECKS[kind]}")
                    self.assertEqual(done.returncode, 0, f"{ring}\n{question}\n{result['reason']}\n{done.stderr}")
                seen[kind] += 1
        self.assertGreaterEqual(len(seen), 10, seen)
        self.assertGreater(seen.total(), 70, seen)
        self.assertLess(seen["no zero"], 5, seen)

    def test_the_checks_can_fail(self) -> None:
        wrong = {"vanish({x - 1}, complete [x, y])",
                 "no_diagonal(diag(x, x), equiv [x, y; 0, x] diag)",
                 "minors_differ(diag(x, y), diag(y, x), equiv diag(x, y) to diag(1, x*y))",
                 "shrinks({source: [x, y], target: [x, y], witness: [1, 0]})",
                 "wrong_class({source: [x, y], target: [y, x], W: [0, 1; 1, 0]})",
                 "not_free({source: [x, 0; 0, 1], modulus: x, lattice: [1, 0; 0, x]})"}
        for call in wrong:
            self.assertEqual(polymat("-e", f"ring {RINGS[0]}\n{DEFINITIONS}\n{call}").stdout, "false\n", call)


if __name__ == "__main__":
    unittest.main()
