"""Which faces can cover which vertices, and Baker's levels on that bipartite planar graph."""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.adjacency import Adjacency, group_by
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices
from planarlab.graphs.embedding.faces import Faces
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.jit import kernel


class Incidence(NamedTuple):
    """A covering problem. A vertex that lists no face needs none."""

    faces_at: Adjacency
    vertices_on: Adjacency


class Levels(NamedTuple):
    """A breadth-first search of each component of an incidence, from its longest face."""

    order: Indices
    """The vertices that need a face: component by component, level by level."""
    start: Indices
    """Where each component begins in ``order``, and where the last one ends."""
    level: Indices
    """Of each entry of ``order``, counting from 0."""
    face_level: Indices
    """A face has vertices of this level and the one before it alone."""
    component: Indices
    """Of each face; NONE if it covers nothing."""
    root: Indices
    """The face at which each component's search began."""


def faces_at_corners(embedding: Embedding, faces: Faces) -> Adjacency:
    """List the faces round each vertex. A cut vertex lists some of them more than once."""
    return Adjacency(embedding.first.copy(), faces.of_half_edge.copy())


def restrict(
    faces_at: Adjacency, required: Flags, forbidden: Flags, exempt: Flags | None = None
) -> tuple[Incidence, Flags]:
    """Drop the forbidden faces, and the vertices that are exempt or on a required face.

    Also flags the *stranded* vertices, which need a face and have only forbidden ones.
    """
    if exempt is None:
        exempt = np.zeros(len(faces_at.first) - 1, np.bool_)
    return _restrict(faces_at, required, forbidden, exempt)


@kernel
def _restrict(
    faces_at: Adjacency, required: Flags, forbidden: Flags, exempt: Flags
) -> tuple[Incidence, Flags]:
    n = len(exempt)
    faces = len(required)
    first = np.zeros(n + 1, INDEX)
    stranded = np.zeros(n, np.bool_)
    kept = np.empty(len(faces_at.head), INDEX)
    owner = np.empty(len(faces_at.head), INDEX)
    listed_by = np.full(faces, NONE, INDEX)
    for vertex in range(n):
        end = first[vertex]
        settled = exempt[vertex]
        for entry in range(faces_at.first[vertex], faces_at.first[vertex + 1]):
            face = faces_at.head[entry]
            settled |= required[face]
            if not forbidden[face] and listed_by[face] != vertex:
                kept[end] = face
                owner[end] = vertex
                listed_by[face] = vertex
                end += 1
        isolated = faces_at.first[vertex] == faces_at.first[vertex + 1]
        stranded[vertex] = end == first[vertex] and not settled and not isolated
        first[vertex + 1] = first[vertex] if settled else end
    face_first, vertices = group_by(kept[: first[n]], faces)
    for place in range(len(vertices)):
        vertices[place] = owner[vertices[place]]
    return Incidence(Adjacency(first, kept[: first[n]]), Adjacency(face_first, vertices)), stranded


def without(incidence: Incidence, chosen: Flags) -> Incidence:
    """Return what remains to be covered once some faces are chosen."""
    return restrict(incidence.faces_at, chosen, chosen)[0] if chosen.any() else incidence


def find_levels(incidence: Incidence) -> Levels:
    """Find the components and their levels, in linear time."""
    sizes = np.diff(incidence.vertices_on.first)
    longest = int(sizes.max(initial=0))
    rank = np.where(sizes > 0, longest - sizes, NONE).astype(INDEX)
    return _search(incidence, group_by(rank, longest)[1])


@kernel
def _search(incidence: Incidence, roots: Indices) -> Levels:
    """Search breadth first. Faces and vertices have lists of their own, so they take turns."""
    faces_at, vertices_on = incidence
    n = len(faces_at.first) - 1
    faces = len(vertices_on.first) - 1
    order = np.empty(n, INDEX)
    level = np.empty(n, INDEX)
    seen = np.zeros(n, np.bool_)
    face_level = np.zeros(faces, INDEX)
    component = np.full(faces, NONE, INDEX)
    start = np.zeros(n + 1, INDEX)
    root = np.empty(n, INDEX)
    queue = np.empty(faces, INDEX)
    count = found = 0
    for origin in roots:
        if component[origin] != NONE:
            continue
        queue[0] = origin
        root[count] = origin
        component[origin] = count
        front = 0
        back = 1
        while front < back:
            face = queue[front]
            front += 1
            for entry in range(vertices_on.first[face], vertices_on.first[face + 1]):
                vertex = vertices_on.head[entry]
                if seen[vertex]:
                    continue
                seen[vertex] = True
                order[found] = vertex
                level[found] = face_level[face]
                found += 1
                for corner in range(faces_at.first[vertex], faces_at.first[vertex + 1]):
                    other = faces_at.head[corner]
                    if component[other] == NONE:
                        component[other] = count
                        face_level[other] = face_level[face] + 1
                        queue[back] = other
                        back += 1
        count += 1
        start[count] = found
    return Levels(
        order[:found], start[: count + 1], level[:found], face_level, component, root[:count]
    )
