"""What becomes of a result, of factors and of a verdict under subs, convert, diff and expand."""
import json
import random
import unittest
from typing import Any

from harness import polymat

MIXED = "is_unimodular(r.U) and is_unimodular(r.V)"
# Each command, and all that its `yes` claims of r.
CLAIMS = {
    "equiv F smith": f"r.U*r.D*r.V == F and {MIXED} and (again.verdict != yes or r.D == again.D)",
    "equiv F diag": f"r.U*r.D*r.V == F and {MIXED} and r.D[1, 2] == 0 and r.D[2, 1] == 0",
    "equiv F to F'": f"r.U*F'*r.V == F and {MIXED}",
    "equiv F serre": f"r.U*r.D*r.V == F and {MIXED}",
    "equiv F blocks": f"r.U*r.D*r.V == F and {MIXED} and "
                      "(not r.indecomposable or length(r.blocks) != 1 or length(again.blocks) <= 1)",
    "equiv F/(x - 3) smith": f"r.U*r.D*r.V == F/(x - 3) and {MIXED} and (again.verdict != yes or r.D == again.D)",
    "factor F": "r.G*r.F1 == F and (rank(F) < 2 or det(r.G) == r.det) and (not r.prime or is_flp(r.F1) != false)",
    "factor F right": "r.F1*r.G == F and (rank(F) < 2 or det(r.G) == r.det)",
    "factor F wrt x": "r.G*r.F1 == F and det(r.G) == r.det and r.r == again.r",
    "factor F wrt x exactly": "r.G*r.F1 == F and det(r.G) == x",
    "factor E elementary": "product(r.factors)*r.D == E and is_unimodular(r.D) and "
                           "length(r.steps) == length(r.factors) and not (identity(2) in r.factors)",
    "complete F[1, :]": "r.U[1, :] == F[1, :] and r.U*r.inverse == identity(2)",
    "lin_bose(F)": "r.G*r.F1 == F and is_zlp(r.F1) and rows(r.F1) == rank(F)",
    "minor_prime_factor(F[1, :])": "r.G*r.F1 == F[1, :] and is_mlp(r.F1) and rows(r.F1) == rank(F[1, :])",
    "left_fraction(F/x)": "r.D*F == x*r.N and is_mlp([r.D, r.N])",
    "solve(F[:, 1], [x])": "r.X*F[:, 1] == x and module(r.kernel) == module(syz F[:, 1])",
    "isomorphic(F, F')": "F*r.P in module(F') and r.P*r.inverse - identity(2) in module(F)",
}
# A ring, and then what defines the map `image`.
MAPS = [*(("QQ(a)[x, y]", f"image(v) = subs(v, {values})")
          for values in ("a = 0", "a = 1", "a = 2", "a = y", "y = 0", "y = 1", "y = x", "y = x^2, a = 1")),
        ("QQ(a)[x, y]", "ring QQ[x, y, a]\nimage(v) = convert(v)"),
        *(("QQ[x, y]; a = 3", f"ring {ring}\nimage(v) = convert(v)")
          for ring in ("GF(3)[x, y]", "GF(2)[x, y]", "QQ(I)[x, y]", "QQ[y, x, z] lex"))]


def last(script: str) -> Any:
    return json.loads(polymat("--json", stdin=script).stdout.splitlines()[-1])


def value(script: str) -> Any:
    line = last(script)
    return line.get("value", line)


def inputs(source: random.Random) -> str:
    def entry() -> str:
        terms = source.sample(["1", "x", "y", "x*y"], source.randint(1, 2))
        return " + ".join(f"{source.choice(['1', '1', '-1', '2', 'a', '(a - 1)'])}*{term}" for term in terms)
    return (f"F = [{entry()}, {source.choice(['0', entry()])}; {source.choice(['0', 'x'])}, {entry()}]\n"
            f"E = [1, {entry()}; 0, 1]*[1, 0; {entry()}, 1]*diag({source.choice(['1', '2', 'a'])}, 1)\n")


