"""Minimum-degree greedy matching."""

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import NONE, Indices, flagged
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.runtime.hardware import filled_indices, new_indices


def matching(graph: Graph) -> Answer:
    """Match a vertex of least remaining degree to its neighbour of least degree, and repeat.

    Leaves go first, as in Karp and Sipser's rule, so forests are solved exactly. The matching is
    maximal, and thus at least half of a maximum one. Linear time.
    """
    pairs = matched_pairs(greedy_mates(graph.adjacency))
    return Answer(pairs, bound=min(2 * len(pairs), graph.n // 2), guarantee=0.5)


def matched_pairs(mate: Indices) -> Indices:
    """Turn each vertex's mate, or NONE, into rows of two with the smaller end first."""
    smaller = flagged(mate > np.arange(len(mate)))
    return np.stack([smaller, mate[smaller]], axis=1)


@kernel
def greedy_mates(adjacency: Adjacency) -> Indices:
    """Return each vertex's mate in the greedy matching, or NONE."""
    first, head = adjacency
    n = len(first) - 1
    mate = filled_indices(n, NONE)
    degree = new_indices(n)
    # A stack per degree. A vertex is pushed again whenever its degree falls.
    top = filled_indices(n + 1, NONE)
    stacked = new_indices(n + len(head) // 2)
    below = new_indices(n + len(head) // 2)
    for vertex in range(n):
        degree[vertex] = first[vertex + 1] - first[vertex]
        stacked[vertex] = vertex
        below[vertex] = top[degree[vertex]]
        top[degree[vertex]] = vertex
    pushed = n
    least = 1
    while least < n:
        if top[least] == NONE:
            least += 1
            continue
        vertex = stacked[top[least]]
        top[least] = below[top[least]]
        if mate[vertex] != NONE or degree[vertex] != least:
            continue
        partner = _loneliest_neighbour(adjacency, vertex, mate, degree)
        mate[vertex] = partner
        mate[partner] = vertex
        for end in (mate[vertex], mate[partner]):
            for other in head[first[end] : first[end + 1]]:
                if mate[other] == NONE:
                    degree[other] -= 1
                    stacked[pushed] = other
                    below[pushed] = top[degree[other]]
                    top[degree[other]] = pushed
                    pushed += 1
        least = max(1, least - 2)
    return mate


@inner
def _loneliest_neighbour(adjacency: Adjacency, vertex: int, mate: Indices, degree: Indices) -> int:
    best = NONE
    for other in adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]:
        if mate[other] == NONE and (best == NONE or degree[other] < degree[best]):
            best = other
    return best
