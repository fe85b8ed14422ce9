"""From the program's scalars to SymPy's expressions."""
from __future__ import annotations

from functools import cmp_to_key
from typing import Any

import sympy

from .digits import rational_of
from .ring import Ring


def _unclaimed(name: str) -> sympy.Expr:
    """A name that is not the caller's is a square root, or a variable that `read` has found."""
    if name.startswith("sqrt("):
        return sympy.sqrt(rational_of(name[len("sqrt("):-1]))
    return sympy.I if name == "I" else sympy.Symbol(name)


class Expressions:
    def __init__(self, ring: Ring, names: list[str]) -> None:
        """The names are those of the program's ring, where the caller's symbols come first."""
        own = ring.atoms()
        self._atoms = own + [_unclaimed(name) for name in names[len(own):]]
        self._has_only_symbols = all(atom.is_Symbol for atom in self._atoms)
        self._needs_expanding = bool(ring.others)
        self._monomials: dict[tuple[int, ...], tuple[sympy.Expr, tuple[sympy.Expr, ...]]] = {}

    def scalar(self, data: Any) -> Any:
        if isinstance(data, str):
            number = rational_of(data)
            return number.p if number.is_Integer else number
        above = self._sum(data["terms"])
        return self._quotient(above, data) if "over" in data else above

    def _quotient(self, above: sympy.Expr, data: Any) -> sympy.Expr:
        below = self._sum(data["over"])
        if len(data["over"]) > 1:
            return above / below
        return sympy.Add(*(term / below for term in sympy.Add.make_args(above)))

    def _sum(self, terms: list[list[Any]]) -> sympy.Expr:
        parts = [self._term(term) for term in terms]
        if not self._has_only_symbols:
            return sympy.Add(*(map(sympy.expand, parts) if self._needs_expanding else parts))
        # No two terms combine, so they only need SymPy's order. Its own sum would deduce all facts about each number.
        numbers = [part for part in parts if part.is_Rational]
        others = sorted((part for part in parts if not part.is_Rational), key=cmp_to_key(sympy.Basic.compare))
        return sympy.Add(*numbers, *others, evaluate=False)

    def _term(self, term: list[Any]) -> sympy.Expr:
        """The factors of a monomial are put in SymPy's order only once."""
        key = tuple(term[1:])
        if key not in self._monomials:
            powers = (self._atoms[place]**exponent for place, exponent in zip(key[::2], key[1::2]))
            self._monomials[key] = sympy.Mul(*powers).as_coeff_mul()
        scale, factors = self._monomials[key]
        coefficient = rational_of(term[0]) if scale is sympy.S.One else rational_of(term[0]) * scale
        return sympy.Mul(*(factors if coefficient is sympy.S.One else (coefficient, *factors)), evaluate=False)
