"""Includes run one way: in the order of the tables in docs/architecture.md, which also say who sees which library."""
import re
import tempfile
import unittest
from pathlib import Path

from harness import ROOT

LIBRARIES = {"FLINT": r"flint/|gmp\.h", "ANTLR": r"antlr4|Polymat(Lexer|Parser)", "GiNaC": r"ginac/|cln/"}


def documented_parts(root: Path) -> dict[str, str]:
    """From each part, such as "stdlib/ring", to its column "Sees", lowest part first."""
    parts = {}
    for section in (root / "docs/architecture.md").read_text().split("\n## "):
        if tree := re.match(r"The \w+: (\w+)/\n", section):
            for name, libraries in re.findall(r"^\| `([\w/]+?)(?:/|\.hpp)` \|([^|]*)\|", section, re.MULTILINE):
                parts[f"{tree[1]}/{name}"] = libraries
    return parts


def part_of(root: Path, path: Path, parts: dict[str, str]) -> str:
    """The innermost part that holds the file, or else its folder."""
    name = path.relative_to(root).with_suffix("")
    return next((str(place) for place in (name, *name.parents) if str(place) in parts),
                str(name.parent if len(name.parts) > 2 else name))


def faults(root: Path) -> list[str]:
    parts = documented_parts(root)
    rank = {part: i for i, part in enumerate(parts)}
    trees = [root / "stdlib", root / "interpreter"]
    files = sorted(path for tree in trees for path in tree.rglob("*") if path.suffix in (".cpp", ".hpp", ".pmat"))
    present = {part_of(root, path, parts) for path in files}
    if present != set(parts):
        return [f"{part} is {'not' if part in present else 'only'} in the tables"
                for part in sorted(present ^ set(parts))]
    found = []
    seen = set()
    for path in files:
        part = part_of(root, path, parts)
        for name in re.findall(r'^\s*#\s*include\s*["<](.*)[">]', path.read_text(), re.MULTILINE):
            libraries = [library for library, pattern in LIBRARIES.items() if re.match(pattern, name)]
            seen |= {(part, library) for library in libraries}
            own = [(folder / name).resolve() for folder in (path.parent, *trees) if (folder / name).is_file()]
            if any(library not in parts[part] for library in libraries) or (
                    own and rank[part_of(root, own[0], parts)] > rank[part]):
                found.append(f"{path.relative_to(root)} includes {name}")
    return found + [f"{part} does not use {library}" for part in parts for library in LIBRARIES
                    if library in parts[part] and (part, library) not in seen]


class Layout(unittest.TestCase):
    def test_the_code_is_as_the_tables_say(self) -> None:
        self.assertEqual(faults(ROOT.resolve()), [])

    def faults_with(self, path: str, text: str) -> list[str]:
        root = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        tables = ("\n## The core: stdlib/\n| `low/` | FLINT | |\n| `high/` | | |\n"
                  "\n## The language: interpreter/\n| `top/` | | |\n")
        for name, content in {"docs/architecture.md": tables, "stdlib/low/a.hpp": "#include <flint/fmpz.h>",
                              "stdlib/high/b.hpp": '#include "low/a.hpp"', "interpreter/top/c.hpp": "",
                              path: text}.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(content)
        return faults(root)

    def test_each_kind_of_fault_is_found(self) -> None:
        for path, name in [("stdlib/low/x.cpp", "high/b.hpp"), ("stdlib/low/x.cpp", "../high/b.hpp"),
                           ("stdlib/high/x.cpp", "top/c.hpp"), ("stdlib/high/x.cpp", "flint/fmpz.h"),
                           ("stdlib/low/x.cpp", "ginac/ginac.h"), ("interpreter/top/x.cpp", "PolymatParser.h")]:
            self.assertEqual(self.faults_with(path, f'#include "{name}"'), [f"{path} includes {name}"])
        self.assertEqual(self.faults_with("stdlib/new/x.cpp", ""), ["stdlib/new is not in the tables"])
        self.assertEqual(self.faults_with("stdlib/low/a.hpp", ""), ["stdlib/low does not use FLINT"])


if __name__ == "__main__":
    unittest.main()
