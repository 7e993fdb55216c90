"""The approximations are feasible, minimal or maximal, and within their guarantees."""

import itertools
import random

import networkx as nx
import numpy as np
from networkx import approximation

from tests.backend.cases import answers, graphs_of_every_kind, plainly


def weighted_calls():
    rng = random.Random(0)
    for graph in graphs_of_every_kind(80, most=12):
        if len(graph) <= 12:
            for node in graph:
                if rng.random() < 0.9:
                    graph.nodes[node]["cost"] = rng.choice([0, 1, 2, 50, rng.random()])
            yield from ((graph, {}), (graph, {"weight": "cost"}))


def weight(graph, nodes, arguments):
    return sum(graph.nodes[node].get(arguments.get("weight"), 1) for node in nodes)


def least_hitting_weight(graph, groups, arguments):
    """Try every set of nodes."""
    subsets = np.array(list(itertools.product([0, 1], repeat=len(graph))), int)
    for group in groups:
        subsets = subsets[subsets @ [node in group for node in graph] > 0]
    return (subsets @ [weight(graph, [node], arguments) for node in graph]).min()


def assert_minimal_hitting_set(nodes, groups):
    assert type(nodes) is set
    assert all(group & nodes for group in groups)
    assert all(any(group & nodes == {node} for group in groups) for node in nodes)


def test_vertex_covers():
    for graph, arguments, ours, _ in answers(
        approximation.min_weighted_vertex_cover, weighted_calls()
    ):
        edges = [set(edge) for edge in graph.edges()]
        assert_minimal_hitting_set(ours, edges)
        least = least_hitting_weight(graph, edges, arguments)
        assert weight(graph, ours, arguments) <= 2 * least + 1e-9


def test_a_cover_is_within_two_where_the_greedy_one_is_not():
    # Weightless neighbours make the 80 leaves look poor, so the greedy independent set has the hub.
    graph = nx.complete_bipartite_graph(11, 80)
    weights = [10] + [0] * 10 + [1] * 80
    nx.set_node_attributes(graph, dict(enumerate(weights)), "weight")
    cover = approximation.min_weighted_vertex_cover(graph, "weight", backend="planarlab")
    assert cover == set(range(11))


def test_dominating_sets():
    for graph, arguments, ours, _ in answers(
        approximation.min_weighted_dominating_set, weighted_calls()
    ):
        closed = [{node, *graph[node]} for node in graph]
        assert_minimal_hitting_set(ours, closed)
        harmonic = sum(1 / (k + 1) for k in range(max(map(len, closed), default=0)))
        least = least_hitting_weight(graph, closed, arguments)
        assert weight(graph, ours, arguments) <= harmonic * least + 1e-9


def test_independent_sets():
    totals = np.zeros(2)
    for graph, _, ours, theirs in answers(
        approximation.maximum_independent_set, plainly(graphs_of_every_kind(80))
    ):
        assert type(ours) is set
        assert all(u == v for u, v in graph.subgraph(ours).edges)
        assert nx.is_dominating_set(graph, ours)
        assert len(ours) * (2 * graph.number_of_edges() + len(graph)) >= len(graph) ** 2
        totals += len(ours), len(theirs)
    assert totals[0] >= totals[1]
