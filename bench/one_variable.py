"""Seeded random matrices in one variable, beside PARI/GP, Singular, Macaulay2 and Sage.

Sage takes part if SAGE_PYTHON names a Python that has it.
"""
import os
import random
import re
import statistics
from dataclasses import dataclass

from measure import MACAULAY2, PARI, SINGULAR, Timing, run, run_polymat
from problems import Problem

PRIME = 2**31 - 1
Rows = list[list[str]]

# For each of our commands, the same work in each peer that has it.
WORK = {
    "equiv F smith": {"PARI/GP": "matsnf(F, 3)", "Sage": "F.smith_form()"},
    "invariant_factors(F)": {"PARI/GP": "matsnf(F, 2)", "Sage": "F.elementary_divisors()"},
    "det(F)": {"PARI/GP": "matdet(F)", "Singular": "poly d = det(F);", "Sage": "F.determinant()"},
    "inverse(F)": {"PARI/GP": "F^-1", "Sage": "F.inverse()"},
    "hermite(F)": {"Sage": "F.hermite_form(transformation=True)"},
    "popov(F)": {"Sage": "F.popov_form(transformation=True)"},
    "syz F": {"Singular": "module H = syz(transpose(F));", "Macaulay2": "syz transpose F",
              "Sage": "F.minimal_kernel_basis()"},
    "complete F": {"Macaulay2": "completeMatrix F", "Sage": "F.basis_completion()"},
}


@dataclass
class Peer:
    """Its script prints "took" and the seconds of the work."""
    program: list[str]
    script: str
    seconds_to_start: float = 2


def dense(rows: int, cols: int, degree: int, p: int = 0) -> tuple[str, int, Rows]:
    source = random.Random(f"{rows} {cols} {degree}")

    def entry() -> str:
        return " + ".join(f"({source.randrange(p) if p else source.randint(-9, 9)})*x^{e}" for e in range(degree + 1))

    name = f"{rows}x{cols}, degree {degree}, {'GF(p)' if p else 'QQ'}"
    return name, p, [[entry() for _ in range(cols)] for _ in range(rows)]


