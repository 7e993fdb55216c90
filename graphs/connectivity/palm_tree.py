"""The depth-first numbering on which Hopcroft and Tarjan search for separation pairs."""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.adjacency import Adjacency, group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.jit import inner, kernel


class PalmTree(NamedTuple):
    """A depth-first forest whose edges are directed: tree arcs down, and *fronds* back up.

    The subtree of ``v`` is the vertices from ``v`` to ``v + size[v] - 1``, and of two children
    the one that is visited first has the higher number.
    """

    arcs: Adjacency
    """What leaves each vertex, in the order of the search: lowest return first."""
    parent: Indices
    size: Indices
    low: Indices
    """Shape ``(n, 2)``: the two lowest among a vertex and the ends of its subtree's fronds."""
    original: Indices
    """The given graph's number of each vertex."""


def palm_tree(adjacency: Adjacency) -> PalmTree:
    """Number a simple graph, in linear time."""
    tree, ends = _search(adjacency)
    n = len(tree.parent)
    tail, head = ends.T
    reaches_once = tree.low[head, 1] >= tail
    rank = np.where(head > tail, 3 * tree.low[head, 0] + 2 * reaches_once, 3 * head + 1)
    by_rank = group_by(rank.astype(INDEX), 3 * n)[1]
    first, by_tail = group_by(tail[by_rank], n)
    return _renumber(tree._replace(arcs=Adjacency(first, head[by_rank[by_tail]])))


@kernel
def _search(adjacency: Adjacency) -> tuple[PalmTree, Indices]:
    """Return a forest in preorder numbers that lacks its lists of arcs, and the arcs as pairs."""
    first, head = adjacency
    n = len(first) - 1
    parent = np.empty(n, INDEX)
    size = np.ones(n, INDEX)
    original = np.empty(n, INDEX)
    low = np.empty((n, 2), INDEX)
    ends = np.empty((len(head) // 2, 2), INDEX)
    number = np.full(n, NONE, INDEX)
    cursor = np.empty(n, INDEX)
    visited = m = 0
    for root in range(n):
        v = NONE
        found = root if number[root] == NONE else NONE
        while v != NONE or found != NONE:
            if found != NONE:
                number[found] = visited
                original[visited] = found
                cursor[visited] = first[found]
                parent[visited] = v
                low[visited, 0] = visited
                low[visited, 1] = visited
                v = visited
                found = NONE
                visited += 1
            elif cursor[v] == first[original[v] + 1]:
                child = v
                v = parent[v]
                if v != NONE:
                    size[v] += size[child]
                    _reach(low, v, low[child, 0])
                    _reach(low, v, low[child, 1])
            else:
                other = head[cursor[v]]
                cursor[v] += 1
                if number[other] == NONE:
                    ends[m, 0] = v
                    ends[m, 1] = visited
                    found = other
                    m += 1
                elif number[other] < parent[v]:
                    ends[m, 0] = v
                    ends[m, 1] = number[other]
                    _reach(low, v, number[other])
                    m += 1
    return PalmTree(Adjacency(cursor[:0], cursor[:0]), parent, size, low, original), ends


@inner
def _reach(low: Indices, vertex: int, target: int) -> None:
    if target < low[vertex, 0]:
        low[vertex, 0], low[vertex, 1] = target, low[vertex, 0]
    elif low[vertex, 0] < target < low[vertex, 1]:
        low[vertex, 1] = target


@kernel
def _renumber(tree: PalmTree) -> PalmTree:
    """Hand out the numbers of each subtree from the top down, in the order of the arcs."""
    first, head = tree.arcs
    n = len(tree.parent)
    number = np.empty(n, INDEX)
    old = np.empty(n, INDEX)
    for v in range(n):
        if tree.parent[v] == NONE:
            number[v] = v
        old[number[v]] = v
        end = number[v] + tree.size[v]
        for w in head[first[v] : first[v + 1]]:
            if w > v:
                end -= tree.size[w]
                number[w] = end
    arcs = Adjacency(np.zeros(n + 1, INDEX), np.empty(len(head), INDEX))
    parent = np.empty(n, INDEX)
    size = np.empty(n, INDEX)
    original = np.empty(n, INDEX)
    low = np.empty((n, 2), INDEX)
    m = 0
    for new in range(n):
        v = old[new]
        parent[new] = NONE if tree.parent[v] == NONE else number[tree.parent[v]]
        size[new] = tree.size[v]
        original[new] = tree.original[v]
        low[new, 0], low[new, 1] = number[tree.low[v, 0]], number[tree.low[v, 1]]
        for w in head[first[v] : first[v + 1]]:
            arcs.head[m] = number[w]
            m += 1
        arcs.first[new + 1] = m
    return PalmTree(arcs, parent, size, low, original)
