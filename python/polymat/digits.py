"""Numbers and their decimal digits, with none lost."""
from __future__ import annotations

import itertools
from decimal import Decimal
from fractions import Fraction
from typing import Any

import sympy
from mpmath import libmp

from .errors import refusal

# Python's own conversions refuse more than 4,300 digits. Those of Decimal do not.


def digits_of(numerator: int, denominator: int = 1) -> str:
    if max(abs(numerator), denominator).bit_length() > 2000:
        return f"{Decimal(numerator)}/{Decimal(denominator)}"
    return str(numerator) if denominator == 1 else f"{numerator}/{denominator}"


def rational_of(digits: str) -> sympy.Rational:
    parts = [int(part) if len(part) < 600 else int(Decimal(part)) for part in digits.split("/")]
    return sympy.Integer(*parts) if len(parts) == 1 else sympy.Rational(*parts)


def _all_digits(number: sympy.Float) -> str:
    """SymPy prints too few to tell a float from its neighbours."""
    bits, precision = number._mpf_, number._prec
    if precision == 53 and libmp.from_float(float(number)) == bits:
        return repr(float(number))
    texts = (str(libmp.to_str(bits, count)) for count in itertools.count(libmp.prec_to_dps(precision)))
    return next(text for text in texts if libmp.from_str(text, precision, libmp.round_nearest) == bits)


def binary_value(number: Any) -> tuple[int, int]:
    """Of a finite float, as a fraction in lowest terms."""
    numerator, denominator = libmp.to_rational(number._mpf_) if hasattr(number, "_mpf_") else number.as_integer_ratio()
    return int(numerator), int(denominator)


def shortest_decimal(number: Any) -> Fraction:
    """That which rounds to a float at its own precision."""
    if hasattr(number, "_mpf_") and isinstance(converted := sympy.sympify(number), sympy.Float):
        text = _all_digits(converted)
    else:
        text = repr(float(number)) if isinstance(number, float) else str(number)
    try:
        return Fraction(Decimal(text))
    except (ArithmeticError, ValueError):
        raise refusal(number, "is no finite number") from None
