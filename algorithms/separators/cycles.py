"""The shortest fundamental cycle that separates a graph evenly.

Walk round a spanning tree, keeping it on one side. The other edges do not cross, so the walk meets
their ends like nested brackets, and the corners between one pair of brackets are those of a face.
Joining the first corner of each face to all its others triangulates the graph. Each such chord
closes a cycle with the tree, and the vertices that the walk first met between its two ends are
those inside that cycle or on its far leg. So one walk weighs every fundamental cycle of the
triangulation, which is never built.
"""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.arrays import NONE, Flags, Longs
from planarlab.graphs.embedding.forest import Forest, parent
from planarlab.graphs.jit import inner, kernel

# A row of the stack of open brackets.
_FAR_END, _VERTEX, _MET, _APEX = range(4)


class Band(NamedTuple):
    """The levels of one component in which a cycle is sought, as ranges of vertices.

    Those from ``root`` up to ``start`` are shrunk into one vertex that costs nothing, and those
    from ``end`` on are deleted.
    """

    root: int
    start: int
    end: int


@kernel
def remove_shortest_cycle(
    forest: Forest, cost: Longs, band: Band, limit: int, removed: Flags
) -> None:
    """Flag the shortest cycle with at most ``limit`` of the band's cost on either side.

    There is one if ``limit`` is at least 2/3 of that cost. It has at most two vertices per level.
    """
    v, w = _shortest_chord(forest, cost, band, limit)
    while max(v, w) >= band.start:
        v, w = min(v, w), max(v, w)
        removed[w] = True
        if v == w:
            break
        w = parent(forest, w)


@kernel
def _shortest_chord(forest: Forest, cost: Longs, band: Band, limit: int) -> tuple[int, int]:
    root = band.root
    above = _costs_to_root(forest, cost, band)
    total = cost[band.start : band.end].sum()
    brackets = np.empty(((forest.first[band.end] - forest.first[root]) // 2 + 1, 4), np.int64)
    vertex = root
    half_edge = forest.first[root]
    met = above[0]
    top = 0
    _open(brackets, top, NONE, vertex, met)
    best = (band.end + 1, 0)
    chord = (root, root)
    for _ in range(forest.first[band.end] - forest.first[root] + 1):
        opener = brackets[top, _VERTEX]
        apex = min(brackets[top, _APEX], vertex)
        brackets[top, _APEX] = apex
        far_leg = above[vertex - root] - above[apex - root]
        near_leg = above[opener - root] - above[apex - root] + _cost(cost, band, apex)
        inside = met - brackets[top, _MET] - far_leg
        heavier = max(inside, total - inside - far_leg - near_leg)
        if heavier <= limit:
            rank = (_length(forest, band, opener, vertex, apex), heavier)
            if rank < best:
                best = rank
                chord = (opener, vertex)

        if forest.first[vertex] == forest.first[vertex + 1]:
            break
        other = forest.head[half_edge]
        if other >= band.end:
            pass
        elif forest.down[other] == half_edge:
            vertex = other
            half_edge = forest.up[other]
            met = met + _cost(cost, band, other)
        elif forest.up[vertex] == half_edge:
            half_edge = forest.down[vertex]
            vertex = other
        elif other == opener and brackets[top, _FAR_END] == vertex:
            top -= 1
            brackets[top, _APEX] = min(brackets[top, _APEX], apex)
        else:
            top += 1
            _open(brackets, top, other, vertex, met)
        half_edge = (
            half_edge + 1 if half_edge + 1 < forest.first[vertex + 1] else forest.first[vertex]
        )
    return chord


@kernel
def _costs_to_root(forest: Forest, cost: Longs, band: Band) -> Longs:
    above = np.empty(band.end - band.root, np.int64)
    above[0] = _cost(cost, band, band.root)
    for vertex in range(band.root + 1, band.end):
        inherited = above[parent(forest, vertex) - band.root]
        above[vertex - band.root] = inherited + _cost(cost, band, vertex)
    return above


@inner
def _cost(cost: Longs, band: Band, vertex: int) -> int:
    own: int = cost[vertex] if vertex >= band.start else 0
    return own


@inner
def _length(forest: Forest, band: Band, v: int, w: int, apex: int) -> int:
    """Count the vertices of the band on the tree path from v over their apex to w."""
    top = forest.level[max(apex, band.start)]
    legs: int = max(forest.level[v] - top + 1, 0) + max(forest.level[w] - top + 1, 0)
    return legs - (apex >= band.start)


@inner
def _open(brackets: Longs, top: int, far_end: int, vertex: int, met: int) -> None:
    brackets[top, _FAR_END] = far_end
    brackets[top, _MET] = met
    brackets[top, _VERTEX] = brackets[top, _APEX] = vertex
