"""An exported ladder does what its matrix does."""
import json
import re
import subprocess
import unittest
from typing import Any
from xml.etree import ElementTree

from harness import ROOT, UPDATE, polymat

WAVELET = "ring QQ[z] laurent\nF = [1, (1 + z^-1)/4; 0, 1]*[1, 0; -(1 + z)/2, 1]"
BANKS = [(WAVELET, "z"),
         ("ring QQ(sqrt(3), I)[z] laurent\nF = [1, sqrt(3)*z; 0, 1]*[1, 0; I + 1/z, 1]*diag(2*z, 1/3)", "z"),
         ("ring QQ[x, y] laurent\nF = diag([1 + x*y, x^2; -y^2, 1 - x*y], 1/x)*[0, 1, 0; 1, 0, 1/y; 0, 0, 1]", "x y")]

# For Debian's Python, which has NumPy. It convolves by the Fourier transform, which shares nothing with the export.
COMPARISON = """
import numpy, sympy
shape = (9, 7)[:len(variables)]
grid = numpy.meshgrid(*(numpy.exp(2j * numpy.pi * numpy.arange(n) / n) for n in shape), indexing="ij")
def convolved(text, signal):
    return numpy.fft.ifftn(sympy.lambdify(variables, sympy.sympify(text))(*grid) * numpy.fft.fftn(signal))
signals = numpy.random.default_rng(1).normal(size=(len(rows), *shape))
expected = [sum(map(convolved, row, signals)) for row in rows]
numpy.testing.assert_allclose(forward(signals), expected, atol=1e-9)
numpy.testing.assert_allclose(inverse(expected), signals, atol=1e-9)
print("compared")
"""


def value_of(script: str) -> Any:
    done = polymat("--json", "-e", script)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])["value"]


class Ladders(unittest.TestCase):
    def printed(self, bank: str, use: str) -> str:
        program = value_of(f'{bank}\nexport(factor F elementary, "numpy")')
        done = subprocess.run(["/usr/bin/python3"], input=f"{program}\n{use}", capture_output=True, text=True,
                              check=False)
        self.assertEqual(done.stderr, "")
        return done.stdout

    def test_numpy_functions_convolve_and_invert(self) -> None:
        for bank, variables in BANKS:
            rows = value_of(f"{bank}\nF")["entries"]
            self.assertEqual(self.printed(bank, f"rows, variables = {rows}, {variables.split()}\n{COMPARISON}"),
                             "compared\n")

    def test_integers_do_not_wrap_around(self) -> None:
        use = ("for kind in ['uint8', 'int8', 'bool']:\n"
               "    print(forward(_np.ones((2, 1), kind), _np.uint8(200))[0][0] == 1 - 200**2)\n"
               "print(forward([[2**62], [2**62]], 2)[0][0] == -3 * 2**62)")
        self.assertEqual(self.printed("ring QQ(a)[z] laurent\nF = [1, -a^2*z; 0, 1]", use), "True\n" * 4)

    def test_a_parameter_may_have_any_name(self) -> None:
        bank = ("ring QQ(gamma, lambda, S, float, forward, sqrt(2), I: I^2 - 3)[z] laurent\n"
                "F = [1, (gamma + 10*lambda + 100*S + 1000*float + 10000*forward)*I*sqrt(2); 0, 1]")
        use = "print(round(forward([[0], [1]], 1, 2, 3, 4, 5, 3**0.5)[0][0] / 6**0.5))"
        self.assertEqual(self.printed(bank, use), "54321\n")

    def test_a_label_has_no_name_of_the_ring(self) -> None:
        bank = "ring QQ(p1, p3)[p2] laurent\nF = [1, p1*(p2 + 1)^6; 0, 1]*[1, 0; p3*(p2 - 1)^6, 1]"
        picture = ElementTree.fromstring(value_of(f'{bank}\nexport(factor F elementary, "svg")'))
        self.assertEqual(re.findall(r"(\w+) = ", "".join(picture.itertext())), ["p4", "p5"])
        self.assertEqual(re.findall(r"\$p_{(.)} = ", value_of(f'{bank}\nexport(factor F elementary, "tikz")')),
                         ["4", "5"])

    def test_pictures_have_a_rung_for_each_step(self) -> None:
        for bank, _ in BANKS:
            steps = len(value_of(f"{bank}\n(factor F elementary).steps"))
            picture = ElementTree.fromstring(value_of(f'{bank}\nexport(factor F elementary, "svg")'))
            self.assertEqual(len(picture.findall(".//{*}circle")), 2 * steps)
            self.assertEqual(value_of(f'{bank}\nexport(factor F elementary, "tikz")').count("{$+$}"), steps)

    def test_the_manual_shows_the_present_picture(self) -> None:
        picture = value_of(f'{WAVELET}\nexport(factor F elementary, "svg")') + "\n"
        if UPDATE:
            (ROOT / "docs" / "ladder.svg").write_text(picture, encoding="utf-8")
        self.assertEqual((ROOT / "docs" / "ladder.svg").read_text(encoding="utf-8"), picture)

    def test_finite_fields_take_the_sampling_as_lists(self) -> None:
        ring = "ring GF(2)[x, y] laurent\n"
        self.assertEqual(value_of(ring + "cosets({{2, 0}, {0, 2}})"), ["1", "x", "y", "x*y"])
        self.assertIn("as lists", polymat("-e", ring + "cosets([2, 0; 0, 2])").stderr)

    def test_wrong_sampling_and_filter_counts_are_named(self) -> None:
        for call, message in [("polyphase(x, [1, 1; 2, 2])", "singular"), ("polyphase(x, 2)", "must be 2x2"),
                              ("synthesis_filters({x}, [1, 1; 1, -1])", "at least 2 filters"),
                              ("from_polyphase([x, 1, 1], [1, 1; 1, -1])", "2 cosets")]:
            self.assertIn(message, polymat("-e", f"ring QQ[x, y] laurent\n{call}").stderr)


if __name__ == "__main__":
    unittest.main()
