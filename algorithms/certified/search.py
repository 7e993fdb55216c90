"""What improving and proving share: the instance, and the best that each has so far."""

from collections.abc import Callable

import numpy as np

from planarlab.algorithms.certified.budget import Budget
from planarlab.algorithms.certified.instance import Instance, towards_hubs
from planarlab.algorithms.certified.kinds import Kind
from planarlab.algorithms.certified.pieces import Batch, Pieces, Proof, plan_batch
from planarlab.graphs.arrays import Flags, Floats, Indices, Longs
from planarlab.graphs.connectivity.components import label_components


class AnytimeSearch:
    """The state of a run. Both ``chosen`` and ``proof`` are valid at every moment."""

    def __init__(
        self, kind: Kind, instance: Instance, budget: Budget, random: np.random.Generator
    ) -> None:
        self.kind = kind
        self.instance = instance
        self.budget = budget
        self.random = random
        self.unit = max(1, int(np.gcd.reduce(instance.weight[instance.allowed])))
        """The weight of any solution is a multiple of this."""
        self.arcs = towards_hubs(instance.adjacency)
        self.component = label_components(*instance.adjacency)[1]
        self.chosen = kind.start(instance)
        self.open = np.ones(instance.n, np.bool_)
        """The vertices of the components that are not solved yet."""
        self.solved = Proof.joined([])
        self.proof = kind.first_proof(instance)
        self.rival: Callable[[], Flags] | None = None
        """Asks the proving half what its pieces would choose."""
        self.price = np.zeros(instance.n, np.int64)
        """For domination: what each vertex offers for being dominated."""

    @property
    def value(self) -> int:
        """The weight of the best solution."""
        return int(self.instance.weight[self.chosen].sum())

    def offer_proof(self, of_open_part: Proof) -> None:
        """Keep a proof about the open components if it tightens the bound."""
        if self.kind.sign * (self.solved.total + of_open_part.total - self.proof.total) < 0:
            is_all = len(self.solved.share) == 0
            self.proof = of_open_part if is_all else Proof.joined([self.solved, of_open_part])

    def offer_solution(self, of_open_part: Flags) -> None:
        """Keep a solution in each open component where it is better."""
        change = self.kind.sign * self.instance.weight * (of_open_part * 1 - self.chosen)
        gain = np.zeros(self.instance.n, np.int64)
        np.add.at(gain, self.component, change)
        self.chosen = np.where(self.open & (gain[self.component] > 0), of_open_part, self.chosen)

    def close(self, optima: list[tuple[Pieces, Flags]]) -> None:
        """Take the optima of whole components."""
        proofs = [self.solved]
        chosen = self.chosen.copy()
        still_open = self.open.copy()
        for pieces, flags in optima:
            chosen[pieces.vertex] = flags
            still_open[pieces.vertex] = False
            weight = self.instance.weight[pieces.vertex]
            proofs.append(Proof(pieces, weight, int(weight[flags].sum())))
        self.chosen = chosen
        self.open = still_open
        self.solved = Proof.joined(proofs)
        if not still_open.any():
            self.proof = self.solved

    def plan(self, pieces: Pieces, rows_each: float) -> tuple[Batch | None, Pieces]:
        """Plan those pieces of a batch that are cheap enough; also return the others."""
        memory = self.budget.memory
        return plan_batch(self.arcs, pieces, self.kind.rules, self.kind.widest, rows_each, memory)

    def solve(self, batch: Batch, weights: Floats) -> Flags:
        """Flag an optimum of each piece, once the other threads leave room for the tables."""
        with self.budget.holding(batch.plan.capacity.memory):
            return batch.solve(weights)

    def rounded_total(self, vertices: Indices, shares: Longs) -> int:
        """Add up the shares of the pieces' optima, and round each component's sum to the unit."""
        sign = self.kind.sign
        sums = np.zeros(self.component.max(initial=0) + 1, np.int64)
        np.add.at(sums, self.component[vertices], shares)
        return sign * int((sign * sums // self.unit).sum()) * self.unit
