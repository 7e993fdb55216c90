"""Faces, levels, components, blocks, cliques and triangulation."""

from collections import defaultdict

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planarlab.generators import generate
from planarlab.graphs.connectivity.blocks import label_blocks
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.conversion import from_networkx, to_networkx
from planarlab.graphs.embedding.faces import count_faces, trace_faces
from planarlab.graphs.embedding.levels import peel
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.embedding.triangulation import triangulate
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.cliques import small_cliques
from planarlab.graphs.planarity.embed import embed
from tests.oracles.embeddings import faces_of, levels_by_peeling, rotation_of
from tests.samples import planar_graphs, seeds


def classes(items, labels):
    groups = defaultdict(set)
    for item, label in zip(items, labels.tolist(), strict=True):
        groups[label].add(item)
    return set(map(frozenset, groups.values()))


@given(planar_graphs())
def test_faces(graph):
    embedding = embed(graph)
    assert sorted(trace_faces(embedding).length) == sorted(map(len, faces_of(embedding)))
    components = nx.number_connected_components(to_networkx(graph))
    assert graph.n - graph.m + count_faces(embedding) == 1 + components


@given(planar_graphs(max_n=120))
def test_levels_peel_from_the_longest_face(graph):
    embedding = embed(graph)._replace(outer=np.empty(0, np.int32))
    level = peel(embedding).level
    outer = set(np.flatnonzero(level == 1).tolist())
    assert dict(enumerate(level.tolist())) == levels_by_peeling(embedding, outer)
    faces = faces_of(embedding)
    for component in nx.connected_components(to_networkx(graph)):
        own = [face for face in faces if face[0] in component] or [component]
        longest = [set(face) for face in own if len(face) == max(map(len, own))]
        assert outer & component in longest


def test_levels_cross_faces_where_distances_follow_edges():
    hexagons = generate("hexagonal-grid", rows=12, columns=24)
    level = peel(hexagons.embedding).level
    layers = nx.bfs_layers(to_networkx(hexagons), np.flatnonzero(level == 1).tolist())
    assert level.max() < len(list(layers))


@pytest.mark.parametrize("k", [1, 2, 7])
def test_levels_start_from_a_chosen_outer_face(k):
    assert peel(generate("k-outerplanar", n=90, k=k, shuffle=True).embedding).level.max() == k


@given(planar_graphs())
def test_components_and_blocks(graph):
    plain = to_networkx(graph)
    count, component = label_components(*graph.adjacency)
    assert classes(range(graph.n), component) == set(map(frozenset, nx.connected_components(plain)))
    assert count == nx.number_connected_components(plain)
    count, block = label_blocks(*graph.adjacency)
    edges = zip(tails(graph.adjacency.first).tolist(), graph.adjacency.head.tolist(), strict=True)
    expected = {frozenset(map(frozenset, b)) for b in nx.biconnected_component_edges(plain)}
    assert classes(map(frozenset, edges), block) == expected
    assert count == len(expected)


@given(st.integers(0, 14), st.floats(0, 1), seeds)
def test_small_cliques(n, density, seed):
    plain = nx.gnp_random_graph(n, density, seed)
    found = [sorted(row) for rows in small_cliques(from_networkx(plain)) for row in rows.tolist()]
    expected = [sorted(c) for c in nx.enumerate_all_cliques(plain) if len(c) in (3, 4)]
    assert sorted(found) == sorted(expected)


def assert_triangulates(graph):
    embedding = embed(graph)
    triangulation, added = triangulate(embedding)
    assert Graph.from_embedding(triangulation).m == max(3 * graph.n - 6, graph.n - 1, 0)
    assert graph.n < 3 or {len(face) for face in faces_of(triangulation)} == {3}
    assert np.array_equal(triangulation.head[~added], embedding.head)
    assert all(
        set(old) <= set(rotation_of(triangulation)[v]) for v, old in rotation_of(embedding).items()
    )


@given(planar_graphs())
def test_triangulation(graph):
    assert_triangulates(graph)


def test_triangulation_of_every_small_graph():
    for plain in filter(nx.is_planar, nx.graph_atlas_g()):
        assert_triangulates(from_networkx(plain))
