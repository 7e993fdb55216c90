"""Layouts, held to an exact test of every pair of segments."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from scipy.spatial import ConvexHull

from planarlab.generators import generate
from planarlab.graphs.drawing.layout import planar_layout
from planarlab.graphs.drawing.schnyder import schnyder_coordinates
from planarlab.graphs.embedding.levels import peel
from planarlab.graphs.embedding.triangulation import triangulate
from planarlab.graphs.formats import read_graph
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed
from tests.samples import planar_graphs


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def lies_on(a, b, point):
    return turn(a, b, point) == 0 and min(a, b) <= point <= max(a, b)


def faults(graph, points):
    """Count coinciding vertices, vertices on edges and crossings, in integers."""
    scale = max((Fraction(x).denominator for x in points.ravel().tolist()), default=1)
    exact = [tuple(int(Fraction(x) * scale) for x in point) for point in points.tolist()]
    count = graph.n - len(set(exact))
    low, high = points[graph.edges].min(axis=1), points[graph.edges].max(axis=1)
    for i, (u, v) in enumerate(graph.edges.tolist()):
        a, b = exact[u], exact[v]
        near = np.flatnonzero(np.all((points >= low[i]) & (points <= high[i]), axis=1))
        count += sum(lies_on(a, b, exact[w]) for w in near.tolist() if w not in (u, v))
        overlapping = np.all((high[:i] >= low[i]) & (low[:i] <= high[i]), axis=1)
        for c, d in ((exact[x], exact[y]) for x, y in graph.edges[:i][overlapping].tolist()):
            count += turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0
    return count


def closest_pair(points):
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    return distances[np.triu_indices(len(points), 1)].min() / np.ptp(points, axis=0).max()


@pytest.mark.parametrize(
    "points",
    [
        [(0, 0), (1, 1), (0, 1), (1, 0)],
        [(0, 0), (2, 2), (1, 1), (1, 0)],
        [(0, 0), (1, 1), (5, 5), (5, 5)],
    ],
)
def test_the_check_sees_each_fault(points):
    assert faults(Graph.from_edges([(0, 1), (2, 3)]), np.array(points, float)) == 1


@given(planar_graphs())
def test_no_edges_cross(graph):
    assert faults(graph, planar_layout(embed(graph))) == 0


@given(planar_graphs())
def test_schnyders_drawing_is_on_the_grid_without_crossings(graph):
    triangulation, _ = triangulate(embed(graph))
    triangulation = triangulation._replace(outer=np.zeros(1, np.int32))
    coordinates = schnyder_coordinates(triangulation)
    assert coordinates.min() == 0
    assert np.all(coordinates.sum(axis=1) == 2 * graph.n - 5)
    assert faults(Graph.from_embedding(triangulation), coordinates[:, :2]) == 0


@pytest.mark.parametrize("n", range(4))
def test_tiny_graphs(n):
    for edges in ([], [(v, v + 1) for v in range(n - 1)]):
        graph = Graph.from_edges(edges, n)
        points = planar_layout(embed(graph))
        assert points.shape == (n, 2)
        assert faults(graph, points) == 0


@pytest.mark.parametrize(
    ("family", "params"),
    [
        ("nested-triangles", {}),
        ("nested-triangles", {"triangulated": True}),
        ("apollonian", {}),
        ("k-outerplanar", {"k": 100}),
        ("series-parallel", {}),
        ("random-planar", {"density": 0.9, "connected": False}),
        ("tree", {}),
        ("k2n", {}),
    ],
)
def test_graphs_that_collapse_under_springs(family, params):
    graph = generate(family, 1, n=600, **params)
    points = planar_layout(embed(graph))
    assert faults(graph, points) == 0
    if family == "nested-triangles":
        assert closest_pair(points) > 0.1 / graph.n


def test_a_grid_stays_even_with_its_first_level_outside():
    graph = generate("grid", n=400)
    points = planar_layout(embed(graph))
    assert closest_pair(points) > 0.01
    assert np.all(peel(embed(graph)).level[ConvexHull(points).vertices] == 1)


def test_a_deep_pocket_does_not_cost_a_mesh_its_shape():
    mesh, pocket = generate("grid", n=900), generate("nested-triangles", n=180)
    corners = mesh.n + np.flatnonzero(peel(embed(pocket)).level == 1)
    links = np.stack([corners, [435, 436, 465]], axis=1)
    graph = Graph.from_edges(np.concatenate([mesh.edges, pocket.edges + mesh.n, links]))
    points = planar_layout(embed(graph))
    assert faults(graph, points) == 0
    lengths = np.linalg.norm(np.diff(points[mesh.edges], axis=1), axis=2)
    assert lengths.max() < 0.25 * np.ptp(points, axis=0).max()


@pytest.mark.parametrize("name", ["airfoil1.graph", "ds2025_exact_018.gr"])
def test_real_graphs(shared, name):
    graph = read_graph(shared / "graphs" / name)
    assert faults(graph, planar_layout(embed(graph))) == 0
