"""Shortest cycles by listing them all, and highly connected planar graphs."""

import math

import networkx as nx
import numpy as np
from scipy.spatial import ConvexHull

from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed


def plain(graph):
    copy = nx.empty_graph(graph.n)
    copy.add_edges_from(graph.edges.tolist())
    return copy


def shortest_cycle(graph, wanted):
    copy = plain(graph)
    for length in range(3, graph.n + 1):
        if any(len(c) == length and wanted(c) for c in nx.simple_cycles(copy, length)):
            return length
    return math.inf


def shortest_non_facial(graph):
    embedding, plane = embed(graph), nx.PlanarEmbedding()
    rows = np.split(embedding.head, embedding.first[1:-1])
    plane.set_data({vertex: row.tolist() for vertex, row in enumerate(rows)})

    def is_face(cycle):
        return plane.traverse_face(*cycle[:2]) == cycle

    return shortest_cycle(graph, lambda cycle: not is_face(cycle) and not is_face(cycle[::-1]))


def shortest_separating(graph):
    copy = plain(graph)

    def separates(cycle):
        rest = nx.node_connected_component(copy, cycle[0]) - set(cycle)
        return nx.number_connected_components(copy.subgraph(rest)) > 1

    return shortest_cycle(graph, separates)


def geodesic_sphere(solid, rounds):
    """Split each triangle of the octahedron or the icosahedron in four, so many times."""
    golden = (1 + 5**0.5) / 2
    seeds = [(a, b * golden, 0) for a in (1, -1) for b in (1, -1)]
    seeds = seeds if solid == "icosahedron" else [(1, 0, 0), (-1, 0, 0)]
    points = np.array([np.roll(seed, turn) for seed in seeds for turn in range(3)], float)
    triangles = ConvexHull(points).simplices.astype(np.int64)
    for _ in range(rounds):
        graph = _of_triangles(triangles)
        a, b, c = triangles.T
        ab, bc, ca = (graph.n + graph.find_edges(triangles[:, s]) for s in ([0, 1], [1, 2], [2, 0]))
        triangles = np.hstack([[a, ab, ca], [b, bc, ab], [c, ca, bc], [ab, bc, ca]]).T
    return _of_triangles(triangles)


def _of_triangles(triangles):
    pairs = np.concatenate([triangles[:, :2], triangles[:, 1:], triangles[:, ::2]])
    return Graph.from_edges(Graph.from_edges(pairs).edges)


def glued(graph, size, identify, seed):
    """Join two copies of a triangulation at one, two, three or four vertices of a face.

    These are identified or else linked by edges. For four, the face is made by deleting an edge.
    """
    rng, copy = np.random.default_rng(seed), plain(graph)
    u, v = graph.edges[rng.integers(graph.m)].tolist()
    left, right = nx.common_neighbors(copy, u, v)
    seam = [u, left, v, right][:size]
    if size == 4:
        copy.remove_edge(u, v)
    edges, twin = np.array(copy.edges), graph.n + np.arange(graph.n)
    links = np.stack([seam, twin[seam]], axis=1)
    if identify:
        twin[seam], links = seam, links[:0]
    _, numbers = np.unique(np.concatenate([edges, twin[edges], links]), return_inverse=True)
    return Graph.from_edges(rng.permutation(numbers.max() + 1)[numbers.reshape(-1, 2)])


def drum(sides):
    """An antiprism of two bands with a hub on each end: 5-connected, with two hubs."""
    ring = np.arange(sides)
    turned, hub = np.roll(ring, 1), np.full(sides, 2 * sides)
    pairs = [(ring, turned), (ring + sides, turned + sides), (ring, ring + sides)]
    pairs += [(ring, turned + sides), (ring, hub), (ring + sides, hub + 1)]
    return Graph.from_edges(np.hstack(pairs).T)
