"""Maximal planar graphs made by stacking and by flipping, and their random subgraphs."""

import numpy as np
from numpy.random import Generator

from planarlab.generators.rotations import (
    embedding_from_links,
    embedding_from_triangles,
    keep_edges,
)
from planarlab.graphs.arrays import INDEX, Flags, Indices
from planarlab.graphs.connectivity.components import spanning_forest
from planarlab.graphs.embedding.rotation import Embedding, tails
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel


def apollonian(random: Generator, n: int) -> Graph:
    """Start from the outer triangle 0, 1, 2 and put each new vertex in a random inner face.

    Maximal planar, with treewidth at most 3. Takes O(n log n) time.
    """
    return Graph.from_embedding(_stacked(random, n))


def random_triangulation(random: Generator, n: int, flips: int) -> Graph:
    """Mix an Apollonian graph by ``flips`` sweeps of random edge flips.

    Maximal planar. Each sweep tries about 3n flips, and each costs the smaller of two degrees.
    """
    return Graph.from_embedding(_mixed(random, n, flips))


def random_planar(random: Generator, n: int, density: float, connected: bool, flips: int) -> Graph:
    """Keep ``density * n`` edges of a random triangulation.

    At most 3n - 6 stay, a spanning tree among them if ``connected``. The flips take most of the
    time.
    """
    m = min(round(density * n), 3 * n - 6)
    if connected and m < n - 1:
        raise InputError(
            f"density {density:g} gives {m} edges, too few to connect {n} vertices; "
            f"raise it to 1 or set connected=false"
        )
    full = _mixed(random, n, flips)
    tail = tails(full.first)
    order = random.permutation(np.flatnonzero(tail < full.head))
    if connected:
        in_tree = spanning_forest(n, tail[order], full.head[order])
        # The edges that Kruskal rejects come mostly late, so they get an order of their own.
        order = np.concatenate([order[in_tree], random.permutation(order[~in_tree])])
    chosen = np.zeros(len(tail), np.bool_)
    chosen[order[:m]] = True
    return Graph.from_embedding(keep_edges(full._replace(outer=full.outer[:0]), chosen))


def _stacked(random: Generator, n: int) -> Embedding:
    faces_so_far = 2 * np.arange(n - 3) + 1
    triangles, parent = _stack_vertices(random.integers(0, faces_so_far, dtype=INDEX))
    boundary = np.arange(3, dtype=INDEX)
    return embedding_from_triangles(n, boundary, _preorder_numbers(parent)[triangles])


@kernel
def _stack_vertices(chosen_faces: Indices) -> tuple[Indices, Indices]:
    """Return the inner faces, and for each vertex the one that made the face it went into."""
    n = len(chosen_faces) + 3
    triangles = np.empty((2 * n - 5, 3), INDEX)
    parent = np.empty(n, INDEX)
    for vertex in range(3):
        triangles[0, vertex] = vertex
        parent[vertex] = vertex - 1
    for vertex in range(3, n):
        face = chosen_faces[vertex - 3]
        a = triangles[face, 0]
        b = triangles[face, 1]
        c = triangles[face, 2]
        parent[vertex] = c
        triangles[face, 2] = vertex
        new = 2 * vertex - 5
        triangles[new, 0] = b
        triangles[new, 1] = c
        triangles[new, 2] = vertex
        triangles[new + 1, 0] = c
        triangles[new + 1, 1] = a
        triangles[new + 1, 2] = vertex
    return triangles, parent


@kernel
def _preorder_numbers(parent: Indices) -> Indices:
    """Number a tree depth first, which keeps flips in the cache. Parents come before children."""
    n = len(parent)
    size = np.ones(n, INDEX)
    for vertex in range(n - 1, 0, -1):
        size[parent[vertex]] += size[vertex]
    number = np.zeros(n, INDEX)
    next_free = np.ones(n, INDEX)
    for vertex in range(1, n):
        number[vertex] = next_free[parent[vertex]]
        next_free[parent[vertex]] += size[vertex]
        next_free[vertex] = number[vertex] + 1
    return number


def _mixed(random: Generator, n: int, sweeps: int) -> Embedding:
    """Run the flip chain. A flip permutes the triangulations, so it keeps the uniform law."""
    start = _stacked(random, n)
    head = start.head.copy()
    following = start.next_around_face.copy()
    for _ in range(sweeps):
        _flip_edges(head, start.twin, following, random.integers(0, 2, len(head), dtype=np.bool_))
    return embedding_from_links(n, head, start.twin, following)


@kernel
def _flip_edges(head: Indices, twin: Indices, following: Indices, chosen: Flags) -> None:
    """Turn each chosen half-edge ab, between the faces abc and bad, into dc if that is no edge."""
    for ab in range(len(head)):
        if not chosen[ab]:
            continue
        ba = twin[ab]
        bc, ad = following[ab], following[ba]
        ca, db = following[bc], following[ad]
        c, d = head[bc], head[ad]
        if c == d or _tails_are_adjacent(head, twin, following, ca, db):
            continue
        head[ab] = c
        head[ba] = d
        following[ab] = ca
        following[ca] = ad
        following[ad] = ab
        following[ba] = db
        following[db] = bc
        following[bc] = ba


@inner
def _tails_are_adjacent(
    head: Indices, twin: Indices, following: Indices, one: int, other: int
) -> bool:
    """Circle both tails in step, so that the smaller degree bounds the time."""
    u, v = head[twin[one]], head[twin[other]]
    from_u = one
    from_v = other
    while head[from_u] != v and head[from_v] != u:
        from_u = following[twin[from_u]]
        from_v = following[twin[from_v]]
        if from_u == one or from_v == other:
            return False
    return True
