"""Checkers of the problems that ask for a small set of edges."""

import math

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.vertex_sets import membership, reject_edges
from planarlab.graphs.arrays import Floats, Indices, Longs
from planarlab.graphs.errors import InputError, InvalidAnswerError
from planarlab.graphs.graph import MAX_TOTAL_WEIGHT, Graph


def edge_costs(graph: Graph) -> Floats:
    """Return each edge's cost, that of its cheaper direction; 1 in a graph without costs."""
    costs = np.ones(graph.m) if graph.costs is None else graph.costs.min(axis=1)
    if len(bad := np.flatnonzero((costs < 0) | (costs == np.inf))):
        u, v = graph.label(graph.edges[bad[0]])
        raise InputError(
            f"the edge between {u!r} and {v!r} costs {costs[bad[0]]:g}; "
            f"for this problem costs must be finite and not negative"
        )
    if costs.sum() >= MAX_TOTAL_WEIGHT:
        raise InputError("the edge costs add up to 2^53 (9.0e15) or more; scale them down")
    return costs


def check_edge_dominating_set(graph: Graph, answer: Answer) -> float:
    """Return the cost of a set of edges that touches every edge."""
    rows = _dominating_rows(graph, answer.solution)
    costs = edge_costs(graph)
    return int(costs[rows].sum()) if np.all(costs == np.floor(costs)) else math.fsum(costs[rows])


def check_maximal_matching(graph: Graph, answer: Answer) -> int:
    """Return the size of a matching to which no edge can be added."""
    rows = _dominating_rows(graph, answer.solution)
    membership(graph, answer.solution.ravel())
    return len(rows)


def _dominating_rows(graph: Graph, edges: Indices) -> Longs:
    if edges.shape[1:] != (2,):
        raise InvalidAnswerError("the solution is not a list of edges")
    touched = membership(graph, np.unique(edges))
    rows = graph.find_edges(edges)
    if np.any(rows < 0) or len(np.unique(rows)) != len(rows):
        raise InvalidAnswerError("the solution repeats an edge, or has one that the graph does not")
    reject_edges(graph, ~touched[graph.edges].any(axis=1), "touches no edge of the solution")
    return rows
