"""networkx's planarity test."""

from typing import Any

import networkx as nx

from planarlab.backend.copying import Network, planar_embedding, simple_copy
from planarlab.graphs.planarity import left_right
from planarlab.graphs.planarity.kuratowski import kuratowski_edges


def is_planar(G: Network) -> bool:
    """Decide planarity, without building an embedding."""
    return bool(left_right.is_planar(simple_copy(G).adjacency))


def check_planarity(G: Network, counterexample: bool = False) -> tuple[bool, "Network | None"]:
    """Return True and an embedding, or False and, if it is asked for, a Kuratowski subgraph."""
    graph = simple_copy(G)
    embedding = left_right.find_embedding(graph.adjacency)
    if embedding is not None:
        return True, planar_embedding(graph, embedding)
    if not counterexample:
        return False, None
    subgraph: nx.Graph[Any] = nx.Graph()
    subgraph.add_edges_from(graph.label(kuratowski_edges(graph)))
    return False, subgraph
