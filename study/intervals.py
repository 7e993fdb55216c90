"""Means over seeds, with Student's 95% intervals. A bootstrap covers too seldom with five."""

import math
from collections.abc import Iterable

import pandas as pd
from scipy import stats

FEWEST_SEEDS = 5


def half_width(sample: "pd.Series[float]") -> float:
    """Return the distance from the mean to either end of its interval; NaN with too few seeds."""
    count = int(sample.count())
    if count < FEWEST_SEEDS:
        return math.nan
    return float(stats.t.ppf(0.975, count - 1) * sample.std() / math.sqrt(count))


def relative_half_width(sample: "pd.Series[float]") -> float:
    """Return the share by which the upper end of its interval passes the geometric mean."""
    return math.expm1(half_width(sample.map(math.log)))


def widest(samples: Iterable["pd.Series[float]"]) -> str:
    """Write the largest half-width among the cells of a row."""
    width = _largest(map(half_width, samples))
    return "" if width is None else f"{width:.3f}"


def widest_share(samples: Iterable["pd.Series[float]"]) -> str:
    """Write the largest relative half-width among the cells of a row."""
    width = _largest(map(relative_half_width, samples))
    return "" if width is None else f"{width:.0%}"


def _largest(widths: Iterable[float]) -> float | None:
    return max((width for width in widths if not math.isnan(width)), default=None)
