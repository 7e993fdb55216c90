"""What every structure for short paths can answer."""

import functools
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from planarlab.algorithms.pair_queries import Route, VertexNumbers
from planarlab.algorithms.problems.short_paths import PathFinder
from planarlab.graphs.arrays import NONE, Floats
from planarlab.graphs.graph import Graph

_PATH_VERTICES_AT_ONCE = 2**20


@dataclass(frozen=True, eq=False, repr=False)
class ShortPaths:
    """The shortest paths of at most ``length`` edges. Vertices go in and out by their labels.

    Answers are exact. With l for ``length``, a *look-up* takes O(l) time in the encoding
    ``labels``, and O(l^2 log n) in ``matrices``.
    """

    graph: Graph
    length: int
    finder: PathFinder = field(repr=False)
    summary: Mapping[str, Any]
    """``bytes`` and, of Eppstein's structure, ``slabs``."""

    def __repr__(self) -> str:
        return f"ShortPaths(n={self.graph.n}, m={self.graph.m}, length={self.length})"

    def _repr_html_(self) -> str:
        from planarlab.graphs.display import summary_html

        return summary_html("ShortPaths", self.graph, {"length": self.length, **self.summary})

    def distance(self, source: Hashable, target: Hashable) -> int | None:
        """Return the number of edges on a shortest path, or None if that is above ``length``.

        Takes one look-up.
        """
        distance = int(self.finder.measure(self._numbers.of_pairs([(source, target)]))[0])
        return None if distance == NONE else distance

    def path(self, source: Hashable, target: Hashable) -> list[Any] | None:
        """Return the vertices of a shortest path, or None if it would be too long.

        Takes O(l^2) look-ups.
        """
        return (
            self.graph.label(self.finder.trace(self._numbers.of_pairs([(source, target)]))[1])
            or None
        )

    def distances(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> Floats:
        """Return the distance of each pair, infinite where it is above ``length``.

        Takes one look-up for each pair.
        """
        distances = self.finder.measure(self._numbers.of_pairs(pairs))
        return np.where(distances == NONE, np.inf, distances)

    def routes(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> Iterator[Route]:
        """Yield each pair's distance and path, or two None. All labels are looked up first.

        Each pair takes the time of :meth:`path`.
        """
        numbers = self._numbers.of_pairs(pairs)
        batch = 1 + _PATH_VERTICES_AT_ONCE // (1 + min(self.length, self.graph.n))
        for start in range(0, len(numbers), batch):
            distances, vertices = self.finder.trace(numbers[start : start + batch])
            labels = self.graph.label(vertices)
            end = 0
            for distance in distances.tolist():
                path = labels[end : end + distance + 1]
                end = end + distance + 1
                yield Route(distance, path) if path else Route(None, None)

    @functools.cached_property
    def _numbers(self) -> VertexNumbers:
        return VertexNumbers(self.graph.labels)
