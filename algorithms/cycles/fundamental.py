"""The shortest cycle of some kind among those that one edge closes in a breadth-first tree.

Let C be a shortest cycle of the kind, with the root on it. Unless C is such a *fundamental* cycle,
a path of the tree splits it into two cycles that are no longer than C. If one of the two is always
of the kind too, then some fundamental cycle is as short as C.
"""

import functools
from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np

from planarlab.algorithms.cycles.balls import DELETED, Ball, enter, new_ball, retire_root
from planarlab.graphs.adjacency import Adjacency, group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.jit import compiled_method, inner, kernel


class Cycle(NamedTuple):
    """A cycle in some adjacency lists."""

    vertices: Indices
    links: Indices
    """The entry of ``head`` that joins each vertex to the next, at one of its two ends. The first
    of them is at the first vertex."""


class Kind(Protocol):
    """A NamedTuple of arrays, with a test that Numba can compile."""

    def includes(self, cycle: Cycle) -> bool:
        """Whether a cycle is of this kind."""


class AnyCycle(NamedTuple):
    """The kind that excludes nothing."""

    unused: int = 0
    """Numba cannot pass an empty named tuple."""

    def includes(self, cycle: Cycle) -> bool:
        return True


class _Tree(NamedTuple):
    link: Indices
    """The entry of ``head`` that reached each vertex."""
    branch: Indices
    """The child of the root above each vertex."""
    place: Indices
    """In the queue."""


_includes = compiled_method("includes")


def multigraph_lists(n: int, edges: Indices) -> tuple[Adjacency, Indices]:
    """Return adjacency lists that keep parallel edges, and the row of ``edges`` of each entry."""
    ends = edges.astype(INDEX).ravel()
    first, listed = group_by(ends, n)
    return Adjacency(first, ends[listed ^ 1]), listed >> 1


def shortest_fundamental_cycle(
    adjacency: Adjacency, kind: Kind, at_least: int, at_most: int
) -> Cycle | None:
    """Search for a cycle of at most so many edges, and stop at one that has only ``at_least``."""
    n = len(adjacency.first) - 1
    if min(n, at_most) < at_least:
        return None
    tree = _Tree(*np.empty((3, n), INDEX))
    trial, best = (Cycle(*np.empty((2, min(n, at_most)), INDEX)) for _ in range(2))
    length = _compiled_for(type(kind))(kind, new_ball(*adjacency), tree, at_least, trial, best)
    return Cycle(best.vertices[:length].copy(), best.links[:length].copy()) if length else None


@functools.cache
def _compiled_for(kind: type) -> Callable[..., int]:
    return kernel(_search, specialised_by=kind.__module__)


def _search(kind: Kind, ball: Ball, tree: _Tree, at_least: int, trial: Cycle, best: Cycle) -> int:
    """Overwrite ``best``, whose size is the limit, and return the length of its cycle or 0."""
    limit = len(best.vertices)
    for root in ball.roots:
        while root != NONE and ball.depth[root] != DELETED and limit >= at_least:
            size, limit = _search_from(kind, ball, tree, root, limit, trial, best)
            root = retire_root(ball, size)
    return limit + 1 if limit < len(best.vertices) else 0


@inner
def _search_from(
    kind: Kind, ball: Ball, tree: _Tree, root: int, limit: int, trial: Cycle, best: Cycle
) -> tuple[int, int]:
    """Grow a ball as far as a cycle within the limit reaches. Return its size and the new limit."""
    front = 0
    size = enter(ball, 0, root, NONE)
    tree.branch[root] = root
    tree.place[root] = 0
    while front < size and 2 * ball.depth[ball.queue[front]] < limit:
        vertex = ball.queue[front]
        for link in range(ball.first[vertex], ball.first[vertex + 1]):
            other = ball.head[link]
            if ball.depth[other] == NONE:
                if 2 * ball.depth[vertex] + 2 <= limit:
                    tree.link[other] = link
                    tree.place[other] = size
                    tree.branch[other] = tree.branch[vertex] if front else other
                    size = enter(ball, size, other, vertex)
            elif ball.depth[other] != DELETED and tree.place[other] > front:
                length = ball.depth[vertex] + ball.depth[other] + 1
                if length <= limit and tree.branch[other] != tree.branch[vertex]:
                    cycle = Cycle(trial.vertices[:length], trial.links[:length])
                    _trace(ball, tree, vertex, link, cycle)
                    if _includes(kind, cycle):
                        _trace(ball, tree, vertex, link, best)
                        limit = length - 1
        front += 1
    return size, limit


@inner
def _trace(ball: Ball, tree: _Tree, vertex: int, link: int, cycle: Cycle) -> None:
    """Write the cycle that goes down to a vertex, over one of its links and up again."""
    middle = ball.depth[vertex]
    other = ball.head[link]
    for place in range(middle, -1, -1):
        cycle.vertices[place] = vertex
        cycle.links[place] = link
        link = tree.link[vertex]
        vertex = ball.parent[vertex]
    for place in range(middle + 1, middle + 1 + ball.depth[other]):
        cycle.vertices[place] = other
        cycle.links[place] = tree.link[other]
        other = ball.parent[other]
