"""The diameter of any graph, by breadth-first searches from few *pivots*.

A vertex is a *candidate* while it may end a path longer than the longest one known. Three stages,
each dearer than the last, rule candidates out until none is left.
"""

import functools
from dataclasses import dataclass

import numpy as np

from planarlab.algorithms.distances.bit_parallel import WORD, farthest_from_any
from planarlab.algorithms.distances.far_pairs import (
    Table,
    cluster_maxima,
    cluster_order,
    may_be_far,
)
from planarlab.algorithms.problems.definition import NOTHING_FEASIBLE, Answer
from planarlab.algorithms.resources import DEFAULT_MEMORY, in_parallel, threads_to_use
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, Indices, frozen_fields
from planarlab.graphs.connectivity.breadth_first import distances_from, path_to, shortest_path
from planarlab.graphs.embedding.forest import search_all
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import phase

_FIRST_PIVOTS = 8
_MOST_PIVOTS = 1024
_CANDIDATES_PER_PIVOT = 2
_COPIES_OF_TABLE = 3
_HUB_DEGREE = 16
_ROWS_PER_TASK = 20_000


def pivot_bounding(
    graph: Graph, threads: int | None = None, memory: int = DEFAULT_MEMORY
) -> Answer:
    """Find a longest shortest path. Less ``memory`` means fewer pivots, and never a refusal.

    Takes O(nm) time at worst, and on a mesh that of some hundreds of searches at most.
    """
    if graph.n == 0:
        return NOTHING_FEASIBLE
    # Numbering the vertices by a first search makes the later ones kinder to the cache.
    forest = search_all(graph.adjacency)
    if len(forest.component_start) > 2:
        return NOTHING_FEASIBLE
    adjacency = frozen_fields(Adjacency(forest.first, forest.head))
    fits_short = 2 * int(forest.level[-1]) <= np.iinfo(np.int16).max
    state = _PivotSearch(
        adjacency,
        threads_to_use(threads),
        np.arange(graph.n, dtype=INDEX),
        np.empty((graph.n, 0), np.int16 if fits_short else INDEX),
    )
    with phase("eccentricities"):
        state.bound_eccentricities()
    with phase("pairs"):
        state.bound_pairs(memory)
    details = {"pivots": state.pivots, "unbounded": len(state.candidates)}
    with phase("searches"):
        state.search_the_rest()
    path = forest.original[shortest_path(adjacency, *state.longest[1:])]
    return Answer(path, optimal=True, guarantee=1.0, details=details)


@dataclass
class _PivotSearch:
    adjacency: Adjacency
    threads: int
    candidates: Indices
    table: Table
    """The distance from each candidate to each pivot."""
    longest: tuple[int, int, int] = (0, 0, 0)
    """The greatest distance so far, and its two ends."""
    pivots: int = 0

    def bound_eccentricities(self) -> None:
        """Search from outlying and central vertices in turn.

        A candidate is no farther from another than from a pivot plus the pivot's farthest one.
        """
        n = len(self.candidates)
        least = np.zeros(n, INDEX)
        most = np.full(n, n, INDEX)
        pivot = n - 1
        columns = []
        while self.pivots < _FIRST_PIVOTS and len(self.candidates) > 1:
            distance = distances_from(self.adjacency, pivot)
            self.longest = max(self.longest, _farthest(distance, pivot))
            self.pivots += 1
            columns.append(distance.astype(self.table.dtype))
            np.maximum(least, distance, out=least)
            least[pivot] = n
            theirs = distance[self.candidates]
            most = np.minimum(most, theirs + theirs.max())
            kept = (most > self.longest[0]) & (theirs > 0)
            self.candidates = self.candidates[kept]
            most = most[kept]
            if self.pivots % 2 == 0:
                pivot = int(least.argmin())
            elif len(most):
                pivot = int(self.candidates[most.argmax()])
        if columns:
            self.table = np.stack([column[self.candidates] for column in columns], axis=1)

    def bound_pairs(self, memory: int) -> None:
        """Add ever more pivots, and keep the candidates that have a partner far from them all.

        This is what settles cycles and spheres, whose vertices all have about one eccentricity.
        """
        random = np.random.default_rng(0)
        degree = np.diff(self.adjacency.first)
        hubs = np.flatnonzero(degree >= _HUB_DEGREE)
        while len(self.candidates) > 1:
            self._drop_bounded()
            count = len(self.candidates)
            room = memory // (_COPIES_OF_TABLE * self.table.itemsize * max(count, 1))
            more = min(self.pivots // 2, min(room, _MOST_PIVOTS) - self.pivots) // 2
            if more <= 0 or count < _CANDIDATES_PER_PIVOT * 2 * more:
                return
            if len(hubs):
                # Many shortest paths meet in a hub, yet it is seldom the end or middle of one.
                largest = hubs[np.argsort(-degree[hubs])[: 2 * more]].tolist()
                hubs = hubs[:0]
                self._add([distances_from(self.adjacency, hub)[self.candidates] for hub in largest])
                continue
            # One from each stretch of the order, so that they are spread out.
            places = np.arange(more) * (count // more) + random.integers(count // more, size=more)
            columns = []
            for longest, pair in in_parallel(self._probe, places.tolist(), self.threads):
                self.longest = max(self.longest, longest)
                columns += pair
            self._add(columns)

    def search_the_rest(self) -> None:
        """Search from all remaining candidates, a word of neighbouring ones at a time."""
        words = np.split(self.candidates, range(WORD, len(self.candidates), WORD))
        if len(self.candidates) > 1:
            from_word = functools.partial(farthest_from_any, self.adjacency)
            self.longest = max(self.longest, *in_parallel(from_word, words, self.threads))

    def _add(self, columns: list[Table]) -> None:
        self.pivots += len(columns)
        self.table = np.concatenate([self.table, np.array(columns, self.table.dtype).T], axis=1)

    def _probe(self, place: int) -> tuple[tuple[int, int, int], list[Table]]:
        """Search from a candidate, and from the middle of its longest path, which others share."""
        end = int(self.candidates[place])
        from_end = distances_from(self.adjacency, end)
        longest = _farthest(from_end, end)
        path = path_to(self.adjacency, from_end, longest[2])
        from_middle = distances_from(self.adjacency, int(path[len(path) // 2]))
        searches = (from_end, from_middle)
        return longest, [found[self.candidates].astype(self.table.dtype) for found in searches]

    def _drop_bounded(self) -> None:
        order = cluster_order(self.table)
        self.table = table = self.table.take(order, axis=0)
        maxima = cluster_maxima(table)

        def flag(start: int) -> np.ndarray:
            end = min(start + _ROWS_PER_TASK, len(table))
            return may_be_far(table, maxima, self.longest[0], start, end)

        starts = range(0, len(table), _ROWS_PER_TASK)
        kept = np.concatenate(list(in_parallel(flag, starts, self.threads)))
        self.candidates = self.candidates[order[kept]]
        self.table = table.compress(kept, axis=0)


def _farthest(distance: Indices, source: int) -> tuple[int, int, int]:
    target = int(distance.argmax())
    return int(distance[target]), source, target
