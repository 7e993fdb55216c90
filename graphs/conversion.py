"""The one gate for graphs from other libraries, and the way back to networkx."""

import dataclasses
import logging
import math
import numbers
import sys
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeGuard

import numpy as np

from planarlab.graphs.arrays import INDEX
from planarlab.graphs.embedding.rotation import embedding_from_rotation
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import untimed

if TYPE_CHECKING:
    import networkx as nx

_LIKE_COSTS = ("length", "cost", "distance", "travel_time")
"""Attributes of edges that their owner probably takes for the costs."""


def as_graph(graph: object, *, cost: str | None = "weight") -> Graph:
    """Accept a graph in any of the usual forms.

    A Graph is returned as it is; anything else is copied in O(n + m log m) time.

    Parameters
    ----------
    graph
        A Graph, a networkx graph, a scipy sparse matrix or an ``(m, 2)`` array of edges. The
        stored entries of a sparse matrix are arcs, and their values are costs.
    cost
        Of a networkx graph, the edge attribute that holds the costs, as in :func:`from_networkx`.

    Returns
    -------
    Graph
        Without loops and repeated edges.

    Examples
    --------
    >>> as_graph([(0, 1), (1, 2), (2, 1)])
    Graph(n=3, m=2)
    """
    if _is_networkx(graph):
        return from_networkx(graph, cost=cost)
    if cost != "weight":
        raise InputError(
            f"cost={cost!r} chooses among the edge attributes of a networkx graph, and a "
            f"{type(graph).__name__} has none; Graph.with_costs gives a graph other costs"
        )
    if isinstance(graph, Graph):
        return graph
    sparse = sys.modules.get("scipy.sparse")
    if sparse and sparse.issparse(graph):
        return _from_sparse(graph)
    if isinstance(graph, np.ndarray | list | tuple):
        return Graph.from_edges(graph)
    raise InputError(
        f"expected a Graph, a networkx graph, a sparse matrix or an array of edges, "
        f"not {type(graph).__name__}"
    )


def as_graph_quietly(graph: object, cost: str | None = "weight") -> Graph:
    """Do what :func:`as_graph` does, without its notice about costs, for a task that needs none."""
    if _is_networkx(graph):
        return _copy_of_networkx(graph, "weight", cost)
    return as_graph(graph, cost=cost)


def _is_networkx(graph: object) -> TypeGuard["nx.Graph[Any]"]:
    # An object of a library means that it is imported, so it is not imported here.
    networkx = sys.modules.get("networkx")
    return networkx is not None and isinstance(graph, networkx.Graph)


def from_networkx(
    graph: object, weight: str | None = "weight", cost: str | None = "weight"
) -> Graph:
    """Copy a networkx graph of any class, keeping its nodes as labels.

    Takes a Python step for each node and edge.

    Parameters
    ----------
    graph
        Points in ``pos`` become coordinates, and a ``PlanarEmbedding`` keeps its rotation. The
        parallel edges of a multigraph become ``multiplicities``. A graph in another form goes
        to :func:`as_graph`.
    weight, cost
        The node attribute and the edge attribute to take; where only some have it, the rest get
        1. None takes nothing. If ``cost`` is ``weight`` and the edges have none, but have a
        ``length`` or the like, a notice is logged.

    Returns
    -------
    Graph
        With its vertices in the order of networkx's nodes.

    Raises
    ------
    InputError
        For an attribute other than ``weight`` that no node or edge has.

    Examples
    --------
    >>> import networkx as nx
    >>> list(from_networkx(nx.path_graph("abc")).labels)
    ['a', 'b', 'c']
    """
    if not _is_networkx(graph):
        if weight not in (None, "weight") or cost not in (None, "weight"):
            raise InputError(
                f"weight and cost choose among the attributes of a networkx graph, and a "
                f"{type(graph).__name__} has none"
            )
        other = as_graph(graph)
        other = other if weight else other.with_weights(None)
        return other if cost else other.with_costs(None)
    if cost == "weight":
        _notice_unused_costs(graph)
    return _copy_of_networkx(graph, weight, cost)


def _notice_unused_costs(graph: "nx.Graph[Any]") -> None:
    names: set[str] = set()
    for _, _, data in graph.edges(data=True):
        if "weight" in data:
            return
        names.update(data)
    if unused := [name for name in _LIKE_COSTS if name in names]:
        logging.getLogger("planarlab").warning(
            "the edges have %r but no 'weight', so each costs 1 and routes have the fewest hops; "
            "pass cost=%r to use it, or cost=None to confirm",
            unused[0],
            unused[0],
        )


