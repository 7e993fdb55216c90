"""The bridge to igraph, which serves as a peer."""

from typing import Any

from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.phases import untimed


def igraph_copy(graph: Graph) -> Any:
    """Copy to an undirected igraph graph, outside the run's time."""
    with untimed():
        try:
            import igraph
        except ImportError:
            raise RefusedError("igraph needs the package igraph, in the peers extra") from None
        return igraph.Graph(n=graph.n, edges=graph.edges.tolist())