class Images(unittest.TestCase):
    def test_the_image_of_a_result_answers_for_the_image_of_its_input(self) -> None:
        verdicts = []
        for seed, (ring, image) in enumerate(2 * MAPS):
            script = f"ring {ring}\n{inputs(random.Random(seed))}found = {{{', '.join(f'({c})' for c in CLAIMS)}}}\n"
            script += f"{image}\nF = image(F); E = image(E)\n"
            for k, (call, claim) in enumerate(CLAIMS.items()):
                script += (f"r = image(found[{k + 1}]); again = {call}\n"
                           f"assert unknown in {{r.verdict, again.verdict}} or r.verdict == again.verdict\n"
                           f"assert r.verdict != yes or ({claim})\nprint found[{k + 1}].verdict, r.verdict\n")
            done = polymat(stdin=script)
            self.assertEqual(done.stderr, "", script)
            verdicts += [line for line in done.stdout.splitlines() if not line.startswith("#")]
        for change in ("yes yes", "no no", "no yes", "yes no"):
            self.assertGreater(verdicts.count(change), 3, change)

    def test_a_no_is_decided_anew(self) -> None:
        self.assertEqual(value("r = equiv [x, 0; 0, y] smith\nr = subs(r, y = 1)\nr.D == diag(1, x)"), True)
        self.assertEqual(value("ring QQ[x, y]\nr = complete [x, y]\nring QQ[x, y] laurent\nconvert(r).verdict"), "yes")

    def test_a_yes_keeps_its_matrices_where_they_still_prove_it(self) -> None:
        for command, values in (("complete [s - a, s - 1]", "a = 3"), ("complete [s - a, s - 1]", "s = s^2"),
                                ("equiv [s - a, 1; 0, s - 1] smith", "a = 5")):
            self.assertEqual(value(f"ring QQ(a)[s]\nr = {command}\nsubs(r, {values}).U == subs(r.U, {values})"), True)

    def test_a_yes_does_not_outlive_its_assumptions_or_its_units(self) -> None:
        self.assertEqual(value("ring QQ(a)[z]\nsubs(factor diag(a, 1) elementary, a = 0).verdict"), "no")
        self.assertEqual(value("ring QQ[z] laurent\nsubs(complete [z, z^2], z = z + 1).verdict"), "no")
        self.assertEqual(value("ring QQ[z]\nr = factor diag(5, 1) elementary\nring GF(5)[z]\nconvert(r).verdict"), "no")

    def test_a_divisor_that_splits_is_asked_about_anew(self) -> None:
        self.assertEqual(value("ring QQ(a)[x]\nsubs(factor (x^2 - a)*identity(2) wrt x^2 - a, a = 1).det"), "x^2 - 1")

    def test_the_words_of_a_result_follow_its_matrices(self) -> None:
        start = "ring QQ(a)[z] laurent\n"
        self.assertEqual(value(start + "subs(factor [1, a*z; 0, 1] elementary, a = 2).steps"), ["row 1 += 2*z*row 2"])
        self.assertEqual(value(start + "subs(factor [1, a*z; 0, 1] elementary, a = 0).steps"), [])
        self.assertRegex(value(start + "subs(factor [z^2 - a^2, z - a] wrt z - a, a = 2).claim"), "determinant z - 2$")
        self.assertEqual(value("ring QQ(a, b)[s]\nsubs(complete [s - a, s - b], b = 2).assumes"), ["(a - 2)"])

    def test_an_image_that_the_command_does_not_take_is_an_error(self) -> None:
        for script in ("subs(factor [1, x; 0, 1] elementary, x = 1/x)", "subs(factor [x, x*y] wrt x, x = 1)",
                       "subs(gcld([x], [y]), x = 0, y = 0)"):
            self.assertIn("cannot be asked of its new input", last(script)["error"])

    def test_a_result_has_no_derivative(self) -> None:
        for call in ("diff(r, x)", "coefficient({r}, x, 1)", "series(r, x, 2)", "diff(criteria [x, y] wrt x, x)"):
            self.assertIn("take one of its fields", last(f"r = complete [x, 1 - x]\n{call}")["error"])

    def test_a_result_stays_whole_while_the_ring_grows(self) -> None:
        self.assertEqual(value("r = complete [x, y]\nbefore = text(r)\nb\ntext(r) == before and "
                               "text(expand(r)) == before and r.witness[1]*b != 0"), True)
        self.assertEqual(value("r = complete [x, y]\nsubs(r, y = 1 - w*x).verdict"), "yes")

    def test_a_verdict_without_its_question_becomes_unknown(self) -> None:
        self.assertEqual(value("subs(left_divisors([x, 0, y; 0, x, z]), y = 0)[2].verdict"), "unknown")
        self.assertEqual(value('r = read(export(complete [x, y], "json"), "json")\nr = subs(r, y = 1)\n'
                               '{r.verdict, "claim" in fields(r)}'), ["unknown", False])

    def test_criteria_are_tried_again(self) -> None:
        self.assertEqual(value("F = [x, 0, y; 0, x, z]\nsubs(criteria F wrt x, y = 1) == "
                               "(criteria subs(F, y = 1) wrt x)"), True)

    def test_factors_stand_for_their_product(self) -> None:
        for call, shown in (("expand(factor(x^2 - 1))", "x^2 - 1"), ("diff(factor(x^2 - 1), x)", "2*x"),
                            ("expand({p: {factor(1/(x^2 - 1))}})", "{p: {1/(x^2 - 1)}}"),
                            ("subs(factor(x^2 - y), y = 1)", "(x + 1)*(x - 1)"),
                            ("subs(factor((x - y)*(x - 1)), y = 1)", "(x - 1)^2"),
                            ("coefficient(factor(x^2 - 1), x, 2)", "1"), ("series(factor(1/(1 - x)), x, 2)", "x + 1"),
                            ("ring QQ[x]\nf = factor(x^2 + 1)\nring GF(2)[x]\nconvert(f)", "(x + 1)^2")):
            self.assertEqual(polymat(stdin=call).stdout.strip(), shown)


