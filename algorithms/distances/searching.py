"""Breadth-first searches that measure distances: from one vertex, or from 64 at once."""

import numpy as np

from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.jit import kernel, lowest_bit
from planarlab.graphs.runtime.hardware import filled_indices, new_indices, prefetch

WORD = 64
_LOOK_AHEAD = 8


@kernel
def distances_from(adjacency: Adjacency, source: int) -> Indices:
    """Return the number of edges to each vertex, or NONE where there is no path."""
    first, head = adjacency
    distance, queue = filled_indices(len(first) - 1, NONE), new_indices(len(first))
    distance[source], queue[0] = 0, source
    front, back = 0, 1
    while front < back:
        if front + 2 * _LOOK_AHEAD < back:
            prefetch(first, queue[front + 2 * _LOOK_AHEAD])
            prefetch(head, first[queue[front + _LOOK_AHEAD]])
        vertex, front = queue[front], front + 1
        further = distance[vertex] + 1
        for entry in range(first[vertex], first[vertex + 1]):
            # Whether a neighbour is new cannot be predicted, so nothing branches on it.
            other = np.uint32(head[entry])
            known = distance[other]
            queue[back], distance[other] = other, further if known == NONE else known
            back += known == NONE
    return distance


@kernel
def path_to(adjacency: Adjacency, distance: Indices, target: int) -> Indices:
    """Return a shortest path from the source of a search to a vertex that it reached."""
    path = np.empty(distance[target] + 1, INDEX)
    path[-1] = target
    for step in range(len(path) - 2, -1, -1):
        entry = adjacency.first[path[step + 1]]
        while distance[adjacency.head[entry]] != step:
            entry += 1
        path[step] = adjacency.head[entry]
    return path


def shortest_path(adjacency: Adjacency, source: int, target: int) -> Indices:
    """Return a shortest path between two vertices of one component."""
    return path_to(adjacency, distances_from(adjacency, int(source)), int(target))


@kernel
def farthest_from_any(adjacency: Adjacency, sources: Indices) -> tuple[int, int, int]:
    """Return the greatest distance from up to 64 vertices, with the two ends that have it.

    Each source has a bit. A vertex is visited once for each distinct distance that it has from
    them, so the search is fastest where they lie close together.
    """
    first, head = adjacency
    n = len(first) - 1
    seen, passed_on, arriving = np.zeros(n, np.int64), np.zeros(n, np.int64), np.empty(n, np.int64)
    level, following, size = new_indices(n + 1), new_indices(n + 1), len(sources)
    for bit, source in enumerate(sources):
        level[bit], seen[source] = source, np.int64(1) << bit
    distance = 0
    while True:
        for index in range(size):
            vertex = level[index]
            arriving[index], passed_on[vertex] = seen[vertex] ^ passed_on[vertex], seen[vertex]
        found = 0
        for index in range(size):
            vertex, bits = level[index], arriving[index]
            for entry in range(first[vertex], first[vertex + 1]):
                other = np.uint32(head[entry])
                before = seen[other]
                following[found], seen[other] = other, before | bits
                found += (before == passed_on[other]) & (bits & ~before != 0)
        if found == 0:
            return distance, sources[lowest_bit(arriving[0])], level[0]
        level, following, size, distance = following, level, found, distance + 1
