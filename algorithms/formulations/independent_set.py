"""The heaviest independent set: Theorems 1 and 2."""

import functools
from typing import Any

import numpy as np

from planarlab.algorithms.baker import windows
from planarlab.algorithms.baker.approximation import approximate
from planarlab.algorithms.baker.scheme import Scheme
from planarlab.algorithms.dp.problems.independent_set import set_model
from planarlab.algorithms.dp.whole_graph import optimum
from planarlab.algorithms.greedy import polishing
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.graph import Graph


def exact(graph: Graph, **limits: Any) -> Answer:
    """Theorem 1: find a heaviest independent set, in O(8^k n) time on k levels."""
    return optimum(graph, set_model(graph), **limits)


def baker(graph: Graph, **options: Any) -> Answer:
    """Theorem 2: at least k/(k+1) of the heaviest, since one shift in k+1 deletes a vertex.

    Takes O(8^k kn) time.
    """
    weights = graph.vertex_weights
    scheme = Scheme(
        "max",
        set_model(graph),
        windows.separated,
        overhead=1,
        weigh=weights.take,
        polish=functools.partial(polishing.complete_independent_set, graph),
        has_whole_weights=graph.has_whole_weights,
        miscounted=lambda vertices: weights[np.bincount(vertices, minlength=graph.n) == 0],
    )
    return approximate(graph, scheme, **options)
