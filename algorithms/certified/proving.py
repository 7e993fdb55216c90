"""Prove a bound: pieces share their borders, and split the weight of each shared vertex.

An optimum of the graph is a solution of every piece. So if the shares of each vertex add up to its
weight, the optima of the pieces add up to a bound. Shares then move, by subgradient steps, until
the pieces nearly agree on their borders: they are Lagrangian multipliers. The shares that are
summed are whole numbers, and add up exactly.
"""

from collections.abc import Generator, Iterator

import numpy as np

from planarlab.algorithms.certified.clusters import grow_clusters
from planarlab.algorithms.certified.instance import Instance, copy_groups
from planarlab.algorithms.certified.pieces import WORK_PER_PLANNED_VERTEX, Batch, Pieces
from planarlab.algorithms.certified.prices import find_prices, first_parts
from planarlab.algorithms.certified.search import AnytimeSearch, Proof
from planarlab.graphs.arrays import INDEX, NONE, Flags, Floats, Indices, Longs
from planarlab.graphs.errors import MemoryLimitError

_FIRST_STEP = 0.3
_LAST_STEP = 0.012
_MOMENTUM = 0.7
_FEWEST_STEPS = 8
_FIRST_ROUND_STEPS = 10
_LATER_STEPS = 300
_WORK_PER_PRICE = 2
_STEPS_WANTED = 110
"""Pieces are made as large as still leaves room for so many steps."""
_MOST_GROWTH = 6
_COST_EXPONENT = 1.3


def solve_narrow_components(search: AnytimeSearch, rows_each: float) -> None:
    """Solve outright every open component whose tables have no more than so many rows."""
    instance = search.instance
    # Planning a wide graph costs far more per vertex than planning a piece.
    small = np.bincount(search.component) * 30 * WORK_PER_PLANNED_VERTEX <= rows_each
    component = np.where(search.open & small[search.component], search.component, NONE)
    pieces = Pieces.of(
        component, np.arange(instance.n, dtype=INDEX), instance.required, instance.allowed
    )

    def solve(batch_pieces: Pieces) -> tuple[Batch, Flags] | None:
        batch, _ = search.plan(batch_pieces, rows_each)
        if batch is None:
            return None
        return batch, batch.solve(instance.weight[batch.pieces.vertex].astype(np.float64))

    proofs = [search.solved]
    chosen = search.chosen.copy()
    still_open = search.open.copy()
    for batch, flags in filter(None, search.each(solve, pieces.in_batches())):
        vertices = batch.pieces.vertex
        search.budget.work_done = search.budget.work_done + batch.work
        chosen[vertices] = flags
        still_open[vertices] = False
        weight = instance.weight[vertices]
        proofs.append(Proof(batch.pieces, weight, int(weight[flags].sum())))
    search.solved = Proof.joined(proofs)
    search.chosen = chosen
    search.open = still_open
    if not still_open.any():
        search.proof = search.solved


def prove(search: AnytimeSearch, share: float) -> Iterator[None]:
    """Yield after each step. Pieces grow from round to round, for as long as the budget allows."""
    size = float(search.kind.first_size)
    steps = _FIRST_ROUND_STEPS
    price = _prices(search, share) if search.kind.sign < 0 else None
    while True:
        batches = _plan_pieces(search, int(size))
        yield
        cost = yield from _tighten(search, batches, price, steps, share)
        if steps == _FIRST_ROUND_STEPS:
            rows = search.budget.as_work(share * (1 - search.budget.spent) / 4, threads=1)
            solve_narrow_components(search, rows)
        to_spare = share * (1 - search.budget.spent) / max(cost, 1e-15) / _STEPS_WANTED
        growth = np.clip(max(to_spare, 0) ** (1 / _COST_EXPONENT), 1, _MOST_GROWTH)
        size = min(size * growth, search.instance.n)
        steps = _LATER_STEPS
        yield


def _prices(search: AnytimeSearch, share: float) -> Floats:
    work_per_round = _WORK_PER_PRICE * search.instance.n
    rounds = int(np.clip(search.budget.as_work(share / 10, threads=1) / work_per_round, 2, 200))
    search.budget.work_done += rounds * work_per_round
    return find_prices(search.instance, rounds)


