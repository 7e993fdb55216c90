"""Theorem 4: the wheels of a planar graph are the cycles among each vertex's neighbours.

Put the neighbours of a hub on a line, in the order of its rotation. The edges among them are then
*chords* that do not cross, and a cycle is its widest chord with a path that runs along the line
under it. The table of a chord holds such paths by their number of inner vertices. Apart from the
chord itself, they follow the row of chords right below it, if that row has no gap.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.subgraphs.tally import (
    EMPTY_MAP,
    NEXT_COLUMN,
    NOTHING,
    Tally,
    add,
    multiply,
    place,
)
from planarlab.graphs.arrays import INDEX, Indices, Longs
from planarlab.graphs.embedding.half_edges import HalfEdges
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.patterns.cliques import list_triangles

_BATCH_CHORDS = 100_000


class Chords(NamedTuple):
    """One for each corner of each triangle, ordered so that a chord follows all those below it."""

    hub: Indices
    start: Indices
    """The spoke, a half-edge out of the hub, at which the chord starts."""
    end: Indices

    @classmethod
    def of(cls, graph: Graph, embedding: Embedding) -> "Chords":
        """List the chords round every vertex."""
        triangles = list_triangles(graph)
        half_edges = HalfEdges(embedding)
        hubs = triangles.ravel()
        spokes = [
            half_edges.between(hubs, np.roll(triangles, turn, axis=1).ravel()) for turn in (1, 2)
        ]
        start = np.minimum(*spokes)
        end = np.maximum(*spokes)
        order = np.argsort((end.astype(np.int64) << 32) - start)
        return cls(hubs[order], start[order], end[order])

    def batches(self) -> Iterator["Chords"]:
        """Split the chords between hubs, into runs that are worth handing to a thread."""
        cuts = np.unique(np.searchsorted(self.hub, self.hub[_BATCH_CHORDS::_BATCH_CHORDS]))
        for hub, start, end in zip(*(np.split(column, cuts) for column in self), strict=True):
            yield Chords(hub, start, end)


def tally_wheels(chords: Chords, head: Indices, rim: int, induced: bool, tally: Tally) -> int:
    """Tally the wheels as rows of a hub and its rim, in O(rim^2) time for each chord."""
    deepest = int(np.unique(chords.hub, return_counts=True)[1].max(initial=0))
    paths = np.empty((deepest + 1, rim - 1), np.int64)
    stack = np.empty(deepest, INDEX)
    return _tally_wheels(chords, head, induced, tally, paths, stack)


@kernel
def _tally_wheels(
    chords: Chords, head: Indices, induced: bool, tally: Tally, paths: Longs, stack: Indices
) -> int:
    """``stack`` holds the chords with none above them yet, and ``paths`` their tables."""
    inner_vertices = paths.shape[1] - 1
    wheels = NOTHING
    top = 0
    for chord, hub in enumerate(chords.hub):
        start = chords.start[chord]
        end = chords.end[chord]
        if top and chords.hub[stack[top - 1]] != hub:
            top = 0
        # The paths from `reached` to the chord's end, along the chords taken off the stack so far.
        under = paths[-1]
        reached = end
        _clear(under)
        while top and chords.start[stack[top - 1]] >= start:
            top -= 1
            if chords.end[stack[top]] == reached:
                _prepend(tally, paths[top], head[reached], under, reached == end)
                reached = chords.start[stack[top]]
        if reached != start:
            _clear(under)
        rims = under[inner_vertices]
        # Any vertex of K4 could be its hub, so the smallest is.
        if rims != NOTHING and not (
            inner_vertices == 1 and _has_smaller(chords, head, chord, stack[top])
        ):
            for vertex in (head[start], head[end], hub):
                rims = place(tally, rims, NEXT_COLUMN, vertex)
            wheels = add(tally, wheels, rims)
            if tally.one_is_enough:
                break
        for length in range(inner_vertices + 1):
            paths[top, length] = NOTHING if induced else under[length]
        paths[top, 0] = EMPTY_MAP
        stack[top] = chord
        top += 1
    return wheels


@inner
def _clear(paths: Longs) -> None:
    for length in range(len(paths)):
        paths[length] = NOTHING


@inner
def _prepend(tally: Tally, step: Longs, joint: int, rest: Longs, is_last: bool) -> None:
    """Overwrite ``rest`` with the paths that take ``step``, pass ``joint`` and go on as before."""
    for length in range(len(rest) - 1, -1, -1):
        paths = step[length] if is_last else NOTHING
        for own in range(0 if is_last else length):
            if step[own] != NOTHING:
                onward = place(tally, rest[length - 1 - own], NEXT_COLUMN, joint)
                paths = add(tally, paths, multiply(tally, step[own], onward))
        rest[length] = paths


@inner
def _has_smaller(chords: Chords, head: Indices, chord: int, below: int) -> bool:
    """Whether the triangle of a chord and the first one below it has a vertex less than the hub."""
    least = min(head[chords.start[chord]], head[chords.end[chord]], head[chords.end[below]])
    return bool(least < chords.hub[chord])
