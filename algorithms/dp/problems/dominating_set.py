"""Rules of the lightest dominating set.

Baker's two states are not enough: a boundary vertex that is not chosen may or may not have been
dominated yet.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.decomposition.part import Part
from planarlab.algorithms.dp.programs import Model, Program
from planarlab.algorithms.dp.rules import LOW_OF_TWO_BITS, neighbours_of
from planarlab.graphs.arrays import Flags, Floats, Longs
from planarlab.graphs.graph import Graph

WAITING, DOMINATED, CHOSEN = 0b00, 0b01, 0b11


class Domination(NamedTuple):
    """The high bit is "chosen" and must agree; the low bit is "dominated", by either side."""

    weights: Floats
    """Infinite for a vertex that may not be chosen."""
    required: Flags
    """The vertices that must be dominated."""

    def adjacent_states(self) -> tuple[tuple[int, ...], ...]:
        return ((1, 1, 0, 0), (1, 1, 0, 1), (0, 0, 0, 0), (0, 1, 0, 1))

    def initial_states(self, vertex: int) -> int:
        unchosen = 1 << (WAITING if self.required[vertex] else DOMINATED)
        return unchosen if self.weights[vertex] == np.inf else unchosen | (1 << CHOSEN)

    def agreement(self, key: int) -> int:
        return key & ~LOW_OF_TWO_BITS

    def reach(self, key: int, neighbours: Longs) -> int:
        return neighbours_of((key >> 1) & LOW_OF_TWO_BITS, neighbours)

    def merge(self, key: int, reach: int, other: int, other_reach: int) -> int:
        return key | other | reach | other_reach

    def gain(self, vertex: int, state: int) -> float:
        weight: float = self.weights[vertex]
        return -np.inf if state == WAITING else -weight if state == CHOSEN else 0.0


def model(graph: Graph) -> Model:
    """Dominate the core of a part, choosing from all of it."""
    weights = graph.vertex_weights

    def program(part: Part) -> Program:
        rules = Domination(weights[part.vertices], part.core)
        return Program(rules, lambda states: part.vertices[states == CHOSEN])

    return program
