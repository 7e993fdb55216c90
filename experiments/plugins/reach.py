"""A hash of all that a function object reaches, which is the same in every process.

A pickle will not do. It holds file names, line numbers and the order of sets, and so differs when
a notebook's cell is merely run again.
"""

import contextlib
import copyreg
import dis
import functools
import hashlib
import random
import sys
import types
from collections.abc import Iterator
from typing import Any

import numpy as np

_ATOMS = (type(None), bool, int, float, complex, str, bytes, range, types.EllipsisType)
_OF_CODE = (
    *("co_code", "co_consts", "co_names", "co_varnames", "co_freevars", "co_exceptiontable"),
    *("co_argcount", "co_posonlyargcount", "co_kwonlyargcount", "co_flags"),
)
_BOOKKEEPING = (
    *("__dict__", "__weakref__", "__slotnames__", "__firstlineno__", "_abc_impl"),
    *("__dataclass_fields__", "__networkx_cache__"),
)
"""Entries of classes and objects that come and go, or only repeat what the others say."""


class Reach:
    """Follows code, closures, defaults and the globals that are used, and stops at modules."""

    def __init__(self, function: object) -> None:
        self.modules: set[str] = set()
        """The modules whose code it may run. Their files are not in the digest."""
        self._open: dict[int, int] = {}
        self._done: dict[int, tuple[object, bytes]] = {}
        self.digest = self._hash(function).hex()[:16]

    def _hash(self, value: Any) -> bytes:
        if type(value) in _ATOMS:
            text = hex(value) if type(value) is int else ascii(value)
            return hashlib.sha256(text.encode()).digest()
        if id(value) in self._done:
            return self._done[id(value)][1]
        if id(value) in self._open:  # A cycle, told by how far back it leads.
            return self._hash(f"back {len(self._open) - self._open[id(value)]}")
        self._open[id(value)] = len(self._open)
        if isinstance(value, set | frozenset):
            hashes = sorted(map(self._hash, value))
        else:
            hashes = [self._hash(part) for part in self._parts(value)]
        del self._open[id(value)]
        digest = hashlib.sha256(b"".join([type(value).__name__.encode(), *hashes])).digest()
        self._done[id(value)] = (value, digest)  # The value is kept, or its id could be reused.
        return digest

    def _parts(self, value: Any) -> list[Any]:
        if type(value) in (list, tuple):
            return list(value)
        if type(value) in (dict, types.MappingProxyType):
            return [*value.keys(), *value.values()]
        if type(value) is np.ndarray and not value.dtype.hasobject:
            return [str(value.dtype), value.shape, hashlib.sha256(value.tobytes()).digest()]
        if isinstance(value, types.ModuleType):
            below = f"{value.__name__}."
            self.modules |= {name for name in list(sys.modules) if f"{name}.".startswith(below)}
            return [value.__name__]
        if isinstance(value, types.CodeType):
            self.modules.update(_imported(value))
            return [getattr(value, name) for name in _OF_CODE]
        if name := global_draw(value):
            return [name]
        if _is_importable(value):
            self.modules.add(value.__module__)
            return [value.__module__, value.__qualname__]
        if isinstance(value, types.FunctionType):
            return self._of_function(value)
        if isinstance(value, type):
            if value.__module__ == "builtins":
                return [value.__qualname__]
            return [value.__qualname__, value.__bases__, _entries(vars(value), type)]
        return self._of_object(value)

    def _of_function(self, function: types.FunctionType) -> list[Any]:
        names = sorted(set(_globals_used(function.__code__)) & function.__globals__.keys())
        return [
            function.__code__,
            {name: function.__globals__[name] for name in names},
            function.__closure__,
            function.__defaults__,
            function.__kwdefaults__,
            vars(function),
        ]

    def _of_object(self, value: Any) -> list[Any]:
        if isinstance(value, types.CellType):
            with contextlib.suppress(ValueError):  # A variable that has no value yet.
                return [value.cell_contents]
            return []
        if isinstance(value, staticmethod | classmethod):
            return [value.__func__]
        if isinstance(value, property):
            return [value.fget, value.fset]
        if type(value).__module__.startswith("numba.") and hasattr(value, "py_func"):
            return [value.py_func, value.targetoptions]  # Its pickle holds a random number.
        recipe = copyreg.dispatch_table.get(type(value), lambda x: x.__reduce_ex__(4))(value)
        if isinstance(recipe, str):  # It is pickled as a name, to be found again in its module.
            module = getattr(value, "__module__", None) or type(value).__module__
            if module == "__main__":
                raise TypeError(f"{recipe} has a decorator that cannot be copied")
            self.modules.add(module)
            return [module, recipe]
        parts = [list(part) if isinstance(part, Iterator) else part for part in recipe]
        return [_entries(part, type(value)) if type(part) is dict else part for part in parts]


def global_draw(value: object) -> str | None:
    """Name a function such as ``random.shuffle``, which is a method of a global generator.

    A copy of it would draw from a copy of that generator, which no run's seed reaches.
    """
    name = getattr(value, "__name__", None) if callable(value) else None
    for module in (random, np.random) if isinstance(name, str) else ():
        if getattr(module, str(name), None) is value:
            return f"{module.__name__}:{name}"
    return None


def _is_importable(value: Any) -> bool:
    """Whether a worker gets a function or a class by importing it, and not as a copy."""
    module = getattr(value, "__module__", None)
    name = getattr(value, "__qualname__", None)
    if not isinstance(module, str) or not isinstance(name, str) or module == "__main__":
        return False
    found = sys.modules.get(module)
    for part in name.split("."):
        found = getattr(found, part, None)
    return found is value


def _entries(state: Any, owner: type) -> dict[Any, Any]:
    """Leave out the views that a networkx graph has cached, which depend on how it was used."""
    is_graph = owner.__module__.startswith("networkx.")
    return {
        name: entry
        for name, entry in state.items()
        if name not in _BOOKKEEPING
        and not (
            is_graph and isinstance(getattr(owner, str(name), None), functools.cached_property)
        )
    }


def _globals_used(code: types.CodeType) -> Iterator[str]:
    for step in dis.get_instructions(code):
        if step.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
            yield step.argval
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _globals_used(constant)


def _imported(code: types.CodeType) -> Iterator[str]:
    """Yield the modules that the code imports as it runs, and the names that may be such."""
    module = ""
    for step in dis.get_instructions(code):
        if step.opname == "IMPORT_NAME":
            module = step.argval
            yield module
        elif step.opname == "IMPORT_FROM":
            yield f"{module}.{step.argval}"
