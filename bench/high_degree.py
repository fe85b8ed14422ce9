"""Seeded dense matrices in one variable modulo 2^31 - 1, in processor time: growth with the degree, and PML's kernels.

PML takes part if PML_LIBRARY names the shared library of its flint-extras.
"""
import argparse
import ctypes
import math
import os
import random
import statistics
import time
from typing import NamedTuple

from measure import processor_seconds

PRIME = 2**31 - 1
#: Rows, columns and degree.
SHAPES = [(8, 4, 10000), (8, 4, 1250), (16, 8, 1000), (32, 16, 256), (64, 32, 64), (128, 64, 16), (256, 128, 4)]
#: The coefficients of each entry, from the constant one up.
Entries = list[list[list[int]]]


class Job(NamedTuple):
    """The statement works on a random F of that size, or on what the setup makes of it."""
    title: str
    rows: int
    cols: int
    statement: str
    value: int
    setup: str = ""


JOBS = [Job("`syz`", 8, 4, "rows(syz(F))", 4),
        Job("`det`", 8, 8, "degree(det(F)^0)", 0),
        Job("`lift` of the identity", 8, 4, "rows(lift(F, identity(4)))", 4),
        Job("`complete`", 4, 8, "rows((complete F).U)", 8),
        Job("`hermite`", 8, 4, "rows(hermite(F).H)", 8),
        Job("`hermite`", 4, 4, "rows(hermite(F).H)", 4),
        Job("`popov`", 8, 4, "rows(popov(F).P)", 8),
        Job("`popov`, shifts 0, d, 2d, 3d", 4, 4, "rows(popov(F, s).P)", 4, "s = {j*degree(F[1, 1]) for j in 0..3}"),
        Job("`rank` of F·Fᵀ", 8, 4, "rank(G)", 4, "G = F*transpose(F)")]


def drawn(rows: int, cols: int, degree: int, seed: int) -> Entries:
    source = random.Random(f"{seed} {rows} {cols} {degree}")
    return [[[source.randrange(PRIME) for _ in range(degree + 1)] for _ in range(cols)] for _ in range(rows)]


class Pml:
    """Calls its public functions, and FLINT's, which it brings along."""

    def __init__(self, path: str) -> None:
        self.library = ctypes.CDLL(path)
        self.library.nmod_poly_mat_entry.restype = ctypes.c_void_p

    def matrix(self, rows: int, cols: int, entries: Entries) -> "ctypes.Array[ctypes.c_long]":
        word, room_for_the_struct = ctypes.c_long, 16
        matrix = (word * room_for_the_struct)()
        self.library.nmod_poly_mat_init(matrix, word(rows), word(cols), word(PRIME))
        for i, row in enumerate(entries):
            for j, coefficients in enumerate(row):
                entry = ctypes.c_void_p(self.library.nmod_poly_mat_entry(matrix, word(i), word(j)))
                for power, c in enumerate(coefficients):
                    self.library.nmod_poly_set_coeff_ui(entry, word(power), word(c))
        return matrix

    def seconds(self, entries: Entries) -> float:
        """Of its usual kernel, in weak Popov form."""
        ordered_weak_popov, by_rows = 3, 3
        rows, cols = len(entries), len(entries[0])
        F, K = self.matrix(rows, cols, entries), self.matrix(rows, rows, [])
        pivots, shifts = (ctypes.c_long * rows)(), (ctypes.c_long * rows)(*[len(entries[0][0]) - 1] * rows)
        start = time.process_time()
        nullity = self.library.nmod_poly_mat_kernel(K, pivots, shifts, F, ordered_weak_popov, by_rows)
        seconds = time.process_time() - start
        for matrix in (F, K):
            self.library.nmod_poly_mat_clear(matrix)
        if nullity != rows - cols:
            raise RuntimeError(f"PML found {nullity} rows")
        return seconds


def setup_for(entries: Entries) -> str:
    rows = "; ".join(", ".join(" + ".join(f"{c}*x^{e}" for e, c in enumerate(p)) for p in row) for row in entries)
    return f"ring GF({PRIME})[x]\nF = [{rows}]"


def print_growth(seed: int) -> None:
    low, high = 500, 4000
    print(f"\n| Work | Size | Degree {low}, ms | Degree {high:,}, ms | Ratio |\n" + "|---" * 5 + "|")
    for job in JOBS:
        times = [processor_seconds(f"{setup_for(drawn(job.rows, job.cols, degree, seed))}\n{job.setup}", job.statement,
                                   job.value, repeats) for degree, repeats in [(low, 32), (high, 10)]]
        print(f"| {job.title} | {job.rows}x{job.cols} | {1000 * times[0]:,.0f} | {1000 * times[1]:,.0f} | "
              f"{times[1] / times[0]:.1f} |", flush=True)


def print_comparison(pml: Pml, seed: int) -> None:
    seconds_to_fill = 3
    print("\n| Size | Degree | polymat, ms | PML, ms | Times faster |\n" + "|---" * 5 + "|")
    ratios = []
    for rows, cols, degree in SHAPES:
        entries = drawn(rows, cols, degree, seed)
        theirs = min(pml.seconds(entries) for _ in range(3))
        repeats = max(5, math.ceil(seconds_to_fill / theirs))
        ours = processor_seconds(setup_for(entries), "rows(syz(F))", rows - cols, repeats)
        ratios.append(theirs / ours)
        print(f"| {rows}x{cols} | {degree:,} | {1000 * ours:,.0f} | {1000 * theirs:,.0f} | {ratios[-1]:.1f} |",
              flush=True)
    print(f"\nThe geometric mean is {statistics.geometric_mean(ratios):.1f}, and the worst {min(ratios):.1f}.")


def print_tables(seed: int) -> None:
    print_growth(seed)
    if "PML_LIBRARY" in os.environ:
        print_comparison(Pml(os.environ["PML_LIBRARY"]), seed)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    print_tables(**vars(parser.parse_args()))
