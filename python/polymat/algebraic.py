"""SymPy's algebraic numbers as numbers of the program's field."""
from __future__ import annotations

import functools
from typing import Any

import sympy

from .errors import InputError, refusal

#: Stands for the primitive element of `number_field`.
PRIMITIVE = sympy.Dummy("theta")


def is_algebraic(value: Any) -> bool:
    return isinstance(value, sympy.Expr) and bool(value.is_number and value.is_algebraic or value.func is sympy.CRootOf)


def radicands_of(number: sympy.Expr) -> list[sympy.Rational] | None:
    """For a sum of square roots of rational numbers, which generates the same field as they do."""
    terms = sympy.Add.make_args(sympy.expand(number, func=True))
    squares = [term.as_coeff_Mul(rational=True)[1]**2 for term in terms]
    return squares if all(square.is_Rational for square in squares) else None


def _is_principal(field: Any) -> bool:
    """The program takes a named number for the root with the greatest real part, and then imaginary part."""
    polynomial = sympy.Poly(field.mod.to_list(), PRIMITIVE, domain=sympy.QQ)
    digits = 30 + 2 * polynomial.degree() * max(int(c.p * c.q).bit_length() for c in polynomial.coeffs())
    roots = polynomial.nroots(digits, maxsteps=20 * digits)
    tolerance = min(abs(r - s) for i, r in enumerate(roots) for s in roots[:i]) / 10**(digits // 2)
    greatest = max(map(sympy.re, roots))
    principal = max((r for r in roots if sympy.re(r) > greatest - tolerance), key=sympy.im)
    return bool(abs(field.ext.as_expr().evalf(digits) - principal).evalf() < tolerance)


@functools.lru_cache(maxsize=32)
def number_field(numbers: tuple[sympy.Expr, ...]) -> Any:
    """SymPy's field of these numbers, by a primitive element that the program takes for the same complex number."""
    field = sympy.QQ.algebraic_field(*numbers)
    if field.mod.degree() < 2:
        raise refusal(numbers[0], "is rational, and extends no field")
    if _is_principal(field) or _is_principal(field := sympy.QQ.algebraic_field(-field.ext.as_expr())):
        return field
    raise InputError(f"neither {-field.ext.as_expr()} nor its negative is the rightmost root of its polynomial",
                     "give the number as a symbol, with extension={w: w**3 - 2}")


def minimal_polynomial(field: Any) -> sympy.Expr:
    return sympy.Poly(field.mod.to_list(), PRIMITIVE, domain=sympy.QQ).as_expr()


@functools.lru_cache(maxsize=1024)
def in_primitive_element(number: sympy.Expr, numbers: tuple[sympy.Expr, ...]) -> sympy.Expr | None:
    """None unless the number lies in the field of the others."""
    try:
        coefficients = number_field(numbers).from_sympy(number).to_list()
    except sympy.CoercionFailed:
        return None
    return sympy.Poly(coefficients, PRIMITIVE, domain=sympy.QQ).as_expr()


class SquareRootsModulo:
    """SymPy turns sqrt(2)*sqrt(3) into sqrt(6), so the root of a product must be the product of the roots.

    Each prime, and -1, has its least root. If it has none, its root is c*t, where t*t is the least number that is no
    square, and c is the least that fits. So a root does not depend on which others are in the call.
    """

    def __init__(self, prime: int, radicands: list[sympy.Rational]) -> None:
        self._prime = prime
        self._no_square = next((n for n in range(2, prime) if not sympy.is_quad_residue(n, prime)), 1)
        #: The one whose root extends the field, if any must.
        self.radicands = [r for r in radicands if self._root(r)[1]][:1]

    def root(self, radicand: sympy.Rational) -> tuple[int, sympy.Rational]:
        """As c and r in c*sqrt(r), where r is 1 or in `radicands`."""
        c, has_t = self._root(radicand)
        if not has_t:
            return c, sympy.S.One
        return c * pow(self._root(self.radicands[0])[0], -1, self._prime) % self._prime, self.radicands[0]

    def _root(self, radicand: sympy.Rational) -> tuple[int, bool]:
        p = self._prime
        if radicand.q % p == 0:
            raise refusal(radicand, f"has no value modulo {p}")
        if radicand.p % p == 0:
            return 0, False
        if abs(radicand.p * radicand.q) > 10**24:
            raise refusal(radicand, "is too large for a square root under a modulus, whose limit is 10**24")
        c, power_of_t = 1, 0
        for factor, exponent in sympy.factorrat(radicand).items():
            has_t = not sympy.is_quad_residue(int(factor) % p, p)
            square = int(factor) * pow(self._no_square, -has_t, p) % p
            c *= pow(int(min(sympy.sqrt_mod(square, p, all_roots=True))), int(exponent), p)
            power_of_t += int(exponent) * has_t
        return c * pow(self._no_square, power_of_t // 2, p) % p, power_of_t % 2 == 1
