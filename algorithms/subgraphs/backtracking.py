"""The plain search for a pattern: extend a mapping vertex by vertex, and step back where it fails.

It needs no planarity and almost no memory. Its time is that of all the partial mappings, which are
few where degrees are low, and up to d^(w-1) round a hub of degree d.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.subgraphs.symmetry import (
    least_mappings,
    masks_of,
    must_follow,
    reordered,
    search_order,
)
from planarlab.algorithms.subgraphs.tally import BLOCK_ROWS
from planarlab.graphs.adjacency import Adjacency, are_adjacent
from planarlab.graphs.arrays import INDEX, Flags, Indices, Longs
from planarlab.graphs.embedding.forest import search_all
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel

_STEPS_PER_CALL = 5_000_000
"""Python hears Ctrl-C only between calls."""

_DEPTH, _STEPS = range(2)


class _Levels(NamedTuple):
    """A pattern in the order of the search, with sets of earlier levels in bits."""

    adjacent: Longs
    smaller: Longs
    """The levels whose image must have a smaller number."""
    degree: Longs
    column: Indices
    """The pattern's own number of each vertex."""
    induced: bool


class _State(NamedTuple):
    roots: Indices
    """The candidates of the first level."""
    taken: Flags
    """If not empty, the vertices that no copy may use. Each copy then takes its own."""
    image: Indices
    cursor: Indices
    end: Indices
    progress: Longs


class BacktrackingSearch:
    """One search, which can be run in stages.

    Each copy is found once, from the root that plays the first vertex of :func:`search_order`.
    With ``taken``, which is overwritten, the copies found are disjoint and avoid those vertices.
    """

    def __init__(
        self,
        graph: Graph,
        pattern: Graph,
        induced: bool,
        roots: Indices | None = None,
        taken: Flags | None = None,
    ) -> None:
        roots = np.arange(graph.n, dtype=INDEX) if roots is None else roots
        self._adjacency = graph.adjacency
        self._size = pattern.n
        self._levels = _levels(pattern, induced, any_root=taken is not None)
        image, cursor, end = (np.zeros(pattern.n, INDEX) for _ in range(3))
        end[0] = len(roots)
        flags = np.zeros(0, np.bool_) if taken is None else taken
        self._state = _State(roots, flags, image, cursor, end, np.zeros(2, np.int64))

    @property
    def finished(self) -> bool:
        """Whether every copy has been found."""
        return bool(self._state.progress[_DEPTH] < 0)

    @property
    def steps(self) -> int:
        """How many candidates have been tried."""
        return int(self._state.progress[_STEPS])

    def count(self, most_steps: float = math.inf) -> int:
        """Count the remaining copies, or those found until so many steps have been made."""
        return sum(found for found, _ in self._stages(0, most_steps))

    def copies(self, most_steps: float = math.inf, rows: int = BLOCK_ROWS) -> Iterator[Indices]:
        """List them in blocks, in which column i plays the pattern's vertex i."""
        return (block[:found] for found, block in self._stages(rows, most_steps) if found)

    def first(self, most_steps: float = math.inf) -> Indices | None:
        """Return the next copy, if one is found."""
        return next((block[0] for block in self.copies(most_steps, rows=1)), None)

    def _stages(self, rows: int, most_steps: float) -> Iterator[tuple[int, Indices]]:
        while not self.finished and self.steps < most_steps:
            block = np.empty((rows, self._size), INDEX)
            until = int(min(most_steps + 1, self.steps + _STEPS_PER_CALL))
            yield _advance(self._adjacency, self._levels, self._state, until, block), block


def found_later(pattern: Graph, rows: Indices, last: Indices) -> Flags:
    """Flag the copies, given by any mapping, that a search from all roots finds after ``last``.

    It tries candidates in ascending order, so its mappings come in lexicographic order.
    """
    order = search_order(masks_of(pattern))
    ahead = least_mappings(reordered(masks_of(pattern), order), rows[:, order]) - last[order]
    later: Flags = ahead[np.arange(len(rows)), (ahead != 0).argmax(axis=1)] > 0
    return later


def nearby_in_turn(graph: Graph) -> Indices:
    """List the vertices breadth first, so that a search from one finds the last one's in cache."""
    return search_all(graph.adjacency).original


def _levels(pattern: Graph, induced: bool, any_root: bool) -> _Levels:
    order = search_order(masks_of(pattern))
    masks = reordered(masks_of(pattern), order)
    levels = range(pattern.n)
    later = (0,) * pattern.n if any_root else must_follow(masks)
    return _Levels(
        np.array([masks[v] & ((1 << v) - 1) for v in levels], np.int64),
        np.array([sum(1 << u for u in range(v) if (later[u] >> v) & 1) for v in levels], np.int64),
        np.array([mask.bit_count() for mask in masks], np.int64),
        np.array(order, INDEX),
        induced,
    )


@kernel
def _advance(
    adjacency: Adjacency, levels: _Levels, state: _State, until: int, block: Indices
) -> int:
    """Search up to a step count, or until the block, if it has rows, is full. Count the copies."""
    roots, taken, image, cursor, end, progress = state
    depth = progress[_DEPTH]
    steps = progress[_STEPS]
    found = 0
    while depth >= 0 and steps < until and not 0 < len(block) == found:
        if cursor[depth] == end[depth]:
            depth -= 1
            continue
        entry = cursor[depth]
        steps += 1
        cursor[depth] += 1
        if levels.adjacent[depth]:
            image[depth] = adjacency.head[entry]
        else:
            image[depth] = entry if depth else roots[entry]
        if (len(taken) and taken[image[depth]]) or not _fits(adjacency, levels, image, depth):
            continue
        if depth < len(image) - 1:
            depth += 1
            cursor[depth], end[depth] = _candidates(adjacency.first, levels, image, depth)
            continue
        for level in range(len(image) if len(block) else 0):
            block[found, levels.column[level]] = image[level]
        found += 1
        if len(taken):
            for vertex in image:
                taken[vertex] = True
            depth = 0
    progress[_DEPTH] = depth
    progress[_STEPS] = steps
    return found


@inner
def _candidates(first: Indices, levels: _Levels, image: Indices, depth: int) -> tuple[int, int]:
    """Return the shortest adjacency list in which the next vertex must be, or else all vertices."""
    start = 0
    end = len(first) - 1
    for earlier, vertex in enumerate(image[:depth]):
        if (levels.adjacent[depth] >> earlier) & 1 and first[vertex + 1] - first[
            vertex
        ] < end - start:
            start, end = first[vertex], first[vertex + 1]
    return start, end


@inner
def _fits(adjacency: Adjacency, levels: _Levels, image: Indices, depth: int) -> bool:
    vertex = image[depth]
    adjacent = levels.adjacent[depth]
    for earlier in range(depth):
        if image[earlier] == vertex or (
            (levels.smaller[depth] >> earlier) & 1 and image[earlier] > vertex
        ):
            return False
    if adjacency.first[vertex + 1] - adjacency.first[vertex] < levels.degree[depth]:
        return False
    if not (adjacent & (adjacent - 1)) and not levels.induced:
        return True  # It came from the list of its only earlier neighbour.
    for earlier in range(depth):
        wanted = bool((adjacent >> earlier) & 1)
        if (wanted or levels.induced) and are_adjacent(adjacency, vertex, image[earlier]) != wanted:
            return False
    return True
