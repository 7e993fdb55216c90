"""Planarity, with a certificate either way."""

import numpy as np

from planarlab.graphs.conversion import as_graph_quietly
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.errors import NotPlanarError
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.kuratowski import kuratowski_edges
from planarlab.graphs.planarity.left_right import find_embedding
from planarlab.graphs.runtime.interrupts import interruptible
from planarlab.graphs.runtime.phases import phase

_MOST_EDGES_SHOWN = 12


@interruptible()
def embed(graph: object) -> Embedding:
    """Return the graph's own embedding, or find one in linear time by the left-right test.

    The verdict is exact, and comes with its proof either way.

    Parameters
    ----------
    graph
        A Graph, a networkx graph, a scipy sparse matrix or an array of edges.

    Returns
    -------
    Embedding
        The cyclic order of the edges round each vertex. Vertices are numbered as by
        :func:`as_graph`: those of a networkx graph in the order of its nodes.

    Raises
    ------
    NotPlanarError
        With the edges of a subdivided K5 or K3,3 as its ``witness``.

    References
    ----------
    .. [1] U. Brandes, "The Left-Right Planarity Test", 2009.

    Examples
    --------
    >>> triangle = Graph.from_edges([(0, 1), (1, 2), (2, 0)])
    >>> embed(triangle).first.tolist()
    [0, 2, 4, 6]
    """
    graph = as_graph_quietly(graph)
    embedding = try_to_embed(graph)
    if embedding is None:
        raise _not_planar(graph)
    return embedding


def try_to_embed(graph: Graph) -> Embedding | None:
    """Return a planar embedding, or None without the cost of finding a witness."""
    if graph.embedding is not None:
        return graph.embedding
    with phase("embedding"):
        return find_embedding(graph.adjacency)


def _not_planar(graph: Graph) -> NotPlanarError:
    edges = kuratowski_edges(graph)
    witness = graph.label(edges)
    branches = graph.label(np.flatnonzero(np.bincount(edges.ravel()) > 2))
    if len(witness) <= _MOST_EDGES_SHOWN:
        shown = "edges " + ", ".join(f"{u!r}-{v!r}" for u, v in witness)
    else:
        shown = f"{len(witness):,} edges (`planarlab info --json` lists them)"
    return NotPlanarError(
        f"the graph is not planar: it contains a subdivided "
        f"{'K5' if len(branches) == 5 else 'K3,3'} with branch vertices "
        f"{', '.join(map(repr, branches))} and {shown}",
        witness,
    )
