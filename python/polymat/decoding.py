"""From the program's data to Python's values."""
from __future__ import annotations

from typing import Any

import sympy

from .request import Answer
from .values import Ideal, Module, Record, Result, Verdict


def decoded(data: Any, answer: Answer) -> Any:
    if data is None or isinstance(data, bool):
        return data
    if isinstance(data, str) or "terms" in data:
        return answer.expressions.scalar(data)
    if data["kind"] in ("text", "verdict"):
        return Verdict(data["text"]) if data["kind"] == "verdict" else data["text"]
    parts = [decoded(part, answer) for part in data["parts"]]
    if data["kind"] == "matrix":
        # SymPy stores no zeros, but its constructors look at each.
        matrix = sympy.zeros(data["rows"], data["cols"])
        for place, entry in zip(data["places"], parts):
            matrix[divmod(place, data["cols"])] = entry
        return matrix
    if data["kind"] == "ideal":
        return Ideal(list(parts[0]), answer.ring)
    if data["kind"] == "module":
        return Module(parts[0], answer.ring)
    if data["kind"] == "record":
        kind = Result if data["is_result"] else Record
        return kind(dict(zip(data["names"], parts)), answer.ring, data["text"], data["latex"], data["origin"])
    return parts
