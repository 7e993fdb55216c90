"""Section 8 on the way down: put each component back for its gadget, and join the blocks."""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.face_cover.contraction import Choices
from planarlab.algorithms.face_cover.gadgets import (
    BOTH,
    best_cut,
    cover_row,
    order_bond,
    polygon_gadget,
    sides_used,
)
from planarlab.algorithms.face_cover.skeletons import Rigids, Rooting
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, frozen_fields
from planarlab.graphs.connectivity.triconnected import BOND, RIGID, Triconnected
from planarlab.graphs.embedding.rotation import Embedding, link_faces
from planarlab.graphs.jit import inner, kernel


class _Darts(NamedTuple):
    """An embedding of every skeleton, with its cover."""

    following: Indices
    """The next dart round the face on the left."""
    chosen: Flags
    """Whether that face is in the cover."""


def expand(
    forest: Triconnected, rooting: Rooting, rigids: Rigids, choices: Choices, first: Indices
) -> tuple[Embedding, Flags]:
    """Embed the graph whose adjacency offsets are ``first``, and flag half-edges of the cover."""
    darts = _embed_skeletons(forest, rooting, rigids, choices, len(first) - 1)
    head, twin, chosen = _join(forest, darts, first)
    return frozen_fields(link_faces(first.copy(), head, twin, np.empty(0, INDEX))), chosen


@kernel
def _embed_skeletons(
    forest: Triconnected, rooting: Rooting, rigids: Rigids, choices: Choices, n: int
) -> _Darts:
    edges = len(forest.ends)
    darts = _Darts(np.empty(2 * edges, INDEX), np.zeros(2 * edges, np.bool_))
    unpaired = np.full(n, NONE, INDEX)
    ring = np.empty(edges, INDEX)
    flags = np.empty(edges, np.bool_)
    for node in rooting.order:
        up = rooting.up[node]
        start = forest.first[node]
        end = forest.first[node + 1]
        if up != NONE:
            # Gluing two skeletons merges the left of each virtual edge with the other's right.
            darts.chosen[2 * up] = darts.chosen[2 * forest.partner[up] + 1]
            darts.chosen[2 * up + 1] = darts.chosen[2 * forest.partner[up]]
        if forest.kind[node] == RIGID:
            _embed_rigid(rigids, choices, node, up, darts)
        elif forest.kind[node] == BOND:
            _embed_bond(forest, choices.gadget[start:end], start, up, ring, flags, darts)
        elif end - start == 1:
            darts.following[2 * start] = 2 * start + 1
            darts.following[2 * start + 1] = 2 * start
            darts.chosen[2 * start] = darts.chosen[2 * start + 1] = True
        else:
            if up == NONE:
                darts.chosen[2 * start] = True
                darts.chosen[2 * start + 1] = polygon_gadget(choices.gadget[start:end], up) == BOTH
            _embed_polygon(forest, node, start if up == NONE else up, unpaired, darts)
    return darts


@inner
def _embed_polygon(
    forest: Triconnected, node: int, known: int, unpaired: Indices, darts: _Darts
) -> None:
    """Link the cycle, and carry the choice of faces round it from the edge ``known``."""
    for dart in range(2 * forest.first[node], 2 * forest.first[node + 1]):
        vertex = _tail(forest, dart)
        other = unpaired[vertex]
        unpaired[vertex] = dart if other == NONE else NONE
        if other != NONE:
            darts.following[dart ^ 1] = other
            darts.following[other ^ 1] = dart
    dart = darts.following[2 * known]
    while dart != 2 * known:
        darts.chosen[dart] = darts.chosen[2 * known]
        darts.chosen[dart ^ 1] = darts.chosen[2 * known + 1]
        dart = darts.following[dart]


