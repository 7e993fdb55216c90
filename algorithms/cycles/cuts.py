"""Smallest cuts as short cycles: in the vertex-face graph (Lemma 8), or in the dual.

The least degree bounds either connectivity, so only cycles for smaller cuts are looked for.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.cycles.fundamental import (
    AnyCycle,
    Cycle,
    multigraph_lists,
    shortest_fundamental_cycle,
)
from planarlab.algorithms.problems.cuts import parallel_edges
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import INDEX, Indices, Longs
from planarlab.graphs.connectivity.blocks import label_blocks
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.half_edges import HalfEdges
from planarlab.graphs.embedding.rotation import Embedding, tails
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner
from planarlab.graphs.planarity.embed import embed


class Separating(NamedTuple):
    """The cycles of the vertex-face graph with a vertex of the graph on either side.

    A fundamental one is shortest, among those with fewer vertices than the least degree: a path
    of the tree has at most two vertices, and these alone cannot fill a side of such a cycle.
    """

    embedding: Embedding
    corner: Indices
    """For each link, the half-edge that names its corner."""

    def includes(self, cycle: Cycle) -> bool:
        left = right = False
        for place in range(len(cycle.vertices)):
            vertex = cycle.vertices[place]
            if vertex < len(self.embedding.first) - 1:
                one, other = self.corner[cycle.links[place - 1]], self.corner[cycle.links[place]]
                left = left or _leaves_cycle(self.embedding, vertex, one, other, cycle.vertices)
                right = right or _leaves_cycle(self.embedding, vertex, other, one, cycle.vertices)
        return left and right


def vertex_connectivity(graph: Graph) -> Answer:
    """Find fewest vertices whose removal disconnects a planar graph, or leaves one vertex.

    Takes linear time for bounded degrees and faces, and O(n^2) at worst.
    """
    return smallest_vertex_cut(graph, _cut_in_vertex_face_graph)


def edge_connectivity(graph: Graph, multigraph: bool | None = None) -> Answer:
    """Find fewest edges whose removal disconnects a planar graph.

    Takes linear time without parallel edges.
    """
    return smallest_edge_cut(graph, multigraph, _cut_in_dual)


def smallest_vertex_cut(graph: Graph, search: Callable[[Graph, int], Indices | None]) -> Answer:
    """Settle cuts of up to one vertex, and let ``search`` find one of two up to a given number."""
    if falls_apart(graph):
        return Answer(np.empty(0, INDEX), optimal=True)
    first, head = graph.adjacency
    _, block = label_blocks(first, head)
    joints = tails(first)[block != np.repeat(block[first[:-1]], np.diff(first))]
    if len(joints):
        return Answer(joints[:1].copy(), optimal=True)
    neighbours = smallest_neighbourhood(graph)
    cut = search(graph, len(neighbours) - 1) if len(neighbours) > 2 else None
    return Answer(neighbours if cut is None else np.sort(cut), optimal=True)


def smallest_edge_cut(
    graph: Graph, multigraph: bool | None, search: Callable[[Graph, Indices, int], Longs | None]
) -> Answer:
    """Settle cuts of up to one edge, and let ``search`` find one of two up to a given number.

    It is given the multiplicities, and returns rows of ``graph.edges``.
    """
    if falls_apart(graph):
        return Answer(np.empty((0, 2), INDEX), optimal=True)
    copies = parallel_edges(graph, multigraph)
    bridges = _bridges(graph)
    degree = np.bincount(graph.edges.ravel(), np.repeat(copies, 2))
    rows = np.flatnonzero((graph.edges == degree.argmin()).any(axis=1))
    if len(bridges) and copies[bridges].min() < degree.min():
        rows = bridges[[copies[bridges].argmin()]]
    known = int(copies[rows].sum())
    if known > 2 and (smaller := search(graph, copies, known - 1)) is not None:
        rows = np.unique(smaller)
    return Answer(graph.edges[np.repeat(rows, copies[rows])], optimal=True)


def falls_apart(graph: Graph) -> bool:
    """Whether both connectivities are 0, as they are also for fewer than two vertices."""
    return graph.n < 2 or label_components(*graph.adjacency)[0] > 1


def smallest_neighbourhood(graph: Graph) -> Indices:
    """Return the neighbours of a vertex of least degree."""
    first, head = graph.adjacency
    vertex = np.diff(first).argmin()
    return head[first[vertex] : first[vertex + 1]].copy()


def vertex_face_edges(embedding: Embedding) -> tuple[int, Indices]:
    """Return the size and the edges, one for each corner, of Eppstein's G'. Faces come last."""
    faces = trace_faces(embedding)
    n = len(embedding.first) - 1
    return n + len(faces.start), np.stack([tails(embedding.first), n + faces.of_half_edge], axis=1)


def dual_edges(graph: Graph, copies: Indices) -> tuple[int, Indices, Longs]:
    """Return the size and the edges of a multigraph's dual, and the row that each one crosses.

    Parallel edges lie side by side, so their duals form a path through the faces between them.
    """
    embedding = embed(graph)
    faces = trace_faces(embedding)
    along = HalfEdges(embedding).between(*graph.edges.T)
    rows = np.repeat(np.arange(graph.m), copies)
    edges = faces.of_half_edge[np.stack([along, embedding.twin[along]], axis=1)[rows]]
    between = np.flatnonzero(rows[1:] == rows[:-1])
    edges[between, 1] = edges[between + 1, 0] = len(faces.start) + np.arange(len(between))
    return len(faces.start) + len(between), edges, rows


def _cut_in_vertex_face_graph(graph: Graph, at_most: int) -> Indices | None:
    embedding = embed(graph)
    adjacency, corner = multigraph_lists(*vertex_face_edges(embedding))
    cycle = shortest_fundamental_cycle(adjacency, Separating(embedding, corner), 4, 2 * at_most)
    return None if cycle is None else cycle.vertices[cycle.vertices < graph.n]


def _cut_in_dual(graph: Graph, copies: Indices, at_most: int) -> Longs | None:
    size, edges, rows = dual_edges(graph, np.minimum(copies, at_most + 1))
    adjacency, edge = multigraph_lists(size, edges)
    cycle = shortest_fundamental_cycle(adjacency, AnyCycle(), 2, at_most)
    return None if cycle is None else rows[edge[cycle.links]]


def _bridges(graph: Graph) -> Longs:
    """Return the rows of the edges that are blocks by themselves."""
    first, head = graph.adjacency
    block = label_blocks(first, head)[1][tails(first) < head]
    return np.flatnonzero(np.bincount(block)[block] == 1)


@inner
def _leaves_cycle(embedding: Embedding, vertex: int, start: int, end: int, cycle: Indices) -> bool:
    """Whether an edge between two corners of a vertex, clockwise, leads off the cycle."""
    while start != end:
        on_cycle = False
        for other in cycle:
            on_cycle |= other == embedding.head[start]
        if not on_cycle:
            return True
        start = start + 1 if start + 1 < embedding.first[vertex + 1] else embedding.first[vertex]
    return False
