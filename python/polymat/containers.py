"""The many ways in which Python, NumPy and SymPy hold several values."""
from __future__ import annotations

from collections.abc import Iterator, MappingView, Sequence, Set
from typing import Any

import sympy

from .errors import InputError


def _is_array(value: Any) -> bool:
    return not isinstance(value, (sympy.Indexed, sympy.IndexedBase)) and len(getattr(value, "shape", ())) > 0


def unwrapped(value: Any) -> Any:
    """What an array of no dimension holds, and NumPy's truth value as Python's."""
    if isinstance(value, (str, bytes)) or not hasattr(value, "dtype") or getattr(value, "shape", None) != ():
        return value
    held = value[()]
    return bool(held) if value.dtype == bool else value if type(held) is type(value) else held


def is_container(value: Any) -> bool:
    kinds = (Sequence, Set, Iterator, MappingView, sympy.Tuple, sympy.FiniteSet)
    return _is_array(value) or (isinstance(value, kinds) and not isinstance(value, (str, bytes)))


def is_matrix(value: Any) -> bool:
    return _is_array(value) and len(value.shape) > 1


def entries_of(matrix: Any) -> tuple[int, int, list[Any]]:
    """The numbers of rows and of columns, and the entries row by row."""
    if len(matrix.shape) > 2:
        raise InputError(f"an array with {len(matrix.shape)} dimensions is no matrix")
    if not all(sympy.sympify(size).is_Integer for size in matrix.shape):
        raise InputError(f"a matrix of the shape {matrix.shape} has no entries to work on")
    rows, cols = map(int, matrix.shape)
    if isinstance(matrix, sympy.MatrixExpr):
        matrix = matrix.as_explicit()
    if isinstance(matrix, sympy.MatrixBase):
        return rows, cols, matrix.flat()
    if hasattr(matrix, "to_Matrix"):
        return entries_of(matrix.to_Matrix())
    if hasattr(matrix, "toarray"):
        matrix = matrix.toarray()
    return rows, cols, [matrix[i, j] for i in range(rows) for j in range(cols)]


def elements_of(value: Any) -> list[Any]:
    """Those of a container, the entries of a matrix, or else the value alone."""
    if is_matrix(value):
        return entries_of(value)[2]
    if isinstance(value, (set, frozenset)):
        return sorted(value, key=sympy.default_sort_key)
    return list(value) if is_container(value) else [value]
