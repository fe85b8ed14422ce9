"""`factor F` on seeded products of dense square matrices: its time, and the size of the factors that it gives back."""
import argparse
import itertools
import json
import random
from typing import NamedTuple

from measure import POLYMAT, run
from planted import listed

#: With a constant that is no integer, where there is one.
FIELDS = {"QQ": "0", "GF(7)": "0", "GF(32003)": "0", "QQ(I)": "I", "QQ(a)": "a"}


class Shape(NamedTuple):
    variables: int
    size: int
    degree: int
    factors: int


SHAPES = [Shape(2, 2, 1, 5), Shape(2, 3, 1, 4), Shape(2, 3, 2, 2), Shape(2, 4, 2, 2), Shape(2, 5, 1, 3),
          Shape(3, 2, 2, 3), Shape(3, 3, 1, 3), Shape(3, 4, 1, 2)]


def script_of(field: str, shape: Shape, is_mixed: bool, seed: int) -> str:
    """It prints the matrices that it multiplies, and then the factors that are found."""
    source = random.Random(f"{seed} {shape}")
    names, places = "xyz"[:shape.variables], range(shape.size)

    def dense(degree: int, other: str) -> str:
        monomials = [m for k in range(degree + 1) for m in itertools.combinations_with_replacement(names, k)]
        return " + ".join("*".join([f"({source.randint(-3, 3)} + {source.choice(['0', '0', other])})", *m])
                          for m in monomials)

    def elementary() -> str:
        place = tuple(source.sample(places, 2))
        return listed([[dense(1, "0") if (i, j) == place else str(int(i == j)) for j in places] for i in places])

    factors = [listed([[dense(shape.degree, FIELDS[field]) for _ in places] for _ in places])
               for _ in range(shape.factors)]
    if is_mixed:
        factors[0] = f"{elementary()}*{elementary()}*{factors[0]}"
        factors[-1] += f"*{elementary()}*{elementary()}"
    return (f"ring {field}[{', '.join(names)}]\ngiven = {{{', '.join(factors)}}}\nF = product(given)\n"
            "given\n(factor F).factors\n")


def print_table(seed: int, limit: float) -> None:
    print("| Field | Cases | Late | Too few factors | Slowest (s) | Size, over that of the given factors (worst) |")
    print("|---" * 6 + "|")
    for field in FIELDS:
        times, ratios, too_few = [], [], 0
        for shape, is_mixed in itertools.product(SHAPES, (False, True)):
            if output := run(POLYMAT, script_of(field, shape, is_mixed, seed), limit).output:
                given, found = map(json.loads, output.splitlines()[-2:])
                times.append(found["seconds"])
                ratios.append(len(json.dumps(found["value"])) / len(json.dumps(given["value"])))
                too_few += len(found["value"]) < shape.factors
        print(f"| {field} | {2 * len(SHAPES)} | {2 * len(SHAPES) - len(times)} | {too_few} | {max(times):.2f} | "
              f"{sorted(ratios)[len(ratios) // 2]:.1f} ({max(ratios):.1f}) |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--limit", type=float, default=10, help="seconds for each case")
    print_table(**vars(parser.parse_args()))
