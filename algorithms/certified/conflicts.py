"""Exact domination where the linear relaxation is nearly right, as it is under random weights.

Most vertices are left to their prices, and a vertex is then chosen if its reduced cost is negative.
A vertex is in *conflict* if that leaves it undominated, or pays its price twice. It gives up its
price and is dominated exactly instead, in one piece with the conflicts that share a dominator with
it. So pieces grow and merge only where they disagree with the prices. Each round gives a bound, and
one without a new conflict gives an optimum.

The idea is that of B. Savchynskyy, J. Kappes, P. Swoboda and C. Schnörr, "Global MAP-Optimality by
Shrinking the Combinatorial Search Area with Convex Relaxation", NeurIPS 2013.
"""

from collections.abc import Iterator
from itertools import compress, pairwise

import numpy as np

from planarlab.algorithms.certified.instance import Instance
from planarlab.algorithms.certified.pieces import Pieces, Proof
from planarlab.algorithms.certified.prices import offered
from planarlab.algorithms.certified.search import AnytimeSearch
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, Flags, Floats, Indices, Longs, flagged
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.embedding.rotation import tails

_MOST_IN_CONFLICT = 0.3
"""Beyond this share of the vertices, the pieces would all merge."""
_SHARE_PER_PIECE = 0.05
_WORK_PER_ENTRY = 10
_COPIES_AT_A_TIME = 1000


def resolve_conflicts(
    search: AnytimeSearch, dominators: Adjacency, price: Longs, share: float
) -> Iterator[None]:
    """Yield after each round, until the optimum is proven or a share of the budget is spent."""
    instance = search.instance
    budget = search.budget
    row = tails(dominators.first)
    column = dominators.head
    price = price * search.open
    exact = np.zeros(instance.n, np.bool_)
    pieces = _PieceOptima(search)
    end = budget.spent + share
    while True:
        budget.work_done += _WORK_PER_ENTRY * len(column)
        cost = instance.weight - offered(dominators, price)
        chosen = instance.allowed & (cost < 0)
        left = exact & (np.bincount(row[chosen[column]], minlength=instance.n) == 0)
        hard = _pieces_round(instance, row[left[row]], column[left[row]])
        in_pieces = pieces.solve(hard, cost)
        if in_pieces is None:
            return
        search.offer_proof(_proof(search, dominators, price, cost, hard, in_pieces))
        chosen |= in_pieces
        times = np.bincount(row[chosen[column]], minlength=instance.n)
        conflict = search.open & instance.required & ((times == 0) | ((times > 1) & (price > 0)))
        search.offer_solution(_completed(search, chosen, times == 0))
        yield
        exact |= conflict
        price[conflict] = 0
        if not conflict.any() or exact.mean() > _MOST_IN_CONFLICT or budget.spent > end:
            return


def _pieces_round(instance: Instance, rows: Indices, columns: Indices) -> Pieces:
    """Make a piece of each connected set of rows, which are required, with their dominators."""
    n = instance.n
    # A vertex can be a row of one piece, and a column of another.
    nodes, ends = np.unique(np.stack([rows, n + columns], axis=1), return_inverse=True)
    incidence = Instance.of_edges(ends.reshape(-1, 2), np.zeros(len(nodes), np.int64), nodes)
    piece = label_components(*incidence.adjacency)[1].astype(np.int64)
    copies, copy = np.unique(piece * n + nodes % n, return_inverse=True)
    is_row = np.bincount(copy[nodes < n], minlength=len(copies)) > 0
    is_column = np.bincount(copy[nodes >= n], minlength=len(copies)) > 0
    return Pieces.of(copies // n, copies % n, is_row, is_column)


class _PieceOptima:
    """Solves pieces under the reduced costs, and remembers them: most last for many rounds."""

    def __init__(self, search: AnytimeSearch) -> None:
        self.search = search
        self.known: dict[bytes, Indices] = {}

    def solve(self, pieces: Pieces, cost: Longs) -> Flags | None:
        """Flag an optimum of every piece, or give up if one is too dear."""
        search = self.search
        cost = cost[pieces.vertex] * pieces.allowed
        content = np.column_stack([pieces.vertex, pieces.required, cost])
        keys = [content[start:end].tobytes() for start, end in pairwise(pieces.first.tolist())]
        is_new = np.array([key not in self.known for key in keys], np.bool_)
        fresh = pieces.only(is_new)
        fresh_cost = cost[is_new[tails(pieces.first)]]
        flags = _solve_once(search, fresh, fresh_cost, search.budget.as_work(_SHARE_PER_PIECE))
        if flags is None:
            return None
        for key, (start, end) in zip(
            compress(keys, is_new), pairwise(fresh.first.tolist()), strict=True
        ):
            self.known[key] = fresh.vertex[start:end][flags[start:end]]
        chosen = np.zeros(search.instance.n, np.bool_)
        chosen[np.concatenate([np.empty(0, INDEX), *map(self.known.__getitem__, keys)])] = True
        return chosen


def _solve_once(
    search: AnytimeSearch, pieces: Pieces, cost: Longs, rows_each: float
) -> Flags | None:
    """Flag the copies in an optimum of each piece, or return None if one is too dear."""
    batches = pieces.in_batches(_COPIES_AT_A_TIME)
    starts = np.cumsum([len(some.vertex) for some in batches])[:-1]

    def solve(task: tuple[Pieces, Floats]) -> tuple[Flags, float] | None:
        batch, dear = search.plan(task[0], rows_each)
        if batch is None or len(dear.vertex):
            return None
        return search.solve(batch, task[1]), batch.planning_work + batch.work

    tasks = zip(batches, np.split(cost.astype(np.float64), starts), strict=False)
    solved = list(search.budget.each(solve, tasks))
    search.budget.work_done += sum(work for _, work in filter(None, solved))
    if None in solved:
        return None
    return np.concatenate([np.empty(0, np.bool_), *(flags for flags, _ in filter(None, solved))])


def _proof(
    search: AnytimeSearch,
    dominators: Adjacency,
    price: Longs,
    cost: Longs,
    hard: Pieces,
    in_pieces: Flags,
) -> Proof:
    """Write the bound as pieces, whose shares add up to each weight.

    A priced vertex is a piece with its dominators, which each have the price as their share. A
    vertex of negative reduced cost is a piece by itself. The rest have their reduced costs.
    """
    instance = search.instance
    row = tails(dominators.first)
    entries = (price[row] > 0) & (row != dominators.head)
    priced = flagged(price > 0)
    piece = np.append(priced, row[entries])
    vertex = np.append(priced, dominators.head[entries])
    stars = Pieces.of(piece, vertex, piece == vertex, instance.allowed[vertex])
    bargains = flagged(instance.allowed & (cost < 0))
    alone = Pieces.of(
        bargains, bargains, np.zeros(len(bargains), np.bool_), instance.allowed[bargains]
    )
    shares = [
        price[priced][tails(stars.first)] * stars.allowed,
        cost[bargains],
        cost[hard.vertex] * hard.allowed,
    ]
    paid = np.append(bargains, flagged(in_pieces))
    total = search.rounded_total(np.append(priced, paid), np.append(price[priced], cost[paid]))
    return Proof(Pieces.joined([stars, alone, hard]), np.concatenate(shares), total)


def _completed(search: AnytimeSearch, chosen: Flags, undominated: Flags) -> Flags:
    """Dominate the rest greedily."""
    rest = search.instance._replace(required=search.instance.required & search.open & undominated)
    return chosen | search.kind.start(rest) if rest.required.any() else chosen
