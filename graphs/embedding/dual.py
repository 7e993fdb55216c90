"""The boundary walks of an embedding in order, and the dual that crosses them."""

import numpy as np

from planarlab.graphs.adjacency import group_by
from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.embedding.faces import Faces
from planarlab.graphs.embedding.levels import peel
from planarlab.graphs.embedding.rotation import Embedding, embedding_from_rotation
from planarlab.graphs.jit import kernel


def outer_walks(embedding: Embedding, walks: Faces) -> Indices:
    """Return the walk round each component with an edge from which Baker's levels count."""
    peeling = peel(embedding)
    is_outside = (peeling.level == 1) & (np.diff(embedding.first) > 0)
    return np.unique(walks.of_half_edge[peeling.entrance[is_outside]])


def number_faces(walks: Faces, outer: Indices) -> tuple[int, Indices]:
    """Return the number of faces and that of each walk, if the outer walks share face 0."""
    is_inner = np.ones(len(walks.start), np.bool_)
    is_inner[outer] = False
    number = np.where(is_inner, np.cumsum(is_inner), 0).astype(INDEX)
    return 1 + int(np.count_nonzero(is_inner)), number


def dual_embedding(embedding: Embedding, walks: Faces, count: int, number: Indices) -> Embedding:
    """Embed the dual without loops and repeated edges, given the face of each walk.

    Takes O(m log m) time.
    """
    left = number[walks.of_half_edge]
    right = left[embedding.twin]
    ascending = np.flatnonzero(left < right)
    pairs = left[ascending].astype(np.int64) * count + right[ascending]
    crossed = ascending[np.unique(pairs, return_index=True)[1]]
    stays = np.zeros(len(left), np.bool_)
    stays[crossed] = True
    stays[embedding.twin[crossed]] = True
    # A face is on the left of its half-edges, so they run counterclockwise round it.
    clockwise = in_order_of_walks(embedding, walks)[::-1]
    clockwise = clockwise[stays[clockwise]]
    first, by_face = group_by(left[clockwise], count)
    return embedding_from_rotation(first, right[clockwise[by_face]])


@kernel
def in_order_of_walks(embedding: Embedding, walks: Faces) -> Indices:
    """List the half-edges walk by walk, each from its start."""
    order = np.empty(len(embedding.head), INDEX)
    count = 0
    for walk in range(len(walks.start)):
        half_edge = walks.start[walk]
        for _ in range(walks.length[walk]):
            order[count] = half_edge
            count += 1
            half_edge = embedding.next_around_face[half_edge]
    return order