@inner
def _embed_bond(
    forest: Triconnected,
    gadgets: Indices,
    start: int,
    up: int,
    room: Indices,
    flags: Flags,
    darts: _Darts,
) -> None:
    """Lay the edges side by side, ending at a chosen side face if there is one."""
    ring = room[: len(gadgets) - 1]
    sides = sides_used(gadgets[up - start], darts.chosen[2 * up], darts.chosen[2 * up + 1])
    cut = best_cut(gadgets, ring, order_bond(gadgets, up - start, ring), sides, flags)[1]
    cover_row(gadgets, ring, cut, sides, flags)
    opening = forth = 2 * up + int(darts.chosen[2 * up])
    flags[0] = darts.chosen[opening]
    flags[len(ring)] = darts.chosen[opening ^ 1]
    for place in range(len(ring) + 1):
        back = opening ^ 1
        if place < len(ring):
            edge = start + ring[(cut + place) % len(ring)]
            back = 2 * edge + int(forest.ends[edge, 0] == _tail(forest, opening))
        darts.following[forth] = back
        darts.following[back] = forth
        darts.chosen[forth] = darts.chosen[back] = flags[place]
        forth = back ^ 1


@inner
def _embed_rigid(rigids: Rigids, choices: Choices, node: int, up: int, darts: _Darts) -> None:
    """Take the version that the side faces allow, mirrored if it needs the other one of them."""
    version = mirror = 0
    left = right = NONE
    if up != NONE:
        sides = sides_used(choices.gadget[up], darts.chosen[2 * up], darts.chosen[2 * up + 1])
        version = 0 if sides == 0 else 3 if sides == 2 else choices.better_side[node]
        mirror = int(sides == 1 and not darts.chosen[2 * up + version - 1])
        if darts.chosen[2 * up + mirror]:
            left = rigids.face[rigids.half_edge[2 * up]]
        if darts.chosen[2 * up + 1 - mirror]:
            right = rigids.face[rigids.half_edge[2 * up + 1]]
    first = rigids.embedding.first
    for half_edge in range(first[rigids.first_vertex[node]], first[rigids.first_vertex[node + 1]]):
        dart = rigids.dart[half_edge]
        face = rigids.face[half_edge]
        following = rigids.dart[rigids.embedding.next_around_face[half_edge]]
        if mirror:
            darts.following[following ^ 1] = dart ^ 1
        else:
            darts.following[dart] = following
        is_side = (face == left) | (face == right)
        darts.chosen[dart ^ mirror] = choices.chosen[version, face] or is_side


@kernel
def _join(forest: Triconnected, darts: _Darts, first: Indices) -> tuple[Indices, Indices, Flags]:
    """List the edges round each vertex block by block, starting each block in a chosen face.

    The faces in which the blocks of a cut vertex start thereby merge into one.
    """
    count = first[-1]
    head = np.empty(count, INDEX)
    twin = np.empty(count, INDEX)
    chosen = np.empty(count, np.bool_)
    place = np.full(len(darts.chosen), NONE, INDEX)
    cursor = first.copy()
    for origin in range(len(place)):
        if forest.partner[origin >> 1] != NONE or not darts.chosen[origin]:
            continue
        dart = origin
        vertex = _tail(forest, origin)
        while place[dart] == NONE:
            half_edge = place[dart] = cursor[vertex]
            cursor[vertex] += 1
            head[half_edge] = _tail(forest, dart ^ 1)
            chosen[half_edge] = darts.chosen[dart]
            if place[dart ^ 1] != NONE:
                twin[half_edge] = place[dart ^ 1]
                twin[place[dart ^ 1]] = half_edge
            dart = darts.following[dart ^ 1]
            while forest.partner[dart >> 1] != NONE:
                dart = darts.following[2 * forest.partner[dart >> 1] + 1 - (dart & 1)]
    for vertex in range(len(first) - 1):
        assert cursor[vertex] == first[vertex + 1], "a block has a vertex on no chosen face"
    return head, twin, chosen


@inner
def _tail(forest: Triconnected, dart: int) -> int:
    vertex: int = forest.ends[dart >> 1, dart & 1]
    return vertex
