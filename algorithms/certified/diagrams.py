"""Pieces as decision diagrams: tables that are built once, and read under many weights.

The copies of a piece are decided one after another. A *layer* has a node for each state that the
decisions so far can leave: which later vertices a chosen neighbour blocks, or which vertices with
an undecided dominator are dominated already. A node leads to one node of the next layer if the copy
is left out, and to another if it is chosen. So the paths are the piece's solutions, and finding the
best takes no hashing: it is some ten times as fast as a run of the table engine.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planarlab.algorithms.certified.pieces import Pieces
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.jit import inner, kernel, lowest_bit
from planarlab.graphs.runtime.hashing import clear_hash_table, find_place

WIDEST = 2**16 - 1
"""The most nodes in a layer."""
BYTES_PER_NODE = 4

_DEAD, _ROOT = range(2)
"""Node 0 of each layer is where an infeasible decision leads. A piece begins and ends in node 1."""
_HOPELESS = -(2**62)
_ALL_SLOTS = 2**62 - 1

# What deciding a copy does to a state, as masks of slots.
_MARKS, _BARRED_BY, _NEEDS, _RETIRES = range(4)

Successors = NDArray[np.uint16]


class Diagram(NamedTuple):
    """Pieces end to end. Copy i is decided at the nodes ``start[i]`` to ``start[i + 1] - 1``."""

    start: Longs
    leads_to: Successors
    """A row for each node: its places in the next layer, for "left out" and for "chosen"."""


@kernel
def build(
    adjacency: Adjacency, pieces: Pieces, dominating: bool, widest: int
) -> tuple[Diagram, Flags, int]:
    """Return the diagram of the pieces that have no wider layer, those, and the nodes expanded."""
    effects, fits = _effects(adjacency, pieces, dominating)
    start = np.zeros(len(effects) + 1, np.int64)
    leads_to = np.empty((16 * len(effects) + widest, 2), np.uint16)
    states = np.zeros(2 * widest + 2, np.int64)
    following = np.zeros(2 * widest + 2, np.int64)
    table = np.empty(8 * widest + 8, INDEX)
    layers = expanded = 0
    for piece in np.flatnonzero(fits):
        before = layers
        states[_ROOT] = 0
        width = 2
        for copy in range(pieces.first[piece], pieces.first[piece + 1]):
            start[layers + 1] = start[layers] + width
            if start[layers + 1] > len(leads_to):
                leads_to = np.concatenate((leads_to, leads_to))
            expanded += width
            nodes = leads_to[start[layers] : start[layers + 1]]
            width = _expand(effects[copy], states, nodes, following, table)
            states, following = following, states
            layers += 1
            if width > widest:
                fits[piece] = False
                layers = before
                break
    return Diagram(start[: layers + 1].copy(), leads_to[: start[layers]].copy()), fits, expanded


@kernel
def _effects(adjacency: Adjacency, pieces: Pieces, dominating: bool) -> tuple[Longs, Flags]:
    """Give each vertex a slot while states must hold it, and flag the pieces that have enough."""
    first, head = adjacency
    n = len(first) - 1
    # A vertex is retired at its last dominator, or else when it is decided itself.
    last = np.arange(n)
    for vertex in range(n if dominating else 0):
        for other in head[first[vertex] : first[vertex + 1]]:
            last[vertex] = max(last[vertex], other)
    effects = np.zeros((n, 4), np.int64)
    fits = np.ones(len(pieces.first) - 1, np.bool_)
    bit = np.zeros(n, np.int64)
    for piece in range(len(fits)):
        free = _ALL_SLOTS
        for copy in range(pieces.first[piece], pieces.first[piece + 1]):
            for entry in range(first[copy] - 1, first[copy + 1]):
                other = copy + 0 if entry < first[copy] else head[entry] + 0
                if last[other] < copy or not pieces.required[other]:
                    continue
                if not bit[other]:
                    fits[piece] &= free != 0
                    bit[other] = 1 << lowest_bit(free) if free else 0
                    free ^= bit[other]
                effects[copy, _MARKS] |= bit[other]
                if last[other] == copy:
                    effects[copy, _RETIRES] |= bit[other]
            free |= effects[copy, _RETIRES]
            effects[copy, _NEEDS if dominating else _BARRED_BY] = effects[copy, _RETIRES]
            if not pieces.allowed[copy]:
                effects[copy, _BARRED_BY] = NONE
    return effects, fits


@inner
def _expand(
    effect: Longs, states: Longs, nodes: Successors, following: Longs, table: Indices
) -> int:
    """Make both decisions at each node, and return the number of nodes in the next layer."""
    bits = clear_hash_table(table, len(nodes))
    width = 1
    nodes[_DEAD, 0] = nodes[_DEAD, 1] = _DEAD
    for node in range(_ROOT, len(nodes)):
        nodes[node, 0] = nodes[node, 1] = _DEAD
        can_choose = effect[_BARRED_BY] != NONE and not (states[node] & effect[_BARRED_BY])
        for chosen in range(1 + can_choose):
            state = states[node] | (effect[_MARKS] * chosen)
            if (state & effect[_NEEDS]) == effect[_NEEDS]:
                state &= ~effect[_RETIRES]
                place = find_place(table, following, state, bits)
                if table[place] == NONE:
                    table[place] = width
                    following[width] = state
                    width += 1
                nodes[node, chosen] = table[place] & WIDEST
    return width


def best_paths(diagram: Diagram, first: Indices, gain: Longs, chosen: Flags) -> None:
    """Flag in ``chosen`` the copies of a best solution of each piece. All sums are exact."""
    to_end = np.empty(np.diff(diagram.start[first]).max() + 2, np.int64)
    _follow_best(diagram, first, gain, chosen, to_end)


@kernel
def _follow_best(
    diagram: Diagram, first: Indices, gain: Longs, chosen: Flags, to_end: Longs
) -> None:
    start, leads_to = diagram
    for piece in range(len(first) - 1):
        base = start[first[piece]]
        end = start[first[piece + 1]] - base
        to_end[end + _DEAD] = _HOPELESS
        to_end[end + _ROOT] = 0
        for copy in range(first[piece + 1] - 1, first[piece] - 1, -1):
            nodes = leads_to[start[copy] : start[copy + 1]]
            own = to_end[start[copy] - base :]
            after = to_end[start[copy + 1] - base :]
            if_chosen = gain[copy]
            for node in range(len(nodes)):
                own[node] = max(after[nodes[node, 0]], after[nodes[node, 1]] + if_chosen)
            own[_DEAD] = _HOPELESS
        node = _ROOT
        for copy in range(first[piece], first[piece + 1]):
            without = leads_to[start[copy] + node, 0]
            with_it = leads_to[start[copy] + node, 1]
            after = to_end[start[copy + 1] - base :]
            chosen[copy] = after[with_it] + gain[copy] > after[without]
            node = with_it if chosen[copy] else without
