"""What every structure for short paths can answer."""

import contextlib
import functools
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from planarlab.algorithms.routing.router import Route
from planarlab.graphs.arrays import INDEX, NONE, Floats, Indices
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph

_PATH_VERTICES_AT_ONCE = 2**20


class Finder(Protocol):
    """Answers queries that are rows of two vertex numbers, and trusts them to be in range."""

    def measure(self, pairs: Indices) -> Indices:
        """Return the distance of each pair, or NONE where it is above the limit."""

    def trace(self, pairs: Indices) -> tuple[Indices, Indices]:
        """Also return the vertices of the paths, end to end."""


@dataclass(frozen=True, eq=False)
class ShortPaths:
    """The shortest paths of at most ``length`` edges. Vertices go in and out by their labels."""

    graph: Graph
    length: int
    finder: Finder = field(repr=False)
    summary: Mapping[str, Any]
    """``bytes`` and, of Eppstein's structure, ``slabs``."""

    def distance(self, source: Hashable, target: Hashable) -> int | None:
        """Return the number of edges on a shortest path, or None if that is above ``length``."""
        distance = int(self.finder.measure(self._numbers([(source, target)]))[0])
        return None if distance == NONE else distance

    def path(self, source: Hashable, target: Hashable) -> list[Any] | None:
        """Return the vertices of a shortest path, or None if it would be too long."""
        return self.graph.label(self.finder.trace(self._numbers([(source, target)]))[1]) or None

    def distances(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> Floats:
        """Return the distance of each pair, infinite where it is above ``length``."""
        distances = self.finder.measure(self._numbers(pairs))
        return np.where(distances == NONE, np.inf, distances)

    def routes(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> Iterator[Route]:
        """Yield each pair's distance and path, or two None. All labels are looked up first."""
        numbers = self._numbers(pairs)
        batch = 1 + _PATH_VERTICES_AT_ONCE // (1 + min(self.length, self.graph.n))
        for start in range(0, len(numbers), batch):
            distances, vertices = self.finder.trace(numbers[start : start + batch])
            labels, end = self.graph.label(vertices), 0
            for distance in distances.tolist():
                path, end = labels[end : end + distance + 1], end + distance + 1
                yield Route(distance, path) if path else Route(None, None)

    def _numbers(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> Indices:
        labels = self.graph.labels
        if isinstance(pairs, np.ndarray) and isinstance(labels, range) and labels.step == 1:
            is_table = pairs.dtype.kind in "iu" and pairs.shape[1:] == (2,)
            if is_table and np.all((labels.start <= pairs) & (pairs < labels.stop)):
                return (pairs.astype(np.int64) - labels.start).astype(INDEX, order="C")
        try:
            ends = [end for source, target in pairs for end in (source, target)]
        except (TypeError, ValueError):
            raise InputError("a query is a pair of vertices") from None
        return np.fromiter(map(self._number, ends), INDEX, len(ends)).reshape(-1, 2)

    def _number(self, label: Hashable) -> int:
        labels = self.graph.labels
        if isinstance(label, np.integer):
            label = int(label)
        with contextlib.suppress(KeyError, TypeError, ValueError):
            # A range finds an int by arithmetic, but would be searched for anything else.
            if isinstance(labels, range) and isinstance(label, int):
                return labels.index(label)
            return self._number_of_label[label]
        raise InputError(f"the graph has no vertex {label!r}")

    @functools.cached_property
    def _number_of_label(self) -> dict[Hashable, int]:
        return dict(zip(self.graph.labels, range(self.graph.n), strict=True))
