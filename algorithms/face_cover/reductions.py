"""Faces that every smallest cover contains. Where few faces cover a graph, that is most of them."""

import numpy as np

from planarlab.algorithms.face_cover.greedy import greedy_faces
from planarlab.algorithms.face_cover.incidence import Incidence, find_levels
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.jit import kernel

_HUB = 64
"""Vertices on more faces are not used as witnesses, which keeps the time linear."""


def forced_faces(incidence: Incidence) -> Flags:
    """Flag each face that is a vertex's only one, or that takes too many others to replace.

    Vertices of a face of which no two share another face need one replacement each. That is too
    many if it is more than the greedy cover of their whole component.
    """
    levels = find_levels(incidence)
    enough = np.bincount(levels.component[greedy_faces(incidence)], minlength=len(levels.root))
    return _find_forced(incidence, levels.component, enough)


@kernel
def _find_forced(incidence: Incidence, component: Indices, enough: Longs) -> Flags:
    faces_at, vertices_on = incidence
    forced = np.zeros(len(component), np.bool_)
    claimed_for = np.full(len(component), NONE, INDEX)
    for vertex in range(len(faces_at.first) - 1):
        if faces_at.first[vertex + 1] - faces_at.first[vertex] == 1:
            forced[faces_at.head[faces_at.first[vertex]]] = True
    for face in range(len(component)):
        size = vertices_on.first[face + 1] - vertices_on.first[face]
        if size == 0 or size <= enough[component[face]]:
            continue
        witnesses = 0
        for entry in range(vertices_on.first[face], vertices_on.first[face + 1]):
            vertex = vertices_on.head[entry]
            others = faces_at.head[faces_at.first[vertex] : faces_at.first[vertex + 1]]
            if len(others) > _HUB:
                continue
            apart = True
            for other in others:
                apart &= other == face or claimed_for[other] != face
            if apart:
                witnesses += 1
                for other in others:
                    claimed_for[other] = face
        forced[face] |= witnesses > enough[component[face]]
    return forced
