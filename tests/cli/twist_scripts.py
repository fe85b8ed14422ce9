"""Writes the Singular script that docs/checking-twists.md describes, from the JSON of a result."""
import re
import subprocess
from dataclasses import dataclass
from typing import Any

from harness import ROOT

PAGE = (ROOT / "docs" / "checking-twists.md").read_text(encoding="utf-8")
PROCEDURES = "".join(re.findall(r"```singular\n(.*?)```", PAGE, re.S))
Json = dict[str, Any]


@dataclass
class Ring:
    ours: str
    #: The start of a ring in Singular, and what follows its declaration.
    field: str
    minpoly: str = ""

    def declared(self, name: str, variables: list[str], order: str) -> str:
        return f"ring {name} = {self.field}, ({', '.join(variables)}), {order};" + (
            f" minpoly = {self.minpoly};" if self.minpoly else "")

    @property
    def variables(self) -> list[str]:
        return self.ours[self.ours.index("[") + 1:self.ours.index("]")].split(", ")


def listed(items: list[str]) -> str:
    return ", ".join(items)


def as_matrix(M: Json) -> str:
    """Negative powers are cleared by a monomial."""
    if M["rows"] * M["cols"] == 0:
        return "matrix(0, 1, 1)"
    text = listed([entry for row in M["entries"] for entry in row])
    lowest: dict[str, int] = {}
    for name, exponent in re.findall(r"(\w+)\^-(\d+)", text):
        lowest[name] = max(lowest.get(name, 0), int(exponent))
    if lowest:
        monomial = "*".join(f"{name}^{exponent}" for name, exponent in lowest.items())
        text = re.sub(r"\*(\w+)\^-", r"/\1^", re.sub(r"(^|, -?| [-+] |^-)(?=[\w(])", rf"\1{monomial}*", text))
    return f"matrix(ideal({text}), {M['rows']}, {M['cols']})"


def ideal_lines(ring: Ring, inputs: list[Json], r: Json) -> list[str]:
    inverted = "*".join(ring.variables) if ring.ours.endswith("laurent") else "1"
    lines = [ring.declared("given", ring.variables, "dp"),
             f"poly modulus = {r['modulus']}; poly curve = {r.get('curve', 'modulus')};"]
    first = f"{as_matrix(inputs[0])}, {as_matrix(r['columns'])}, {r['columns']['cols']}"
    if "rows" in r:
        second = f"{as_matrix(inputs[1])}, {as_matrix(r['rows'])}, {r['rows']['rows']}"
        lines.append(f"ideal J = bundles({first}, {second}, modulus, {inverted});")
    else:
        lines.append(f"ideal J = bundle({first}, modulus);")
    images = re.sub(r"(\w+)\^-", r"reciprocal(\1, curve)^", listed(r.get("section", ring.variables)))
    if "section" in r or inverted != "1":
        lines.append(f"J = on_section(J, modulus, {inverted}, ideal({images}), curve);")
    return lines


def pole_lines(ring: Ring, r: Json) -> list[str]:
    def of_places(name: str) -> str:
        return listed([place[name] for place in r["places"]])

    base = r["plane"][1]
    data = [listed(r["components"]), listed(r["basis"]), of_places("element"), listed(r["ideal_basis"])]
    lines = [f"J = curve, J; J = subst(J, {base}, {base} + ({r['shear']}));",
             ring.declared("plane", r["plane"], "(lp, C)") + " ideal J = imap(given, J);",
             f"intvec degrees = {listed(r['degrees'])}; intvec weights = {of_places('weight')};",
             f"intvec sizes = {of_places('degree')}; intvec ramifications = {of_places('ramification')};",
             "list balanced = list(" + listed([f"intvec({listed(one['poles'])})" for one in r["balanced"]]) + ");",
             "on_curve(J, J[1], list(" + listed([f"ideal({part})" for part in data]) + "));"]
    if len(r["balanced"]) == 1 and not r["congruences"]:
        lines.append("by_riemann_roch();")
    for one in r["congruences"]:
        at_prime = f'at_prime({one["prime"]}, "{listed(one["roots"]) or 0}", {one.get("local_generator", 0)});'
        lines.append("by_classes();" if one["prime"] == "0" else at_prime)
    return [*lines, "no_poles_left();"]


def script_for(ring: Ring, inputs: list[Json], r: Json) -> str:
    """To follow the procedures."""
    proof = pole_lines(ring, r) if "places" in r else [f"by_least_element(J, curve, intvec({listed(r['weights'])}));"]
    return "\n".join([*ideal_lines(ring, inputs, r), *proof, ""])


def run_in_singular(script: str, seconds: float = 60) -> str:
    return subprocess.run(["Singular", "-q", "--no-rc"], input=PROCEDURES + script + "quit;\n", capture_output=True,
                          encoding="utf-8", timeout=seconds, check=False).stdout


def routes_of(r: Json) -> set[str]:
    routes = {name for name in ("rows", "section", "weights") if name in r}
    for one in r.get("congruences", []):
        routes.add("logarithms" if "local_generator" in one else "classes" if one["prime"] == "0" else "classes at p")
    if "places" in r and not r["congruences"]:
        routes.add("Riemann-Roch" if r["balanced"] else "count")
    return routes
