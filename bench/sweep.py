"""Looks for cliffs: runs every builtin up a ladder of ordinary inputs, as far as a peer stays quick.

A cliff takes polymat over a second, and 10 times as long as the peer. So the peer gets a tenth of the limit.
"""
import argparse
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ladder import FIELDS, KINDS, RUNGS, Field, Input, Rows, Rung, input_of
from measure import MACAULAY2, PARI, POLYMAT, SINGULAR, run
from works import WORKS, Work

LEAST_SECONDS, LEAST_RATIO = 1, 10


@dataclass
class Result:
    place: str
    ours: float
    theirs: float
    is_refused: bool

    def is_cliff(self) -> bool:
        return self.ours > LEAST_SECONDS and self.ours >= LEAST_RATIO * self.theirs


def listed(rows: Rows, between_rows: str) -> str:
    return between_rows.join(", ".join(row) for row in rows)


def our_script(work: Work, field: Field, case: Input) -> str:
    return "\n".join([f"ring {field.polymat}[{', '.join(case.variables)}]", f"F = [{listed(case.F, '; ')}]",
                      f"G = [{listed(case.G, '; ')}]", case.setup, work.ours, ""])


def peer_scripts(work: Work, field: Field, case: Input) -> Iterator[tuple[list[str], str, float]]:
    """Each prints "took" and the seconds of the work. With it come the seconds that it needs to start."""
    variables, matrices = ", ".join(case.variables), [("F", case.F), ("G", case.G)]
    if work.singular:
        given = "".join(f"matrix {name}[{len(A)}][{len(A[0])}] = {listed(A, ', ')};" for name, A in matrices)
        library = 'LIB "elim.lib";' * bool(re.search(r"sat\(|concat|tensor|changeord", work.singular))
        yield SINGULAR, f"""{library} option(redSB); system("--ticks-per-sec", 1000000);
            ring R = {field.singular}, ({variables}), dp; {field.minimal} {given} {case.setup}; matrix T = transpose(F);
            int clock = rtimer; {work.singular}; "took", string(rtimer - clock + 1) + "e-6"; quit;""", 0.15
    if work.pari:
        given = "".join(f"{name} = Mat([{listed(A, '; ')}]) * one;" for name, A in matrices)
        yield PARI, f"""[{variables}]; {field.pari}; {given} {case.setup};
            t = getwalltime(); {work.pari}; print("took ", max(getwalltime() - t, 1), "e-3");\n""", 0.1
    if work.macaulay2 and field.macaulay2:
        yield MACAULAY2, f"""R = {field.macaulay2}[{variables}]; F = matrix(R, {{{{{listed(case.F, '}, {')}}}}});
            print("took " | toString first elapsedTiming ({work.macaulay2}))""", 0.8


def peer_seconds(work: Work, field: Field, case: Input, limit: float) -> float | None:
    """None if no peer answers in time."""
    times = []
    for program, script, start in peer_scripts(work, field, case):
        output = run(program, script, limit + start).output or ""
        if (took := re.search(r"^took (\S+)$", output, re.M)) and not re.search(r"^ +(\? |\*\*\* )", output, re.M):
            times.append(float(took[1]))
    return min((seconds for seconds in times if seconds <= limit), default=None)


def our_seconds(script: str, limit: float) -> tuple[float, bool]:
    """An error may be the right answer, as for a matrix with no inverse. It counts with the whole process."""
    process = run(POLYMAT, script, limit)
    if process.output is None:
        return limit, False
    last = json.loads(next(line for line in reversed(process.output.splitlines()) if line.startswith("{")))
    return last.get("seconds", process.seconds), "error" in last


def climb(work: Work, field: Field, kind: str, limit: float) -> Iterator[Result]:
    ends: list[Rung] = []
    seen = []
    for rung in RUNGS:
        if any(map(rung.is_above, ends)) or (case := input_of(work.shape, field, kind, rung)) in seen:
            continue
        seen.append(case)
        if (theirs := peer_seconds(work, field, case, limit / LEAST_RATIO)) is None:
            ends.append(rung)
            continue
        place = f"{field.name}, {kind} {work.shape} {' '.join(map(str, rung))}"
        ours, is_refused = our_seconds(our_script(work, field, case), limit)
        result = Result(place, ours, theirs, is_refused)
        if result.is_cliff():
            ends.append(rung)
        yield result


def print_sweep(limit: float, pattern: str = "") -> None:
    print("\n| Work | Cases | Refused | Cliffs: size, degree and variables (our seconds, theirs) |")
    print("|---" * 4 + "|")
    by_kind: dict[bool, list[Result]] = {False: [], True: []}
    for work in WORKS:
        results = [result for field in FIELDS for kind in KINDS
                   if re.search(pattern, f"{work.ours} {field.name} {kind} {work.shape}")
                   for result in climb(work, field, kind, limit)]
        cliffs = "; ".join(f"{r.place} ({r.ours:.1f}, {r.theirs:.3f})" for r in results if r.is_cliff())
        if results:
            print(f"| `{work.ours}`{', against a first step' * work.is_partial} | {len(results)} | "
                  f"{sum(r.is_refused for r in results)} | {cliffs} |", flush=True)
        by_kind[work.is_partial] += results
    for is_partial, results in by_kind.items():
        print(f"\nWhere a peer does {'a first step' if is_partial else 'the job'}, "
              f"{sum(map(Result.is_cliff, results))} of {len(results)} cases are cliffs.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=3, help="seconds for each case")
    parser.add_argument("pattern", nargs="?", default="", help='a regular expression for "WORK FIELD KIND SHAPE"')
    print_sweep(**vars(parser.parse_args()))
