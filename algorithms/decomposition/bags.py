"""The bags of a decomposition, in which each vertex keeps one *slot*, a position in a bit mask."""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.decomposition.tree import Decomposition
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs
from planarlab.graphs.jit import inner, kernel


class Bags(NamedTuple):
    """The bag of node ``x`` is ``vertex[first[x]:first[x + 1]]``, forgotten vertices first."""

    children: Indices
    forgotten: Indices
    """How many vertices each node forgets. A node that forgets its whole bag is a root."""
    first: Longs
    vertex: Indices
    slot: Longs
    """The bit position of each vertex of the graph."""
    neighbours: Longs
    """For each entry of ``vertex``, the slots of its neighbours in that bag."""
    first_item: int
    """Vertices from this number on are items."""


def collect_bags(
    adjacency: Adjacency, decomposition: Decomposition, largest: int, first_item: int
) -> Bags | None:
    """List the vertices of each bag, or return None if one has more than ``largest``.

    Slots and neighbours are left to :func:`assign_slots`. Time is linear in the size of the bags.
    """
    narrow_enough, bags = _collect_bags(adjacency, decomposition, largest, first_item)
    return bags if narrow_enough else None


def assign_slots(adjacency: Adjacency, decomposition: Decomposition, bags: Bags, bits: int) -> None:
    """Overwrite the slots, ``bits`` apart, and the edges within each bag, in O(width^2) a node."""
    _assign_slots(bags, bits)
    _link_neighbours(adjacency, decomposition.order, bags)


@inner
def is_item(bags: Bags, node: int) -> bool:
    """Whether a node is the leaf of an item."""
    return bool(bags.children[node] == 0 and bags.vertex[bags.first[node]] >= bags.first_item)


@kernel
def _collect_bags(
    adjacency: Adjacency, decomposition: Decomposition, largest: int, first_item: int
) -> tuple[bool, Bags]:
    """A bag is what its node forgets, their remaining neighbours and its children's boundaries."""
    children, first_forgotten, order = decomposition
    n = len(order)
    nodes = len(children)
    forgotten = first_forgotten[1:] - first_forgotten[:nodes]
    first = np.zeros(nodes + 1, np.int64)
    vertices = np.empty(8 * nodes + largest, INDEX)
    # The last node whose bag took each vertex; a forgotten vertex is never taken again.
    taken_by = np.full(n, NONE, INDEX)
    waiting = np.empty(nodes, INDEX)
    bag = np.empty(n + 1, INDEX)
    top = 0
    narrow_enough = True
    for node in range(nodes):
        size = 0
        for vertex in order[first_forgotten[node] : first_forgotten[node + 1]]:
            size = _take(vertex, nodes, taken_by, bag, size)
        for index in range(forgotten[node]):
            for entry in range(adjacency.first[bag[index]], adjacency.first[bag[index] + 1]):
                size = _take(adjacency.head[entry], node, taken_by, bag, size)
        for _ in range(children[node]):
            top -= 1
            child = waiting[top]
            for entry in range(first[child] + forgotten[child], first[child + 1]):
                size = _take(vertices[entry], node, taken_by, bag, size)
        if size > largest:
            narrow_enough = False
            break
        first[node + 1] = first[node] + size
        if first[node + 1] > len(vertices):
            vertices = _doubled(vertices)
        for index in range(size):
            vertices[first[node] + index] = bag[index]
        waiting[top] = node
        top += size > forgotten[node]
    entries = first[nodes]
    slot = np.empty(n, np.int64)
    neighbours = np.zeros(entries, np.int64)
    return narrow_enough, Bags(
        children, forgotten, first, vertices[:entries], slot, neighbours, first_item
    )


@inner
def _take(vertex: int, node: int, taken_by: Indices, bag: Indices, size: int) -> int:
    bag[size] = vertex
    is_new: bool = taken_by[vertex] < node
    taken_by[vertex] = max(taken_by[vertex], node)
    return size + is_new


@kernel
def _doubled(array: Indices) -> Indices:
    longer = np.empty(2 * len(array), INDEX)
    for index, value in enumerate(array):
        longer[index] = value
    return longer


@kernel
def _assign_slots(bags: Bags, bits: int) -> None:
    """Going down from the roots, give each vertex a slot that is free where it is forgotten."""
    for node in range(len(bags.children) - 1, -1, -1):
        start = bags.first[node]
        used = slots_of(bags, start + bags.forgotten[node], bags.first[node + 1])
        slot = 0
        for vertex in bags.vertex[start : start + bags.forgotten[node]]:
            while (used >> slot) & 1:
                slot += bits
            bags.slot[vertex] = slot
            slot += bits


@inner
def slots_of(bags: Bags, start: int, end: int) -> int:
    """Return the mask of the slots of a run of bag entries."""
    slots = 0
    for entry in range(start, end):
        slots |= 1 << bags.slot[bags.vertex[entry]]
    return slots


@inner
def count_slots(slots: int) -> int:
    """Count the slots of a mask."""
    count = 0
    while slots:
        count += 1
        slots &= slots - 1
    return count


@kernel
def _link_neighbours(adjacency: Adjacency, order: Indices, bags: Bags) -> None:
    """Find the edges within each bag without reading a hub's whole list each time.

    The neighbours of u that are forgotten after it are all in its last bag, so one mask of slots
    names them. In a lower bag, such a slot holds that neighbour if it holds any later vertex.
    """
    rank = np.empty(len(order), INDEX)
    later = np.zeros(len(order), np.int64)
    for position, vertex in enumerate(order):
        rank[vertex] = position
    for vertex in range(len(order)):
        for other in adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]:
            later[vertex] |= np.int64(rank[other] > rank[vertex]) << bags.slot[other]
    for node in range(len(bags.children)):
        start, end = bags.first[node], bags.first[node + 1]
        for entry in range(start, end):
            u = bags.vertex[entry]
            for other_entry in range(start, entry):
                v = bags.vertex[other_entry]
                u_is_first = rank[u] < rank[v]
                edge = (later[u] >> bags.slot[v] if u_is_first else later[v] >> bags.slot[u]) & 1
                bags.neighbours[entry] |= edge << bags.slot[v]
                bags.neighbours[other_entry] |= edge << bags.slot[u]


@inner
def load_neighbours(bags: Bags, node: int, neighbours: Longs) -> None:
    """Overwrite ``neighbours[slot]`` for each slot of a node's bag."""
    for entry in range(bags.first[node], bags.first[node + 1]):
        neighbours[bags.slot[bags.vertex[entry]]] = bags.neighbours[entry]
