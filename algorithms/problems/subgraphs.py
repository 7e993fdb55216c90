"""Checkers of copies, counts and clusters."""

import itertools
import math
import numbers

import numpy as np

from planarlab.algorithms.problems.definition import Answer, Checked
from planarlab.algorithms.problems.scipy_graphs import components_of
from planarlab.algorithms.problems.vertex_sets import membership
from planarlab.graphs.arrays import Indices, Longs
from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.graph import Graph

MOST_RECOUNTED = 3_000_000
"""The partial mappings that a recount may go through, which takes about a second."""


def check_count(graph: Graph, answer: Answer, pattern: str | Graph, induced: bool) -> Checked:
    """Return the number of copies. A count has no short proof, so it is redone where that is cheap.

    The solution is one of the copies, or empty.
    """
    from planarlab.graphs.patterns.named import as_pattern

    shape = as_pattern(pattern)
    count = answer.count
    if not isinstance(count, numbers.Integral) or count < 0:
        raise InvalidAnswerError(f"the count is {count!r:.60}, which is not a whole number")
    if len(answer.solution):
        require_copies(graph, shape, induced, answer.solution[np.newaxis])
        if count == 0:
            raise InvalidAnswerError("the count is 0, though the solution is a copy")
    mappings = _count_mappings(graph, shape, induced)
    symmetries = _count_mappings(shape, shape, True) if mappings else 1
    if mappings is None or symmetries is None:
        return Checked(int(count), "one copy" if len(answer.solution) else "nothing")
    if mappings != int(count) * symmetries:
        raise InvalidAnswerError(f"there are {mappings // symmetries:,} copies, not {count:,}")
    return Checked(int(count), "the count")


def require_copies(graph: Graph, pattern: Graph, induced: bool, rows: Indices) -> None:
    """Raise unless column i of each row plays the pattern's vertex i in a copy."""
    if rows.shape[1:] != (pattern.n,) or not np.all((rows >= 0) & (rows < graph.n)):
        raise InvalidAnswerError(f"a copy is a list of {pattern.n} vertices of the graph")
    edges = set(map(tuple, pattern.edges.tolist()))
    for pair in itertools.combinations(range(pattern.n), 2):
        wrong = rows[:, pair[0]] == rows[:, pair[1]]
        if induced or pair in edges:
            wrong |= (graph.find_edges(rows[:, pair]) >= 0) != (pair in edges)
        if wrong.any():
            raise InvalidAnswerError(
                f"{graph.label(rows[wrong.argmax()])} is no copy of the pattern"
            )


def check_clustering(graph: Graph, answer: Answer, h: int) -> float:
    """Return the number of edges among h vertices, or minus infinity if the graph has fewer."""
    if not answer.exists:
        return _no_cluster(graph.n, h)
    if answer.solution.shape != (h,):
        raise InvalidAnswerError(f"the solution is not a list of {h} vertices")
    return int(membership(graph, answer.solution)[graph.edges].all(axis=1).sum())


def check_connected_clustering(graph: Graph, answer: Answer, h: int) -> float:
    """The same, for vertices that induce a connected subgraph."""
    if not answer.exists:
        return _no_cluster(_largest_component(graph.n, graph.edges), h)
    value = check_clustering(graph, answer, h)
    inside = graph.edges[membership(graph, answer.solution)[graph.edges].all(axis=1)]
    if _largest_component(graph.n, inside) < h:
        raise InvalidAnswerError("the chosen vertices are not connected")
    return value


def _no_cluster(available: int, h: int) -> float:
    if available >= h:
        raise InvalidAnswerError(f"the answer is that no {h} vertices qualify, but some do")
    return -math.inf


def _largest_component(n: int, edges: Indices) -> int:
    return int(np.bincount(components_of(n, edges)[1]).max()) if n else 0


def _count_mappings(graph: Graph, pattern: Graph, induced: bool) -> int | None:
    """Extend all partial mappings at once, column by column, or give up when they are too many."""
    edges = {frozenset(edge) for edge in pattern.edges.tolist()}
    images: dict[int, Longs] = {}
    rows = 1
    budget = MOST_RECOUNTED
    while rest := [v for v in range(pattern.n) if v not in images]:
        vertex = max(rest, key=lambda v: sum({u, v} in edges for u in images))
        anchor = next((u for u in images if {u, vertex} in edges), None)
        first = graph.adjacency.first.astype(np.int64)
        choices = np.full(rows, graph.n) if anchor is None else np.diff(first)[images[anchor]]
        if (budget := budget - int(choices.sum())) < 0:
            return None
        parent = np.repeat(np.arange(rows), choices)
        image = np.arange(len(parent)) - np.repeat(np.cumsum(choices) - choices, choices)
        if anchor is not None:
            image = graph.adjacency.head[first[images[anchor]][parent] + image].astype(np.int64)
        for other, column in images.items():
            fits = column[parent] != image
            if other != anchor and (induced or {other, vertex} in edges):
                adjacent = graph.find_edges(np.stack([column[parent], image], axis=1)) >= 0
                fits &= adjacent == ({other, vertex} in edges)
            parent = parent[fits]
            image = image[fits]
        images = {other: column[parent] for other, column in images.items()} | {vertex: image}
        rows = len(image)
    return rows
