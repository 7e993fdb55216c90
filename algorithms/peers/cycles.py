"""The girth and the connectivities of networkx and igraph.

Where a peer computes only the value, that is timed, and the search for its witness is not.
"""

from collections.abc import Callable, Iterable

import numpy as np

from planarlab.algorithms.cycles.cuts import smallest_neighbourhood
from planarlab.algorithms.peers.bridges import igraph_copy
from planarlab.algorithms.peers.no_backends import without_backends
from planarlab.algorithms.problems.cuts import parallel_edges
from planarlab.algorithms.problems.definition import NOTHING_FEASIBLE, Answer
from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.conversion import networkx_copy
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import untimed


@without_backends()
def networkx_girth(graph: Graph) -> Answer:
    """Find a shortest cycle by a breadth-first search from every vertex, in O(nm) time."""
    import networkx as nx

    copy = networkx_copy(graph)
    length = nx.girth(copy)
    if length > graph.n:
        return NOTHING_FEASIBLE
    with untimed():
        return _vertices(next(iter(nx.simple_cycles(copy, int(length)))), length)


@without_backends()
def networkx_vertex_connectivity(graph: Graph) -> Answer:
    """Find a smallest cut by O(n + d^2) maximum flows, where d is the least degree."""
    import networkx as nx

    copy = networkx_copy(graph)
    size = int(nx.node_connectivity(copy)) if graph.n > 1 else 0
    return _vertex_cut(graph, size, lambda: nx.minimum_node_cut(copy))


@without_backends()
def networkx_edge_connectivity(graph: Graph, multigraph: bool | None = None) -> Answer:
    """Find a smallest cut by at most n maximum flows, or Stoer and Wagner's if edges repeat."""
    import networkx as nx

    copy = networkx_copy(graph)
    copies = parallel_edges(graph, multigraph)
    if graph.n < 2 or not nx.is_connected(copy):
        return _edges(graph, copies, ())
    if copies.max() == 1:
        return _edges(graph, copies, graph.find_edges(np.array(list(nx.minimum_edge_cut(copy)))))
    with untimed():
        copy.add_weighted_edges_from(np.column_stack([graph.edges, copies]).tolist())
    inside = np.isin(graph.edges, nx.stoer_wagner(copy)[1][0])
    return _edges(graph, copies, np.flatnonzero(inside[:, 0] != inside[:, 1]))


def igraph_girth(graph: Graph) -> Answer:
    """Find a shortest cycle by Itai and Rodeh's breadth-first searches, in O(nm) time."""
    cycle = igraph_copy(graph).girth(return_shortest_circle=True)
    return _vertices(cycle) if cycle else NOTHING_FEASIBLE


def igraph_vertex_connectivity(graph: Graph) -> Answer:
    """Find a smallest cut by maximum flows between O(n^2) pairs of vertices."""
    copy = igraph_copy(graph)
    size = copy.vertex_connectivity() if graph.n > 1 else 0
    return _vertex_cut(graph, size, lambda: copy.minimum_size_separators()[0])


def igraph_edge_connectivity(graph: Graph, multigraph: bool | None = None) -> Answer:
    """Find a smallest cut by Stoer and Wagner's method, in O(nm log n) time."""
    copy = igraph_copy(graph)
    copies = parallel_edges(graph, multigraph)
    with untimed():
        capacities = copies.tolist()
    return _edges(graph, copies, copy.mincut(capacity=capacities).cut if graph.m else ())


def _vertex_cut(graph: Graph, size: int, search: Callable[[], Iterable[int]]) -> Answer:
    """Find a cut of a known size, by the peer's slower search unless a neighbourhood is one."""
    if size == 0:
        return _vertices(())
    with untimed():
        neighbours = smallest_neighbourhood(graph).tolist()
        return _vertices(sorted(neighbours if len(neighbours) == size else search()), size)


def _vertices(vertices: Iterable[int], value: float | None = None) -> Answer:
    """A value that the peer gave apart from the witness becomes the bound, which is checked."""
    return Answer(np.array(list(vertices), INDEX), bound=value, optimal=True)


def _edges(graph: Graph, copies: Indices, cut: Iterable[int | np.integer]) -> Answer:
    rows = np.array(sorted(map(int, cut)), INDEX)
    return Answer(graph.edges[np.repeat(rows, copies[rows])], optimal=True)
