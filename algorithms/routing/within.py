"""Section 6: which targets in a source's own hammock are reached by leaving it and coming back.

The targets that are better reached by coming back through corner y form one interval of the
polygon, round y (Lemma 6.1). A target joins or leaves it O(1) times as the source goes round the
hammock (Lemma 6.2), so its two ends, if kept from one source to the next, move O(n) steps in all.
Each step takes one distance within the hammock, for which the paper keeps a heap-ordered deque
and this module asks the O(log n) structure of jumps.py.
"""

from planarlab.algorithms.routing.compressed import pair_index
from planarlab.algorithms.routing.encoding import Encoding, stays_inside
from planarlab.algorithms.routing.hammocks import CORNERS
from planarlab.algorithms.routing.lengths import least, shorter
from planarlab.algorithms.routing.rows import Rows, add
from planarlab.algorithms.routing.tables import entry_for
from planarlab.graphs.arrays import Longs
from planarlab.graphs.jit import inner

MOST_DETOURS = 2 * CORNERS


@inner
def find_detours(encoding: Encoding, v: int, extents: Longs, detours: Longs) -> int:
    """Write the ranges of positions to which v goes round the outside, and return how many.

    They complement the paper's U_H(v), which UVSEARCH finds (Lemma 6.3).
    ``extents[corner]`` is how far that corner's interval last reached backwards and forwards.
    """
    hammock = encoding.hammock_of[v]
    first, end = encoding.polygons.start[hammock], encoding.polygons.start[hammock + 1]
    count = 0
    size = end - first
    for corner, position in enumerate(encoding.polygons.corners[hammock]):
        arrival = _to_corner_anyhow(encoding, v, corner)
        if not shorter(arrival, encoding.to_corner.length[v, corner]):
            continue
        for way, sign in enumerate((-1, 1)):
            before_v = (sign * (v - position)) % size - 1
            extent = min(extents[corner, way], before_v)
            while extent and not _is_detour(encoding, v, corner, arrival, position + sign * extent):
                extent -= 1
            while _is_detour(encoding, v, corner, arrival, position + sign * (extent + 1)):
                extent += 1
            extents[corner, way] = extent
        low = position - extents[corner, 0]
        high = position + extents[corner, 1] + 1
        wrap = size if low < first else -size
        for shift in (0, wrap):
            detours[count, 0] = max(low + shift, first)
            detours[count, 1] = min(high + shift, end)
            count += detours[count, 0] < detours[count, 1]
    return count


@inner
def _to_corner_anyhow(encoding: Encoding, v: int, corner: int) -> complex:
    ends = encoding.attachments.of_corner[encoding.hammock_of[v]]
    best: complex = encoding.to_corner.length[v, corner]
    for other in range(CORNERS):
        onward = encoding.between.length[
            pair_index(encoding.attachments, ends[other], ends[corner])
        ]
        best = least(best, encoding.to_corner.length[v, other] + onward)
    return best


@inner
def _is_detour(encoding: Encoding, v: int, corner: int, arrival: complex, unwrapped: int) -> bool:
    hammock = encoding.hammock_of[v]
    first, end = encoding.polygons.start[hammock], encoding.polygons.start[hammock + 1]
    u = first + (unwrapped - first) % (end - first)
    return shorter(arrival + encoding.from_corner.length[u, corner], stays_inside(encoding, v, u))


@inner
def next_stretch(detours: Longs, position: int, end: int) -> tuple[bool, int]:
    """Return whether a position is in a detour range, and up to where that surely stays so."""
    for index in range(len(detours)):
        if detours[index, 0] <= position < detours[index, 1]:
            return True, min(end, detours[index, 1])
        if position < detours[index, 0]:
            end = min(end, detours[index, 0])
    return False, end


@inner
def add_intervals_within(
    encoding: Encoding, v: int, start: int, end: int, to_name: int, rows: Rows
) -> None:
    """Copy the labels of v for the positions from ``start`` up to ``end``, renamed."""
    labels = encoding.labels
    entry = entry_for(labels.first, labels.start, v, start)
    add(rows, start + to_name, labels.hop[entry])
    for entry in range(labels.first[v], labels.first[v + 1]):
        if start < labels.start[entry] < end:
            add(rows, labels.start[entry] + to_name, labels.hop[entry])
