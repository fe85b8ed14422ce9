"""Singular confirms each kind of `no` by a twisted cokernel, with docs/checking-twists.md, and refuses false ones."""
import copy
import json
import re
import unittest
from collections.abc import Iterator

from harness import polymat
from twist_scripts import PAGE, Json, Ring, routes_of, run_in_singular, script_for

QQ = Ring("QQ[x, y]", "0")
SMITH = "equiv F smith"
CUBIC = "[-x + 2, 0, y - x; -2*y, -1, -2*y - 2; 1 + y, -1 - x + 2*y, 0]"
QUARTIC = "[y, x + 1 - y, y - x, 1; 2*x - 2*y - 1, -2*x, y - x - 2, 2*x - 1; y, -2, -1, 1 + 2*x; 0, 0, 0, -x - y]"
#: A ring, F, the question, and the routes that its proof takes.
CASES = [
    (QQ, "[x - 1, y; -y, x + 1]", SMITH, {"weights"}),
    (QQ, "[x, y + 1; y^2, x]", "isomorphic(F, G) # G = [det(F)]", {"weights", "rows"}),
    (QQ, "[x^2, y + 1; y - 1, x]", "equiv F to G # G = F'", {"weights", "rows"}),
    (Ring("QQ(a)[x, y]", "(0, a)"), "[x^2 + a, y; y, x]", SMITH, {"weights"}),
    (Ring("QQ[x, y, z]", "0"), "[x, y; z, x + 1]", SMITH, {"weights"}),
    (QQ, "[x, y; -y^3 - 3*x^2*y, 2*x^3 + 1]", SMITH, {"count"}),
    (QQ, "[2*y - 2*x, -x, 0; 1 - x, y, -2 - 2*x; -2*x - 2, -2 - y, 0]", "isomorphic(F, G) # G = F'",
     {"Riemann-Roch", "rows"}),
    (QQ, "[y - 1, x; x^5 + x + 1, y + 1]", SMITH, {"classes at p", "logarithms"}),
    (QQ, QUARTIC, SMITH, {"logarithms"}),
    (Ring("QQ(I)[x, y]", "(0, I)", "I^2 + 1"), CUBIC, SMITH, {"classes at p"}),
    (Ring("QQ(I)[x, y]", "(0, I)", "I^2 + 1"), "[y - 1, x; x^7 + I*x + 1, y + 1]", SMITH, {"logarithms"}),
    (Ring("GF(2)[x, y]", "2"), "[y, y + 1, 0, 1; 1, x, 0, y + 1; x + 1, y + 1, 1, 1; x, 0, 1, x + y]", SMITH,
     {"classes"}),
    (Ring("GF(7)[x, y]", "7"), "[y - 1, x; x^3, y + 1]", SMITH, {"classes"}),
    (Ring("GF(2)(w: w^2 + w + 1)[x, y]", "(2, w)", "w^2 + w + 1"), "[y, x; x^3 + w*x + 1, y + x^2 + w]", SMITH,
     {"classes"}),
    (Ring("QQ[x, y] laurent", "0"), "[x - 1, (y - 2)/x; y + 2, x + 1 + 1/x]", SMITH, {"classes at p", "section"}),
    (Ring("QQ[x, y, z]", "0"), "[y, x, 1 - 2*x - y; -2*y, 2*x, z - x; 2, z - 2, 0]", SMITH, {"section", "weights"}),
    (Ring("QQ[x, y, z]", "0"),
     "[y - 2*x, y + 1, 2*y + z, 0; -2 - z, 0, 0, 2; y - 2, -2*y, 0, x - 2; 1 - 2*y + 2*x, 0, x - 2*z, 0]", SMITH,
     {"section", "classes at p"}),
]


def answer(ring: Ring, F: str, question: str) -> tuple[list[Json], Json]:
    command, _, other = question.partition(" # ")
    done = polymat("--json", "-e", f"ring {ring.ours}\nF = {F}\n{other or 'G = F'}\nF\nG\n{command}")
    *inputs, r = [json.loads(line)["value"] for line in done.stdout.splitlines()[-3:]]
    return inputs, r


