import copy
import pickle

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy import sparse

from planarlab.graphs.conversion import as_graph, from_networkx, to_networkx, with_rotation
from planarlab.graphs.embedding.rotation import embedding_from_rotation
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from tests.oracles.embeddings import rotation_of
from tests.samples import planar_graphs, seeds


def test_loops_and_repeats_are_counted():
    graph = Graph.from_edges([(2, 1), (1, 2), (0, 0), (0, 1)], costs=[5, 3, 9, 4])
    assert graph.edges.tolist() == [[0, 1], [1, 2]]
    assert graph.costs.tolist() == [[4, 4], [3, 3]]
    assert (graph.dropped_loops, graph.merged_edges) == (1, 1)


def test_arcs_keep_their_direction():
    graph = Graph.from_edges([(1, 0), (1, 2), (2, 1), (2, 1)], costs=[7, 1, 3, 2], directed=True)
    assert graph.costs.tolist() == [[np.inf, 7], [1, 2]]
    assert graph.merged_edges == 1


def test_arrays_are_read_only_copies_also_after_pickling():
    weights = np.array([1.0, 2.0])
    graph = Graph.from_edges([(0, 1)], weights=weights)
    weights[0] = 9
    for each in (graph, pickle.loads(pickle.dumps(graph))):
        assert each.weights.tolist() == [1, 2]
        for array in (each.edges, each.weights, each.adjacency.head):
            with pytest.raises(ValueError, match="read-only"):
                array[0] = 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"edges": [(0, 3)], "n": 2}, "names vertex 3"),
        ({"edges": [(0, -1)]}, "names vertex -1"),
        ({"edges": [(0.5, 1)]}, "must be integers"),
        ({"edges": [(0, 1), (2,)]}, "pair"),
        ({"edges": [(0, 10**12)]}, "from 0 to"),
        ({"edges": [], "labels": "aa"}, "same label"),
        ({"edges": [], "labels": "ab", "weights": [1, -2]}, "'b' has weight -2"),
        ({"edges": [], "labels": "ab", "weights": [np.nan, 1]}, "'a' has weight nan"),
        ({"edges": [], "labels": "ab", "weights": [1, "x"]}, "must be numbers"),
        ({"edges": [], "labels": "ab", "weights": [2**53, 1]}, "scale the weights"),
        ({"edges": [(0, 1)], "costs": [np.nan]}, "must be finite"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(InputError, match=message):
        Graph.from_edges(**arguments)


def test_networkx_labels_come_back_and_the_original_is_untouched():
    cycle = nx.cycle_graph([0, "a", (1, 2), 3])
    cycle.nodes["a"]["weight"] = 2.5
    before = copy.deepcopy(cycle)
    graph = from_networkx(cycle)
    assert nx.utils.graphs_equal(cycle, before)
    assert graph.weights.tolist() == [1, 2.5, 1, 1]
    assert list(to_networkx(graph)) == list(cycle)
    assert nx.utils.edges_equal(to_networkx(graph).edges, cycle.edges)


def test_one_gate_for_every_kind_of_input():
    path = [(0, 1), (1, 2)]
    matrix = sparse.csr_array(([1, 1], ([0, 1], [1, 2])), shape=(3, 3))
    for each in (path, np.array(path), nx.Graph(path), nx.MultiDiGraph(path * 2), matrix):
        assert as_graph(each).edges.tolist() == [[0, 1], [1, 2]]
    with pytest.raises(InputError, match="not str"):
        as_graph("mesh.graph")


def test_networkx_embedding_keeps_its_rotation():
    plane = nx.check_planarity(nx.icosahedral_graph())[1]
    graph = from_networkx(plane)
    for vertex, around in rotation_of(graph.embedding).items():
        assert graph.label(np.array(around)) == list(plane.neighbors_cw_order(graph.labels[vertex]))


@pytest.mark.parametrize(
    ("rotation", "message"),
    [
        ({v: [u for u in range(4) if u != v] for v in range(4)}, "traces 2 faces.* needs 4"),
        ({0: [1], 1: [0]}, "does not have the graph's"),
        ({0: [1, 2, 3]}, "exactly once"),
        ({0: [1, 1], 1: [0, 0]}, "exactly once"),
        ({0: [0]}, "exactly once"),
        ({0: [9]}, "not a vertex"),
    ],
)
def test_bad_embeddings_of_k4(rotation, message):
    with pytest.raises(InputError, match=message):
        with_rotation(from_networkx(nx.complete_graph(4)), rotation)


@pytest.mark.parametrize(
    "arrays", [([0, 1], [5]), ([0, 3], [0]), ([], []), ([0, 2, 1], [1]), ([0, 1, 2], [1, 0], [2])]
)
def test_malformed_rotation_arrays_never_reach_a_kernel(arrays):
    with pytest.raises(InputError):
        embedding_from_rotation(*arrays)


@given(planar_graphs(), seeds)
def test_renumbering_carries_costs_and_embedding(graph, seed):
    rng = np.random.default_rng(seed)
    graph, order = graph.with_costs(rng.random((graph.m, 2))), rng.permutation(graph.n)
    renumbered = graph.renumbered(order)
    restored = nx.relabel_nodes(to_networkx(renumbered), dict(enumerate(order.tolist())))
    assert nx.utils.graphs_equal(restored, to_networkx(graph))
    renumbered.with_embedding(renumbered.embedding)


def test_costs_can_be_removed():
    graph = Graph.from_edges([(0, 1), (1, 1)], costs=[7, -1]).with_costs(None)
    assert (graph.costs, graph.negative_loop) == (None, None)


def test_a_named_attribute_that_nothing_has_is_refused():
    roads = nx.Graph([(0, 1, {"length": 7})])
    assert from_networkx(roads).costs is None
    assert from_networkx(roads, cost="length").costs.tolist() == [[7, 7]]
    with pytest.raises(InputError, match="weight is 'length', but no node has that"):
        from_networkx(roads, weight="length")
    with pytest.raises(InputError, match="cost is 'lenght', but no edge has that"):
        from_networkx(roads, cost="lenght")
