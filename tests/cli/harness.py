"""Runs the built program as a user would."""
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = str(Path(os.environ.get("POLYMAT", ROOT / "build" / "polymat")).resolve())
STUCK_IN_FLINT = "factor(x^30030 - x^9 - 1)"
# With POLYMAT_UPDATE=1, expected output is rewritten rather than compared.
UPDATE = os.environ.get("POLYMAT_UPDATE") == "1"


def polymat(*arguments: str, stdin: str = "", folder: Path = ROOT) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([PROGRAM, *arguments], input=stdin, cwd=folder, capture_output=True, encoding="utf-8",
                          timeout=300, check=False)
