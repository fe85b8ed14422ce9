#!/usr/bin/env python3
"""Small random matrices, with no answer built in: how many get a Smith verdict, and how many calls end in 2 s.

The cases go through all kinds in turn, and each depends only on its number and the seed. Times are processor times.
"""
import argparse
import itertools
import json
import random
from collections.abc import Iterable
from typing import NamedTuple

from measure import POLYMAT, run
from planted import listed

COMMANDS = ["smith", "blocks", "serre"]
PROMPT_SECONDS = 2
MEGABYTES = 2000


class Kind(NamedTuple):
    variables: str
    degree: int
    density: str
    rows: int
    cols: int

    def __str__(self) -> str:
        return f"{self.rows}x{self.cols} {self.density} of degree {self.degree} in {self.variables}"


KINDS = [Kind(variables, degree, density, *shape)
         for variables, degree, density in itertools.product(["xy", "xyz"], [1, 2], ["sparse", "dense"])
         for shape in [(2, 2), (3, 3), (4, 4), (2, 3), (3, 4)]]


class Call(NamedTuple):
    number: int
    kind: Kind
    command: str
    #: The verdict, or else "time-out" or "error".
    outcome: str
    seconds: float

    def has_verdict(self) -> bool:
        return self.outcome in ("yes", "no")

    def is_prompt(self) -> bool:
        return self.outcome not in ("time-out", "error") and self.seconds <= PROMPT_SECONDS


def entry_of(kind: Kind, source: random.Random) -> str:
    """A sparse entry has up to three terms, and a dense one any of those up to its degree."""
    monomials = list(itertools.combinations_with_replacement("1" + kind.variables, kind.degree))
    if kind.density == "sparse":
        terms = [(source.choice([-2, -1, 1, 1, 2]), monomial)
                 for monomial in source.sample(monomials, source.choice([0, 1, 1, 2, 2, 3]))]
    else:
        terms = [(source.randint(-3, 3), monomial) for monomial in monomials]
    text = " + ".join("*".join([str(number), *(name for name in monomial if name != "1")])
                      for number, monomial in terms if number)
    return text.replace("+ -", "- ").replace("1*", "") or "0"


def kind_of(number: int) -> Kind:
    return KINDS[number % len(KINDS)]


def setup_of(number: int, seed: int, field: str) -> str:
    kind, source = kind_of(number), random.Random(f"{seed} {number}")
    rows = [[entry_of(kind, source) for _ in range(kind.cols)] for _ in range(kind.rows)]
    return f"ring {field}[{', '.join(kind.variables)}]\nF = {listed(rows)}\n"


def call(number: int, command: str, options: argparse.Namespace) -> Call:
    program = [options.program, "--json", "--threads", "1", "--memory", str(MEGABYTES)]
    script = f"{setup_of(number, options.seed, options.field)}r = equiv F {command}\nr.verdict\n"
    process = run(program, script, options.limit)
    lines = [json.loads(line) for line in (process.output or "").splitlines() if line.startswith("{")]
    outcome = "time-out" if process.output is None else lines[-1].get("value", "error") if lines else "error"
    return Call(number, kind_of(number), command, outcome, process.processor_seconds)


def share(flags: Iterable[bool]) -> str:
    listed_flags = list(flags)
    return f"{sum(listed_flags)} of {len(listed_flags)} ({sum(listed_flags) / max(len(listed_flags), 1):.1%})"


def print_summary(calls: list[Call]) -> None:
    square = [one for one in calls if one.command == "smith" and one.kind.rows == one.kind.cols]
    if square:
        print(f"\nSquare, with no Smith verdict: {share(not one.has_verdict() for one in square)}")
        print(f"In two variables: {share(not one.has_verdict() for one in square if len(one.kind.variables) == 2)}")
    print(f"\n| Command | Ends in {PROMPT_SECONDS} s | Median (s) | Slowest (s) |\n" + "|---" * 4 + "|")
    for command in [*COMMANDS, "all"]:
        if some := [one for one in calls if command in (one.command, "all")]:
            times = sorted(one.seconds for one in some)
            print(f"| {command} | {share(map(Call.is_prompt, some))} | {times[len(times) // 2]:.2f} | "
                  f"{times[-1]:.2f} |")


def survey(options: argparse.Namespace) -> None:
    calls = []
    for number, command in itertools.product(range(options.count), options.command or COMMANDS):
        if all(word in str(kind_of(number)).split() for word in options.only.split()):
            calls.append(one := call(number, command, options))
            if not (one.has_verdict() and one.is_prompt()):
                print(f"case {number}, {one.kind}, {command}: {one.outcome}, {one.seconds:.2f} s", flush=True)
    print_summary(calls)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1000, help=f"how many matrices; there are {len(KINDS)} kinds")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--field", default="QQ", help="as in a ring statement, such as GF(7)")
    parser.add_argument("--command", choices=COMMANDS, action="append", help="may be repeated (default: all)")
    parser.add_argument("--only", default="", help='words that the kind must have, such as "2x2 sparse xy"')
    parser.add_argument("--limit", type=float, default=10, help="seconds on the clock for each call")
    parser.add_argument("--program", default=POLYMAT[0])
    parser.add_argument("--show", type=int, metavar="CASE", help="print the ring and the matrix of one case")
    arguments = parser.parse_args()
    if arguments.show is None:
        survey(arguments)
    else:
        print(setup_of(arguments.show, arguments.seed, arguments.field), end="")
