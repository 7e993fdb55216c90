"""Breadth-first search of plain adjacency lists.

A search that does more at each step, or must stop early, has a loop of its own and says why.
"""

import numpy as np

from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.runtime.hardware import filled_indices, new_indices, prefetch

_LOOK_AHEAD = 8


@inner
def spread(
    first: Indices, head: Indices, source: int, step: int, label: Indices, queue: Indices
) -> int:
    """Give each vertex that is reached, and whose label is NONE, its parent's label plus ``step``.

    From a source labelled 0, a step of 1 gives distances; a step of 0 marks a component. Returns
    the number of vertices reached, which ``queue`` lists in order. It needs one spare entry.
    """
    queue[0] = source
    front = 0
    back = 1
    while front < back:
        if front + 2 * _LOOK_AHEAD < back:
            prefetch(first, queue[front + 2 * _LOOK_AHEAD])
            prefetch(head, first[queue[front + _LOOK_AHEAD]])
        vertex = queue[front]
        front += 1
        passed_on = label[vertex] + step
        for entry in range(first[vertex], first[vertex + 1]):
            # Whether a neighbour is new cannot be predicted, so nothing branches on it.
            other = np.uint32(head[entry])
            known = label[other]
            queue[back] = other
            label[other] = passed_on if known == NONE else known
            back += known == NONE
    return back


@kernel
def distances_from(adjacency: Adjacency, source: int) -> Indices:
    """Return the number of edges to each vertex, or NONE where there is no path."""
    first, head = adjacency
    distance = filled_indices(len(first) - 1, NONE)
    distance[source] = 0
    spread(first, head, source, 1, distance, new_indices(len(first)))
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
