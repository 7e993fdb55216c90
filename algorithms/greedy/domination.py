"""Greedy domination: take whatever dominates the most that is new, for its price."""

import heapq

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.edge_sets import edge_costs
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import Flags, Floats, Indices, flagged
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel


def dominating_set(graph: Graph) -> Answer:
    """Take the vertex of least weight per newly dominated vertex, in O(m log n) time.

    No ratio is promised.
    """
    weights = np.array(graph.vertex_weights)
    everyone = np.ones(graph.n, np.bool_)
    return Answer(flagged(choose_dominators(graph.adjacency, weights, everyone)))


def edge_dominating_set(graph: Graph) -> Answer:
    """Take the edge of least cost per newly dominated edge, from a heap, with no guarantee.

    An edge is priced again at most once for each edge next to it, in O(log n) time.
    """
    return Answer(
        graph.edges[_choose_edges(graph.adjacency, graph.edges, edge_costs(graph), False)]
    )


def maximal_matching(graph: Graph) -> Answer:
    """Take, of the edges that still fit, one that touches the most others.

    Like any maximal matching, it is at most twice the smallest. The time is that of
    :func:`edge_dominating_set`.
    """
    return Answer(graph.edges[_choose_edges(graph.adjacency, graph.edges, np.ones(graph.m), True)])


@kernel
def choose_dominators(adjacency: Adjacency, weights: Floats, required: Flags) -> Flags:
    """A price only rises, so it is brought up to date when it reaches the top of the heap."""
    n = len(weights)
    fresh = adjacency.first[1:] - adjacency.first[:n] + 1
    chosen = np.zeros(n, np.bool_)
    dominated = np.zeros(n, np.bool_)
    for vertex in range(n):
        if not required[vertex]:
            _settle(adjacency, vertex, dominated, fresh)
    heap = [(weights[v] / fresh[v], -fresh[v], v) for v in range(n) if fresh[v]]
    heapq.heapify(heap)
    while heap:
        _, counted, vertex = heapq.heappop(heap)
        if -counted == fresh[vertex]:
            chosen[vertex] = True
            _settle(adjacency, vertex, dominated, fresh)
            for other in adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]:
                _settle(adjacency, other, dominated, fresh)
        elif fresh[vertex]:
            heapq.heappush(heap, (weights[vertex] / fresh[vertex], -fresh[vertex], vertex))
    return chosen


@kernel
def _choose_edges(adjacency: Adjacency, edges: Indices, costs: Floats, disjoint: bool) -> Flags:
    n = len(adjacency.first) - 1
    bare = adjacency.first[1:] - adjacency.first[:n]
    chosen = np.zeros(len(edges), np.bool_)
    touched = np.zeros(n, np.bool_)
    heap = [(0.0, 0, edge) for edge in range(len(edges))]
    while heap:
        _, counted, edge = heapq.heappop(heap)
        u, v = edges[edge]
        if (touched[u] and touched[v]) or (disjoint and (touched[u] or touched[v])):
            continue
        fresh = bare[v] if touched[u] else bare[u] if touched[v] else bare[u] + bare[v] - 1
        if fresh and -counted == fresh:
            chosen[edge] = True
            _settle(adjacency, u, touched, bare)
            _settle(adjacency, v, touched, bare)
        elif fresh:
            heapq.heappush(heap, (costs[edge] / fresh, -fresh, edge))
    return chosen


@inner
def _settle(adjacency: Adjacency, vertex: int, settled: Flags, open_count: Indices) -> None:
    """Mark a vertex, and take it off its own count and those of its neighbours."""
    if not settled[vertex]:
        settled[vertex] = True
        open_count[vertex] -= 1
        for other in adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]:
            open_count[other] -= 1
