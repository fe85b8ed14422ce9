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
            matrices = [random_matrix(source, n, r) + (f" * {random_matrix(source, r, n)}" if r < n else "")
                        for n in range(2, 7) for r in (*range(2, n), *[n] * 6)]
            # matsnf lists the largest factor first. It is wrong on some singular matrices, such as [0, 0; 0, x].
            work = "".join(f"F = {F} * {one}; d = matdet(F); S = if(d == 0, [], Vecrev(matsnf(F, 2)));"
                           'print(matrank(F), "|", lift(d), "|", lift([p / pollead(p) | p <- S]))\n' for F in matrices)
            lines = subprocess.run(["gp", "-q", "-f", "-s", "200M"], input=work, capture_output=True, text=True,
                                   check=True).stdout.splitlines()
            self.assertEqual(len(lines), len(matrices))
            script = f"ring {field}[x]\n"
            for F, line in zip(matrices, lines):
                rank, det, factors = line.split("|")
                script += f"F = {F}; S = {{{factors[1:-1]}}}\nrank(F) == {rank} and det(F) == {det}"
                if det != "0":
                    script += " and invariant_factors(F) == S and (equiv F smith).D == diag(S)"
                script += "\n"
            self.assertGreater(script.count("smith"), 5, field)
            done = polymat(stdin=script)
            self.assertEqual((done.stdout, done.stderr), ("true\n" * len(matrices), ""), field)


if __name__ == "__main__":
    unittest.main()
