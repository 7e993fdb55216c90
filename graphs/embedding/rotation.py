"""Half-edge embeddings: the cyclic order of the edges round each vertex."""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.arrays import INDEX, NONE, Indices, frozen_fields
from planarlab.graphs.errors import InputError
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.runtime.hardware import filled_indices, new_indices


class Embedding(NamedTuple):
    """A rotation system in flat arrays.

    Each edge is two half-edges, one for each direction. Those that leave ``v`` are numbered
    ``first[v]`` to ``first[v + 1] - 1`` in clockwise order, and each has its face on its left.
    A half-edge also names a *corner*: the angle at its tail, in its face.
    """

    first: Indices
    head: Indices
    """The vertex that a half-edge points to."""
    twin: Indices
    """The same edge in the other direction."""
    next_around_face: Indices
    outer: Indices
    """Half-edges on chosen outer faces. A component with none has its longest face outside."""

    def __repr__(self) -> str:
        return f"Embedding(n={len(self.first) - 1}, m={len(self.head) // 2})"

    def _repr_html_(self) -> str:
        from planarlab.graphs.display import embedding_html

        return embedding_html(self.first, self.head)


@inner
def tail(embedding: Embedding, half_edge: int) -> int:
    """Return the vertex that a half-edge leaves."""
    vertex: int = embedding.head[embedding.twin[half_edge]]
    return vertex


@inner
def previous_around_face(embedding: Embedding, half_edge: int) -> int:
    """Return the half-edge that comes before this one on its face."""
    vertex = tail(embedding, half_edge)
    after = embedding.first[vertex + 1] if half_edge == embedding.first[vertex] else half_edge
    previous: int = embedding.twin[after - 1]
    return previous


def tails(first: Indices) -> Indices:
    """Return the vertex that each entry of a compressed adjacency list belongs to."""
    return np.repeat(np.arange(len(first) - 1, dtype=INDEX), np.diff(first))


@kernel
def link_faces(first: Indices, head: Indices, twin: Indices, outer: Indices) -> Embedding:
    """Complete an embedding: a face that arrives at a vertex leaves by the next edge clockwise."""
    next_around_face = new_indices(len(head))
    for vertex in range(len(first) - 1):
        start, end = first[vertex], first[vertex + 1]
        for half_edge in range(start, end):
            next_around_face[twin[half_edge]] = half_edge + 1 if half_edge + 1 < end else start
    return Embedding(first, head, twin, next_around_face, outer)


def embedding_from_rotation(
    first: Indices, head: Indices, outer: Indices | None = None
) -> Embedding:
    """Build an embedding from each vertex's neighbours in clockwise order, in linear time.

    The neighbours of ``v`` are ``head[first[v]:first[v + 1]]``. They must describe a simple
    graph; whether the rotation is planar is tested when a graph takes the embedding.
    """
    arrays = [np.asarray(array) for array in (first, head, () if outer is None else outer)]
    if any(array.ndim != 1 or (array.size and array.dtype.kind not in "iu") for array in arrays):
        raise InputError("a rotation system consists of one-dimensional integer arrays")
    first, head, outer = arrays
    n = len(first) - 1
    if n < 0 or first[0] != 0 or first[-1] != len(head) or np.any(first[1:] < first[:-1]):
        raise InputError("the offsets of a rotation system must rise from 0 to its length")
    if np.any((head < 0) | (head >= n)):
        raise InputError(f"the rotation system names a vertex outside 0..{n - 1}")
    if np.any((outer < 0) | (outer >= len(head))):
        raise InputError("the outer face is named by a half-edge that does not exist")
    first, head, outer = (array.astype(INDEX) for array in arrays)
    twin = _pair_half_edges(first, head)
    if len(unpaired := np.flatnonzero(twin == NONE)):
        u = tails(first)[unpaired[0]]
        v = head[unpaired[0]]
        raise InputError(
            f"the rotation system is not that of a simple graph: the edge between the vertices "
            f"numbered {u} and {v} must be listed exactly once at each of two different ends"
        )
    return frozen_fields(link_faces(first, head, twin, outer))


@kernel
def _pair_half_edges(first: Indices, head: Indices) -> Indices:
    """Find each half-edge's twin. Loops, repeats and one-sided entries get NONE."""
    n = len(first) - 1
    twin = filled_indices(len(head), NONE)
    # Half-edges from smaller vertices queue at their head, in as many places as it has edges.
    queued = new_indices(2 * len(head)).reshape(-1, 2)
    queue_end = first[:n].copy()
    leading_to = filled_indices(n, NONE)
    for vertex in range(n):
        for half_edge in range(first[vertex], first[vertex + 1]):
            other = head[half_edge]
            leading_to[other] = half_edge
            if other > vertex and queue_end[other] < first[other + 1]:
                queued[queue_end[other], 0] = half_edge
                queued[queue_end[other], 1] = vertex
                queue_end[other] += 1
        for place in range(first[vertex], queue_end[vertex]):
            arriving = queued[place, 0]
            leaving = leading_to[queued[place, 1]]
            if leaving >= first[vertex] and twin[leaving] == NONE:
                twin[arriving] = leaving
                twin[leaving] = arriving
    return twin


def renumber_embedding(embedding: Embedding, order: Indices) -> tuple[Embedding, Indices]:
    """Give vertex ``order[i]`` the number ``i``. Also return each half-edge's new number."""
    renumbered, moved_to = _renumber(embedding, np.array(order, INDEX))
    return frozen_fields(renumbered), moved_to


@kernel
def _renumber(embedding: Embedding, order: Indices) -> tuple[Embedding, Indices]:
    n = len(order)
    half_edges = len(embedding.head)
    number = new_indices(n)
    first = filled_indices(n + 1, 0)
    for new, old in enumerate(order):
        number[old] = new
        first[new + 1] = first[new] + embedding.first[old + 1] - embedding.first[old]
    moved_to = new_indices(half_edges)
    for old in range(n):
        shift = first[number[old]] - embedding.first[old]
        for half_edge in range(embedding.first[old], embedding.first[old + 1]):
            moved_to[half_edge] = half_edge + shift
    head = new_indices(half_edges)
    twin = new_indices(half_edges)
    for half_edge in range(half_edges):
        head[moved_to[half_edge]] = number[embedding.head[half_edge]]
        twin[moved_to[half_edge]] = moved_to[embedding.twin[half_edge]]
    outer = new_indices(len(embedding.outer))
    for index, half_edge in enumerate(embedding.outer):
        outer[index] = moved_to[half_edge]
    return link_faces(first, head, twin, outer), moved_to