def tampered(r: Json) -> Iterator[Json]:
    """Each has one field changed, or lacks the last step of its proof."""
    paths: list[list[str | int]] = [["modulus"]]
    if "section" in r:
        paths.append(["curve"])
    if "places" in r:
        paths += [["components", 0], ["degrees", -1], ["ideal_basis", 0], ["places", 0, "degree"],
                  ["places", 0, "weight"], ["places", 0, "ramification"]]
    if r.get("balanced"):
        paths.append(["balanced", 0, "poles", 1])
    for *steps, last in paths:
        changed = holder = copy.deepcopy(r)
        for step in steps:
            holder = holder[step]  # type: ignore[index]
        holder[last] += " + 1"  # type: ignore[index]
        yield changed
    if r.get("congruences"):
        yield {**r, "congruences": r["congruences"][:-1]}


def with_principal_ideal(r: Json) -> Json:
    """The same proof for the ideal of the product of the first and last places' elements, whose poles are known.

    Its local generator has further zeros, over other values of T.
    """
    places = r["places"]
    f = f"({places[0]['element']})*({places[-1]['element']})"
    local = f"{f}*(1 + var(1)*resultant(J[1], {f}, var(1)))"
    weight = int(places[0]["weight"]) + int(places[-1]["weight"])
    poles = [1] + [weight * int(place["ramification"]) for place in places]
    poles[1] -= 1
    poles[-1] -= 1
    moves = r["balanced"][1:]
    for move in moves:
        poles = [a + 3 * int(b) for a, b in zip(poles, move["poles"], strict=True)]
    return {**r, "ideal_basis": [f"{f}*({element})" for element in r["basis"]],
            "balanced": [{"poles": list(map(str, poles))}, *moves],
            "congruences": [{**one, "local_generator": local} if "local_generator" in one else one
                            for one in r["congruences"]]}


class Twists(unittest.TestCase):
    def test_the_example(self) -> None:
        (example,) = re.findall(r"```singular example\n(.*?)```", PAGE, re.S)
        self.assertEqual(run_in_singular(example), "confirmed\n")

    def test_each_route(self) -> None:
        for ring, F, question, routes in CASES:
            with self.subTest(ring=ring.ours, F=F):
                inputs, r = answer(ring, F, question)
                self.assertLessEqual(routes, routes_of(r))
                self.assertEqual(run_in_singular(script_for(ring, inputs, r)), "confirmed\n")

    def test_a_changed_field_is_refused(self) -> None:
        for ring, F, question, _ in CASES[5:9] + CASES[-3:]:
            inputs, r = answer(ring, F, question)
            for k, changed in enumerate(tampered(r)):
                with self.subTest(F=F, change=k):
                    self.assertIn("?", run_in_singular(script_for(ring, inputs, changed)))

    def test_the_proof_fails_for_the_smith_form_itself(self) -> None:
        for ring, F, question, _ in CASES:
            if question == SMITH:
                with self.subTest(ring=ring.ours, F=F):
                    _, r = answer(ring, F, question)
                    smith, _ = answer(ring, f"diag(identity(rows({F}) - 1), det({F}))", "1")
                    self.assertIn("not confirmed", run_in_singular(script_for(ring, smith, r)))

    def test_no_route_refutes_a_principal_ideal(self) -> None:
        for ring, F, question, _ in CASES:
            inputs, r = answer(ring, F, question)
            if "places" in r and r["balanced"]:
                with self.subTest(ring=ring.ours, F=F):
                    principal = with_principal_ideal(r)
                    script = script_for(ring, inputs, principal).replace(
                        "on_curve(J,", f"on_curve(ideal({principal['ideal_basis'][0]}),")
                    self.assertRegex(run_in_singular(script), "^ *. not confirmed: no (poles are left|element has)")


if __name__ == "__main__":
    unittest.main()
