"""The most disjoint triangles, from the appendix."""

from typing import Any

from planarlab.algorithms.baker.approximation import approximate
from planarlab.algorithms.baker.scheme import packing_scheme
from planarlab.algorithms.dp.problems import packing
from planarlab.algorithms.dp.whole_graph import optimum
from planarlab.algorithms.greedy import polishing
from planarlab.algorithms.greedy.set_systems import greedy_packing
from planarlab.algorithms.milp.set_systems import milp_packing
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import Indices
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.cliques import list_triangles

_MODEL = packing.model(list_triangles, cliques=True)


def exact(graph: Graph, **limits: Any) -> Answer:
    """Find the most disjoint triangles, in 2^O(k) n time on k levels."""
    return optimum(graph, _MODEL, **limits)


def baker(graph: Graph, **options: Any) -> Answer:
    """At least k/(k+1) of the most: a triangle lies on two levels, which one shift in k+1 parts.

    Takes 2^O(k) n time.
    """

    def complete(chosen: Indices) -> Indices:
        return polishing.complete_packing(graph.n, chosen, list_triangles(graph))

    return approximate(graph, packing_scheme(_MODEL, 1, complete), **options)


def greedy(graph: Graph) -> Answer:
    """Take the triangles with the fewest rivals first. One sort, and no guarantee."""
    return greedy_packing(graph.n, list_triangles(graph))


def milp(graph: Graph, seconds: float) -> Answer:
    """Take at most one triangle at each vertex. Optimal if HiGHS ends within ``seconds``."""
    return milp_packing(graph.n, list_triangles(graph), seconds)
