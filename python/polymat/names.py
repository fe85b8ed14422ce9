"""What the program calls the caller's symbols, in the sentences of a result, in `export` and in `read`."""
from __future__ import annotations

import re
import unicodedata
from typing import Iterable

import sympy


def _in_ascii(character: str) -> str:
    """A Greek letter is spelled as the language spells it: Delta, lambda."""
    if character.isascii():
        return character
    word = unicodedata.name(character, "_").split()[-1].lower().replace("lamda", "lambda")
    return word.capitalize() if character.isupper() else word


def _spelled(symbol: sympy.Symbol) -> str:
    ascii_only = "".join(map(_in_ascii, unicodedata.normalize("NFKC", symbol.name)))
    name = "_".join(re.findall(r"[A-Za-z0-9]+", ascii_only))
    return name if name[:1].isalpha() else "v" + name


def _as_read(name: str) -> str:
    """To the language, x_1 is x1."""
    return re.sub(r"_(?=[0-9])", "", name)


def names_of(symbols: Iterable[sympy.Symbol]) -> dict[sympy.Symbol, str]:
    """Two symbols may have one name, and I is the imaginary unit. One that needs no respelling chooses first."""
    names: dict[sympy.Symbol, str] = {}
    taken = {"I"}
    for symbol in sorted(symbols, key=lambda s: (s.name != _spelled(s), s.name != _as_read(s.name))):
        name = _spelled(symbol)
        while _as_read(name) in taken:
            name += "0"
        taken.add(_as_read(name))
        names[symbol] = name
    return names
