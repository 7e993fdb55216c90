"""Theorem 12: the distances between the bags of related nodes, in O(l n) space.

A vertex has one row, at its home. It holds the length of a shortest path to each ancestor among
those that pass through descendants alone. Such an ancestor is in the home or in one of the at most
three earlier nodes related to it, so a row has O(l) entries. Those above l are left out.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.distances.hierarchy import Hierarchy
from planarlab.algorithms.distances.lengths import BYTE, FAR, Bytes
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs
from planarlab.graphs.jit import inner, kernel

BYTES_PER_ENTRY = 9
SCRATCH_BYTES_PER_PAIR = 5


class Rows(NamedTuple):
    """The row of ``v`` is the entries from ``first[v]`` up to ``first[v + 1]``."""

    first: Longs
    ancestor: Indices
    length: Bytes
    middle: Indices
    """The earliest inner vertex of the path, whose row has both ends; NONE for an edge."""
    column: Indices
    """Each vertex's, as in the hierarchy."""


@kernel
def fill_rows(adjacency: Adjacency, hierarchy: Hierarchy, limit: int, base: int) -> Rows:
    """Make the rows bottom-up, in O(l^2 + l log n) time each. Vertices are named from ``base``."""
    order = hierarchy.order
    column = hierarchy.column
    number = np.empty(len(order), INDEX)
    end = 0
    depth = 0
    for vertex in range(len(order)):
        number[order[vertex]] = vertex
        depth = max(depth, column[vertex] + 1)
        end += hierarchy.related[vertex]
    first = np.full(len(order) + 1, end, np.int64)
    ancestor = np.empty(end, INDEX)
    length = np.empty(end, BYTE)
    middle = np.empty(end, INDEX)
    # The unfinished rows are those of the current vertex's ancestors, so columns can name them.
    best = np.full((depth, depth), FAR, BYTE)
    via = np.empty((depth, depth), INDEX)
    in_column = np.empty(depth, INDEX)
    near = np.empty(depth, INDEX)
    for vertex in range(len(order) - 1, -1, -1):
        own = column[vertex]
        former = order[vertex]
        count = 0
        for neighbour in adjacency.head[adjacency.first[former] : adjacency.first[former + 1]]:
            other = number[neighbour]
            if other < vertex:
                best[own, column[other]] = 1
                via[own, column[other]] = NONE
                in_column[column[other]] = base + other
        # The vertex's row is now complete, since all its descendants have been passed through.
        for place in range(own):
            near[count] = place
            count += best[own, place] != FAR
        start = first[vertex] = first[vertex + 1] - count
        for index in range(count):
            place = near[index]
            entry = start + index
            ancestor[entry] = in_column[place]
            middle[entry] = via[own, place]
            length[entry] = best[own, place]
            best[own, place] = FAR
            # Through this vertex, each two ancestors in its row have a path.
            for earlier in range(index):
                total = np.int64(length[entry]) + np.int64(length[start + earlier])
                if total <= limit and total < best[place, near[earlier]]:
                    best[place, near[earlier]] = total
                    via[place, near[earlier]] = base + vertex
    used = first[0]
    first -= used
    return Rows(first, ancestor[used:].copy(), length[used:].copy(), middle[used:].copy(), column)


@inner
def distance_by_chains(rows: Rows, one: int, other: int, limit: int, scratch: Indices) -> int:
    """Return a distance, or more than ``limit``, in O(l^2 log n) time.

    A shortest path climbs from each end to its earliest vertex, by entries of the rows.
    ``scratch`` has shape ``(2, depth, 2)``: the distance and the vertex that each end has reached
    in each column. Its distances are FAR before and after.
    """
    distance, reached = scratch[:, :, 0], scratch[:, :, 1]
    for side, vertex in enumerate((one, other)):
        distance[side, rows.column[vertex]] = 0
        reached[side, rows.column[vertex]] = vertex
    least = limit + 1
    for column in range(max(rows.column[one], rows.column[other]), -1, -1):
        if reached[0, column] == reached[1, column]:
            least = min(least, distance[0, column] + distance[1, column])
        for side in range(2):
            so_far = distance[side, column]
            vertex = reached[side, column]
            distance[side, column] = FAR
            if so_far + 1 >= least:
                continue
            for entry in range(rows.first[vertex], rows.first[vertex + 1]):
                total = so_far + np.int64(rows.length[entry])
                ancestor = rows.ancestor[entry]
                if total < least and total < distance[side, rows.column[ancestor]]:
                    distance[side, rows.column[ancestor]] = total
                    reached[side, rows.column[ancestor]] = ancestor
    return least


@inner
def fill_gaps(rows: Rows, path: Indices) -> None:
    """Complete a path in which the two ends of each run of NONE are an entry of the rows."""
    for start in range(len(path) - 1):
        while path[start + 1] == NONE:
            end = start + 2
            while path[end] == NONE:
                end += 1
            ends = path[start], path[end]
            middle = rows.middle[_find_entry(rows, max(ends), min(ends))]
            path[start + np.int64(rows.length[_find_entry(rows, middle, path[start])])] = middle


@inner
def _find_entry(rows: Rows, vertex: int, ancestor: int) -> int:
    entry: int = rows.first[vertex]
    while rows.ancestor[entry] != ancestor:
        entry += 1
    return entry
