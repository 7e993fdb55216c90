"""What the two halves of the solver share: the instance, the best so far, and the budget."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

import numpy as np

from planarlab.algorithms.certified.instance import Instance, towards_hubs
from planarlab.algorithms.certified.kinds import Kind
from planarlab.algorithms.certified.pieces import Batch, Pieces, plan_batch
from planarlab.algorithms.resources import in_parallel
from planarlab.graphs.arrays import INDEX, Longs
from planarlab.graphs.connectivity.components import label_components

_Task = TypeVar("_Task")
_Outcome = TypeVar("_Outcome")

_WORK_PER_SECOND = 1e8


class OutOfTime(Exception):
    """The deadline passed within a step, whose partial work is dropped."""


class Proof(NamedTuple):
    """Pieces whose optima, under these shares of the weights, add up to ``total``."""

    pieces: Pieces
    share: Longs
    total: int

    @classmethod
    def joined(cls, proofs: "list[Proof]") -> "Proof":
        """Add up proofs about disjoint parts of a graph."""
        shares = np.concatenate([np.empty(0, np.int64), *(proof.share for proof in proofs)])
        return cls(Pieces.joined([p.pieces for p in proofs]), shares, sum(p.total for p in proofs))


@dataclass
class Budget:
    """Seconds, or else units of work, which make a run repeatable. A unit is one table row."""

    seconds: float | None
    work: float | None
    start: float = field(default_factory=time.perf_counter)
    work_done: float = 0.0

    @property
    def elapsed(self) -> float:
        """The seconds since the start."""
        return time.perf_counter() - self.start

    @property
    def spent(self) -> float:
        """The share of the budget that is gone, by work if that is limited."""
        return self.work_done / self.work if self.work else self.elapsed / (self.seconds or np.inf)

    def as_work(self, share: float, threads: int) -> float:
        """Estimate the work that fits into a share of the budget."""
        return share * (self.work or (self.seconds or 0) * _WORK_PER_SECOND * threads)

    @property
    def out_of_time(self) -> bool:
        """Whether the deadline has passed."""
        return self.seconds is not None and self.elapsed >= self.seconds


class AnytimeSearch:
    """The state of a run. Both ``chosen`` and ``proof`` are valid at every moment."""

    def __init__(
        self,
        kind: Kind,
        instance: Instance,
        unit: int,
        budget: Budget,
        seed: int,
        threads: int,
        memory: int,
    ) -> None:
        self.kind = kind
        self.instance = instance
        self.unit = unit
        self.budget = budget
        self.random = np.random.default_rng(seed)
        self.threads = threads
        self.memory = memory
        self.arcs = towards_hubs(instance.adjacency)
        self.component = label_components(*instance.adjacency)[1]
        self.chosen = kind.start(instance)
        self.open = np.ones(instance.n, np.bool_)
        """The vertices of the components that are not solved yet."""
        self.solved = Proof.joined([])
        self.proof = self._trivial_proof()

    @property
    def value(self) -> int:
        """The weight of the best solution."""
        return int(self.instance.weight[self.chosen].sum())

    def offer_proof(self, of_open_part: Proof) -> None:
        """Keep a proof about the open components if it tightens the bound."""
        if self.kind.sign * (self.solved.total + of_open_part.total - self.proof.total) < 0:
            self.proof = Proof.joined([self.solved, of_open_part])

    def each(self, work: Callable[[_Task], _Outcome], tasks: Iterable[_Task]) -> Iterator[_Outcome]:
        """Map on threads, or raise OutOfTime."""

        def in_time(task: _Task) -> _Outcome:
            if self.budget.out_of_time:
                raise OutOfTime
            return work(task)

        with closing(in_parallel(in_time, tasks, self.threads)) as outcomes:
            yield from outcomes

    def plan(self, pieces: Pieces, rows_each: float) -> tuple[Batch | None, Pieces]:
        """Plan those pieces of a batch that are cheap enough; also return the others."""
        limits = (self.kind.widest, rows_each, self.memory // self.threads)
        return plan_batch(self.arcs, pieces, self.kind.rules, *limits)

    def _trivial_proof(self) -> Proof:
        """A set weighs at most all its vertices, and a dominating set at least nothing."""
        instance = self.instance
        if self.kind.sign < 0:
            return self.solved
        alone = np.arange(instance.n, dtype=INDEX)
        pieces = Pieces.of(alone, alone, instance.required, instance.allowed)
        return Proof(pieces, instance.weight, int(instance.weight.sum()))
