"""Section 5: through which corner a path leaves its hammock, for all targets.

Source v goes to target u by corner x rather than y if d(v, x) - d(v, y) < d(y, u) - d(x, u). By the
monotonicity property (Lemma 4.2) the right side rises and falls once as u goes round a face. So the
names split into O(p) *runs* on which it is monotone for all six pairs of corners, and within a run
each corner wins one interval. The left side too rises and falls once as v goes round the hammock.
So the ends of those intervals, if kept from one source to the next, move O(n) steps in all: this is
the paper's simultaneous walk, MON_LABEL.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.routing.encoding import Encoding, from_attachment
from planarlab.algorithms.routing.hammocks import CORNERS
from planarlab.algorithms.routing.lengths import Lengths, shorter
from planarlab.algorithms.routing.rows import Rows, add
from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.jit import inner, kernel


class View(NamedTuple):
    """A component as seen from the corners of one hammock. Targets count from ``offset``."""

    offset: int
    distance: Lengths
    """Shape ``(targets, 4)``: from each corner, in the whole graph."""
    run_start: Indices
    finger: Indices
    """Shape ``(runs, 4)``: the last target that each corner won in each run."""


@kernel
def view_from(encoding: Encoding, hammock: int, low: int, high: int) -> View:
    """Measure the names from ``low`` up to ``high`` and split them into runs, in linear time."""
    distance = np.empty((high - low, CORNERS), np.complex128)
    for target, position in enumerate(encoding.naming.position[low:high]):
        for corner, attachment in enumerate(encoding.attachments.of_corner[hammock]):
            distance[target, corner] = from_attachment(encoding, attachment, position)[0]
    run_start = np.zeros(high - low + 1, INDEX)
    runs = 1
    trends = 0
    for target in range(1, high - low):
        trends |= _trends(distance[target - 1], distance[target])
        if (trends >> 16) & trends:
            run_start[runs] = target
            runs += 1
            trends = 0
    run_start[runs] = high - low
    return View(low, distance, run_start[: runs + 1], np.zeros((runs, CORNERS), INDEX))


@inner
def _trends(before: Lengths, after: Lengths) -> int:
    """Set a low bit for each pair of corners whose difference falls, and a high one if it rises."""
    trends = 0
    for x in range(CORNERS):
        for y in range(x):
            change = after[x] - before[x]
            other = after[y] - before[y]
            trends |= (shorter(change, other) | (shorter(other, change) << 16)) << (4 * x + y)
    return trends


@inner
def add_intervals_across(
    view: View, to_corner: Lengths, hops: Indices, run: int, start: int, end: int, rows: Rows
) -> int:
    """Label the names from ``start`` up to ``end`` for one source, and return the run reached."""
    target = start - view.offset
    end -= view.offset
    while target < end:
        while view.run_start[run + 1] <= target:
            run += 1
        corner = _winner(view, to_corner, target)
        last = view.run_start[run + 1] - 1
        add(rows, target + view.offset, hops[corner])
        finger = min(max(view.finger[run, corner], target), last)
        while finger > target and _winner(view, to_corner, finger) != corner:
            finger -= 1
        while finger < last and _winner(view, to_corner, finger + 1) == corner:
            finger += 1
        target = finger + 1
        view.finger[run, corner] = finger
    return run


@inner
def _winner(view: View, to_corner: Lengths, target: int) -> int:
    """Return the first of the corners through which the way to a target is shortest."""
    winner = 0
    best = to_corner[0] + view.distance[target, 0]
    for corner in range(1, CORNERS):
        length = to_corner[corner] + view.distance[target, corner]
        if shorter(length, best):
            winner = corner
            best = length
    return winner
