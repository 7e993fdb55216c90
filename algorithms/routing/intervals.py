"""Theorem 6.2: the compact routing tables of all vertices, in O(pn) time."""

import numpy as np

from planarlab.algorithms.resources import in_parallel
from planarlab.algorithms.routing.across import add_intervals_across, view_from
from planarlab.algorithms.routing.encoding import Encoding, from_attachment
from planarlab.algorithms.routing.hammocks import CORNERS
from planarlab.algorithms.routing.rows import Rows, add, end_row, new_rows, with_room, written
from planarlab.algorithms.routing.tables import Tables
from planarlab.algorithms.routing.within import (
    MOST_DETOURS,
    add_intervals_within,
    find_detours,
    next_stretch,
)
from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.runtime.phases import phase

_WORK_PER_TASK = 200_000


@phase("tables")
def build_tables(encoding: Encoding, threads: int) -> Tables:
    """Make the rows of each hammock's vertices, and put them in the order of their names."""
    polygons = encoding.polygons
    naming = encoding.naming
    component = encoding.component_of[naming.name[polygons.vertex[polygons.start[:-1]]]]
    work = np.diff(naming.component_start)[component].astype(np.int64)
    bounds = np.flatnonzero(
        np.diff((np.cumsum(work) - work) // _WORK_PER_TASK, prepend=-1, append=-1)
    )
    lengths = np.zeros(len(naming.name), np.int64)

    def make_rows(task: int) -> tuple[Indices, Indices, Indices]:
        return _rows_of_hammocks(encoding, bounds[task], bounds[task + 1], lengths)

    parts = list(in_parallel(make_rows, range(len(bounds) - 1), threads))
    first = np.append(0, np.cumsum(lengths))
    tables = Tables(
        naming.name,
        encoding.component_of,
        first,
        np.empty(first[-1], INDEX),
        np.empty(first[-1], INDEX),
    )
    while parts:
        _place(*parts.pop(), tables)
    return tables


@kernel
def _rows_of_hammocks(
    encoding: Encoding, begin: int, end: int, lengths: Longs
) -> tuple[Indices, Indices, Indices]:
    """Return the names whose rows were made, and those rows; overwrite their ``lengths``."""
    polygons = encoding.polygons
    naming = encoding.naming
    rows = new_rows()
    names = np.empty(polygons.start[end] - polygons.start[begin], INDEX)
    count = 0
    for hammock in range(begin, end):
        if polygons.corners[hammock, 0] != NONE:
            rows, count = _rows_of_attached_hammock(encoding, hammock, rows, names, count, lengths)
            continue
        first, last = polygons.start[hammock], polygons.start[hammock + 1]
        rows = with_room(rows, 5 * (last - first))
        for v in range(first, last):
            name = naming.name[polygons.vertex[v]]
            add_intervals_within(encoding, v, first, last, name - v, rows)
            lengths[name] = end_row(rows)
            names[count] = name
            count += 1
    return (names[:count], *written(rows))


@kernel
def _rows_of_attached_hammock(
    encoding: Encoding, hammock: int, rows: Rows, names: Indices, count: int, lengths: Longs
) -> tuple[Rows, int]:
    polygons = encoding.polygons
    naming = encoding.naming
    corners = polygons.corners[hammock]
    component = encoding.component_of[naming.name[polygons.vertex[corners[0]]]]
    low, high = naming.component_start[component], naming.component_start[component + 1]
    # A side answers for its vertices but the last, with which the next side begins.
    sides = _sides_by_name(encoding, corners)
    for position, side_end, name in sides:
        if position < side_end:
            rows = with_room(rows, high - low)
            _add_attachment_row(encoding, name, low, high, rows)
            lengths[name] = end_row(rows)
            names[count] = name
            count += 1
    if corners[1] - corners[0] < 2 and corners[3] - corners[2] < 2:
        return rows, count

    view = view_from(encoding, hammock, low, high)
    extents = np.zeros((CORNERS, 2), np.int64)
    detours = np.empty((MOST_DETOURS + 1, 2), np.int64)
    for v in range(corners[0] + 1, corners[3]):
        if v == corners[1] or v == corners[2]:
            continue
        rows = with_room(rows, high - low)
        found = detours[: find_detours(encoding, v, extents, detours)]
        to_corner = encoding.to_corner.length[v]
        hops = encoding.to_corner.hop[v]
        done = low
        run = 0
        for position, side_end, name in sides:
            to_name = name - position
            while position < side_end:
                is_detour, until = next_stretch(found, position, side_end)
                if not is_detour:
                    run = add_intervals_across(
                        view, to_corner, hops, run, done, position + to_name, rows
                    )
                    add_intervals_within(encoding, v, position, until, to_name, rows)
                    done = until + to_name
                position = until
        add_intervals_across(view, to_corner, hops, run, done, high, rows)
        name = naming.name[polygons.vertex[v]]
        lengths[name] = end_row(rows)
        names[count] = name
        count += 1
    return rows, count


@inner
def _sides_by_name(
    encoding: Encoding, corners: Indices
) -> tuple[tuple[int, int, int], tuple[int, int, int]]:
    """Return each side's first and last position and first name, the smaller names first."""
    name = encoding.naming.name
    vertex = encoding.polygons.vertex
    one = (corners[0] + 0, corners[1] + 0, name[vertex[corners[0]]] + 0)
    other = (corners[2] + 0, corners[3] + 0, name[vertex[corners[2]]] + 0)
    return (one, other) if one[2] < other[2] else (other, one)


@inner
def _add_attachment_row(encoding: Encoding, name: int, low: int, high: int, rows: Rows) -> None:
    """There are O(p) attachments, so each can afford to look at every target."""
    source = encoding.attachments.of_name[name]
    for target in range(low, high):
        if target != name:
            hop = from_attachment(encoding, source, encoding.naming.position[target])[1]
            add(rows, target, hop)


@kernel
def _place(names: Indices, start: Indices, hop: Indices, tables: Tables) -> None:
    entry = 0
    for name in names:
        for place in range(tables.first[name], tables.first[name + 1]):
            tables.start[place] = start[entry]
            tables.hop[place] = hop[entry]
            entry += 1
