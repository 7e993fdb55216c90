"""The values of a sweep: ranges written out, and axes crossed or zipped."""

import itertools
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from typing import Any

from planarlab.graphs.errors import InputError, unknown_name
from planarlab.graphs.parameters import Parameter

MAX_RANGE_VALUES = 100_000
RANGE_KEYS = ("from", "to", "step", "factor")

Axes = Mapping[str, Sequence[str | None]]

_SHORT_RANGE = re.compile(r"(-?\d[\d_e]*) *\.\. *(-?\d[\d_e]*)")


@dataclass
class Ranges:
    """Writes out the ranges of one file, and counts their values so as to refuse too many."""

    room: int = MAX_RANGE_VALUES

    def expand(self, axis: Any) -> list[Any]:
        """Turn a value, a range or a list of both into a list of values."""
        values: list[Any] = []
        for item in axis if isinstance(axis, list) else [axis]:
            if isinstance(item, str) and (ends := _SHORT_RANGE.fullmatch(item)):
                item = {"from": ends[1], "to": ends[2]}
            values += self._values(item) if isinstance(item, dict) else [item]
        return values

    def _values(self, given: Mapping[str, Any]) -> list[str]:
        for key in given.keys() - set(RANGE_KEYS):
            raise unknown_name("key of a range", key, RANGE_KEYS)
        if "from" not in given or "to" not in given or {"step", "factor"} <= given.keys():
            raise InputError("a range has 'from' and 'to', and may have a 'step' or a 'factor'")
        for key, value in given.items():
            above = {"step": 0, "factor": 1}.get(key, 0 if "factor" in given else None)
            Parameter(f"the range's {key!r}", "number", "", above=above).parse(value)
        # Decimal steps, so that 0.1 to 0.3 ends on 0.3.
        first = Decimal(given["from"])
        last = Decimal(given["to"])
        if first > last:
            raise InputError(f"the range from {given['from']} to {given['to']} must ascend")
        factor = Decimal(given.get("factor", 1))
        step = Decimal(given.get("step", 1))
        values: list[str] = []
        with localcontext(prec=30):
            value = first
            while value <= last:
                self.room -= 1
                if self.room < 0:
                    raise InputError(
                        f"the ranges of the file hold over {MAX_RANGE_VALUES:,} values"
                    )
                values.append(f"{value.normalize():f}")
                value = value * factor if "factor" in given else value + step
        return values


def size(crossed: Axes, zipped: Sequence[Axes]) -> int:
    """Count the points of a sweep without listing them."""
    return math.prod(len(next(iter(group.values()))) for group in _groups(crossed, zipped))


def points(crossed: Axes, zipped: Sequence[Axes]) -> Iterator[dict[str, str | None]]:
    """Yield each point. The axes of one zipped group advance together, as if they were one."""
    groups = _groups(crossed, zipped)
    names = [name for group in groups for name in group]
    for rows in itertools.product(*(zip(*group.values(), strict=True) for group in groups)):
        yield dict(zip(names, itertools.chain(*rows), strict=True))


def _groups(crossed: Axes, zipped: Sequence[Axes]) -> list[Axes]:
    return [*filter(None, zipped), *({name: values} for name, values in crossed.items())]
