"""Root the trees of triconnected components, and embed their rigid skeletons.

Skeleton edge ``e`` has two *darts*: ``2e`` runs from its first end to its second, ``2e + 1`` back.
"""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.adjacency import build_adjacency, group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices, frozen_fields
from planarlab.graphs.connectivity.triconnected import BOND, RIGID, Triconnected
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.jit import kernel
from planarlab.graphs.planarity.left_right import find_embedding


class Rooting(NamedTuple):
    """Each tree hangs from its largest rigid node, or else from a node that is not a bond."""

    order: Indices
    """Parents before their children."""
    up: Indices
    """Each node's virtual edge towards its parent; NONE at a root."""
    stage: Indices
    """The most rigid nodes on a path down from each node, itself included."""


class Rigids(NamedTuple):
    """One embedding of separate copies of all rigid skeletons. Each has just its mirror besides."""

    embedding: Embedding
    first_vertex: Indices
    """Node ``x`` has the copies from ``first_vertex[x]`` up to the next node's."""
    first_face: Indices
    face: Indices
    """Of each half-edge."""
    dart: Indices
    """Of each half-edge."""
    half_edge: Indices
    """Of each dart of a rigid skeleton."""


def root_trees(forest: Triconnected) -> Rooting:
    """Root each tree where it saves most, since a root is solved once and not four times."""
    size = np.where(forest.kind == RIGID, np.diff(forest.first), 0)
    largest = int(size.max(initial=0))
    rank = np.where(forest.kind == BOND, NONE, largest - size).astype(INDEX)
    return _hang(forest, group_by(rank, largest + 1)[1])


@kernel
def _hang(forest: Triconnected, roots: Indices) -> Rooting:
    nodes = len(forest.kind)
    order = np.empty(nodes, INDEX)
    up = np.full(nodes, NONE, INDEX)
    stage = np.zeros(nodes, INDEX)
    front = back = 0
    for root in roots:
        if up[root] != NONE:
            continue
        order[back] = root
        back += 1
        while front < back:
            node = order[front]
            front += 1
            for edge in range(forest.first[node], forest.first[node + 1]):
                if edge != up[node] and forest.partner[edge] != NONE:
                    order[back] = forest.node[forest.partner[edge]]
                    up[order[back]] = forest.partner[edge]
                    back += 1
    for node in order[::-1]:
        stage[node] += forest.kind[node] == RIGID
        if up[node] != NONE:
            parent = forest.node[forest.partner[up[node]]]
            stage[parent] = max(stage[parent], stage[node])
    return Rooting(order, up, stage)


def embed_rigids(forest: Triconnected, n: int) -> Rigids | None:
    """Embed the rigid skeletons, or return None if one is not planar, and so the graph is not."""
    first_vertex, tail = _copy_vertices(forest, n)
    edges = tail[tail != NONE].reshape(-1, 2)
    embedding = find_embedding(frozen_fields(build_adjacency(int(first_vertex[-1]), edges)))
    if embedding is None:
        return None
    faces = trace_faces(embedding)
    # Faces are numbered in the order of their first half-edges, and so node by node.
    first_face = np.searchsorted(faces.start, embedding.first[first_vertex]).astype(INDEX)
    darts = _match_darts(embedding, tail)
    return Rigids(embedding, first_vertex, first_face, faces.of_half_edge, *darts)


@kernel
def _copy_vertices(forest: Triconnected, n: int) -> tuple[Indices, Indices]:
    """Return each node's first copy, and the copy that each dart of a rigid skeleton leaves."""
    first = np.zeros(len(forest.kind) + 1, INDEX)
    copy = np.full(n, NONE, INDEX)
    tail = np.full(2 * len(forest.ends), NONE, INDEX)
    copies = 0
    for node, kind in enumerate(forest.kind):
        if kind == RIGID:
            for dart in range(2 * forest.first[node], 2 * forest.first[node + 1]):
                vertex = forest.ends[dart >> 1, dart & 1]
                if copy[vertex] < first[node]:
                    copy[vertex] = copies
                    copies += 1
                tail[dart] = copy[vertex]
        first[node + 1] = copies
    return first, tail


@kernel
def _match_darts(embedding: Embedding, tail: Indices) -> tuple[Indices, Indices]:
    n = len(embedding.first) - 1
    first, leaving = group_by(tail, n)
    dart = np.empty(len(leaving), INDEX)
    half_edge = np.empty(len(tail), INDEX)
    leading_to = np.empty(n, INDEX)
    for vertex in range(n):
        for place in range(first[vertex], first[vertex + 1]):
            leading_to[tail[leaving[place] ^ 1]] = leaving[place]
        for place in range(first[vertex], first[vertex + 1]):
            dart[place] = leading_to[embedding.head[place]]
            half_edge[dart[place]] = place
    return dart, half_edge
