"""The frame of every search for short cycles: search round a root, delete it, take the next.

A cycle is seen from the first of its vertices to be a root, so any order is right, and the order
decides the time. Hubs go first, as with Chiba and Nishizeki, which makes searches of radius 2
linear on planar graphs. A wider search, if costly, is followed by one from the centroid of its
tree, which removes a vertex that many more would otherwise pass through.
"""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.adjacency import group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices, frozen
from planarlab.graphs.jit import inner, kernel

DELETED = -2
_COSTLY = 1000
"""Half-edges in a ball."""


class Ball(NamedTuple):
    """A graph that loses vertices, and the breadth-first tree round the current root."""

    first: Indices
    head: Indices
    roots: Indices
    """By falling degree."""
    degree: Indices
    """Among the vertices that are left."""
    depth: Indices
    """NONE outside the ball, or DELETED."""
    parent: Indices
    queue: Indices
    load: Indices
    """Work space for the half-edges in each subtree."""


def new_ball(first: Indices, head: Indices) -> Ball:
    """Prepare to search adjacency lists without loops, less the vertices that hang on as trees."""
    n = len(first) - 1
    degree = np.diff(first)
    largest = int(degree.max(initial=0))
    _, roots = group_by(largest - degree, largest + 1)
    depth, parent, queue, load = (np.full(n, fill, INDEX) for fill in (NONE, NONE, 0, 0))
    ball = Ball(
        frozen(first.view()), frozen(head.view()), roots, degree, depth, parent, queue, load
    )
    _delete_trees(ball)
    return ball


@kernel
def _delete_trees(ball: Ball) -> None:
    for vertex in range(len(ball.depth)):
        if ball.degree[vertex] < 2 and ball.depth[vertex] != DELETED:
            _delete(ball, vertex)


@inner
def enter(ball: Ball, size: int, vertex: int, parent: int) -> int:
    """Add a vertex to a ball of ``size`` vertices, and return the new size."""
    ball.queue[size] = vertex
    ball.parent[vertex] = parent
    ball.depth[vertex] = ball.depth[parent] + 1 if size else 0
    return size + 1


@inner
def retire_root(ball: Ball, size: int) -> int:
    """Empty the ball and delete its root. Return a vertex that should be the next root, or NONE."""
    total = 0
    centroid = NONE
    radius = ball.depth[ball.queue[size - 1]]
    for vertex in ball.queue[:size]:
        ball.depth[vertex] = NONE
        ball.load[vertex] = ball.first[vertex + 1] - ball.first[vertex]
        total += ball.load[vertex]
    for place in range(size - 1 if radius > 2 and total > _COSTLY else 0, 0, -1):
        vertex = ball.queue[place]
        if 2 * ball.load[vertex] > total:
            centroid = vertex
            break
        ball.load[ball.parent[vertex]] += ball.load[vertex]
    _delete(ball, ball.queue[0])
    return centroid


@inner
def _delete(ball: Ball, vertex: int) -> None:
    """Delete a vertex, and in turn those that are left with too few neighbours for a cycle."""
    ball.queue[0] = vertex
    ball.depth[vertex] = DELETED
    waiting = 1
    while waiting:
        waiting -= 1
        vertex = ball.queue[waiting]
        for other in ball.head[ball.first[vertex] : ball.first[vertex + 1]]:
            ball.degree[other] -= 1
            if ball.degree[other] < 2 and ball.depth[other] != DELETED:
                ball.queue[waiting] = other
                ball.depth[other] = DELETED
                waiting += 1
