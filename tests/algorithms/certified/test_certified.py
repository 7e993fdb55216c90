import logging

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planarlab.algorithms.certified import narrow, solver, standing
from planarlab.algorithms.certified.clusters import grow_clusters
from planarlab.algorithms.certified.verifier.verifying import verify
from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.conversion import from_networkx, to_networkx
from planarlab.graphs.formats import read_graph
from planarlab.graphs.graph import Graph
from tests.oracles.optima import OPTIMUM, lightest_dominating_set
from tests.samples import planar_graphs, planar_reference_files, resistant_mesh, seeds, weighted

BRUTE_FORCE = {**OPTIMUM, "dominating-set": lightest_dominating_set}
every_problem = pytest.mark.parametrize("problem", BRUTE_FORCE)
any_graphs = st.builds(nx.gnp_random_graph, st.integers(0, 13), st.floats(0.1, 0.9), seeds).map(
    from_networkx
)


def assert_encloses(result, low, high):
    """The optimum is known to lie between low and high."""
    below, above = result.value, result.bound
    if result.problem != "independent-set":
        below, above = above, below
    assert below <= high * (1 + 1e-12)
    assert low <= above * (1 + 1e-12)


@pytest.fixture
def never_outright(monkeypatch):
    """Leave even narrow components to the patches and the multipliers."""
    monkeypatch.setattr(narrow, "solve_cheap_components", lambda _: None)
    monkeypatch.setattr(narrow, "plan_dear_components", lambda _: [])
    monkeypatch.setattr(solver, "structions_in_rounds", lambda *_: iter(()))
    monkeypatch.setattr(solver, "reduce_by_flow", lambda reduced, *_: reduced)


@every_problem
@settings(max_examples=150)
@given(graph=weighted(any_graphs | planar_graphs(max_n=13), powers=(1, 8)))
def test_small_graphs_are_solved_outright(problem, graph):
    result, optimum = solve(graph, problem, "certified", work=1e6), BRUTE_FORCE[problem](graph)
    assert_encloses(result, optimum, optimum)
    assert result.value == pytest.approx(optimum, abs=1e-9)
    assert result.optimal or not graph.has_whole_weights


@every_problem
@pytest.mark.parametrize("weights", ["none", "small", "huge", "real"])
@pytest.mark.parametrize("shape", ["delaunay", "random-planar", "cubic", "crossings"])
def test_bounds_never_cross_the_milp_optimum(never_outright, problem, weights, shape):
    rng = np.random.default_rng(1)
    if shape == "cubic":
        graph = from_networkx(nx.random_regular_graph(3, 70, seed=1))
    else:
        graph = generate("delaunay" if shape == "crossings" else shape, 2, n=130)
    if shape == "crossings":
        graph = Graph.from_edges(np.concatenate([graph.edges, rng.integers(0, 130, (8, 2))]))
    draws = {
        "none": None,
        "small": rng.integers(0, 4, graph.n),
        "huge": np.round(10 ** rng.uniform(0, 9, graph.n)),
        "real": rng.random(graph.n),
    }
    graph = graph.with_weights(draws[weights])
    by_milp = solve(graph, problem, "milp", seconds=120)
    result = solve(graph, problem, "certified", work=3e6, threads=1)
    assert by_milp.optimal
    assert_encloses(result, by_milp.value * (1 - 1e-9), by_milp.value * (1 + 1e-9))
    assert result.value == pytest.approx(result.bound, rel=0.15)
    assert verify(graph, result.certificate).value == result.value


@every_problem
def test_dense_graphs_and_little_memory_still_give_a_true_bound(problem):
    dense = nx.gnp_random_graph(90, 0.7, seed=1)
    largest = nx.max_weight_clique(nx.complement(dense), weight=None)[1]
    optimum = {"independent-set": largest, "vertex-cover": 90 - largest}.get(problem)
    optimum = optimum or solve(dense, problem, "milp", seconds=120).value
    assert_encloses(solve(dense, problem, "certified", work=2e6, memory="20kB"), optimum, optimum)


@every_problem
@pytest.mark.parametrize("family", ["star", "wheel", "k2n", "path"])
def test_hubs_and_long_paths(problem, family):
    graph = generate(family, n=10_000)
    optimum = solve(graph, problem, "exact").value
    result = solve(graph, problem, "certified", work=1e8)
    assert (result.value, result.bound) == (optimum, optimum)


@every_problem
def test_a_work_budget_repeats_whatever_the_threads(problem):
    graph = resistant_mesh(90)
    one, two = (solve(graph, problem, "certified", work=4e7, threads=t) for t in (1, 2))
    assert (one.solution, one.bound) == (two.solution, two.bound)
    assert one.solution != solve(graph, problem, "certified", work=4e7, seed=1).solution
    greedy = solve(graph, problem, "greedy").value
    assert one.value > greedy if problem == "independent-set" else one.value < greedy


