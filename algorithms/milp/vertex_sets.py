"""Independent set and vertex cover as integer programs with one row per clique."""

import numpy as np
from scipy.optimize import LinearConstraint

from planarlab.algorithms.milp.highs import maximise, rows_of_members
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import Flags, flagged
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.cliques import small_cliques


def independent_set(graph: Graph, seconds: float) -> Answer:
    """Take at most one vertex of each clique. If time ends with no solution, the set is empty.

    The set is heaviest if HiGHS ends within ``seconds``.
    """
    chosen, bound, details = _heaviest_set(graph, seconds)
    return Answer(flagged(chosen), bound, optimal=bound is None, details=details)


def vertex_cover(graph: Graph, seconds: float) -> Answer:
    """Take the complement of the independent set: lightest if HiGHS ends within ``seconds``."""
    chosen, bound, details = _heaviest_set(graph, seconds)
    lower = None if bound is None else float(graph.vertex_weights.sum()) - bound
    return Answer(flagged(~chosen), lower, optimal=bound is None, details=details)


def _heaviest_set(graph: Graph, seconds: float) -> tuple[Flags, float | None, dict[str, bool]]:
    """Return the best set found, and a bound unless that set is optimal."""
    triangles, quadruples = small_cliques(graph)
    in_triangle = np.zeros(graph.m, np.bool_)
    for ends in ([0, 1], [1, 2], [0, 2]):
        in_triangle[graph.find_edges(triangles[:, ends])] = True
    cliques = rows_of_members([graph.edges[~in_triangle], triangles, quadruples], graph.n)
    outcome = maximise(graph.vertex_weights, LinearConstraint(cliques, ub=1), seconds)
    chosen = np.zeros(graph.n, np.bool_) if outcome.chosen is None else outcome.chosen
    details = {"found_solution": outcome.chosen is not None}
    return chosen, None if outcome.optimal else outcome.bound, details
