#!/usr/bin/env python3
"""Times `factor F wrt h` and `equiv F diag`, with their matrices and checks, beside Singular's bare verdict.

Most take under a millisecond, so the two programs take turns, each time in a new process, and the quickest run counts.
The cases are the stored ones, and new ones of the same shapes from a seed.
"""
import argparse
import random
import re
import statistics
import sys
from dataclasses import replace

import peers
from answers import is_right
from measure import run_polymat
from problems import Problem, problems_of


def polynomial(source: random.Random, variables: list[str], degree: int, terms: int) -> str:
    def term() -> str:
        factors = source.choices(variables, k=source.randint(0, degree))
        return "*".join([str(source.choice([-3, -2, -1, 1, 2, 3])), *factors])

    return "(" + " + ".join(term() for _ in range(terms)) + ")"


def unimodular(source: random.Random, variables: list[str], size: int) -> str:
    def elementary() -> str:
        place = tuple(source.sample(range(size), 2))
        factor = polynomial(source, variables, 1, 2)
        rows = (", ".join(factor if (i, j) == place else str(int(i == j)) for j in range(size)) for i in range(size))
        return f"[{'; '.join(rows)}]"

    return " * ".join(elementary() for _ in range(size + 2))


def drawn_like(stored: Problem, source: random.Random) -> Problem:
    """U * diag(h, ..., h, 1, ..., 1) * A, with the shape and corank of a stored case. For `equiv`, A is unimodular."""
    rows, cols, z = len(stored.matrix), len(stored.matrix[0]), stored.variables
    corank = int(re.findall(r"-r(\d+)", stored.name)[0])
    h = f"{z[0]} + {source.randint(1, 3)}*{source.choice(z[1:])} - {source.randint(1, 3)}"
    diagonal = [h] * corank + ["1"] * (rows - corank)
    if stored.verb == "equiv":
        A = unimodular(source, z, rows)
        stored = replace(stored, expected={"verdict": "yes", "diagonal": diagonal})
    else:
        A = "[" + "; ".join(", ".join(polynomial(source, z, 2, 3) for _ in range(cols)) for _ in range(rows)) + "]"
        stored = replace(stored, command=f"factor F wrt {h}")
    product = f"{unimodular(source, z, rows)} * diag({', '.join(diagonal)}) * {A}"
    return replace(stored, matrix=run_polymat(f"ring QQ[{', '.join(z)}]\n{product}\n", 60)[1]["entries"])


def ratio_on(problem: Problem, runs: int, limit: float) -> float | None:
    """Singular's time over ours. None after our time-out."""
    ours, theirs = limit, limit
    for turn in range(runs):
        timing, value = run_polymat(problem.script(), limit)
        if not timing.finished:
            return None
        if turn == 0 and not is_right(problem, value):
            sys.exit(f"polymat's answer to {problem.name} is wrong")
        peer = peers.singular(problem, problem.expected["verdict"], limit)
        if peer is None or peer.note == "failed":
            sys.exit(f"Singular fails on {problem.name}")
        ours, theirs = min(ours, timing.seconds), min(theirs, peer.seconds)
    return theirs / ours


def print_row(title: str, ratios: list[float | None]) -> None:
    timed = [ratio for ratio in ratios if ratio is not None]
    print(f"| {title} | {len(ratios)} | {statistics.geometric_mean(timed):.2f} | {statistics.median(timed):.2f} | "
          f"{min(timed):.2f} | {sum(ratio < 1 for ratio in timed)} | {len(ratios) - len(timed)} |", flush=True)


def print_table(seed: int, runs: int = 5, limit: float = 5) -> None:
    print("\n| Cases | Count | Times faster | Median | Worst | Losses | Our time-outs |\n" + "|---" * 7 + "|")
    stored = {family: [problem for problem in problems_of(family) if problem.divisor]
              for family in ["algorithm1", "equivalence", "hard"]}
    ratios = {family: [ratio_on(problem, runs, limit) for problem in problems] for family, problems in stored.items()}
    for family, of_family in ratios.items():
        print_row(f"`{family}`", of_family)
    print_row("The first two together", ratios["algorithm1"] + ratios["equivalence"])
    source = random.Random(seed)
    models = [problem for problem in stored["algorithm1"] + stored["equivalence"]
              if problem.expected["verdict"] == "yes"]
    print_row("New ones like those", [ratio_on(drawn_like(model, source), runs, limit) for model in models])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--runs", type=int, default=5, help="of which the quickest counts")
    options = parser.parse_args()
    print_table(options.seed, options.runs)
