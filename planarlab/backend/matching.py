"""networkx's matchings, where each is one with the most edges."""

from typing import Any

import networkx as nx
import numpy as np

from planarlab.algorithms.matching.blossom import matching
from planarlab.backend.copying import Network, simple_copy
from planarlab.graphs.arrays import NONE
from planarlab.graphs.connectivity.breadth_first import distances_from
from planarlab.graphs.graph import Graph


def max_weight_matching(
    G: Network, maxcardinality: bool = False, weight: str | None = "weight"
) -> set[Any]:
    """Find a maximum matching, as a set of pairs."""
    graph = simple_copy(G)
    return set(graph.label(matching(graph).solution))


def min_weight_matching(G: Network, weight: str | None = "weight") -> set[Any]:
    """Find a maximum matching, since all of them weigh the same."""
    return max_weight_matching(G)


def hopcroft_karp_matching(G: Network, top_nodes: Any = None) -> dict[Any, Any]:
    """Give each matched node its mate. This is what networkx calls for ``maximum_matching``."""
    graph = simple_copy(G)
    if top_nodes is None:
        _require_two_sides(graph)
    pairs = matching(graph).solution
    nodes = graph.label(pairs.ravel())
    mates = graph.label(pairs[:, ::-1].ravel())
    return dict(zip(nodes, mates, strict=True))


def _require_two_sides(graph: Graph) -> None:
    """Raise what networkx does if the edges do not say which nodes are on top."""
    if graph.n == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")
    distance = distances_from(graph.adjacency, 0)
    if np.any(distance == NONE):
        raise nx.AmbiguousSolution("Disconnected graph: Ambiguous solution for bipartite sets.")
    if graph.dropped_loops or np.any(distance[graph.edges[:, 0]] == distance[graph.edges[:, 1]]):
        raise nx.NetworkXError("Graph is not bipartite.")