def pencil(n: int, copies: int = 1) -> tuple[str, int, Rows]:
    """x*I - A, where A is similar to some copies of a random matrix."""
    source, size = random.Random(n), n // copies
    block = [[source.randint(-5, 5) for _ in range(size)] for _ in range(size)]
    A = [[block[i % size][j % size] * (i // size == j // size) for j in range(n)] for i in range(n)]
    for _ in range(2 * n if copies > 1 else 0):
        i, j = source.sample(range(n), 2)
        A[i] = [a + b for a, b in zip(A[i], A[j])]
        for row in A:
            row[j] -= row[i]
    name = f"{n}x{n} pencil" + f", {copies} equal blocks" * (copies > 1)
    return name, 0, [[f"{int(i == j)}*x - ({A[i][j]})" for j in range(n)] for i in range(n)]


def problem_of(command: str, matrix: tuple[str, int, Rows]) -> Problem:
    return Problem("one_variable", matrix[0], matrix[1], ["x"], matrix[2], command, {})


def cases() -> list[Problem]:
    matrices = {
        "equiv F smith": [pencil(8), pencil(12), pencil(36), pencil(18, 3), dense(6, 6, 2), dense(10, 10, 2),
                          dense(20, 20, 4, PRIME), dense(40, 40, 8, PRIME)],
        "invariant_factors(F)": [pencil(20)], "det(F)": [dense(30, 30, 4), dense(60, 60, 8, PRIME)],
        "inverse(F)": [dense(16, 16, 3)], "hermite(F)": [dense(14, 14, 2)], "popov(F)": [dense(20, 16, 3)],
        "syz F": [dense(20, 14, 3), dense(60, 40, 5, PRIME)], "complete F": [dense(12, 16, 2), dense(30, 40, 4, PRIME)]}
    return [problem_of(command, matrix) for command, some in matrices.items() for matrix in some]


def peer_for(name: str, problem: Problem) -> Peer | None:
    work, p, F = WORK[problem.command][name], problem.characteristic, problem.matrix
    rows = [",".join(row) for row in F]
    if name == "PARI/GP":
        return Peer(PARI,
                    f"F = [{';'.join(rows)}] * {f'Mod(1, {p})' if p else 1};\n"
                    f't = getwalltime(); {work}; print("took ", max(getwalltime() - t, 1), "e-3");\n')
    if name == "Singular":
        return Peer(SINGULAR, f"""system("--ticks-per-sec", 1000000); ring R = {p}, x, dp;
            matrix F[{len(F)}][{len(F[0])}] = {','.join(rows)}; int t = rtimer; {work}
            "took", string(rtimer - t) + "e-6"; quit;""")
    if name == "Macaulay2":
        return Peer(MACAULAY2, f"""needsPackage "QuillenSuslin"; R = {f'ZZ/{p}' if p else 'QQ'}[x];
            F = matrix(R, {{{{{'},{'.join(rows)}}}}}); print("took " | toString first elapsedTiming ({work}))""", 4)
    if "SAGE_PYTHON" not in os.environ:
        return None
    return Peer([os.environ["SAGE_PYTHON"]],
                f"import time\nfrom sage.all import *\nR = {f'GF({p})' if p else 'QQ'}['x']\n"
                f"F = matrix(R, [[R(e) for e in row] for row in {F}])\n"
                f"t = time.monotonic(); {work}; print('took', time.monotonic() - t)\n", 5)


def fastest_peer(problem: Problem, limit: float) -> Timing | None:
    """Its note has the peer's name. Each one gets only as long as the best before it took."""
    best = None
    for name in WORK[problem.command]:
        if not (peer := peer_for(name, problem)):
            continue
        best = best or Timing(limit, note="time-out")
        output = run(peer.program, peer.script, best.seconds + peer.seconds_to_start).output
        took = re.search(r"^took (\S+)$", output or "", re.M)
        if output is not None and not took:
            raise RuntimeError(f"{name} failed on {problem.name}: {output[:300]}")
        if took and float(took[1]) < best.seconds:
            best = Timing(float(took[1]), True, note=name)
    return best


def milliseconds(timing: Timing) -> str:
    return f"{timing.seconds * 1000:,.{1 if timing.seconds < 0.1 else 0}f}" if timing.finished else "Time-out"


def print_comparison(limit: float) -> None:
    print("\n| Work | Matrix | polymat, ms | Fastest peer, ms | Times faster |\n" + "|---" * 5 + "|")
    ratios = []
    for problem in cases():
        ours = run_polymat(problem.script(), limit)[0]
        if peer := fastest_peer(problem, limit):
            ratios.append(peer.seconds / ours.seconds)
            print(f"| `{problem.command}` | {problem.name} | {milliseconds(ours)} | {milliseconds(peer)}"
                  f"{f' ({peer.note})' * peer.finished} | {'' if peer.finished else 'Over '}{ratios[-1]:,.0f} |",
                  flush=True)
    print(f"\nThe geometric mean is {statistics.geometric_mean(ratios):.0f}, and the worst {min(ratios):.1f}.")


def print_growth(limit: float) -> None:
    steps = [2, 4, 8, 16, 32]
    for title, shapes in [("n x n, degree 2; n =", [(k, 2) for k in steps]), ("4x4, degree", [(4, k) for k in steps])]:
        print(f"\n| {title} | " + " | ".join(map(str, steps)) + " |\n" + "|---" * (len(steps) + 1) + "|")
        for command in ("det(F)", "equiv F smith"):
            for p in (PRIME, 0):
                times = [run_polymat(problem_of(command, dense(n, n, d, p)).script(), limit)[0] for n, d in shapes]
                print(f"| `{command}` over {'GF(p)' if p else 'QQ'} | " + " | ".join(map(milliseconds, times)) + " |")
