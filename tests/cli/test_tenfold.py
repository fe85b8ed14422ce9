"""The sweep of bench/tenfold.py misses no builtin, and the methods for long and large input agree with plain ones."""
import re
import sys
import tempfile
import unittest
from pathlib import Path

from harness import ROOT, polymat

sys.path.append(str(ROOT / "bench"))
from tenfold_calls import CALLS, CONSTANTS, SPARSE, TORUS, Family, Size, setup_script, words_of  # noqa: E402

FIELDS = ["QQ", "GF(2)", "GF(101)", "GF(9)", "QQ(I)"]


class Sweep(unittest.TestCase):
    def test_every_builtin_has_a_call(self) -> None:
        names = set(re.findall(r"^### `(\w+)", (ROOT / "docs" / "reference.md").read_text(), re.M))
        self.assertGreater(len(names), 80)
        self.assertEqual(names - CONSTANTS - {words_of(call)[0] for call, *_ in CALLS}, set(),
                         "add a line to CALLS in bench/tenfold_calls.py")

    def test_every_call_runs_on_small_input(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            for call, family, *_ in CALLS:
                script = setup_script(call, family, Size(2, 2, 4, 7), family.modulus, seed=1) + call
                result = polymat(stdin=script, folder=Path(folder))
                self.assertEqual(result.returncode, 0, f"{call}: {result.stderr}")


class LongAndLarge(unittest.TestCase):
    def holds(self, script: str) -> None:
        result = polymat(stdin=script)
        self.assertEqual(result.returncode, 0, script[:200] + result.stderr)

    def holds_for(self, family: Family, rows: int, claims: str) -> None:
        for seed, modulus in enumerate([None, 2, 101]):
            drawn = family._replace(modulus=modulus)
            self.holds(setup_script(claims, drawn, Size(1, 1, rows), modulus, seed) + claims)

    def test_plain_entries_are_read_as_bracketed_ones_are(self) -> None:
        entries = ["0", "-2^2", "-x^2*y + 1", "x/2/3 - y^2 - 1", "2x", "x^-1", "-x", "1 - -y", "x^2^3", "+x",
                   "L[1, 2]"]
        for shift in range(len(entries)):
            row = entries[shift:] + entries[:shift]
            self.holds(f"ring QQ[x, y]; L = [1, 2]; assert [{', '.join(row)}] == [({'), ('.join(row)})]")
        self.assertIn("1:22: error", polymat(stdin="ring QQ[x]; [1, 2, x*q, 4, 5]").stderr)
        self.assertIn("1:6: error", polymat(stdin="[1 + , 2, 3, 4]").stderr)

    def test_a_polynomial_is_the_sum_of_its_coefficients(self) -> None:
        for ring in ("QQ[x]", "GF(7)[x, y]", "QQ(a, I)[x, y] laurent"):
            shift = "(a + I)/(a*x^9*y)" if "laurent" in ring else "y + 1/2" if "y" in ring else "1/2"
            self.holds(f"""ring {ring}
                p = sum({{(i^2 + 1)*x^(2*i) for i in 0..300}})*({shift})
                lowest = {-12 if "laurent" in ring else 0}
                assert sum({{coefficient(p, x, k)*x^k for k in lowest..605}}) == p""")

    def test_a_long_series_times_its_denominator_is_its_numerator(self) -> None:
        for field in FIELDS:
            self.holds(f"""ring {field}[x, y]
                d = 5 + sum({{(i^2 + i + 1)*x^i for i in 1..150}})
                s = series((1 + x^3)/d, x, 201)
                assert degree(s) <= 200 and divide(s*d, x^201).remainder == 1 + x^3""")

    def test_powers_and_long_products_agree_with_a_loop(self) -> None:
        for field in FIELDS:
            self.holds(f"""ring {field}[x, y]
                L = {{[1, i*x; 0, 1]*[1, 0; i + 1, 1] for i in 1..131}}
                total = identity(2); power = 1
                for M in L do total = total*M; power = power*(x^3 + x + 2) end
                assert product(L) == total and (x^3 + x + 2)^131 == power""")

    def test_large_matrices_keep_what_was_planted(self) -> None:
        for family in (SPARSE, TORUS):
            self.holds_for(family, 24, """
                assert invariant_factors(S) == {1 for i in 3..n} + {h, h}
                assert {minor_gcd(S, i) for i in {2, n - 2, n - 1, n}} == {1, 1, h, h^2}
                assert annihilator(S) == ideal(h) and is_unit(annihilator(U))
                assert is_unimodular(U) and not is_unimodular(C) and is_mlp(H) and not is_mlp(N)
                assert not is_unimodular(diag(U, x^4 + x^2 + 1))
                assert rows(syz K) == 1 and left_inverse(K)*K == identity(n - 1)""")

    def test_maps_between_large_cokernels_are_maps_and_onto(self) -> None:
        self.holds_for(SPARSE, 8, """
            maps = homomorphisms(S, E)
            images = E
            for map in maps do assert S*map in module(E); images = [images; map] end
            assert length(maps) >= 4 and is_unit(module(images)) and homomorphisms(U, E) == {}""")

    def test_the_gcd_of_unplanted_minors_is_that_of_their_list(self) -> None:
        self.holds_for(SPARSE._replace(entries_in_row=2), 11, """
            assert minor_gcd(W, n - 1) == gcd(minors(W, n - 1))
            assert minor_gcd(F[3..n, :], n - 2) == gcd(minors(F[3..n, :], n - 2))
            assert minor_gcd(h*F, 2) == gcd(minors(h*F, 2))""")


if __name__ == "__main__":
    unittest.main()
