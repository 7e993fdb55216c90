"""Breadth-first searches from 64 vertices at once, a bit of a word for each."""

import numpy as np

from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import Indices
from planarlab.graphs.jit import kernel, lowest_bit
from planarlab.graphs.runtime.hardware import new_indices

WORD = 64


@kernel
def farthest_from_any(adjacency: Adjacency, sources: Indices) -> tuple[int, int, int]:
    """Return the greatest distance from up to 64 vertices, with the two ends that have it.

    Each source has a bit. A vertex is visited once for each distinct distance that it has from
    them, so the search is fastest where they lie close together.
    """
    first, head = adjacency
    n = len(first) - 1
    seen = np.zeros(n, np.int64)
    passed_on = np.zeros(n, np.int64)
    arriving = np.empty(n, np.int64)
    level = new_indices(n + 1)
    following = new_indices(n + 1)
    size = len(sources)
    for bit, source in enumerate(sources):
        level[bit] = source
        seen[source] = np.int64(1) << bit
    distance = 0
    while True:
        for index in range(size):
            vertex = level[index]
            arriving[index] = seen[vertex] ^ passed_on[vertex]
            passed_on[vertex] = seen[vertex]
        found = 0
        for index in range(size):
            vertex = level[index]
            bits = arriving[index]
            for entry in range(first[vertex], first[vertex + 1]):
                other = np.uint32(head[entry])
                before = seen[other]
                following[found] = other
                seen[other] = before | bits
                found += (before == passed_on[other]) & ((bits & ~before) != 0)
        if found == 0:
            return distance, sources[lowest_bit(arriving[0])], level[0]
        level, following = following, level
        size = found
        distance += 1
