"""Small subproblems that are planned once, in batches, and solved under any weights."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.certified.instance import copy_groups
from planarlab.algorithms.decomposition.minimum_degree import decomposition_of_order, eliminate
from planarlab.algorithms.decomposition.radial import radial_decomposition
from planarlab.algorithms.dp.engine import best_states
from planarlab.algorithms.dp.plan import Plan, make_plan
from planarlab.algorithms.dp.rules import Rules
from planarlab.graphs.adjacency import Adjacency, group_by
from planarlab.graphs.arrays import INDEX, NONE, Flags, Floats, Indices, Longs
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.planarity.left_right import find_embedding

_BATCH_COPIES = 3000
_LARGE_TABLE = 2000
_PER_WEIGHTED_ROW = 2
# In table rows: the cost of a step of the engine, and of planning a vertex.
_WORK_PER_NODE = 30
WORK_PER_PLANNED_VERTEX = 150

MakeRules = Callable[[Floats, Flags, Flags], tuple[Rules, int]]
"""Given the weights of some copies, which of them must be dominated and which may be chosen,
return the rules and their state for "chosen"."""


class Pieces(NamedTuple):
    """Piece ``p`` is the subgraph on the copies ``first[p]`` to ``first[p + 1] - 1``."""

    first: Indices
    vertex: Indices
    required: Flags
    allowed: Flags

    @classmethod
    def of(cls, piece: Indices, vertex: Indices, required: Flags, allowed: Flags) -> "Pieces":
        """Group copies by their piece, leaving out those of piece NONE."""
        first, order = group_by(piece.astype(INDEX), int(piece.max(initial=NONE)) + 1)
        return cls(np.unique(first), vertex[order].astype(INDEX), required[order], allowed[order])

    @classmethod
    def joined(cls, parts: "list[Pieces]") -> "Pieces":
        """Put several lists of pieces end to end."""
        nothing = np.empty(0, INDEX)
        no_flags = np.empty(0, np.bool_)
        parts = [cls.of(nothing, nothing, no_flags, no_flags), *parts]
        sizes = np.concatenate([np.diff(part.first) for part in parts])
        copies = (np.concatenate(arrays) for arrays in list(zip(*parts, strict=True))[1:])
        return cls(np.append(0, np.cumsum(sizes)).astype(INDEX), *copies)

    def only(self, wanted: Flags) -> "Pieces":
        """Keep the flagged pieces."""
        return Pieces.of(
            np.where(wanted, np.arange(len(wanted)), NONE)[tails(self.first)], *self[1:]
        )

    def in_batches(self, copies: int = _BATCH_COPIES) -> "list[Pieces]":
        """Split into runs that are each worth a thread's while."""
        bounds = np.flatnonzero(np.diff(self.first[:-1] // copies, prepend=-1, append=-1))
        runs = (self.first[start : end + 1] for start, end in pairwise(bounds))
        return [self._part(run - run[0], slice(run[0], run[-1])) for run in runs]

    def _part(self, first: Indices, copies: slice) -> "Pieces":
        return Pieces(first, self.vertex[copies], self.required[copies], self.allowed[copies])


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


@dataclass(frozen=True)
class Batch:
    """Pieces with a plan for the table engine."""

    pieces: Pieces
    plan: Plan
    rules: MakeRules

    @property
    def work(self) -> float:
        """The cost of solving once."""
        return self.plan.work + _WORK_PER_NODE * len(self.plan.rows)

    @property
    def cautious_work(self) -> float:
        """The same, if each row of a large table meets many partners, as in domination it does."""
        return self.work + _PER_WEIGHTED_ROW * float(_weighted(self.plan.rows).sum())

    @property
    def planning_work(self) -> float:
        """The cost of making the plan."""
        return WORK_PER_PLANNED_VERTEX * len(self.pieces.vertex)

    def solve(self, weights: Floats, progress: Longs | None = None) -> Flags:
        """Flag the copies in an optimum of each piece. ``progress`` is the engine's."""
        rules, chosen_state = self.rules(weights, self.pieces.required, self.pieces.allowed)
        chosen: Flags = best_states(self.plan, rules, progress)[1] == chosen_state
        return chosen


def plan_batch(
    arcs: Adjacency, pieces: Pieces, rules: MakeRules, widest: int, rows_each: float, memory: int
) -> tuple[Batch | None, Pieces]:
    """Plan the pieces whose tables stay within ``rows_each`` and fit; also return the others."""
    adjacency = copy_groups(arcs, *pieces)
    piece = tails(pieces.first)
    order = eliminate(adjacency, widest)
    sizes = np.diff(pieces.first)
    cheap = np.bincount(piece[order], minlength=len(sizes)) == sizes
    template, _ = rules(np.empty(0), pieces.required[:0], pieces.allowed[:0])
    plan = _cheaper_plan(adjacency, order, template)
    if plan is None and cheap.all():
        return None, pieces
    if plan is not None:
        rows = np.bincount(piece[plan.bags.vertex[plan.bags.first[:-1]]], _weighted(plan.rows))
        cheap = rows <= rows_each
        if cheap.all() and plan.fits(memory):
            return Batch(pieces, plan, rules), pieces.only(~cheap)
        if cheap.all():
            cheap = rows < rows.max() / 2
    if not cheap.any():
        return None, pieces
    batch, others = plan_batch(arcs, pieces.only(cheap), rules, widest, rows_each, memory)
    return batch, Pieces.joined([pieces.only(~cheap), others])


def _weighted(rows: Floats) -> Floats:
    """A row of a large table meets many partners, so it counts for more."""
    return rows * np.sqrt(np.maximum(rows / _LARGE_TABLE, 1))


def _cheaper_plan(adjacency: Adjacency, order: Indices, rules: Rules) -> Plan | None:
    """Plan by the minimum-degree order; where that is dear, try Baker's slices if they exist."""
    n = len(adjacency.first) - 1
    plan = (
        make_plan(adjacency, decomposition_of_order(adjacency, order), rules)
        if len(order) == n
        else None
    )
    if plan is not None and plan.work <= WORK_PER_PLANNED_VERTEX * n:
        return plan
    embedding = find_embedding(adjacency)
    sliced = (
        None if embedding is None else make_plan(adjacency, radial_decomposition(embedding), rules)
    )
    return min(filter(None, (plan, sliced)), key=lambda each: each.work, default=None)
