"""A function that is given as an object, and may have no file: one from a notebook, or a lambda."""

import dataclasses
import io
import os
import pickle
import pkgutil
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import cloudpickle

from planarlab.algorithms.plugins.signatures import parameters_of
from planarlab.experiments.plugins.bundle import Bundle, unpack
from planarlab.experiments.plugins.functions import Function, without_bytecode
from planarlab.experiments.plugins.imports import ImportReader, is_library
from planarlab.experiments.plugins.reach import Reach, global_draw
from planarlab.graphs.errors import InputError


@dataclass(frozen=True)
class LiveFunction(Function):
    """A copy of a function and of the values that it uses, as they were when the plan was made.

    The hash of those stands for its ``place``, and the bundle has the user's modules that it uses.
    """

    pickled: bytes = field(compare=False, repr=False)
    search_path: tuple[str, ...] = field(compare=False, repr=False)
    """Where the caller finds modules of its own, which a worker would not."""

    @classmethod
    def of(
        cls, function: Callable[..., Any], name: str, given: Iterable[str], takes_graph: bool
    ) -> "LiveFunction":
        """Copy a function, or raise an InputError that says what to do instead."""
        parameters = tuple(parameters_of(function, name, given, takes_graph))
        try:
            pickled = _pickled(function)
            reach = Reach(function)
        except Exception as error:  # Each class has its own way to refuse a copy.
            raise InputError(
                f"{name} cannot be sent to a worker process ({error}). Make that object inside the "
                f"function, or put the function in a file and name it as 'file.py:function'"
            ) from None
        folder = Path.cwd().resolve()
        reader = ImportReader(())
        modules = sorted(reach.modules - {"__main__"})
        files = [file for name in modules for file in reader.imports_in(f"import {name}", folder)]
        bundle = Bundle.of(folder, files)
        bundle = dataclasses.replace(
            bundle,
            watched=("its code", "the values that it uses", *bundle.watched),
            libraries=tuple(sorted({*bundle.libraries, *reader.libraries})),
        )
        places = (os.path.abspath(place) for place in sys.path)
        search_path = tuple(place for place in places if not is_library(Path(place)))
        names = frozenset(each.name for each in parameters)
        # No module has the empty name, so these functions share a worker with no other.
        return cls("", name, reach.digest, bundle, names, parameters, pickled, search_path)

    def load(self) -> Callable[..., Any]:
        """Make a fresh copy, so that no run sees what another has left in a global variable."""
        copied = str(unpack(self.bundle))
        wanted = self.search_path if copied == self.bundle.folder else (copied, *self.search_path)
        sys.path[:0] = [place for place in wanted if place not in sys.path]
        with without_bytecode():
            function: Callable[..., Any] = pickle.loads(self.pickled)
        return function


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: object) -> Any:
        if name := global_draw(value):
            return pkgutil.resolve_name, (name,)
        return super().reducer_override(value)


def _pickled(function: Callable[..., Any]) -> bytes:
    content = io.BytesIO()
    _Pickler(content).dump(function)
    return content.getvalue()
