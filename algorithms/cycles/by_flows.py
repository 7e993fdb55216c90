"""Smallest cuts where no short cycle finds them: between two vertices, or without planarity.

By Menger's theorem a smallest cut is as large as a maximum flow of unit capacities.
"""

import itertools
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.greedy.domination import dominating_set
from planarlab.graphs.adjacency import group_by
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs, flagged
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import kernel


class _Network(NamedTuple):
    """The arcs ``a`` and ``a ^ 1`` are each other's reverse."""

    first: Indices
    leaving: Indices
    """The arcs that leave ``v`` are ``leaving[first[v]:first[v + 1]]``."""
    tail: Indices
    capacity: Indices


def edge_cut_between(graph: Graph, source: int, sink: int) -> Indices:
    """Return the smallest edge cut nearest to the sink, each edge with its source's end first.

    A cut of k edges takes O(km) time.
    """
    _, with_sink = _maximum_flow(_edge_network(graph), source, sink, graph.n)
    return edges_into(graph, with_sink)


def paths_between(graph: Graph, source: int, sink: int) -> int:
    """Count the paths that share only their ends. An edge between the two is one of them."""
    return _maximum_flow(_vertex_network(graph), graph.n + source, sink, graph.n)[0]


def vertex_cut_between(graph: Graph, source: int, sink: int) -> Indices:
    """Return the smallest vertex cut nearest to the sink, which is no neighbour of the source."""
    _, with_sink = _maximum_flow(_vertex_network(graph), graph.n + source, sink, graph.n)
    entrance, way_out = with_sink.reshape(2, graph.n)
    in_cut = way_out & ~entrance
    # A path that is cut on its last edge is cut at the vertex before that edge.
    last = _neighbours(graph, sink)
    in_cut[last] |= ~way_out[last]
    return flagged(in_cut)


def edges_into(graph: Graph, inside: Flags) -> Indices:
    """Return the edges that have one end inside, with that end second."""
    arcs = np.concatenate([graph.edges, graph.edges[:, ::-1]])
    entering: Indices = arcs[~inside[arcs[:, 0]] & inside[arcs[:, 1]]]
    return entering


def small_vertex_cut(graph: Graph, at_most: int) -> Indices | None:
    """Find a smallest vertex cut of a connected graph, if it has at most so many vertices.

    Any vertex lies either outside that cut, or inside and with a neighbour on each side.
    """
    vertex = int(np.diff(graph.adjacency.first).argmin())
    near = _neighbours(graph, vertex).tolist()
    others = [(vertex, other) for other in range(graph.n) if other != vertex]
    pairs = np.array([*others, *itertools.combinations(near, 2)])
    apart = pairs[graph.find_edges(pairs) == NONE].tolist()
    found = _weakest_pair(_vertex_network(graph), ((graph.n + u, v) for u, v in apart), at_most)
    return None if found is None else vertex_cut_between(graph, found[0] - graph.n, found[1])


def small_edge_cut(graph: Graph, at_most: int) -> Longs | None:
    """Find the rows of a smallest edge cut, if it has at most so many, below the least degree.

    Each side of such a cut holds a vertex of every dominating set (Matula).
    """
    source, *sinks = dominating_set(graph).solution.tolist()
    found = _weakest_pair(_edge_network(graph), ((source, sink) for sink in sinks), at_most)
    return None if found is None else graph.find_edges(edge_cut_between(graph, *found))


def _weakest_pair(
    network: _Network, pairs: Iterable[tuple[int, int]], at_most: int
) -> tuple[int, int] | None:
    weakest = None
    least = at_most + 1
    for source, sink in pairs:
        value, _ = _maximum_flow(network, source, sink, least)
        if value < least:
            weakest = (source, sink)
            least = value
    return weakest


def _neighbours(graph: Graph, vertex: int) -> Indices:
    first, head = graph.adjacency
    return head[first[vertex] : first[vertex + 1]]


def _edge_network(graph: Graph) -> _Network:
    return _network(graph.n, graph.edges, backwards=1)


def _vertex_network(graph: Graph) -> _Network:
    """Split each vertex v into an entrance v and a way out n + v, with one arc between them."""
    n = graph.n
    through = np.arange(n)[:, None] + [0, n]
    across = np.concatenate([graph.edges, graph.edges[:, ::-1]]) + np.array([n, 0])
    return _network(2 * n, np.concatenate([through, across], dtype=INDEX), backwards=0)


def _network(nodes: int, arcs: Indices, backwards: int) -> _Network:
    tail = arcs.flatten()
    capacity = np.tile(np.array([1, backwards], INDEX), len(arcs))
    return _Network(*group_by(tail, nodes), tail, capacity)


@kernel
def _maximum_flow(network: _Network, source: int, sink: int, enough: int) -> tuple[int, Flags]:
    """Augment along shortest paths, which are searched from the sink, until there are enough.

    Returns their number and, if that is not enough, the nodes that can still reach the sink.
    """
    first, leaving, tail, capacity = network
    residual = capacity.copy()
    reached = np.empty(len(first) - 1, np.bool_)
    onward = np.empty(len(first) - 1, INDEX)
    queue = np.empty(len(first) - 1, INDEX)
    for value in range(enough):
        reached[:] = False
        reached[sink] = True
        queue[0] = sink
        front = 0
        back = 1
        while front < back and not reached[source]:
            node = queue[front]
            front += 1
            for place in range(first[node], first[node + 1]):
                arc = leaving[place] ^ 1
                if residual[arc] > 0 and not reached[tail[arc]]:
                    reached[tail[arc]] = True
                    onward[tail[arc]] = arc
                    queue[back] = tail[arc]
                    back += 1
        if not reached[source]:
            return value, reached
        node = source
        while node != sink:
            arc = onward[node]
            residual[arc] -= 1
            residual[arc ^ 1] += 1
            node = tail[arc ^ 1]
    return enough, reached
