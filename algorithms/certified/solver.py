"""The `certified` solver: reduce, then improve and prove in turns until the gap or budget ends."""

import contextlib
import functools
import itertools
from collections.abc import Generator, Iterator
from typing import Any, TypeVar

import numba
import numpy as np

from planarlab.algorithms.certified import narrow, prices
from planarlab.algorithms.certified.budget import Budget, OutOfTime
from planarlab.algorithms.certified.certificate import CertifiedAnswer
from planarlab.algorithms.certified.conflicts import resolve_conflicts
from planarlab.algorithms.certified.improving import improve
from planarlab.algorithms.certified.kinds import DOMINATING_SET, INDEPENDENT_SET
from planarlab.algorithms.certified.proving import prove
from planarlab.algorithms.certified.reductions.domination import reduce_domination
from planarlab.algorithms.certified.reductions.flow import reduce_by_flow
from planarlab.algorithms.certified.reductions.low_degree import reduce_low_degrees
from planarlab.algorithms.certified.reductions.reduced import Reduced
from planarlab.algorithms.certified.reductions.rounds import structions_in_rounds
from planarlab.algorithms.certified.search import AnytimeSearch
from planarlab.algorithms.certified.standing import Standing
from planarlab.algorithms.greedy.polishing import complete_independent_set
from planarlab.algorithms.resources import DEFAULT_MEMORY, threads_to_use
from planarlab.graphs.arrays import flagged
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import phase

_Step = TypeVar("_Step")

_LEAST_SECONDS = 0.05
"""Setting up takes milliseconds, which would leave a small graph no time at all."""
_SHARE_FOR_BIPARTITE = 0.7
_SHARE_FOR_FLOW = 0.05
_WORTH_ITS_DENSITY = 0.8
"""Structions can triple the degrees. Their graph is kept if it has this share of the edges."""
_SHARE_FOR_PRICES = 0.12
_ROUNDS_OF_PRICES = (10, 600)
_SHARE_FOR_CONFLICTS = 0.5
_SHARE_FOR_CHEAP_TABLES = 0.1
_SHARE_BEFORE_DEAR_TABLES = 0.1
_SHARE_TO_IMPROVE = 0.5
_WORK_PER_TURN = 1e5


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
    if not numba.config.DISABLE_JIT:
        _compile_kernels(problem)
    return _Run(graph, problem, **options).finish()


