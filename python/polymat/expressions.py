"""From the program's scalars to SymPy's expressions."""
from __future__ import annotations

from functools import cmp_to_key
from operator import itemgetter
from typing import Any, NamedTuple, Tuple

import sympy

from .digits import rational_of
from .ring import Ring

#: The place and the exponent of each name in a monomial.
Powers = Tuple[Tuple[int, int], ...]
Term = Tuple[sympy.Rational, Powers]

_SYMPY_ORDER = cmp_to_key(sympy.Basic.compare)


class _Monomial(NamedTuple):
    #: In SymPy's order.
    factors: tuple[sympy.Expr, ...]
    key: tuple[Any, ...]


def _terms_of(data: list[list[Any]]) -> list[Term]:
    return [(rational_of(term[0]), tuple(zip(term[1::2], term[2::2]))) for term in data]


def _quotient(above: Term, below: Term) -> Term:
    exponents = dict(above[1])
    for place, exponent in below[1]:
        exponents[place] = exponents.get(place, 0) - exponent
    return (above[0] if below[0] is sympy.S.One else above[0] / below[0],
            tuple(power for power in sorted(exponents.items()) if power[1]))


def _key_of_number(number: sympy.Rational) -> tuple[str, int, int]:
    return type(number).__name__, number.p, number.q


def _key_of_power(power: sympy.Expr) -> tuple[Any, ...]:
    base, exponent = power.args if power.is_Pow else (power, sympy.S.One)
    return "^" if power.is_Pow else " ", getattr(base, "name", ""), _key_of_number(exponent)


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
        self._monomials: dict[Powers, _Monomial] = {}

    def scalar(self, data: Any) -> Any:
        if isinstance(data, str):
            number = rational_of(data)
            return number.p if number.is_Integer else number
        if not data["terms"]:
            return sympy.S.Zero
        terms = _terms_of(data["terms"])
        if "over" not in data:
            return self._sum(terms)
        below = _terms_of(data["over"])
        if len(below) == 1:
            return self._sum([_quotient(term, below[0]) for term in terms])
        return self._fraction(self._sum(terms), self._sum(below))

    def _fraction(self, above: sympy.Expr, below: sympy.Expr) -> sympy.Expr:
        """Nothing cancels, and SymPy's own division would deduce facts about every term."""
        if not self._has_only_symbols:
            return above / below
        coefficient, factors = (sympy.S.One, (above,)) if above.is_Add else above.as_coeff_mul()
        ordered = sorted((*factors, sympy.Pow(below, -1, evaluate=False)), key=_SYMPY_ORDER)
        return sympy.Mul(*(ordered if coefficient is sympy.S.One else (coefficient, *ordered)), evaluate=False)

    def _sum(self, terms: list[Term]) -> sympy.Expr:
        if not self._has_only_symbols:
            parts = [sympy.Mul(coefficient, *self._monomial(powers).factors) for coefficient, powers in terms]
            return sympy.Add(*(map(sympy.expand, parts) if self._needs_expanding else parts))
        # No two terms combine, so they only need SymPy's order. Its own sum would deduce all facts about each number.
        numbers = [coefficient for coefficient, powers in terms if not powers]
        keyed = sorted((self._keyed_product(*term) for term in terms if term[1]), key=itemgetter(0))
        return sympy.Add(*numbers, *sorted((product for _, product in keyed), key=_SYMPY_ORDER), evaluate=False)

    def _keyed_product(self, coefficient: sympy.Rational, powers: Powers) -> tuple[Any, sympy.Expr]:
        """SymPy compares slowly. The key nearly foretells its order, so a sort then compares each term about once."""
        factors, key = self._monomial(powers)
        if coefficient is not sympy.S.One:
            factors, key = (coefficient, *factors), (("", *_key_of_number(coefficient)), *key)
        return (len(factors), key), sympy.Mul(*factors, evaluate=False) if len(factors) > 1 else factors[0]

    def _monomial(self, powers: Powers) -> _Monomial:
        if powers not in self._monomials:
            factors = sorted((self._atoms[place]**exponent for place, exponent in powers), key=_SYMPY_ORDER)
            self._monomials[powers] = _Monomial(tuple(factors), tuple(map(_key_of_power, factors)))
        return self._monomials[powers]
