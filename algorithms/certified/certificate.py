"""What it takes to recheck an answer and its bound."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import Flags, Floats, Indices, Longs
from planarlab.graphs.graph import Graph

_TOTAL_BITS = 50


@dataclass(frozen=True)
class Certificate:
    """A solution, and the proof of a bound on the optimum, in the graph's own vertex numbers.

    The proof works on whole weights: the graph's times ``2 ** exponent``, rounded up for
    independent set and down otherwise. ``steps`` reduce the graph, and what is left is covered by
    pieces. Piece ``p`` is the subgraph on the copies ``first[p]`` to ``first[p + 1] - 1``.
    A vertex cover is proved through the independent set that it leaves.
    """

    problem: str
    solution: Indices
    bound: float
    exponent: int
    steps: Indices
    first: Indices
    vertex: Indices
    required: Flags
    """The copies that their piece must dominate."""
    share: Longs
    """Each copy's share of its vertex's weight: the Lagrangian multipliers."""


@dataclass(frozen=True, kw_only=True)
class CertifiedAnswer(Answer):
    """An answer with its certificate."""

    certificate: Certificate


def choose_exponent(graph: Graph) -> int:
    """Scale the weights up as far as their sums stay exact, so that shares can be fine."""
    total = float(graph.vertex_weights.sum())
    exponent = _TOTAL_BITS - math.frexp(total)[1]
    return max(exponent, 0) if graph.has_whole_weights else exponent


def whole_weights(graph: Graph, problem: str, exponent: int) -> Longs:
    """Scale the weights, and round them so that a bound for these is one for the graph's."""
    scaled = np.ldexp(graph.vertex_weights, exponent)
    if problem != "independent-set":
        return np.floor(scaled).astype(np.int64)
    # A tiny weight can underflow to 0, and must still round up to 1.
    rounded_up: Floats = np.maximum(np.ceil(scaled), graph.vertex_weights > 0)
    return rounded_up.astype(np.int64)


def unscaled(total: int, exponent: int, upwards: bool) -> float:
    """Turn a bound on whole weights into a number that is no tighter."""
    exact = total / Fraction(2) ** exponent
    nearest = float(exact)
    if nearest == exact or (nearest > exact) == upwards:
        return nearest
    return math.nextafter(nearest, math.inf if upwards else -math.inf)
