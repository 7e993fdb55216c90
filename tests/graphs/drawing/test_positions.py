"""Layouts for users: exactly without crossings, and spread out."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.spatial import KDTree

from planarlab.generators import generate
from planarlab.graphs import Graph, as_graph, faces, layout
from tests.graphs.drawing.test_layout import faults
from tests.samples import planar_graphs

PARTS = [nx.wheel_graph(12), nx.grid_2d_graph(5, 5), nx.path_graph(5), nx.empty_graph(4)]
# Each with the least distance of two vertices, and the median distance to the nearest.
# The unit is the spacing of a square grid of as many vertices that is as wide as the picture.
SPREAD = {
    "grid": (lambda: nx.grid_2d_graph(10, 14), 0.4, 0.7),
    "binary tree": (lambda: nx.balanced_tree(2, 6), 0.15, 0.18),
    "tree": (lambda: generate("tree", 1, n=150), 0.1, 0.25),
    "delaunay": (lambda: generate("delaunay", 1, n=300), 0.4, 0.65),
    "apollonian": (lambda: generate("apollonian", 1, n=100), 0.15, 0.3),
    "nested triangles": (lambda: generate("nested-triangles", n=36), 0.15, 0.2),
    "dodecahedron": (nx.dodecahedral_graph, 0.45, 0.5),
    "outerplanar": (lambda: generate("outerplanar", 1, n=60), 0.35, 0.55),
    "random": (lambda: generate("random-planar", 1, n=120), 0.12, 0.3),
    "k2n": (lambda: nx.complete_bipartite_graph(2, 12), 0.15, 0.25),
    "disconnected": (lambda: nx.disjoint_union_all(PARTS), 0.2, 0.55),
}


def points_of(graph):
    position = layout(graph)
    assert list(position) == list(graph.labels)
    return np.array(list(position.values()))


def cyclic(face):
    return min(face[start:] + face[:start] for start in range(len(face)))


@pytest.mark.parametrize("name", SPREAD)
def test_the_vertices_are_spread_out(name):
    make, least, median = SPREAD[name]
    given = as_graph(make())
    graph = Graph.from_edges(given.edges, labels=given.labels)
    points = points_of(graph)
    assert faults(graph, points) == 0
    nearest = KDTree(points).query(points, [2])[0] * np.sqrt(graph.n) / np.ptp(points, axis=0).max()
    assert nearest.min() > least
    assert np.median(nearest) > median
    quarters, *_ = np.histogram2d(*points.T, bins=2)
    assert quarters.max() < 0.6 * graph.n


@given(planar_graphs())
def test_a_layout_has_no_crossing_and_the_faces_of_the_graph(graph):
    points = points_of(graph)
    assert faults(graph, points) == 0
    before, after = faces(graph), faces(graph.with_coordinates(points))
    assert sorted(map(cyclic, after.walks(0))) == sorted(map(cyclic, before.walks(0)))
    assert sorted(map(cyclic, after[1:])) == sorted(map(cyclic, before[1:]))


def test_coordinates_are_kept_unless_they_cross_or_are_crowded(caplog):
    mesh = generate("delaunay", 1, n=100)
    assert np.array_equal(points_of(mesh), mesh.coordinates)
    assert faults(mesh, points_of(mesh.with_coordinates(mesh.coordinates[::-1]))) == 0
    nest = generate("nested-triangles", n=60)
    radius = np.linalg.norm(nest.coordinates, axis=1, keepdims=True)
    crowded = nest.with_coordinates(nest.coordinates * (radius / radius.max()) ** 8)
    assert faces(crowded).from_coordinates
    points = points_of(crowded)
    assert KDTree(points).query(points, [2])[0].min() > 0.01 * np.ptp(points)
    assert caplog.text == ""
