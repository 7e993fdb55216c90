import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import LinearConstraint, milp

from planarlab.algorithms.milp import highs
from planarlab.algorithms.registry import ALGORITHMS, find_problem
from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.conversion import from_networkx, to_networkx
from planarlab.graphs.errors import PlanarlabError
from tests.oracles.optima import OPTIMUM
from tests.samples import planar_graphs, seeds, weighted

any_graphs = st.builds(nx.gnp_random_graph, st.integers(0, 12), st.floats(0, 1), seeds).map(
    from_networkx
)


@given(weighted(planar_graphs(max_n=80)))
def test_greedy_is_maximal_and_meets_the_caro_wei_bound(graph):
    result = solve(graph, "independent-set", "greedy")
    assert nx.is_dominating_set(to_networkx(graph), result.solution)
    expected = (graph.vertex_weights / (np.diff(graph.adjacency.first) + 1)).sum()
    assert result.value >= expected * (1 - 1e-12)
    assert set(solve(graph, "vertex-cover", "greedy").solution).isdisjoint(result.solution)


@given(st.integers(1, 60), seeds)
def test_greedy_updates_degrees_and_so_is_optimal_on_trees(n, seed):
    tree = nx.random_labeled_tree(n, seed=seed)
    matching = nx.max_weight_matching(tree)
    assert solve(tree, "vertex-cover", "greedy").value == len(matching)


@pytest.mark.parametrize("problem", OPTIMUM)
@settings(max_examples=60)
@given(graph=weighted(any_graphs | planar_graphs(max_n=12), powers=[1]))
def test_milp_equals_brute_force(problem, graph):
    result = solve(graph, problem, "milp")
    assert result.optimal
    assert result.value == pytest.approx(OPTIMUM[problem](graph), rel=1e-9)


def test_milp_tells_tiny_weights_apart():
    path = from_networkx(nx.path_graph(3)).with_weights([2e-12, 5e-12, 2e-12])
    assert solve(path, "independent-set", "milp").solution == [1]


def test_milp_out_of_time_still_has_a_valid_answer_and_bound():
    graph = generate("delaunay", n=3000)
    result = solve(graph, "independent-set", "milp", seconds=0.01)
    assert not result.optimal
    assert result.bound >= solve(graph, "independent-set", "greedy").value


@pytest.mark.parametrize("algorithm", ["left-right", "c-planarity"])
def test_planarity_as_a_problem(algorithm):
    if algorithm == "c-planarity":
        pytest.importorskip("planarity")
    assert solve(nx.dodecahedral_graph(), "planarity", algorithm).value == 1
    assert solve(nx.petersen_graph(), "planarity", algorithm).value == 0


INFEASIBLE = LinearConstraint([[1.0]], lb=2)
MALFORMED = LinearConstraint([[1e30]], ub=1)  # Feasible at 0, but HiGHS takes no such entry.


def test_only_a_proof_of_infeasibility_is_taken_for_one():
    outcome = highs.maximise(np.ones(1), INFEASIBLE, 10, may_be_infeasible=True)
    assert (outcome.chosen, outcome.optimal) == (None, True)
    with pytest.raises(PlanarlabError, match="HiGHS failed"):
        highs.maximise(np.ones(1), MALFORMED, 10, may_be_infeasible=True)


@pytest.mark.parametrize("problem", [entry.problem for entry in ALGORITHMS if entry.name == "milp"])
def test_a_failure_of_highs_is_never_an_answer(problem, monkeypatch):
    graph = nx.cubical_graph() if problem == "tile-salvage" else nx.octahedral_graph()
    solve(graph, problem, "milp")
    # Only a yes-or-no problem can be infeasible.
    can_say_no = find_problem(problem).sense == "decide"
    for constraint in [MALFORMED] if can_say_no else [MALFORMED, INFEASIBLE]:
        failure = milp([1.0], integrality=[1], bounds=(0, 1), constraints=constraint)
        monkeypatch.setattr(highs, "milp", lambda *_, failure=failure, **__: failure)
        with pytest.raises(PlanarlabError, match="HiGHS failed"):
            solve(graph, problem, "milp")
