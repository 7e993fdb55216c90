"""Solve outright the components whose tables the budget allows, however large they are."""

import concurrent.futures
from collections.abc import Iterator

import numpy as np

from planarlab.algorithms.certified.budget import Budget
from planarlab.algorithms.certified.pieces import WORK_PER_PLANNED_VERTEX, Batch, Pieces, plan_batch
from planarlab.algorithms.certified.search import AnytimeSearch
from planarlab.algorithms.dp.engine import AT_NODE, HALT
from planarlab.graphs.arrays import INDEX, NONE, Flags, Floats

_SMALL = 1000
"""Components of up to so many vertices are planned many at a time."""
_CHEAP_ROWS = 1e6
_SAMPLE_GROWTH = 4
_QUICK_WORK = 5e7
_OPTIMISM = 30
"""A plan bounds its rows from above, and the tables can be this much quicker."""
_SHARE_TO_JUDGE = 0.05
_POLL_SECONDS = 0.02


def solve_cheap_components(search: AnytimeSearch) -> None:
    """Solve the components that are small and narrow, on all threads."""
    instance = search.instance
    small = np.bincount(search.component)[search.component] <= _SMALL
    component = np.where(search.open & small, search.component, NONE)
    vertices = np.arange(instance.n, dtype=INDEX)
    pieces = Pieces.of(component, vertices, instance.required, instance.allowed)

    def solve(some: Pieces) -> tuple[Batch, Flags] | None:
        batch, _ = search.plan(some, _CHEAP_ROWS)
        return None if batch is None else (batch, search.solve(batch, _weights(search, batch)))

    solved = list(filter(None, search.budget.each(solve, pieces.in_batches())))
    search.budget.work_done += sum(batch.work for batch, _ in solved)
    search.close([(batch.pieces, flags) for batch, flags in solved])


def plan_dear_components(search: AnytimeSearch) -> list[Batch]:
    """Plan each open component that might be solved within the budget. The cheapest is first."""
    return sorted(_plans(search), key=lambda batch: batch.cautious_work)


def solve_some(search: AnytimeSearch, plans: list[Batch], share: float) -> None:
    """Solve components from the front of the list, for as long as they surely fit a share."""
    budget = search.budget
    end = budget.spent + share
    while plans and plans[0].cautious_work <= budget.as_work(end - budget.spent):
        if not _solve_first(search, plans, end + share):
            return


def could_finish(search: AnytimeSearch, plans: list[Batch]) -> bool:
    """Whether the plans are for all that is open, and there is hope of solving them in time."""
    is_all = sum(len(batch.pieces.vertex) for batch in plans) == np.count_nonzero(search.open)
    return is_all and 0 < sum(batch.work for batch in plans) <= _most_work(search.budget)


def are_quick(plans: list[Batch]) -> bool:
    """Whether the tables end too soon for an earlier answer to be of any use."""
    return sum(batch.cautious_work for batch in plans) <= _QUICK_WORK


def solve_all(search: AnytimeSearch, plans: list[Batch]) -> None:
    """Solve the components until one turns out too slow."""
    while plans and _solve_first(search, plans, 1):
        pass


def _most_work(budget: Budget) -> float:
    """Under a clock, tables may be begun in hope and given up. Work is counted beforehand."""
    return (_OPTIMISM if budget.seconds else 1) * budget.as_work(1 - budget.spent)


def _solve_first(search: AnytimeSearch, plans: list[Batch], end: float) -> bool:
    flags = _solve_unless_late(plans[0], _weights(search, plans[0]), search.budget, min(end, 1))
    if flags is not None:
        search.budget.work_done += plans[0].work
        search.close([(plans.pop(0).pieces, flags)])
    return flags is not None


def _weights(search: AnytimeSearch, batch: Batch) -> Floats:
    return search.instance.weight[batch.pieces.vertex].astype(np.float64)


def _plans(search: AnytimeSearch) -> Iterator[Batch]:
    # The instance is in breadth-first order, so a component is a range, and its front a ball.
    ends = np.cumsum(np.bincount(search.component))
    starts = np.append(0, ends)[:-1]
    for start, end in np.stack([starts, ends], axis=1)[search.open[starts]].tolist():
        if batch := _plan_if_narrow(search, start, end):
            yield batch


def _plan_if_narrow(search: AnytimeSearch, start: int, end: int) -> Batch | None:
    """Plan ever larger balls. A wide graph is found out on a small one, at little cost."""
    budget = search.budget
    instance = search.instance
    kind = search.kind
    sizes = [end - start]
    while sizes[-1] > _SAMPLE_GROWTH * _SMALL // 2:
        sizes.append(sizes[-1] // _SAMPLE_GROWTH)
    batch = None
    for size in reversed(sizes):
        work = WORK_PER_PLANNED_VERTEX * size
        # Under a clock the estimate may be too high, and a narrow ball gives reason to hope.
        hope = _SAMPLE_GROWTH if budget.seconds and batch else 1 / 2
        if work > hope * budget.as_work(1 - budget.spent):
            return None
        ball = np.arange(start, start + size, dtype=INDEX)
        piece = Pieces.of(0 * ball, ball, instance.required[ball], instance.allowed[ball])
        batch, _ = plan_batch(search.arcs, piece, kind.rules, kind.widest, np.inf, budget.memory)
        budget.work_done += work
        if batch is None or batch.work > _most_work(budget):
            return None
    return batch


def _solve_unless_late(batch: Batch, weights: Floats, budget: Budget, end: float) -> Flags | None:
    """Run the engine on a thread, and halt it once its pace shows that it would miss the end."""
    progress = np.zeros(2, np.int64)
    done_by = np.cumsum(batch.plan.rows) / batch.plan.rows.sum()
    began = budget.spent
    with concurrent.futures.ThreadPoolExecutor(1) as pool:
        running = pool.submit(batch.solve, weights, progress)
        try:
            while not concurrent.futures.wait([running], _POLL_SECONDS).done:
                used = budget.spent - began
                is_slow = (
                    used > _SHARE_TO_JUDGE and used > 2 * (end - began) * done_by[progress[AT_NODE]]
                )
                if is_slow or budget.is_past(end):
                    return None
            return running.result()
        finally:
            progress[HALT] = 1
