"""Rules for choosing as many items as possible of which no two share a vertex."""

from collections.abc import Callable
from typing import NamedTuple

from planarlab.algorithms.decomposition.part import Part
from planarlab.algorithms.dp.programs import Model, Program
from planarlab.algorithms.dp.rules import INFEASIBLE
from planarlab.graphs.arrays import Indices, Longs
from planarlab.graphs.graph import Graph

FREE, TAKEN = 0, 1


class Packing(NamedTuple):
    """One bit: a vertex is taken by an item below, or an item is taken."""

    n: int

    def adjacent_states(self) -> tuple[tuple[int, ...], ...]:
        return ((1, 1), (1, 1))

    def pair_cost(self) -> float:
        return 1.0

    def initial_states(self, vertex: int) -> int:
        return 1 << FREE if vertex < self.n else (1 << FREE) | (1 << TAKEN)

    def agreement(self, key: int) -> int:
        return 0

    def reach(self, key: int, neighbours: Longs) -> int:
        return 0

    def merge(self, key: int, reach: int, other: int, other_reach: int) -> int:
        return INFEASIBLE if key & other else key | other

    def apply(self, key: int, item: int, state: int, members: int) -> int:
        return key | (members * state)

    def gain(self, vertex: int, state: int) -> float:
        return 1.0 if vertex >= self.n and state == TAKEN else 0.0


def model(list_items: Callable[[Graph], Indices], cliques: bool) -> Model:
    """Pack the rows of vertices that ``list_items`` finds in a part."""

    def program(part: Part) -> Program:
        n = len(part.vertices)
        items = list_items(Graph.from_edges(part.edges, n))
        return Program(
            Packing(n), lambda states: part.vertices[items[states[n:] == TAKEN]], items, cliques
        )

    return program
