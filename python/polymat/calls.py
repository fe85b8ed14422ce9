"""One call, from its arguments to its value."""
from __future__ import annotations

from typing import Any, Callable, Mapping, Sequence

from .decoding import decoded
from .errors import InputError
from .request import ask
from .values import Exported, Record


def call(name: str, takes: Sequence[str], arguments: Sequence[Any], options: Mapping[str, Any],
         is_command: bool = False) -> Any:
    if name == "read" and isinstance(arguments[0], Exported) and options.keys() & {"variables", "parameters"}:
        arguments = [str(arguments[0]), *arguments[1:]]
    answer = ask(name, takes, arguments, options, is_command)
    if not answer.data:
        return None
    answer.warn(3 if is_command else 2)
    value = decoded(answer.data["value"], answer)
    if name == "export" or (isinstance(value, str) and value.startswith("<svg ")):
        value = Exported(value)
        value.ring = answer.ring
    if options.get("explain"):
        steps = [tuple(step) for step in decoded(answer.data["steps"], answer)]
        return Record({"steps": steps, "value": value}, answer.ring)
    return value


def command(forms: Mapping[str, Sequence[str]], arguments: Sequence[Any], options: Mapping[str, Any]) -> Any:
    """Each form has its words, and the kinds of its operands. The words that have no operand are given as strings."""
    words = [argument for argument in arguments if isinstance(argument, str)]
    operands = [argument for argument in arguments if not isinstance(argument, str)]
    shown = []
    for name, takes in forms.items():
        own_words = name.split()[len(takes):]
        if len(takes) == len(operands) and sorted(own_words) == sorted(words):
            return call(name, takes, operands, options, is_command=True)
        shown.append("(" + ", ".join([*takes, *(f'"{word}"' for word in own_words)]).replace("any", "matrix") + ")")
    raise InputError(f"these arguments fit no form of {next(iter(forms)).split()[0]}", "it takes " + ", ".join(shown))


def explain(function: Callable[..., Any], /, *arguments: Any, **options: Any) -> Record:
    """The `value` of a call, and the `steps` that lead to it, each a text and a value: explain(factor, F, h)."""
    explained: Record = function(*arguments, explain=True, **options)
    return explained
