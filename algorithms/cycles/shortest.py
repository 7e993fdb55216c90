"""The girth and the shortest non-facial cycle, at any length, by breadth-first searches."""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.cycles.fundamental import AnyCycle, Cycle, shortest_fundamental_cycle
from planarlab.algorithms.problems.definition import NOTHING_FEASIBLE, Answer
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices
from planarlab.graphs.connectivity.blocks import label_blocks
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.embedding.faces import Faces, trace_faces
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.planarity.embed import embed


class NonFacial(NamedTuple):
    """The cycles that are not the whole boundary of a face."""

    embedding: Embedding

    def includes(self, cycle: Cycle) -> bool:
        forward = cycle.links[0]
        backward = self.embedding.twin[cycle.links[0]]
        return not (
            _face_follows(self.embedding, forward, cycle.vertices, 1, 1)
            or _face_follows(self.embedding, backward, cycle.vertices, 0, -1)
        )


def girth(graph: Graph) -> Answer:
    """Find a shortest cycle of any graph, in O(nm) time at worst."""
    cycle = shortest_fundamental_cycle(graph.adjacency, AnyCycle(), 3, graph.n)
    return NOTHING_FEASIBLE if cycle is None else Answer(cycle.vertices, optimal=True)


def non_facial_cycle(graph: Graph, embedding: str = "fixed") -> Answer:
    """Find a shortest cycle that bounds no face, in O(n^2) time at worst.

    If a path of a breadth-first tree splits it, then either one half is as good, or both halves
    are faces. So it is a fundamental cycle, or else it runs round two faces.
    """
    plane = embed(graph)
    faces = trace_faces(plane)
    simple = simple_faces(plane, faces)
    best = _round_two_faces(plane, faces, simple & ~_of_theta_graphs(plane, faces, simple))
    adjacency = Adjacency(plane.first, plane.head)
    at_most = len(best) - 1 if len(best) else graph.n
    if cycle := shortest_fundamental_cycle(adjacency, NonFacial(plane), 3, at_most):
        best = cycle.vertices
    return Answer(best, optimal=True) if len(best) else NOTHING_FEASIBLE


def edges_of_largest_block(graph: Graph) -> int:
    """Bound the length of any cycle, since each stays within one block."""
    _, block = label_blocks(*graph.adjacency)
    return int(np.bincount(block).max(initial=0)) // 2


@kernel
def simple_faces(embedding: Embedding, faces: Faces) -> Flags:
    """Flag the faces whose boundary is a cycle."""
    simple = faces.length > 2
    last_vertex = np.full(len(faces.length), NONE, INDEX)
    for vertex in range(len(embedding.first) - 1):
        for face in faces.of_half_edge[embedding.first[vertex] : embedding.first[vertex + 1]]:
            simple[face] &= last_vertex[face] != vertex
            last_vertex[face] = vertex
    return simple


def _of_theta_graphs(embedding: Embedding, faces: Faces, simple: Flags) -> Flags:
    """Flag the faces of components that consist of three paths, where any two make up the third."""
    count, component = label_components(embedding.first, embedding.head)
    owner = component[embedding.head[faces.start]]
    every, simple_ones = (np.bincount(each, minlength=count) for each in (owner, owner[simple]))
    flags: Flags = ((every == 3) & (simple_ones == 3))[owner]
    return flags


@kernel
def _round_two_faces(embedding: Embedding, faces: Faces, usable: Flags) -> Indices:
    """Return the shortest cycle round two usable faces that meet in one path, or no vertices.

    Only the shorter of two faces is walked, which takes linear time because the dual is planar.
    """
    on_face = np.full(len(embedding.first) - 1, NONE, INDEX)
    tried_with = np.full(len(usable), NONE, INDEX)
    shortest = 0
    chosen = NONE
    for face in range(len(usable)):
        if not usable[face]:
            continue
        half_edge = faces.start[face]
        for _ in range(faces.length[face]):
            on_face[embedding.head[half_edge]] = face
            half_edge = embedding.next_around_face[half_edge]
        for _ in range(faces.length[face]):
            half_edge = embedding.next_around_face[half_edge]
            other = _face_across(embedding, faces, half_edge)
            length = faces.length[face] + faces.length[other]
            is_shorter = (faces.length[other], other) < (faces.length[face], face)
            if usable[other] and is_shorter and tried_with[other] != face:
                tried_with[other] = face
                shared = _length_of_common_path(embedding, faces, other, face, on_face)
                if shared and (chosen == NONE or length - 2 * shared < shortest):
                    shortest = length - 2 * shared
                    chosen = half_edge
    cycle = np.empty(shortest, INDEX)
    if shortest:
        _walk_round_both(embedding, faces, chosen, cycle)
    return cycle


@inner
def _length_of_common_path(
    embedding: Embedding, faces: Faces, face: int, marked: int, on_face: Indices
) -> int:
    """Count the edges that a face shares with the marked one, or return 0 unless that is all."""
    half_edge = faces.start[face]
    vertices = 0
    edges = 0
    for _ in range(faces.length[face]):
        vertices += on_face[embedding.head[half_edge]] == marked
        edges += _face_across(embedding, faces, half_edge) == marked
        half_edge = embedding.next_around_face[half_edge]
    return edges if vertices == edges + 1 else 0


@inner
def _walk_round_both(embedding: Embedding, faces: Faces, half_edge: int, cycle: Indices) -> None:
    """Write the boundary of the union of the two faces at an edge."""
    one = faces.of_half_edge[half_edge]
    other = _face_across(embedding, faces, half_edge)
    while _face_across(embedding, faces, half_edge) == other:
        half_edge = embedding.next_around_face[half_edge]
    for place in range(len(cycle)):
        cycle[place] = embedding.head[half_edge]
        half_edge = embedding.next_around_face[half_edge]
        if _face_across(embedding, faces, half_edge) in (one, other):
            half_edge = embedding.next_around_face[embedding.twin[half_edge]]


@inner
def _face_across(embedding: Embedding, faces: Faces, half_edge: int) -> int:
    face: int = faces.of_half_edge[embedding.twin[half_edge]]
    return face


@inner
def _face_follows(
    embedding: Embedding, start: int, vertices: Indices, place: int, step: int
) -> bool:
    """Whether the face of a half-edge that points to ``vertices[place]`` goes round these alone."""
    half_edge = start
    for _ in range(len(vertices)):
        if embedding.head[half_edge] != vertices[place % len(vertices)]:
            return False
        half_edge = embedding.next_around_face[half_edge]
        place += step
    return half_edge == start
