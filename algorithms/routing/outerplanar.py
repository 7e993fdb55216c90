"""Shortest paths within the polygons: the triangle inequality, and trees of single sources."""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.routing.hammocks import (
    CORNERS,
    FROM_LEFT,
    FROM_RIGHT,
    TO_LEFT,
    TO_RIGHT,
    Polygons,
)
from planarlab.algorithms.routing.lengths import UNREACHED, Lengths, shorter
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.jit import inner, kernel


class Paths(NamedTuple):
    """Lengths of paths, and the graph's arc with which each begins: NONE for a filler."""

    length: Lengths
    hop: Indices


class CornerPaths(NamedTuple):
    """Shape ``(positions, 4)``: between each position and each corner, within their hammock."""

    to_corner: Paths
    from_corner: Paths


@inner
def arc_between(polygons: Polygons, tail: int, head: int) -> tuple[int, int]:
    """Return the owner of the edge between two adjacent positions, and which of its arcs it is."""
    if polygons.left[tail] == head:
        return tail, TO_LEFT
    if polygons.right[tail] == head:
        return tail, TO_RIGHT
    return head, FROM_LEFT if polygons.left[head] == tail else FROM_RIGHT


@kernel
def tighten(polygons: Polygons, arcs: Paths) -> None:
    """Make every arc as short as the shortest path between its ends within its polygon.

    An arc that gets shorter is the paper's pseudo-edge, and takes the first hop of that path. The
    sweep towards the root finds the detours beyond each edge, and the sweep back all others.
    These are the two sweeps of Theorem 3.2, which enforce the generalized triangle inequality.
    """
    left = polygons.left
    right = polygons.right
    for b in polygons.top_down[::-1]:
        if left[b] != right[b]:
            _try_detour(polygons, arcs, left[b], b, right[b])
            _try_detour(polygons, arcs, right[b], b, left[b])
    for b in polygons.top_down:
        if left[b] != right[b]:
            for near, far in ((left[b], right[b]), (right[b], left[b])):
                _try_detour(polygons, arcs, b, far, near)
                _try_detour(polygons, arcs, near, far, b)


@inner
def _try_detour(polygons: Polygons, arcs: Paths, tail: int, via: int, head: int) -> None:
    there = arc_between(polygons, tail, via)
    onward = arc_between(polygons, via, head)
    detour = arcs.length[there] + arcs.length[onward]
    improve(arcs, arc_between(polygons, tail, head), detour, arcs.hop[there])


@inner
def improve(paths: Paths, index: tuple[int, int], length: complex, hop: int) -> bool:
    """Replace a path if the new one is strictly shorter, and return whether it is."""
    better = shorter(length, paths.length[index])
    if better:
        paths.length[index] = length
        paths.hop[index] = hop
    return better


@kernel
def corner_paths(polygons: Polygons, arcs: Paths) -> CornerPaths:
    """Find shortest paths to and from each corner in linear time (Corollary 3.1).

    The arcs must be tight. Then a shortest path climbs towards the root and descends from there.
    """
    shape = (len(polygons.vertex), CORNERS)
    paths = CornerPaths(
        Paths(np.full(shape, UNREACHED), np.full(shape, NONE, INDEX)),
        Paths(np.full(shape, UNREACHED), np.full(shape, NONE, INDEX)),
    )
    for hammock, corners in enumerate(polygons.corners):
        if corners[0] == NONE:
            continue
        for corner, position in enumerate(corners):
            paths.to_corner.length[position, corner] = 0
            paths.from_corner.length[position, corner] = 0
        owners = polygons.top_down[polygons.start[hammock] + 1 : polygons.start[hammock + 1]]
        for b in owners[::-1]:
            _spread(polygons, arcs, paths, corners, b, polygons.left[b])
            _spread(polygons, arcs, paths, corners, b, polygons.right[b])
        for b in owners:
            _spread(polygons, arcs, paths, corners, polygons.left[b], b)
            _spread(polygons, arcs, paths, corners, polygons.right[b], b)
    return paths


@inner
def _spread(
    polygons: Polygons, arcs: Paths, paths: CornerPaths, corners: Indices, known: int, new: int
) -> None:
    to_corner, from_corner = paths
    away = arc_between(polygons, known, new)
    towards = arc_between(polygons, new, known)
    for corner in range(CORNERS):
        inward = arcs.length[towards] + to_corner.length[known, corner]
        improve(to_corner, (new, corner), inward, arcs.hop[towards])
        hop = arcs.hop[away] if known == corners[corner] else from_corner.hop[known, corner]
        improve(
            from_corner, (new, corner), from_corner.length[known, corner] + arcs.length[away], hop
        )
