"""The parameters of a user's function, as its signature gives them."""

import functools
import inspect
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from planarlab.graphs.errors import InputError
from planarlab.graphs.parameters import Kind, Parameter

_KINDS: dict[str, Kind] = {"int": "integer", "float": "number", "bool": "flag", "str": "text"}
_NUMBER = re.compile(r"-?(0|[1-9][\d_]*)(\.\d+)?([eE][-+]?\d+)?")
_BY_NAME = (inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY)


@dataclass(frozen=True)
class Untyped(Parameter):
    """A parameter of which nothing says the type, so that each value's spelling decides."""

    kind: Kind = "text"
    description: str = "it has no default"

    def parse(self, value: object) -> Any:
        if isinstance(value, str) and _NUMBER.fullmatch(value):
            number = Parameter(self.name, "number", "").parse(value)
            whole = number.is_integer() and "." not in value
            return Parameter(self.name, "integer", "").parse(value) if whole else number
        if isinstance(value, str):
            return {"true": True, "false": False}.get(value, value)
        return value


def name_of(function: Callable[..., Any]) -> str:
    """Return what results call a function, or any other thing that can be called."""
    while isinstance(function, functools.partial):
        function = function.func
    return str(getattr(function, "__name__", type(function).__name__))


def parameters_of(
    function: Callable[..., Any], target: str, given: Iterable[str], takes_graph: bool
) -> Iterator[Parameter]:
    """Read a signature. ``given`` are the names that a function with ``**`` takes as well."""
    try:
        signature = list(inspect.signature(function).parameters.values())
    except ValueError:  # Compiled code need not have one.
        yield from map(Untyped, given)
        return
    if takes_graph:
        if not signature or signature[0].kind in (_BY_NAME[1], inspect.Parameter.VAR_KEYWORD):
            raise InputError(f"{target} must take the graph as its first argument")
        del signature[0]
    named = {each.name: each for each in signature if each.kind in _BY_NAME}
    for name, each in named.items():
        required = each.default is each.empty
        hint = type(each.default) if each.annotation is each.empty else each.annotation
        word = str(getattr(hint, "__name__", hint)).removesuffix(" | None")
        # A default of 1 does not say that 0.5 is wrong.
        if word in _KINDS and (word != "int" or each.annotation is not each.empty):
            yield Parameter(name, _KINDS[word], "it has no default", required=required)
        else:
            yield Untyped(name, required=required)
    if any(each.kind is each.VAR_KEYWORD for each in signature):
        yield from (Untyped(name) for name in given if name not in named)
