import pytest

from planarlab.algorithms import solve
from planarlab.generators import generate
from planarlab.graphs import Graph, RefusedError

pytest.importorskip("chszlablib")


@pytest.mark.parametrize("problem", ["independent-set", "vertex-cover"])
@pytest.mark.parametrize("weights", ["none", "integer"])
def test_two_exact_solvers_agree(problem, weights):
    graph = generate("delaunay", 5, n=3000, weights=weights)
    peer = solve(graph, problem, "learn-and-reduce", seconds=120)
    ours = solve(graph, problem, "certified", work=1e9)
    assert peer.optimal
    assert ours.optimal
    assert peer.value == ours.value


def test_what_is_left_is_settled_greedily_and_not_called_optimal():
    graph = generate("triangular-grid", n=2500)
    peer = solve(graph, "independent-set", "learn-and-reduce", seconds=0.2)
    assert peer.details["reduced_to"] > 0
    assert not peer.optimal
    assert peer.value > graph.n / 4


def test_graphs_that_the_library_is_not_given():
    assert solve(Graph.from_edges([], 3), "independent-set", "learn-and-reduce").value == 3
    with pytest.raises(RefusedError, match="whole weights"):
        solve(generate("path", n=4, weights="real"), "independent-set", "learn-and-reduce")
