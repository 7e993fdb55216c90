"""The problem diameter: Theorem 13, the bounding search, the peers and the checker."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from scipy.spatial import ConvexHull

from planarlab.algorithms.distances.bag_tree import bags_within, link_nodes
from planarlab.algorithms.distances.bit_parallel import farthest_from_any
from planarlab.algorithms.distances.far_pairs import cluster_maxima, cluster_order, may_be_far
from planarlab.algorithms.distances.lengths import BYTE, FAR
from planarlab.algorithms.distances.sweeps import Matrices, fill_matrices
from planarlab.algorithms.problems.definition import NOTHING_FEASIBLE, Answer
from planarlab.algorithms.problems.diameter import check_diameter
from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX
from planarlab.graphs.conversion import as_graph
from planarlab.graphs.errors import (
    InvalidAnswerError,
    MemoryLimitError,
    NotPlanarError,
    RefusedError,
)
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed
from tests.oracles.distances import AWKWARD, all_distances, diameter
from tests.samples import planar_graphs, reference_graph, reference_rows, seeds


def sphere(n, seed):
    points = np.random.default_rng(seed).normal(size=(n, 3))
    faces = ConvexHull(points / np.linalg.norm(points, axis=1, keepdims=True)).simplices
    return Graph.from_edges(faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2))


@pytest.mark.parametrize("algorithm", ["pivot-bounding", "eppstein", "networkx", "igraph"])
def test_awkward_graphs(algorithm):
    if algorithm == "igraph":
        pytest.importorskip("igraph")
    for name, graph in AWKWARD.items():
        result = solve(graph, "diameter", algorithm)
        assert (result.value, result.optimal) == (diameter(graph), True), name


@settings(max_examples=100)
@given(planar_graphs(max_n=120))
def test_both_algorithms_equal_all_pairs(graph):
    expected = diameter(graph)
    assert solve(graph, "diameter").value == expected
    assert solve(graph, "diameter", "eppstein", width=381).value == expected


def test_the_witness_has_the_callers_labels_and_ignores_costs():
    graph = nx.path_graph(["a", (1, 2), 3])
    graph.edges["a", (1, 2)]["weight"] = 7
    result = solve(graph, "diameter")
    assert result.value == 2
    assert result.solution in (["a", (1, 2), 3], [3, (1, 2), "a"])


@pytest.mark.parametrize("family", ["delaunay", "wheel", "apollonian", "tree", "grid"])
def test_two_sweeps_give_the_distances_within_each_bag(family):
    graph = generate(family, 1, n=300, shuffle=True)
    embedding, expected = embed(graph), all_distances(graph)
    bags = bags_within(embedding, 10**9)
    first = np.append(0, np.cumsum(np.diff(bags.first) ** 2))
    matrices = Matrices(first, np.full(first[-1], FAR, BYTE))
    fill_matrices(Adjacency(embedding.first, embedding.head), bags, link_nodes(bags), matrices)
    within = [expected[np.ix_(bag, bag)].ravel() for bag in np.split(bags.vertex, bags.first[1:-1])]
    assert np.array_equal(matrices.distance, np.concatenate(within))


@pytest.mark.parametrize("family", ["wheel", "k2n", "star"])
def test_the_sets_of_tuples_do_not_grow_with_the_graph(family):
    result = solve(generate(family, n=20_000), "diameter", "eppstein")
    assert result.value == 2
    assert result.details["tuples"] <= 9


def test_the_longest_distance_that_the_width_allows():
    from_the_middle = Graph.from_edges([(max(v - 2, 0), v) for v in range(1, 255)])
    assert solve(from_the_middle, "diameter", "eppstein", width=381).value == 254


def test_theorem_13_refuses_clearly():
    with pytest.raises(RefusedError, match=r"at least 999.*width=.*pivot-bounding"):
        solve(nx.path_graph(1000), "diameter", "eppstein")
    for memory, what in (("1kB", "bags"), ("20kB", "matrices")):
        with pytest.raises(MemoryLimitError, match=f"{what}.*pivot-bounding"):
            solve(generate("delaunay", n=200), "diameter", "eppstein", memory=memory)
    with pytest.raises(NotPlanarError):
        solve(nx.petersen_graph(), "diameter", "eppstein")


@pytest.mark.parametrize("params", [{}, {"memory": 1, "threads": 1}], ids=["pivots", "words"])
def test_bounding_where_all_eccentricities_are_alike(params, every):
    for seed in range(100 // every):
        for graph in (
            sphere(500 + seed, seed),
            as_graph(nx.random_regular_graph(3, 300, seed)),
            as_graph(nx.grid_2d_graph(9 + seed % 9, 14, periodic=True)),
            as_graph(nx.connected_watts_strogatz_graph(300, 4, 0.05, seed=seed)),
        ):
            assert solve(graph, "diameter", **params).value == diameter(graph)


@pytest.mark.parametrize(
    ("family", "n", "expected"),
    [("cycle", 70_000, 35_000), ("cycle", 9999, 4999), ("cylinder", 10_000, 149)],
)
def test_round_graphs_take_few_searches(family, n, expected):
    result = solve(generate(family, n=n, shuffle=True), "diameter")
    assert result.value == expected
    assert result.details["pivots"] + result.details["unbounded"] <= 40


@pytest.mark.parametrize("family", ["path", "grid", "tree"])
def test_eccentricities_alone_settle_graphs_with_a_centre(family):
    result = solve(generate(family, 1, n=2025, shuffle=True), "diameter")
    assert result.details["pivots"] < 8
    assert result.details["unbounded"] <= 1


@settings(max_examples=30)
@given(seeds)
def test_far_pairs_equal_a_comparison_of_all_rows(seed):
    random = np.random.default_rng(seed)
    table = random.integers(20, size=random.integers(1, [200, 50]), dtype=np.int16)
    order = cluster_order(table)
    assert sorted(order) == list(range(len(table)))
    table = table[order]
    bounds = (table[:, None] + table[None]).min(axis=2)
    np.fill_diagonal(bounds, -1)
    known = max(0, int(np.median(bounds.max(axis=1))))
    flags = may_be_far(table, cluster_maxima(table), known, 0, len(table))
    assert np.array_equal(flags, bounds.max(axis=1) > known)


@pytest.mark.parametrize("count", [1, 2, 63, 64])
def test_a_word_of_searches(count):
    graph = generate("relative-neighbourhood", count, n=200)
    sources, expected = np.arange(count, dtype=INDEX), all_distances(graph)
    for turn in range(count):
        distance, source, target = farthest_from_any(graph.adjacency, np.roll(sources, turn))
        assert source < count
        assert distance == expected[source, target] == expected[:count].max()


def test_reference_values(shared):
    # Cocircular points have several triangulations, and the values hold for only one.
    rows = [row for row in reference_rows(shared) if row["diameter"]]
    rows = [row for row in rows if not row["file"].endswith(".tsp")]
    assert len(rows) > 15
    for row in rows:
        graph, expected = reference_graph(shared, row["file"]), int(row["diameter"])
        assert solve(graph, "diameter").value == expected, row["file"]
        if row["planar"] == "yes" and expected <= 65:
            assert solve(graph, "diameter", "eppstein").value == expected, row["file"]


@pytest.mark.parametrize(
    ("graph", "path", "message"),
    [
        (nx.cycle_graph(6), [0, 1, 2], "more than 2 edges apart"),
        (nx.path_graph(2000), range(1, 1999), "more than 1997 edges apart"),
        (nx.cycle_graph(6), [0, 1, 2, 3, 4], "not a shortest one"),
        (nx.cycle_graph(6), [0, 2, 1, 3], "leaves the graph's edges"),
        (nx.cycle_graph(6), [0, 1, 2, 6], "not in the graph"),
        (nx.cycle_graph(6), [], "no vertex"),
        (nx.cycle_graph(6), None, "is connected"),
        (nx.empty_graph(2), [0], "not connected"),
    ],
)
def test_the_checker_rejects(graph, path, message):
    answer = NOTHING_FEASIBLE if path is None else Answer(np.array(path, INDEX), optimal=True)
    with pytest.raises(InvalidAnswerError, match=message):
        check_diameter(as_graph(graph), answer)


@pytest.mark.parametrize("length", [30, 31])
def test_two_hubs_settle_a_bundle_of_paths(length):
    graph = nx.Graph()
    for path in range(200):
        nx.add_path(graph, ["s", *((path, step) for step in range(1, length)), "t"])
    result = solve(graph, "diameter")
    assert result.value == length
    assert result.details["pivots"] <= 12
    assert result.details["unbounded"] <= 1
