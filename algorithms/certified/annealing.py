"""Simulated annealing, which proposes the solutions that exact recombination then draws on.

Temperatures are relative to the weights near a vertex. Random numbers are read from a table.
"""

import numpy as np

from planarlab.algorithms.certified.instance import Instance
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Flags, Floats, Indices, Longs
from planarlab.graphs.jit import inner, kernel

_NOISE = 2**14
_HESITATION = 0.7
"""Even swaps are made about half the time, or a sweep would just shift every vertex along."""


def anneal_set(instance: Instance, sweeps: int, random: np.random.Generator) -> Flags:
    """Grow an independent set from nothing."""
    noise = random.exponential(size=_NOISE + instance.n) - _HESITATION
    # Measured on meshes: a set freezes at a higher temperature where degrees are low.
    degree = np.clip(len(instance.adjacency.head) / max(instance.n, 1), 3, 7)
    temperatures = np.geomspace(1.1 / degree, 0.06 + 0.28 / degree, sweeps)
    offsets = random.integers(_NOISE, size=sweeps)
    return _swap_in(instance.adjacency, instance.weight, temperatures, noise, offsets)


def anneal_domination(instance: Instance, sweeps: int, random: np.random.Generator) -> Flags:
    """Grow a dominating set from nothing. The last sweep is cold, and leaves no vertex out."""
    noise = random.gumbel(size=_NOISE + instance.n + len(instance.adjacency.head))
    temperatures = np.append(np.geomspace(0.18, 0.1, sweeps - 1), 0)
    return _slide(instance, temperatures, noise, random.integers(_NOISE, size=sweeps))


@kernel
def _swap_in(
    adjacency: Adjacency, weight: Longs, temperatures: Floats, noise: Floats, offsets: Longs
) -> Flags:
    """Offer each vertex in turn a place in the set, from which it evicts its neighbours."""
    first, head = adjacency
    barred = 2**60
    chosen = np.zeros(len(weight), np.bool_)
    loss = -weight
    own = weight.astype(np.float64)
    for sweep, temperature in enumerate(temperatures):
        draws = noise[offsets[sweep] :]
        for vertex in range(len(weight)):
            if loss[vertex] > temperature * own[vertex] * draws[vertex]:
                continue
            for entry in range(first[vertex], first[vertex + 1]):
                other = head[entry]
                loss[other] += weight[vertex]
                if chosen[other]:
                    chosen[other] = False
                    loss[other] -= barred
                    for further in range(first[other], first[other + 1]):
                        loss[head[further]] -= weight[other]
            chosen[vertex] = True
            loss[vertex] += barred
    return chosen


@kernel
def _slide(instance: Instance, temperatures: Floats, noise: Floats, offsets: Longs) -> Flags:
    """Lift each chosen vertex in turn, and draw a dominator for one vertex that this exposes.

    An undominated vertex is fined the weight of its lightest dominator. A draw favours the
    candidate whose ``profit``, the fines that it would save less its weight, is greatest.
    """
    first, head = instance.adjacency
    n = len(instance.weight)
    weight = instance.weight
    fine = np.zeros(n, np.int64)
    profit = np.where(instance.allowed, -weight, -(2**60))
    for vertex in range(n):
        if instance.required[vertex]:
            lightest = profit[vertex]
            for other in head[first[vertex] : first[vertex + 1]]:
                lightest = max(lightest, profit[other])
            fine[vertex] = -lightest
    for vertex in range(n):
        _add_round(instance.adjacency, vertex, profit, fine[vertex])
    chosen = np.zeros(n, np.bool_)
    dominators = np.zeros(n, INDEX)
    for sweep, temperature in enumerate(temperatures):
        draws = noise[offsets[sweep] :]
        for vertex in range(n):
            exposed = vertex if fine[vertex] and not dominators[vertex] else NONE
            if chosen[vertex] and temperature:
                chosen[vertex] = False
                exposed = _count(instance.adjacency, vertex, -1, dominators, fine, profit, sweep)
            if exposed == NONE:
                continue
            heat = temperature * fine[exposed]
            row = first[exposed] + exposed
            best = exposed
            score = profit[exposed] + heat * draws[row]
            for entry in range(first[exposed], first[exposed + 1]):
                rival = profit[head[entry]] + heat * draws[entry + exposed + 1]
                if rival > score:
                    best = head[entry]
                    score = rival
            if score >= 0:
                chosen[best] = True
                _count(instance.adjacency, best, 1, dominators, fine, profit, sweep)
    return chosen


@inner
def _count(
    adjacency: Adjacency,
    vertex: int,
    change: int,
    dominators: Indices,
    fine: Longs,
    profit: Longs,
    turn: int,
) -> int:
    """Add or lift a dominator, and return one of the vertices whose state this changes."""
    start = adjacency.first[vertex]
    degree = adjacency.first[vertex + 1] - adjacency.first[vertex]
    picked = NONE
    skipped = turn % (degree + 1)
    for index in range(degree + 1):
        other = adjacency.head[start + index] if index < degree else vertex
        dominators[other] += change
        if dominators[other] == (change > 0) and fine[other]:
            _add_round(adjacency, other, profit, -change * fine[other])
            picked = other if picked == NONE or index <= skipped else picked
    return picked


@inner
def _add_round(adjacency: Adjacency, vertex: int, values: Longs, amount: int) -> None:
    values[vertex] += amount
    for entry in range(adjacency.first[vertex], adjacency.first[vertex + 1]):
        values[adjacency.head[entry]] += amount
