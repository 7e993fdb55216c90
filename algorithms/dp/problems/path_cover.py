"""Rules for covering the vertices by as few disjoint paths as possible.

A Hamiltonian path is a cover by one. So is a Hamiltonian circuit, once one vertex is set aside and
the path must end next to it. No cycle is ever allowed, and so none has to be told from the last.

``cycles/tables.py`` merges paths too. It has few paths among many slots and lists their ends, where
here any slot may end a path and so has a field.
"""

import math
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.dp.rules import INFEASIBLE
from planarlab.graphs.arrays import Longs
from planarlab.graphs.jit import inner, lowest_bit

UNTOUCHED, FINISHED, TO_AN_END, TO_SLOT = range(4)
"""A vertex has no edge; two; or one, on a path to a final end or to slot ``state - TO_SLOT``."""
LEFT_OUT, CHOSEN = 0, 1

_BITS = 4
_FIELD = 0b1111
_SLOTS = 16 - TO_SLOT


class PathCover(NamedTuple):
    """The items are the edges, and from ``first_end`` on the vertices at which a path may end."""

    n: int
    first_end: int
    set_aside: int

    def adjacent_states(self) -> tuple[tuple[int, ...], ...]:
        return ((1,) * 16,) * 16

    def most_rows(self, vertices: int) -> float:
        pairings = [1, 2]
        for count in range(2, vertices + 1):
            pairings.append(2 * pairings[-1] + (count - 1) * pairings[-2])
        ends = range(min(vertices, 2) + 1)
        rows = sum(math.comb(vertices, count) * pairings[vertices - count] for count in ends)
        return rows if vertices <= _SLOTS else math.inf

    def initial_states(self, vertex: int) -> int:
        return 1 << UNTOUCHED if vertex < self.n else (1 << LEFT_OUT) | (1 << CHOSEN)

    def agreement(self, key: int) -> int:
        return 0

    def reach(self, key: int, neighbours: Longs) -> int:
        return 0

    def merge(self, key: int, reach: int, other: int, other_reach: int) -> int:
        slot = 0
        while other and key != INFEASIBLE:
            state = other & _FIELD
            if state == FINISHED:
                key = INFEASIBLE if _state(key, slot) else _with_state(key, slot, FINISHED)
            elif state == TO_AN_END or state > TO_SLOT + slot:
                key = _add_path(key, TO_SLOT + slot, state)
            other = other >> _BITS
            slot = slot + 1
        return key if key != INFEASIBLE and _count_ends(key) <= 2 else INFEASIBLE

    def apply(self, key: int, item: int, state: int, members: int) -> int:
        if state == LEFT_OUT:
            return key
        second = members & (members - 1)
        far_end = TO_SLOT + lowest_bit(second) // _BITS if second else TO_AN_END
        return _add_path(key, TO_SLOT + lowest_bit(members) // _BITS, far_end)

    def gain(self, vertex: int, state: int) -> float:
        if vertex < self.n:
            return 0.0 if state == FINISHED or vertex == self.set_aside else -np.inf
        return -1.0 if vertex >= self.first_end and state == CHOSEN else 0.0


@inner
def _add_path(key: int, one: int, other: int) -> int:
    """Add a path between two places, each named like the state that leads to it."""
    if _state(key, one - TO_SLOT) == other != TO_AN_END:
        return INFEASIBLE
    key, one = _pass_through(key, one)
    key, other = _pass_through(key, other)
    if FINISHED in (one, other):
        return INFEASIBLE
    for near, far in ((one, other), (other, one)):
        if near != TO_AN_END:
            key = _with_state(key, near - TO_SLOT, far)
    return key


@inner
def _pass_through(key: int, place: int) -> tuple[int, int]:
    """Arrive at a place, and return where the lengthened path then ends."""
    if place == TO_AN_END or _state(key, place - TO_SLOT) == UNTOUCHED:
        return key, place
    return _with_state(key, place - TO_SLOT, FINISHED), _state(key, place - TO_SLOT)


@inner
def _count_ends(key: int) -> int:
    count = 0
    while key:
        count += (key & _FIELD) == TO_AN_END
        key >>= _BITS
    return count


@inner
def _state(key: int, slot: int) -> int:
    return (key >> (_BITS * slot)) & _FIELD


@inner
def _with_state(key: int, slot: int, state: int) -> int:
    return (key & ~(_FIELD << (_BITS * slot))) | (state << (_BITS * slot))
