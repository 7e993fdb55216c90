"""Spanning forests and connected components."""

import numpy as np

from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices
from planarlab.graphs.connectivity.breadth_first import spread
from planarlab.graphs.jit import inner, kernel


@inner
def find_root(parent: Indices, item: int) -> int:
    """Return the representative of ``item`` in a union-find forest, halving its path."""
    while parent[item] != item:
        parent[item] = parent[parent[item]]
        item = parent[item]
    return item


@kernel
def spanning_forest(n: int, tail: Indices, head: Indices) -> Flags:
    """Flag each edge that closes no cycle with those before it, as Kruskal does."""
    parent = np.empty(n, INDEX)
    for vertex in range(n):
        parent[vertex] = vertex
    in_tree = np.empty(len(head), np.bool_)
    for edge in range(len(head)):
        u = find_root(parent, tail[edge])
        v = find_root(parent, head[edge])
        in_tree[edge] = u != v
        parent[max(u, v)] = min(u, v)
    return in_tree


@kernel
def label_components(first: Indices, head: Indices) -> tuple[int, Indices]:
    """Return the number of components and each vertex's, numbered by smallest vertex."""
    n = len(first) - 1
    component = np.full(n, NONE, INDEX)
    queue = np.empty(n + 1, INDEX)
    count = 0
    for root in range(n):
        if component[root] == NONE:
            component[root] = count
            spread(first, head, root, 0, component, queue)
            count += 1
    return count, component
