"""The cheapest edge dominating set, from the appendix."""

import dataclasses
import functools
from typing import Any

import numpy as np

from planarlab.algorithms.baker import windows
from planarlab.algorithms.baker.approximation import approximate
from planarlab.algorithms.baker.scheme import Scheme
from planarlab.algorithms.dp.problems.edge_domination import model
from planarlab.algorithms.dp.whole_graph import optimum
from planarlab.algorithms.greedy import polishing
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.edge_sets import edge_costs
from planarlab.graphs.arrays import Floats
from planarlab.graphs.graph import Graph


def exact(graph: Graph, **limits: Any) -> Answer:
    """Find a cheapest edge dominating set, in 2^O(k) n time on k levels."""
    answer = optimum(graph, model(graph, edge_costs(graph)), **limits)
    # Both ends of an edge that costs nothing may have asked for it.
    return dataclasses.replace(answer, solution=np.unique(answer.solution, axis=0))


def baker(graph: Graph, **options: Any) -> Answer:
    """At most (k+2)/k of the cheapest, in 2^O(k) n time."""
    return approximate(graph, scheme(graph, edge_costs(graph)), **options)


def scheme(graph: Graph, costs: Floats) -> Scheme:
    """A slab of k+1 levels dominates its own edges, and may choose any edge that touches it.

    An edge touches at most k+2 slabs over all shifts.
    """
    return Scheme(
        "min",
        model(graph, costs),
        windows.sharing_a_level,
        overhead=2,
        weigh=lambda edges: costs[graph.find_edges(edges)],
        polish=functools.partial(polishing.prune_edge_dominating_set, graph, costs),
        has_whole_weights=bool(np.all(costs == np.floor(costs))),
    )
