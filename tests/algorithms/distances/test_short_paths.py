"""The problem short-paths: Lemma 9, Theorems 11 and 12, the baseline and the checker."""

import dataclasses
import itertools
import pickle
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planarlab.algorithms.distances.ancestors import common_ancestor, index_ancestors
from planarlab.algorithms.distances.bag_tree import bags_within, link_nodes
from planarlab.algorithms.distances.bidirectional import bidirectional_search
from planarlab.algorithms.distances.building import cover_windows, short_paths
from planarlab.algorithms.distances.hierarchy import split_recursively
from planarlab.algorithms.problems.short_paths import check_short_paths
from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.arrays import INDEX, NONE
from planarlab.graphs.errors import (
    InputError,
    InvalidAnswerError,
    MemoryLimitError,
    NotPlanarError,
    RefusedError,
)
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import kernel
from planarlab.graphs.planarity.embed import embed
from tests.algorithms.sweeps import examples
from tests.oracles.distances import AWKWARD, all_distances
from tests.samples import planar_graphs, seeds

WAYS = ("labels", "matrices", "search")


def built(graph, length, way):
    if way == "search":
        return bidirectional_search(graph, length).paths
    return short_paths(graph, length, encoding=way)


def assert_all_pairs(graph, length):
    pairs = np.indices((graph.n, graph.n), INDEX).reshape(2, -1).T.copy()
    expected = all_distances(graph).ravel()
    expected[expected > length] = np.inf
    near = expected < np.inf
    last = np.cumsum(expected[near] + 1).astype(int) - 1
    for way in WAYS:
        paths = built(graph, length, way)
        assert np.array_equal(paths.finder.measure(pairs), np.where(near, expected, NONE)), way
        _, vertices = paths.finder.trace(pairs)
        assert np.array_equal(vertices[last], pairs[near, 1]), way
        assert np.array_equal(vertices[last - expected[near].astype(int)], pairs[near, 0]), way
        steps = np.delete(np.column_stack([vertices, np.roll(vertices, -1)]), last, axis=0)
        assert np.all(graph.find_edges(steps) >= 0), way


@examples(50, full=120)
@given(planar_graphs(max_n=90), st.sampled_from([1, 2, 3, 4, 7, 30]))
def test_all_pairs_of_planar_graphs(graph, length):
    assert_all_pairs(graph, length)


