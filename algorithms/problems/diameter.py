"""The checker of the diameter, which holds the witness against scipy's searches."""

import math

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.scipy_graphs import unit_matrix
from planarlab.algorithms.problems.vertex_sets import membership
from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.graph import Graph

_ALL_PAIRS_UP_TO = 1000
_SWEEPS = 2


def check_diameter(graph: Graph, answer: Answer) -> float:
    """Return the number of edges on a shortest path, or infinity if there is no diameter.

    That no shortest path is longer is verified for up to 1,000 vertices. In a larger graph it is
    tested from both ends of the path, and by double sweeps from seeded vertices.
    """
    from scipy.sparse import csgraph

    matrix = unit_matrix(graph)
    is_connected = graph.n > 0 and csgraph.connected_components(matrix, directed=False)[0] == 1
    if answer.exists != is_connected:
        state = "connected, so it has a" if is_connected else "not connected, so it has no"
        raise InvalidAnswerError(f"the graph is {state} diameter")
    if not answer.exists:
        return math.inf
    path = answer.solution
    length = len(answer.solution) - 1
    if not membership(graph, path).any():
        raise InvalidAnswerError("the path has no vertex")
    if np.any(graph.find_edges(np.column_stack([path[:-1], path[1:]])) < 0):
        raise InvalidAnswerError("the path leaves the graph's edges")
    if graph.n <= _ALL_PAIRS_UP_TO:
        sources = np.arange(graph.n)
    else:
        starts = np.random.default_rng(0).integers(graph.n, size=_SWEEPS)
        sources = np.append(csgraph.dijkstra(matrix, indices=starts).argmax(axis=1), path[-1])
    sources = np.append(path[0], sources)
    distance = csgraph.dijkstra(matrix, indices=sources)
    if distance[0, path[-1]] != length:
        raise InvalidAnswerError("the path is not a shortest one between its ends")
    if answer.optimal and distance.max() > length:
        row, target = divmod(int(distance.argmax()), graph.n)
        u, v = graph.label(np.array([sources[row], target]))
        raise InvalidAnswerError(f"{u!r} and {v!r} are more than {length} edges apart")
    return length
