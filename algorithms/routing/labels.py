"""Section 3: one interval of targets for each arc of an outerplanar graph, in linear time.

The arcs that leave a position divide the rest of its polygon into consecutive intervals. Where one
ends and the next begins is a *split vertex*; there is one for each corner of each triangle, on the
far side of the opposite edge. They are found in one sweep from the leaves to the root, which
carries two sorted lists up each edge (a, c):

- the *targets* u beyond the edge, by d(a, u) - d(c, u), which rises from a to c (the paper's L2);
- the *sources* v beyond it whose split vertex is on this side, by d(v, a) - d(v, c) (its L1).

A triangle answers questions from the ends of its two children's lists. The targets that it scans
are those to which all of the rest of the graph goes the same way, so they can be dropped.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.routing.hammocks import FROM_LEFT, FROM_RIGHT, TO_LEFT, TO_RIGHT, Polygons
from planarlab.algorithms.routing.lengths import Lengths, shorter
from planarlab.algorithms.routing.outerplanar import Paths, arc_between
from planarlab.algorithms.routing.sorted_lists import (
    Links,
    SortedList,
    joined,
    shifted,
    single,
    without_first,
    without_last,
)
from planarlab.graphs.adjacency import group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs
from planarlab.graphs.jit import inner, kernel

_TARGETS, _SOURCES = 0, 1


class Labels(NamedTuple):
    """Position v has the entries ``first[v]`` to ``first[v + 1] - 1``, sorted by ``start``.

    An entry holds from its start up to the next entry's. The last one wraps round the polygon.
    """

    first: Indices
    start: Indices
    hop: Indices


class Sweep(NamedTuple):
    """The lists of the sweep, and its answers."""

    targets: Links
    sources: Links
    ends: Longs
    heights: Lengths
    """With ``ends``: the two lists that wait at each edge, indexed by its owner and its side."""
    question: Longs
    threshold: Lengths
    """With ``question``: a stack of arcs whose interval starts at the first target this high."""
    start: Indices
    """The first target of each arc, as a flat array."""


def label_arcs(polygons: Polygons, arcs: Paths) -> Labels:
    """Theorem 3.1: label the arcs of all polygons, which must be tight."""
    size = len(polygons.vertex)
    here = np.arange(size, dtype=INDEX)
    tail = np.stack([here, here, polygons.left, polygons.right], axis=1)
    # Until a triangle says otherwise, an arc's interval starts at its head.
    start = np.stack([polygons.left, polygons.right, here, here], axis=1)
    start[polygons.start[:-1]] = NONE
    start[polygons.start[1:] - 1, TO_RIGHT] = start[polygons.start[1:] - 1, FROM_RIGHT] = NONE
    _find_split_vertices(polygons, arcs.length, start.ravel())
    _, by_start = group_by(start.ravel(), size)
    first, by_tail = group_by(tail.ravel()[by_start], size)
    order = by_start[by_tail]
    return Labels(first, start.ravel()[order], arcs.hop.ravel()[order])


@kernel
def _find_split_vertices(polygons: Polygons, length: Lengths, start: Indices) -> None:
    size = len(polygons.vertex)
    sweep = Sweep(
        Links(np.empty(size, np.int64), np.empty(size, np.int64), np.empty(size, np.complex128)),
        Links(np.empty(size, np.int64), np.empty(size, np.int64), np.empty(size, np.complex128)),
        np.empty((size, 2, 2, 2), np.int64),
        np.empty((size, 2, 2, 2), np.complex128),
        np.empty(size + 1, np.int64),
        np.empty(size + 1, np.complex128),
        start,
    )
    for b in polygons.top_down[::-1]:
        a = polygons.left[b]
        c = polygons.right[b]
        if a != c:
            _process_triangle(polygons, length, sweep, a, b, c)
        elif b > a + 1:
            # Only the first position lies on this side of the root edge.
            sources = _waiting(sweep, b, TO_LEFT, _SOURCES)
            while sources.first != NONE:
                start[4 * sources.first + TO_LEFT] = a
                sources = without_first(sweep.sources, sources)


@inner
def _process_triangle(
    polygons: Polygons, length: Lengths, sweep: Sweep, a: int, b: int, c: int
) -> None:
    ab = length[b, FROM_LEFT]
    ba = length[b, TO_LEFT]
    bc = length[b, TO_RIGHT]
    cb = length[b, FROM_RIGHT]
    owner, forward = arc_between(polygons, a, c)
    ac, ca = length[owner, forward], length[arc_between(polygons, c, a)]
    left_targets, left_sources = _lists_of_edge(sweep, b, TO_LEFT, a, b, ab)
    right_targets, right_sources = _lists_of_edge(sweep, b, TO_RIGHT, b, c, bc)

    # Between b and c lie the split vertices of a, and of the sources on the left that reach c by a.
    sweep.question[0] = 4 * owner + forward
    sweep.threshold[0] = ac - ab
    asked = 1
    while left_sources.first != NONE and not shorter(bc - ac, left_sources.low):
        sweep.question[asked] = 4 * left_sources.first + TO_LEFT
        sweep.threshold[asked] = left_sources.low + ac
        asked += 1
        left_sources = without_first(sweep.sources, left_sources)
    split = c
    for index in range(asked - 1, -1, -1):
        while right_targets.first != NONE and not shorter(
            right_targets.high, sweep.threshold[index]
        ):
            split = right_targets.last
            right_targets = without_last(sweep.targets, right_targets)
        sweep.start[sweep.question[index]] = split

    # Between a and b lie those of c, and of the sources on the right that reach a by c.
    sweep.question[0] = 4 * b + FROM_RIGHT
    sweep.threshold[0] = cb - ca
    asked = 1
    while right_sources.first != NONE and shorter(ca - ba, right_sources.high):
        sweep.question[asked] = 4 * right_sources.last + TO_LEFT
        sweep.threshold[asked] = right_sources.high - ca
        asked += 1
        right_sources = without_last(sweep.sources, right_sources)
    for index in range(asked - 1, -1, -1):
        while shorter(left_targets.low, sweep.threshold[index]):
            left_targets = without_first(sweep.targets, left_targets)
        sweep.start[sweep.question[index]] = left_targets.first

    targets = joined(sweep.targets, shifted(left_targets, -cb), shifted(right_targets, ab))
    sources = joined(sweep.sources, shifted(left_sources, -bc), single(b, ba - bc))
    side = TO_LEFT if forward == FROM_LEFT else TO_RIGHT
    _leave(sweep, owner, side, _TARGETS, joined(sweep.targets, targets, single(split, ac)))
    _leave(sweep, owner, side, _SOURCES, joined(sweep.sources, sources, shifted(right_sources, ba)))


@inner
def _lists_of_edge(
    sweep: Sweep, owner: int, side: int, a: int, c: int, ac: complex
) -> tuple[SortedList, SortedList]:
    if c == a + 1:
        return single(c, ac), single(NONE, 0j)
    return _waiting(sweep, owner, side, _TARGETS), _waiting(sweep, owner, side, _SOURCES)


@inner
def _waiting(sweep: Sweep, owner: int, side: int, kind: int) -> SortedList:
    ends = sweep.ends[owner, side, kind]
    heights = sweep.heights[owner, side, kind]
    return SortedList(ends[0], ends[1], heights[0], heights[1])


@inner
def _leave(sweep: Sweep, owner: int, side: int, kind: int, entries: SortedList) -> None:
    ends = sweep.ends[owner, side, kind]
    heights = sweep.heights[owner, side, kind]
    ends[0], ends[1], heights[0], heights[1] = entries
