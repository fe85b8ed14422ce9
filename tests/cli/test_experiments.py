"""Random values, `within` and `cases`."""
import itertools
import json
import random
import unittest
from fractions import Fraction

from harness import STUCK_IN_FLINT, polymat


def printed(script: str, *options: str) -> list[str]:
    done = polymat(*options, stdin=script)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


class RandomValues(unittest.TestCase):
    def test_degrees_and_terms_are_as_asked_over_each_field(self) -> None:
        for field in ("QQ", "GF(2)", "GF(3)", "GF(2)(w: w^2 + w + 1)", "QQ(a)", "QQ(I)"):
            printed(f"""ring {field}[x, y, z]
                for d in 0..4 do
                  for n in 2..4 do
                    U = random_unimodular(n, d)
                    assert det(U) == 1 and degree(U) == d and rows(U) == n
                  end
                  assert all({{degree(p) == d for p in entries([random_matrix(3, 2, d), random_matrix(3, 2, d, 2)])}})
                end""")
        counts = [line.count(" + ") + line.count(" - ") + 1 for line in printed(
            "ring QQ[x, y]\nrandom_polynomial(3)\nrandom_polynomial(3, 9)\nrandom_polynomial(3, 50)\n"
            "random_polynomial(100000, 4)")]
        self.assertEqual(counts, [10, 9, 10, 4])

    def test_a_script_prints_the_same_and_a_seed_starts_again(self) -> None:
        draw = "random_polynomial(3)\n"
        script = f"ring QQ[x, y]\n{draw}{draw}seed(0)\n{draw}seed(1)\n{draw}"
        first, second, again, other = printed(script)
        self.assertEqual(printed(script), [first, second, again, other])
        self.assertEqual(again, first)
        self.assertEqual(len({first, second, other}), 3)

    def test_bad_requests_are_refused(self) -> None:
        for script, message in (("random_polynomial(2)", "no variables"),
                                ("ring QQ[x]\nrandom_polynomial(2, 0)", "at least one term"),
                                ("ring QQ[x, y, z]\nrandom_matrix(1000, 1000, 50)", "at most 10000000 terms"),
                                ("within(0, 1)", "a positive number of seconds")):
            self.assertIn(message, polymat(stdin=script).stderr)


class Within(unittest.TestCase):
    def test_a_loop_goes_on_with_new_matrices(self) -> None:
        lines = printed("""ring QQ[x1, x2, x3, x4, x5, x6]
            function slow(p)
              print p
              while true do p = p + 1 end
            end
            for k in 1..2 do print within(0.05, slow(random_polynomial(1))) end
            within(60, [x1]) != unknown""")
        self.assertEqual([lines[1], lines[3], lines[4]], ["unknown", "unknown", "true"])
        self.assertNotEqual(lines[0], lines[2])

    def test_a_call_that_cannot_be_asked_is_abandoned(self) -> None:
        start = "ring QQ[x, y, z, w]\nfunction stuck(p) return " + STUCK_IN_FLINT + " end\n"
        draw = "random_polynomial(1)"
        lines = printed(f"{start}within(60, within(0.01, stuck({draw})))\nwithin(0.01, within(60, stuck(1)))\n{draw}")
        self.assertEqual(lines, ["unknown", "unknown", printed(f"{start}{draw}\n{draw}")[1]])

    def test_errors_and_limits_pass_through(self) -> None:
        failed = polymat(stdin="within(5, 1)\nwithin(5, 1/0)")
        self.assertEqual((failed.returncode, failed.stdout), (1, "1\n"))
        stopped = polymat("--timeout", "0.1", stdin=f"within(60, {STUCK_IN_FLINT})\nprint 1")
        self.assertEqual((stopped.returncode, stopped.stdout, stopped.stderr.count("time limit")), (3, "", 1))

    def test_what_was_stopped_assumes_nothing(self) -> None:
        self.assertEqual(printed("""ring QQ(a, b)[x]
            function slow()
              while rank([a]) == 1 do end
            end
            {rank([b]), within(0.05, slow())}"""), ["{1, unknown}", "# assuming b != 0"])


