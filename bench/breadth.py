"""Classical problems off the paper's path: determinants, resolutions, orders, number fields and parameters."""
import json
import re
import statistics
from pathlib import Path
from typing import Any

from measure import MACAULAY2, SINGULAR, Timing, run, run_polymat
from one_variable import milliseconds

SECONDS_TO_START = 1


def peer_scripts(case: dict[str, Any]) -> dict[str, tuple[list[str], str]]:
    """Each prints "took" and the seconds of the work."""
    variables, rows, work = ", ".join(case["vars"]), [", ".join(row) for row in case["matrix"]], case["peers"]
    inside = case["field"].replace("(I)", "(I: I^2 + 1)")[3:-1]
    name, _, minimal = inside.partition(":")
    is_finite = case["field"].startswith("GF")
    field = inside if is_finite else f"(0, {name})" if name else "0"
    scripts = {"Singular": (SINGULAR, f"""system("--ticks-per-sec", 1000000); ring R = {field}, ({variables}), dp;
        {f'minpoly = {minimal};' if minimal else ''}
        matrix F[{len(rows)}][{len(case['matrix'][0])}] = {', '.join(rows)};
        int t = rtimer; {work['singular']} "took", string(rtimer - t) + "e-6"; quit;""")}
    if "macaulay2" in work:
        scripts["Macaulay2"] = (MACAULAY2, f"""R = {f'ZZ/{inside}' if is_finite else 'QQ'}[{variables}];
            F = matrix(R, {{{{{'}, {'.join(rows)}}}}});
            print("took " | toString first elapsedTiming ({work['macaulay2']}))""")
    return scripts


def fastest_peer(case: dict[str, Any], limit: float) -> Timing:
    best = Timing(limit)
    for name, (program, script) in peer_scripts(case).items():
        output = run(program, script, best.seconds + SECONDS_TO_START).output
        took = re.search(r"^took (\S+)$", output or "", re.M)
        if output is not None and (not took or "   ? " in output):
            raise RuntimeError(f"{name} failed on {case['id']}: {output[:300]}")
        if took and float(took[1]) < best.seconds:
            best = Timing(float(took[1]), True, note=name)
    return best


def print_breadth(limit: float) -> None:
    print("\n| Case | Field | polymat, ms | Faster peer, ms | Times faster |\n" + "|---" * 5 + "|")
    ratios = []
    for line in (Path(__file__).parent / "cases" / "breadth.jsonl").read_text(encoding="utf-8").splitlines():
        case = json.loads(line)
        rows = ";\n".join(", ".join(row) for row in case["matrix"])
        script = f"ring {case['field']}[{', '.join(case['vars'])}]\nF = [{rows}]\n{case['command']}\n"
        ours = run_polymat(script, limit)[0]
        peer = fastest_peer(case, limit)
        ratios.append(peer.seconds / ours.seconds)
        ratio = f"{'' if peer.finished else 'Over '}{ratios[-1]:,.{2 if ratios[-1] < 1 else 1}f}" * ours.finished
        print(f"| {case['id']} | {case['field']} | {milliseconds(ours)} | {milliseconds(peer)}"
              f"{f' ({peer.note})' * peer.finished} | {ratio} |", flush=True)
    print(f"\nThe geometric mean is {statistics.geometric_mean(ratios):.1f}.")
