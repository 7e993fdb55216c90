"""A heuristic order: eliminate a vertex that adds the fewest edges, and repeat.

The graph is a matrix of flags, with lists beside it, so this is for some thousands of vertices.
"""

import numpy as np

from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Flags, Floats, Indices, Longs
from planarlab.graphs.jit import inner, kernel


@kernel
def by_minimum_fill(adjacency: Adjacency, widest: int, bias: float, noise: Floats) -> Indices:
    """List the vertices in order, until each that is left has over ``widest`` neighbours.

    The next has the least sum of its fill, ``bias`` times its degree, and its ``noise``.
    """
    n = len(noise)
    joined = np.zeros((n, n), np.bool_)
    neighbours = np.empty((n, n), INDEX)
    degree = np.zeros(n, np.int64)
    fill = np.zeros(n, np.int64)
    for u in range(n):
        for entry in range(adjacency.first[u], adjacency.first[u + 1]):
            if u < adjacency.head[entry]:
                _join(joined, neighbours, degree, fill, u, adjacency.head[entry])
    order = np.empty(n, INDEX)
    for step in range(n):
        vertex = NONE
        least = np.inf
        for u in range(n):
            if 0 <= degree[u] <= widest and fill[u] + bias * degree[u] + noise[u] < least:
                vertex = u
                least = fill[u] + bias * degree[u] + noise[u]
        if vertex == NONE:
            return order[:step]
        order[step] = vertex
        size = degree[vertex]
        for i in range(size):
            for j in range(i):
                if not joined[neighbours[vertex, i], neighbours[vertex, j]]:
                    _join(
                        joined,
                        neighbours,
                        degree,
                        fill,
                        neighbours[vertex, i],
                        neighbours[vertex, j],
                    )
        for i in range(size):
            u = neighbours[vertex, i]
            # The vertex missed just those neighbours of u that are outside its clique.
            fill[u] -= degree[u] - size
            degree[u] -= 1
            place = 0
            while neighbours[u, place] != vertex:
                place += 1
            neighbours[u, place] = neighbours[u, degree[u]]
        degree[vertex] = NONE
    return order


@inner
def _join(joined: Flags, neighbours: Indices, degree: Longs, fill: Longs, u: int, v: int) -> None:
    """Add an edge, and keep each vertex's count of the pairs of its neighbours that have none."""
    common = 0
    for place in range(degree[u]):
        if joined[v, neighbours[u, place]]:
            fill[neighbours[u, place]] -= 1
            common += 1
    fill[u] += degree[u] - common
    fill[v] += degree[v] - common
    neighbours[u, degree[u]] = v
    neighbours[v, degree[v]] = u
    degree[u] += 1
    degree[v] += 1
    joined[u, v] = joined[v, u] = True