def test_it_stops_at_the_gap_and_traces_its_way():
    result = solve(resistant_mesh(70), "independent-set", gap=0.02, seconds=600)
    _, values, bounds = np.array(result.details["trace"]).T
    assert result.details["ended"] == "gap"
    assert result.value >= 0.98 * result.bound
    assert (values[-1], bounds[-1]) == (result.value, result.bound)
    assert np.all(np.diff(values) >= 0)
    assert np.all(np.diff(bounds) <= 0)


def test_an_interrupt_returns_the_best_so_far():
    class Interrupt(logging.Handler):
        seen = 0

        def emit(self, record):
            self.seen += 1
            if self.seen == 3:
                raise KeyboardInterrupt

    graph, handler, level = resistant_mesh(70), Interrupt(), standing.progress.level
    solver.independent_set(graph, work=1)
    standing.progress.addHandler(handler)
    standing.progress.setLevel(logging.INFO)
    try:
        answer = solver.independent_set(graph, seconds=600)
    finally:
        standing.progress.removeHandler(handler)
        standing.progress.setLevel(level)
    assert answer.details["ended"] == "interrupted"
    assert not to_networkx(graph).subgraph(answer.solution.tolist()).edges
    assert graph.n / 4 < len(answer.solution) <= answer.bound


@given(planar_graphs(max_n=200), st.integers(1, 40), seeds)
def test_clusters_are_connected_and_bounded(graph, size, seed):
    rng = np.random.default_rng(seed)
    among = rng.random(graph.n) < 0.9
    count, cluster = grow_clusters(graph.adjacency, among, size, rng)
    assert np.array_equal(cluster >= 0, among)
    for number in range(count):
        members = np.flatnonzero(cluster == number).tolist()
        assert len(members) <= 1.5 * size
        assert nx.is_connected(to_networkx(graph).subgraph(members))


@pytest.mark.parametrize(
    ("name", "optimum"),
    [("power.graph", 2738), ("rome99.gr", 1596), ("tiger_DC.gr", 4491), ("tiger_RI.gr", 27392)],
)
def test_real_networks_are_solved_to_optimality(shared, name, optimum):
    result = solve(read_graph(shared / "graphs" / name), "independent-set", work=1e9)
    assert (result.value, result.optimal) == (optimum, True)
    assert verify(result.graph, result.certificate).bound == optimum


def test_a_piece_that_only_slices_can_solve_is_verified():
    result = solve(generate("triangular-grid", rows=9, columns=300), "dominating-set", work=5e9)
    assert result.optimal
    assert verify(result.graph, result.certificate, memory=500_000_000).bound == result.value


def test_bounds_on_the_public_files(shared):
    for _, graph, known in planar_reference_files(shared, max_n=10_000):
        for problem, column in (
            ("independent-set", "independent"),
            ("dominating-set", "dominating"),
        ):
            result = solve(graph, problem, "certified", work=1e7)
            assert_encloses(result, known[f"{column}_low"], known[f"{column}_high"])


@pytest.mark.parametrize(("middle", "ended"), [(0.1, "optimal"), (np.pi / 30, "rounding")])
def test_a_light_cover_among_heavy_vertices(middle, ended):
    path = Graph.from_edges([(0, 1), (1, 2)], weights=[1e9, middle, 1e9])
    result = solve(path, "vertex-cover", "certified")
    assert (result.value, result.details["ended"]) == (middle, ended)
    assert result.optimal == verify(path, result.certificate).optimal == (ended == "optimal")


def test_a_weight_that_underflows_is_still_rounded_up():
    graph = Graph.from_edges([(0, 1)], 3, weights=[4e15, 1.5, 5e-324])
    result = solve(graph, "independent-set", "certified")
    assert verify(graph, result.certificate).value == result.value == 4e15


@every_problem
@settings(max_examples=150)
@given(graph=planar_graphs(max_n=8), seed=seeds)
def test_weights_of_very_different_sizes(problem, graph, seed):
    rng = np.random.default_rng(seed)
    sizes = rng.choice([0, 5e-324, 1e-310, 1e-200, 1e-9, 0.1, 1.5, 1e9, 1e15], 3)
    graph = graph.with_weights(rng.choice(sizes, graph.n))
    result, optimum = solve(graph, problem, "certified", work=1e6), BRUTE_FORCE[problem](graph)
    assert_encloses(result, optimum, optimum)
    assert (result.details["ended"] == "optimal") == result.optimal
    assert verify(graph, result.certificate).optimal or not result.optimal


@every_problem
@pytest.mark.parametrize("memory", ["100kB", "1MB"])
def test_a_work_budget_repeats_in_little_memory_whatever_the_threads(problem, memory):
    graph = resistant_mesh(20)
    one, many = (
        solve(graph, problem, "certified", work=5e6, threads=t, memory=memory) for t in (1, 16)
    )
    assert (one.solution, one.bound) == (many.solution, many.bound)
    assert one.details["work"] == many.details["work"]
