"""A graph that can change, and take its latest changes back.

A list of neighbours is never edited. A new one is written further on in a pool, and a log keeps
where the old one was. A deleted vertex has weight 0, and stays in the lists that held it.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.certified.reductions.steps import EXCLUDE
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.jit import inner

# The entries of ``ChangingGraph.counts``. Going back to earlier counts forgets what came since.
NAMED, ALIVE, GAINED, POOLED, STEPS, MEMBERS, LOGGED = range(7)
COUNTS = 7

_ROOM = 12
"""How many times its own size a graph may write before it is full."""
_LEAST_ROOM = 2000
_LOG_ROWS = 2**17


class ChangingGraph(NamedTuple):
    """The neighbours of v are the vertices of ``pool[start[v]:end[v]]`` that have a weight.

    They are in ascending order. A new vertex gets the next free number.
    """

    weight: Longs
    start: Indices
    end: Indices
    pool: Indices
    fixed: Flags
    """Vertices that must stay. Their own lists are not kept."""
    counts: Longs
    log: Longs
    """Rows of a vertex, and the weight, start and end that it had."""
    steps: Indices
    first_member: Indices
    members: Indices
    """A new vertex x stands for ``members[first_member[x]:first_member[x + 1]]``."""

    @classmethod
    def of(cls, adjacency: Adjacency, weight: Longs, fixed: Flags) -> "ChangingGraph":
        """Make room round a graph whose lists are in ascending order."""
        first, head = adjacency
        n = len(weight)
        vertices = _ROOM * (n + _LEAST_ROOM)
        counts = np.zeros(COUNTS, np.int64)
        counts[[NAMED, ALIVE, POOLED]] = n, n, len(head)
        return cls(
            _with_room(weight, vertices),
            _with_room(first[:-1], vertices),
            _with_room(first[1:], vertices),
            _with_room(head, 4 * _ROOM * (len(head) + 10 * _LEAST_ROOM)),
            _with_room(fixed, vertices),
            counts,
            np.empty((_LOG_ROWS, 4), np.int64),
            np.empty((vertices, 4), INDEX),  # Each step deletes a vertex.
            np.zeros(vertices + 1, INDEX),
            np.empty(4 * vertices, INDEX),
        )


def _with_room(array: np.ndarray, size: int) -> np.ndarray:
    """Pad with zeros, which take no memory until they are written."""
    padded = np.zeros(size, array.dtype)
    padded[: len(array)] = array
    return padded


@inner
def remember(graph: ChangingGraph, vertex: int) -> None:
    """Log a vertex before its weight or its list changes."""
    row = graph.counts[LOGGED]
    graph.log[row, 0] = vertex
    graph.log[row, 1] = graph.weight[vertex]
    graph.log[row, 2] = graph.start[vertex]
    graph.log[row, 3] = graph.end[vertex]
    graph.counts[LOGGED] += 1


@inner
def delete(graph: ChangingGraph, vertex: int) -> None:
    """Delete a vertex, in constant time."""
    remember(graph, vertex)
    graph.weight[vertex] = 0
    graph.counts[ALIVE] -= 1


@inner
def record(graph: ChangingGraph, kind: int, v: int, a: int, b: int) -> None:
    """Write down a step for the certificate."""
    row = graph.counts[STEPS]
    graph.steps[row, 0] = kind
    graph.steps[row, 1] = v
    graph.steps[row, 2] = a
    graph.steps[row, 3] = b
    graph.counts[STEPS] += 1


@inner
def exclude(graph: ChangingGraph, vertex: int, replacement: int) -> None:
    """Delete a vertex that some optimum does without."""
    delete(graph, vertex)
    record(graph, EXCLUDE, vertex, replacement, NONE)


@inner
def go_back(graph: ChangingGraph, earlier: Longs) -> None:
    """Undo every change since the graph had these counts."""
    for row in range(graph.counts[LOGGED] - 1, earlier[LOGGED] - 1, -1):
        vertex = graph.log[row, 0]
        graph.weight[vertex] = graph.log[row, 1]
        graph.start[vertex] = graph.log[row, 2]
        graph.end[vertex] = graph.log[row, 3]
    for index in range(COUNTS):
        graph.counts[index] = earlier[index]
