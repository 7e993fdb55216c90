"""A bound on the optimum, from the sums S(i) that the shifts have found.

The paper does not state it. It is the inequality of :class:`Scheme`, solved for OPT.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from planarlab.algorithms.baker.scheme import Scheme, exact_sum
from planarlab.algorithms.baker.shifting import SolvedShift


class ShiftSum(NamedTuple):
    """What one shift says about the optimum."""

    total: Fraction
    """S(i)."""
    miscounted: Fraction | None
    """The weight that the shift deletes, or has in two slabs; None if the scheme cannot tell."""

    @classmethod
    def of(cls, scheme: Scheme, shift: SolvedShift) -> "ShiftSum":
        """Weigh the optima of a shift's slabs."""
        total = exact_sum(scheme.weigh(shift.solution))
        if scheme.miscounted is None:
            return cls(total, None)
        return cls(total, exact_sum(scheme.miscounted(shift.vertices)))


def bound_from_shifts(scheme: Scheme, k: int, sums: Sequence[ShiftSum], one_slab: bool) -> float:
    """Return the tightest bound, rounded if the optimum is a whole number."""
    if scheme.sense == "max":
        bound = sums[0].total if one_slab else _upper_bound(k, sums)
        return math.floor(bound) if scheme.has_whole_weights else float(bound)
    bound = sums[0].total if one_slab else _lower_bound(k + scheme.overhead, sums)
    return math.ceil(bound) if scheme.has_whole_weights else float(bound)


def _upper_bound(survivals: int, sums: Sequence[ShiftSum]) -> Fraction:
    # Each element of an optimum is counted in so many shifts: OPT <= (sum of S(i)) / survivals.
    bounds = [sum((total for total, _ in sums), Fraction()) / survivals]
    # One shift loses at most what it deletes: OPT <= S(i) + deleted.
    bounds += [total + deleted for total, deleted in sums if deleted is not None]
    return min(bounds)


def _lower_bound(uses: int, sums: Sequence[ShiftSum]) -> Fraction:
    # Each element of an optimum is paid for so often at most: OPT >= (sum of S(i)) / uses.
    bounds = [sum((total for total, _ in sums), Fraction()) / uses]
    # One shift pays twice only for what its slabs share: OPT >= S(i) - shared.
    bounds += [total - shared for total, shared in sums if shared is not None]
    return max(bounds)
