"""Checks polymat's answers apart from its own checks: modulo a prime, at random points or with Singular."""
import random
import re
import sys
from typing import Any

from measure import SINGULAR, run
from peers import singular_ring
from problems import Problem

sys.set_int_max_str_digits(0)
PRIME = 2**61 - 1
SINGULAR_PRIME = 536870909
Rows = list[list[str]]
Values = list[list[int]]


def value_of(polynomial: str, point: dict[str, int], prime: int) -> int:
    """Of an expanded polynomial."""
    total = 0
    for sign, term in re.findall(r"([+-]?)([^+-]+)", polynomial.replace(" ", "")):
        product = -1 if sign == "-" else 1
        for divides, base, exponent in re.findall(r"(/?)(\w+)(?:\^(\d+))?", term):
            product *= pow(point.get(base) or int(base), -1 if divides else int(exponent or 1), prime)
        total += product
    return total % prime


def values_of(rows: Rows, point: dict[str, int], prime: int) -> Values:
    return [[value_of(entry, point, prime) for entry in row] for row in rows]


def times(a: Values, b: Values, prime: int) -> Values:
    return [[sum(x * y for x, y in zip(row, column, strict=True)) % prime for column in zip(*b)] for row in a]


def determinant(a: Values, prime: int) -> int:
    place = next((i for i, row in enumerate(a) if row[0]), None)
    if place is None:
        return 0 if a else 1
    pivot = a[place]
    inverse = pow(pivot[0], -1, prime)
    others = a[:place] + a[place + 1:]
    rest = [[(x - row[0] * inverse * y) % prime for x, y in zip(row[1:], pivot[1:])] for row in others]
    return (-1 if place % 2 else 1) * pivot[0] * determinant(rest, prime) % prime


def matrices_hold(problem: Problem, result: dict[str, Any]) -> bool:
    prime = problem.characteristic or PRIME
    constants = set()
    for _ in range(2):
        point = {name: random.randrange(1, prime) for name in problem.variables}
        given = values_of(problem.matrix, point, prime)
        m = {name: values_of(field["entries"], point, prime)
             for name, field in result.items() if isinstance(field, dict)}
        if problem.verb == "factor":
            is_det = determinant(m["G"], prime) == value_of(result["det"], point, prime)
            holds = is_det and times(m["G"], m["F1"], prime) == given
        elif problem.verb == "equiv":
            is_diagonal = all(i == j or x == 0 for i, row in enumerate(m["D"]) for j, x in enumerate(row))
            holds = is_diagonal and times(times(m["U"], m["D"], prime), m["V"], prime) == given
        else:
            holds = m["U"][:len(given)] == given
        constants.add(tuple(determinant(m[name], prime) for name in "UV" if name in m))
        if not holds:
            return False
    return len(constants) == 1 and 0 not in constants.pop()


def singular_agrees(problem: Problem, rows: Rows) -> bool:
    prime = problem.characteristic or SINGULAR_PRIME
    text = ",".join(f"[{','.join(row)}]" for row in rows)
    text = re.sub(r"\d{10,}", lambda digits: str(int(digits[0]) % prime), text)
    wanted = "syz(M)" if problem.verb == "syz" else "std(M)"
    spanned = "std(H)" if problem.verb == "syz" else "H"
    script = f"""{singular_ring(problem, prime)} module H = {text}; module W = {wanted}; module S = {spanned};
        attrib(S, "isSB", 1); size(reduce(W, S, 1)) + """
    script += "size(module(matrix(M) * matrix(H))); quit;" if problem.verb == "syz" else "size(reduce(H, W, 1)); quit;"
    return (run(SINGULAR, script, 600).output or "").strip() == "0"


def is_right(problem: Problem, value: Any) -> bool:
    if "verdict" not in problem.expected:
        return singular_agrees(problem, value["entries"])
    if value["verdict"] not in problem.expected["verdict"].split("|"):
        return False
    return value["verdict"] != "yes" or matrices_hold(problem, value)


def printed_size(value: Any) -> int:
    """The characters of the matrices that the peers build too, without spaces."""
    if "entries" in value:
        return sum(len(entry.replace(" ", "")) + 1 for row in value["entries"] for entry in row)
    return sum(printed_size(value[name]) for name in ["G", "F1", "U", "V"] if name in value)
