"""What `certified` achieves at a fixed amount of work. Each test fails without one mechanism."""

import numpy as np
import pytest

from planarlab.algorithms import solve, verify
from planarlab.algorithms.certified import narrow, solver
from planarlab.algorithms.certified.search import AnytimeSearch
from planarlab.generators import generate
from planarlab.graphs import Graph
from tests.samples import planar_reference_files, resistant_mesh


def proven(graph, problem="independent-set", **params):
    result = solve(graph, problem, "certified", **params)
    assert result.optimal
    assert verify(graph, result.certificate).optimal
    return result


def test_structions_that_grow_solve_a_delaunay_graph():
    result = proven(generate("delaunay", 1, n=10_000), work=1e8)
    assert (result.value, result.details["reduced_to"]) == (3157, 0)  # LearnAndReduce's optimum.


def test_regions_give_the_same_proof_on_any_number_of_threads():
    graph = generate("delaunay", 2, n=20_000, weights="integer")
    one, three = (proven(graph, work=1e8, threads=threads) for threads in (1, 3))
    assert np.array_equal(one.certificate.steps, three.certificate.steps)


@pytest.mark.parametrize("problem", ["independent-set", "vertex-cover"])
def test_a_flow_solves_a_wide_bipartite_graph(problem):
    graph = generate("grid", 1, n=3600, holes=0.05, weights="integer", shuffle=True)
    result = proven(graph, problem, work=1e7)
    assert len(result.certificate.amounts) > 1000
    assert result.value == solve(graph, problem, "milp", seconds=120).value


@pytest.mark.parametrize(("problem", "rows"), [("independent-set", 5), ("dominating-set", 3)])
def test_a_long_narrow_graph_is_solved_outright(problem, rows):
    graph = generate("cylinder", rows=rows, columns=1501)
    result = proven(graph, problem, work=1e8)
    assert result.details["pieces"] == 1
    assert result.value == solve(graph, problem, "exact").value


def test_tables_that_would_miss_the_deadline_are_given_up():
    graph = generate("triangular-grid", rows=9, columns=400)
    run = solver._Run(graph, "dominating-set", seconds=1e4, threads=1)
    instance = run.reduced.instance.in_breadth_first_order()
    search = AnytimeSearch(run.kind, instance, run.budget, run.random)
    plans = narrow.plan_dear_components(search)
    assert narrow.could_finish(search, plans)
    run.budget.seconds = 1e-9
    narrow.solve_all(search, plans)
    assert search.open.all()


def test_a_heavy_hub_on_a_wheel():
    wheel = generate("wheel", n=4001)
    weights = np.where(np.diff(wheel.adjacency.first) > 3, 1001, 1)
    assert proven(wheel.with_weights(weights), work=1e8).value == 2000


@pytest.mark.parametrize(("hub", "least"), [(600, 750), (900, 900)])
def test_a_hub_over_a_wide_mesh_is_chosen_only_if_that_pays(hub, least):
    mesh = resistant_mesh(50)
    spokes = np.stack([np.arange(mesh.n), np.full(mesh.n, mesh.n)], axis=1)
    weights = np.append(np.ones(mesh.n), hub)
    graph = Graph.from_edges(np.concatenate([mesh.edges, spokes]), weights=weights)
    assert solve(graph, "independent-set", work=3e7).value >= least


@pytest.mark.parametrize("divisor", [10, 3, 1000])
@pytest.mark.parametrize("problem", ["vertex-cover", "dominating-set"])
def test_fractions_are_proven_like_whole_weights(problem, divisor):
    graph = generate("delaunay", 3, n=1500, weights="integer")
    whole = proven(graph, problem, work=1e8)
    divided = proven(graph.with_weights(graph.weights / divisor), problem, work=1e8)
    assert divided.certificate.denominator == divisor
    assert divided.value == pytest.approx(whole.value / divisor)


def test_conflicts_prove_weighted_domination():
    graph = generate("delaunay", 1, n=4000, weights="integer")
    result = proven(graph, "dominating-set", work=2e8)
    assert "proving" not in result.phases
    assert result.value == solve(graph, "dominating-set", "milp", seconds=120).value


@pytest.mark.parametrize(
    ("problem", "value", "bound"), [("independent-set", 1111, 1123), ("dominating-set", 558, 526)]
)
def test_value_and_bound_on_a_mesh_that_resists(problem, value, bound):
    """Frozen multipliers, thin strips, no annealing and no recombination each miss these."""
    result = solve(resistant_mesh(60), problem, work=1.5e8)
    sign = 1 if problem == "independent-set" else -1
    assert sign * result.value >= sign * value
    assert sign * result.bound <= sign * bound
    assert sign * verify(result.graph, result.certificate).bound <= sign * result.bound


@pytest.mark.parametrize("problem", ["independent-set", "vertex-cover", "dominating-set"])
@pytest.mark.parametrize("weights", ["none", "integer", "real"])
def test_no_budget_is_too_small_to_match_greedy(problem, weights):
    graph = generate("delaunay", 4, n=3000, weights=weights)
    ours = solve(graph, problem, "certified", work=1).value
    greedy = solve(graph, problem, "greedy").value
    assert ours >= greedy if problem == "independent-set" else ours <= greedy


def test_the_public_files_with_random_weights(shared, every):
    for _, graph, _ in planar_reference_files(shared, max_n=10**6 if every == 1 else 20_000):
        proven(graph.with_weights(np.random.default_rng(0).integers(1, 101, graph.n)), work=1e9)
