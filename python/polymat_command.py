"""The wheel's command. It stands outside the package, which would import SymPy first."""
import os
import signal
import sys


def main() -> None:
    for ignored_by_python in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(ignored_by_python, signal.SIG_DFL)
    os.execv(os.path.join(os.path.dirname(__file__), "polymat/native/bin/polymat"), ["polymat", *sys.argv[1:]])
