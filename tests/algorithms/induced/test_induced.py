"""The induced-subgraph problems, against every subset and networkx's predicates."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.registry import find_problem
from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.conversion import as_graph, to_networkx
from planarlab.graphs.errors import (
    InputError,
    InvalidAnswerError,
    MemoryLimitError,
    NotPlanarError,
    RefusedError,
)
from planarlab.graphs.graph import Graph
from tests.algorithms.sweeps import one_in
from tests.samples import planar_graphs, weighted


def is_forest(graph):
    return not nx.cycle_basis(graph)


def is_outerplanar(graph):
    return nx.is_planar(nx.Graph([*graph.edges, *(("apex", vertex) for vertex in graph)]))


def has_degree_two_at_most(graph):
    return all(degree <= 2 for _, degree in graph.degree)


PREDICATES = {
    "induced-bipartite": nx.is_bipartite,
    "induced-forest": is_forest,
    "induced-outerplanar": is_outerplanar,
    "induced-subgraph": has_degree_two_at_most,
}
BUILT_IN = list(PREDICATES)[:3]
WITH_MILP = BUILT_IN[:2]


def run(graph, problem, algorithm, **params):
    if problem == "induced-subgraph":
        params["property"] = PREDICATES[problem]
    return solve(graph, problem, algorithm, **params)


def brute_force(graph, problem, without=()):
    whole, weights = to_networkx(graph), graph.vertex_weights
    allowed = sorted(set(whole) - set(without))
    subsets = [list(s) for size in range(len(allowed) + 1) for s in combinations(allowed, size)]
    subsets.sort(key=lambda subset: -weights[subset].sum())
    return next(weights[s].sum() for s in subsets if PREDICATES[problem](whole.subgraph(s)))


@pytest.mark.parametrize("problem", PREDICATES)
@settings(max_examples=40)
@given(weighted(planar_graphs(max_n=10)), st.sampled_from([1, 3, 6, "paper"]))
def test_against_brute_force(problem, graph, piece_size):
    optimum = brute_force(graph, problem)
    exact = run(graph, problem, "exact")
    assert exact.optimal
    assert exact.value == pytest.approx(optimum, rel=1e-12)

    result = run(graph, problem, "chiba", piece_size=piece_size)
    separator = result.answer.separator
    assert result.value == pytest.approx(brute_force(graph, problem, separator), rel=1e-12)
    assert result.bound == pytest.approx(result.value + graph.vertex_weights[separator].sum())
    assert result.bound >= optimum * (1 - 1e-12)


@pytest.mark.parametrize("problem", PREDICATES)
def test_against_brute_force_on_a_graph_that_is_cut(problem):
    graph = generate("apollonian", 1, n=100, weights="integer")
    result = run(graph, problem, "chiba", piece_size=8)
    whole = to_networkx(graph)
    rest = nx.restricted_view(whole, result.answer.separator.tolist(), [])
    pieces = list(nx.connected_components(rest))
    assert max(map(len, pieces)) <= 8
    assert not all(PREDICATES[problem](whole.subgraph(piece)) for piece in pieces)
    assert result.value == sum(brute_force(graph, problem, set(whole) - each) for each in pieces)


@pytest.mark.parametrize("problem", BUILT_IN)
def test_checker_and_search_recognise_every_small_graph(problem):
    atlas = nx.graph_atlas_g()
    for small in atlas[1:209] + one_in(10, atlas[209:]):
        graph, expected = as_graph(small), PREDICATES[problem](small)
        everything = Answer(np.arange(graph.n))
        if expected:
            assert find_problem(problem).check(graph, everything) == graph.n
        else:
            with pytest.raises(InvalidAnswerError, match=r"cycle|not outerplanar"):
                find_problem(problem).check(graph, everything)
        if nx.is_planar(small):
            assert (solve(graph, problem, "exact").value == graph.n) == expected


@pytest.mark.parametrize("problem", BUILT_IN)
@settings(max_examples=20)
@given(weighted(planar_graphs(min_n=11, max_n=16)))
def test_compiled_properties_agree_with_networkx_as_a_predicate(problem, graph):
    own = solve(graph, "induced-subgraph", "exact", property=PREDICATES[problem])
    assert solve(graph, problem, "exact").value == pytest.approx(own.value, rel=1e-12)


@pytest.mark.parametrize("problem", WITH_MILP)
@settings(max_examples=15)
@given(weighted(planar_graphs(min_n=12, max_n=26), powers=(1,)))
def test_milp_agrees_with_exact(problem, graph):
    result = solve(graph, problem, "milp", seconds=600)
    assert result.optimal
    assert result.value == pytest.approx(solve(graph, problem, "exact").value, rel=1e-6)


@pytest.mark.parametrize("problem", WITH_MILP)
@pytest.mark.parametrize("seconds", [1e-9, 0.2])
def test_milp_out_of_time_keeps_a_valid_bound(problem, seconds):
    graph = generate("delaunay", 1, n=1000)
    result = solve(graph, problem, "milp", seconds=seconds)
    assert not result.optimal
    assert solve(graph, problem, "greedy").value <= result.bound <= graph.n


@pytest.mark.parametrize("problem", BUILT_IN)
@settings(max_examples=50)
@given(weighted(planar_graphs(max_n=60)))
def test_greedy(problem, graph):
    whole, chosen = to_networkx(graph), set(solve(graph, problem, "greedy").solution)
    assert PREDICATES[problem](whole.subgraph(chosen))
    if problem != "induced-outerplanar":
        left_out = set(whole) - chosen
        assert not any(PREDICATES[problem](whole.subgraph({v, *chosen})) for v in left_out)


def test_greedy_outerplanar_is_a_fair_rival():
    graph = generate("delaunay", 1, n=2000)
    assert solve(graph, "induced-outerplanar", "greedy").value > 0.7 * graph.n


@pytest.mark.parametrize("problem", BUILT_IN)
def test_batches_and_threads(problem):
    graph = generate("delaunay", 2, n=25_000)
    one, three = (solve(graph, problem, piece_size=25, threads=count) for count in (1, 3))
    assert one.solution == three.solution
    assert one.value > (graph.n - one.details["separator"]) / 2


@pytest.mark.parametrize("problem", PREDICATES)
@pytest.mark.parametrize("n", [0, 1, 3])
def test_graphs_without_edges(problem, n):
    baselines = ["greedy"] * (problem in BUILT_IN) + ["milp"] * (problem in WITH_MILP)
    for algorithm in ["chiba", "exact", *baselines]:
        assert run(Graph.from_edges([], n), problem, algorithm).value == n


@pytest.mark.parametrize(("problem", "value"), [("induced-forest", 62), (BUILT_IN[2], 63)])
def test_the_largest_piece_fills_a_mask(problem, value):
    assert solve(nx.cycle_graph(63), problem, "exact").value == value
    with pytest.raises(RefusedError, match="63 vertices, but this graph has one of 64"):
        solve(nx.cycle_graph(64), problem, "exact")
    with pytest.raises(InputError, match="piece_size must be at most 63"):
        solve(nx.cycle_graph(64), problem, piece_size=64)


def test_refusals():
    with pytest.raises(NotPlanarError):
        solve(nx.complete_graph(5), "induced-forest")
    with pytest.raises(MemoryLimitError):
        solve(generate("grid", 1, n=2500), "induced-bipartite", "exact")


def test_predicate_sees_labels_and_may_reject_single_vertices():
    cycle = nx.cycle_graph([0, "a", (1, 2), 3])
    result = solve(cycle, "induced-subgraph", property=lambda graph: "a" not in graph)
    assert result.solution == [0, (1, 2), 3]
    assert solve(cycle, "induced-subgraph", property=lambda graph: False).value == 0


@pytest.mark.parametrize(
    ("params", "error", "message"),
    [
        ({}, InputError, "only a call from Python"),
        ({"property": "nx.is_forest"}, InputError, "must be a Python function"),
        ({"property": nx.check_planarity}, InputError, "must return True or False"),
        ({"property": lambda graph: len(graph) < 3}, InvalidAnswerError, "each component"),
        ({"property": lambda graph: 1 / 0}, ZeroDivisionError, "division"),
    ],
)
def test_bad_predicates(params, error, message):
    with pytest.raises(error, match=message):
        solve(nx.path_graph(9), "induced-subgraph", **params)
