"""CPU seconds of the functions on models and controllers, from small input to large: python3 bench/models.py [NAME]"""
import os
import subprocess
import sys
from pathlib import Path

PROGRAM = os.environ.get("POLYMAT", str(Path(__file__).resolve().parents[1] / "build" / "polymat"))
LIMIT = 60
MODEL = "A = random_matrix(n, n, 0); B = random_matrix(n, m, 0); C = random_matrix(m, n, 0)"
PLANT = MODEL + "; P = C*inverse(s*identity(n) - A)*B"
#: The ring, the input, the call, and the values of n.
ROWS = {
    "stabilize, 1 input": ("QQ[s]", "m = 1; " + PLANT, "stabilize(P)", (5, 10, 20, 40)),
    "stabilize, 3 inputs": ("QQ[s]", "m = 3; " + PLANT, "stabilize(P)", (5, 10, 20, 40)),
    "place, 3 inputs": ("QQ[s]", "m = 3; " + MODEL, "place(A, B, (s + 1)^n)", (10, 20, 40, 80)),
    "place, a delay": ("QQ[d]", "A = random_matrix(n, n, 1); B = random_matrix(n, 2, 1)\nring QQ[d, s]\n"
                       "A = convert(A); B = convert(B)", "place(A, B, (s + 1)^n)", (2, 4, 6, 8)),
    "realization": ("QQ[s]", "m = 2; " + MODEL, "realization(diag(A, A), [B; B], [C, C], 0)", (10, 20, 40, 80)),
    "transmission_zeros": ("QQ[s]", "m = 2; " + MODEL, "transmission_zeros(A, B, C, 0)", (10, 20, 40, 80)),
    "roesser, scalar": ("QQ[x, y]", "P = random_polynomial(n)/(1 + x*random_polynomial(n - 1) + y^n)", "roesser(P)",
                        (2, 4, 8, 16)),
    "roesser, 2x2": ("QQ[x, y]", "P = random_matrix(2, 2, n)/(1 + x*random_polynomial(n - 1) + y^n)", "roesser(P)",
                     (1, 2, 4, 8)),
    "flat_outputs": ("QQ[s, d]", "R = [s*identity(n) - d*random_matrix(n, n, 0), random_matrix(n, 1, 0)]",
                     "flat_outputs(R, d)", (2, 4, 8, 16)),
    "partial_fractions": ("QQ[s]", "f = random_polynomial(n)/product({(s^2 + s + k)^2 for k in 1..n/4})",
                          "partial_fractions(f, s)", (20, 40, 160, 640)),
    "subs": ("QQ[s]", "A = random_matrix(n, n, 0); p = random_polynomial(n)", "subs(p, s = A)", (10, 20, 40, 80)),
    "pole_zero_plot": ("QQ[s]", "f = random_polynomial(n)/random_polynomial(n)", "pole_zero_plot(f)",
                       (10, 40, 160, 640)),
}


def seconds(script: str) -> float | None:
    before = os.times()
    done = subprocess.run([PROGRAM, "--timeout", str(LIMIT), "-e", script], capture_output=True, text=True, check=False)
    after = os.times()
    if done.returncode != 0:
        print(done.stderr.partition("\n")[0], file=sys.stderr)
        return None
    return after.children_user + after.children_system - before.children_user - before.children_system


def main() -> None:
    for name, (ring, setup, call, sizes) in ROWS.items():
        if not name.startswith("".join(sys.argv[1:])):
            continue
        cells = []
        for n in sizes:
            start = f"ring {ring}\nn = {n}\n{setup}\n"
            whole = seconds(f"{start}r = {call}")
            cells.append(f"{n}: " + ("-" if whole is None else f"{max(whole - (seconds(start) or 0), 0):.2f}"))
        print("|", " | ".join([name, *cells]), "|", flush=True)


if __name__ == "__main__":
    main()
