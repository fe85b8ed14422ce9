"""Each route to a `no` by a twisted cokernel has a certificate, which refuses false evidence."""
import functools
import re
import shutil
import unittest
from collections.abc import Iterator
from typing import Any

from certificate_cases import TWISTS, VERIFIED, Certified, certify, outputs_of, spoiled, stated, with_entries

POLES = re.compile(r"(no_poles_fit|noPolesFit)\(sheared" + r".*?(?:intvec\(|\{)(.*?)[)}]" * 4)
DEGREES, PLACES, BALANCED, PRIMES = 2, 3, 4, 5


@functools.cache
def twists() -> list[Certified]:
    return [certify(case, ["singular", "macaulay2"]) for case in TWISTS]


def routes_of(r: dict[str, Any]) -> set[str]:
    routes = {name for name in ("rows", "section", "weights") if name in r}
    for one in r.get("congruences", []):
        routes.add("logarithms" if "local_generator" in one else "classes" if one["prime"] == "0" else "classes at p")
    if "places" in r and not r["congruences"]:
        routes.add("Riemann-Roch" if r["balanced"] else "count")
    return routes


def with_number_changed(script: str, part: int, place: int, by: int = 1) -> str:
    call = POLES.search(script)
    assert call
    numbers = call[part].split(", ")
    numbers[place] = str(int(numbers[place]) + by)
    return script[:call.start(part)] + ", ".join(numbers) + script[call.end(part):]


def with_false_evidence(one: Certified) -> Iterator[str]:
    """Each has one value changed, or lacks the last step of its proof."""
    script = one.scripts["singular"]
    matrices = stated(script, "singular")
    for name, matrix in matrices.items():
        if re.match("curve|components|ideal_basis", name):
            yield with_entries(script, matrix, lambda place, text: f"{int(place == 0)} + {text}")
    if "places" in one.result:
        yield from (with_number_changed(script, *where) for where in [(DEGREES, -1), *((PLACES, k) for k in range(3))])
    if one.result.get("balanced"):
        yield with_number_changed(script, BALANCED, 2)
    if one.result.get("congruences"):
        yield with_number_changed(script, PRIMES, 0, -1)


def with_principal_ideal(one: Certified, system: str) -> str:
    """The same proof for the ideal of the product of the first and last places' elements, whose poles are known.

    Its local generator has further zeros, over other values of T.
    """
    script, places = one.scripts[system], one.result["places"]
    f = f"({places[0]['element']})*({places[-1]['element']})".replace("sqrt(2)", "sqrt2")
    y = one.result["plane"][0]
    curve = "sheared[1, 1]" if system == "singular" else "sheared_(0, 0)"
    local = f"{f}*(1 + {y}*resultant({curve}, {f}, {y}))"
    weight = int(places[0]["weight"]) + int(places[-1]["weight"])
    poles = [1] + [weight * int(place["ramification"]) for place in places]
    poles[1] -= 1
    poles[-1] -= 1
    first, *moves = (list(map(int, entry["poles"])) for entry in one.result["balanced"])
    for k, order in enumerate(poles):
        script = with_number_changed(script, BALANCED, k + 1, order + 3 * sum(move[k] for move in moves) - first[k])
    *_, ideal_basis, at_primes = stated(script, system).values()
    script = with_entries(script, at_primes, lambda k, text: local if k % 2 == 0 and text != "0" else text)
    script = with_entries(script, ideal_basis, lambda k, _: f"{f}*({one.result['basis'][k]})")
    ideal = f"stack({curve}, {f})" if system == "singular" else f"matrix {{{{{curve}}}, {{{f}}}}}"
    return script.replace("it(sheared,", f"it({ideal},")


class Twists(unittest.TestCase):
    def test_each_route(self) -> None:
        routes = {"rows", "section", "weights", "count", "Riemann-Roch", "classes", "classes at p", "logarithms"}
        self.assertEqual({route for one in twists() for route in routes_of(one.result)}, routes)
        for one, output in zip(twists(), outputs_of([one.scripts["singular"] for one in twists()], "singular")):
            self.assertEqual(output, VERIFIED, one.case)

    def test_false_evidence_is_refused(self) -> None:
        bad = [(one.case, script) for one in twists()
               for script in [*with_false_evidence(one), *(script for _, script in spoiled(one, "singular"))]]
        for (case, _), output in zip(bad, outputs_of([script for _, script in bad], "singular")):
            self.assertNotIn("verified", output, case)

    def test_no_route_refutes_a_principal_ideal(self) -> None:
        chosen = [one for one in twists() if one.result.get("balanced")]
        scripts = [with_principal_ideal(one, "singular") for one in chosen]
        for one, output in zip(chosen, outputs_of(scripts, "singular")):
            self.assertRegex(output, "this check fails: no (poles fit|element has)", one.case)

    @unittest.skipUnless(shutil.which("M2"), "there is no Macaulay2")
    def test_the_quick_ones_in_macaulay2(self) -> None:
        quick = [twists()[k] for k in (0, 3, 4, 5, 6, 10)]
        scripts = [one.scripts["macaulay2"] for one in quick]
        scripts += [with_principal_ideal(one, "macaulay2") for one in quick[3:]]
        outputs = outputs_of(scripts, "macaulay2")
        self.assertEqual(outputs[:len(quick)], [VERIFIED] * len(quick))
        for output in outputs[len(quick):]:
            self.assertRegex(output, "this check fails: no (poles fit|element has)")


if __name__ == "__main__":
    unittest.main()
