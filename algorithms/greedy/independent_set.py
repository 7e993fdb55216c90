"""Greedy independent set, and the vertex cover that it leaves."""

import heapq

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Flags, Floats, Indices, flagged
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel


def independent_set(graph: Graph) -> Answer:
    """Take a vertex of least remaining degree and delete its neighbours, until none is left.

    With weights, take the vertex of greatest weight / (degree + 1). Linear time without weights,
    O(m log n) with them. No ratio is promised.
    """
    return Answer(flagged(choose_greedily(graph.adjacency, graph.vertex_weights)))


def vertex_cover(graph: Graph) -> Answer:
    """Take what the greedy independent set leaves out, in O(m log n) time, with no guarantee."""
    return Answer(flagged(~choose_greedily(graph.adjacency, graph.vertex_weights)))


def choose_greedily(adjacency: Adjacency, weights: Floats) -> Flags:
    """Flag the greedy independent set."""
    if np.all(weights == weights[:1]):
        return _by_degree(adjacency)
    return _by_weight_over_degree(adjacency, np.array(weights))


@kernel
def _by_degree(adjacency: Adjacency) -> Flags:
    degree, chosen, changed, count = _start(adjacency)
    # A stack per degree, of entries that may be out of date. The latest vertex comes first, so
    # the set grows from one place and packs more tightly.
    newest = np.full(len(degree) + 1, NONE, INDEX)
    entries = np.empty((len(changed), 2), INDEX)
    used = 0
    least = 0
    while least < len(degree):
        for vertex in changed[:count]:
            if degree[vertex] != NONE:
                entries[used, 0] = vertex
                entries[used, 1] = newest[degree[vertex]]
                newest[degree[vertex]] = used
                least = min(least, degree[vertex])
                used += 1
        count = 0
        if newest[least] == NONE:
            least += 1
            continue
        vertex = entries[newest[least], 0]
        newest[least] = entries[newest[least], 1]
        if degree[vertex] == least:
            count = _take(adjacency, vertex, degree, changed)
            chosen[vertex] = True
    return chosen


@kernel
def _by_weight_over_degree(adjacency: Adjacency, weights: Floats) -> Flags:
    degree, chosen, changed, count = _start(adjacency)
    heap = [(0.0, 0)][:0]
    while True:
        for vertex in changed[:count]:
            if degree[vertex] != NONE:
                heapq.heappush(heap, (-weights[vertex] / (degree[vertex] + 1), np.int64(vertex)))  # type: ignore[misc]
        if not heap:
            return chosen
        # A score only rises, so a vertex's first entry to surface is its current one.
        best = heapq.heappop(heap)[1]
        count = 0
        if degree[best] != NONE:
            count = _take(adjacency, best, degree, changed)
            chosen[best] = True


@kernel
def _start(adjacency: Adjacency) -> tuple[Indices, Flags, Indices, int]:
    """Return the degrees, an empty choice, and a list of changed vertices that holds them all."""
    n = len(adjacency.first) - 1
    changed = np.empty(n + len(adjacency.head) // 2, INDEX)
    for vertex in range(n):
        changed[vertex] = vertex
    return adjacency.first[1:] - adjacency.first[:n], np.zeros(n, np.bool_), changed, n


@inner
def _take(adjacency: Adjacency, vertex: int, degree: Indices, changed: Indices) -> int:
    """Delete a vertex and its neighbours, list whose degree fell, and return how many."""
    first, head = adjacency
    degree[vertex] = NONE
    count = 0
    for neighbour in head[first[vertex] : first[vertex + 1]]:
        if degree[neighbour] != NONE:
            degree[neighbour] = NONE
            for other in head[first[neighbour] : first[neighbour + 1]]:
                if degree[other] != NONE:
                    degree[other] -= 1
                    changed[count] = other
                    count += 1
    return count