class _Run:
    """One run. Its stages are generators, which yield wherever it is fit to stop."""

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
        self.budget = Budget(
            seconds and max(seconds, _LEAST_SECONDS), work, threads_to_use(threads), memory
        )
        self.random = np.random.default_rng(seed)
        self.kind = DOMINATING_SET if problem == "dominating-set" else INDEPENDENT_SET
        self.standing = Standing(graph, problem, self.budget, gap)
        self.reduced = self.standing.whole_graph

    def finish(self) -> CertifiedAnswer:
        """Work until the gap is closed, the budget is spent or Ctrl-C is pressed."""
        interrupted = False
        try:
            self.work()
        except KeyboardInterrupt:
            if not self.standing.trace:
                raise
            interrupted = True
        if not self.standing.is_closed:
            self.complete_the_set()
        return self.standing.answer(interrupted, {"work": int(self.budget.work_done)})

    def work(self) -> None:
        """Go through the stages, and stop at the first chance once it is time to."""
        with contextlib.suppress(OutOfTime), contextlib.closing(self._stages()) as stages:
            for _ in stages:
                if self.standing.is_good_enough or self.budget.spent >= 1:
                    break

    def _stages(self) -> Generator[None, None, None]:
        with phase("greedy"):
            # On the graph's own weights, this is the answer of the algorithm `greedy`.
            instance = self.reduced.instance
            greedy = self.kind.greedy(instance, self.standing.graph.vertex_weights)
            self.standing.offer(self.reduced, greedy, self.kind.first_proof(instance))
        if self.standing.is_good_enough:
            return
        if self.kind is INDEPENDENT_SET:
            yield from self._reduce_set()
        else:
            with phase("reductions"):
                self.reduced = reduce_domination(self.reduced)
        yield from self.solve_what_is_left()

    def solve_what_is_left(self) -> Iterator[None]:
        """Work on the reduced graph, and pass on whatever is gained, even on an interrupt."""
        with phase("reductions"):
            instance = self.reduced.instance.in_breadth_first_order()
            search = AnytimeSearch(self.kind, instance, self.budget, self.random)
        reduced = self.reduced._replace(instance=instance)
        try:
            for _ in self._search(search):
                self.standing.offer(reduced, search.chosen, search.proof)
                yield
        finally:
            self.standing.offer(reduced, search.chosen, search.proof)

    def _reduce_set(self) -> Iterator[None]:
        budget = self.budget
        with phase("flow"):
            self.reduced = reduce_by_flow(self.reduced, budget, _SHARE_FOR_BIPARTITE, True)
        sparsest = latest = self.reduced
        offered = self.standing.graph.n
        for latest in _in_phase(
            "structions", structions_in_rounds(self.reduced, budget, self.random)
        ):
            sparsest = min(latest, sparsest, key=_arcs)
            if latest.instance.n <= offered / 2:
                offered = self._offer_greedy(latest)
                yield
        if latest.instance.n < offered:
            self._offer_greedy(latest)
        yield
        if _arcs(sparsest) <= _WORTH_ITS_DENSITY * _arcs(self.reduced):
            self.reduced = sparsest
        with phase("reductions"):
            self.reduced = reduce_low_degrees(self.reduced)
        with phase("flow"):
            share = budget.spent + _SHARE_FOR_FLOW
            self.reduced = reduce_by_flow(self.reduced, budget, share, False)

    def _offer_greedy(self, reduced: Reduced) -> int:
        """Offer a quick solution and bound for what is left, and return its size."""
        left = reduced.instance
        with phase("greedy"):
            self.standing.offer(reduced, self.kind.start(left), self.kind.first_proof(left))
        return left.n

    def _search(self, search: AnytimeSearch) -> Iterator[None]:
        budget = self.budget
        with phase("tables"):
            narrow.solve_cheap_components(search)
        yield
        with phase("tables"):
            plans = narrow.plan_dear_components(search)
            narrow.solve_some(search, plans, _SHARE_FOR_CHEAP_TABLES)
            if narrow.could_finish(search, plans) and narrow.are_quick(plans):
                narrow.solve_all(search, plans)
        yield
        if self.kind is DOMINATING_SET:
            yield from self._by_prices(search)
        if narrow.could_finish(search, plans):
            # Tables that may take most of the budget come after a first answer and bound.
            enough = budget.spent + _SHARE_BEFORE_DEAR_TABLES
            first_turns = self._turns(search, _SHARE_BEFORE_DEAR_TABLES)
            yield from itertools.takewhile(lambda _: budget.spent < enough, first_turns)
            with phase("tables"):
                narrow.solve_all(search, plans)
            yield
        yield from self._turns(search, 1)

    def _by_prices(self, search: AnytimeSearch) -> Iterator[None]:
        budget = self.budget
        with phase("prices"):
            dominators = prices.dominators_of(search.instance)
            rounds = budget.as_work(_SHARE_FOR_PRICES) / prices.work_per_round(dominators)
            rounds = int(np.clip(rounds, *_ROUNDS_OF_PRICES))
            search.price = prices.find_prices(search.instance, dominators, rounds, budget)
        yield from _in_phase(
            "conflicts", resolve_conflicts(search, dominators, search.price, _SHARE_FOR_CONFLICTS)
        )

    def _turns(self, search: AnytimeSearch, share: float) -> Iterator[None]:
        """Improve and prove in turns, so that each gets its part of a share of the budget."""
        budget = self.budget
        shares = {
            "improving": share * _SHARE_TO_IMPROVE,
            "proving": share * (1 - _SHARE_TO_IMPROVE),
        }
        halves = {
            "improving": improve(search, shares["improving"]),
            "proving": prove(search, shares["proving"]),
        }
        used = dict.fromkeys(shares, 0.0)
        while True:
            turn = min(used, key=lambda half: used[half] / shares[half])
            before = budget.spent
            with phase(turn):
                next(halves[turn])
            budget.work_done += _WORK_PER_TURN
            used[turn] += budget.spent - before
            yield

    def complete_the_set(self) -> None:
        """A set that is lifted from less than an optimum may leave room for more vertices."""
        if self.kind is DOMINATING_SET:
            return
        graph = self.standing.graph
        chosen = np.zeros(graph.n, np.bool_)
        chosen[complete_independent_set(graph, flagged(self.standing.chosen()))] = True
        self.standing.offer(self.standing.whole_graph, chosen)


def _in_phase(name: str, steps: Iterator[_Step]) -> Iterator[_Step]:
    """Time the work of a generator, and not that of its caller."""
    while True:
        with phase(name):
            following = list(itertools.islice(steps, 1))
        if not following:
            return
        yield following[0]


def _arcs(reduced: Reduced) -> int:
    return len(reduced.instance.adjacency.head)


@functools.cache
def _compile_kernels(problem: str) -> None:
    """Reach every kernel before the clock starts. The usual warm-up's graph is too easy."""
    cells = np.arange(24 * 24).reshape(24, 24)
    ends = [np.roll(cells, shift, axis=(0, 1)) for shift in ((0, 1), (1, 0), (1, 1))]
    edges = np.stack([np.tile(cells.ravel(), 3), np.ravel(ends)], axis=1)
    without_seams = np.ptp(edges % 24, axis=1) + np.ptp(edges // 24, axis=1) <= 2
    disc = edges[without_seams & (edges < 24 * 9).all(axis=1)]
    # A path for the flow, and a triangle for a struction.
    extras = cells.size + np.array([(0, 1), (1, 2), (3, 4), (4, 5), (5, 3)])
    torus = np.concatenate([edges, extras])
    weights = 1 + np.arange(torus.max() + 1) % 7 // 6
    little: dict[str, Any] = {"threads": 1, "memory": 100_000}  # It is also rehearsed uncompiled.
    for graph in (Graph.from_edges(disc), Graph.from_edges(torus, weights=weights)):
        whole = _Run(graph, problem, work=1e4, **little)
        whole.work()
        whole.standing.chosen()
        unreduced = _Run(graph, problem, work=1e5, **little)
        list(itertools.islice(unreduced.solve_what_is_left(), 12))
        unreduced.complete_the_set()
    if problem != "dominating-set":
        reduced = reduce_low_degrees(unreduced.reduced)
        reduced.lift(np.zeros(reduced.instance.n, np.bool_))
