import itertools

import networkx as nx
import numpy as np
from hypothesis import given

from planarlab.graphs.connectivity.triconnected import (
    BOND,
    BRIDGE,
    POLYGON,
    RIGID,
    triconnected_components,
)
from planarlab.graphs.graph import Graph
from tests.samples import planar_graphs, seeds


def has_its_shape(kind, skeleton):
    n, m = len(skeleton), skeleton.number_of_edges()
    if kind in (BOND, BRIDGE):
        return n == 2 and (m >= 3 if kind == BOND else m == 1)
    if kind == POLYGON:
        return n >= 3 and nx.is_connected(skeleton) and all(d == 2 for _, d in skeleton.degree)
    simple = nx.Graph(skeleton)
    remainders = (
        simple.subgraph(set(simple) - {*pair}) for pair in itertools.combinations(simple, 2)
    )
    return n >= 4 and simple.number_of_edges() == m and all(map(nx.is_connected, remainders))


def assert_meets_the_definition(graph):
    """Only one decomposition has all these properties (Hopcroft and Tarjan, Lemma 2)."""
    components = triconnected_components(graph.n, graph.edges)
    kind, first, node, ends, partner = (array.tolist() for array in components)
    actual = [sorted(pair) for pair, other in zip(ends, partner, strict=True) if other < 0]
    assert sorted(actual) == graph.edges.tolist()
    assert node == np.repeat(range(len(kind)), np.diff(first)).tolist()
    skeletons = [nx.MultiGraph(ends[start:end]) for start, end in itertools.pairwise(first)]
    assert all(map(has_its_shape, kind, skeletons))
    forest = nx.empty_graph(len(kind), nx.MultiGraph)
    for edge, other in enumerate(partner):
        if other > edge:
            here, there = node[edge], node[other]
            assert partner[other] == edge
            assert ends[edge] == ends[other]
            assert set(skeletons[here]) & set(skeletons[there]) == set(ends[edge])
            assert kind[here] != kind[there] or kind[here] == RIGID
            forest.add_edge(here, there)
    blocks = []
    for tree in nx.connected_components(forest):
        assert nx.is_tree(forest.subgraph(tree))
        blocks.append(sorted(set().union(*(skeletons[x] for x in tree))))
        # The nodes that hold a vertex are connected if each link saves exactly two copies.
        assert sum(len(skeletons[x]) for x in tree) - 2 * (len(tree) - 1) == len(blocks[-1])
    expected = nx.biconnected_components(nx.Graph(graph.edges.tolist()))
    assert sorted(blocks) == sorted(map(sorted, expected))


def with_ears(rng, ears):
    """A biconnected graph, often not planar, with many separation pairs."""
    edges, n = [(0, 1), (1, 2), (2, 0)], 3
    for _ in range(ears):
        u, v = edges[rng.integers(len(edges))] if rng.random() < 0.5 else rng.choice(n, 2, False)
        inside = rng.choice([0, 0, 1, 2])
        edges += itertools.pairwise([u, *range(n, n + inside), v])
        n += inside
    return Graph.from_edges(rng.permutation(n)[np.array(edges)])


def test_every_graph_of_up_to_seven_vertices():
    rng = np.random.default_rng(0)
    for small in nx.graph_atlas_g():
        edges = rng.permutation(len(small))[np.array(small.edges, int)]
        assert_meets_the_definition(Graph.from_edges(edges, len(small)))


@given(planar_graphs(max_n=20))
def test_planar_graphs(graph):
    assert_meets_the_definition(graph)


@given(seeds)
def test_graphs_grown_by_ears(seed):
    rng = np.random.default_rng(seed)
    for ears in (5, 10, 20):
        assert_meets_the_definition(with_ears(rng, ears))


def test_a_long_ladder_needs_no_recursion():
    rungs = 20_000
    kinds = triconnected_components(2 * rungs, list(nx.ladder_graph(rungs).edges)).kind
    assert np.bincount(kinds).tolist() == [rungs - 1, rungs - 2]
