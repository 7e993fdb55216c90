"""The part that all of Baker's schemes share: solve every slab of every shift exactly."""

import bisect
import functools
import math
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.decomposition.layering import Layering
from planarlab.algorithms.decomposition.part import Part
from planarlab.algorithms.dp.plan import describe_need, worst_case_memory
from planarlab.algorithms.dp.programs import Model, Planned, choose_plan
from planarlab.algorithms.resources import in_parallel
from planarlab.graphs.arrays import Indices
from planarlab.graphs.errors import MemoryLimitError
from planarlab.graphs.runtime.phases import phase

_ROOM_TO_GROW = 4
"""How many times their estimate a thread sets aside for tables that have no bound."""
_TOO_MUCH_WORK = "more steps than the defaults allow (setting memory, as in memory=4GB, lifts that)"
_QUICK_TO_PLAN = 20_000
"""Vertices. Under a limit on the work, a refusal does not wait for the plan of a larger graph."""


class SolvedShift(NamedTuple):
    """An optimal solution of each slab, end to end. Where slabs overlap, entries may repeat."""

    vertices: Indices
    solution: Indices
    boundary: int
    """The most vertices that any table ranged over."""
    methods: frozenset[str]
    """The names of the ways in which the problem was put, where it has several."""


class _Need(NamedTuple):
    """What the tables of one batch take."""

    memory: float
    work: float


@dataclass(frozen=True)
class Shifting:
    """One scheme on one graph."""

    layering: Layering
    shifts: Callable[[int, int], list[Indices]]
    """The windows of each shift, given the number of levels and k."""
    model: Model
    threads: int
    memory: int
    most_work: float = math.inf
    """Of all plans together. Tables can fit in memory and still take hours."""

    def solve(self, k: int) -> Iterator[SolvedShift]:
        """Solve shift after shift, or raise a MemoryLimitError before any table is allocated."""
        need = self._peak_memory(k)
        if isinstance(need, str):
            raise self._refusal(k, need)
        threads = max(1, min(self.threads, int(self.memory // max(need, 1))))
        shifts = self._batches(k)
        solve_batch = functools.partial(self._solve_batch, self.memory // threads)
        with closing(in_parallel(solve_batch, chain(*shifts), threads)) as solved:
            for batches in shifts:
                with phase("slabs"):
                    shift = _gathered(list(islice(solved, len(batches))))
                yield shift

    def is_one_slab(self, k: int) -> bool:
        """Whether the whole graph is solved at once."""
        shifts = self.shifts(self.layering.levels, k)
        return len(shifts) == len(shifts[0]) == 1

    def _batches(self, k: int) -> list[list[Indices]]:
        shifts = self.shifts(self.layering.levels, k)
        return [list(self.layering.batches(windows)) for windows in shifts]

    def _plan_batch(self, windows: Indices) -> tuple[Planned, Part]:
        part = self.layering.cut(windows)
        return choose_plan(part.embedding, self.model(part), False, self.memory), part

    def _solve_batch(self, memory: int, windows: Indices) -> SolvedShift:
        planned, part = self._plan_batch(windows)
        program, _, plan = planned
        assert plan is not None, "_peak_memory has seen that every batch fits"
        solution = program.read(planned.run(memory)[1])
        methods = frozenset([program.method] if program.method else [])
        return SolvedShift(part.vertices, solution, plan.boundary, methods)

    @phase("sizing")
    def _peak_memory(self, k: int) -> float | str:
        """Bound the bytes that one batch takes, or describe a need that is over a limit."""
        batches = [batch for shift in self._batches(k) for batch in shift]
        depth = max(int(np.diff(batch).max(initial=0)) + 1 for batch in batches)
        depth = min(depth, self.layering.levels)
        size = max(int(self.layering.sizes(batch).sum()) for batch in batches)
        sample = self.model(self.layering.cut(batches[0][:0]))
        peak = worst_case_memory(size, depth, sample.rules) if sample.items is None else math.inf
        if peak * self.threads <= self.memory and self.most_work == math.inf:
            return peak
        # Planning twice is cheap beside tables this large, and keeping the plans is not.
        peak = work = 0.0
        with closing(in_parallel(self._batch_need, batches, self.threads)) as needs:
            for need in needs:
                if isinstance(need, str):
                    return need
                peak = max(peak, need.memory)
                work += need.work
                if work > self.most_work:
                    return _TOO_MUCH_WORK
        return peak

    def _batch_need(self, windows: Indices) -> _Need | str:
        (program, _, plan), _ = self._plan_batch(windows)
        if plan is not None and plan.fits(self.memory):
            return _Need(plan.capacity.memory * (_ROOM_TO_GROW if program.fill else 1), plan.work)
        return describe_need(plan, program.rules, self.memory)

    def _refusal(self, k: int, need: str) -> MemoryLimitError:
        need_of = functools.cache(self._peak_memory)

        def is_refused(other: int) -> bool:
            return isinstance(need_of(other), str)

        levels = self.layering.levels
        n = self.layering.sizes(self.shifts(levels, levels)[0]).sum()
        try_whole = k < levels and (self.most_work == math.inf or n <= _QUICK_TO_PLAN)
        # Slabs are rings, which can be wider than the disc that they are cut from.
        if try_whole and not is_refused(levels):
            advice = f"k={levels} fits, and solves the whole graph at once"
        elif fitting := bisect.bisect(range(1, min(k, levels)), False, key=is_refused):
            advice = f"the largest k that fits is {fitting}"
        elif k > 1 and need_of(1) == _TOO_MUCH_WORK:
            advice = "k=1 has no limit on its steps and takes far fewer, but may still be slow"
        else:
            advice = "no k fits"
        return MemoryLimitError(f"k={k} needs {need}; {advice}")


def _gathered(batches: list[SolvedShift]) -> SolvedShift:
    vertices, solutions, boundaries, methods = zip(*batches, strict=True)
    return SolvedShift(
        np.concatenate(vertices),
        np.concatenate(solutions),
        max(boundaries),
        frozenset().union(*methods),
    )
