"""The levels of Theorems 11 and 12: a tree decomposition, split again and again at one node.

The splitting node of a *piece* of the tree is the *superior* of those that split what remains. A
vertex's *home* is the first splitting node whose bag holds it. Nodes and vertices are renumbered
in preorder. The *ancestors* of a vertex are the earlier vertices of its home, and all that have
their home at a superior of it, however remote. Every edge then joins a vertex to an ancestor.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planarlab.algorithms.decomposition.bags import Bags
from planarlab.algorithms.distances.bag_tree import PARENT, boundary_size
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices
from planarlab.graphs.jit import inner, kernel


class Hierarchy(NamedTuple):
    """A forest of splitting nodes, and the vertices at home in them."""

    order: Indices
    """The former number of each vertex."""
    home: Indices
    column: Indices
    """How many ancestors each vertex has, which is its place among those of any descendant."""
    related: Indices
    """A bound on how many of them share its home or lie in a node related to it."""
    superior: Indices
    """NONE at a root."""
    bag_size: Indices
    """0 for a node that leaves fewer than two pieces, as no query needs its bag."""
    bag_columns: NDArray[np.uint16]
    """The columns of the vertices of all bags, end to end."""


@kernel
def split_recursively(bags: Bags, links: Indices) -> Hierarchy:
    """Split a forest of n nodes into O(log n) levels, in O(n log n) time plus that of its bags."""
    n = len(bags.slot)
    nodes = len(links)
    order = np.empty(n, INDEX)
    home = np.empty(n, INDEX)
    column = np.empty(n, INDEX)
    related = np.empty(n, INDEX)
    superior = np.empty(nodes, INDEX)
    bag_size = np.zeros(nodes, INDEX)
    bag_columns = np.empty(len(bags.vertex), np.uint16)
    column_of = np.full(n, NONE, INDEX)
    removed = np.zeros(nodes, np.bool_)
    scratch = np.empty((nodes, 4), INDEX)
    # For each piece: one of its nodes, its superior, and its number of ancestors.
    pieces = np.empty((nodes, 3), INDEX)
    top = 0
    for node in range(nodes):
        if links[node, PARENT] == NONE:
            pieces[top, 0] = node
            pieces[top, 1] = NONE
            pieces[top, 2] = 0
            top += 1
    housed = entries = 0
    for number in range(nodes):
        top -= 1
        superior[number] = pieces[top, 1]
        depth = int(pieces[top, 2])
        node, bordering = _splitting_node(bags, links, removed, pieces[top, 0], scratch)
        bag = bags.vertex[bags.first[node] : bags.first[node + 1]]
        for vertex in bag:
            if column_of[vertex] == NONE:
                order[housed] = vertex
                home[housed] = number
                related[housed] = min(bordering, depth)
                column[housed] = column_of[vertex] = depth
                housed += 1
                depth += 1
                bordering += 1
        removed[node] = True
        before = top
        for other in links[node]:
            if other != NONE and not removed[other]:
                pieces[top, 0] = other
                pieces[top, 1] = number
                pieces[top, 2] = depth
                top += 1
        if top - before > 1:
            bag_size[number] = len(bag)
            for vertex in bag:
                bag_columns[entries] = column_of[vertex]
                entries += 1
    return Hierarchy(order, home, column, related, superior, bag_size, bag_columns[:entries].copy())


@inner
def _splitting_node(
    bags: Bags, links: Indices, removed: Flags, start: int, scratch: Indices
) -> tuple[int, int]:
    """Choose where to split a piece, and bound the vertices that it shares with other nodes.

    That is its centroid, unless it borders on three removed nodes. Then it is where the paths
    between those meet, so that no piece ever borders on four.
    """
    node_at = scratch[:, 0]
    above = scratch[:, 1]
    size = scratch[:, 2]
    borders = scratch[:, 3]
    node_at[0] = start
    above[0] = 0
    place = 0
    count = 1
    all_borders = 0
    shared = 0
    while place < count:
        node = node_at[place]
        size[place] = 1
        borders[place] = 0
        for side in range(3):
            other = links[node, side]
            if other == NONE or other == node_at[above[place]]:
                continue
            if removed[other]:
                borders[place] += 1
                all_borders += 1
                shared += boundary_size(bags, node if side == PARENT else other)
            else:
                node_at[count] = other
                above[count] = place
                count += 1
        place += 1
    place = count - 1
    while not (borders[place] >= 2 if all_borders == 3 else 2 * size[place] > count):
        size[above[place]] += size[place]
        borders[above[place]] += borders[place]
        place -= 1
    return node_at[place], shared
