#!/usr/bin/env python3
"""Times the functions of docs/stability.md on seeded dense input, from small to large.

Resultants and common zeros run beside PARI/GP and Singular. A time is the processor time of a whole process. PARI has
no solver for systems, so in the plane it does only a part of the job: the roots of both resultants, left unmatched.
"""
import argparse
import itertools
import random
import re
from collections.abc import Iterator
from typing import NamedTuple

from measure import PARI, POLYMAT, SINGULAR, run

NAMES = "xyzuvw"


class Task(NamedTuple):
    name: str
    variables: int
    polymat: str
    pari: str = ""
    singular: str = ""


def dense(source: random.Random, n: int, degree: int, in_each: bool = False, constant: int | None = None) -> str:
    terms = []
    for exponents in itertools.product(range(degree + 1), repeat=n):
        if in_each or sum(exponents) <= degree:
            drawn = source.choice([-1, 1]) * source.randint(1, 9)
            c = drawn if constant is None or any(exponents) else constant
            terms.append("*".join([str(c), *(f"{z}^{e}" for z, e in zip(NAMES, exponents) if e)]))
    return "(" + " + ".join(terms).replace("+ -", "- ") + ")"


def tasks(source: random.Random) -> Iterator[Task]:
    for n, degree in [(1, 100), (1, 1000), (2, 8), (2, 20), (2, 40), (3, 8), (4, 6)]:
        p, q = dense(source, n, degree), dense(source, n, degree)
        yield Task(f"resultant, {n} variables, degree {degree}", n, f"r = resultant({p}, {q}, x)",
                   f"r = polresultant({p}, {q}, x);", f"poly r = resultant({p}, {q}, x);")
    for n, degree in [(2, 3), (2, 6), (2, 10), (2, 16), (3, 3), (3, 4), (5, 2)]:
        system = ", ".join(dense(source, n, degree) for _ in range(n))
        pari = f"[p, q] = [{system}]; r = [polroots(polresultant(p, q, v)) | v <- [x, y]];"
        yield Task(f"common_zeros, {n} variables, degree {degree}", n, f"r = common_zeros(ideal({system}))",
                   pari if n == 2 else "", f'LIB "solve.lib"; def r = solve(ideal({system}), 10, "nodisplay");')
    for n, degree in [(2, 8), (2, 20), (2, 40), (3, 2), (3, 6), (4, 2), (5, 1), (6, 1)]:
        # The first is stable, though not by much, and the second is not.
        for times in (3.6, 2.2):
            p = dense(source, n, degree, True, round(times * 5.6 * (degree + 1)**(n / 2)))
            yield Task(f"is_structurally_stable, {n} variables, degree {degree} in each", n,
                       f"print is_structurally_stable({p})")
    for n, degree in [(2, 2), (2, 6), (3, 1)]:
        # The first factor touches the torus where x = y = ... = I. So does the sum, unless it is scaled.
        squares = " + ".join(f"{z}^2" for z in NAMES[:n])
        stable = dense(source, n, degree, True, 10 * (degree + 1)**n)
        touching = f"({n} + {squares})*{stable} + (x^2 + 1)*(y^2 + 1)*y/100"
        for how, scale in [("touching", "1"), ("missing by 1e-30", "(1 - 1/10^30)")]:
            scaled = re.sub("[xyz]", rf"({scale}*\g<0>)", touching)
            yield Task(f"is_structurally_stable, {n} variables, degree {degree + 2} in each, {how}", n,
                       f"print is_structurally_stable({scaled})")
    for (n, degree), last in itertools.product([(2, 8), (2, 12), (3, 2), (3, 3), (4, 1), (4, 2)], ("1", "1/2")):
        # An orthogonal matrix of states, with its last column scaled, and then all of it by just less than 1.
        size = n * degree
        upper = "; ".join(", ".join(str(source.randint(-1, 1) * (i < j)) for j in range(size)) for i in range(size))
        yield Task(f"is_structurally_stable, {n} variables, degree {degree} in each, lossless times {last}", n,
                   f"A = [{upper}]; E = identity({size}); U = (E - A + A')*inverse(E + A - A')\n"
                   f"M = diag({', '.join(NAMES[:n] * degree)})*U*diag({'1, ' * (size - 1)}{last})\n"
                   "print is_structurally_stable(det(E - (1 - 1/10^30)*M))")
    for size, degree in [(1, 2), (1, 4), (1, 8), (2, 2), (3, 2)]:
        # With a large diagonal at the origin there is mostly a controller, and with a small one mostly none.
        for diagonal in (15 * size * degree, 5):
            rows = "; ".join(", ".join(dense(source, 2, degree, constant=diagonal * (i == j)) for j in range(size))
                             for i in range(size))
            yield Task(f"stabilize, {size}x{size}, degree {degree}", 2,
                       f'print stabilize([{rows}]/{dense(source, 2, degree, constant=7)}, "polydisc").verdict')
    for size in (3, 6, 10):
        A = "; ".join(", ".join(f"{source.randint(-2, 2) - size * (i == j)} + "
                                f"{source.randint(-2, 2) - 2 * size * (i == j == 0)}*y" for j in range(size))
                      for i in range(size))
        yield Task(f"delay_margin, {size} states", 2, f"print delay_margin(charpoly([{A}], x), x, y).independent")
    for degree, name in itertools.product((5, 20, 40), ("hurwitz", "schur")):
        plant = f"(x + 1)^{degree}" if name == "hurwitz" else f"(2*x + 1)^{degree}"
        yield Task(f"{name}_conditions, degree {degree}", 2,
                   f"print length({name}_conditions({plant} + y*{dense(source, 1, degree - 1)}, x))")


def timed(program: list[str], script: str, limit: int) -> tuple[str, str]:
    done = run(["prlimit", f"--cpu={limit}", *program], script, 20 * limit)
    output = done.output or ""
    if re.search(r'"error"|\*\*\*|\? ', output):
        return "error", output
    return f"{done.processor_seconds:.2f}" if "ended" in output else f"> {limit}", output


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="run only the tasks whose names match")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--limit", type=int, default=5, help="seconds of processor time for each run")
    parser.add_argument("--alone", action="store_true", help="leave out the peers")
    options = parser.parse_args()
    print("| Task | Answer | polymat | PARI/GP | Singular |\n|---|---|---|---|---|")
    for task in tasks(random.Random(options.seed)):
        if not re.search(options.pattern, task.name):
            continue
        names = ", ".join(NAMES[:task.variables])
        seconds, output = timed(POLYMAT, f'ring QQ[{names}]\n{task.polymat}\n"ended"\n', options.limit)
        peers = [timed(program, script, options.limit)[0] if call and not options.alone else ""
                 for program, call, script in [
                     (PARI, task.pari, f'{task.pari}\nprint("ended")\nquit\n'),
                     (SINGULAR, task.singular, f'ring R = 0, ({names}), dp; {task.singular} "ended"; quit;\n')]]
        answer = "".join(re.findall(r'"value": ?"?(true|false|yes|no|unknown|\d+)', output))
        print("|", " | ".join([task.name, answer, seconds, *peers]), "|", flush=True)


if __name__ == "__main__":
    main()
