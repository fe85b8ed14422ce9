#!/usr/bin/env python3
"""Runs certificates that are too many or too slow for the tests, or that need Lean.

    bench/certificates.py lean                  each kind that Lean takes, and spoiled copies; LEAN names the program
    bench/certificates.py singular --seeds 20   unplanted input over each kind of field
    bench/certificates.py singular FILE ...     the last value of each script, if that has a verdict
"""
import argparse
import random
import re
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "cli"))
from certificate_cases import (COMMANDS, NO, RINGS, TWISTS, VERIFIED, YES, Case, certify, output_of,  # noqa: E402
                               random_cases, spoiled)


def outcome(script: str, system: str, seconds: float) -> str:
    try:
        return "verified" if output_of(script, system, seconds) == VERIFIED else "failed"
    except subprocess.TimeoutExpired:
        return "timed out"


def case_in(path: Path) -> Case:
    ring, question = re.findall(r"ring (.*?)\n(.*)", path.read_text("utf-8"), re.S)[0]
    return Case("", question, ring)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("system", choices=COMMANDS)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--seeds", type=int, default=0, help="rounds of unplanted input")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each script")
    options = parser.parse_args()
    cases = [case_in(path) for path in options.files] + [
        case for seed in range(options.seeds) for ring in RINGS for case in random_cases(random.Random(seed), *ring)]
    counts: Counter[str] = Counter()
    for case in cases or YES + NO + TWISTS:
        certified = certify(case, [options.system])
        if not certified.scripts:
            counts["unknown" if certified.result["verdict"] == "unknown" else "refused"] += 1
            continue
        start = time.monotonic()
        found = outcome(certified.scripts[options.system], options.system, options.limit)
        counts[found] += 1
        if found != "verified":
            print(f"{found} after {time.monotonic() - start:.1f} s: {case}", flush=True)
        for what, script in [] if cases else spoiled(certified, options.system):
            is_accepted = outcome(script, options.system, options.limit) == "verified"
            counts["spoiled and accepted" if is_accepted else "spoiled and rejected"] += 1
            if is_accepted:
                print(f"accepted with {what} spoiled: {case}", flush=True)
    print(dict(counts))
    return int(counts["failed"] + counts["spoiled and accepted"] > 0)


if __name__ == "__main__":
    sys.exit(main())
