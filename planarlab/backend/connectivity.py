"""networkx's connectivities and smallest cuts.

The cuts of a planar graph are found as short cycles. Flows find the others.
"""

import dataclasses
from collections.abc import Hashable
from typing import Any

import networkx as nx
import numpy as np

from planarlab.algorithms.cycles import by_flows, cuts
from planarlab.backend.copying import Network, number_of, simple_copy
from planarlab.graphs.arrays import Indices
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import try_to_embed


def node_connectivity(
    G: Network, s: Hashable = None, t: Hashable = None, flow_func: Any = None
) -> int:
    """Count the nodes of a smallest cut, or the paths from s to t that share only their ends."""
    graph, ends = _question(G, s, t)
    return by_flows.paths_between(graph, *ends) if ends else len(_vertex_cut(graph))


def edge_connectivity(
    G: Network, s: Hashable = None, t: Hashable = None, flow_func: Any = None, cutoff: Any = None
) -> Any:
    """Count the edges of a smallest cut, up to the cutoff."""
    graph, ends = _question(G, s, t)
    size = len(by_flows.edge_cut_between(graph, *ends) if ends else _edge_cut(graph))
    if cutoff is None or size < cutoff or size == 0:
        return size
    return int(cutoff) if ends else cutoff


def minimum_node_cut(
    G: Network, s: Hashable = None, t: Hashable = None, flow_func: Any = None
) -> set[Any]:
    """Find fewest nodes that cut the graph, or s from t. Two neighbours give the empty set."""
    graph, ends = _question(G, s, t)
    if not ends:
        _require_connected(graph)
        return set(graph.label(_vertex_cut(graph)))
    if G.has_edge(s, t):
        return set()
    return set(graph.label(by_flows.vertex_cut_between(graph, *ends)))


def minimum_edge_cut(
    G: Network, s: Hashable = None, t: Hashable = None, flow_func: Any = None
) -> set[Any]:
    """Find fewest edges that cut the graph, or s from t. All lead from one side to the other."""
    graph, ends = _question(G, s, t)
    if ends:
        return set(graph.label(by_flows.edge_cut_between(graph, *ends)))
    _require_connected(graph)
    kept = np.ones(graph.m, np.bool_)
    kept[graph.find_edges(_edge_cut(graph))] = False
    _, side = label_components(*Graph.from_edges(graph.edges[kept], graph.n).adjacency)
    return set(graph.label(by_flows.edges_into(graph, side == 1)))


def _question(G: Network, s: Hashable, t: Hashable) -> tuple[Graph, tuple[int, int] | None]:
    """Copy the graph, and number s and t if they are given. The errors are networkx's."""
    if (s is None) != (t is None):
        raise nx.NetworkXError("Both source and target must be specified.")
    if s is None:
        if len(G) == 0:
            raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")
        return simple_copy(G), None
    for node in (s, t):
        if node not in G:
            raise nx.NetworkXError(f"node {node} not in graph")
    graph = simple_copy(G)
    return graph, (number_of(graph, s), number_of(graph, t))


def _require_connected(graph: Graph) -> None:
    if label_components(*graph.adjacency)[0] > 1:
        raise nx.NetworkXError("Input graph is not connected")


def _vertex_cut(graph: Graph) -> Indices:
    if embedding := try_to_embed(graph):
        return cuts.vertex_connectivity(dataclasses.replace(graph, embedding=embedding)).solution
    return cuts.smallest_vertex_cut(graph, by_flows.small_vertex_cut).solution


def _edge_cut(graph: Graph) -> Indices:
    if embedding := try_to_embed(graph):
        return cuts.edge_connectivity(dataclasses.replace(graph, embedding=embedding)).solution
    return cuts.smallest_edge_cut(
        graph, False, lambda graph, _, at_most: by_flows.small_edge_cut(graph, at_most)
    ).solution
