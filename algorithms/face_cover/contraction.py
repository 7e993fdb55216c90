"""Section 8 on the way up: replace each component by a gadget, from the leaves to the root.

A rigid component is covered in four *versions*. Bit 0 of a version requires the face on the left
of its virtual edge and bit 1 that on the right; a side face that is not required is forbidden.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.face_cover.gadgets import (
    BOTH,
    BOTH_OR_OWN,
    EITHER,
    IMPOSSIBLE,
    NEITHER,
    best_cut,
    gadget_for,
    order_bond,
    polygon_gadget,
)
from planarlab.algorithms.face_cover.incidence import restrict, without
from planarlab.algorithms.face_cover.shifting import solve_by_shifting
from planarlab.algorithms.face_cover.skeletons import Rigids, Rooting
from planarlab.graphs.adjacency import Adjacency, group_by
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.connectivity.triconnected import BOND, RIGID, Triconnected
from planarlab.graphs.jit import inner, kernel

_FIRST_K, _SAFE_K = 3, 5
"""The ratio of 4 holds at the safe k, and at a smaller one wherever the lower bounds confirm it."""


class Choices(NamedTuple):
    """What the way up leaves for the way down."""

    gadget: Indices
    """Of each skeleton edge. An edge of the graph counts as type 1."""
    better_side: Indices
    """For each rigid node, the better of versions 1 and 2."""
    chosen: Flags
    """A row per version: the faces of the rigid skeletons in its cover, side faces aside."""


class _Batch(NamedTuple):
    """Problem ``4i + version`` is that of the i-th node. A root has version 0 alone."""

    faces_at: Adjacency
    required: Flags
    forbidden: Flags
    first_face: Indices
    """Of each problem: its skeleton's faces, and then those of its gadgets of type 4."""


def contract(
    forest: Triconnected, rooting: Rooting, rigids: Rigids, threads: int | None, memory: int
) -> Choices:
    """Choose every gadget. All rigid nodes of one stage go to Section 7 as a single problem."""
    choices = Choices(
        np.full(len(forest.ends), NEITHER, INDEX),
        np.ones(len(forest.kind), INDEX),
        np.zeros((4, rigids.first_face[-1]), np.bool_),
    )
    upwards = rooting.order[::-1]
    first, by_stage = group_by(rooting.stage[upwards], int(rooting.stage.max(initial=0)) + 1)
    ring = np.empty(len(forest.ends), INDEX)
    flags = np.empty(len(forest.ends), np.bool_)
    for nodes in np.split(upwards[by_stage], first[1:-1]):
        is_rigid = forest.kind[nodes] == RIGID
        if len(rigid := nodes[is_rigid]):
            batch = _pose(forest, rooting.up, rigids, choices.gadget, rigid)
            chosen, sizes = _cover(batch, threads, memory)
            _record(forest, rooting.up, rigids, choices, rigid, batch.first_face, chosen, sizes)
        _contract_others(forest, rooting.up, choices.gadget, nodes[~is_rigid], ring, flags)
    return choices


def _cover(batch: _Batch, threads: int | None, memory: int) -> tuple[Flags, Longs]:
    """Return the chosen faces, and their number for each node and version.

    No version that matters may exceed its optimum by more than a quarter of the node's smallest.
    """

    def totals(per_face: Flags | Longs) -> Longs:
        running = np.concatenate([[0], np.cumsum(per_face)])
        return np.diff(running[batch.first_face]).reshape(-1, 4)

    incidence, stranded = restrict(batch.faces_at, batch.required, batch.forbidden)
    blocked = np.zeros(len(batch.required), np.bool_)
    blocked[batch.faces_at.head[batch.faces_at.first[:-1][stranded]]] = True
    impossible = (totals(blocked) > 0) | (np.diff(batch.first_face) == 0).reshape(-1, 4)
    chosen, settled = np.zeros((2, len(blocked)), np.bool_)
    for k in range(_FIRST_K, _SAFE_K + 1):
        incidence = without(incidence, settled)
        again, excess = solve_by_shifting(incidence, k, threads=threads, memory=memory)
        chosen = (chosen & settled) | again
        sizes = np.where(impossible, IMPOSSIBLE, totals(chosen))
        smallest = sizes.min(axis=1, keepdims=True)
        # Buying both side faces is always possible, so nothing costs over two more than that.
        loss = np.minimum(sizes, smallest + 2) - (sizes - totals(excess))
        proven = np.all(4 * loss <= smallest, axis=1)
        if proven.all():
            break
        settled = np.repeat(proven, np.diff(batch.first_face[::4]))
    return chosen, sizes


