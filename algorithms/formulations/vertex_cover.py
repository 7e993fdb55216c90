"""The lightest vertex cover, from the appendix."""

import functools
from typing import Any

import numpy as np

from planarlab.algorithms.baker import windows
from planarlab.algorithms.baker.approximation import approximate
from planarlab.algorithms.baker.scheme import Scheme
from planarlab.algorithms.dp.problems.independent_set import cover_model
from planarlab.algorithms.dp.whole_graph import optimum
from planarlab.algorithms.greedy import polishing
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.graph import Graph


def exact(graph: Graph, **limits: Any) -> Answer:
    """Find a lightest vertex cover, in O(8^k n) time on k levels."""
    return optimum(graph, cover_model(graph), **limits)


def baker(graph: Graph, **options: Any) -> Answer:
    """At most (k+1)/k of the lightest: one shift in k has a vertex in two slabs.

    Takes O(8^k kn) time.
    """
    weights = graph.vertex_weights
    scheme = Scheme(
        "min",
        cover_model(graph),
        windows.sharing_a_level,
        overhead=1,
        weigh=weights.take,
        polish=functools.partial(polishing.prune_vertex_cover, graph),
        has_whole_weights=graph.has_whole_weights,
        miscounted=lambda vertices: weights[np.bincount(vertices, minlength=graph.n) == 2],
    )
    return approximate(graph, scheme, **options)
