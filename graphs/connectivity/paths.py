"""From the edges of a path to its vertices."""

import numpy as np

from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.jit import kernel


def in_path_order(n: int, edges: Indices) -> Indices:
    """List the vertices of a path, given its edges in any order; there must be at least one."""
    start = int(np.argmax(np.bincount(edges.ravel()) == 1))
    return _follow(n, np.array(edges, INDEX), start)


@kernel
def _follow(n: int, edges: Indices, start: int) -> Indices:
    neighbour_sum = np.zeros(n, INDEX)
    path = np.empty(len(edges) + 1, INDEX)
    for u, v in edges:
        neighbour_sum[u] += v
        neighbour_sum[v] += u
    path[0] = start
    previous = 0
    for step in range(len(edges)):
        path[step + 1], previous = neighbour_sum[path[step]] - previous, path[step]
    return path
