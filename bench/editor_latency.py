#!/usr/bin/env python3
"""Times the language server on a 1,000-line script, while that script is being evaluated.

usage: bench/editor_latency.py [PROGRAM]

Each request follows an edit at once, so its time includes parsing and checking the whole script again.
"""
import statistics
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "tests" / "cli"))

from lsp_client import Client, position, span  # noqa: E402

URI = "file:///latency.pmat"
ROUNDS = 20
METHODS = ["hover", "completion", "signatureHelp", "definition", "references", "rename", "documentSymbol",
           "semanticTokens/full", "foldingRange", "formatting", "inlayHint"]
BLOCK = """# Case {i}
F{i} = [z1^2 - z1*z2, z2*z3 + z3^2 + z2 + z3, -z2*z3 - z2;
  z1*z2 - z2^2, -z1*z3 + z2*z3, z1^3 - z1^2*z2 + z1*z2 - z2^2;
  0, z2 + z3, -z2]
r{i} = factor F{i} wrt z1 - z2
assert r{i}.G * r{i}.F1 == F{i}
function f{i}(A)
  return minors(A * F{i}, 2)
end
print f{i}(identity(3))
"""


def main() -> None:
    script = "ring QQ[z1, z2, z3]\n" + "".join(BLOCK.format(i=i) for i in range(100)) + "while true do end\n"
    client = Client(sys.argv[1] if len(sys.argv) > 1 else str(ROOT / "build" / "polymat"))
    client.initialize()
    client.open(URI, script)
    print(f"{'request':22}{'after an edit':>20}{'while evaluating':>22}   (median / worst, ms)")
    for method in METHODS:
        times: dict[bool, list[float]] = {True: [], False: []}
        for is_after_edit in (True, False) * ROUNDS:
            time.sleep(0 if is_after_edit else 0.15)
            start = time.perf_counter()
            if is_after_edit:
                client.change(URI, " ", span(1, 1, 1))
            response = client.request(f"textDocument/{method}", {
                "textDocument": {"uri": URI}, "position": position(998, 21), "newName": "Plant",
                "range": {"start": position(0, 0), "end": position(2000, 0)}})
            times[is_after_edit].append(1000 * (time.perf_counter() - start))
            assert "result" in response, response
        cells = (f"{statistics.median(each):.1f} / {max(each):.1f}" for each in times.values())
        print(f"{method:22}" + "".join(f"{cell:>21}" for cell in cells), flush=True)
    client.close()


if __name__ == "__main__":
    main()
