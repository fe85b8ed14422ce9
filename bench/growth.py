"""Costs of a whole process, and how time grows with the size of the input."""
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from answers import is_right
from measure import POLYMAT, SINGULAR, run, run_polymat
from problems import Problem

ROOT = Path(__file__).resolve().parents[1]


def median_milliseconds(command: list[str], runs: int) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, check=True)
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def print_start_up() -> None:
    print("\n| Whole process | ms |\n|---|---|")
    example = str(ROOT / "examples" / "factor.pmat")
    for title, command, runs in [("polymat on examples/factor.pmat", [POLYMAT[0], example], 51),
                                 ("Singular, doing nothing", [*SINGULAR, "-c", "quit;"], 51),
                                 ("Macaulay2, doing nothing", ["M2", "--script", "/dev/null"], 5)]:
        print(f"| {title} | {median_milliseconds(command, runs):.1f} |")


def random_polynomial(source: random.Random, variables: list[str], degree: int, terms: int) -> str:
    monomials = (source.choices(variables, k=source.randint(0, degree)) for _ in range(terms))
    powers = ([f"{z}^{monomial.count(z)}" for z in sorted(set(monomial))] for monomial in monomials)
    return " + ".join("*".join([str(source.randint(1, 9)), *factors]) for factors in powers)


def print_reading() -> None:
    print("\n| Reading a 20x20 matrix | MB of text | Seconds | Peak MB |\n|---|---|---|---|")
    source = random.Random(1)
    for terms in [140, 1400]:
        rows = ([random_polynomial(source, ["z1", "z2", "z3", "z4"], 12, terms) for _ in range(20)] for _ in range(20))
        text = "[" + ";\n".join(map(", ".join, rows)) + "]"
        with tempfile.NamedTemporaryFile("w", encoding="ascii") as file:
            print(text, file=file, flush=True)
            for title, value in [("In a script", text), ("By `read`", f'read("{file.name}")')]:
                script = f"ring QQ[z1, z2, z3, z4]\nF = {value}\nassert rows(F) == 20"
                process = min((run(POLYMAT, script, 120) for _ in range(3)), key=lambda done: done.seconds)
                if process.output != "":
                    raise RuntimeError(f"the matrix was not read: {process.output}")
                print(f"| {title} | {len(text) / 1e6:.1f} | {process.seconds:.2f} | {process.megabytes:.0f} |")


def planted(rows: int, variable_count: int, degree: int, seed: int) -> Problem:
    """U * diag(h, h, 1, ..., 1) * A, where U is one row operation for each row, and A has 5 columns to 4 rows."""
    source = random.Random(seed)
    z = [f"z{i}" for i in range(1, variable_count + 1)]
    h = "z1 - z2^2 - 1"
    entries = [[random_polynomial(source, z, degree, 3) for _ in range(rows + rows // 4)] for _ in range(rows)]
    script = Problem("growth", "", 0, z, entries, f"F[1..2, :] = ({h}) * F[1..2, :]", {}).script()
    for _ in range(rows):
        i, j = source.sample(range(1, rows + 1), 2)
        script += f"F[{i}, :] = F[{i}, :] + ({random_polynomial(source, z, 1, 2)}) * F[{j}, :]\n"
    matrix = run_polymat(script + "F", 60)[1]["entries"]
    return Problem("growth", "", 0, z, matrix, f"factor F wrt {h}", {"verdict": "yes"})


def median_seconds(sizes: tuple[int, int, int], limit: float) -> float:
    times = []
    for problem in (planted(*sizes, seed) for seed in range(3)):
        timing, value = run_polymat(problem.script(), limit)
        if timing.finished and not is_right(problem, value):
            raise RuntimeError(f"a wrong factorization at the sizes {sizes}")
        times.append(timing.seconds)
    return statistics.median(times)


def plot_factoring(limit: float) -> None:
    series = {"rows": {n: (n, 3, 2) for n in [4, 8, 16, 24, 32, 40]},
              "variables": {n: (8, n, 2) for n in [2, 4, 6, 8, 12, 16]},
              "degree": {n: (8, 3, n) for n in [1, 2, 4, 8, 12, 16]}}
    plot = f"""set terminal svg size 900, 300 background "white"; set output "{ROOT / 'build' / 'growth.svg'}"
        set multiplot layout 1, 3 title "factor F wrt h, planted. Base: 8x10, 3 variables, degree 2"
        set logscale y; set yrange [0.1:10000]; set xrange [0:*]; set ylabel "ms"; set grid; unset key\n"""
    print("\n| Planted factorization | ms |\n|---|---|")
    for label, points in series.items():
        times = {n: 1000 * median_seconds(sizes, limit) for n, sizes in points.items()}
        print(f"| By {label} | " + ", ".join(f"{n}: {ms:.1f}" for n, ms in times.items()) + " |")
        plot += f'set xlabel "{label}"; plot "-" with linespoints pointtype 7\n'
        plot += "".join(f"{n} {ms}\n" for n, ms in times.items()) + "e\n"
    subprocess.run(["gnuplot"], input=plot, text=True, check=True)
    print("\nThe plot is in build/growth.svg.")