@kernel
def _pose(
    forest: Triconnected, up: Indices, rigids: Rigids, gadget: Indices, nodes: Indices
) -> _Batch:
    """Write the versions of some rigid nodes, with each gadget as vertices between two faces."""
    room = 0
    for node in nodes:
        room += (1 if up[node] == NONE else 4) * (forest.first[node + 1] - forest.first[node])
    lists = Adjacency(np.zeros(3 * room + 1, INDEX), np.empty(6 * room, INDEX))
    required = np.zeros(2 * room, np.bool_)
    forbidden = np.zeros(2 * room, np.bool_)
    first_face = np.zeros(4 * len(nodes) + 1, INDEX)
    corners = rigids.embedding.first
    n = faces = 0
    for problem in range(4 * len(nodes)):
        node = nodes[problem // 4]
        version = problem % 4
        if version == 0 or up[node] != NONE:
            shift = faces - rigids.first_face[node]
            faces = shift + rigids.first_face[node + 1]
            for vertex in range(rigids.first_vertex[node], rigids.first_vertex[node + 1]):
                end = lists.first[n]
                is_pole = False
                for corner in range(corners[vertex], corners[vertex + 1]):
                    lists.head[end] = shift + rigids.face[corner]
                    is_pole |= (rigids.dart[corner] >> 1) == up[node]
                    end += 1
                lists.first[n + 1] = end
                n += not is_pole
            for edge in range(forest.first[node], forest.first[node + 1]):
                left = shift + rigids.face[rigids.half_edge[2 * edge]]
                right = shift + rigids.face[rigids.half_edge[2 * edge + 1]]
                if edge == up[node]:
                    required[left] = (version & 1) != 0
                    required[right] = (version & 2) != 0
                    forbidden[left] = not required[left]
                    forbidden[right] = not required[right]
                elif gadget[edge] == EITHER:
                    n = _add_vertex(lists, n, left, right)
                elif gadget[edge] == BOTH:
                    n = _add_vertex(lists, _add_vertex(lists, n, left, left), right, right)
                elif gadget[edge] == BOTH_OR_OWN:
                    n = _add_vertex(lists, _add_vertex(lists, n, left, faces), right, faces)
                    faces += 1
        first_face[problem + 1] = faces
    faces_at = Adjacency(lists.first[: n + 1], lists.head[: lists.first[n]])
    return _Batch(faces_at, required[:faces], forbidden[:faces], first_face)


@inner
def _add_vertex(lists: Adjacency, n: int, face: int, other: int) -> int:
    start = lists.first[n]
    lists.head[start] = face
    lists.head[start + 1] = other
    lists.first[n + 1] = start + 2
    return n + 1


@kernel
def _record(
    forest: Triconnected,
    up: Indices,
    rigids: Rigids,
    choices: Choices,
    nodes: Indices,
    first_face: Indices,
    chosen: Flags,
    sizes: Longs,
) -> None:
    for index, node in enumerate(nodes):
        for version in range(1 if up[node] == NONE else 4):
            shift = first_face[4 * index + version] - rigids.first_face[node]
            for face in range(rigids.first_face[node], rigids.first_face[node + 1]):
                choices.chosen[version, face] = chosen[shift + face]
        if up[node] != NONE:
            side = choices.better_side[node] = 1 if sizes[index, 1] <= sizes[index, 2] else 2
            gadget = gadget_for(sizes[index, 0], sizes[index, side], sizes[index, 3])
            choices.gadget[up[node]] = choices.gadget[forest.partner[up[node]]] = gadget


@kernel
def _contract_others(
    forest: Triconnected, up: Indices, gadget: Indices, nodes: Indices, room: Indices, flags: Flags
) -> None:
    """Choose the gadgets of polygons and bonds, children first."""
    for node in nodes:
        if up[node] == NONE:
            continue
        gadgets = gadget[forest.first[node] : forest.first[node + 1]]
        own = up[node] - forest.first[node]
        if forest.kind[node] == BOND:
            ring = room[: len(gadgets) - 1]
            after_both = order_bond(gadgets, own, ring)
            gadgets[own] = gadget_for(
                best_cut(gadgets, ring, after_both, 0, flags)[0],
                best_cut(gadgets, ring, after_both, 1, flags)[0],
                best_cut(gadgets, ring, after_both, 2, flags)[0],
            )
        else:
            gadgets[own] = polygon_gadget(gadgets, own)
        gadget[forest.partner[up[node]]] = gadgets[own]
