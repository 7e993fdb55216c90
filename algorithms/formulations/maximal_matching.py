"""The smallest maximal matching, which is as large as the smallest edge dominating set."""

import dataclasses
from typing import Any

import numpy as np

from planarlab.algorithms.baker.approximation import approximate
from planarlab.algorithms.dp.problems.edge_domination import model
from planarlab.algorithms.dp.whole_graph import optimum
from planarlab.algorithms.formulations.edge_dominating_set import scheme
from planarlab.algorithms.greedy import polishing
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import Indices
from planarlab.graphs.graph import Graph


def exact(graph: Graph, **limits: Any) -> Answer:
    """Find a smallest maximal matching, in 2^O(k) n time on k levels."""
    return _as_matching(graph, optimum(graph, model(graph, np.ones(graph.m)), **limits))


def baker(graph: Graph, **options: Any) -> Answer:
    """At most (k+2)/k of the smallest, in 2^O(k) n time."""
    dominating = scheme(graph, np.ones(graph.m))

    def polish(chosen: Indices) -> Indices:
        # Fewer dominating edges can still make a larger matching.
        both = (dominating.polish(chosen), chosen)
        return min((polishing.as_maximal_matching(graph, each) for each in both), key=len)

    matching = dataclasses.replace(dominating, polish=polish)
    return _as_matching(graph, approximate(graph, matching, **options))


def _as_matching(graph: Graph, dominating: Answer) -> Answer:
    matching = polishing.as_maximal_matching(graph, dominating.solution)
    return dataclasses.replace(dominating, solution=matching)