class Exports(unittest.TestCase):
    def test_json_is_read_back_whole(self) -> None:
        for call in ("factor [1 + x*y, x; y, 1] elementary", "equiv [x, 0; 0, y] smith", "equiv [x, y; y, x] diag",
                     "equiv [x, y] to [x, y^2]", "criteria [x, y] wrt x", "factor(x^2 - 1)", "roots(x^2 + x + 1)"):
            self.assertEqual(value(f'ring QQ[x, y]\nonce = export({call}, "json")\n'
                                   'export(read(once, "json"), "json") == once'), True, call)
        self.assertEqual(value('text(read(export(roots(x^2 - 2, 3), "json"), "json"))'), "{~-1.41, ~1.41}")

    def test_factors_keep_their_exponents_in_latex(self) -> None:
        self.assertEqual(value('export(factor(x^2/(x + 1)), "latex")'), r"\frac{x^{2}}{x + 1}")

    def test_only_a_ladder_is_drawn(self) -> None:
        for given in ("factor [x, 0; 0, 1] elementary", "ideal(x)", "complete [1, x]"):
            self.assertIn("steps of a ladder", last(f'export({given}, "svg")')["error"])


class Printing(unittest.TestCase):
    def test_a_fraction_has_no_common_content_and_no_fraction_in_it(self) -> None:
        for call, shown in (("-1.5*d/(21*s + 1)", "-3*d/(42*s + 2)"),
                            ("(s/2 + 1/3)/(4*s + 2)", "(3*s + 2)/(24*s + 12)"),
                            ("1/a/(s + 1)", "1/(a*s + a)"), ("s/(2*a - 2*b)/d", "s/((2*a - 2*b)*d)"),
                            ("factor(1/(2*s^2 - 2))", "1/(2*(s + 1)*(s - 1))"),
                            ("factored(1/(a^2 - b^2))", "1/((a + b)*(a - b))"),
                            ("factored((a^2 - 1)*(s^2 - d^2)/(3*b*s))", "(a + 1)*(a - 1)*(s + d)*(s - d)/(3*b*s)"),
                            ("factored((s^2 - 1)/2)", "1/2*(s + 1)*(s - 1)"), ("factored(-a*s - a)", "-a*(s + 1)")):
            self.assertEqual(value(f"ring QQ(a, b)[s, d]\ntext({call})"), shown)

    def test_printed_fractions_read_back(self) -> None:
        source = random.Random(1)

        def polynomial() -> str:
            return " + ".join(f"{source.choice(['1', '-2', '3/4', 'a', '(a - b)/3', '1/(a + 1)', 'I'])}*{monomial}"
                              for monomial in source.sample(["1", "s", "d", "1/s", "s*d"], source.randint(1, 2)))
        for ring in ("ring QQ(a, b, I)[s, d]\n", "ring QQ(a, b, I)[s, d] laurent\n"):
            given = [f"({polynomial()})*({polynomial()})/({polynomial()})" for _ in range(30)]
            for view in ("text({})", "factored({})", "text(factor({}))"):
                texts = value(ring + "{" + ", ".join(map(view.format, given)) + "}")
                done = polymat(stdin=ring + "".join(f"assert {f} == {text}\n" for f, text in zip(given, texts)))
                self.assertEqual((len(texts), done.stderr), (30, ""))

    def test_a_denominator_matrix_has_primitive_lines(self) -> None:
        self.assertEqual(value("right_fraction([1/(s - 0.25), 1/(s + 0.3)]).D == diag(4*s - 1, 10*s + 3)"), True)


