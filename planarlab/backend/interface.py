"""What networkx's dispatcher calls: the entry point ``networkx.backends``."""

import functools
import importlib
import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from planarlab.backend import conditions
from planarlab.backend.info import SERVED
from planarlab.graphs.runtime.interrupts import interruptible

_Value = TypeVar("_Value")


def can_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    """Return True if the call can be answered with networkx's meaning, or else why not."""
    if name not in SERVED:
        return f"planarlab does not serve {name}"
    try:
        _signature(name).bind(*args, **kwargs)
    except TypeError as error:
        return f"the arguments do not fit: {error}"
    return getattr(conditions, name)(*args, **kwargs) or True


def should_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    """Return True if a call that can be answered is worth it, or else why not."""
    least = SERVED[name].least_nodes
    if least is None:
        return "networkx is as fast"
    if len(args[0] if args else kwargs["G"]) < least:
        return f"networkx is fast enough below {least:,} nodes"
    return True


def convert_from_nx(graph: _Value, *args: Any, **kwargs: Any) -> _Value:
    """Pass the graph on, for each function to copy what it needs as it is at that moment.

    A cached copy would miss a weight that is assigned, and any change to the graph behind a view.
    So the dictionary in which networkx is about to cache this result is taken off the graph, which
    also spares the next call a warning about stale copies.
    """
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("planarlab", None)
    return graph


def convert_to_nx(result: _Value, *, name: str | None = None) -> _Value:
    """Pass a result on, since all have networkx's own types."""
    return result


@functools.cache
def _signature(name: str) -> inspect.Signature:
    return inspect.signature(getattr(conditions, name))


def __getattr__(name: str) -> Callable[..., Any]:
    """Stand in for a served function, since networkx looks it up before it asks ``can_run``."""
    if name not in SERVED:
        raise AttributeError(f"planarlab does not serve {name}")

    def answer(*args: Any, **kwargs: Any) -> Any:
        module = importlib.import_module(f"planarlab.backend.{SERVED[name].module}")
        with interruptible():
            return getattr(module, name)(*args, **kwargs)

    return answer