def _copy_of_networkx(graph: "nx.Graph[Any]", weight: str | None, cost: str | None) -> Graph:
    labels = list(graph)
    number = {label: index for index, label in enumerate(labels)}
    edges = list(graph.edges(data=True))
    nodes = [graph.nodes[label] for label in labels]
    points: list[Any] = [node.get("pos") for node in nodes]
    converted = Graph.from_edges(
        [(number[u], number[v]) for u, v, _ in edges],
        labels=labels,
        weights=_attribute(nodes, weight, "weight", "node"),
        costs=_attribute([data for _, _, data in edges], cost, "cost", "edge"),
        directed=graph.is_directed(),
        coordinates=points if points and all(map(_is_point, points)) else None,
    )
    if graph.is_multigraph():
        return dataclasses.replace(converted, is_multigraph=True)
    if hasattr(graph, "neighbors_cw_order"):
        return with_rotation(converted, {v: graph.neighbors_cw_order(v) for v in labels})
    return converted


def with_rotation(graph: object, rotation: Mapping[Any, Iterable[Hashable]]) -> Graph:
    """Attach an embedding to a graph.

    Takes a Python step for each edge.

    Parameters
    ----------
    graph
        A Graph, a networkx graph, a scipy sparse matrix or an array of edges. It is not changed.
    rotation
        Each label's neighbours in clockwise order.

    Returns
    -------
    Graph
        The same graph with that ``embedding``.

    Raises
    ------
    InputError
        Unless the rotation has exactly the graph's edges and is planar.

    Examples
    --------
    >>> star = as_graph([(0, 1), (0, 2), (0, 3)])
    >>> drawn = with_rotation(star, {0: [1, 3, 2], 1: [0], 2: [0], 3: [0]})
    >>> drawn.embedding.head[:3].tolist()
    [1, 3, 2]
    """
    graph = as_graph_quietly(graph)
    number = {label: index for index, label in enumerate(graph.labels)}
    rows: list[list[int]] = [[] for _ in range(graph.n)]
    try:
        for label, neighbours in rotation.items():
            rows[number[label]] = [number[other] for other in neighbours]
    except KeyError as error:
        raise InputError(f"the embedding names {error}, which is not a vertex") from None
    first = np.cumsum([0, *map(len, rows)], dtype=INDEX)
    head = np.array([other for row in rows for other in row], INDEX)
    return graph.with_embedding(embedding_from_rotation(first, head))


def to_networkx(graph: object) -> "nx.Graph[Any]":
    """Copy a graph to networkx, in a Python step for each vertex and edge.

    Parameters
    ----------
    graph
        Anything that :func:`as_graph` takes. Labels become nodes, weights and costs ``weight``,
        and coordinates ``pos``. The embedding and the multiplicities are left behind.

    Returns
    -------
    networkx.Graph
        A DiGraph if some edge's two directions differ in cost.

    Examples
    --------
    >>> list(to_networkx(Graph.from_edges([(0, 1)], labels="ab")).edges)
    [('a', 'b')]
    """
    import networkx as nx

    graph = as_graph_quietly(graph)
    costs = graph.costs
    directed = costs is not None and not np.array_equal(costs[:, 0], costs[:, 1])
    copy: nx.Graph[Any] = nx.DiGraph() if directed else nx.Graph()
    copy.add_nodes_from(graph.labels)
    for name, values in (("weight", graph.weights), ("pos", graph.coordinates)):
        if values is not None:
            for label, value in zip(graph.labels, values.tolist(), strict=True):
                copy.nodes[label][name] = tuple(value) if name == "pos" else value
    pairs = graph.label(graph.edges)
    if costs is None:
        copy.add_edges_from(pairs)
        return copy
    for (u, v), (along, against) in zip(pairs, costs.tolist(), strict=True):
        if along < np.inf:
            copy.add_edge(u, v, weight=along)
        if against < np.inf:
            copy.add_edge(v, u, weight=against)
    return copy


def _attribute(
    records: list[dict[str, Any]], name: str | None, argument: str, owner: str
) -> list[Any] | None:
    if name is not None and any(name in record for record in records):
        return [record.get(name, 1) for record in records]
    if records and name not in (None, "weight"):
        raise InputError(
            f"{argument} is {name!r}, but no {owner} has that; "
            f"weight names an attribute of the nodes, and cost one of the edges"
        )
    return None


def _is_point(value: object) -> bool:
    if not isinstance(value, tuple | list | np.ndarray) or len(value) != 2:
        return False
    return all(isinstance(part, numbers.Real) and math.isfinite(part) for part in value)


def _from_sparse(matrix: Any) -> Graph:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    pairs = np.stack([entries.row, entries.col], axis=1)
    return Graph.from_edges(pairs, matrix.shape[0], costs=entries.data, directed=True)


def networkx_copy(graph: Graph) -> "nx.Graph[int]":
    """Copy to an undirected networkx graph on ``0 .. n - 1``, with weights and points, untimed."""
    numbered = Graph(graph.n, graph.edges, range(graph.n), graph.weights, None, graph.coordinates)
    with untimed():
        return to_networkx(numbered)
