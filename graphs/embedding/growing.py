"""An embedding to which edges can be added, each in constant time."""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.jit import inner, kernel


class Growing(NamedTuple):
    """An embedding as doubly linked faces, with room for the edges to come."""

    head: Indices
    twin: Indices
    following: Indices
    preceding: Indices
    leaving: Indices
    """One half-edge out of each vertex, or NONE."""


@kernel
def make_growing(embedding: Embedding, room: int) -> Growing:
    """Copy an embedding into arrays that hold ``room`` half-edges."""
    first = embedding.first
    growing = Growing(
        np.empty(room, INDEX),
        np.empty(room, INDEX),
        np.empty(room, INDEX),
        np.empty(room, INDEX),
        np.empty(len(first) - 1, INDEX),
    )
    for vertex in range(len(first) - 1):
        growing.leaving[vertex] = first[vertex] if first[vertex] < first[vertex + 1] else NONE
    for half_edge, following in enumerate(embedding.next_around_face):
        growing.head[half_edge] = embedding.head[half_edge]
        growing.twin[half_edge] = embedding.twin[half_edge]
        _link(growing, half_edge, following)
    return growing


@inner
def cut_off_corner(growing: Growing, size: int, half_edge: int) -> int:
    """Close a triangle over a half-edge and the one that follows it."""
    second = growing.following[half_edge]
    u, v = growing.head[growing.twin[half_edge]], growing.head[second]
    return add_edge(growing, size, u, half_edge, v, growing.following[second])


@inner
def add_edge(growing: Growing, size: int, u: int, at_u: int, v: int, at_v: int) -> int:
    """Join two corners, or NONE at an isolated vertex, and return the new number of half-edges."""
    growing.head[size] = v
    growing.twin[size] = size + 1
    growing.head[size + 1] = u
    growing.twin[size + 1] = size
    _splice(growing, u, at_u, size)
    _splice(growing, v, at_v, size + 1)
    return size + 2


@inner
def _splice(growing: Growing, vertex: int, corner: int, half_edge: int) -> None:
    if corner == NONE:
        growing.leaving[vertex] = corner = half_edge
    else:
        _link(growing, growing.preceding[corner], half_edge)
    _link(growing, growing.twin[half_edge], corner)


@inner
def _link(growing: Growing, half_edge: int, following: int) -> None:
    growing.following[half_edge] = following
    growing.preceding[following] = half_edge
