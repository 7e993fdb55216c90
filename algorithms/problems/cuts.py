"""The checkers of vertex and edge connectivity. A solution is a cut."""

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.scipy_graphs import components_of
from planarlab.algorithms.problems.vertex_sets import membership
from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.graph import Graph


def check_vertex_cut(graph: Graph, answer: Answer) -> int:
    """Return the size of a set of vertices that leaves several components, or only one vertex."""
    cut = answer.solution
    rest = graph.edges[~membership(graph, cut)[graph.edges].any(axis=1)]
    if graph.n - len(cut) > 1 and components_of(graph.n, rest)[0] - len(cut) == 1:
        raise InvalidAnswerError("the graph stays connected without these vertices")
    return _checked_size(graph, answer, parallel_edges(graph, False))


def check_edge_cut(graph: Graph, answer: Answer, multigraph: bool | None = None) -> int:
    """Return the size of a set of edges that leaves several components.

    Where parallel edges count, the cut lists each of them.
    """
    cut = answer.solution
    copies = parallel_edges(graph, multigraph)
    if cut.ndim != 2 or cut.shape[1] != 2 or cut.dtype.kind not in "iu":
        raise InvalidAnswerError("the solution is not a list of edges")
    if np.any((cut < 0) | (cut >= graph.n)) or np.any((rows := graph.find_edges(cut)) < 0):
        raise InvalidAnswerError("the cut has a pair that is not an edge")
    left = copies - np.bincount(rows, minlength=graph.m)
    if repeated := graph.label(graph.edges[left < 0][:1]):
        raise InvalidAnswerError(f"the cut has the edge {repeated[0]!r} too often")
    if graph.n > 1 and components_of(graph.n, graph.edges[left > 0])[0] == 1:
        raise InvalidAnswerError("the graph stays connected without these edges")
    return _checked_size(graph, answer, copies)


def parallel_edges(graph: Graph, multigraph: bool | None) -> Indices:
    """Return how often each edge counts. Unless told, repeats count in a declared multigraph."""
    repeats_count = graph.is_multigraph if multigraph is None else multigraph
    if repeats_count and graph.multiplicities is not None:
        return graph.multiplicities
    return np.ones(graph.m, INDEX)


def _checked_size(graph: Graph, answer: Answer, copies: Indices) -> int:
    """Hold a claim of optimality against the cuts that take no search."""
    size = len(answer.solution)
    if not answer.exists:
        raise InvalidAnswerError("every graph has a cut")
    if answer.optimal and size:
        if components_of(graph.n, graph.edges)[0] > 1:
            raise InvalidAnswerError("the graph is disconnected, so the smallest cut is empty")
        least = np.bincount(graph.edges.ravel(), np.repeat(copies, 2), graph.n).min()
        if size > least:
            raise InvalidAnswerError(f"a cut of {size} is not smallest: a degree is {least:.0f}")
    return size
