"""What a problem tells Baker's shifting technique."""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

import numpy as np

from planarlab.algorithms.baker import windows
from planarlab.algorithms.dp.programs import Model
from planarlab.graphs.arrays import Floats, Indices


@dataclass(frozen=True)
class Scheme:
    """An approximation scheme on one graph.

    Its windows must make one of two statements true, in which S(i) is the sum of the optima of the
    slabs of shift i. The guarantee and the bound both follow from it.

    Maximising
        There are k + overhead shifts, and each element of an optimum survives in k of them. So the
        S(i) add up to at least k OPT.
    Minimising
        There are k shifts, whose slabs use each element of an optimum at most k + overhead times.
        So the S(i) add up to at most (k + overhead) OPT.
    """

    sense: Literal["max", "min"]
    model: Model
    shifts: Callable[[int, int], list[Indices]]
    """The windows of each shift, given the number of levels and k."""
    overhead: int
    weigh: Callable[[Indices], Floats]
    """The weight of each element of a solution."""
    polish: Callable[[Indices], Indices]
    """Complete or prune a solution greedily."""
    has_whole_weights: bool = True
    miscounted: Callable[[Indices], Floats] | None = None
    """Given the vertices of a shift's slabs, the weights by which S(i) can miss the optimum."""
    most_work: float = math.inf
    """A run whose plans add up to more is refused."""


def packing_scheme(model: Model, span: int, complete: Callable[[Indices], Indices]) -> Scheme:
    """Pack items that lie on ``span`` + 1 levels at most, and so are cut by ``span`` shifts."""
    return Scheme(
        "max",
        model,
        functools.partial(windows.abutting, span=span),
        overhead=span,
        weigh=lambda items: np.ones(len(items)),
        polish=complete,
    )


def exact_sum(weights: Floats) -> Fraction:
    """Add up weights, exactly if they are whole, also where repeats take the sum past 2^53."""
    whole = np.floor(weights)
    return int(whole.astype(np.int64).sum()) + Fraction(float((weights - whole).sum()))
