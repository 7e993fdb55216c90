"""The ways to search a graph for patterns, behind one interface, and the choice between two."""

import functools
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from planarlab.algorithms.resources import DEFAULT_MEMORY, threads_to_use
from planarlab.algorithms.subgraphs.backtracking import (
    BacktrackingSearch,
    found_later,
    nearby_in_turn,
)
from planarlab.algorithms.subgraphs.eppstein import Cover
from planarlab.algorithms.subgraphs.unions import Unions
from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.embedding.forest import search_all
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.named import diameter_of, is_connected, wheel_order
from planarlab.graphs.planarity.embed import try_to_embed
from planarlab.graphs.runtime.phases import phase

_HUBS = 32
_SAMPLE = 200
_SET_UP = 50_000
"""What a search by tables costs before its first row, in steps of the backtracking."""
_EMBEDDING = 80
"""And for each vertex, to embed it."""
_STEPS_PER_COPY = 100
"""What it costs to check a listed copy and hand it over, however it was found."""


class Finder(Protocol):
    """Searches one graph. In a copy, entry i plays the pattern's vertex i."""

    def count(self, pattern: Graph, induced: bool) -> int:
        """Count the copies."""

    def first(self, pattern: Graph, induced: bool) -> Indices | None:
        """Find one copy."""

    def copies(self, pattern: Graph, induced: bool) -> Iterator[Indices]:
        """List each copy once, in blocks of rows."""


@dataclass(frozen=True)
class Backtracking:
    """The plain search, on any graph."""

    graph: Graph

    def count(self, pattern: Graph, induced: bool) -> int:
        return BacktrackingSearch(self.graph, pattern, induced, nearby_in_turn(self.graph)).count()

    def first(self, pattern: Graph, induced: bool) -> Indices | None:
        return BacktrackingSearch(self.graph, pattern, induced).first()

    def copies(self, pattern: Graph, induced: bool) -> Iterator[Indices]:
        return BacktrackingSearch(self.graph, pattern, induced, nearby_in_turn(self.graph)).copies()


@dataclass(frozen=True)
class Automatic:
    """Backtracks, unless the graph is planar and Eppstein's tables are estimated to cost less."""

    graph: Graph
    threads: int | None = None
    memory: int = DEFAULT_MEMORY
    chosen: set[str] = field(default_factory=set)
    """The algorithms that have been used."""

    def count(self, pattern: Graph, induced: bool) -> int:
        if not self._is_slow(pattern, induced):
            return self._backtracking().count(pattern, induced)
        finder = self._tables_if_planar() if is_connected(pattern) else self._unions
        return finder.count(pattern, induced)

    def first(self, pattern: Graph, induced: bool) -> Indices | None:
        # Where there are many copies, the search ends long before any estimate for all of them.
        search = BacktrackingSearch(self.graph, pattern, induced)
        copy = search.first(self._steps_of_tables(pattern, induced))
        if copy is not None or search.finished:
            self.chosen.add("backtracking")
            return copy
        if not is_connected(pattern):
            return self._unions.first(self.graph, pattern, induced, self._for_subgraph)
        return self._tables_if_planar().first(pattern, induced)

    def copies(self, pattern: Graph, induced: bool) -> Iterator[Indices]:
        # Tables yield nothing until a whole batch is done, and a caller may want only a few copies.
        # So the search goes first, for as long as the copies that it finds pay for its steps.
        search = BacktrackingSearch(self.graph, pattern, induced)
        budget = self._steps_of_tables(pattern, induced)
        listed = 0
        last = None
        self.chosen.add("backtracking")
        while not search.finished and search.steps < budget + _STEPS_PER_COPY * listed:
            for block in search.copies(budget + _STEPS_PER_COPY * listed):
                listed = listed + len(block)
                last = block[-1].copy()
                yield block
        if search.finished:
            return
        if not is_connected(pattern):
            # No tables list these, but their count tells when the rest of the search is in vain.
            missing = self._unions.count(pattern, induced) - listed
            blocks = search.copies()
            while missing:
                yield (block := next(blocks))
                missing -= len(block)
        elif self._cover is None:
            yield from search.copies()
        else:
            for block in self._tables_if_planar().copies(pattern, induced):
                yield block if last is None else block[found_later(pattern, block, last)]

    @phase("estimate")
    def _is_slow(self, pattern: Graph, induced: bool) -> bool:
        """Backtrack from the hubs and from a sample of the rest, and scale the steps up."""
        budget = self._steps_of_tables(pattern, induced)
        degree = np.diff(self.graph.adjacency.first)
        others = max(0, self.graph.n - _HUBS)
        by_degree = np.argpartition(degree, others - 1) if others else np.arange(self.graph.n)
        sample = np.random.default_rng(0).choice(
            others, min(others, _SAMPLE + others // 200), False
        )
        # A few hubs that take a quarter of the budget are not worth following to their end.
        for roots, weight in (
            (by_degree[sample], others / max(1, len(sample))),
            (by_degree[others:], 4),
        ):
            search = BacktrackingSearch(self.graph, pattern, induced, roots.astype(INDEX))
            search.count(budget / max(weight, 1))
            if not search.finished:
                return True
            budget -= search.steps * weight
        return False

    def _steps_of_tables(self, pattern: Graph, induced: bool) -> float:
        """Estimate Eppstein's time in steps of the backtracking, by a fit to Delaunay graphs."""
        if not is_connected(pattern):
            unions = 2**pattern.n if induced else pattern.n
            return float(unions * (_SET_UP + self.graph.n * 2**pattern.n))
        if try_to_embed(pattern) is None:
            per_vertex = 0.0
        elif wheel_order(pattern):
            per_vertex = 100.0
        else:
            # A window is no deeper than the graph. Only a long pattern is worth that search.
            if (depth := diameter_of(pattern)) > 2:
                depth = min(depth, self._depth)
            per_vertex = 7 * 1.75**pattern.n * 2.4**depth
        return _SET_UP + self.graph.n * (_EMBEDDING + per_vertex / threads_to_use(self.threads))

    def _backtracking(self) -> Finder:
        self.chosen.add("backtracking")
        return Backtracking(self.graph)

    def _tables_if_planar(self) -> Finder:
        if self._cover is None:
            return self._backtracking()
        self.chosen.add("eppstein")
        return self._cover

    @functools.cached_property
    def _depth(self) -> int:
        return int(search_all(self.graph.adjacency).level.max(initial=0))

    @functools.cached_property
    def _cover(self) -> Cover | None:
        embedding = try_to_embed(self.graph)
        return embedding and Cover(self.graph, embedding, self.threads, self.memory)

    @functools.cached_property
    def _unions(self) -> Unions:
        return Unions(self.count)

    def _for_subgraph(self, subgraph: Graph) -> Unions:
        return Automatic(subgraph, self.threads, self.memory, self.chosen)._unions


MakeFinder = Callable[..., Finder]
"""Takes a graph, and the parameters of its entry in the registry."""
