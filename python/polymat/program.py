"""Finds the program."""
import os
import shutil
from pathlib import Path

from .errors import ProcessError

OWN = Path(__file__).parent / "native" / "bin" / "polymat"


def path() -> str:
    """The one that the environment variable POLYMAT names, or else the one in this package, or one on the PATH."""
    found = os.environ.get("POLYMAT") or (str(OWN) if OWN.exists() else shutil.which("polymat"))
    if found is None:
        raise ProcessError("the program polymat was not found", "install the wheel, or set POLYMAT to its path")
    return found
