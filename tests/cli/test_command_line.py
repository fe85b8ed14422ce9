import json
import os
import unittest
from typing import Any
from unittest import mock

from harness import polymat


def json_lines(script: str) -> list[Any]:
    return [json.loads(line) for line in polymat("--json", "-e", script).stdout.splitlines()]


class CommandLine(unittest.TestCase):
    def test_script_from_text_or_standard_input(self) -> None:
        self.assertEqual(polymat("-e", "(x + 1)^2").stdout, "x^2 + 2*x + 1\n")
        self.assertEqual(polymat(stdin="a = 2\r\na^10\r\n").stdout, "1024\n")

    def test_a_benchmark_steers_the_methods(self) -> None:
        script = "groebner([x^2 + y + 1; x*y + x + 2])"
        usual = polymat("-e", script).stdout
        for setting, winner in [("log", "buchberger"), ("log,-groebner/buchberger", "f4"), ("+groebner/f4,log", "f4")]:
            with mock.patch.dict(os.environ, POLYMAT_METHODS=setting):
                done = polymat("-e", script)
            self.assertEqual(done.stdout, usual)
            self.assertIn(f"won groebner/{winner}\n", done.stderr)
        with mock.patch.dict(os.environ, POLYMAT_METHODS="groebner"):
            self.assertEqual(polymat("-e", script).returncode, 2)

    def test_wrong_usage(self) -> None:
        for arguments in (["--jsn"], ["--timeout", "soon"], ["--timeout", "0"], ["a.pmat", "b.pmat"], ["-e"]):
            done = polymat(*arguments)
            self.assertEqual((done.returncode, done.stdout), (2, ""), arguments)
            self.assertIn("polymat: error: ", done.stderr)

    def test_missing_file(self) -> None:
        done = polymat("missing.pmat")
        self.assertEqual(done.returncode, 2)
        self.assertIn("cannot read 'missing.pmat': No such file or directory", done.stderr)

    def test_a_no_is_no_failure(self) -> None:
        self.assertEqual(polymat("-e", "complete [x, y]").returncode, 0)

    def test_timeout(self) -> None:
        done = polymat("--timeout", "0.1", "-e", "1\nwhile true do end")
        self.assertEqual((done.returncode, done.stdout), (3, "1\n"))
        self.assertIn("time limit", done.stderr)

    def test_json_values(self) -> None:
        lines = json_lines('1.5*x^2*y - 1\n\n[x, 1]\n{1 < 2, yes, "a \\"b\\""}\ndet([x, y; y, x])\nsyz [x]')
        self.assertEqual([line["line"] for line in lines], [1, 3, 4, 5, 6])
        self.assertTrue(all(isinstance(line["seconds"], float) for line in lines))
        self.assertEqual([line["value"] for line in lines], [
            "3/2*x^2*y - 1", {"rows": 1, "cols": 2, "entries": [["x", "1"]]}, [True, "yes", 'a "b"'], "x^2 - y^2",
            {"rows": 0, "cols": 1, "entries": []}])

    def test_json_results(self) -> None:
        found, refused = (line["value"] for line in json_lines("factor [x, x*y] wrt 2*x\ncomplete [x, y]"))
        self.assertEqual((found["verdict"], found["det"], found["r"]), ("yes", "2*x", "1"))
        self.assertEqual(found["F1"]["entries"], [["1/2", "1/2*y"]])
        self.assertEqual((refused["verdict"], refused["witness"]), ("no", ["x", "y"]))

    def test_json_error(self) -> None:
        self.assertEqual(json_lines("1\nx + 1/0")[1], {"line": 2, "column": 7, "error": "division by zero"})


if __name__ == "__main__":
    unittest.main()
