"""Prices for domination: nearly an optimum of the dual of its linear relaxation.

Each vertex that must be dominated offers a price to whoever dominates it. A vertex's *reduced cost*
is its weight less the prices round it. Whatever the prices, no dominating set is lighter than their
sum plus the negative reduced costs. So they only steer the proof, which is true for any.
"""

import numpy as np

from planarlab.algorithms.certified.budget import Budget
from planarlab.algorithms.certified.instance import Instance
from planarlab.graphs.adjacency import Adjacency, group_by
from planarlab.graphs.arrays import INDEX, NONE, Floats, Longs, frozen_fields
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.jit import kernel

_HOTTEST = 1.0
_COLDEST = 0.03
"""Temperatures, relative to the mean price."""
_STAGES = 10
_OVERSHOOT = 1.5
_LONGEST_STEP = 1.5
_WORK_PER_ENTRY = 0.6


def dominators_of(instance: Instance) -> Adjacency:
    """List for each required vertex the allowed ones in its closed neighbourhood."""
    vertices = np.arange(instance.n, dtype=INDEX)
    tail = np.append(vertices, tails(instance.adjacency.first))
    head = np.append(vertices, instance.adjacency.head)
    key = np.where(instance.required[tail] & instance.allowed[head], tail, NONE).astype(INDEX)
    first, order = group_by(key, instance.n)
    return frozen_fields(Adjacency(first, head[order]))


def find_prices(instance: Instance, dominators: Adjacency, rounds: int, budget: Budget) -> Longs:
    """Soften the choice of each vertex by a temperature, and cool while the prices adjust."""
    weight = instance.weight.astype(np.float64)
    price = _first_prices(dominators, weight)
    for stage in np.array_split(np.geomspace(_HOTTEST, _COLDEST, rounds), _STAGES):
        if budget.is_past(1) or not price.any():
            break
        _adjust(dominators, weight, price, stage * price[instance.required].mean())
        budget.work_done += len(stage) * work_per_round(dominators)
    return price.astype(np.int64)


def work_per_round(dominators: Adjacency) -> float:
    """Estimate the cost of adjusting every price once."""
    return _WORK_PER_ENTRY * (len(dominators.head) + 1)


@kernel
def offered(dominators: Adjacency, price: Longs) -> Longs:
    """Add up, for each vertex, the prices of those that it may dominate."""
    total = np.zeros_like(price)
    for vertex in range(len(price)):
        for other in dominators.head[dominators.first[vertex] : dominators.first[vertex + 1]]:
            total[other] += price[vertex]
    return total


@kernel
def _first_prices(dominators: Adjacency, weight: Floats) -> Floats:
    """Let each vertex offer what its best dominator costs for each vertex that it dominates."""
    first, head = dominators
    served = np.zeros(len(weight))
    for other in head:
        served[other] += 1
    price = np.zeros(len(weight))
    for vertex in range(len(weight)):
        if first[vertex] < first[vertex + 1]:
            price[vertex] = np.inf
            for other in head[first[vertex] : first[vertex + 1]]:
                price[vertex] = min(price[vertex], weight[other] / served[other])
    return price


@kernel
def _adjust(dominators: Adjacency, weight: Floats, price: Floats, temperatures: Floats) -> None:
    """A vertex is chosen with odds exp(-reduced cost / temperature).

    One Newton step moves each price toward where its vertex is dominated once, in expectation.
    """
    first, head = dominators
    cost = weight.copy()
    for vertex in range(len(price)):
        for other in head[first[vertex] : first[vertex + 1]]:
            cost[other] -= price[vertex]
    for temperature in temperatures:
        odds = np.exp(np.clip(-cost / temperature, -100, 100))
        for vertex in range(len(price)):
            expected = 0.0
            slope = 1e-3
            for entry in range(first[vertex], first[vertex + 1]):
                chance = odds[head[entry]] / (1 + odds[head[entry]])
                expected += chance
                slope += chance * (1 - chance)
            if expected == 0 or (price[vertex] == 0 and expected >= 1):
                continue
            step = min(max(_OVERSHOOT * (1 - expected) / slope, -_LONGEST_STEP), _LONGEST_STEP)
            change = max(step * temperature, -price[vertex])
            price[vertex] += change
            factor = np.exp(change / temperature)
            for entry in range(first[vertex], first[vertex + 1]):
                # Far from a tie, the odds have been clipped, and only catch up in the next round.
                odds[head[entry]] = min(odds[head[entry]] * factor, 1e100)
                cost[head[entry]] -= change
