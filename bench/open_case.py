"""The paper's open case: `factor F wrt x` where F has corank 2 modulo x, and x^3 divides det F.

By default, it counts the verdicts on sparse 3x3 matrices in three variables, drawn with nothing planted.
"""
import argparse
import collections
import itertools
import json
import os
import random
from collections.abc import Callable
from typing import NamedTuple

from measure import POLYMAT, run
from planted import Planter, listed

#: The ring, its characteristic, and a constant that is not 1 where there is one.
RINGS = {"QQ": ("QQ[{}]", 0, "2"), "GF(2)": ("GF(2)[{}]", 2, "1"), "GF(101)": ("GF(101)[{}]", 101, "2"),
         "GF(9)": ("GF(9)[{}]", 3, "w"), "QQ(I)": ("QQ(I)[{}]", 0, "I"), "QQ(a)": ("QQ(a)[{}]", 0, "a"),
         "Laurent": ("QQ[{}] laurent", 0, "2")}
SEARCHES = ["few steps", "cofactor of forms", "cofactor", "steps", "family", "steps in the minor prime factor"]
#: By their exponents of x, y and z.
Terms = dict[tuple[int, ...], int]


def minor(F: list[list[Terms]], rows: tuple[int, ...], cols: tuple[int, ...], characteristic: int) -> Terms:
    total: Terms = collections.defaultdict(int)
    for order in itertools.permutations(cols):
        sign = (-1) ** sum(a > b for a, b in itertools.combinations(order, 2))
        for terms in itertools.product(*(F[i][j].items() for i, j in zip(rows, order))):
            coefficient = sign
            for _, c in terms:
                coefficient *= c
            total[tuple(map(sum, zip(*(exponents for exponents, _ in terms))))] += coefficient
    return {exponents: c for exponents, c in total.items() if (c % characteristic if characteristic else c)}


def is_open(F: list[list[Terms]], characteristic: int) -> bool:
    def power_of_x(order: int) -> int:
        chosen = list(itertools.combinations(range(3), order))
        minors = [minor(F, rows, cols, characteristic) for rows in chosen for cols in chosen]
        return min((exponents[0] for p in minors for exponents in p), default=0)

    return power_of_x(3) >= 3 and power_of_x(2) > 0 and power_of_x(1) == 0


class Drawer:
    def __init__(self, field: str, degree: int, seed: str):
        self.ring, self.characteristic, self.constant = RINGS[field]
        self.degree = degree
        self.random = random.Random(seed)
        self.planter = Planter("QQ", seed)
        self.planter.constants[-1] = self.constant

    def terms(self) -> Terms:
        """Nearly half of the entries are 0, and most others have one term."""
        draws = [self.random.choices(range(3), k=self.random.randint(1, self.degree))
                 for _ in range(self.random.choices([0, 1, 2], [45, 45, 10])[0])]
        return {tuple(map(draw.count, range(3))): self.random.choice([1, 1, 1, -1, 2]) for draw in draws}

    def open_matrix(self) -> str:
        while not is_open(F := [[self.terms() for _ in range(3)] for _ in range(3)], self.characteristic):
            pass
        return listed([[" + ".join("({})*X^{}*Y^{}*Z^{}".format(c, *e) for e, c in p.items()) or "0" for p in row]
                       for row in F])

    def entry(self, names: str = "XYZ") -> str:
        terms = ["*".join([self.random.choice(self.planter.constants),
                           *self.random.choices(names, k=self.random.choice([0, 1, 1, 1, 2]))])
                 for _ in range(self.random.choice([1, 1, 1, 2]))]
        return "(" + " + ".join(terms) + ")"

    def sparse(self, rows: int, cols: int, names: str = "XYZ") -> str:
        return listed([[self.entry(names) if i == j or self.random.random() < 0.4 else "0" for j in range(cols)]
                       for i in range(rows)])

    def start(self, names: str = "xyz") -> str:
        """Matrices are written in X, Y and Z. In a Laurent ring those are shifted, since a variable is a unit."""
        shift = " - 1" * self.ring.endswith("laurent")
        return f"ring {self.ring.format(', '.join(names))}\n" + "".join(f"{v.upper()} = {v}{shift}\n" for v in names)

    def unplanted(self) -> str:
        return f"{self.start()}F = {self.open_matrix()}\n(factor F wrt X).verdict\n"

    def disguised(self) -> str:
        """The same question four times: as drawn, mixed, from the right on the transpose, and in other variables."""
        F, mixing = self.open_matrix(), [self.planter.elementary(3, 2) for _ in range(2)]
        change = self.random.choice(["X = X + Y", "X = X - Y*Z", "Y = Y + X", "Z = Z + X*Y", "X = X + Z; Y = Y + X^2"])
        return (f"{self.start()}F = {F}\n(factor F wrt X).verdict\n(factor {mixing[0]}*F*{mixing[1]} wrt X).verdict\n"
                f"(factor F' wrt det(F)/X^2 exactly).verdict\n{change}\n(factor {F} wrt X).verdict\n")

    def square_of_prime(self) -> tuple[str, str, str]:
        """A factor with determinant X^2 that does not split further where a and b both vanish."""
        s, a, b = (self.entry("YZ") for _ in range(3))
        G = f"diag(1, [X - {s}*{a}*{b}, {s}*{a}^2; -{s}*{b}^2, X + {s}*{a}*{b}])"
        powers = ", ".join(self.random.sample(["1", "X", self.random.choice(["1", "X", "X^2"])], 3))
        rest = f"{self.sparse(3, 3)}*diag({powers})*{self.sparse(3, self.random.choice([3, 3, 4]))}"
        return "xyz", f"{self.planter.elementary(3, 1)}*{G}", rest

    def shared_prime(self) -> tuple[str, str, str]:
        p, size = self.random.choice(["X", "X", "X*Y", "X*Y - Z^2", "X*Y - 1", "X^2 - Y"]), self.random.randint(2, 3)
        ones = ["1"] * (size - 1)
        first, last = (f"diag({', '.join(entries)})" for entries in ([p, *ones], [*ones, p]))
        return "xyz", f"{self.sparse(size, size)}*{first}", f"{last}*{self.sparse(size, size + 1)}"

    def many_variables(self) -> tuple[str, str, str]:
        p, q, r, s = (self.entry("XYZUVT") for _ in range(4))
        G = self.random.choice([f"[{p}, {q}; {r}, {s}]", f"[X, Y; Z, U + {p}*{q}]", f"[X, {p}; 0, X]"])
        if self.random.random() < 0.5:
            return "xyzuvt", f"diag({G}, 1)", f"diag(1, adjugate(G[1..2, 1..2]))*{self.sparse(3, 3, 'XYZUVT')}"
        return "xyzuvt", G, f"adjugate(G)*{self.sparse(2, self.random.randint(2, 3), 'XYZUVT')}"

    def planted(self) -> str:
        names, G, F1 = self.random.choice([self.square_of_prime, self.shared_prime, self.many_variables])()
        return f"{self.start(names)}G = {G}\nif det(G) != 0 then\n(factor G*{F1} wrt det(G) exactly).verdict\nend\n"


