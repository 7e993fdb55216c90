"""Edge domination as integer programs. If time ends with no solution, a trivial one is given."""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import LinearConstraint

from planarlab.algorithms.greedy.polishing import as_maximal_matching
from planarlab.algorithms.milp.highs import answer_of, maximise, rows_of_members
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.edge_sets import edge_costs
from planarlab.graphs.arrays import Floats, Indices
from planarlab.graphs.graph import Graph


def edge_dominating_set(graph: Graph, seconds: float) -> Answer:
    """Take a vertex cover, and an edge at each of its vertices.

    Optimal if HiGHS ends within ``seconds``.
    """
    return _edges_on_a_cover(graph, edge_costs(graph), np.inf, graph.edges, seconds)


def maximal_matching(graph: Graph, seconds: float) -> Answer:
    """Take a vertex cover, and exactly one edge at each of its vertices and at no other.

    Optimal if HiGHS ends within ``seconds``.
    """
    any_one = as_maximal_matching(graph, graph.edges)
    return _edges_on_a_cover(graph, np.ones(graph.m), 0, any_one, seconds)


def _edges_on_a_cover(
    graph: Graph, costs: Floats, most_spare: float, trivial: Indices, seconds: float
) -> Answer:
    ends = rows_of_members([graph.edges], graph.n)
    blocks: Any = [[ends.T, -sparse.eye_array(graph.n)], [None, ends]]
    low = np.repeat([0, 1], [graph.n, graph.m])
    high = np.repeat([most_spare, 2], [graph.n, graph.m])
    gains = np.append(-costs, np.zeros(graph.n))
    outcome = maximise(gains, LinearConstraint(sparse.block_array(blocks), low, high), seconds)
    return answer_of(outcome, graph.edges, trivial, -1)
