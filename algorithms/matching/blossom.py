"""Edmonds' maximum matching, with Gabow's labels so that no blossom is ever expanded.

J. Edmonds, Paths, Trees, and Flowers, 1965. H. N. Gabow, An Efficient Implementation of Edmonds'
Algorithm for Maximum Matching on Graphs, 1976.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.matching.greedy import greedy_mates, matched_pairs
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, flagged
from planarlab.graphs.connectivity.components import find_root
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.runtime.hardware import filled_indices, new_indices


class _Trees(NamedTuple):
    """An alternating tree from each exposed vertex.

    A vertex is *even* if an alternating path of even length is known from it to its root. The
    other vertices of a tree are *odd*.
    """

    mate: Indices
    root: Indices
    """NONE outside the trees."""
    even: Flags
    parent: Indices
    """The even vertex from which an odd one was reached."""
    bridge: Indices
    """For a vertex that a blossom made even, the two ends of the edge that closed the blossom."""
    base: Indices
    """A union-find forest of the blossoms, whose representatives are their bases."""
    visited_by: Indices
    """The last search for a common base that came by."""
    queue: Indices
    """The even vertices, in the order in which they became so."""
    to_rematch: Indices
    """A stack of pairs."""


def matching(graph: Graph) -> Answer:
    """Find a maximum matching of any graph, and a barrier that proves it maximum.

    Takes at most n/2 + 1 searches of the graph, each in nearly linear time.
    """
    mate, barrier = maximum_mates(graph.adjacency, np.array([0, graph.n], INDEX))
    return Answer(matched_pairs(mate), optimal=True, guarantee=1.0, parts=(flagged(barrier),))


def maximum_mates(adjacency: Adjacency, part_start: Indices) -> tuple[Indices, Flags]:
    """Return each vertex's mate in a maximum matching, or NONE, and the Gallai-Edmonds barrier.

    ``part_start`` bounds ranges of vertices with no edge between them, which are solved in turn.
    """
    mate = greedy_mates(adjacency)
    return mate, _augment_to_maximum(adjacency, part_start, mate)


@kernel
def _augment_to_maximum(adjacency: Adjacency, part_start: Indices, mate: Indices) -> Flags:
    """Improve ``mate`` in place. The odd vertices of a search that fails are the barrier."""
    n = len(mate)
    trees = _Trees(
        mate,
        filled_indices(n, NONE),
        np.zeros(n, np.bool_),
        new_indices(n),
        new_indices(2 * n).reshape(n, 2),
        new_indices(n),
        new_indices(n),
        new_indices(n),
        new_indices(2 * n).reshape(n, 2),
    )
    for part in range(len(part_start) - 1):
        while _search(adjacency, trees, part_start[part], part_start[part + 1]):
            pass
    barrier = np.zeros(n, np.bool_)
    for vertex in range(n):
        barrier[vertex] = trees.root[vertex] != NONE and not trees.even[vertex]
    return barrier


@inner
def _search(adjacency: Adjacency, trees: _Trees, start: int, end: int) -> bool:
    """Grow all trees at once, augment wherever two meet, and return whether any did."""
    mate = trees.mate
    root = trees.root
    even = trees.even
    queued = _plant(trees, start, end)
    exposed = queued
    scanned = 0
    blossoms = 0
    augmented = False
    while scanned < queued and exposed > 0:
        vertex = trees.queue[scanned]
        scanned += 1
        if _is_spent(trees, vertex):
            continue
        for other in adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]:
            if root[other] == NONE:
                root[other] = root[mate[other]] = root[vertex]
                trees.parent[other] = vertex
                even[mate[other]] = True
                trees.queue[queued] = mate[other]
                queued += 1
            elif not even[other] or _is_spent(trees, other):
                continue
            elif root[other] != root[vertex]:
                _rematch(trees, vertex, other)
                _rematch(trees, other, vertex)
                exposed -= 2
                augmented = True
                break
            elif find_root(trees.base, vertex) != find_root(trees.base, other):
                blossoms += 1
                base = _common_base(trees, vertex, other, blossoms)
                queued = _shrink(trees, vertex, other, base, queued)
                queued = _shrink(trees, other, vertex, base, queued)
    return augmented


@inner
def _plant(trees: _Trees, start: int, end: int) -> int:
    """Clear the labels, make each exposed vertex a root, and return how many there are."""
    queued = 0
    for vertex in range(start, end):
        trees.root[vertex] = NONE
        trees.even[vertex] = False
        trees.bridge[vertex, 0] = NONE
        trees.base[vertex] = vertex
        trees.visited_by[vertex] = 0
        if trees.mate[vertex] == NONE:
            trees.root[vertex] = vertex
            trees.even[vertex] = True
            trees.queue[queued] = vertex
            queued += 1
    return queued


@inner
def _is_spent(trees: _Trees, vertex: int) -> bool:
    """Tell whether a vertex's tree has augmented, which voids its labels until the next search."""
    spent: bool = trees.mate[trees.root[vertex]] != NONE
    return spent


@inner
def _common_base(trees: _Trees, one: int, other: int, search: int) -> int:
    """Climb from two even vertices in turn, so that the cost is that of the blossom found."""
    while True:
        if one != NONE:
            one = find_root(trees.base, one)
            if trees.visited_by[one] == search:
                return one
            trees.visited_by[one] = search
            one = NONE if trees.mate[one] == NONE else trees.parent[trees.mate[one]]
        one, other = other, one


@inner
def _shrink(trees: _Trees, near: int, far: int, base: int, queued: int) -> int:
    """Add the path from ``near`` up to ``base`` to the blossom, and queue its odd vertices."""
    blossom = find_root(trees.base, near)
    while blossom != base:
        odd = trees.mate[blossom]
        trees.base[blossom] = trees.base[odd] = base
        trees.bridge[odd, 0] = near
        trees.bridge[odd, 1] = far
        trees.even[odd] = True
        trees.queue[queued] = odd
        queued += 1
        blossom = find_root(trees.base, trees.parent[odd])
    return queued


@inner
def _rematch(trees: _Trees, vertex: int, partner: int) -> None:
    """Give an even vertex a new mate, and flip its alternating path to the root."""
    mate = trees.mate
    stack = trees.to_rematch
    waiting = 0
    while True:
        former = mate[vertex]
        mate[vertex] = partner
        if former == NONE or mate[former] != vertex:
            # The root, or the place where a detour round a blossom began.
            if waiting == 0:
                return
            waiting -= 1
            vertex, partner = stack[waiting, 0], stack[waiting, 1]
        elif trees.bridge[vertex, 0] == NONE:
            mate[former] = trees.parent[former]
            vertex = trees.parent[former]
            partner = former
        else:
            partner = trees.bridge[vertex, 1]
            vertex = trees.bridge[vertex, 0]
            stack[waiting, 0] = partner
            stack[waiting, 1] = vertex
            waiting += 1
