"""Bridges to the libraries that our algorithms are measured against."""

import importlib
from typing import Any

from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import untimed


def import_peer(package: str, algorithm: str) -> Any:
    """Import an optional package, or refuse the algorithm that needs it."""
    try:
        return importlib.import_module(package)
    except ImportError:
        raise RefusedError(f"{algorithm} needs the package {package}, in the peers extra") from None


def igraph_copy(graph: Graph) -> Any:
    """Copy to an undirected igraph graph, outside the run's time."""
    with untimed():
        return import_peer("igraph", "igraph").Graph(n=graph.n, edges=graph.edges.tolist())
