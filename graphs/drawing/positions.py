"""A point for each vertex, by its label."""

from typing import Any

from planarlab.graphs.arrays import Floats
from planarlab.graphs.conversion import as_graph_quietly
from planarlab.graphs.drawing.layout import planar_layout, spread
from planarlab.graphs.drawing.regions import regions_of
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.interrupts import interruptible

_READABLE = 0.8
"""A graph's own drawing with this spread is not worth replacing."""


@interruptible()
def layout(graph: object) -> dict[Any, tuple[float, float]]:
    """Place a planar graph so that no straight edges cross and the vertices are spread out.

    A graph's own coordinates are kept if nothing crosses, unless they are crowded and a computed
    layout is less so. In a computed one each component has its walks and its outer walk from
    :func:`faces`, and the components stand side by side. It takes some dozens of sparse linear
    systems, each in about O(n^1.5) time.

    Parameters
    ----------
    graph
        A Graph, a networkx graph, a scipy sparse matrix or an array of edges.

    Returns
    -------
    dict
        The point ``(x, y)`` of each label, as networkx takes it for ``pos``. A computed layout
        has about a unit of area for each vertex, and is the same each time.

    Raises
    ------
    NotPlanarError
        With the edges of a subdivided K5 or K3,3 as its ``witness``.

    Examples
    --------
    >>> import networkx as nx
    >>> position = layout(nx.complete_graph("abcd"))
    >>> list(position), len(set(position.values()))
    (['a', 'b', 'c', 'd'], 4)
    """
    graph = as_graph_quietly(graph)
    points = _points(graph).tolist()
    return {label: (x, y) for label, (x, y) in zip(graph.labels, points, strict=True)}


def _points(graph: Graph) -> Floats:
    regions = regions_of(graph, notice=False)
    own = graph.coordinates if regions.from_coordinates else None
    if own is not None and spread(own) >= _READABLE:
        return own
    computed = planar_layout(regions.embedding)
    return own if own is not None and spread(own) >= spread(computed) else computed
