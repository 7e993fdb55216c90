"""The `certified` solver: reduce, then improve and prove in turns until the budget is spent."""

import contextlib
import functools
import itertools
import logging
from typing import Any

import numpy as np

from planarlab.algorithms.certified.certificate import (
    Certificate,
    CertifiedAnswer,
    choose_exponent,
    unscaled,
    whole_weights,
)
from planarlab.algorithms.certified.improving import improve
from planarlab.algorithms.certified.kinds import DOMINATING_SET, INDEPENDENT_SET
from planarlab.algorithms.certified.proving import prove, solve_narrow_components
from planarlab.algorithms.certified.search import AnytimeSearch, Budget, OutOfTime
from planarlab.algorithms.resources import DEFAULT_MEMORY, threads_to_use
from planarlab.graphs.arrays import Indices, flagged
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import phase

progress = logging.getLogger("planarlab.progress")

_CHEAP_COMPONENT = 1e6
_SHARE_TO_IMPROVE = 0.5
_WORK_PER_TURN = 1e5
_TRACE_POINTS = 200
_ROUNDING = 1e-9


def independent_set(graph: Graph, **options: Any) -> CertifiedAnswer:
    """Find a heavy independent set of any sparse graph, and an upper bound.

    No ratio is promised, but the bound is proved. The search ends with ``seconds`` or ``work``.
    """
    return _solve(graph, "independent-set", options)


def vertex_cover(graph: Graph, **options: Any) -> CertifiedAnswer:
    """Find a light vertex cover of any sparse graph, and a lower bound.

    No ratio is promised, but the bound is proved. The search ends with ``seconds`` or ``work``.
    """
    return _solve(graph, "vertex-cover", options)


def dominating_set(graph: Graph, **options: Any) -> CertifiedAnswer:
    """Find a light dominating set of any sparse graph, and a lower bound.

    No ratio is promised, but the bound is proved. The search ends with ``seconds`` or ``work``.
    """
    return _solve(graph, "dominating-set", options)


def _solve(graph: Graph, problem: str, options: dict[str, Any]) -> CertifiedAnswer:
    _compile_kernels(problem)
    return _Run(graph, problem, **options).finish()


