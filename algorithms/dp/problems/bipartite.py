"""Rules of the heaviest induced bipartite subgraph: two disjoint independent sets."""

from typing import NamedTuple

from planarlab.algorithms.dp.rules import INFEASIBLE, LOW_OF_TWO_BITS, neighbours_of
from planarlab.graphs.arrays import Floats, Longs

LEFT_OUT, COLOUR_A, COLOUR_B = 0, 1, 2


class Bipartite(NamedTuple):
    """Two bits per vertex, one for each colour."""

    weights: Floats

    def adjacent_states(self) -> tuple[tuple[int, ...], ...]:
        return ((1, 1, 1), (1, 0, 1), (1, 1, 0))

    def initial_states(self, vertex: int) -> int:
        return (1 << LEFT_OUT) | (1 << COLOUR_A) | (1 << COLOUR_B)

    def agreement(self, key: int) -> int:
        return key

    def reach(self, key: int, neighbours: Longs) -> int:
        next_to_a = neighbours_of(key & LOW_OF_TWO_BITS, neighbours)
        next_to_b = neighbours_of((key >> 1) & LOW_OF_TWO_BITS, neighbours)
        return (next_to_a * COLOUR_A) | (next_to_b * COLOUR_B)

    def merge(self, key: int, reach: int, other: int, other_reach: int) -> int:
        return INFEASIBLE if key & other_reach else key | other

    def gain(self, vertex: int, state: int) -> float:
        weight: float = self.weights[vertex]
        return 0.0 if state == LEFT_OUT else weight
