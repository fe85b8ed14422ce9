"""What a call can raise, and what it can warn of."""
from __future__ import annotations

from typing import Any


class PolymatError(Exception):
    """`message` says what is wrong, and `help`, which may be empty, what to do."""

    def __init__(self, message: str, help: str = "") -> None:
        super().__init__(message, help)
        self.message = message
        self.help = help

    def __str__(self) -> str:
        return f"{self.message}\n  help: {self.help}" if self.help else self.message


class InputError(PolymatError, ValueError):
    """An argument or a keyword that polymat cannot take, such as sin(x)."""


def refusal(value: Any, why: str, help: str = "") -> InputError:
    shown = repr(value)
    return InputError(f"{shown if len(shown) < 80 else shown[:77] + '...'} {why}", help)


class MathError(PolymatError, ValueError):
    """The request has no meaning, as with shapes that do not fit."""


class LimitError(PolymatError):
    """The answer is past a limit on size, memory or time."""


class Timeout(LimitError, TimeoutError):
    """The call took longer than its `timeout`."""


class ProcessError(PolymatError):
    """The program could not be started, or it died. The next call starts it again."""


class Remark(UserWarning):
    """Something that one must know to use the value."""


class Assumption(Remark):
    """The value holds where none of the polynomials in `nonzero` vanishes."""

    def __init__(self, nonzero: list[Any]) -> None:
        super().__init__(nonzero)
        self.nonzero = nonzero

    def __str__(self) -> str:
        return "assuming " + ", ".join(f"{p} != 0" for p in self.nonzero)
