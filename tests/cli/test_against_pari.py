"""Matrices in one variable with nothing planted but their rank, against PARI/GP."""
import random
import subprocess
import unittest

from harness import polymat


def random_matrix(source: random.Random, rows: int, cols: int) -> str:
    def entry() -> str:
        terms = [f"({source.randint(-4, 4)})*x^{source.randint(0, 2)}" for _ in range(source.randint(0, 3))]
        return " + ".join(terms) or "0"

    return "[" + "; ".join(", ".join(entry() for _ in range(cols)) for _ in range(rows)) + "]"


class AgainstPari(unittest.TestCase):
    def test_ranks_determinants_and_smith_forms(self) -> None:
        source = random.Random(1)
        for field, one in (("QQ", "1"), ("GF(2)", "Mod(1, 2)"), ("GF(101)", "Mod(1, 101)")):
            matrices = [random_matrix(source, n, n) + (f" * {random_matrix(source, n, r)} * {random_matrix(source, r, n)}"
                                                       if r < n else "")
                        for n in range(2, 7) for r in (*range(2, n), n, n, n)]
            # PARI lists the invariant factors from the largest down, with the zeros first.
            work = "".join(f"F = {F} * {one}; S = Vecrev(select(p -> p != 0, matsnf(F, 2)));"
                           'print(matrank(F), "|", lift(matdet(F)), "|", lift([p / pollead(p) | p <- S]))\n'
                           for F in matrices)
            lines = subprocess.run(["gp", "-q", "-f", "-s", "200M"], input=work, capture_output=True, text=True,
                                   check=True).stdout.splitlines()
            self.assertEqual(len(lines), len(matrices))
            script = f"ring {field}[x]\n"
            for F, line in zip(matrices, lines):
                rank, det, factors = line.split("|")
                script += (f"F = {F}; S = {{{factors[1:-1]}}}; r = equiv F smith\n"
                           f"rank(F) == {rank} and det(F) == {det} and invariant_factors(F) == S and "
                           f"{{r.D[i, i] for i in 1..{rank}}} == S\n")
            done = polymat(stdin=script)
            self.assertEqual((done.stdout, done.stderr), ("true\n" * len(matrices), ""), field)


if __name__ == "__main__":
    unittest.main()
