"""The problems of the benchmark: those stored in cases/, and two classical ideals."""
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

FAMILIES = ["algorithm1", "equivalence", "hard", "completion", "two_variables", "syzygies", "singular_syzygies",
            "groebner"]


@dataclass
class Problem:
    family: str
    name: str
    characteristic: int
    variables: list[str]
    matrix: list[list[str]]
    command: str
    expected: dict[str, Any]

    @property
    def verb(self) -> str:
        return self.command.replace("(", " ").split()[0]

    @property
    def divisor(self) -> str | None:
        """The h of a `factor` or an `equiv`. A matrix with no diagonal form comes without one."""
        if "diagonal" in self.expected:
            return str(self.expected["diagonal"][0])
        return self.command.partition(" wrt ")[2] or None

    def script(self) -> str:
        field = f"GF({self.characteristic})" if self.characteristic else "QQ"
        rows = ";\n".join(", ".join(row) for row in self.matrix)
        return f"ring {field}[{', '.join(self.variables)}]\nF = [{rows}]\n{self.command}\n"


def cyclic(z: list[str]) -> list[str]:
    runs = [" + ".join("*".join((z + z)[i:i + length]) for i in range(len(z))) for length in range(1, len(z))]
    return [*runs, "*".join(z) + " - 1"]


def katsura(z: list[str]) -> list[str]:
    n = len(z) - 1
    places = range(-n, n + 1)
    sums = [" + ".join(f"{z[abs(i)]}*{z[abs(m - i)]}" for i in places if abs(m - i) <= n) for m in range(n)]
    return [*(f"{total} - {z[m]}" for m, total in enumerate(sums)), " + ".join(z[abs(i)] for i in places) + " - 1"]


def ideals() -> list[Problem]:
    found = []
    for name, build, count in [("cyclic-7", cyclic, 7), ("katsura-9", katsura, 10)]:
        variables = [f"z{i}" for i in range(1, count + 1)]
        for p in [32003, 0]:
            title = f"{name} over {f'GF({p})' if p else 'QQ'}"
            found.append(Problem("groebner", title, p, variables, [[f] for f in build(variables)], "groebner(F)", {}))
    return found


def characteristic_of(field: str) -> int:
    return 0 if field == "QQ" else int(field.removeprefix("GF(").removesuffix(")"))


def problems_of(family: str) -> list[Problem]:
    if family == "groebner":
        return ideals()
    lines = (Path(__file__).parent / "cases" / f"{family}.jsonl").read_text(encoding="utf-8").splitlines()
    return [Problem(family, case["id"], characteristic_of(case["field"]), case["vars"], case["matrix"], case["command"],
                    case["expect"]) for case in map(json.loads, lines)]
