"""Ten times the lines, or the steps, should take about ten times as long."""
import resource
from dataclasses import dataclass

from measure import POLYMAT, run

SIZES = (5_000, 50_000)


@dataclass
class Case:
    """The script of a size is `before`, then `part` for each i up to that size, and then `after`.

    In all three, # stands for a number: i in the part, and the size elsewhere.
    """
    title: str
    arguments: list[str]
    part: str
    before: str = ""
    after: str = ""
    errors_in_part: int = 0

    def script(self, size: int) -> str:
        parts = [(self.before, size), *((self.part, i) for i in range(size)), (self.after, size)]
        return "".join(text.replace("#", str(number)) for text, number in parts)


def loop(title: str, start: str, step: str, outcome: str) -> Case:
    """A loop of n steps. The time counts only if the outcome, which uses the whole value, is true."""
    return Case(title, [], "", f"n = #\n{start}\nfor i in 1..n do {step} end\nassert {outcome}\n")


GRID = "F = zeros(n/100, 100); r = 1; c = 0"
NEXT_PLACE = "c = c + 1; if c > 100 then r = r + 1; c = 1 end"
TOTAL = "n*(n + 1)/2"

CASES = [
    loop("`L[i] = …`", "L = 1..n", "L[i] = i*x", f"sum(L) == {TOTAL}*x"),
    loop("Reading `L[i]` and `length(L)`", "L = 1..n; s = 0", "s = s + L[i] + length(L)", f"s == {TOTAL} + n^2"),
    loop("Reading `L[i]` after a new variable", "L = {i*x for i in 1..n}; s = y", "s = s + L[i]",
         f"s == {TOTAL}*x + y"),
    loop("`L = L + {x}`", "L = {}", "L = L + {i*x}", f"sum(L) == {TOTAL}*x"),
    loop("`L = {x} + L`", "L = {}", "L = {i*x} + L", f"sum(L) == {TOTAL}*x"),
    loop("`L = L[2..length(L)]`", "L = 0..n", "if L != {} then L = L[2..length(L)] end", "L == {n}"),
    loop("A function that appends", "append(M, a) = M + {a}; L = {}", "L = append(L, i)", "L == 1..n"),
    loop("A function that changes a list in a list", "L = {1..n}\nfunction put(M, k) R = M[1]; R[k] = x; M[1] = R\n"
         "return M end", "L = put(L, i)", "sum(L[1]) == n*x"),
    loop("`F[i, j] = …`", GRID, NEXT_PLACE + "; F[r, c] = i*x", f"sum(entries(F)) == {TOTAL}*x"),
    loop("`F[i, j] = …` with fractions", GRID, NEXT_PLACE + "; F[r, c] = i/(x + 1)",
         f"sum(entries(F)) == {TOTAL}/(x + 1)"),
    loop("Reading `F[i, j]`, `F[i, :]` and `rows(F)`", "F = matrix({{i, x} for i in 1..n}); s = 0",
         "s = s + F[i, 1] + rows(F) + cols(F[i, :])", f"s == {TOTAL} + n^2 + 2*n"),
    loop("`F = [F; row]`", "F = zeros(0, 3)", "F = [F; i, x, y]", f"sum(entries(F)) == {TOTAL} + n*(x + y)"),
    loop("`F = [F, column]`", "F = zeros(3, 0)", "F = [F, [i; x; y]]", f"sum(entries(F)) == {TOTAL} + n*(x + y)"),
    loop("Joining texts, at either end", 's = ""; t = ""', "s = s + text(i); t = text(n + 1 - i) + t", "s == t"),
    Case("`L[i] = …` and `F = [F; row]` as statements of their own", [], "L[# + 1] = x; F = [F; #, x]\n",
         "L = 1..#; F = zeros(0, 2)\n", "assert sum(L) == rows(F)*x\n"),
    Case("`check`: assignments", ["check"], "name# = [x, #]\n"),
    Case("`check`: branches", ["check"], "if x == # then name# = 1 else name# = 2 end\n"),
    Case("`check`: one chain of `elif`", ["check"], "elif x == # then name# = 1\n", "if true then 0\n", "end\n"),
    Case("`check`: loops", ["check"], "for i in 1..2 do if i == 1 then name# = i end end\n"),
    Case("`check`: functions", ["check"], "function name#(a) if a == 1 then return 1 end; return a end\n"),
    Case("`check`: comprehensions in one function", ["check"], "name# = {i for i in L}\n", "function f(L)\n", "end\n"),
    Case("`check`: rings", ["check"], "ring QQ[x, y]; name# = x\n"),
    Case("`check`: unknown names, each near a known one", ["check"], "value# = vlaue# + 1\n", errors_in_part=1),
    Case("`check`: unknown names, each near none", ["check"], "name#_new = name#_old\n", errors_in_part=1),
    Case("`check`: unknown functions", ["check"], "name# = other#(1)\n", errors_in_part=1),
    Case("`check`: errors on one line", ["check"], "\"é\" * #; ", errors_in_part=1),
    Case("`check`: syntax errors", ["check"], "name# = (1 + ]\n", errors_in_part=1),
    Case("`fmt`: branches", ["fmt"], "if x==# then name#=1 else name#=2 end\n"),
    Case("`fmt`: rows of one matrix", ["fmt"], "x,#,y;\n", "F=[", "]\n"),
]


def processor_seconds_so_far() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def seconds(case: Case, size: int, limit: float) -> float | None:
    """The processor time of a whole process, in the best of 3 runs."""
    times = []
    for _ in range(3):
        start = processor_seconds_so_far()
        process = run([POLYMAT[0], *case.arguments], case.script(size), limit)
        if process.output is None:
            return None
        if process.output.count(": error: ") != case.errors_in_part * size:
            raise RuntimeError(f"{case.title} gave other errors than it should: {process.output[:500]}")
        times.append(processor_seconds_so_far() - start)
    return min(times)


def print_scaling(limit: float) -> None:
    print("\n| Work |" + "".join(f" {size:,}, ms |" for size in SIZES) + " Ratio |\n|---|---|---|---|")
    for case in CASES:
        small, large = (seconds(case, size, limit) for size in SIZES)
        cells = ["Time-out" if time is None else f"{1000 * time:,.0f}" for time in (small, large)]
        ratio = f"{large / small:.1f}" if small and large else ""
        print(f"| {case.title} | {' | '.join(cells)} | {ratio} |", flush=True)
