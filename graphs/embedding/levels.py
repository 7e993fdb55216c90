"""Baker's levels, from a breadth-first search of the vertex-face graph.

The vertices of the outer face are level 1. Deleting them opens up every face that they touch,
whose other vertices are level 2, and so on. Levels thus count faces crossed, not edges followed.
"""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.adjacency import group_by
from planarlab.graphs.arrays import NONE, Flags, Indices, frozen, frozen_fields
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.runtime.hardware import filled_indices, new_indices, prefetch

_LOOK_AHEAD = 4


class Peeling(NamedTuple):
    """The levels, with the spanning forest of the vertex-face graph that found them.

    The edges of that graph are the corners of the embedding. A path of the forest from a vertex
    up to the outer face has exactly one vertex on each level.
    """

    level: Indices
    order: Indices
    """The vertices as they were found: component by component, level by level."""
    entrance: Indices
    """The corner through which each vertex was found; NONE if it is isolated."""
    in_forest: Flags
    """The corners that are edges of the forest."""


def peel(embedding: Embedding) -> Peeling:
    """Find the levels in linear time, starting from the outer face of each component."""
    peeling = _peel(embedding, embedding.outer)
    if np.any(peeling.level == 0):
        faces = trace_faces(embedding)
        longest = int(faces.length.max())
        _, by_length = group_by(longest - faces.length, longest)
        candidates = np.concatenate([embedding.outer, faces.start[by_length]])
        peeling = _peel(embedding, frozen(candidates))
    return frozen_fields(peeling)


@kernel
def _peel(embedding: Embedding, outer_candidates: Indices) -> Peeling:
    """Start each component at the first candidate in it. One with no candidate stays at level 0."""
    first = embedding.first
    n = len(first) - 1
    corners = len(embedding.head)
    peeling = Peeling(
        filled_indices(n, 0), new_indices(n), filled_indices(n, NONE), np.zeros(corners, np.bool_)
    )
    opened = np.zeros(corners, np.bool_)
    found = 0
    for vertex in range(n):
        if first[vertex] == first[vertex + 1]:
            peeling.level[vertex] = 1
            peeling.order[found] = vertex
            found += 1
    for outer in outer_candidates:
        if found == n:
            break
        if opened[outer]:
            continue
        peeled = found
        found = _open_face(embedding, peeling, opened, outer, 1, found)
        while peeled < found:
            if peeled + _LOOK_AHEAD < found:
                _prefetch_ahead(embedding, peeling.order[peeled + _LOOK_AHEAD], opened)
            vertex = peeling.order[peeled]
            peeled += 1
            for corner in range(first[vertex], first[vertex + 1]):
                if not opened[corner]:
                    peeling.in_forest[corner] = True
                    level = peeling.level[vertex] + 1
                    found = _open_face(embedding, peeling, opened, corner, level, found)
    return peeling


@inner
def _open_face(
    embedding: Embedding, peeling: Peeling, opened: Flags, corner: int, level: int, found: int
) -> int:
    """Walk round a face, giving ``level`` to its vertices that have none yet.

    The two neighbours of the vertex that opens the face move to it even if they were found
    through another. Paths of the forest then follow edges, which rule out many table rows.
    """
    start = corner
    while not opened[corner]:
        opened[corner] = True
        leaves_opener = corner == start
        vertex = embedding.head[corner]
        corner = embedding.next_around_face[corner]
        if peeling.level[vertex] == 0:
            peeling.level[vertex] = level
            peeling.order[found] = vertex
            found += 1
        elif peeling.level[vertex] == level > 1 and (
            leaves_opener or embedding.next_around_face[corner] == start
        ):
            peeling.in_forest[peeling.entrance[vertex]] = False
        else:
            continue
        peeling.entrance[vertex] = corner
        peeling.in_forest[corner] = True
    return found


@inner
def _prefetch_ahead(embedding: Embedding, vertex: int, opened: Flags) -> None:
    """Start loading the faces round a vertex whose turn comes soon."""
    for corner in range(embedding.first[vertex], embedding.first[vertex + 1]):
        following = embedding.next_around_face[corner]
        prefetch(embedding.next_around_face, following)
        prefetch(embedding.head, following)
        prefetch(opened, following)
