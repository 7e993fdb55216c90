"""Add edges to an embedding until every face is a triangle, without loops or repeats."""

import numpy as np

from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, frozen, frozen_fields
from planarlab.graphs.connectivity.blocks import label_blocks
from planarlab.graphs.connectivity.components import find_root, label_components
from planarlab.graphs.embedding.growing import Growing, add_edge, cut_off_corner, make_growing
from planarlab.graphs.embedding.rotation import Embedding, link_faces
from planarlab.graphs.jit import inner, kernel


def triangulate(embedding: Embedding) -> tuple[Embedding, Flags]:
    """Extend an embedding to a maximal planar graph on the same vertices, in linear time.

    Also returns which half-edges were added. Deleting them gives back the original rotation.
    """
    triangulation, added = _triangulate(embedding)
    return frozen_fields(triangulation), frozen(added)


@kernel
def _triangulate(embedding: Embedding) -> tuple[Embedding, Flags]:
    n = len(embedding.first) - 1
    original = len(embedding.head)
    room = max(6 * n - 12, 2 * n - 2, 0)
    growing = make_growing(embedding, room)
    size = _connect(growing, original, label_components(embedding.first, embedding.head)[1])
    # Each edge that joins two components is a block of its own.
    blocks, block_of_original = label_blocks(embedding.first, embedding.head)
    block = np.empty(room, INDEX)
    for half_edge in range(size):
        is_new = half_edge >= original
        block[half_edge] = (
            blocks + (half_edge - original) // 2 if is_new else block_of_original[half_edge]
        )
    size = _biconnect(growing, size, block, np.arange(blocks + n).astype(INDEX))
    if n > 3:
        _split_faces(growing, size, np.full(n, NONE, INDEX))
    return _pack(growing, original, embedding.outer)


@inner
def _connect(growing: Growing, size: int, component: Indices) -> int:
    """Chain the components together by their smallest vertices."""
    previous = 0
    for vertex in range(len(component)):
        if component[vertex] > component[previous]:
            corners = growing.leaving[previous], growing.leaving[vertex]
            size = add_edge(growing, size, previous, corners[0], vertex, corners[1])
            previous = vertex
    return size


@inner
def _biconnect(growing: Growing, size: int, block: Indices, merged_into: Indices) -> int:
    """Cut off every corner between two blocks, which leaves each face a simple cycle."""
    half_edge = 0
    while half_edge < size:
        here = find_root(merged_into, block[half_edge])
        there = find_root(merged_into, block[growing.following[half_edge]])
        if here != there:
            merged_into[there] = block[size] = block[size + 1] = here
            size = cut_off_corner(growing, size, half_edge)
        half_edge += 1
    return size


@inner
def _split_faces(growing: Growing, size: int, neighbour_of: Indices) -> None:
    """Fan out from each vertex in turn, but step round any vertex that it is already next to.

    That existing edge runs outside the face and parts the vertices before and after its end, so
    those two can be joined instead.
    """
    for vertex, start in enumerate(growing.leaving):
        spoke = start
        while neighbour_of[growing.head[spoke]] != vertex:
            neighbour_of[growing.head[spoke]] = vertex
            spoke = growing.following[growing.twin[spoke]]
        while True:
            second = growing.following[spoke]
            if growing.head[growing.following[second]] == vertex:
                spoke = growing.twin[growing.following[second]]  # On to the next face.
                if spoke == start:
                    break
            elif neighbour_of[growing.head[second]] == vertex:
                size = cut_off_corner(growing, size, second)
            else:
                neighbour_of[growing.head[second]] = vertex
                size = cut_off_corner(growing, size, spoke)


@kernel
def _pack(growing: Growing, original: int, outer: Indices) -> tuple[Embedding, Flags]:
    n = len(growing.leaving)
    size = len(growing.head)
    first = np.zeros(n + 1, INDEX)
    place = np.full(size, NONE, INDEX)
    for vertex, half_edge in enumerate(growing.leaving):
        first[vertex + 1] = first[vertex]
        while half_edge != NONE and place[half_edge] == NONE:
            place[half_edge] = first[vertex + 1]
            first[vertex + 1] += 1
            half_edge = growing.following[growing.twin[half_edge]]
    head = np.empty(size, INDEX)
    twin = np.empty(size, INDEX)
    added = np.empty(size, np.bool_)
    for half_edge, new in enumerate(place):
        head[new] = growing.head[half_edge]
        twin[new] = place[growing.twin[half_edge]]
        added[new] = half_edge >= original
    kept_outer = np.empty(min(len(outer), 1), INDEX)
    if len(outer):
        kept_outer[0] = place[outer[0]]
    return link_faces(first, head, twin, kept_outer), added
