"""Rows of intervals that are written one after another."""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.arrays import INDEX, Indices, Longs
from planarlab.graphs.jit import inner, kernel

_USED, _ROW_START = 0, 1


class Rows(NamedTuple):
    """Interval ``i`` begins at the name ``start[i]``, and is reached by the arc ``hop[i]``."""

    start: Indices
    hop: Indices
    state: Longs


@kernel
def new_rows() -> Rows:
    """Begin with no rows."""
    return Rows(np.empty(0, INDEX), np.empty(0, INDEX), np.zeros(2, np.int64))


@kernel
def with_room(rows: Rows, more: int) -> Rows:
    """Return rows to which so many more intervals can be added."""
    used = rows.state[_USED]
    if used + more <= len(rows.start):
        return rows
    grown = Rows(np.empty(2 * used + more, INDEX), np.empty(2 * used + more, INDEX), rows.state)
    for index in range(used):
        grown.start[index] = rows.start[index]
        grown.hop[index] = rows.hop[index]
    return grown


@inner
def add(rows: Rows, start: int, hop: int) -> None:
    """Send the names from ``start`` on by ``hop``. If the last interval does, it just goes on."""
    used = rows.state[_USED]
    if used == rows.state[_ROW_START] or rows.hop[used - 1] != hop:
        rows.start[used] = start
        rows.hop[used] = hop
        rows.state[_USED] = used + 1


@inner
def end_row(rows: Rows) -> int:
    """Finish a row, letting its last interval wrap round if it can, and return its length."""
    begin, used = rows.state[_ROW_START], rows.state[_USED]
    if used - begin > 1 and rows.hop[begin] == rows.hop[used - 1]:
        used -= 1
        for index in range(begin, used):
            rows.start[index] = rows.start[index + 1]
            rows.hop[index] = rows.hop[index + 1]
    rows.state[_USED] = rows.state[_ROW_START] = used
    length: int = used - begin
    return length


@kernel
def written(rows: Rows) -> tuple[Indices, Indices]:
    """Return the starts and hops of all finished rows."""
    return rows.start[: rows.state[_USED]].copy(), rows.hop[: rows.state[_USED]].copy()
