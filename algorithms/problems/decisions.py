"""Checkers of yes-or-no problems. They return 1 for a valid witness, and 0 for a no.

A no comes without a certificate, so only another algorithm's witness can refute it.
"""

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.packings import count_disjoint_cycles
from planarlab.algorithms.problems.vertex_sets import membership, reject_edges
from planarlab.graphs.arrays import Flags, Indices
from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.graph import Graph


def check_three_coloring(graph: Graph, answer: Answer) -> int:
    """The parts are the colour classes."""
    if answer.exists:
        reject_edges(graph, _within_classes(graph, answer, 3), "has both ends in one colour")
    return int(answer.exists)


def check_perfect_matching_partition(graph: Graph, answer: Answer, classes: int) -> int:
    """The parts are the classes, and the solution is the edges within them."""
    if answer.exists:
        within = graph.edges[_within_classes(graph, answer, classes)]
        _require_every_vertex_once(graph, within.ravel())
        if sorted(np.sort(answer.solution).tolist()) != within.tolist():
            raise InvalidAnswerError("the solution is not the edges within the classes")
    return int(answer.exists)


def check_triangle_partition(graph: Graph, answer: Answer) -> int:
    """The solution is the triangles."""
    if answer.exists:
        count_disjoint_cycles(graph, answer.solution, 3)
        _require_every_vertex_once(graph, answer.solution.ravel())
    return int(answer.exists)


def check_hamiltonian_path(graph: Graph, answer: Answer) -> int:
    """The solution is the vertices in order."""
    if answer.exists:
        _require_every_vertex_once(graph, answer.solution)
        steps = np.stack([answer.solution[:-1], answer.solution[1:]], axis=1)
        if len(missing := np.flatnonzero(graph.find_edges(steps) < 0)):
            u, v = graph.label(steps[missing[0]])
            raise InvalidAnswerError(f"there is no edge between {u!r} and {v!r}")
    return int(answer.exists)


def check_hamiltonian_circuit(graph: Graph, answer: Answer) -> int:
    """The solution is the vertices in order, without the first again at the end."""
    if check_hamiltonian_path(graph, answer) and (
        graph.n < 3 or graph.find_edges(answer.solution[None, [0, -1]])[0] < 0
    ):
        raise InvalidAnswerError("the path does not close into a circuit")
    return int(answer.exists)


def _within_classes(graph: Graph, answer: Answer, most: int) -> Flags:
    """Flag the edges whose ends are in the same part."""
    if not 0 < len(answer.parts) <= most:
        raise InvalidAnswerError(f"there must be from 1 to {most} classes")
    members = np.concatenate(answer.parts)
    number = np.empty(graph.n, np.int64)
    _require_every_vertex_once(graph, members)
    number[members] = np.repeat(np.arange(len(answer.parts)), list(map(len, answer.parts)))
    within: Flags = number[graph.edges[:, 0]] == number[graph.edges[:, 1]]
    return within


def _require_every_vertex_once(graph: Graph, vertices: Indices) -> None:
    present = membership(graph, vertices)
    if not present.all():
        raise InvalidAnswerError(f"vertex {graph.labels[int(present.argmin())]!r} is left out")
