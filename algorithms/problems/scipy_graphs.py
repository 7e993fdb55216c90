"""Graphs as scipy sees them, so that a checker need not trust our own searches.

scipy is slow to import, so that waits until a check needs it.
"""

from typing import Any

import numpy as np

from planarlab.graphs.arrays import Indices
from planarlab.graphs.graph import Graph


def components_of(n: int, edges: Indices) -> tuple[int, Indices]:
    """Return the number of components and each vertex's, as scipy finds them."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    matrix = coo_array((np.ones(len(edges), np.int8), (edges[:, 0], edges[:, 1])), (n, n))
    count, component = connected_components(matrix, directed=False)
    return int(count), component


def unit_matrix(graph: Graph) -> Any:
    """Return scipy's matrix of a graph, with length 1 in both directions of each edge."""
    from scipy.sparse import csr_array

    ends = graph.edges.ravel(), graph.edges[:, ::-1].ravel()
    return csr_array((np.ones(2 * graph.m), ends), (graph.n, graph.n))