def _plan_pieces(search: AnytimeSearch, size: int) -> list[Batch]:
    """Cover the open components by pieces, and any piece that is too dear by smaller ones."""
    part = search.instance._replace(original=np.arange(search.instance.n, dtype=INDEX))
    among = search.open
    rows_each = search.kind.rows_allowed(size)
    batches = []
    while among.any():
        pieces = _cover(search, part, among, size)
        outcomes = list(search.each(lambda some: search.plan(some, rows_each), pieces.in_batches()))
        batches += [batch for batch, _ in outcomes if batch]
        dear = Pieces.joined([others for _, others in outcomes])
        if size == 0 and len(dear.vertex):
            raise MemoryLimitError("the memory limit is too small for a table of any piece")
        weight = search.instance.weight[dear.vertex]
        part = Instance(
            copy_groups(search.arcs, *dear), weight, dear.required, dear.allowed, dear.vertex
        )
        among = np.ones(part.n, np.bool_)
        size = size // 2
    search.budget.work_done += sum(batch.planning_work for batch in batches)
    return batches


def _cover(search: AnytimeSearch, part: Instance, among: Flags, size: int) -> Pieces:
    if size == 0:
        # Single vertices that need no dominating ask nothing, which keeps any bound true.
        alone = np.arange(part.n, dtype=INDEX)
        return Pieces.of(alone, part.original, ~among, part.allowed)
    _, cluster = grow_clusters(part.adjacency, among, size, search.random)
    pieces = search.kind.pieces(part, cluster, search.random)
    return pieces._replace(vertex=part.original[pieces.vertex])


def _tighten(
    search: AnytimeSearch, batches: list[Batch], price: Floats | None, steps: int, share: float
) -> Generator[None, None, float]:
    """Take subgradient steps, ever smaller, and return the share of the budget that one costs."""
    if not batches:
        return 1.0
    sign = search.kind.sign
    pieces = Pieces.joined([batch.pieces for batch in batches])
    vertex = pieces.vertex
    weight = search.instance.weight[pieces.vertex]
    starts = np.cumsum([0, *(len(batch.pieces.vertex) for batch in batches)])
    copies = np.bincount(vertex)[vertex]
    first_copies = np.unique(vertex, return_index=True)[1]
    part = np.ones(len(vertex))
    direction = np.zeros(len(vertex))
    first_step = _FIRST_STEP
    if price is not None:
        part = first_parts(search.instance, search.arcs, pieces, price)
        first_step = _FIRST_STEP / 2
    part /= np.bincount(vertex, part)[vertex]
    progress = 0.0
    cost = 0.0
    while progress <= 1:
        before = search.budget.spent
        whole = _whole_shares(weight, part, vertex, first_copies)
        tasks = zip(batches, np.split(whole.astype(np.float64), starts[1:-1]), strict=True)
        chosen = np.concatenate(list(search.each(lambda task: task[0].solve(task[1]), tasks)))
        search.offer_proof(
            Proof(pieces, whole, _rounded_total(search, vertex[chosen], whole[chosen]))
        )
        disagreement = chosen - np.bincount(vertex, chosen)[vertex] / copies
        direction = _MOMENTUM * direction + (1 - _MOMENTUM) * disagreement
        step = first_step * (_LAST_STEP / first_step) ** progress
        part = np.maximum(part - sign * step * direction, 0)
        part /= np.bincount(vertex, part)[vertex]
        search.budget.work_done += sum(batch.work for batch in batches)
        cost = search.budget.spent - before
        steps_left = share * (1 - search.budget.spent) / max(cost, 1e-15)
        progress += max(1 / steps, min((1 - progress) / max(steps_left, 1), 1 / _FEWEST_STEPS))
        yield
    return cost


def _whole_shares(weight: Longs, part: Floats, vertex: Indices, first_copies: Longs) -> Longs:
    """Round each share down, and give what is left over to the first copy of its vertex."""
    whole = (weight * part * (1 - 1e-9)).astype(np.int64)
    given = np.bincount(vertex, whole).astype(np.int64)  # Exact, being below 2^53.
    whole[first_copies] += weight[first_copies] - given[vertex[first_copies]]
    return whole


def _rounded_total(search: AnytimeSearch, vertices: Indices, shares: Longs) -> int:
    """Add up the optima. With whole weights, a component's bound can be rounded to a whole one."""
    sign = search.kind.sign
    sums = np.zeros(search.instance.n, np.int64)
    np.add.at(sums, search.component[vertices], shares)
    return sign * int((sign * sums // search.unit).sum()) * search.unit
