"""Trees and series-parallel graphs, which are built a vertex at a time."""

import numpy as np
from numpy.random import Generator

from planarlab.generators.rotations import embedding_from_links
from planarlab.graphs.adjacency import build_adjacency
from planarlab.graphs.arrays import INDEX, Flags, Indices, frozen
from planarlab.graphs.embedding.rotation import embedding_from_rotation
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel


def tree(random: Generator, n: int) -> Graph:
    """The tree of a uniform Prüfer sequence. Any rotation of a tree is planar.

    Uniform over labelled trees. Takes O(n log n) time.
    """
    parents = random.integers(0, n, n - 1, dtype=INDEX)
    parents[-1:] = n - 1
    return Graph.from_embedding(
        embedding_from_rotation(*build_adjacency(n, frozen(_decode_pruefer(parents))))
    )


@kernel
def _decode_pruefer(parents: Indices) -> Indices:
    """Hang the smallest leaf on each parent in turn. The last parent is the root, n - 1."""
    children = np.zeros(len(parents) + 1, INDEX)
    for parent in parents:
        children[parent] += 1
    edges = np.empty((len(parents), 2), INDEX)
    scanned = leaf = -1
    for edge, parent in enumerate(parents):
        # The last parent is next only if it has become a leaf that the scan has already passed.
        if edge == 0 or children[leaf] > 0 or leaf > scanned:
            scanned += 1
            while children[scanned] > 0:
                scanned += 1
            leaf = scanned
        edges[edge, 0] = leaf
        edges[edge, 1] = parent
        children[parent] -= 1
        leaf = parent
    return edges


def series_parallel(random: Generator, n: int, series: float) -> Graph:
    """Grow the edge between the terminals 0 and 1, which both stay on the outer face.

    Simple, with treewidth at most 2. Takes O(n log n) time.
    """
    subdivides = random.random(n - 2) < series
    growth = np.where(subdivides, 1, 2)
    edges_so_far = 1 + np.cumsum(growth) - growth
    chosen = random.integers(0, edges_so_far, dtype=INDEX)
    head, following = _grow(1 + int(growth.sum()), chosen, subdivides)
    twin = np.arange(len(head), dtype=INDEX) ^ 1
    return Graph.from_embedding(embedding_from_links(n, head, twin, following))


@kernel
def _grow(m: int, chosen: Indices, subdivides: Flags) -> tuple[Indices, Indices]:
    """Return each half-edge's head and successor. Edge e is the half-edges 2e and 2e + 1.

    A bypass is a parallel edge, subdivided at once. It is laid on the side of the odd
    half-edge, so half-edge 0 never leaves the outer face.
    """
    head = np.empty(2 * m, INDEX)
    following = np.empty(2 * m, INDEX)
    preceding = np.empty(2 * m, INDEX)
    head[0] = 1
    head[1] = 0
    _link(following, preceding, 0, 1)
    _link(following, preceding, 1, 0)
    new = 2
    for step in range(len(chosen)):
        uv = 2 * chosen[step]
        vu = 2 * chosen[step] + 1
        if not subdivides[step]:
            head[new], head[new + 1] = head[uv], head[vu]
            _link(following, preceding, preceding[vu], new + 1)
            _link(following, preceding, new + 1, following[vu])
            _link(following, preceding, vu, new)
            _link(following, preceding, new, vu)
            uv = new
            vu = new + 1
            new += 2
        # The new vertex w takes the place of v, and the new edge leads on from w to v.
        wv = new
        vw = new + 1
        head[wv] = head[uv]
        head[vw] = step + 2
        head[uv] = step + 2
        _link(following, preceding, wv, following[uv])
        _link(following, preceding, uv, wv)
        _link(following, preceding, preceding[vu], vw)
        _link(following, preceding, vw, vu)
        new += 2
    return head, following


@inner
def _link(following: Indices, preceding: Indices, earlier: int, later: int) -> None:
    following[earlier] = later
    preceding[later] = earlier
