"""Triangles and four-cliques, which are all the cliques that a planar graph has beyond edges."""

import numpy as np

from planarlab.graphs.adjacency import group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import kernel


def small_cliques(graph: Graph) -> tuple[Indices, Indices]:
    """List every triangle and every four-clique once, as rows of vertices.

    Each edge points to its end of greater degree, so that no hub's list is read again and again.
    """
    degree = np.diff(graph.adjacency.first)[graph.edges]
    arcs = np.where(degree[:, :1] > degree[:, 1:], graph.edges[:, ::-1], graph.edges)
    first, by_tail = group_by(np.ascontiguousarray(arcs[:, 0]), graph.n)
    triangles, quadruples = _list_cliques(first, arcs[by_tail, 1])
    return triangles.reshape(-1, 3), quadruples.reshape(-1, 4)


def list_triangles(graph: Graph) -> Indices:
    """List every triangle once."""
    return small_cliques(graph)[0]


@kernel
def _list_cliques(first: Indices, head: Indices) -> tuple[Indices, Indices]:
    n = len(first) - 1
    triangles, quadruples = [INDEX(0)][:0], [INDEX(0)][:0]
    after_vertex = np.full(n, NONE, INDEX)
    after_arc = np.full(n, NONE, INDEX)
    for u in range(n):
        for v in head[first[u] : first[u + 1]]:
            after_vertex[v] = u
        for arc in range(first[u], first[u + 1]):
            v = head[arc]
            for w in head[first[v] : first[v + 1]]:
                if after_vertex[w] == u:
                    after_arc[w] = arc
            for w in head[first[v] : first[v + 1]]:
                if after_arc[w] == arc:
                    triangles.extend((INDEX(u), v, w))
                    for x in head[first[w] : first[w + 1]]:
                        if after_arc[x] == arc:
                            quadruples.extend((INDEX(u), v, w, x))
    return np.array(triangles, INDEX), np.array(quadruples, INDEX)
