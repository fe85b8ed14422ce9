"""The functions are those of the program's table, and the manual's examples print what it says."""
import doctest
import graphlib
import os
import re
import unittest
from pathlib import Path

import polymat
from write_functions import functions

ROOT = Path(__file__).resolve().parents[2]


class Functions(unittest.TestCase):
    def test_they_are_current(self):
        path = ROOT / "python/polymat/functions.py"
        written = functions(os.environ["POLYMAT"])
        if os.environ.get("POLYMAT_UPDATE") == "1":
            path.write_text(written, "utf-8")
        self.assertEqual(path.read_text("utf-8"), written)

    def test_each_name_of_the_reference_has_one_with_its_doc(self):
        names = set(re.findall(r"^#+ `(\w+)[ (]", (ROOT / "docs/reference.md").read_text("utf-8"), re.MULTILINE))
        self.assertGreater(len(names), 100)
        self.assertEqual({name for name in names if not hasattr(polymat, name)},
                         {"random_polynomial", "random_matrix", "random_unimodular", "seed", "within", "cases"})
        self.assertEqual([name for name in names if hasattr(polymat, name) and not getattr(polymat, name).__doc__], [])

    def test_the_modules_import_each_other_in_no_circle(self):
        imports = {path.stem: re.findall(r"^ *from \.(?: import )?(\w+)", path.read_text("utf-8"), re.MULTILINE)
                   for path in (ROOT / "python/polymat").glob("*.py")}
        order = list(graphlib.TopologicalSorter(imports).static_order())
        self.assertLess(order.index("encoding"), order.index("calls"))

    def test_the_manual(self):
        page = (ROOT / "docs/python.md").read_text("utf-8").replace("```", "")
        failed, tried = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0))
        self.assertEqual(failed, 0)
        self.assertGreater(tried, 10)


if __name__ == "__main__":
    unittest.main()
