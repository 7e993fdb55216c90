"""Schnyder's straight-line drawing of a triangulation on a grid of side 2n - 5.

W. Schnyder, "Embedding planar graphs on the grid", SODA 1990. The inner edges split into three
trees, one rooted at each outer vertex. The three paths from a vertex to the roots cut the
triangulation into three regions, whose numbers of faces are its barycentric coordinates.
"""

import numpy as np

from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs
from planarlab.graphs.embedding.rotation import Embedding, tail
from planarlab.graphs.jit import kernel


def schnyder_coordinates(triangulation: Embedding) -> Longs:
    """Return three integers for each vertex, which add up to 2n - 5, in linear time.

    The triangulation must name its outer face, whose vertices come in the order of the columns.
    """
    roots, order, parent = _shell(triangulation)
    n = len(parent[0])
    # In two trees a vertex is shelled before its parent, and in the third after it.
    upwards = (order, order, order[::-1].copy())
    ones = np.ones(n, np.int64)
    path = [_path_sums(parent[i], upwards[i], ones) for i in range(3)]
    faces = np.empty((n, 3), np.int64)
    for i in range(3):
        subtree = _subtree_sizes(parent[i], upwards[i])
        borders = (i + 1) % 3, (i + 2) % 3
        # A region consists of the subtrees that hang from its two bordering paths.
        vertices = sum(_path_sums(parent[j], upwards[j], subtree) for j in borders) - subtree
        rim = path[borders[0]] + path[borders[1]] - 1
        faces[:, i] = 2 * vertices - rim - 2
    faces[roots] = (2 * n - 5) * np.eye(3, dtype=np.int64)
    return faces


@kernel
def _shell(triangulation: Embedding) -> tuple[Indices, Indices, Indices]:
    """Remove the vertices in reverse canonical order: each from the contour, and on no chord.

    Returns the outer vertices, the inner ones as removed, and their parents in the three trees.
    """
    first = triangulation.first
    head = triangulation.head
    base = triangulation.outer[0]
    n = len(first) - 1
    roots = np.empty(3, INDEX)
    order = np.empty(n - 3, INDEX)
    roots[0] = tail(triangulation, base)
    roots[1] = head[base]
    roots[2] = head[triangulation.next_around_face[base]]
    parent = np.full((3, n), NONE, INDEX)
    # A vertex's neighbours on the contour when it goes are its parents in the first two trees.
    left, right = parent[0], parent[1]
    left[roots[2]] = roots[0]
    right[roots[2]] = roots[1]
    on_contour = np.zeros(n, np.bool_)
    contour_degree = np.zeros(n, INDEX)
    for root in roots:
        on_contour[root] = True
        contour_degree[root] = 2
    candidates = [roots[2]]
    waiting = n - 2
    removed = 0
    while waiting:
        vertex = candidates.pop()
        if not on_contour[vertex] or contour_degree[vertex] != 2:
            continue
        if vertex == roots[0] or vertex == roots[1]:
            continue
        on_contour[vertex] = False
        waiting -= 1
        if vertex != roots[2]:
            order[removed] = vertex
            removed += 1
        spoke = first[vertex]
        previous = left[vertex]
        while head[spoke] != previous:
            spoke += 1
        contour_degree[previous] -= 1
        contour_degree[right[vertex]] -= 1
        candidates.append(previous)
        while previous != right[vertex]:
            spoke = triangulation.next_around_face[triangulation.twin[spoke]]
            below = head[spoke]
            right[previous] = below
            left[below] = previous
            previous = below
            candidates.append(below)
            if below != right[vertex]:
                parent[2, below] = vertex
                on_contour[below] = True
                for half_edge in range(first[below], first[below + 1]):
                    if on_contour[head[half_edge]]:
                        contour_degree[head[half_edge]] += 1
                        contour_degree[below] += 1
    return roots, order, parent


@kernel
def _subtree_sizes(parent: Indices, upwards: Indices) -> Longs:
    size = np.ones(len(parent), np.int64)
    for vertex in upwards:
        size[parent[vertex]] += size[vertex]
    return size


@kernel
def _path_sums(parent: Indices, upwards: Indices, amount: Longs) -> Longs:
    """Add up the amounts from each inner vertex to the root."""
    total = amount.copy()
    for place in range(len(upwards) - 1, -1, -1):
        total[upwards[place]] += total[parent[upwards[place]]]
    return total
