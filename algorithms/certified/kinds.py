"""What differs between independent set and domination."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.certified import regions
from planarlab.algorithms.certified.annealing import anneal_domination, anneal_set
from planarlab.algorithms.certified.cliques import proof_by_cliques
from planarlab.algorithms.certified.instance import Instance
from planarlab.algorithms.certified.pieces import MakeRules, Pieces, Proof
from planarlab.algorithms.dp.problems import dominating_set, independent_set
from planarlab.algorithms.greedy.domination import choose_dominators
from planarlab.algorithms.greedy.independent_set import choose_greedily
from planarlab.graphs.arrays import Flags, Floats, Indices


class Kind(NamedTuple):
    """One problem, as the solver sees it."""

    sign: int
    """1 to maximise, -1 to minimise."""
    first_proof: Callable[[Instance], Proof]
    greedy: Callable[[Instance, Floats], Flags]
    patches: Callable[[Instance, Indices, Flags, np.random.Generator], Pieces]
    pieces: Callable[[Instance, Indices], Pieces]
    rules: MakeRules
    anneal: Callable[[Instance, int, np.random.Generator], Flags]
    sweeps: int
    """The least length of an annealing, when there is time for several."""
    work_per_visit: float
    """The cost of annealing, per sweep and vertex."""
    large_size: int
    """The cluster size at which two solutions can still be recombined exactly."""
    first_size: int
    """The cluster size at which a patch costs little more than planning it."""
    first_rows: float
    """At that size, the table rows per vertex above which a patch counts as too dear."""
    widest: int
    """The most neighbours with which a vertex may be eliminated."""

    def start(self, instance: Instance) -> Flags:
        """Find a first solution."""
        return self.greedy(instance, instance.weight.astype(np.float64))

    def rows_allowed(self, size: int) -> float:
        """Return the most rows for a patch of this size: several times what a mesh needs."""
        return self.first_rows * max(size, self.first_size) ** 3 / self.first_size**2


INDEPENDENT_SET = Kind(
    sign=1,
    first_proof=proof_by_cliques,
    greedy=lambda left, weights: choose_greedily(left.adjacency, weights),
    patches=regions.set_patches,
    pieces=regions.set_pieces,
    rules=lambda weights, _, __: (
        independent_set.IndependentSet.heaviest(weights),
        independent_set.CHOSEN,
    ),
    anneal=anneal_set,
    sweeps=1000,
    work_per_visit=0.25,
    large_size=6000,
    first_size=40,
    first_rows=150,
    widest=38,
)

DOMINATING_SET = Kind(
    sign=-1,
    first_proof=lambda _: Proof.joined([]),
    greedy=lambda left, weights: choose_dominators(
        left.adjacency, np.where(left.allowed, weights, np.inf), left.required.copy()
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
