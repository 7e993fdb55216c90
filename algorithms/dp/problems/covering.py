"""Rules of the smallest cover, on the bipartite graph that joins each set to its elements."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planarlab.algorithms.dp.plan import KEY_BITS
from planarlab.algorithms.dp.rules import LOW_OF_TWO_BITS, neighbours_of
from planarlab.graphs.arrays import Longs

SET, ELEMENT, BYSTANDER = range(3)
PLAIN, CHOSEN, COVERED = range(3)

LARGEST_BAG = KEY_BITS // 2


class Covering(NamedTuple):
    """Two bits per vertex: a set uses the low one and an element the high one.

    Rows must agree on the sets, while an element is covered if either row covers it.
    """

    role: NDArray[np.int8]

    def adjacent_states(self) -> tuple[tuple[int, ...], ...]:
        return ((1, 1, 1), (1, 0, 1), (1, 1, 0))

    def most_rows(self, vertices: int) -> float:
        return 2.0**vertices  # No vertex has more than two of the three states.

    def initial_states(self, vertex: int) -> int:
        return (1 << PLAIN) | (1 << CHOSEN) if self.role[vertex] == SET else 1 << PLAIN

    def agreement(self, key: int) -> int:
        return key & LOW_OF_TWO_BITS

    def reach(self, key: int, neighbours: Longs) -> int:
        return neighbours_of(key & LOW_OF_TWO_BITS, neighbours) * COVERED

    def merge(self, key: int, reach: int, other: int, other_reach: int) -> int:
        return key | reach | other | other_reach

    def gain(self, vertex: int, state: int) -> float:
        if state == PLAIN and self.role[vertex] == ELEMENT:
            return -np.inf
        return -1.0 if state == CHOSEN else 0.0
