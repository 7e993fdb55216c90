"""What differs between independent set and domination."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.certified import regions
from planarlab.algorithms.certified.annealing import anneal_domination, anneal_set
from planarlab.algorithms.certified.domination_reductions import reduce_domination
from planarlab.algorithms.certified.instance import Instance
from planarlab.algorithms.certified.pieces import MakeRules, Pieces
from planarlab.algorithms.certified.reduced import Reduced
from planarlab.algorithms.certified.set_reductions import reduce_set
from planarlab.algorithms.dp.problems import dominating_set, independent_set
from planarlab.algorithms.greedy.domination import choose_dominators
from planarlab.algorithms.greedy.independent_set import choose_greedily
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import Flags, Indices, Longs


class Kind(NamedTuple):
    """One problem, as the solver sees it."""

    sign: int
    """1 to maximise, -1 to minimise."""
    reduce: Callable[[Adjacency, Longs], Reduced]
    start: Callable[[Instance], Flags]
    patches: Callable[[Instance, Indices, Flags, np.random.Generator], Pieces]
    pieces: Callable[[Instance, Indices, np.random.Generator], Pieces]
    rules: MakeRules
    anneal: Callable[[Instance, int, np.random.Generator], Flags]
    sweeps: int
    """About the best length of one annealing, when there is time for many."""
    work_per_visit: float
    """The cost of annealing, per sweep and vertex."""
    large_size: int
    """The cluster size at which two solutions can still be recombined exactly."""
    first_size: int
    """The cluster size at which a piece costs little more than planning it."""
    first_rows: float
    """At that size, the table rows per vertex above which a piece counts as too dear."""
    widest: int
    """The most neighbours with which a vertex may be eliminated."""

    def rows_allowed(self, size: int) -> float:
        """Return the most rows for a piece of this size: several times what a mesh needs."""
        return self.first_rows * max(size, self.first_size) ** 3 / self.first_size**2


INDEPENDENT_SET = Kind(
    sign=1,
    reduce=reduce_set,
    start=lambda left: choose_greedily(left.adjacency, left.weight.astype(np.float64)),
    patches=regions.set_patches,
    pieces=regions.set_pieces,
    rules=lambda weights, _, __: (
        independent_set.IndependentSet.heaviest(weights),
        independent_set.CHOSEN,
    ),
    anneal=anneal_set,
    sweeps=1000,
    work_per_visit=0.25,
    large_size=3500,
    first_size=40,
    first_rows=150,
    widest=38,
)

DOMINATING_SET = Kind(
    sign=-1,
    reduce=reduce_domination,
    start=lambda left: choose_dominators(
        left.adjacency, np.where(left.allowed, left.weight, np.inf), left.required.copy()
    ),
    patches=regions.domination_patches,
    pieces=regions.domination_pieces,
    rules=lambda weights, required, allowed: (
        dominating_set.Domination(np.where(allowed, weights, np.inf), required.copy()),
        dominating_set.CHOSEN,
    ),
    anneal=anneal_domination,
    sweeps=250,
    work_per_visit=2,
    large_size=4500,
    first_size=14,
    first_rows=1500,
    widest=24,
)
