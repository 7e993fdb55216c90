"""The checker of short paths: near and far pairs are held against scipy's search."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.scipy_graphs import unit_matrix
from planarlab.graphs.arrays import INDEX, NONE, Flags, Floats, Indices, Longs
from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import Parameter

LENGTH = Parameter("length", "integer", "most edges on a path that is found", 4, at_least=1)
ENCODING = Parameter(
    "encoding",
    "text",
    "O(l n log n) space and O(l) a query, or O(l n) space and O(l^2 log n) a query",
    "labels",
    words=("labels", "matrices"),
)

_ALL_PAIRS_UP_TO = 100
_SOURCES = 24
_TARGETS = 20


class PathFinder(Protocol):
    """Answers queries that are rows of two vertex numbers, and trusts them to be in range."""

    def measure(self, pairs: Indices) -> Indices:
        """Return the distance of each pair, or NONE where it is above the limit."""

    def trace(self, pairs: Indices) -> tuple[Indices, Indices]:
        """Also return the vertices of the paths, end to end."""


@dataclass(frozen=True, kw_only=True)
class ShortPathsAnswer(Answer):
    """All shortest paths up to a length. Its ``solution`` is empty."""

    finder: PathFinder


def check_short_paths(graph: Graph, answer: Answer, length: int) -> int:
    """Return the stretch of sampled paths, after demanding that it is 1.

    The sources are seeded, and one has the greatest degree. Up to 100 vertices, all pairs count.
    """
    from scipy.sparse import csgraph

    if not isinstance(answer, ShortPathsAnswer):
        raise InvalidAnswerError("the answer has no structure to query")
    matrix = unit_matrix(graph)
    random = np.random.default_rng(0)
    length = min(length, graph.n)
    sources = np.arange(graph.n)
    if graph.n > _ALL_PAIRS_UP_TO:
        sources = np.append(random.choice(sources, _SOURCES), np.diff(matrix.indptr).argmax())
    for source in sources:
        best = np.ravel(csgraph.dijkstra(matrix, indices=[source], limit=length + 1))
        targets = _choose_targets(best, length, random)
        pairs = np.column_stack([np.full(len(targets), source), targets]).astype(INDEX)
        expected = np.where(best[targets] <= length, best[targets], NONE).astype(INDEX)
        _check_pairs(graph, answer.finder, pairs, expected)
        _check_pairs(graph, answer.finder, pairs[:, ::-1].copy(), expected)
    return 1


def _choose_targets(distance: Floats, length: int, random: np.random.Generator) -> Longs:
    """Take vertices within the length, at it, just past it, and anywhere."""
    if len(distance) <= _ALL_PAIRS_UP_TO:
        return np.arange(len(distance))
    kinds = (distance < length, distance == length, distance == length + 1)
    pools = [pool for pool in map(np.flatnonzero, kinds) if len(pool)]
    anywhere = random.integers(len(distance), size=_TARGETS)
    return np.unique(np.concatenate([anywhere, *(random.choice(p, _TARGETS) for p in pools)]))


def _check_pairs(graph: Graph, finder: PathFinder, pairs: Indices, expected: Indices) -> None:
    def reject(some: Indices, is_wrong: Flags, fault: str) -> None:
        for source, target in graph.label(some[is_wrong][:1]):
            raise InvalidAnswerError(f"from {source!r} to {target!r}, {fault}")

    told, vertices = finder.trace(pairs)
    is_wrong = (told != expected) | (finder.measure(pairs) != expected)
    reject(pairs, is_wrong, "the distance is wrong")
    pairs = pairs[expected != NONE]
    sizes = expected[expected != NONE] + 1
    if len(vertices) != sizes.sum() or np.any((vertices < 0) | (vertices >= graph.n)):
        raise InvalidAnswerError("the paths do not have the vertices that their distances need")
    last = np.cumsum(sizes) - 1
    is_wrong = (vertices[last - sizes + 1] != pairs[:, 0]) | (vertices[last] != pairs[:, 1])
    reject(pairs, is_wrong, "the path has other ends")
    no_edge = graph.find_edges(np.column_stack([vertices, np.roll(vertices, -1)])) < 0
    no_edge[last] = False
    reject(np.repeat(pairs, sizes, axis=0), no_edge, "the path leaves the graph's edges")
