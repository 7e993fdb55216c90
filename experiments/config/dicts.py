"""A config given as a dict, brought into the form that a file is read into.

Numbers and paths become text, and ranges, tuples and arrays become lists, so that one schema
judges both. A function or a graph becomes its name, which holds on to the object.
"""

import numbers
import os
import sys
from collections.abc import Iterable, Mapping, Set
from pathlib import Path
from typing import Any, ClassVar, Self

import numpy as np
import yaml

from planarlab.algorithms.plugins.signatures import name_of
from planarlab.algorithms.registry import ALGORITHMS
from planarlab.experiments.config.document import MAX_DEPTH, MAX_VALUES, Document, Location
from planarlab.generators import FAMILIES
from planarlab.graphs.conversion import as_graph_quietly
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph

_BUILT_IN = {each.name for each in ALGORITHMS} | {each.name for each in FAMILIES}
_FUNCTION_KEYS = {"algorithms": "name", "instances": "generator"}
"""For each list whose entries may be functions, the key that a bare function stands for."""


class _Held(str):
    """The name of a function or a graph, with the object itself."""

    thing: object

    def __new__(cls, name: str, thing: object) -> Self:
        held = super().__new__(cls, name)
        held.thing = thing
        return held

    def __deepcopy__(self, _: object) -> Self:
        return self


class _DictDocument(Document):
    folder_name: ClassVar[str] = "the working directory"

    def _error_at(self, written: Location, message: str) -> InputError:
        return _error(written, message)


class _TextDumper(yaml.SafeDumper):
    """Writes numbers without quotes, although they are text here."""

    yaml_implicit_resolvers = {  # noqa: RUF012
        start: [each for each in resolvers if each[0].endswith(":null")]
        for start, resolvers in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }


_TextDumper.add_representer(_Held, lambda dumper, name: dumper.represent_str(str(name)))


def read_dict(config: Mapping[str, Any]) -> Document:
    """Make the document of a dict, as if it were a file in the working directory."""
    reader = _Reader()
    content = reader.convert(config, ())
    text = yaml.dump(
        content, Dumper=_TextDumper, sort_keys=False, allow_unicode=True, default_flow_style=None
    )
    return _DictDocument(Path.cwd() / "config", text, content, reader.places)


def held_at(document: Document, location: Location) -> Any:
    """Return the function or the graph that a name in a config stands for, or None."""
    value = document.content
    for step in location:
        if isinstance(value, dict) and isinstance(step, str):
            value = value.get(step)
        elif isinstance(value, list) and isinstance(step, int):
            value = value[step]
    return value.thing if isinstance(value, _Held) else None


def _error(location: Location, message: str) -> InputError:
    return InputError(f"config{''.join(f'[{step!r}]' for step in location)}: {message}")


def _keys(location: Location) -> tuple[str, ...]:
    """Return the keys that lead to a value from its experiment, without positions."""
    keys = tuple(step for step in location if isinstance(step, str))
    return keys[1:] if keys[:1] == ("experiments",) else keys


def _is_graph(value: object) -> bool:
    # An object of a library means that it is imported, so it is not imported here.
    networkx = sys.modules.get("networkx")
    sparse = sys.modules.get("scipy.sparse")
    kinds = (Graph, networkx.Graph) if networkx else Graph
    return isinstance(value, kinds) or bool(sparse and sparse.issparse(value))


def _is_edges(value: object) -> bool:
    """Whether this is a graph's list of edges, and no list of graphs or of entries."""
    if isinstance(value, np.ndarray):
        return value.ndim == 2 and value.dtype != object
    first = value[0] if isinstance(value, list | tuple) and value else None
    if not isinstance(first, list | tuple | np.ndarray) or len(first) != 2:
        return False
    return isinstance(first[0], numbers.Number)


class _Reader:
    """Converts a dict, and notes every place in it."""

    def __init__(self) -> None:
        self.places: dict[Location, int] = {}
        self.unnamed_graphs = 0

    def convert(self, value: Any, location: Location) -> Any:
        self.places[location] = 0
        if len(self.places) > MAX_VALUES:
            raise _error(location[:-1], f"the config has over {MAX_VALUES:,} values")
        if len(location) > MAX_DEPTH:
            raise _error(location[:2], "the values are nested too deeply, or hold themselves")
        keys = _keys(location)
        if keys == ("instances", "graphs"):
            return self._graphs(value, location)
        if keys == ("instances",) and (_is_graph(value) or _is_edges(value)):
            return {"graphs": self._graphs(value, location)}
        if _is_graph(value):
            raise _error(location, "a graph object can stand only in 'instances', under 'graphs'")
        if callable(value):
            return self._function(value, location)
        if isinstance(value, Mapping):
            return {str(k): self.convert(item, (*location, str(k))) for k, item in value.items()}
        if isinstance(value, np.ndarray) and value.ndim == 0:
            value = value[()]
        if isinstance(value, Set):  # Its own order may change from one process to the next.
            value = sorted(value, key=lambda item: (len(str(item)), str(item)))
        if isinstance(value, Iterable) and not isinstance(value, str | bytes):
            return [self.convert(item, (*location, i)) for i, item in enumerate(value)]
        return _text(value, location)

    def _function(self, function: Any, location: Location) -> Any:
        keys = _keys(location)
        key = _FUNCTION_KEYS.get(keys[0]) if keys else None
        if key is None or keys[1:] not in ((), (key,)):
            raise _error(
                location,
                "a function can stand only as an algorithm or a generator; to give one to your "
                "own function, bind it with functools.partial",
            )
        name = name_of(function)
        if name in _BUILT_IN:
            name = f"own {name}"  # No table may pass it off as the built-in one.
        return _Held(name, function) if keys[1:] else {key: _Held(name, function)}

    def _graphs(self, given: Any, location: Location) -> list[_Held]:
        """Take a mapping from names to graphs, a list of graphs, or one."""
        if isinstance(given, Mapping):
            return [self._graph(graph, (*location, str(k)), str(k)) for k, graph in given.items()]
        is_one = _is_graph(given) or _is_edges(given) or isinstance(given, str)
        if is_one or not isinstance(given, Iterable):
            return [self._graph(given, location)]
        return [self._graph(graph, (*location, i)) for i, graph in enumerate(given)]

    def _graph(self, given: object, location: Location, name: str | None = None) -> _Held:
        try:
            graph = as_graph_quietly(given)
        except InputError as error:
            hint = "; a path goes under 'files'" * isinstance(given, str | os.PathLike)
            raise _error(location, f"{error}{hint}") from None
        if name is None:
            self.unnamed_graphs += 1
            name = f"graph {self.unnamed_graphs}"
        return _Held(name, graph)


def _text(value: object, location: Location) -> str | None:
    if value is None:
        return None
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, str):
        return "".join(value)  # Not str(), which gives the name of an enum's member.
    if isinstance(value, numbers.Rational) and value.denominator != 1:
        return str(float(value))
    if isinstance(value, numbers.Number):
        return str(value)
    raise _error(location, f"expected text, a number, a list or a dict, not {type(value).__name__}")
