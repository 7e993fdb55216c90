"""Rules of the heaviest independent set, whose complement is the lightest vertex cover."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.dp.programs import Model, Program
from planarlab.algorithms.dp.rules import INFEASIBLE, neighbours_of
from planarlab.graphs.arrays import Floats, Longs
from planarlab.graphs.graph import Graph

LEFT_OUT, CHOSEN = 0, 1


class IndependentSet(NamedTuple):
    """One bit per vertex, so a key is the set of chosen boundary vertices."""

    gains: Floats
    """A row per vertex: what it adds when it is left out, and when it is chosen."""

    @classmethod
    def heaviest(cls, weights: Floats) -> "IndependentSet":
        """Gain the weight of each chosen vertex."""
        return cls(np.stack([np.zeros(len(weights)), weights], axis=1))

    @classmethod
    def with_lightest_complement(cls, weights: Floats) -> "IndependentSet":
        """Pay for each vertex left out, so that rounding is small beside the cover's weight."""
        return cls(np.stack([-weights, np.zeros(len(weights))], axis=1))

    def adjacent_states(self) -> tuple[tuple[int, ...], ...]:
        return ((1, 1), (1, 0))

    def initial_states(self, vertex: int) -> int:
        return (1 << LEFT_OUT) | (1 << CHOSEN)

    def agreement(self, key: int) -> int:
        return key

    def reach(self, key: int, neighbours: Longs) -> int:
        return neighbours_of(key, neighbours)

    def merge(self, key: int, reach: int, other: int, other_reach: int) -> int:
        return INFEASIBLE if key & other_reach else key | other

    def gain(self, vertex: int, state: int) -> float:
        gain: float = self.gains[vertex, state]
        return gain


def set_model(graph: Graph) -> Model:
    """Choose a heaviest independent set of a part."""
    return _model(graph.vertex_weights, IndependentSet.heaviest, CHOSEN)


def cover_model(graph: Graph) -> Model:
    """Choose a lightest vertex cover of a part."""
    return _model(graph.vertex_weights, IndependentSet.with_lightest_complement, LEFT_OUT)


def _model(weights: Floats, rules: Callable[[Floats], IndependentSet], state: int) -> Model:
    return lambda part: Program(
        rules(weights[part.vertices]), lambda states: part.vertices[states == state]
    )
