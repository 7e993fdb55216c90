"""Greedy induced bipartite subgraphs, forests and outerplanar subgraphs."""

import heapq

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Flags, Floats, Indices, flagged
from planarlab.graphs.connectivity.components import find_root
from planarlab.graphs.embedding.faces import Faces, trace_faces
from planarlab.graphs.embedding.levels import peel
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.planarity.embed import embed

_PRICE_SLACK = 1.05
"""A vertex is queued again only if its price rose by this factor, so hubs are seldom re-read."""


def bipartite(graph: Graph) -> Answer:
    """Add each vertex that closes no odd cycle, by falling weight / (degree + 1).

    Takes O(m log n) time, and has no guarantee.
    """
    return Answer(flagged(_grow_bipartite(graph.adjacency, _most_promising_first(graph))))


def forest(graph: Graph) -> Answer:
    """Add each vertex that closes no cycle, by falling weight / (degree + 1).

    Takes O(m log n) time, and has no guarantee.
    """
    return Answer(flagged(_grow_forest(graph.adjacency, _most_promising_first(graph))))


def outerplanar(graph: Graph) -> Answer:
    """Delete vertices from the outer face until all the others lie on it.

    Each time, take the one that weighs least for the vertices that it brings to the outer face. A
    vertex is priced O(log n) times. No ratio is promised.
    """
    embedding = embed(graph)
    outermost = peel(embedding)
    corners = outermost.entrance[(outermost.level == 1) & (outermost.entrance != NONE)]
    return Answer(flagged(_carve(embedding, trace_faces(embedding), corners, graph.vertex_weights)))


def _most_promising_first(graph: Graph) -> Indices:
    score = graph.vertex_weights / (np.diff(graph.adjacency.first) + 1)
    return np.argsort(-score, kind="stable").astype(INDEX)


@kernel
def _grow_forest(adjacency: Adjacency, order: Indices) -> Flags:
    n = len(order)
    chosen = np.zeros(n, np.bool_)
    tree = np.arange(n).astype(INDEX)
    met_by = np.full(n, NONE, INDEX)
    for vertex in order:
        neighbours = adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]
        chosen[vertex] = True
        for other in neighbours:
            if chosen[other]:
                root = find_root(tree, other)
                chosen[vertex] &= met_by[root] != vertex
                met_by[root] = vertex
        for other in neighbours:
            if chosen[vertex] and chosen[other]:
                tree[find_root(tree, vertex)] = find_root(tree, other)
    return chosen


@kernel
def _grow_bipartite(adjacency: Adjacency, order: Indices) -> Flags:
    """Item 2v is the colour class of v in its component, and item 2v + 1 the opposite one."""
    n = len(order)
    chosen = np.zeros(n, np.bool_)
    colour = np.arange(2 * n).astype(INDEX)
    met_by = np.full(2 * n, NONE, INDEX)
    for vertex in order:
        neighbours = adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]
        chosen[vertex] = True
        for other in neighbours:
            if chosen[other]:
                chosen[vertex] &= met_by[find_root(colour, 2 * other + 1)] != vertex
                met_by[find_root(colour, 2 * other)] = vertex
        for other in neighbours:
            if chosen[vertex] and chosen[other]:
                colour[find_root(colour, 2 * vertex)] = find_root(colour, 2 * other + 1)
                colour[find_root(colour, 2 * vertex + 1)] = find_root(colour, 2 * other)
    return chosen


@kernel
def _carve(embedding: Embedding, faces: Faces, outer_corners: Indices, weights: Floats) -> Flags:
    first = embedding.first
    n = len(weights)
    kept = np.ones(n, np.bool_)
    exposed = np.zeros(n, np.bool_)
    hidden = faces.length.copy()  # The corners of each face whose vertex is not yet exposed.
    newly_exposed = np.empty(n, INDEX)
    count = 0
    for corner in outer_corners:
        count = _open_face(embedding, faces, corner, hidden, exposed, newly_exposed, count)
    heap = [(0.0, 0)][:0]
    while count or heap:
        for index in range(count):  # A price below any true one has each priced at once.
            heapq.heappush(heap, (-1.0, np.int64(newly_exposed[index])))  # type: ignore[misc]
        price, vertex = heapq.heappop(heap)
        count = 0
        gain = 0
        for corner in range(first[vertex], first[vertex + 1]):
            gain += hidden[faces.of_half_edge[corner]]
        if gain == 0:
            continue
        if weights[vertex] / gain > price * _PRICE_SLACK:
            heapq.heappush(heap, (weights[vertex] / gain, vertex))
            continue
        kept[vertex] = False
        for corner in range(first[vertex], first[vertex + 1]):
            count = _open_face(embedding, faces, corner, hidden, exposed, newly_exposed, count)
    return kept


@inner
def _open_face(
    embedding: Embedding,
    faces: Faces,
    corner: int,
    hidden: Indices,
    exposed: Flags,
    newly_exposed: Indices,
    count: int,
) -> int:
    """Expose the vertices of a corner's face, append the new ones, and return the new count."""
    while hidden[faces.of_half_edge[corner]]:
        vertex = embedding.head[corner]
        corner = embedding.next_around_face[corner]
        if not exposed[vertex]:
            exposed[vertex] = True
            newly_exposed[count] = vertex
            count += 1
            for own in range(embedding.first[vertex], embedding.first[vertex + 1]):
                hidden[faces.of_half_edge[own]] -= 1
    return count
