"""The values of the language that SymPy has no form for. Each remembers its ring, which a later call starts from."""
from __future__ import annotations

from typing import Any

import sympy

from .encoding import Encodable, Encoder
from .errors import PolymatError
from .request import ask
from .ring import Ring

MOST_TERMS = 500


class Verdict(str, Encodable):
    """"yes", "no" or "unknown". As a truth value, "no" is false and "unknown" an error."""

    def __bool__(self) -> bool:
        if self == "unknown":
            raise PolymatError("the verdict is unknown, which is neither true nor false", 'compare it with "yes"')
        return self == "yes"

    def _tree(self, encoder: Encoder) -> Any:
        return {"kind": "verdict", "text": str(self)}


class Exported(str, Encodable):
    """The text of an export or a picture. With it, `read` gives the caller's symbols back, whatever their names."""

    ring: Ring

    def _repr_svg_(self) -> str | None:
        return str(self) if self.startswith("<svg ") else None

    def _tree(self, encoder: Encoder) -> Any:
        encoder.rings.append(self.ring)
        return {"kind": "text", "text": str(self)}


class Record(Encodable):
    """Named values, as attributes."""

    #: What the program needs to know a result, factors or a root again.
    _origin = ""

    def __init__(self, fields: dict[str, Any], ring: Ring, text: str = "", latex: str = "", origin: str = "") -> None:
        self.ring = ring
        self._fields = fields
        self._text = text or repr(fields)
        self._typeset = latex
        self._origin = origin

    def as_dict(self) -> dict[str, Any]:
        return dict(self._fields)

    def _tree(self, encoder: Encoder) -> Any:
        encoder.rings.append(self.ring)
        if self._origin:
            return {"origin": self._origin}
        return {"kind": "record", "names": list(self._fields),
                "parts": [encoder.argument(value, "list") for value in self._fields.values()]}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._fields:
            verdict = f"the verdict is {self._fields['verdict']}, and " if "verdict" in self._fields else ""
            raise AttributeError(f"there is no field {name!r}: {verdict}the fields are {', '.join(self._fields)}")
        return self._fields[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._fields == other._fields

    def __repr__(self) -> str:
        return self._text

    def __complex__(self) -> complex:
        """For an approximate root."""
        return complex(float(sum(self.real_bounds) / 2), float(sum(self.imaginary_bounds) / 2))

    def __float__(self) -> float:
        if any(self.imaginary_bounds):
            raise TypeError("this root is not real: use complex")
        return complex(self).real

    def as_expr(self) -> sympy.Expr:
        """The product, for the factors of a polynomial."""
        powers = [sympy.Pow(p, k, evaluate=k == 1) for p, k in zip(self.primes, self.exponents)]
        return sympy.Mul(*([self.unit] if self.unit != 1 or not powers else []), *powers, evaluate=False)

    def _repr_latex_(self) -> str | None:
        return rf"$\displaystyle {self._typeset}$" if self._typeset else None


class Result(Record):
    """A `verdict`, the `claim` that spells it out, a `reason`, and the matrices of a yes or the `witness` of a no."""

    verdict: Verdict
    claim: str
    reason: str

    def __bool__(self) -> bool:
        return bool(self.verdict)


def _holds(relation: str, takes: str, left: Any, right: Span) -> bool:
    answer = ask(relation, [takes], [left, right], {})
    answer.warn(2)
    return bool(answer.data["value"])


class Span(Encodable):
    """`==` compares the sets, whatever their generators, and `in` tests membership."""

    def __init__(self, generators: Any, ring: Ring) -> None:
        self.generators = generators
        self.ring = ring

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and _holds("==", "any", other, self)

    def __contains__(self, element: object) -> bool:
        return _holds("in", "matrix" if isinstance(self, Module) else "any", element, self)

    def _repr_latex_(self) -> str | None:
        """None for what is too large to read."""
        terms = sum(len(sympy.Add.make_args(p)) for p in self.generators)
        return rf"$\displaystyle {sympy.latex(self)}$" if terms <= MOST_TERMS else None


class Ideal(Span):
    generators: list[sympy.Expr]

    def _tree(self, encoder: Encoder) -> Any:
        encoder.rings.append(self.ring)
        return {"kind": "ideal", "parts": [encoder.matrix(len(self.generators), 1, self.generators)]}

    def __repr__(self) -> str:
        return f"ideal({', '.join(map(str, self.generators)) or 0})"

    def _latex(self, printer: Any) -> str:
        return r"\left\langle " + (", ".join(map(printer.doprint, self.generators)) or "0") + r"\right\rangle"


class Module(Span):
    #: One in each row.
    generators: sympy.Matrix

    def _tree(self, encoder: Encoder) -> Any:
        encoder.rings.append(self.ring)
        return {"kind": "module", "parts": [encoder.argument(self.generators)]}

    def __repr__(self) -> str:
        return f"module({self.generators})"

    def _latex(self, printer: Any) -> str:
        return r"\operatorname{rowspan}" + str(printer.doprint(self.generators))
