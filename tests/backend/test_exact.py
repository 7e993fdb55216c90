"""The exact functions give networkx's values, types and errors."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest

from tests.backend.cases import answers, graphs_of_every_kind, plainly, simple_graphs


def weighted(graphs, values, name="weight"):
    for graph, value in zip(graphs, itertools.cycle(values)):
        nx.set_edge_attributes(graph, value, name)
        yield graph


def with_ends(graphs, **arguments):
    rng = random.Random(0)
    for graph in graphs:
        for _ in range(2 if len(graph) > 1 else 0):
            s, t = rng.sample(list(graph), 2)
            yield graph, {"s": s, "t": t, **arguments}
        yield graph, {"s": next(iter(graph), 0), "t": rng.choice([None, "absent"])}


def assert_same(function, calls):
    for graph, arguments, ours, theirs in answers(function, calls):
        assert (ours, type(ours)) == (theirs, type(theirs)), (graph.edges, arguments)


@pytest.mark.parametrize(
    "function", [nx.is_planar, nx.girth, nx.diameter, nx.node_connectivity, nx.edge_connectivity]
)
def test_values(function):
    assert_same(function, plainly(graphs_of_every_kind(120)))


def test_an_embedding_is_valid_and_has_the_edges():
    for graph, _, ours, theirs in answers(nx.check_planarity, plainly(graphs_of_every_kind(60))):
        assert ours[0] is theirs[0]
        assert type(ours[1]) is type(theirs[1])
        if ours[0]:
            ours[1].check_structure()
            assert list(ours[1].nodes(data=True)) == [(node, {}) for node in graph]
            assert set(ours[1].edges) == set(theirs[1].edges)
            again = nx.PlanarEmbedding()
            again.add_nodes_from(graph)
            again.set_data(ours[1].get_data())
            assert (again.succ, again.pred) == (ours[1].succ, ours[1].pred)


def test_an_embedding_can_be_changed_and_drawn():
    _, embedding = nx.check_planarity(nx.grid_2d_graph(4, 4), backend="planarlab")
    embedding.remove_node((1, 1))
    embedding.add_half_edge_first((0, 0), "new")
    embedding.add_half_edge("new", (0, 0))
    embedding.check_structure()
    assert all(embedding.pred[v][u] is data for u, v, data in embedding.edges(data=True))
    assert len(set(nx.combinatorial_embedding_to_pos(embedding).values())) == 16
    assert nx.is_planar(embedding, backend="planarlab")


def test_a_counterexample_is_a_minimal_graph_that_is_not_planar():
    found = 0
    for graph in graphs_of_every_kind(60, most=12):
        is_planar, witness = nx.check_planarity(graph, True, backend="planarlab")
        if not is_planar:
            found += 1
            assert type(witness) is nx.Graph
            assert all(graph.has_edge(u, v) or graph.has_edge(v, u) for u, v in witness.edges)
            assert nx.utils.graphs_equal(
                nx.algorithms.planarity.get_counterexample(witness), witness
            )
    assert found >= 20


def test_the_diameter_with_equal_weights():
    graphs = itertools.chain(graphs_of_every_kind(60), map(nx.path_graph, range(5, 25)))
    graphs = weighted(graphs, [3, 0.1, 1.0, np.float64(0.7), 10**20], "km")
    for graph, _, ours, theirs in answers(nx.diameter, plainly(graphs, weight="km")):
        assert (ours, type(ours)) == (theirs, type(theirs))
        # With weights, networkx's own bounds are no oracle: they may err (3.4) or never end (3.6).
        assert nx.diameter(graph, usebounds=True, weight="km", backend="planarlab") == theirs


def test_the_diameter_by_bounds():
    assert_same(nx.diameter, plainly(simple_graphs(40), weight="absent", usebounds=True))


@pytest.mark.parametrize("cutoff", [0, 2, 2.0, 2.5, float("inf")])
def test_a_cutoff(cutoff):
    assert_same(nx.edge_connectivity, plainly(simple_graphs(40), cutoff=cutoff))


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (nx.node_connectivity, {}),
        (nx.edge_connectivity, {}),
        (nx.edge_connectivity, {"cutoff": 2}),
        (nx.minimum_edge_cut, {}),
        (nx.minimum_edge_cut, {"flow_func": nx.flow.preflow_push}),
    ],
)
def test_between_two_nodes(function, arguments):
    assert_same(function, with_ends(graphs_of_every_kind(60), **arguments))


def test_the_node_cut_between_two_nodes_is_the_same_set():
    for _, _, ours, theirs in answers(nx.minimum_node_cut, with_ends(graphs_of_every_kind(80))):
        assert type(ours) is set
        assert ours == set(theirs)  # For neighbours, networkx 3.4 returns an empty dict.


def test_node_cuts():
    for graph, _, ours, theirs in answers(nx.minimum_node_cut, plainly(graphs_of_every_kind(80))):
        assert (type(ours), len(ours)) == (set, len(theirs))
        rest = nx.restricted_view(graph, ours, [])
        assert len(rest) == len(graph) - len(ours)
        assert len(rest) == 1 or not nx.is_connected(rest)


def test_edge_cuts_lead_from_one_side_to_the_other():
    below_the_degree = {True: 0, False: 0}
    for graph, _, ours, theirs in answers(nx.minimum_edge_cut, plainly(graphs_of_every_kind(120))):
        assert (type(ours), len(ours)) == (set, len(theirs))
        if len(graph) > 1:
            rest = nx.restricted_view(graph, [], ours)
            side = nx.node_connected_component(rest, next(iter(ours))[0])
            assert ours == set(nx.edge_boundary(graph, side))
            least = min(degree for _, degree in graph.degree)
            below_the_degree[nx.is_planar(graph)] += 1 < len(ours) < least
    assert below_the_degree[False] >= 10


@pytest.mark.parametrize("bridges", [2, 3])
def test_planar_cuts_below_the_least_degree(bridges):
    graph = nx.disjoint_union(nx.octahedral_graph(), nx.octahedral_graph())
    graph.add_edges_from((node, 6 + node) for node in range(bridges))
    assert nx.is_planar(graph)
    for function in (nx.minimum_node_cut, nx.minimum_edge_cut):
        assert len(function(graph, backend="planarlab")) == bridges


def test_the_only_smallest_cut_holds_the_node_of_least_degree():
    graph = nx.disjoint_union(nx.complete_graph(8), nx.complete_graph(8))
    graph.add_edges_from(("least", node) for node in (0, 1, 8, 9))
    graph.add_edges_from(("hub", node) for node in range(16))
    assert nx.minimum_node_cut(graph, backend="planarlab") == {"least", "hub"}


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (nx.max_weight_matching, {}),
        (nx.max_weight_matching, {"maxcardinality": True}),
        (nx.max_weight_matching, {"weight": None}),
        (nx.min_weight_matching, {}),
    ],
)
def test_matchings(function, arguments):
    graphs = itertools.chain(
        graphs_of_every_kind(30), weighted(graphs_of_every_kind(60), [2, 0.5, 0, -3, 1])
    )
    for graph, _, ours, theirs in answers(function, plainly(graphs, **arguments)):
        assert (type(ours), len(ours)) == (set, len(theirs))
        assert all(type(pair) is tuple for pair in ours)
        assert nx.is_matching(graph, ours)
