import re
import tempfile
import unittest
from pathlib import Path

from harness import ROOT, polymat

SOUND = [path for folder in ("examples", "tests/language", "stdlib/prelude") for path in (ROOT / folder).glob("*.pmat")]
FOUND_WITHOUT_RUNNING = """argument_count assign_to_variable det_not_square glued_variables import_cycle index_zero
    missing_import missing_then product_shapes ragged_rows sum_with_scalar unknown_command unknown_function unknown_name
    verdict_as_truth""".split()


class Check(unittest.TestCase):
    def test_sound_scripts_pass(self) -> None:
        self.assertEqual({path.parent.name for path in SOUND}, {"examples", "language", "prelude"})
        done = polymat("check", *map(str, SOUND))
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_every_example_of_the_reference_passes(self) -> None:
        blocks = polymat("reference").stdout.split("```polymat\n")[1:]
        self.assertGreater(len(blocks), 50)
        for block in blocks:
            done = polymat("check", "-e", block.split("```")[0])
            self.assertEqual((done.returncode, done.stderr), (0, ""), block)

    def test_errors_read_as_they_do_in_a_run(self) -> None:
        folder = ROOT / "tests" / "wrong"
        for name in FOUND_WITHOUT_RUNNING:
            done = polymat("check", f"{name}.pmat", folder=folder)
            self.assertEqual(done.returncode, 1, name)
            self.assertRegex(done.stderr, rf"^{name}\.pmat:\d+:\d+: error: ")
            # A run may print something before the error, and notes on how it got there.
            ran = (folder / f"{name}.out").read_text(encoding="utf-8")
            self.assertEqual(done.stderr, re.sub(r"(?m)^  note: .*\n", "", ran[ran.index(f"{name}.pmat:"):]))

    def test_shapes_follow_the_flow(self) -> None:
        for script, is_wrong in [
                ("r = equiv zeros(2, 3) diag\nr.V * r.U", True), ("F = zeros(2, 3)\nsyz(F) * F'", True),
                ("n = 2\nidentity(n + 1) * diag(x, y)", True), ("F = zeros(3, 3)\nF[1..2, :] * F[1..2, :]", True),
                ("F = [1]\nfor i in 1..2 do\nif i == 2 then F * [1; 2] end\nF = [1, 2]\nend", False),
                ("F = [1]\nif 1 < 2 then F = [1, 2] end\nF * [1; 2]", False),
                ("F = [1, 2]\nif 1 > 2 then F = [1] elif 1 > 2 then F = [2] end\nF * [1; 2]", False),
                ("F = [1, 2]\nif 1 > 2 then F = [1] else F = [2] end\nF * [1; 2]", True),
                ("F = [1, 2]\nif 1 > 2 then F = [1] else F * [1; 2] end", False),
                ("F = [1, 2]\nif 1 > 2 then\nif 1 < 2 then F = [1] else F = [2] end\nelse F * [1; 2] end", False),
                ("if 1 > 2 then r = {F: [1]} else r = {F: [2]} end\nr.F * [1; 2]", True),
                ("F = [1]\n{F for F in {1}}\nF * [1; 2]", True),
                ("f(a) = a * later\nlater = 2\nf(1)", False), ("rank = 2\nrank([x])", False)]:
            for done in (polymat("check", "-e", script), polymat("-e", script)):
                self.assertEqual((done.returncode, "cannot multiply" in done.stderr), (int(is_wrong), is_wrong), script)

    def test_a_ring_removes_the_variables_of_those_before(self) -> None:
        for before in ["ring QQ[u]", "u + 1", "ring QQ[u]\nif 1 > 2 then ring QQ[v] end"]:
            self.assertIn("belongs to the ring", polymat("check", "-e", f"{before}\nu = 1").stderr)
            self.assertEqual(polymat("check", "-e", f"{before}\nring QQ[w]\nu = 1").returncode, 0)

    def test_the_nearest_name_is_suggested(self) -> None:
        known = "ring QQ[x]\n" + "".join(f"{name} = 1\n" for name in ["Plant", "plane", "planets", "controller", "dex"])
        for typed, meant in [("plant", "Plant"), ("palne", "plane"), ("planet", "plane"), ("kontroler", "controller"),
                             ("deu", "dex"), ("minros", "minors"), ("kontrolor", None), ("plxxe", None)]:
            for done in (polymat("check", "-e", known + typed), polymat("-e", known + typed)):
                self.assertIn(f"unknown name '{typed}'", done.stderr)
                self.assertEqual(re.findall(r"did you mean '(.*)'", done.stderr), [meant] if meant else [], typed)

    def test_every_one_of_many_unknown_names_gets_its_suggestion(self) -> None:
        done = polymat("check", stdin="".join(f"value{i} = 1; vlaue{i}\n" for i in range(3000)))
        self.assertEqual(re.findall(r"did you mean '(.*)'", done.stderr), [f"value{i}" for i in range(3000)])

    def test_columns_far_into_a_line(self) -> None:
        done = polymat("check", stdin="# é😀\n" + 'print "😀é", bad; ' * 40)
        self.assertEqual(re.findall(r":2:(\d+): error", done.stderr), [str(17 * i + 13) for i in range(40)])


class Format(unittest.TestCase):
    def test_layout(self) -> None:
        for before, after in [
                ("a=-x ^ 2+ -1*y ;b=f( a,1 ..2 )[ 1 , : ]", "a = -x^2 + -1*y; b = f(a, 1..2)[1, :]"),
                ("syz (F) *G\nsyz(F)* G", "syz (F) * G\nsyz(F) * G"),
                ("if a then\nb #c\n\n\n\nelse\n    # d\nx+\ny\nend",
                 "if a then\n  b  #c\n\nelse\n  # d\n  x +\n      y\nend"),
                ("[[1,2],\n[333,4]]", "[[1,   2],\n [333, 4]]"),
                ("F=[\n1,2\n-33,4\n]", "F = [\n  1,   2\n  -33, 4\n]")]:
            self.assertEqual(polymat("fmt", stdin=before).stdout, after + "\n")

    def test_formatting_keeps_every_token_and_is_done_after_once(self) -> None:
        for path in SOUND:
            text = path.read_text(encoding="utf-8")
            once = polymat("fmt", stdin=text).stdout
            self.assertEqual("".join(once.split()), "".join(text.split()))
            self.assertEqual(polymat("fmt", stdin=once).stdout, once)

    def test_files_are_rewritten_unless_they_have_errors(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "good").write_text("a=1")
        (folder / "bad").write_text("a=[")
        done = polymat("fmt", "--check", "good", folder=folder)
        self.assertEqual((done.returncode, done.stderr), (1, "good is not formatted\n"))
        self.assertEqual((folder / "good").read_text(), "a=1")
        self.assertEqual(polymat("fmt", "bad", "good", folder=folder).returncode, 1)
        self.assertEqual([(folder / name).read_text() for name in ("good", "bad")], ["a = 1\n", "a=["])
        self.assertEqual(polymat("fmt", "--check", "good", folder=folder).returncode, 0)


if __name__ == "__main__":
    unittest.main()
