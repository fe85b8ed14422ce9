"""Prints polymat/functions.py, from the program's table of commands and functions."""
from __future__ import annotations

import json
import subprocess
import sys
import textwrap
from typing import Any

HEAD = '''"""Each command and function of the language. write_functions.py makes this file from the program's table."""
from __future__ import annotations

import os as _os
import typing as _t

import sympy as _sympy

from . import calls as _calls
from . import values as _values
'''
RETURNS = {"a truth value": "bool", "a verdict": "_values.Verdict", "a text": "str", "a number": "int",
           "a scalar": "_sympy.Expr", "a matrix": "_sympy.Matrix", "an ideal": "_values.Ideal",
           "a list": "list[_t.Any]", "a record": "_values.Record", "a result": "_values.Result"}
ANNOTATIONS = {"text": "str", "path": "str | _os.PathLike[str]", "integer": "_t.SupportsIndex"}
# The table says "any" of more than one kind, and of all that the prelude takes. The name then tells what a list means.
KINDS_BY_NAME = {**dict.fromkeys("AFPRT", "matrix"), **dict.fromkeys(["variables", "by", "functions"], "vector")}


def kinds_of(entry: dict[str, Any]) -> list[str]:
    kinds = [KINDS_BY_NAME.get(p["name"], "any") if p["takes"] == "any" else p["takes"] for p in entry["parameters"]]
    if entry["name"] in ("read", "write"):
        kinds[0] = "path"
    return ["matrix"] * len(kinds) if entry["name"] in ("kronecker", "realization", "transmission_zeros") else kinds


def folded(start: str, parts: list[str], end: str) -> str:
    """On one line if that fits, and otherwise with a line for each part."""
    line = start + ", ".join(parts) + end
    indent = " " * (len(start) - len(start.lstrip()))
    if len(line) <= 120:
        return line
    return start + "".join(f"\n{indent}    {part}," for part in parts) + f"\n{indent}{end}"


def definition(name: str, parameters: list[str], docs: list[str], returns: str, body: str) -> str:
    paragraphs = [textwrap.fill(doc.replace("\\", "\\\\"), 112, subsequent_indent="    ") for doc in docs]
    doc = "\n\n    ".join(paragraphs)
    head = folded(f"def {name}(", [*parameters, "**options: _t.Any"], f") -> {returns}:")
    return f'\n\n{head}\n    """{doc}\n    """\n{body}\n    return answer\n'


def function(entry: dict[str, Any]) -> str:
    required = [parameter["given"] == "once" for parameter in entry["parameters"]] + [False]
    fixed = entry["parameters"][:required.index(False)]
    rest = ["*rest"] * (len(fixed) < len(entry["parameters"]))
    parameters = [f"{p['name']}: {ANNOTATIONS.get(kind, '_t.Any')}" for p, kind in zip(fixed, kinds_of(entry))]
    parameters += ["/"] * bool(fixed)
    returns = RETURNS.get(entry["gives"], "_t.Any")
    arguments = [json.dumps(entry["name"]), json.dumps(kinds_of(entry)),
                 "[" + ", ".join([parameter["name"] for parameter in fixed] + rest) + "]", "options"]
    return definition(entry["name"], parameters + [f"{name}: _t.Any" for name in rest], [entry["usage"], entry["doc"]],
                      returns, folded(f"    answer: {returns} = _calls.call(", arguments, ")"))


def command(verb: str, forms: list[dict[str, Any]]) -> str:
    docs = []
    for form in forms:
        operands = [parameter["name"] for parameter in form["parameters"]]
        words = map(json.dumps, form["name"].split()[len(operands):])
        docs.append(f"{verb}({', '.join([*operands, *words])}): {form['doc']}")
    table = [f"{json.dumps(form['name'])}: {json.dumps(kinds_of(form))}" for form in forms]
    returns = RETURNS.get(forms[0]["gives"], "_t.Any")
    body = folded("    forms = {", table, "}") + f"\n    answer: {returns} = _calls.command(forms, [F, *rest], options)"
    return definition(verb, ["F: _t.Any", "/", "*rest: _t.Any"], docs, returns, body)


def functions(program: str) -> str:
    done = subprocess.run([program, "--bridge"], input=b'{"library": true}\n', capture_output=True, check=True)
    entries = [entry for entry in json.loads(done.stdout)["library"] if not entry["needs_session"]]
    commands: dict[str, list[dict[str, Any]]] = {}
    for entry in entries:
        if entry["is_command"]:
            commands.setdefault(entry["name"].split()[0], []).append(entry)
    others = [entry for entry in entries if not entry["is_command"] and entry["name"] not in commands]
    return "".join([HEAD, *(command(verb, forms) for verb, forms in commands.items()), *map(function, others)])


if __name__ == "__main__":
    sys.stdout.write(functions(sys.argv[1]))
