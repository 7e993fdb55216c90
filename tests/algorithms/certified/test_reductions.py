"""Each rule keeps the optimum, lifts one back, and leaves what the verifier's replay leaves."""

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from planarlab.algorithms.certified.budget import Budget
from planarlab.algorithms.certified.reductions import rounds, steps
from planarlab.algorithms.certified.reductions.flow import reduce_by_flow
from planarlab.algorithms.certified.reductions.low_degree import reduce_low_degrees
from planarlab.algorithms.certified.reductions.reduced import Reduced
from planarlab.algorithms.certified.verifier.set_replay import replay_set
from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs import Graph, as_graph
from tests.oracles.optima import heaviest_independent_set


def budget():
    return Budget(None, 1e12, 1, 10**9)


def by_structions(reduced):
    return list(rounds.structions_in_rounds(reduced, budget(), np.random.default_rng(0)))[-1]


RULES = {
    "structions": (by_structions, {steps.EXCLUDE, steps.STRUCTION}),
    "flow": (
        lambda reduced: reduce_by_flow(reduced, budget(), 1, False),
        {steps.CHARGE, steps.EXCLUDE, steps.TAKE},
    ),
    "low degrees": (reduce_low_degrees, {steps.EXCLUDE, steps.TAKE, steps.TRANSFER, steps.FOLD}),
}


def small_graph(seed):
    random = np.random.default_rng(seed)
    n = int(random.integers(4, 14))
    shapes = (
        lambda: generate("random-triangulation", seed, n=n),
        lambda: as_graph(nx.gnp_random_graph(n, random.uniform(0.1, 0.7), seed)),
        lambda: as_graph(nx.bipartite.random_graph(n // 2, n - n // 2, 0.4, seed)),
    )
    weights = (
        np.ones(n),
        random.integers(0, 4, n),
        random.integers(1, 100, n),
        3 ** random.integers(0, 6, n),
    )
    return shapes[seed % 3]().with_weights(weights[seed % 4])


def heaviest_by_networkx(instance):
    graph = nx.empty_graph(instance.n)
    graph.add_edges_from(instance.edges.tolist())
    complement = nx.complement(graph)
    nx.set_node_attributes(complement, dict(enumerate(instance.weight.tolist())), "weight")
    return np.isin(np.arange(instance.n), nx.max_weight_clique(complement)[0])


def assert_is_exact(graph, reduced, rest, optimum):
    """`rest` is an optimum of what is left."""
    left = reduced.instance
    assert reduced.offset + left.weight[rest].sum() == optimum
    chosen = reduced.lift(rest)[: graph.n]
    assert not chosen[graph.edges].all(axis=1).any()
    assert graph.vertex_weights[chosen].sum() == optimum
    rows, amounts = reduced.steps_and_amounts()
    replayed = replay_set(graph, graph.vertex_weights.astype(int), rows.astype(int), amounts)
    assert replayed.offset == reduced.offset
    assert np.array_equal(np.flatnonzero(replayed.allowed), left.original)
    assert np.array_equal(replayed.weight[left.original], left.weight)
    assert sorted(replayed.edges.tolist()) == sorted(left.original[left.edges].tolist())
    return set(rows[:, 0].tolist())


def unreduced(graph):
    return Reduced.not_yet(graph.adjacency, graph.vertex_weights.astype(np.int64))


@pytest.mark.parametrize("rule", RULES)
def test_against_brute_force(rule):
    reduce, expected = RULES[rule]
    kinds = set()
    for seed in range(300):
        graph = small_graph(seed)
        reduced = reduce(unreduced(graph))
        rest = heaviest_by_networkx(reduced.instance)
        kinds |= assert_is_exact(graph, reduced, rest, heaviest_independent_set(graph))
    assert kinds == expected


def test_every_round_on_tiny_regions_is_exact(monkeypatch):
    monkeypatch.setattr(rounds, "_SMALLEST_REGION", 12)
    grew = 0
    for seed in range(12):
        shape = (
            generate("delaunay", seed, n=90)
            if seed % 2
            else as_graph(nx.random_regular_graph(4, 50, seed))
        )
        graph = shape.with_weights(np.random.default_rng(seed).integers(1, 2 + seed // 4, shape.n))
        optimum = solve(graph, "independent-set", "milp", seconds=120).value
        for reduced in rounds.structions_in_rounds(
            unreduced(graph), budget(), np.random.default_rng(0)
        ):
            if reduced.instance.n < 45:
                assert_is_exact(graph, reduced, heaviest_by_networkx(reduced.instance), optimum)
        rows = reduced.steps_and_amounts()[0]
        grew += np.count_nonzero(rows[:, 3] > 8)
    assert grew


def test_a_flow_leaves_only_what_the_relaxation_halves():
    for seed in range(40):
        graph = small_graph(seed)
        left = RULES["flow"][0](unreduced(graph)).instance
        rest = Graph.from_edges(left.edges, left.n, weights=left.weight)
        relaxed = (
            linprog(
                -left.weight, np.eye(left.n)[rest.edges].sum(axis=1), np.ones(rest.m), bounds=(0, 1)
            )
            if left.n
            else None
        )
        assert relaxed is None or -relaxed.fun == pytest.approx(left.weight.sum() / 2)
