"""Add *items* to a decomposition: edges, triangles or other small groups that can be chosen.

An item is a leaf that forgets one extra vertex, numbered after the graph's own, whose neighbours
are its members. It hangs below the node that forgets the first of them.
"""

import numpy as np

from planarlab.algorithms.decomposition.tree import Decomposition
from planarlab.graphs.adjacency import Adjacency, group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs, frozen_fields
from planarlab.graphs.jit import inner, kernel


def with_item_links(adjacency: Adjacency, items: Indices) -> Adjacency:
    """List the members of each item as its neighbours. They need not list it: it goes first."""
    ends = adjacency.first[-1] + items.shape[1] * np.arange(1, len(items) + 1)
    first = np.append(adjacency.first, ends)
    head = np.append(adjacency.head, items)
    return frozen_fields(Adjacency(first.astype(INDEX), head.astype(INDEX)))


@kernel
def hang_items(
    decomposition: Decomposition, bag_first: Longs, bag_vertex: Indices, items: Indices
) -> Decomposition:
    """Insert a leaf for each item, whose members must lie together in some bag.

    The items of a node are joined with each other first, since those tables are small.
    """
    children, first, order = decomposition
    n = len(order)
    nodes = len(children)
    forgotten_at = np.empty(n, INDEX)
    for node in range(nodes):
        for vertex in order[first[node] : first[node + 1]]:
            forgotten_at[vertex] = node
    owner = np.full(len(items), nodes, INDEX)
    for item in range(len(items)):
        for member in items[item]:
            owner[item] = min(owner[item], forgotten_at[member])
    first_item, owned = group_by(owner, nodes)
    hosted = _choose_hosts(decomposition, bag_first, bag_vertex, items, first_item, owned)

    size = nodes + 2 * len(items)
    grown = Decomposition(
        np.empty(size, INDEX), np.zeros(size + 1, INDEX), np.empty(n + len(items), INDEX)
    )
    count = 0
    for node in range(nodes):
        own = owned[first_item[node] : first_item[node + 1] if children[node] < 2 else 0]
        count = _append_items(grown, count, own, n)
        forgets = order[first[node] : first[node + 1]]
        count = _append(grown, count, children[node] + (len(own) > 0), forgets, 0)
        if hosted[node] != NONE:
            guests = owned[first_item[hosted[node]] : first_item[hosted[node] + 1]]
            count = _append(grown, _append_items(grown, count, guests, n), 2, guests[:0], 0)
    return Decomposition(grown.children[:count], grown.first[: count + 1], grown.order)


@kernel
def _choose_hosts(
    decomposition: Decomposition,
    bag_first: Longs,
    bag_vertex: Indices,
    items: Indices,
    first_item: Indices,
    owned: Indices,
) -> Indices:
    """A node with two children passes its items to the one whose table they widen less.

    Returns for each node the parent whose items it takes, or NONE.
    """
    children, first, order = decomposition
    hosted = np.full(len(children), NONE, INDEX)
    waiting = np.empty(len(children) + 1, INDEX)
    member_at = np.full(len(order), NONE, INDEX)
    top = 0
    for node in range(len(children)):
        top -= children[node]
        if children[node] == 2 and first_item[node] < first_item[node + 1]:
            for item in owned[first_item[node] : first_item[node + 1]]:
                for member in items[item]:
                    member_at[member] = node
            host = NONE
            fewest = len(order) + 1
            for child in waiting[top : top + 2]:
                others = 0
                kept = bag_first[child] + first[child + 1] - first[child]
                for vertex in bag_vertex[kept : bag_first[child + 1]]:
                    others += member_at[vertex] != node
                if others < fewest:
                    host = child
                    fewest = others
            hosted[host] = node
        waiting[top] = node
        top += bag_first[node + 1] - bag_first[node] > first[node + 1] - first[node]
    return hosted


@inner
def _append_items(grown: Decomposition, count: int, items: Indices, n: int) -> int:
    for index in range(len(items)):
        count = _append(grown, count, 0, items[index : index + 1], n)
        if index:
            count = _append(grown, count, 2, items[:0], 0)
    return count


@inner
def _append(grown: Decomposition, count: int, children: int, forgets: Indices, offset: int) -> int:
    grown.children[count] = children
    grown.first[count + 1] = grown.first[count] + len(forgets)
    for index, vertex in enumerate(forgets):
        grown.order[grown.first[count] + index] = vertex + offset
    return count + 1
