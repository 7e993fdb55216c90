"""Rules that divide the vertices into classes: three colours, or induced perfect matchings."""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.dp.rules import INFEASIBLE, neighbours_of
from planarlab.graphs.arrays import Longs
from planarlab.graphs.jit import lowest_bit

_LOW_OF_THREE_BITS = 0x1249_2492_4924_9249

COLOURS = (0b001, 0b010, 0b100)
MATCHED = 0b100
CLASS = 0b011


class ThreeColouring(NamedTuple):
    """Three bits per vertex, of which its colour's is set."""

    n: int

    def adjacent_states(self) -> tuple[tuple[int, ...], ...]:
        return tuple(
            tuple(int(a != b and {a, b} <= set(COLOURS)) for b in range(8)) for a in range(8)
        )

    def initial_states(self, vertex: int) -> int:
        return (1 << COLOURS[0]) | (1 << COLOURS[1]) | (1 << COLOURS[2])

    def agreement(self, key: int) -> int:
        return key

    def reach(self, key: int, neighbours: Longs) -> int:
        forbidden = 0
        for bit in range(3):
            forbidden |= neighbours_of((key >> bit) & _LOW_OF_THREE_BITS, neighbours) << bit
        return forbidden

    def merge(self, key: int, reach: int, other: int, other_reach: int) -> int:
        return INFEASIBLE if key & other_reach else key | other

    def gain(self, vertex: int, state: int) -> float:
        return 0.0


class MatchingClasses(NamedTuple):
    """Two bits for a vertex's class, and one for whether it has met its neighbour in that class.

    The items are the edges, and one is MATCHED exactly if its ends are in the same class.
    """

    n: int
    classes: int

    def adjacent_states(self) -> tuple[tuple[int, ...], ...]:
        used = [(state & CLASS) < self.classes for state in range(8)]
        return tuple(tuple(int(a and b) for b in used) for a in used)

    def initial_states(self, vertex: int) -> int:
        return (1 << self.classes) - 1 if vertex < self.n else 1 | (1 << MATCHED)

    def agreement(self, key: int) -> int:
        return key & (_LOW_OF_THREE_BITS * CLASS)

    def reach(self, key: int, neighbours: Longs) -> int:
        return 0

    def merge(self, key: int, reach: int, other: int, other_reach: int) -> int:
        return INFEASIBLE if key & other & (_LOW_OF_THREE_BITS * MATCHED) else key | other

    def apply(self, key: int, item: int, state: int, members: int) -> int:
        u = lowest_bit(members)
        v = lowest_bit(members & (members - 1))
        if (((key >> u) & CLASS) == ((key >> v) & CLASS)) != (state == MATCHED):
            return INFEASIBLE
        return key | (members * state)

    def gain(self, vertex: int, state: int) -> float:
        return -np.inf if vertex < self.n and not (state & MATCHED) else 0.0
