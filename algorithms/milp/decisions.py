"""The yes-or-no problems as integer programs. A run that ends undecided is refused."""

import time
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import LinearConstraint

from planarlab.algorithms.milp.highs import maximise, rows_of_members
from planarlab.algorithms.problems.definition import NO, Answer
from planarlab.graphs.arrays import INDEX, Flags, Indices, flagged
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.connectivity.paths import in_path_order
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.cliques import list_triangles


def three_coloring(graph: Graph, seconds: float) -> Answer:
    """One colour per vertex, and each colour at one end of an edge at most.

    Exact, or refused after ``seconds``.
    """
    ends = sparse.kron(rows_of_members([graph.edges], graph.n), sparse.eye_array(3))
    chosen = _solve([(_one_of_each(graph.n, 3), 1, 1), (ends, 0, 1)], seconds)
    if chosen is None:
        return NO
    return Answer(np.empty(0, INDEX), parts=tuple(map(flagged, chosen.reshape(-1, 3).T)))


def triangle_partition(graph: Graph, seconds: float) -> Answer:
    """One triangle at each vertex. Exact, or refused after ``seconds``."""
    triangles = list_triangles(graph)
    chosen = _solve([(rows_of_members([triangles], graph.n).T, 1, 1)], seconds)
    return NO if chosen is None else Answer(triangles[chosen])


def perfect_matching_partition(graph: Graph, classes: int, seconds: float) -> Answer:
    """Give a class to one edge at each vertex; the ends of any other edge differ in class.

    Exact, or refused after ``seconds``.
    """
    classes = max(1, min(classes, graph.n // 2))
    ends = rows_of_members([graph.edges], graph.n)
    at_vertex = ends.T @ _one_of_each(graph.m, classes)
    touching = sparse.kron(ends @ ends.T - sparse.eye_array(graph.m), sparse.eye_array(classes))
    chosen = _solve([(at_vertex, 1, 1), (touching, 0, 1)], seconds)
    if chosen is None:
        return NO
    by_class = chosen.reshape(-1, classes)
    parts = tuple(np.sort(graph.edges[flags].ravel()) for flags in by_class.T)
    return Answer(graph.edges[by_class.any(axis=1)], parts=parts)


def hamiltonian_circuit(graph: Graph, seconds: float) -> Answer:
    """Two edges at each vertex; short circuits are forbidden as they turn up.

    Exact, or refused after ``seconds``.
    """
    edges = _circuit(graph.n, graph.edges, seconds) if graph.n > 2 else None
    return NO if edges is None else Answer(in_path_order(graph.n, edges[1:]))


def hamiltonian_path(graph: Graph, seconds: float) -> Answer:
    """A circuit through one more vertex, which is next to all others.

    Exact, or refused after ``seconds``.
    """
    everyone = np.arange(graph.n, dtype=INDEX)
    if graph.n < 2:
        return Answer(everyone)
    spokes = np.stack([everyone, np.full_like(everyone, graph.n)], axis=1)
    edges = _circuit(graph.n + 1, np.concatenate([graph.edges, spokes]), seconds)
    return NO if edges is None else Answer(in_path_order(graph.n, edges[edges[:, 1] < graph.n]))


def _circuit(n: int, edges: Indices, seconds: float) -> Indices | None:
    deadline = time.monotonic() + seconds
    ends = rows_of_members([edges], n)
    rows: list[tuple[Any, float, float]] = [(ends.T, 2, 2)]
    while (chosen := _solve(rows, max(deadline - time.monotonic(), 0))) is not None:
        count, circuit = label_components(*Graph.from_edges(edges[chosen], n).adjacency)
        if count == 1:
            return edges[chosen]
        leaving = ends @ rows_of_members([circuit[:, None]], count) == 1
        rows.append((leaving.T, 2, np.inf))
    return None


def _one_of_each(items: int, choices: int) -> sparse.csr_array:
    variables = np.arange(items * choices, dtype=INDEX)
    return rows_of_members([variables.reshape(items, choices)], len(variables))


def _solve(rows: list[tuple[Any, float, float]], seconds: float) -> Flags | None:
    """Find 0-1 values that keep each block of rows within its limits, or None if there are none."""
    blocks = [sparse.csr_array(block, dtype=np.float64) for block, _, _ in rows]
    low, high = np.repeat([row[1:] for row in rows], [b.shape[0] for b in blocks], axis=0).T
    if blocks[0].shape[1] == 0:
        return None if np.any(low > 0) else np.zeros(0, np.bool_)
    constraint = LinearConstraint(sparse.vstack(blocks), low, high)
    outcome = maximise(np.zeros(blocks[0].shape[1]), constraint, seconds, may_be_infeasible=True)
    if outcome.chosen is None and not outcome.optimal:
        raise RefusedError("HiGHS reached no verdict in time; raise the parameter seconds")
    return outcome.chosen