class _Run:
    """One run, and the translation between the reduced instance and the user's graph."""

    def __init__(
        self,
        graph: Graph,
        problem: str,
        seconds: float | None = None,
        work: float | None = None,
        gap: float = 0.0,
        seed: int = 0,
        threads: int | None = None,
        memory: int = DEFAULT_MEMORY,
    ) -> None:
        self.graph = graph
        self.problem = problem
        self.gap = gap
        self.budget = Budget(seconds, work)
        kind = DOMINATING_SET if problem == "dominating-set" else INDEPENDENT_SET
        self.exponent = choose_exponent(graph)
        weight = whole_weights(graph, problem, self.exponent)
        self.total = int(weight.sum())
        self.trace: list[list[float]] = []
        with phase("reductions"):
            self.reduced = kind.reduce(graph.adjacency, weight)
            instance = self.reduced.instance.in_breadth_first_order()
        unit = 2**self.exponent if graph.has_whole_weights else 1
        threads = threads_to_use(threads)
        self.search = AnytimeSearch(kind, instance, unit, self.budget, seed, threads, memory)

    def finish(self) -> CertifiedAnswer:
        """Work until the gap is closed, the budget is spent or Ctrl-C is pressed."""
        ended = "budget"
        try:
            with contextlib.suppress(OutOfTime):
                ended = self._take_turns()
        except KeyboardInterrupt:
            ended = "interrupted"
        self._note_progress()
        search = self.search
        proof = self.search.proof
        bound = self._value_and_bound()[1]
        first, vertex, required, _ = proof.pieces
        copies = (first, search.instance.original[vertex], required, proof.share)
        solution = self._solution()
        optimal = search.value == proof.total and self._is_within(_ROUNDING, solution, bound)
        if optimal and ended != "interrupted":
            ended = "optimal"
        elif ended == "optimal":
            # The scaled weights are solved, but their rounding leaves a gap in the true ones.
            ended = "rounding"
        return CertifiedAnswer(
            solution,
            bound=bound,
            optimal=optimal,
            details={
                "ended": ended,
                "reduced_to": search.instance.n,
                "pieces": len(first) - 1,
                "work": int(self.budget.work_done),
                "trace": self._thinned_trace(),
            },
            certificate=Certificate(
                self.problem, solution, bound, self.exponent, self.reduced.steps, *copies
            ),
        )

    def _take_turns(self) -> str:
        search = self.search
        budget = self.budget
        with phase("proving"):
            solve_narrow_components(search, _CHEAP_COMPONENT)
        shares = {"improving": _SHARE_TO_IMPROVE, "proving": 1 - _SHARE_TO_IMPROVE}
        halves = {
            "improving": improve(search, shares["improving"]),
            "proving": prove(search, shares["proving"]),
        }
        used = dict.fromkeys(shares, 0.0)
        while True:
            value, bound = self._note_progress()
            if abs(value - bound) <= self.gap * bound:
                return "gap" if value != bound else "optimal"
            if budget.spent >= 1:
                return "budget"
            turn = min(used, key=lambda half: used[half] / shares[half])
            before = budget.spent
            with phase(turn):
                next(halves[turn])
            budget.work_done += _WORK_PER_TURN
            used[turn] += budget.spent - before

    def _value_and_bound(self) -> tuple[float, float]:
        totals = [
            self.reduced.offset + self.search.value,
            self.reduced.offset + self.search.proof.total,
        ]
        if self.problem == "vertex-cover":
            totals = [self.total - total for total in totals]
        value, bound = (
            unscaled(t, self.exponent, self.problem == "independent-set") for t in totals
        )
        return value, bound

    def _note_progress(self) -> tuple[float, float]:
        value, bound = self._value_and_bound()
        if not self.trace or self.trace[-1][1:] != [value, bound]:
            self.trace.append([round(self.budget.elapsed, 4), value, bound])
            gap = abs(value - bound) / bound if bound else float(value != 0)
            progress.info(
                "%.1f s: value %.10g, bound %.10g, gap %.3f%%", *self.trace[-1], 100 * gap
            )
        return value, bound

    def _thinned_trace(self) -> list[list[float]]:
        rows = np.unique(np.geomspace(1, len(self.trace), _TRACE_POINTS).round().astype(int))
        return [self.trace[row - 1] for row in rows]

    def _solution(self) -> Indices:
        chosen = np.zeros(self.graph.n, np.bool_)
        chosen[self.search.instance.original] = self.search.chosen
        chosen = self.reduced.lift(chosen)
        return flagged(~chosen if self.problem == "vertex-cover" else chosen)

    def _is_within(self, share: float, solution: Indices, bound: float) -> bool:
        value = float(self.graph.vertex_weights[solution].sum())
        return abs(value - bound) <= share * value / 2


@functools.cache
def _compile_kernels(problem: str) -> None:
    """Reach every kernel on a torus and a disc; the graph of the usual warm-up is just reduced."""
    cells = np.arange(24 * 24).reshape(24, 24)
    ends = [np.roll(cells, shift, axis=(0, 1)) for shift in ((0, 1), (1, 0), (1, 1))]
    edges = np.stack([np.tile(cells.ravel(), 3), np.ravel(ends)], axis=1)
    graph = Graph.from_edges(edges, weights=1 + (cells.ravel() == 0))
    without_seams = np.ptp(edges % 24, axis=1) + np.ptp(edges // 24, axis=1) <= 2
    disc = Graph.from_edges(edges[without_seams & (edges < 24 * 9).all(axis=1)])
    solve_narrow_components(_Run(disc, problem, work=1, threads=1).search, 1e7)
    search = _Run(graph, problem, work=1e5, threads=1).search
    next(improve(search, 0.5))
    list(itertools.islice(prove(search, 0.5), 2))
