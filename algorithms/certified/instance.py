"""What is left to solve: a graph with whole weights, and parts of it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from planarlab.graphs.adjacency import Adjacency, build_adjacency
from planarlab.graphs.arrays import INDEX, Flags, Indices, Longs, frozen, frozen_fields
from planarlab.graphs.embedding.forest import search_all
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.jit import kernel

HUB_DEGREE = 256
"""A vertex with more neighbours is a hub."""


class Instance(NamedTuple):
    """Independent set uses the weights alone; domination also the two kinds of flags."""

    adjacency: Adjacency
    weight: Longs
    required: Flags
    """The vertices that must be dominated."""
    allowed: Flags
    """The vertices that may be chosen."""
    original: Indices
    """The name of each vertex in the graph that this one comes from."""

    @classmethod
    def of_edges(cls, edges: ArrayLike, weight: Longs, names: Indices) -> "Instance":
        """Make an instance of independent set from edges without repeats."""
        pairs = frozen(np.array(edges, INDEX, order="C"))
        everyone = np.ones(len(weight), np.bool_)
        adjacency = frozen_fields(build_adjacency(len(weight), pairs))
        return cls(adjacency, weight, everyone, everyone, names)

    @property
    def edges(self) -> Indices:
        """Each edge once."""
        arcs = np.stack([tails(self.adjacency.first), self.adjacency.head], axis=1)
        once: Indices = arcs[arcs[:, 0] < arcs[:, 1]]
        return once

    def only(self, kept: Flags) -> "Instance":
        """Take the subgraph on the flagged vertices."""
        edges = self.edges
        edges = (np.cumsum(kept) - 1)[edges[kept[edges].all(axis=1)]]
        part = Instance.of_edges(edges, self.weight[kept], self.original[kept])
        return part._replace(required=self.required[kept], allowed=self.allowed[kept])

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.weight)

    def in_breadth_first_order(self) -> "Instance":
        """Renumber the vertices so that neighbours are close in memory."""
        forest = search_all(self.adjacency)
        order = forest.original
        adjacency = frozen_fields(Adjacency(forest.first, forest.head))
        flags = self.required[order], self.allowed[order]
        return Instance(adjacency, self.weight[order], *flags, self.original[order])


def towards_hubs(adjacency: Adjacency) -> Adjacency:
    """List each edge at its end of lower degree only, so that no hub has a long list."""
    return frozen_fields(_towards_hubs(adjacency))


def copy_groups(
    arcs: Adjacency, first: Indices, members: Indices, required: Flags, allowed: Flags
) -> Adjacency:
    """Make a separate copy of the subgraph on each group ``members[first[g]:first[g + 1]]``.

    An edge matters only if it joins a copy that may be chosen to one that is required.
    """
    edges = _edges_within(arcs, np.array(first, INDEX), np.array(members, INDEX))
    u, v = edges.T
    useful = edges[(required[u] & allowed[v]) | (allowed[u] & required[v])]
    return frozen_fields(build_adjacency(len(members), frozen(useful)))


@kernel
def _towards_hubs(adjacency: Adjacency) -> Adjacency:
    first, head = adjacency
    arcs = Adjacency(np.zeros(len(first), INDEX), np.empty(len(head) // 2, INDEX))
    count = 0
    for vertex in range(len(first) - 1):
        for other in head[first[vertex] : first[vertex + 1]]:
            if (first[vertex + 1] - first[vertex], vertex) < (
                first[other + 1] - first[other],
                other,
            ):
                arcs.head[count] = other
                count += 1
        arcs.first[vertex + 1] = count
    return arcs


@kernel
def _edges_within(arcs: Adjacency, first: Indices, members: Indices) -> Indices:
    room = 0
    for vertex in members:
        room += arcs.first[vertex + 1] - arcs.first[vertex]
    edges = np.empty((room, 2), INDEX)
    count = 0
    # Read only where it was just written, so a small group does not pay for a large graph.
    copy_of = np.empty(len(arcs.first), INDEX)
    for group in range(len(first) - 1):
        start, end = first[group], first[group + 1]
        for copy in range(start, end):
            copy_of[members[copy]] = copy
        for copy in range(start, end):
            for other in arcs.head[arcs.first[members[copy]] : arcs.first[members[copy] + 1]]:
                if start <= copy_of[other] < end and members[copy_of[other]] == other:
                    edges[count, 0] = copy
                    edges[count, 1] = copy_of[other]
                    count += 1
    return edges[:count]
