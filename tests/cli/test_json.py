"""JSON is read exactly, and what is no JSON is refused at its place."""
import json
import unittest
from typing import Any

from harness import polymat


def answer_to(text: str) -> Any:
    return json.loads(polymat("--json", "-e", f'read("""{text}""", "json")').stdout)


class Reading(unittest.TestCase):
    def test_numbers_are_not_rounded(self) -> None:
        self.assertEqual(answer_to(f"[[0.1, 1e400, -{7**500}, 3,],]")["value"]["entries"],
                         [["1/10", str(10**400), str(-7**500), "3"]])

    def test_members_keep_their_order(self) -> None:
        self.assertEqual(list(answer_to('{"b": 1, "c": null, "a": true}')["value"]), ["b", "c", "a"])

    def test_an_error_has_its_column(self) -> None:
        for text, column in [("[[1.5, 2.5 x]]", 12), ("[[,]]", 3), ("[[1.5, ", 8), ("[[1.2.3]]", 6), ("[[1]] 2", 7)]:
            self.assertEqual(answer_to(text)["column"], column, text)

    def test_the_limit_on_nesting_is_named(self) -> None:
        self.assertIn("at most 200 deep", answer_to('{"a": ' * 5000 + "1" + "}" * 5000)["error"])


if __name__ == "__main__":
    unittest.main()
