"""Baker's slices, from a spanning tree of the vertex-face graph.

Put a point in each face and join it to the face's corners. This cuts the plane into triangles,
one per half-edge. Two triangles are neighbours if they share an edge of the graph, or a corner
that is not in the breadth-first forest of the levels. By planar duality the triangles then form
a binary tree. The triangles below any link of that tree are fenced in by the link and by two
paths of the forest, each with one vertex per level: a slice with at most 2k boundary vertices in
a graph of k levels, and at most 3k where two slices meet.
"""

import numpy as np

from planarlab.algorithms.decomposition.tree import Decomposition
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.embedding.levels import Peeling, peel
from planarlab.graphs.embedding.rotation import Embedding, previous_around_face, tail
from planarlab.graphs.jit import kernel

# The side through which the search enters the triangle of a half-edge.
_EDGE, _TAIL_CORNER, _HEAD_CORNER = range(3)


def radial_decomposition(embedding: Embedding) -> Decomposition:
    """Decompose an embedding of k levels with boundaries of at most 2k vertices, in O(kn) time."""
    return _forget_in_slices(embedding, *_order_triangles(embedding, peel(embedding)))


@kernel
def _order_triangles(embedding: Embedding, peeling: Peeling) -> tuple[Indices, Indices]:
    """List the triangles in postorder, with the number of children of each."""
    count = len(embedding.head)
    triangles = np.empty(count, INDEX)
    children = np.empty(count, INDEX)
    waiting = np.empty(count + 1, INDEX)
    entered_by = np.empty(count + 1, INDEX)
    listed = np.zeros(count, np.bool_)
    for root in peeling.entrance:
        if root == NONE or listed[root]:
            continue
        # A corner of the forest is no link, so the root too has at most two children.
        waiting[0] = root
        entered_by[0] = _TAIL_CORNER
        top = 1
        while top:
            top -= 1
            triangle = waiting[top]
            side = entered_by[top]
            below = top
            following = embedding.next_around_face[triangle]
            if side != _EDGE:
                waiting[top] = embedding.twin[triangle]
                entered_by[top] = _EDGE
                top += 1
            waiting[top] = following
            entered_by[top] = _TAIL_CORNER
            top += (side != _HEAD_CORNER) & (not peeling.in_forest[following])
            waiting[top] = previous_around_face(embedding, triangle)
            entered_by[top] = _HEAD_CORNER
            top += (side != _TAIL_CORNER) & (not peeling.in_forest[triangle])
            count -= 1  # A preorder, written backwards, is a postorder.
            triangles[count] = triangle
            children[count] = top - below
            listed[triangle] = True
    return triangles, children


@kernel
def _forget_in_slices(embedding: Embedding, triangles: Indices, children: Indices) -> Decomposition:
    """Forget each vertex in the smallest slice that holds all the half-edges that leave it.

    A slice in which no vertex is forgotten needs no table, so it gets no node.
    """
    n = len(embedding.first) - 1
    node_children = np.empty(2 * n, INDEX)
    first = np.zeros(2 * n + 1, INDEX)
    order = np.empty(n, INDEX)
    unseen = embedding.first[1:] - embedding.first[:n]
    nodes = 0
    for vertex in range(n):
        if unseen[vertex] == 0:
            order[nodes] = vertex
            node_children[nodes] = 0
            first[nodes + 1] = nodes + 1
            nodes += 1
    forgotten = nodes
    first_seen = np.full(n, len(triangles), INDEX)
    # Vertices whose half-edges have all been seen, though not yet within one slice.
    pending = np.empty(n + 1, INDEX)
    pending_top = 0
    # For each finished slice: its first triangle, its share of `pending`, and its tables.
    slices = np.empty((len(triangles), 3), INDEX)
    top = 0
    for position, triangle in enumerate(triangles):
        start = position
        pending_start = pending_top
        tables = 0
        for _ in range(children[position]):
            top -= 1
            start = slices[top, 0]
            pending_start = slices[top, 1]
            tables = tables + slices[top, 2]
        vertex = tail(embedding, triangle)
        first_seen[vertex] = min(first_seen[vertex], position)
        unseen[vertex] -= 1
        pending[pending_top] = vertex
        pending_end = pending_top + (unseen[vertex] == 0)
        pending_top = pending_start
        for place in range(pending_start, pending_end):
            vertex = pending[place]
            if first_seen[vertex] >= start:
                order[forgotten] = vertex
                forgotten += 1
            else:
                pending[pending_top] = vertex
                pending_top += 1
        if tables == 2 or forgotten > first[nodes]:
            node_children[nodes] = tables
            tables = 1
            nodes += 1
            first[nodes] = forgotten
        slices[top, 0] = start
        slices[top, 1] = pending_start
        slices[top, 2] = tables
        top += 1
    return Decomposition(node_children[:nodes], first[: nodes + 1], order)
