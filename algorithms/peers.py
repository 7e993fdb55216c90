"""Bridges to the libraries that our algorithms are measured against."""

import importlib
from typing import TYPE_CHECKING, Any

from planarlab.graphs.conversion import to_networkx
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import untimed

if TYPE_CHECKING:
    import networkx as nx


def import_peer(package: str, algorithm: str) -> Any:
    """Import an optional package, or refuse the algorithm that needs it."""
    try:
        return importlib.import_module(package)
    except ImportError:
        raise RefusedError(f"{algorithm} needs the package {package}, in the peers extra") from None


def networkx_copy(graph: Graph) -> "nx.Graph[int]":
    """Copy to an undirected networkx graph on ``0 .. n - 1``, with weights and points."""
    numbered = Graph(graph.n, graph.edges, range(graph.n), graph.weights, None, graph.coordinates)
    with untimed():
        return to_networkx(numbered)


def igraph_copy(graph: Graph) -> Any:
    """Copy to an undirected igraph graph, outside the run's time."""
    with untimed():
        return import_peer("igraph", "igraph").Graph(n=graph.n, edges=graph.edges.tolist())
