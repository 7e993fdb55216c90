"""networkx's approximations. No answer depends on chance or on the clock."""

from typing import Any

import numpy as np

from planarlab.algorithms.greedy.domination import dominating_set
from planarlab.algorithms.greedy.independent_set import independent_set, vertex_cover
from planarlab.algorithms.greedy.local_ratio import local_ratio_cover
from planarlab.algorithms.greedy.polishing import prune_cover, prune_vertex_cover
from planarlab.algorithms.problems.set_cover import closed_neighbourhoods
from planarlab.backend.copying import Network, simple_copy
from planarlab.backend.weights import node_weights
from planarlab.graphs.arrays import flagged
from planarlab.graphs.graph import Graph


def maximum_independent_set(G: Network) -> set[Any]:
    """Take a node of least degree again and again. Loops are ignored, as in networkx."""
    graph = simple_copy(G)
    return set(graph.label(independent_set(graph).solution))


def min_weighted_vertex_cover(G: Network, weight: str | None = None) -> set[Any]:
    """Take the lighter of two covers: the greedy one tends to win, and the other is within 2."""
    graph = _weighted_copy(G, weight)
    looped = np.zeros(graph.n, np.bool_)
    rest = graph
    if graph.dropped_loops:
        looped[:] = [G.has_edge(node, node) for node in graph.labels]
        bare = graph.edges[~looped[graph.edges].any(axis=1)]
        rest = Graph.from_edges(bare, graph.n, weights=graph.weights)
    weights = rest.vertex_weights
    covers = (
        vertex_cover(rest).solution,
        prune_vertex_cover(rest, flagged(local_ratio_cover(rest.edges, weights))),
    )
    lighter = min(covers, key=lambda cover: weights[cover].sum())
    return {*graph.label(lighter), *graph.label(flagged(looped))}


def min_weighted_dominating_set(G: Network, weight: str | None = None) -> set[Any]:
    """Follow Chvátal's greedy rule, and then drop the nodes that are not needed."""
    graph = _weighted_copy(G, weight)
    chosen = dominating_set(graph).solution
    return set(graph.label(prune_cover(closed_neighbourhoods(graph), chosen)))


def _weighted_copy(G: Network, weight: str | None) -> Graph:
    graph = simple_copy(G)
    return graph if weight is None else graph.with_weights(node_weights(G, weight))
