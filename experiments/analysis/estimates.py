"""Intervals, tests and fits on plain numbers. Each number stands for one independent instance."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats

from planarlab.graphs.arrays import Floats

CONFIDENCE = 0.95
FEWEST_TO_RESAMPLE = 5
"""Below this, a bootstrap interval is little more than the range, and covers far too seldom."""

_RESAMPLES = 2000
_NUMBERS_AT_ONCE = 2_000_000
_MOST_FOR_EXACT_TEST = 50
_LEAST_SPAN_OF_SIZES = 2


@dataclass(frozen=True)
class Estimate:
    """A statistic, with its 95% interval if the sample allows one."""

    value: float
    interval: tuple[float, float] | None = None


def median(sample: Iterable[float]) -> Estimate:
    """Estimate the median, with a percentile bootstrap interval."""
    return _bootstrap(np.fromiter(sample, float), np.median)


def mean(sample: Iterable[float]) -> Estimate:
    """Estimate the arithmetic mean likewise."""
    return _bootstrap(np.fromiter(sample, float), np.mean)


def geometric_mean(sample: Iterable[float]) -> Estimate:
    """Estimate the geometric mean likewise. A zero or an infinity among the numbers decides it."""
    with np.errstate(divide="ignore", invalid="ignore"):
        logs = _bootstrap(np.log(np.fromiter(sample, float)), np.mean)
    if logs.interval is None:
        return Estimate(math.exp(logs.value))
    return Estimate(math.exp(logs.value), (math.exp(logs.interval[0]), math.exp(logs.interval[1])))


def _bootstrap(sample: Floats, statistic: Callable[..., Any]) -> Estimate:
    sample = np.sort(sample)  # So that the order in which runs ended does not matter.
    value = float(statistic(sample))
    if len(sample) < FEWEST_TO_RESAMPLE or not np.isfinite(sample).all():
        return Estimate(value)
    if sample[0] == sample[-1]:
        return Estimate(value, (value, value))
    low, high = stats.bootstrap(
        (sample,),
        statistic,
        n_resamples=_RESAMPLES,
        batch=max(1, _NUMBERS_AT_ONCE // len(sample)),
        confidence_level=CONFIDENCE,
        method="percentile",
        rng=np.random.default_rng(0),
    ).confidence_interval
    return Estimate(value, (float(low), float(high)))


def signed_rank_test(differences: Iterable[float]) -> float:
    """Return the two-sided p of Wilcoxon's signed-rank test, which leaves out zero differences."""
    # Rounding keeps equal differences tied that floating point reached by different routes.
    sample = np.fromiter(differences, float).round(10)
    sample = sample[sample != 0]
    if not len(sample):
        return 1.0
    ranks = stats.rankdata(np.abs(sample))
    if len(sample) > _MOST_FOR_EXACT_TEST or len(np.unique(ranks)) == len(ranks):
        return float(stats.wilcoxon(np.sign(sample) * ranks).pvalue)
    # With tied ranks scipy tries every choice of signs, which takes seconds, or approximates.
    doubled = np.rint(2 * ranks).astype(int)
    chance = np.ones(1)
    for rank in doubled:
        chance = (np.pad(chance, (0, rank)) + np.pad(chance, (rank, 0))) / 2
    smaller_sum = min(doubled[sample > 0].sum(), doubled[sample < 0].sum())
    return min(1.0, 2 * float(chance[: smaller_sum + 1].sum()))


def holm(p_values: Sequence[float]) -> list[float]:
    """Adjust for several tests at once, so that any false alarm among them stays as rare as p."""
    adjusted = [1.0] * len(p_values)
    highest = 0.0
    for rank, test in enumerate(sorted(range(len(p_values)), key=p_values.__getitem__)):
        highest = max(highest, (len(p_values) - rank) * p_values[test])
        adjusted[test] = min(highest, 1.0)
    return adjusted


def exponent(sizes: Sequence[float], costs: Sequence[float]) -> Estimate | None:
    """Fit ``cost = c * size**exponent`` by least squares on logarithms, with Student's interval.

    All numbers must be positive. There is no fit if the sizes span less than a factor of two, and
    no interval from two points.
    """
    if not sizes or max(sizes) < _LEAST_SPAN_OF_SIZES * min(sizes):
        return None
    line = stats.linregress(np.log(sizes), np.log(costs))
    slope = float(line.slope)
    if len(sizes) == 2:
        return Estimate(slope)
    error = np.nan_to_num(line.stderr)  # Undefined where all costs are equal.
    margin = float(stats.t.ppf((1 + CONFIDENCE) / 2, len(sizes) - 2) * error)
    return Estimate(slope, (slope - margin, slope + margin))
