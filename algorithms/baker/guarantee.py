"""Theorem 2: the best shift is at least as good as the average one.

With S(i) and c = overhead as in :class:`Scheme`:

    maximising:  best >= (sum of S(i)) / (k + c) >= k / (k + c) * OPT
    minimising:  best <= (sum of S(i)) / k       <= (k + c) / k * OPT
"""

import math
from collections.abc import Iterable
from fractions import Fraction

from planarlab.algorithms.baker.scheme import Scheme, exact_sum
from planarlab.graphs.arrays import Indices, distinct_rows


def best_shift(scheme: Scheme, solutions: Iterable[Indices]) -> Indices:
    """Unite the optima of each shift's slabs, and return the best union.

    Slabs that maximise are disjoint, so their union weighs S(i). Those that minimise overlap, and
    their union weighs S(i) at most.
    """
    best = max if scheme.sense == "max" else min
    return best(map(_union, solutions), key=lambda union: exact_sum(scheme.weigh(union)))


def guarantee(scheme: Scheme, k: int) -> Fraction:
    """Return the ratio of the best shift to the optimum, at worst."""
    if scheme.sense == "max":
        return Fraction(k, k + scheme.overhead)
    return Fraction(k + scheme.overhead, k)


def least_k_within(scheme: Scheme, epsilon: float) -> int:
    """Return the least k whose guarantee is within ``epsilon`` of 1."""
    c = scheme.overhead
    error = Fraction(str(epsilon))
    if scheme.sense == "max":
        return max(1, math.ceil(c / error - c))  # c / (k + c) <= epsilon
    return max(1, math.ceil(c / error))  # c / k <= epsilon


def _union(solution: Indices) -> Indices:
    rows = solution if solution.ndim == 2 else solution[:, None]
    return solution[distinct_rows(rows)]
