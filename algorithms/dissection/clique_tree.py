"""The tree decomposition of an order of elimination: the maximal cliques of the filled graph."""

import numpy as np

from planarlab.algorithms.decomposition.minimum_degree import elimination_tree
from planarlab.algorithms.dissection.fill import column_counts
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs
from planarlab.graphs.jit import kernel


def clique_tree(adjacency: Adjacency, order: Indices) -> tuple[Indices, Longs, Indices]:
    """Return the ``parent``, ``first`` and ``members`` of a TreeDecomposition.

    A vertex's bag is its column, unless that lies inside a child's column, which it then shares.
    The time is nearly linear in the size of the answer.
    """
    n = len(order)
    if n == 0:
        return np.array([NONE], INDEX), np.zeros(2, np.int64), np.empty(0, INDEX)
    parent = elimination_tree(adjacency, order)
    size = column_counts(adjacency, order, parent)
    covers_parent = np.flatnonzero((parent != NONE) & (size == size[parent] + 1))
    owner = np.arange(n)
    sharer = np.full(n, n)
    np.minimum.at(sharer, parent[covers_parent], covers_parent)
    owner[sharer < n] = sharer[sharer < n]
    while not np.array_equal(further := owner[owner], owner):
        owner = further

    # The last vertex to share a bag stands for it, and the very last for the root.
    is_top = (parent == NONE) | (owner[parent] != owner)
    tops = order[::-1][is_top[order[::-1]]]
    bag = np.empty(n, INDEX)
    bag[owner[tops]] = np.arange(len(tops))
    bag = bag[owner]
    above = np.where(parent[tops] == NONE, 0, bag[parent[tops]]).astype(INDEX)
    above[0] = NONE
    first = np.append(0, np.cumsum(size[owner[tops]], dtype=np.int64))
    return above, first, _fill_bags(adjacency, bag, above, first)


@kernel
def _fill_bags(adjacency: Adjacency, bag: Indices, above: Indices, first: Longs) -> Indices:
    """Put each vertex into its own bag, and all on the way there from its earlier neighbours'."""
    members = np.empty(first[-1], INDEX)
    free = first.copy()
    latest = np.full(len(above), NONE, INDEX)
    for vertex in range(len(bag)):
        own = bag[vertex]
        members[free[own]] = latest[own] = vertex
        free[own] += 1
        for entry in range(adjacency.first[vertex], adjacency.first[vertex + 1]):
            lower = bag[adjacency.head[entry]]
            while lower > own and latest[lower] != vertex:
                members[free[lower]] = latest[lower] = vertex
                free[lower] += 1
                lower = above[lower]
    return members
