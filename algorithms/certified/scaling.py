"""From a graph's weights to whole numbers, on which no sum is rounded, and back."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from planarlab.graphs.arrays import Floats, Longs
from planarlab.graphs.graph import Graph

_TOTAL_BITS = 50
_LARGEST_DENOMINATOR = 10**6
_ROUNDING = 2.0**-49
"""How far a weight times the denominator may be from a whole number, relative to that."""
_MARGIN = Fraction(1, 2**47)
"""By how much a bound is loosened for that."""


class Scale(NamedTuple):
    """Weights are multiplied by ``denominator * 2 ** exponent``, and rounded to the safe side.

    Tenths are not floats, so 0.1 + 0.2 is not 0.3, and rules that need a tie would miss it. Weights
    that are that close to fractions with one denominator are taken for those fractions.
    """

    denominator: int
    exponent: int
    upwards: bool
    """Whether the bound is an upper one."""

    @classmethod
    def of(cls, graph: Graph, upwards: bool) -> "Scale":
        """Scale as far up as sums stay exact, so that shares can be fine."""
        denominator = 1 if graph.has_whole_weights else _common_denominator(graph.vertex_weights)
        total = float(graph.vertex_weights.sum()) * denominator
        exponent = _TOTAL_BITS - math.frexp(total)[1]
        return cls(denominator, max(exponent, 0) if graph.has_whole_weights else exponent, upwards)

    def whole(self, weights: Floats) -> Longs:
        """Return weights such that a bound for them is one for the given ones."""
        if self.denominator > 1:
            weights = np.rint(weights * self.denominator)
        scaled = np.ldexp(weights, self.exponent)
        # A tiny weight can underflow to 0, and must still round up to 1.
        rounded = np.maximum(np.ceil(scaled), weights > 0) if self.upwards else np.floor(scaled)
        return np.asarray(rounded, np.int64)

    def value(self, total: int) -> float:
        """Turn a sum of whole weights into the graph's units."""
        return float(self._exact(total))

    def bound(self, total: int) -> float:
        """Turn a bound on whole weights into a number that is no tighter."""
        exact = self._exact(total)
        if self.denominator > 1:
            exact *= 1 + _MARGIN if self.upwards else 1 - _MARGIN
        nearest = float(exact)
        if nearest == exact or (nearest > exact) == self.upwards:
            return nearest
        return math.nextafter(nearest, math.inf if self.upwards else -math.inf)

    def _exact(self, total: int) -> Fraction:
        return total / Fraction(2) ** self.exponent / self.denominator


def _common_denominator(weights: Floats) -> int:
    """Return a small number that makes every weight whole, or 1 if there is none."""
    denominator = 1
    while denominator <= _LARGEST_DENOMINATOR and weights.sum() * denominator < 2**_TOTAL_BITS:
        scaled = weights * denominator
        missed = np.abs(scaled - np.rint(scaled)) > _ROUNDING * np.rint(scaled)
        if not missed.any():
            return denominator
        first = Fraction(float(scaled[missed.argmax()])).limit_denominator(_LARGEST_DENOMINATOR)
        if first.denominator == 1:
            break
        denominator *= first.denominator
    return 1
