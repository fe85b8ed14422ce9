"""Kernels of seeded dense matrices modulo 2^31 - 1, beside PML, in processor time.

PML_LIBRARY names the shared library of PML's flint-extras.
"""
import argparse
import ctypes
import math
import os
import random
import statistics
import time
from typing import Callable

from measure import POLYMAT, run

PRIME = 2**31 - 1
#: Rows, columns and degree.
SHAPES = [(8, 4, 10000), (8, 4, 1250), (16, 8, 1000), (32, 16, 256), (64, 32, 64), (128, 64, 16), (256, 128, 4)]
#: The coefficients of each entry, from the constant one up.
Entries = list[list[list[int]]]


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

    def seconds_by(self, kernel: Callable[..., int], entries: Entries) -> float:
        rows, cols = len(entries), len(entries[0])
        F, K = self.matrix(rows, cols, entries), self.matrix(rows, rows, [])
        pivots, shifts = (ctypes.c_long * rows)(), (ctypes.c_long * rows)(*[len(entries[0][0]) - 1] * rows)
        start = time.process_time()
        nullity = kernel(K, pivots, shifts, F)
        seconds = time.process_time() - start
        for matrix in (F, K):
            self.library.nmod_poly_mat_clear(matrix)
        if nullity != rows - cols:
            raise RuntimeError(f"PML found {nullity} rows")
        return seconds

    def seconds(self, entries: Entries) -> float:
        """Of the faster of its two algorithms."""
        kernels = [self.library.nmod_poly_mat_kernel_zls_approx, self.library.nmod_poly_mat_kernel_via_approx]
        return min(self.seconds_by(kernel, entries) for kernel in kernels)


def our_seconds(entries: Entries, repeats: int) -> float:
    """The time of a script that repeats the work, less that of one that only reads the matrix."""
    rows = "; ".join(", ".join(" + ".join(f"{c}*x^{e}" for e, c in enumerate(p)) for p in row) for row in entries)

    def seconds(count: int) -> float:
        process = run(POLYMAT, f"ring GF({PRIME})[x]\nF = [{rows}]\n" + "rows(syz(F))\n" * count, 300)
        if (process.output or "").count(f'"value": "{len(entries) - len(entries[0])}"') != count:
            raise RuntimeError(f"polymat failed: {process.output}")
        return process.processor_seconds

    return (seconds(repeats) - seconds(0)) / repeats


def print_comparison(seed: int = 1) -> None:
    if "PML_LIBRARY" not in os.environ:
        return
    pml, seconds_to_fill = Pml(os.environ["PML_LIBRARY"]), 4
    print("\n| Size | Degree | polymat, ms | PML, ms | Times faster |\n" + "|---" * 5 + "|")
    ratios = []
    for rows, cols, degree in SHAPES:
        entries = drawn(rows, cols, degree, seed)
        theirs = pml.seconds(entries)
        ours = our_seconds(entries, max(5, math.ceil(seconds_to_fill / theirs)))
        ratios.append(theirs / ours)
        print(f"| {rows}x{cols} | {degree:,} | {1000 * ours:,.0f} | {1000 * theirs:,.0f} | {ratios[-1]:.1f} |",
              flush=True)
    print(f"\nThe geometric mean is {statistics.geometric_mean(ratios):.1f}, and the worst {min(ratios):.1f}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    print_comparison(**vars(parser.parse_args()))
