"""The faces of an embedding, and Euler's formula as the test that it is planar."""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.arrays import NONE, Indices, frozen_fields
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.errors import InputError
from planarlab.graphs.jit import kernel
from planarlab.graphs.runtime.hardware import filled_indices, new_indices


class Faces(NamedTuple):
    """The boundary walks of an embedding. Each component with an edge has its own outer walk."""

    of_half_edge: Indices
    start: Indices
    """One half-edge of each face."""
    length: Indices


def trace_faces(embedding: Embedding) -> Faces:
    """Walk round every face, in linear time."""
    return frozen_fields(_trace(embedding.next_around_face))


def count_faces(embedding: Embedding) -> int:
    """Count the regions of the drawing, in which all components share one outer face."""
    return len(trace_faces(embedding).start) - _count_components_with_edges(embedding) + 1


def require_planar_rotation(embedding: Embedding) -> None:
    """Raise an InputError unless every component satisfies n - m + f = 2."""
    n = np.count_nonzero(np.diff(embedding.first))
    expected = len(embedding.head) // 2 - n + 2 * _count_components_with_edges(embedding)
    # No component can have too many faces, so the total is right only if each is.
    traced = len(trace_faces(embedding).start)
    if traced != expected:
        raise InputError(
            f"the embedding is not planar: it traces {traced} faces, "
            f"where Euler's formula needs {expected}"
        )


def _count_components_with_edges(embedding: Embedding) -> int:
    count, _ = label_components(embedding.first, embedding.head)
    return count - int(np.count_nonzero(np.diff(embedding.first) == 0))


@kernel
def _trace(next_around_face: Indices) -> Faces:
    half_edges = len(next_around_face)
    face_of = filled_indices(half_edges, NONE)
    start = new_indices(half_edges)
    length = filled_indices(half_edges, 0)
    faces = 0
    for origin in range(half_edges):
        if face_of[origin] != NONE:
            continue
        start[faces] = half_edge = origin
        while face_of[half_edge] == NONE:
            face_of[half_edge] = faces
            length[faces] += 1
            half_edge = next_around_face[half_edge]
        faces += 1
    return Faces(face_of, start[:faces].copy(), length[:faces].copy())
