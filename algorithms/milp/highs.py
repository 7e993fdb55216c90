"""A 0-1 program for HiGHS, through scipy."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import Flags, Floats, Indices
from planarlab.graphs.errors import PlanarlabError

_SOLVED, _OUT_OF_TIME = 0, 1
_INFEASIBLE = "The problem is infeasible."
"""How scipy's message begins. Its status 2 proves nothing: a model error has that status too."""
_TOLERANCE = 1e-6
"""HiGHS's own, both absolute and relative."""


class Outcome(NamedTuple):
    """The best solution, if any was found in time, and a bound on the greatest gain."""

    chosen: Flags | None
    bound: float
    optimal: bool


def rows_of_members(groups: Iterable[Indices], variables: int) -> sparse.csr_array:
    """Make a constraint matrix with a row of ones for each row of each array of variables."""
    groups = list(groups)
    lengths = np.concatenate([np.full(len(group), group.shape[1]) for group in groups])
    columns = np.concatenate([group.ravel() for group in groups])
    rows = np.repeat(np.arange(len(lengths)), lengths)
    return sparse.csr_array((np.ones(len(rows)), (rows, columns)), (len(lengths), variables))


def maximise(
    gains: Floats, constraint: LinearConstraint, seconds: float, *, may_be_infeasible: bool = False
) -> Outcome:
    """Choose variables of greatest total gain. The bound holds up to HiGHS's tolerance.

    A verdict of infeasible is a failure of HiGHS, unless the program ``may_be_infeasible``.
    """
    if len(gains) == 0:
        return Outcome(np.zeros(0, np.bool_), 0, optimal=True)
    whole = bool(np.all(gains == np.floor(gains)))
    # The tolerances are absolute too, so tiny fractions would all count as zero.
    unit, scale = (1.0, 1.0) if whole else (np.abs(gains).max(), 1e6)
    result = milp(
        -gains / unit * scale,
        integrality=np.ones(len(gains), np.int8),
        bounds=Bounds(0, 1),
        constraints=constraint,
        options={"time_limit": seconds, "mip_rel_gap": 0.0},
    )
    if may_be_infeasible and result.message.startswith(_INFEASIBLE):
        return Outcome(None, -math.inf, optimal=True)
    if result.status not in (_SOLVED, _OUT_OF_TIME):
        raise PlanarlabError(f"HiGHS failed: {result.message}")
    bound = float(gains[gains > 0].sum())
    if result.mip_dual_bound is not None and math.isfinite(result.mip_dual_bound):
        proved = -result.mip_dual_bound
        bound = min(bound, (proved + _TOLERANCE * (1 + abs(proved))) / scale * unit)
    chosen = None if result.x is None else result.x > 0.5
    return Outcome(chosen, math.floor(bound) if whole else bound, result.status == _SOLVED)


def answer_of(outcome: Outcome, candidates: Indices, trivial: Indices, sign: int) -> Answer:
    """Read the first variables as a choice of candidates; ``sign`` is -1 if gains were costs."""
    return Answer(
        trivial if outcome.chosen is None else candidates[outcome.chosen[: len(candidates)]],
        bound=None if outcome.optimal else sign * outcome.bound,
        optimal=outcome.optimal,
        details={"found_solution": outcome.chosen is not None},
    )
