"""A second dynamic program for domination, for dense pieces whose copies come in a good order.

The copies are decided one after another, and a key says only which vertices are dominated so far.
It need not say who is chosen, so the rows can be few where the tables of an elimination are huge.
"""

import numpy as np

from planarlab.algorithms.certified.verifier.tables import SLOTS, Problem
from planarlab.graphs.arrays import Longs
from planarlab.graphs.jit import kernel, lowest_bit


@kernel
def best_gain(
    problem: Problem, start: int, end: int, most_rows: int, most_work: float
) -> tuple[bool, int]:
    """Return whether the piece from ``start`` to ``end`` is within the limits, and its optimum."""
    fits, marks, retires = _masks(problem, start, end)
    if not fits:
        return False, 0
    best = {0: 0}
    for v in range(start, end):
        retired = retires[v - start]
        following = {0: 0}
        following.clear()
        for before, so_far in best.items():
            for chosen in range(1 + problem.allowed[v]):
                key = before | (marks[v - start] * chosen)
                if (key & retired) == retired:
                    gain = so_far + problem.gain[v] * chosen
                    following[key ^ retired] = max(gain, following.get(key ^ retired, gain))
        best = following
        most_work -= len(best)
        if not 0 < len(best) <= most_rows or most_work < 0:
            return False, 0
    return True, best[0]


@kernel
def _masks(problem: Problem, start: int, end: int) -> tuple[bool, Longs, Longs]:
    """Lend each required vertex a bit, from the first of its closed neighbourhood to the last.

    Returns whether the bits suffice, and for each vertex those that it dominates and that it ends.
    """
    first, head = problem.adjacency
    undecided = first[start + 1 : end + 1] - first[start:end] + 1
    bit = np.zeros(end - start, np.int64)
    marks = np.zeros_like(bit)
    retires = np.zeros_like(bit)
    free = (1 << SLOTS) - 1
    for v in range(start, end):
        for u in np.append(head[first[v] : first[v + 1]], v):
            if not problem.required[u]:
                continue
            if not bit[u - start]:
                if not free:
                    return False, marks, retires
                bit[u - start] = 1 << lowest_bit(free)
                free ^= bit[u - start]
            marks[v - start] |= bit[u - start]
            undecided[u - start] -= 1
            if not undecided[u - start]:
                retires[v - start] |= bit[u - start]
        free |= retires[v - start]
    return True, marks, retires