class Kind(NamedTuple):
    script: Callable[[Drawer], str]
    is_wrong: Callable[[set[str]], bool]


KINDS = {"unplanted": Kind(Drawer.unplanted, lambda verdicts: False),
         "planted": Kind(Drawer.planted, lambda verdicts: "no" in verdicts),
         "disguised": Kind(Drawer.disguised, lambda verdicts: {"yes", "no"} <= verdicts)}


def outcome_of(kind: Kind, script: str, limit: float) -> tuple[str, float]:
    process = run(POLYMAT, script, limit)
    if process.output is None:
        return "late", limit
    lines = [json.loads(line) for line in process.output.splitlines() if line.startswith("{")]
    verdicts = {line.get("value", "error") for line in lines} - {None}
    if "error" in verdicts or kind.is_wrong(verdicts):
        return "wrong", process.seconds
    return "unknown" if "unknown" in verdicts else min(verdicts, default="singular"), process.seconds


def print_table(kind: str, fields: list[str], count: int, degree: int, seed: int, limit: float) -> None:
    rows = []
    for field in fields:
        outcomes = []
        for number in range(count):
            script = KINDS[kind].script(Drawer(field, degree, f"{seed} {number}"))
            outcomes.append(outcome := outcome_of(KINDS[kind], script, limit))
            if outcome[0] in ("wrong", "late") or (outcome[0] == "unknown" and "POLYMAT_METHODS" not in os.environ):
                print(f"{field}, case {number}: {outcome[0]}", flush=True)
        counts = collections.Counter(name for name, _ in outcomes)
        times = sorted(seconds for _, seconds in outcomes)
        rows.append([field, *(counts[name] for name in ("yes", "no", "unknown", "late", "wrong")),
                     f"{times[len(times) // 2]:.2f}", f"{times[-1]:.2f}"])
    print("\n| Field | `yes` | `no` | `unknown` | Late | Wrong | Median (s) | Slowest (s) |\n" + "|---" * 8 + "|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kind", choices=KINDS, default="unplanted",
                        help="a planted factor must not be refuted, and a disguise must not change a verdict")
    parser.add_argument("--fields", nargs="+", choices=RINGS, default=["QQ"])
    parser.add_argument("--count", type=int, default=600, help="for each field")
    parser.add_argument("--degree", type=int, default=2, help="of the entries that are not planted")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--limit", type=float, default=5, help="seconds for each case")
    parser.add_argument("--show", type=int, metavar="CASE", help="print the script of one case")
    parser.add_argument("--no-search", action="store_true",
                        help="so that each planted factor meets every refutation, and then stays unknown")
    options = parser.parse_args()
    if options.no_search:
        os.environ["POLYMAT_METHODS"] = ",".join(f"-left factor/{name}" for name in SEARCHES)
    if options.show is None:
        print_table(options.kind, options.fields, options.count, options.degree, options.seed, options.limit)
    else:
        drawer = Drawer(options.fields[0], options.degree, f"{options.seed} {options.show}")
        print(KINDS[options.kind].script(drawer), end="")