@pytest.mark.parametrize("length", [1, 2, 5])
def test_all_pairs_of_a_graph_that_is_cut(length):
    graph = generate("cylinder", 1, rows=40, columns=3, shuffle=True)
    layers = len(list(nx.bfs_layers(nx.Graph(graph.edges.tolist()), 0)))
    assert short_paths(graph, length).summary["slabs"] >= max(2, layers // (2 * length))
    assert_all_pairs(graph, length)


@pytest.mark.parametrize("name", AWKWARD)
def test_all_pairs_of_awkward_graphs(name):
    for length in (1, 2, 5, 10**12):
        assert_all_pairs(AWKWARD[name], length)


@pytest.mark.parametrize("encoding", ["labels", "matrices"])
def test_the_greatest_length(encoding):
    paths = short_paths(generate("cycle", n=1200), 254, encoding=encoding)
    for source in range(0, 900, 37):
        assert paths.path(source, source + 254) == list(range(source, source + 255))
        assert paths.distance(source, source + 255) is None


@pytest.mark.parametrize("family", ["delaunay", "apollonian", "grid", "k2n"])
@pytest.mark.parametrize("way", WAYS)
def test_in_the_harness_on_several_batches(family, way):
    params = {"algorithm": "bidirectional-search"} if way == "search" else {"encoding": way}
    result = solve(generate(family, n=15_000), "short-paths", length=3, **params)
    assert (result.value, result.optimal) == (1, True)
    assert min(result.details[key] for key in ("bytes", "query_seconds", "path_seconds")) > 0


def test_lemma_9():
    for levels, reach in itertools.product(range(1, 40), range(1, 8)):
        windows = cover_windows(levels, reach)
        for level in range(1, levels + 1):
            assert 1 <= np.sum((windows[:, 0] <= level) & (level <= windows[:, 1])) <= 2
            top, bottom = windows[min((level - 1) // (2 * reach), len(windows) - 1)]
            assert top <= max(level - reach, 1) <= min(level + reach, levels) <= bottom


@pytest.mark.parametrize("family", ["apollonian", "outerplanar", "tree", "wheel"])
def test_levels_are_logarithmic_and_rows_short(family):
    graph = generate(family, n=5000)
    bags = bags_within(embed(graph), 10**9)
    hierarchy, bag = split_recursively(bags, link_nodes(bags)), np.diff(bags.first).max()
    level = [0] * len(hierarchy.superior)
    for node, superior in enumerate(hierarchy.superior):
        level[node] = 0 if superior == NONE else level[superior] + 1
    assert max(level) <= 2 * np.log2(len(level))
    assert hierarchy.related.max() < 4 * bag


def test_the_matrices_take_linear_space_and_the_labels_more():
    def per_vertex(encoding):
        graphs = [generate("k-outerplanar", n=n, k=3) for n in (500, 32_000)]
        return [short_paths(g, 3, encoding=encoding).summary["bytes"] / g.n for g in graphs]

    (small, large), (_, labels) = per_vertex("matrices"), per_vertex("labels")
    assert large < 1.2 * small
    assert labels > 1.5 * large


@kernel
def all_common_ancestors(index):
    n = len(index)
    return [common_ancestor(index, u, v) for u in range(n) for v in range(n)]


@settings(max_examples=40)
@given(seeds)
def test_common_ancestors(seed):
    random, chains = np.random.default_rng(seed), [[0]]
    climb = random.uniform(0.3, 0.9)
    for node in range(1, random.integers(2, 70)):
        kept = max(0, len(chains[-1]) + 1 - random.geometric(climb))
        chains.append([*chains[-1][:kept], node])
    parent = np.array([chain[-2] if chain[1:] else NONE for chain in chains], INDEX)
    expected = [max({*one} & {*other}, default=NONE) for one in chains for other in chains]
    assert all_common_ancestors(index_ancestors(parent)) == expected


def test_queries_by_label():
    paths = short_paths(nx.path_graph([0, "a", (1, 2), 3]), 2)
    assert (paths.distance(0, (1, 2)), paths.path(3, "a")) == (2, [3, (1, 2), "a"])
    assert (paths.distance(0, 3), paths.path(0, 3), paths.path(0, 0)) == (None, None, [0])
    pairs = [("a", 0), (0, 3), (3, 3)]
    assert paths.distances(iter(pairs)).tolist() == [1, np.inf, 0]
    assert list(paths.routes(pairs)) == [(1, ["a", 0]), (None, None), (0, [3])]
    assert (paths.distances([]).tolist(), list(paths.routes([]))) == ([], [])
    assert pickle.loads(pickle.dumps(paths)).path(0, "a") == [0, "a"]


def test_arrays_of_pairs_hold_labels():
    paths = short_paths(Graph.from_edges([(0, 1), (1, 2)], labels=range(1, 4)), 2)
    assert paths.distances(np.array([[1, 3], [3, 2]], np.uint8)).tolist() == [2, 1]
    for wrong in (np.array([[0, 1]]), np.array([[1, 4]]), [(1, "2")], [(1, [2])]):
        with pytest.raises(InputError, match="no vertex"):
            paths.distances(wrong)
    for wrong in (np.array([1, 2]), np.array([[1, 2, 3]]), None):
        with pytest.raises(InputError, match="pair of vertices"):
            paths.distances(wrong)


@pytest.mark.parametrize(
    ("graph", "params", "error", "message"),
    [
        (nx.path_graph(3), {"length": 0}, InputError, "at least 1"),
        (nx.path_graph(3), {"length": 1.5}, InputError, "whole number"),
        (nx.path_graph(3), {"length": 1, "encoding": "label"}, InputError, "mean 'labels'"),
        (nx.petersen_graph(), {"length": 2}, NotPlanarError, "not planar"),
        (nx.path_graph(300), {"length": 255}, RefusedError, "up to 254.*bidirectional"),
        (nx.path_graph(300), {"length": 2, "memory": 100}, MemoryLimitError, "bags.*bidirectional"),
        (nx.wheel_graph(999), {"length": 2, "memory": "30kB"}, MemoryLimitError, "bidirectional"),
        (nx.wheel_graph(999), {"length": 2, "memory": "110kB"}, MemoryLimitError, "=matrices"),
    ],
)
def test_refusals(graph, params, error, message):
    with pytest.raises(error, match=message):
        short_paths(graph, **params)


@pytest.mark.parametrize("encoding", ["labels", "matrices"])
@pytest.mark.parametrize("family", ["delaunay", "star"])
def test_the_memory_limit_is_never_passed(family, encoding):
    graph = generate(family, n=2000)
    size = short_paths(graph, 3, encoding=encoding).summary["bytes"]
    with pytest.raises(MemoryLimitError):
        short_paths(graph, 3, encoding=encoding, memory=size - 1)


def test_the_baseline_takes_any_graph_and_length():
    assert solve(nx.petersen_graph(), "short-paths", "bidirectional-search").value == 1
    paths = bidirectional_search(generate("path", n=999), 900).paths
    assert (paths.path(900, 0), paths.path(0, 901)) == (list(range(900, -1, -1)), None)


@pytest.mark.parametrize("n", [49, 900])
def test_the_checker_rejects(n):
    graph = generate("grid", n=n)
    answer = solve(graph, "short-paths", length=3).answer
    for length in (2, 4):
        with pytest.raises(InvalidAnswerError, match="distance is wrong"):
            check_short_paths(graph, answer, length)

    def assert_rejected(spoil, message):
        def trace(pairs):
            distances, vertices = answer.paths.finder.trace(pairs)
            return distances, spoil(vertices, np.cumsum(distances + 1)[distances == 3])

        finder = SimpleNamespace(measure=answer.paths.finder.measure, trace=trace)
        with pytest.raises(InvalidAnswerError, match=message):
            check_short_paths(graph, dataclasses.replace(answer, finder=finder), 3)

    def stand_still(vertices, ends):
        vertices[ends - 2] = vertices[ends - 3]
        return vertices

    assert_rejected(lambda vertices, _: vertices[1:], "do not have the vertices")
    assert_rejected(lambda vertices, _: np.roll(vertices, 1), "other ends")
    assert_rejected(stand_still, "leaves the graph's edges")
