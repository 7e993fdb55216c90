"""Changes to a config from the command line, such as ``algorithms.baker.params.k=[2, 4]``."""

import copy
import dataclasses
from collections.abc import Iterator, Sequence
from typing import Any

from planarlab.experiments.config.document import Document, Location, read_value
from planarlab.graphs.errors import InputError, unknown_name

_LISTS = ("experiments", "instances", "algorithms", "plots")
_NAMING_KEYS = ("name", "label", "generator")


def apply_overrides(document: Document, overrides: Sequence[str]) -> Document:
    """Return a document with each ``PATH=VALUE`` applied. Its faults there name the override."""
    content = copy.deepcopy(document.content)
    origins = {}
    for override in overrides if isinstance(content, dict) else ():
        path, equals, text = (part.strip() for part in override.partition("="))
        steps = path.split(".")
        try:
            if not equals or not all(steps):
                raise InputError("expected PATH=VALUE, such as limits.seconds=5")
            for location in list(_assign(content, steps, read_value(text), ())):
                origins[location] = f"--set {override}"
        except InputError as error:
            raise InputError(f"--set {override}: {error}") from None
    return dataclasses.replace(document, content=content, origins=origins)


def _assign(holder: Any, steps: Sequence[str], value: Any, where: Location) -> Iterator[Location]:
    """Set the value wherever the steps lead, and yield the places that are new or changed."""
    for key in _keys(holder, steps[0], where):
        here = (*where, key)
        if len(steps) == 1:
            holder[key] = copy.deepcopy(value)
            yield here
            continue
        inner = holder[key] if isinstance(holder, list) else holder.get(key)
        if inner is None:
            if key in _LISTS:
                raise InputError(f"the config has no {key!r} there; try experiments.*.{key}")
            inner = {}
            yield here
        elif key in _LISTS and not isinstance(inner, list):
            inner = [inner]
        elif where[-1:] == ("algorithms",) and isinstance(inner, str):
            inner = {"name": inner}
        elif key in ("reference", "keep") and isinstance(inner, str):
            inner = {}
        holder[key] = inner
        yield from _assign(inner, steps[1:], value, here)


def _keys(holder: Any, step: str, where: Location) -> Sequence[Any]:
    """In a list, a step is a position from 0, the name of entries, or ``*`` for all."""
    if isinstance(holder, dict):
        return [step]
    if not isinstance(holder, list):
        raise InputError(f"{where[-1]!r} is a single value, and has no {step!r}")
    if step.isdecimal() and int(step) < len(holder):
        return [int(step)]
    names = [
        [entry.get(key) for key in _NAMING_KEYS] if isinstance(entry, dict) else [entry]
        for entry in holder
    ]
    if found := [i for i, own in enumerate(names) if step == "*" or step in own]:
        return found
    known = {name for own in names for name in own if isinstance(name, str)}
    raise unknown_name(f"entry of {where[-1]}", step, {*known, *map(str, range(len(holder))), "*"})
