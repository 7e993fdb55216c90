"""The level of each vertex, by its label."""

from typing import Any

import numpy as np

from planarlab.graphs.arrays import Longs
from planarlab.graphs.conversion import as_graph_quietly
from planarlab.graphs.drawing.regions import Regions, regions_of
from planarlab.graphs.embedding.levels import peel
from planarlab.graphs.runtime.interrupts import interruptible


@interruptible()
def levels(graph: object) -> dict[Any, int]:
    """Peel a planar graph from the outside, and give the round in which each vertex goes.

    The vertices of the outer face have level 1. Those that are outside once they are deleted have
    level 2, and so on. The faces are those of :func:`faces`. Takes O(n log n) time.

    Parameters
    ----------
    graph
        A Graph, a networkx graph, a scipy sparse matrix or an array of edges.

    Returns
    -------
    dict
        The level of each label. Those of two neighbours differ by at most 1.

    Raises
    ------
    NotPlanarError
        With the edges of a subdivided K5 or K3,3 as its ``witness``.

    Examples
    --------
    >>> import networkx as nx
    >>> levels(nx.wheel_graph(6))
    {0: 2, 1: 1, 2: 1, 3: 1, 4: 1, 5: 1}
    """
    graph = as_graph_quietly(graph)
    return dict(zip(graph.labels, _levels(regions_of(graph)).tolist(), strict=True))


def _levels(regions: Regions) -> Longs:
    """Peel each component alone, and add the rounds that pass until the face round it opens."""
    embedding, walks = regions.embedding, regions.walks
    own = peel(embedding).level.astype(np.int64)
    if not regions.surrounding.any():
        return own
    encloses = np.ones(len(walks.start), np.bool_)
    encloses[walks.of_half_edge[embedding.outer]] = False
    on_rim = encloses[walks.of_half_edge]
    face = regions.face_of_walk[walks.of_half_edge[on_rim]]
    vertex = embedding.head[on_rim]
    # A face opens when the first vertex of its rim goes. The outside counts as a last component.
    outside = len(regions.surrounding)
    opens = np.full(regions.faces, len(own))
    opens[0] = 0
    np.minimum.at(opens, face, own[vertex])
    owner = np.full(regions.faces, outside)
    owner[face] = regions.component[vertex]
    host = np.append(owner[regions.surrounding], outside)
    delay = np.append(opens[regions.surrounding], 0)
    while np.any(host != outside):
        delay = delay + delay[host]
        host = host[host]
    total: Longs = own + delay[regions.component]
    return total
