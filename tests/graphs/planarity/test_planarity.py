import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planarlab.algorithms.description import describe
from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.conversion import from_networkx
from planarlab.graphs.errors import NotPlanarError
from planarlab.graphs.formats import read_graphs
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity import kuratowski
from planarlab.graphs.planarity.embed import embed, try_to_embed
from planarlab.graphs.planarity.left_right import is_planar
from tests.oracles.embeddings import as_networkx_embedding, is_kuratowski_subgraph
from tests.samples import planar_graphs, seeds


def assert_certified_verdict(graph):
    plain = nx.Graph(graph.edges.tolist())
    if nx.is_planar(plain):
        plane = as_networkx_embedding(embed(graph))
        assert set(map(frozenset, plane.edges)) == set(map(frozenset, plain.edges))
    else:
        with pytest.raises(NotPlanarError) as refusal:
            embed(graph)
        assert set(refusal.value.witness) <= set(graph.label(graph.edges))
        assert is_kuratowski_subgraph(refusal.value.witness)


def test_every_graph_on_up_to_seven_vertices():
    for graph in nx.graph_atlas_g():
        assert_certified_verdict(from_networkx(graph))


def test_every_graph_on_eight_vertices(shared, every):
    graphs = list(read_graphs(shared / "graphs" / "n8.mALL.g6"))
    embeddings = [try_to_embed(graph) for graph in graphs]
    assert sum(embedding is not None for embedding in embeddings) == 6966
    for graph, embedding in zip(graphs[::every], embeddings[::every], strict=True):
        assert (embedding is not None) == nx.is_planar(nx.Graph(graph.edges.tolist()))
        if embedding is not None:
            as_networkx_embedding(embedding)


@given(st.integers(10, 150), st.floats(0.6, 1.3), seeds)
def test_random_graphs_near_the_threshold(n, edges_per_vertex, seed):
    random = nx.gnm_random_graph(n, int(n * edges_per_vertex), seed)
    assert_certified_verdict(from_networkx(random))


@settings(max_examples=200)
@given(planar_graphs(max_n=150), st.integers(0, 2), seeds)
def test_planar_graphs_with_a_few_random_edges(graph, extra, seed):
    pairs = np.random.default_rng(seed).integers(0, graph.n, (extra, 2))
    assert_certified_verdict(Graph.from_edges(np.concatenate([graph.edges, pairs]), graph.n))


@pytest.mark.parametrize(
    "graph",
    [
        nx.complete_graph(40),
        nx.grid_2d_graph(12, 12, periodic=True),
        nx.circulant_graph(60, [1, 30]),
        nx.disjoint_union(nx.grid_2d_graph(9, 9), nx.petersen_graph()),
    ],
    ids=["dense", "torus", "moebius-ladder", "second-component"],
)
def test_witness_in_graphs_that_resist_shrinking(graph):
    assert_certified_verdict(from_networkx(nx.convert_node_labels_to_integers(graph)))


@pytest.mark.parametrize(("n", "jumps"), [(8000, [1, 4000]), (8001, [1, 2])])
def test_a_twisted_strip_takes_few_planarity_tests(monkeypatch, n, jumps):
    tested = []
    monkeypatch.setattr(kuratowski, "is_planar", lambda a: tested.append(a) or is_planar(a))
    strip = from_networkx(nx.circulant_graph(n, jumps))
    assert solve(strip, "planarity").value == 0
    assert sum(len(adjacency.head) for adjacency in tested) < 100 * 2 * strip.m


def test_refusal_names_the_witness_by_label():
    with pytest.raises(NotPlanarError, match="subdivided K5 with branch vertices 'a', 'b'"):
        embed(from_networkx(nx.complete_graph("abcde")))


@pytest.mark.parametrize("family", ["path", "star", "cycle", "k2n"])
def test_deep_and_wide_graphs(family):
    graph = generate(family, n=200_000, shuffle=True, embedded=False)
    assert describe(graph)["faces"] == graph.m - graph.n + 2


def test_repeated_edges_do_not_count_against_planarity():
    both_ways = [(u, v) for u in range(4) for v in range(4) if u != v]
    expected = {"n": 4, "m": 6, "components": 1, "planar": True, "faces": 4, "levels": 2}
    assert describe(both_ways) == expected
