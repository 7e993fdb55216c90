"""A good first split of the weights for domination, from the linear relaxation.

Its dual puts a price on each vertex that must be dominated, such that no vertex is worth more to
its neighbours than it weighs. A piece's share of a vertex is then what its own vertices would pay.
The prices are only a starting point: the bound is true whatever they are.
"""

import numpy as np

from planarlab.algorithms.certified.instance import Instance, copy_groups
from planarlab.algorithms.certified.pieces import Pieces
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import Floats
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.jit import kernel

_SOFTEST = 5
_HARDEST = 30
_LEAST_PART = 0.005


def find_prices(instance: Instance, rounds: int) -> Floats:
    """Raise or lower each price until a softened optimum dominates its vertex once."""
    adjacency = instance.adjacency
    allowed = instance.allowed
    required = instance.required
    per_weight = allowed / np.maximum(instance.weight, 1)
    crowding = _sum_round(adjacency, required.astype(np.float64)) * per_weight
    worst = crowding.copy()
    np.maximum.at(worst, tails(adjacency.first), crowding[adjacency.head])
    pace = required / np.where(worst > 0, worst, 1)  # Slow enough that no neighbour overshoots.
    price = np.zeros(instance.n)
    for hardness in np.geomspace(_SOFTEST, _HARDEST, rounds):
        excess = np.clip(hardness * (_sum_round(adjacency, price) * per_weight - 1), -100, 100)
        dominated = _sum_round(adjacency, np.exp(excess) * allowed)
        price = np.maximum(price - np.log(dominated + 1e-300) * pace / hardness, 0)
    return price


def first_parts(instance: Instance, arcs: Adjacency, pieces: Pieces, price: Floats) -> Floats:
    """Return what each copy is worth to its piece, as a share of its weight."""
    worth = _sum_round(copy_groups(arcs, *pieces), price[pieces.vertex] * pieces.required)
    return worth / np.maximum(instance.weight[pieces.vertex], 1) + _LEAST_PART


@kernel
def _sum_round(adjacency: Adjacency, values: Floats) -> Floats:
    """Add up the values of each vertex and its neighbours."""
    sums = values.copy()
    for vertex in range(len(values)):
        for entry in range(adjacency.first[vertex], adjacency.first[vertex + 1]):
            sums[vertex] += values[adjacency.head[entry]]
    return sums
