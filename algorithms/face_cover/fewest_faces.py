"""The covers as answers to the problem ``face-cover``.

Every function takes the problem's parameter ``embedding``, of which the catalogue allows it one
value.
"""

import math

import numpy as np

from planarlab.algorithms.face_cover.covers import (
    FaceCover,
    choose_embedding_and_cover,
    cover_with_bound,
)
from planarlab.algorithms.face_cover.greedy import greedy_faces
from planarlab.algorithms.face_cover.incidence import Incidence, faces_at_corners, restrict
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.resources import DEFAULT_MEMORY
from planarlab.graphs.arrays import Indices
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.errors import MemoryLimitError
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed


def baker(
    graph: Graph, embedding: str, k: int, threads: int | None = None, memory: int = DEFAULT_MEMORY
) -> Answer:
    """Section 7: at most (k+1)/k of the fewest faces of the embedding, in 2^O(k) n time."""
    try:
        cover, bound = cover_with_bound(
            embed(graph), k, narrow_exactly=False, threads=threads, memory=memory
        )
    except MemoryLimitError as error:
        raise MemoryLimitError(f"with k={k}, {error}; a smaller k needs less") from None
    return as_answer(cover, bound, (k + 1) / k)


def exact(graph: Graph, embedding: str, memory: int = DEFAULT_MEMORY) -> Answer:
    """Find the fewest faces by solving all levels as one slab, in 2^O(k) n time on k levels."""
    return as_answer(*cover_with_bound(embed(graph), graph.n + 1, threads=1, memory=memory), 1.0)


def frederickson(
    graph: Graph,
    embedding: str,
    prune: bool,
    threads: int | None = None,
    memory: int = DEFAULT_MEMORY,
) -> Answer:
    """Section 8: at most 4 times the fewest faces of any embedding, in linear time.

    The bound is the one face that each component needs, and a quarter of the rest.
    """
    cover = choose_embedding_and_cover(graph, prune=prune, threads=threads, memory=memory)
    components = int(np.count_nonzero(np.bincount(label_components(*graph.adjacency)[1]) > 1))
    return as_answer(cover, components + math.ceil((len(cover.faces) - components) / 4), 4.0)


def greedy(graph: Graph, embedding: str) -> Answer:
    """Take a face with the most uncovered vertices until none is left.

    Takes linear time, and has no guarantee.
    """
    plane, start, incidence = pose(graph)
    return as_answer(FaceCover(plane, start[greedy_faces(incidence)]), None, None)


def pose(graph: Graph) -> tuple[Embedding, Indices, Incidence]:
    """Return the embedding, a half-edge of each face, and which faces touch which vertices."""
    plane = embed(graph)
    faces = trace_faces(plane)
    none = np.zeros(len(faces.start), np.bool_)
    return plane, faces.start, restrict(faces_at_corners(plane, faces), none, none)[0]


def as_answer(cover: FaceCover, bound: float | None, guarantee: float | None) -> Answer:
    """Name each face by a directed edge that has it on the left."""
    embedding, faces = cover
    edges = np.stack([embedding.head[embedding.twin[faces]], embedding.head[faces]], axis=1)
    parts = (embedding.first, embedding.head)
    return Answer(edges, bound, bound == len(faces), guarantee, parts)