class Cases(unittest.TestCase):
    def test_the_table(self) -> None:
        script = "ring QQ(a, b)[s]\ncases(complete [s - a, s - b])\ncases(rank([a, 2; 1, a]))\ncases(s)"
        self.assertEqual(printed(script), [
            "where        value", "a - b != 0   yes", "a - b = 0    no",
            "where          value", "a^2 - 2 != 0   2", "a^2 - 2 = 0    1",
            "where    value", "always   s"])

    def test_what_cannot_be_examined_is_unknown(self) -> None:
        for script, reason in (("cases(rank([a^2 + b^2 + 1]))", "cannot be solved"),
                               ("cases(1/a)", "division by zero"),
                               ("cases(a^2 == 2 and is_hurwitz(s + a))", "which root"),
                               ("K = syz [s - a; s - b]\ncases(rank(K))", "assumes"),
                               ("cases(rank(diff([(a - b)^2], b)))", "a case is unknown")):
            lines = printed("ring QQ(a, b)[s]\n" + script)
            self.assertRegex(lines[2], "= 0 +unknown$")
            self.assertIn(reason, lines[-1])

    def test_results_factors_and_denominators_count_wherever_they_stand(self) -> None:
        for call, last in (("{complete [s - a, s - 1]}", "a - 1 = 0 +{no}"),
                           ("factor((s - a)*(s - 1))", r"a - 1 = 0 +\(s - 1\)\^2"),
                           ("rank([1/(a*s + b)])", "b = 0, a = 0 +unknown|a = 0, b = 0 +unknown"),
                           ("criteria [s, 0; 0, s - a] wrt s", "a = 0 +Lin et al. 2001 +fails")):
            self.assertRegex("\n".join(printed(f"ring QQ(a, b)[s]\ncases({call})")), last)

    def test_the_evaluations_reach_each_of_many_cases(self) -> None:
        lines = printed("ring QQ(a, b, c, d, e, f)[x]\ncases(rank(diag(a, b, c, d, e, f)))")
        self.assertEqual(sorted(line.split()[-1] for line in lines[1:]),
                         sorted(str(sum(signs)) for signs in itertools.product((0, 1), repeat=6)))

    def test_each_small_point_has_a_case_and_each_of_its_cases_is_right(self) -> None:
        rng = random.Random(29)
        constants = ["0", "1", "a", "b", "c", "a - b", "a*b - 1", "a*c - b", "a^2 - 1", "b + c", "a^2 - 2"]
        points = list(itertools.product((-1, 0, 1, 2), repeat=3))
        known = 0
        for k in range(24):
            F = "[" + "; ".join(", ".join(rng.choice(constants) + rng.choice(["", "", " + s", " - d"])
                                          for _ in range(3)) for _ in range(2)) + "]"
            call = ["rank(subs({}, s = 0, d = 1))", "is_controllable({})", "is_zlp({})"][k % 3]
            script = f"ring QQ(a, b, c)[s, d]\nF = {F}\ncases({call.format('F')})\n" + "".join(
                call.format(f"subs(F, a = {a}, b = {b}, c = {c})") + "\n" for a, b, c in points)
            cases, *direct = (json.loads(line)["value"] for line in printed(script, "--json"))
            for point, value in zip(points, direct, strict=True):
                def vanishes(p: str) -> bool:
                    return bool(eval(p.replace("^", "**"), dict(zip("abc", map(Fraction, point)))) == 0)
                here = [case["value"] for case in cases
                        if all(map(vanishes, case["zero"])) and not any(map(vanishes, case["nonzero"]))]
                self.assertNotEqual(here, [], (script, point))
                self.assertEqual([v for v in here if v not in (value, "unknown")], [], (F, call, point))
                known += value in here
        self.assertGreater(known, 0.95 * 24 * len(points))

    def test_plain_assumptions_leave_out_what_others_imply(self) -> None:
        self.assertEqual(printed("ring QQ(a, b, c)[s, d]\nis_controllable([s - a, -d, -1; -b*d, s - c, -d])"), ["true"])
        self.assertEqual(printed("ring QQ(a, b)[s]\nrank([a + b, a - b])\nrank([a + b, a - b, a*b + 1])"),
                         ["1", "# assuming a + b != 0", "1"])


if __name__ == "__main__":
    unittest.main()
