"""Greedy steps: a cover from nothing, and dropping the faces that a cover can do without."""

import numpy as np

from planarlab.algorithms.face_cover.incidence import Incidence
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices
from planarlab.graphs.jit import kernel


@kernel
def greedy_faces(incidence: Incidence) -> Flags:
    """Take a face with the most uncovered vertices until none is left, in linear time."""
    faces_at, vertices_on = incidence
    n = len(faces_at.first) - 1
    faces = len(vertices_on.first) - 1
    chosen = np.zeros(faces, np.bool_)
    covered = np.zeros(n, np.bool_)
    # A stack of faces per gain. One whose gain has fallen moves down when its turn comes.
    gain = np.empty(faces, INDEX)
    below = np.empty(faces, INDEX)
    top = np.full(n + 1, NONE, INDEX)
    for face in range(faces):
        gain[face] = vertices_on.first[face + 1] - vertices_on.first[face]
        below[face] = top[gain[face]]
        top[gain[face]] = face
    for most in range(n, 0, -1):
        while top[most] != NONE:
            face = top[most]
            top[most] = below[face]
            if gain[face] < most:
                below[face] = top[gain[face]]
                top[gain[face]] = face
                continue
            chosen[face] = True
            for entry in range(vertices_on.first[face], vertices_on.first[face + 1]):
                vertex = vertices_on.head[entry]
                if not covered[vertex]:
                    covered[vertex] = True
                    for corner in range(faces_at.first[vertex], faces_at.first[vertex + 1]):
                        gain[faces_at.head[corner]] -= 1
    return chosen


@kernel
def drop_redundant(incidence: Incidence, faces: Indices) -> Flags:
    """Go through the faces of a cover, and keep each that some vertex still depends on."""
    first, vertices = incidence.vertices_on
    covers = np.zeros(len(incidence.faces_at.first) - 1, INDEX)
    kept = np.zeros(len(first) - 1, np.bool_)
    for face in faces:
        for vertex in vertices[first[face] : first[face + 1]]:
            covers[vertex] += 1
    for face in faces:
        for vertex in vertices[first[face] : first[face + 1]]:
            kept[face] |= covers[vertex] == 1
        for vertex in vertices[first[face] : first[face + 1]]:
            covers[vertex] -= not kept[face]
    return kept