class Misleading(unittest.TestCase):
    def test_a_block_is_not_called_whole_where_a_zero_line_lets_it_split(self) -> None:
        for F in ("[1, 0; 0, x^2 - x; 0, y; 0, 0]", "[1, 0; 0, x^2 - x; 0, y; 0, 0]'"):
            self.assertEqual(value(f"r = equiv {F} blocks\nlength(r.blocks) == 2 or not r.indecomposable"), True)
        self.assertEqual(value("(equiv [1, 0; 0, x^2 - x; 0, y] blocks).indecomposable"), True)

    def test_no_matrix_is_taken_for_a_list_of_its_entries(self) -> None:
        for call in ("gcd(M)", "lcm(M, M)", "gcd([z, 1], [1, z])", "groebner({M[1, :], M[2, :]})", "module({M})",
                     "module({{z, 1}, {1, z}})", "solve({M}, [z])", "is_unit({M})"):
            self.assertIn("expected scalars",
                          last(f"ring QQ[z] laurent\nM = [1, z; z^2, 2]\n{call}").get("error", ""), call)
        self.assertEqual(value("ring QQ[z] laurent\n{polyphase([1, z], 2) == identity(2), gcd([z - 1; z^2 - 1]), "
                               "degree({[z, z^3]}), ideal({[z, 1]}) == ideal(1)}"), [True, "z - 1", "3", True])

    def test_a_1x1_matrix_serves_as_a_scalar_in_sums_and_below_a_line(self) -> None:
        script = "P = [1/s]\nassert 1 + P == [(s + 1)/s] and P - 1 == (1 - s)/s and P/(1 + P) == 1/(s + 1)\n"
        self.assertEqual(polymat(stdin=script).returncode, 0)
        self.assertIn("cannot add", last("1 + [s, 1]")["error"])

    def test_all_and_any_take_only_truth_values(self) -> None:
        for call in ("all({unknown})", "all({true, no})", "any({yes})", "all({complete [x, y]})", "any({1})"):
            self.assertIn("error", last(call), call)
        self.assertEqual(value("{all({}), any({}), all({true, false}), any({true, false})}"),
                         [True, False, False, True])

    def test_a_limit_comes_before_the_work(self) -> None:
        for call, limit in (("L = {x for i in 1..3000}\njacobian(L, L)", "4000000 entries"),
                            ("kronecker(zeros(1000), zeros(1000))", "4000000 entries"),
                            ("subs(x^100000, x = 1/(x^100 + y))", "degree at most 1000000")):
            self.assertIn(limit, last(call)["error"])

    def test_a_limit_on_filters_is_named(self) -> None:
        for call, limit in (("taps(1 + x^90000*y^90000)", "4000000 entries"),
                            ("cosets([400, 0; 0, 400])", "100000 cosets")):
            self.assertIn(limit, last(f"ring QQ[x, y] laurent\n{call}")["error"])
        self.assertEqual(value("ring QQ[z] laurent\n{length(cosets(5000)), cols(taps(1 + z^99999).taps)}"),
                         ["5000", "100000"])


if __name__ == "__main__":
    unittest.main()
