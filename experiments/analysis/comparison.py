"""Comparisons over instances: of two variants, of all at once, and of small graphs with large."""

import itertools
import math
import statistics
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from planarlab.experiments.analysis import estimates
from planarlab.experiments.analysis.estimates import Estimate
from planarlab.experiments.analysis.samples import by_instance, grouped, instance_key, quotient
from planarlab.experiments.results.columns import has_time_budget
from planarlab.experiments.results.store import Record
from planarlab.graphs.arrays import Floats

TIME_TIE = 0.05
"""Times that differ by less than this share are a tie."""
_VALUE_TIE = 1e-9


@dataclass(frozen=True)
class Duel:
    """One variant against another, on the instances that both answered."""

    wins: int
    ties: int
    losses: int
    only_first: int
    """Instances that the first answered and the second did not."""
    only_second: int
    quotient: Estimate | None
    """The geometric mean of the first's figure over the second's."""
    p: float | None

    @property
    def instances(self) -> int:
        """How many instances both answered."""
        return self.wins + self.ties + self.losses


def duel(first: Sequence[Record], second: Sequence[Record], column: str) -> Duel:
    """Compare two variants' ``value`` or ``seconds``, instance by instance."""
    ours = by_instance(first, column)
    theirs = by_instance(second, column)
    quotients = [quotient(ours[key], theirs[key]) for key in ours if key in theirs]
    logs = np.array([math.log(each) if each else -math.inf for each in quotients])
    gains = logs if column == "value" and first[0]["sense"] == "max" else -logs
    margin = math.log1p(TIME_TIE if column == "seconds" else _VALUE_TIE)
    wins = int(np.sum(gains > margin))
    losses = int(np.sum(gains < -margin))
    return Duel(
        wins=wins,
        ties=len(quotients) - wins - losses,
        losses=losses,
        only_first=len(ours) - len(quotients),
        only_second=len(theirs) - len(quotients),
        quotient=estimates.geometric_mean(quotients) if quotients else None,
        p=estimates.signed_rank_test(gains) if quotients else None,
    )


def choose_pairs(
    rows: Sequence[Record], baseline: str | None = None, every: bool = False
) -> list[tuple[str, str]]:
    """Pair each variant with the baseline, or else with itself in an earlier folder or the first.

    The choice never looks at the outcome, which would bias the tests.
    """
    variants = grouped(rows, "variant")
    if every:
        return [(later, earlier) for earlier, later in itertools.combinations(variants, 2)]
    if baseline not in variants:
        earliest: dict[str, str] = {}
        namesakes = [
            (name, earliest.setdefault(part[0].get("namesake", name), name))
            for name, part in variants.items()
        ]
        if pairs := [(name, other) for name, other in namesakes if name != other]:
            return pairs
        baseline = next(iter(variants))
    return [(name, str(baseline)) for name in variants if name != baseline]


@dataclass(frozen=True)
class Fit:
    """How one variant's time grows within one family of instances."""

    family: str
    variant: str
    rows: Sequence[Record]
    sizes: Sequence[float]
    exponent: Estimate


def scaling_fits(rows: Sequence[Record]) -> Iterator[Fit]:
    """Fit time against n wherever a variant answered graphs of different sizes.

    One that was told how long to take has no growth to fit.
    """
    for family, members in grouped(rows, "family").items():
        for variant, part in grouped(members, "variant").items():
            if has_time_budget(part[0]):
                continue
            size = by_instance(part, "n")
            seconds = by_instance(part, "seconds")
            keys = [key for key in seconds if size[key] > 0 and seconds[key] > 0]
            sizes = [size[key] for key in keys]
            if fitted := estimates.exponent(sizes, [seconds[key] for key in keys]):
                yield Fit(family, variant, part, sizes, fitted)


def performance_ratios(rows: Sequence[Record], column: str) -> dict[str, Floats]:
    """Return by what factor each variant is behind the best, on the instances that all tried.

    These are Dolan and Moré's performance ratios. A run without an answer is infinitely far behind.
    """
    higher_is_better = column == "value" and rows[0]["sense"] == "max"
    costs = {
        variant: _costs(part, column, higher_is_better)
        for variant, part in grouped(rows, "variant").items()
    }
    tried = sorted(set.intersection(*map(set, costs.values())))
    best = {key: min(cost[key] for cost in costs.values()) for key in tried}

    def behind(cost: float, least: float) -> float:
        if cost == math.inf:
            return cost
        return quotient(-least, -cost) if higher_is_better else quotient(cost, least)

    return {
        variant: np.array([behind(cost[key], best[key]) for key in tried])
        for variant, cost in costs.items()
    }


def _costs(rows: Sequence[Record], column: str, negate: bool) -> Mapping[str, float]:
    repeats: dict[str, list[float]] = {}
    for row in rows:
        cost = (-row[column] if negate else row[column]) if row["status"] == "ok" else math.inf
        repeats.setdefault(instance_key(row), []).append(cost)
    return {key: statistics.median(costs) for key, costs in repeats.items()}
