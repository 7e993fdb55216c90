"""The checkers of shortest cycles. A solution lists the vertices in cyclic order."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.scipy_graphs import components_of
from planarlab.algorithms.problems.vertex_sets import membership
from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed

_MOST_LISTED = 1000
"""A claim that no cycle separates is tried on so many cycles, in graphs with so many edges."""


def check_girth(graph: Graph, answer: Answer) -> float:
    """Return the length of a cycle, or infinity for a forest."""
    if not answer.exists:
        if _independent_cycles(graph):
            raise InvalidAnswerError("the graph has a cycle")
        return math.inf
    length = _cycle_length(graph, answer.solution)
    if answer.optimal and length > 3 and _has_triangle(graph):
        raise InvalidAnswerError(f"the cycle has {length} vertices, but the graph has a triangle")
    return length


def check_non_facial_cycle(graph: Graph, answer: Answer, embedding: str = "fixed") -> float:
    """Return the length of a cycle that is not the whole boundary of a face, or infinity."""
    plane = embed(graph)
    if not answer.exists:
        if not _all_cycles_are_faces(graph, plane):
            raise InvalidAnswerError("the graph has a cycle that bounds no face")
        return math.inf
    length = _cycle_length(graph, answer.solution)
    if _is_facial(plane, answer.solution):
        raise InvalidAnswerError("the cycle bounds a face")
    return length


def check_separating_cycle(graph: Graph, answer: Answer) -> float:
    """Return the length of a cycle that leaves its component in several pieces, or infinity."""
    if not answer.exists:
        if any(_separates(graph, cycle) for cycle in _some_cycles(graph)):
            raise InvalidAnswerError("the graph has a separating cycle")
        return math.inf
    length = _cycle_length(graph, answer.solution)
    if not _separates(graph, answer.solution):
        raise InvalidAnswerError("the cycle separates no two vertices of its component")
    return length


def _cycle_length(graph: Graph, cycle: Indices) -> int:
    membership(graph, cycle)
    if len(cycle) < 3:
        raise InvalidAnswerError("a cycle has at least three vertices")
    pairs = np.stack([cycle, np.roll(cycle, -1)], axis=1)
    if missing := graph.label(pairs[graph.find_edges(pairs) < 0][:1]):
        raise InvalidAnswerError(f"the cycle uses {missing[0]!r}, which is not an edge")
    return len(cycle)


def _independent_cycles(graph: Graph) -> int:
    return graph.m - graph.n + components_of(graph.n, graph.edges)[0]


def _has_triangle(graph: Graph) -> bool:
    from scipy.sparse import csr_array

    # With each edge pointing to its end of greater degree, few paths pass through a hub.
    degree = np.bincount(graph.edges.ravel())[graph.edges]
    tail, head = np.where(degree[:, :1] > degree[:, 1:], graph.edges[:, ::-1], graph.edges).T
    arcs = csr_array((np.ones(graph.m), (tail, head)), (graph.n, graph.n))
    return bool((arcs @ arcs).multiply(arcs).count_nonzero())


def _is_facial(plane: Embedding, cycle: Indices) -> bool:
    """Whether the cycle takes the next edge clockwise at every vertex, in either direction."""
    before = np.roll(cycle, 1)
    after = np.roll(cycle, -1)
    degree = plane.first[cycle + 1] - plane.first[cycle]
    owner = np.repeat(np.arange(len(cycle)), degree)
    turn = np.arange(len(owner)) - (np.cumsum(degree) - degree)[owner]
    neighbour = plane.head[plane.first[cycle][owner] + turn]
    gap = turn[neighbour == after[owner]] - turn[neighbour == before[owner]]
    return bool(np.all(gap % degree == 1) or np.all(-gap % degree == 1))


def _all_cycles_are_faces(graph: Graph, plane: Embedding) -> bool:
    """Test each component in one of two ways.

    Its faces are up to three cycles; or all but one are cycles, and no two of these share an edge.
    """
    steps = np.stack([np.arange(len(plane.head)), plane.next_around_face], axis=1)
    count, face = components_of(len(plane.head), steps)
    visits = np.sort(face.astype(np.int64) * graph.n + plane.head)
    is_cycle = np.bincount(face) > 2
    is_cycle[visits[1:][np.diff(visits) == 0] // max(graph.n, 1)] = False
    owner = np.empty(count, INDEX)
    owner[face] = components_of(graph.n, graph.edges)[1][plane.head]
    faces, others, shared = (
        np.bincount(each, minlength=graph.n)
        for each in (
            owner,
            owner[~is_cycle],
            owner[face[is_cycle[face] & is_cycle[face[plane.twin]]]],
        )
    )
    return bool(np.all(np.where(others == 0, faces <= 3, (others == 1) & (shared == 0))))


def _separates(graph: Graph, cycle: Indices) -> bool:
    on_cycle = np.isin(graph.edges, cycle)
    _, piece = components_of(graph.n, graph.edges[~on_cycle.any(axis=1)])
    neighbours = graph.edges[on_cycle[:, ::-1] & ~on_cycle]
    return len(np.unique(piece[neighbours])) > 1


def _some_cycles(graph: Graph) -> Iterator[Indices]:
    import networkx as nx

    if graph.m <= _MOST_LISTED:
        cycles = nx.simple_cycles(nx.Graph(graph.edges.tolist()))
        yield from (np.array(cycle, INDEX) for cycle in itertools.islice(cycles, _MOST_LISTED))
