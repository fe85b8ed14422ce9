"""Times spectral factors, matrix filters and response plots, up to 200 taps and 16 channels.

usage: bench/spectral.py [PROGRAM]
"""
import math
import random
import resource
import subprocess
import sys

LIMIT = 60


def daubechies(taps: int) -> str:
    n = taps // 2
    rest = " + ".join(f"{math.comb(n - 1 + k, k)}*y^{k}" for k in range(n))
    return f"y = (2 - z - 1/z)/4; P = 2*(1 - y)^{n}*({rest})"


def drawn(size: int, taps: int, source: random.Random) -> str:
    def entry() -> str:
        return " + ".join(f"({source.randint(-9, 9)})*z^{k}" for k in range(taps))
    return "[" + "; ".join(", ".join(entry() for _ in range(size)) for _ in range(size)) + "]"


def cases() -> dict[str, str]:
    source = random.Random(1)
    factor = "H = spectral_factor(P, 30)"
    scripts = {f"Daubechies, {taps} taps": f"{daubechies(taps)}; {factor}" for taps in (20, 40, 100, 200)}
    for size, taps in [(1, 200), (2, 20), (2, 100), (4, 10), (8, 4), (16, 2)]:
        scripts[f"random {size}x{size}, {taps} taps"] = (
            f"F = {drawn(size, taps, source)}; P = F*paraconjugate(F); {factor}")
    scripts["polyphase of two 8x8 filters, 200 taps"] = (
        f"P = polyphase({{{drawn(8, 200, source)}, {drawn(8, 200, source)}}}, 2); H = from_polyphase(P, 2)")
    scripts["responses of 16 filters, 200 taps"] = f"picture = response_plot(entries({drawn(4, 200, source)}))"
    return scripts


def main() -> None:
    program = sys.argv[1] if len(sys.argv) > 1 else "build/polymat"
    for name, script in cases().items():
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        try:
            subprocess.run([program], input=f"ring QQ[z] laurent\n{script}", text=True, timeout=LIMIT, check=True)
            print(f"{name}: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before:.2f} s", flush=True)
        except subprocess.TimeoutExpired:
            print(f"{name}: over {LIMIT} s", flush=True)


if __name__ == "__main__":
    main()
