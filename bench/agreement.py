#!/usr/bin/env python3
"""Does one command miss what another finds? Each question here has the answer `yes`, and this counts the others.

F is a sum of small random blocks, often repeated. It is compared with itself, with mixed and padded copies, and with
the forms that `blocks` and `serre` give it, over five fields, with and without Laurent polynomials.
"""
import argparse
import collections
import json

from measure import POLYMAT, run
from planted import FIELDS, VARIABLES, Planter

QUESTIONS = {
    "isomorphic to itself": "isomorphic(G, G)",
    "isomorphic when mixed": "isomorphic(F, G)",
    "isomorphic when padded": "isomorphic(F, H)",
    "isomorphic to its blocks": "isomorphic(G, diag((equiv G blocks).D, 1))",
    "isomorphic to its reduction": "isomorphic(H, (equiv H serre).Q)",
    "equivalent when mixed": "equiv G to F",
    "equivalent to its blocks": "equiv G to (equiv G blocks).D",
}
SHAPES = [(1, 1), (1, 2), (2, 1), (2, 2), (2, 2), (2, 3)]


def setup_of(number: int, seed: int) -> str:
    field = list(FIELDS)[number % len(FIELDS)]
    planter = Planter(field, f"{seed} {number}")
    draw = planter.random
    blocks: list[str] = []
    rows = cols = 0
    while min(rows, cols) < 2 or (rows + cols < 6 and draw.random() < 0.6):
        shape, copies = draw.choice(SHAPES), draw.choice([1, 1, 2, 3])
        blocks += [planter.matrix(*shape)] * copies
        rows, cols = rows + copies * shape[0], cols + copies * shape[1]

    def mixed(A: str, extra_rows: int, extra_cols: int) -> str:
        left, right = (planter.elementary(size, draw.randint(1, 3)) for size in (rows + extra_rows, cols + extra_cols))
        return f"{left}*{A}*{right}"

    padded = f"[diag(F, 1); zeros(1, {cols + 1})]"
    return (f"ring {field}[{', '.join(VARIABLES)}]{' laurent' * (number % 3 == 2)}\nF = diag({', '.join(blocks)})\n"
            f"G = {mixed('F', 0, 0)}\nH = {mixed(padded, 2, 1)}\n")


def outcome_of(script: str, limit: float) -> tuple[str, float]:
    process = run([*POLYMAT, "--threads", "1"], script, limit)
    lines = [json.loads(line) for line in (process.output or "").splitlines() if line.startswith("{")]
    return lines[-1].get("value", "error") if lines else "late", process.processor_seconds


def print_table(count: int, seed: int, limit: float) -> None:
    outcomes: dict[str, list[tuple[str, float]]] = collections.defaultdict(list)
    for number in range(count):
        for name, question in QUESTIONS.items():
            outcomes[name].append(outcome := outcome_of(f"{setup_of(number, seed)}({question}).verdict\n", limit))
            if outcome[0] != "yes":
                print(f"case {number}, {question}: {outcome[0]}", flush=True)
    print("\n| Question | `yes` | `unknown` | Late | Wrong | Median (s) | Slowest (s) |\n" + "|---" * 7 + "|")
    for name, some in outcomes.items():
        counts = collections.Counter(verdict for verdict, _ in some)
        times = sorted(seconds for _, seconds in some)
        print(f"| {name} | {counts['yes']} | {counts['unknown']} | {counts['late']} | "
              f"{counts['no'] + counts['error']} | {times[len(times) // 2]:.2f} | {times[-1]:.2f} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--limit", type=float, default=10, help="seconds for each question")
    parser.add_argument("--show", type=int, metavar="CASE", help="print the ring and the matrices of one case")
    options = parser.parse_args()
    if options.show is None:
        print_table(options.count, options.seed, options.limit)
    else:
        print(setup_of(options.show, options.seed), end="")
