"""The distance between any two positions of a polygon, in O(log n) time and O(n) space.

A path out of a triangle's subtree leaves by an end of its base. So the lengths from a position to
the base of any triangle above it are a product of 2 x 2 matrices under (min, +). Each triangle
keeps that product up to one far ancestor, chosen as in a skew-binary list (Myers, 1983).
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.routing.hammocks import Polygons
from planarlab.algorithms.routing.lengths import Lengths, least
from planarlab.algorithms.routing.outerplanar import arc_between
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.jit import inner, kernel

_UP, _DOWN = 0, 1

Pair = tuple[complex, complex]


class Jumps(NamedTuple):
    """For each apex: the apex above it, a far ancestor, and the way to the latter's base."""

    parent: Indices
    jump: Indices
    matrix: Lengths
    """Indexed by apex, direction, end of its own base, and end of the far base."""


@kernel
def build_jumps(polygons: Polygons, length: Lengths) -> Jumps:
    """Prepare all polygons, whose arcs must be tight, in linear time."""
    size = len(polygons.vertex)
    jumps = Jumps(
        np.full(size, NONE, INDEX),
        np.full(size, NONE, INDEX),
        np.zeros((size, 2, 2, 2), np.complex128),
    )
    span = np.zeros(size, INDEX)
    for b in polygons.top_down:
        a = polygons.left[b]
        c = polygons.right[b]
        above = arc_between(polygons, a, c)[0]
        if a == c or polygons.left[above] == polygons.right[above]:
            continue
        further = jumps.jump[above]
        doubles = further != NONE and span[above] == span[further]
        jumps.parent[b] = above
        jumps.jump[b] = jumps.jump[further] if doubles else above
        span[b] = 2 * span[above] + 1 if doubles else 1
        for direction in (_UP, _DOWN):
            for index, end in enumerate((a, c)):
                lengths = _to_base(polygons, length, end, above, direction)
                if doubles:
                    lengths = _leap(
                        jumps, further, direction, _leap(jumps, above, direction, lengths)
                    )
                row = jumps.matrix[b, direction, index]
                row[0], row[1] = lengths
    return jumps


@inner
def distance_within(polygons: Polygons, length: Lengths, jumps: Jumps, v: int, u: int) -> complex:
    """Return the length of a shortest path from v to u that stays in their polygon."""
    exits, out = _climb(polygons, length, jumps, v, u, _UP)
    entries, back = _climb(polygons, length, jumps, u, v, _DOWN)
    best = out[0] + _along(polygons, length, exits[0], entries[0]) + back[0]
    best = least(best, out[0] + _along(polygons, length, exits[0], entries[1]) + back[1])
    best = least(best, out[1] + _along(polygons, length, exits[1], entries[0]) + back[0])
    return least(best, out[1] + _along(polygons, length, exits[1], entries[1]) + back[1])


@inner
def _climb(
    polygons: Polygons, length: Lengths, jumps: Jumps, start: int, other: int, direction: int
) -> tuple[tuple[int, int], Pair]:
    """Climb to the last base that parts ``start`` from ``other``; both end on one triangle."""
    left = polygons.left
    right = polygons.right
    if left[start] == right[start] or left[start] < other < right[start]:
        return (start + 0, start + 0), (0j, 0j)
    apex = start + 0
    lengths = _to_base(polygons, length, start, start, direction)
    while True:
        above = jumps.parent[apex]
        far = jumps.jump[apex]
        if above == NONE or left[above] < other < right[above]:
            return (left[apex] + 0, right[apex] + 0), lengths
        if not left[far] < other < right[far]:
            lengths = _leap(jumps, apex, direction, lengths)
            apex = far
            continue
        by_left = _to_base(polygons, length, left[apex], above, direction)
        by_right = _to_base(polygons, length, right[apex], above, direction)
        apex = above
        lengths = _product(lengths, by_left, by_right)


@inner
def _leap(jumps: Jumps, apex: int, direction: int, lengths: Pair) -> Pair:
    matrix = jumps.matrix[apex, direction]
    return _product(lengths, (matrix[0, 0], matrix[0, 1]), (matrix[1, 0], matrix[1, 1]))


@inner
def _product(lengths: Pair, by_left: Pair, by_right: Pair) -> Pair:
    return (
        least(lengths[0] + by_left[0], lengths[1] + by_right[0]),
        least(lengths[0] + by_left[1], lengths[1] + by_right[1]),
    )


@inner
def _to_base(polygons: Polygons, length: Lengths, corner: int, apex: int, direction: int) -> Pair:
    """Return the lengths between one corner of a triangle and the two ends of its base."""
    a = polygons.left[apex]
    c = polygons.right[apex]
    if direction == _UP:
        return _along(polygons, length, corner, a), _along(polygons, length, corner, c)
    return _along(polygons, length, a, corner), _along(polygons, length, c, corner)


@inner
def _along(polygons: Polygons, length: Lengths, tail: int, head: int) -> complex:
    along: complex = 0j if tail == head else length[arc_between(polygons, tail, head)]
    return along
