"""Wrong answers must not get past solve."""

import networkx as nx
import numpy as np
import pytest

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.registry import Algorithm
from planarlab.algorithms.solving import solve
from planarlab.graphs.errors import InputError, InvalidAnswerError

PATH = nx.path_graph("abc")
K4_ASCENDING = (np.arange(0, 13, 3), np.array([1, 2, 3, 0, 2, 3, 0, 1, 3, 0, 1, 2]))


@pytest.mark.parametrize(
    ("graph", "problem", "solution", "claims", "message"),
    [
        (PATH, "independent-set", [0, 1], {}, "'a' and 'b' has both ends"),
        (PATH, "independent-set", [0, 0], {}, "twice"),
        (PATH, "independent-set", [-1], {}, "not in the graph"),
        (PATH, "independent-set", [0.0], {}, "not a list of vertices"),
        (PATH, "independent-set", [0, 2], {"bound": 1}, "contradicts"),
        (PATH, "independent-set", [0], {"bound": 2, "optimal": True}, "contradicts"),
        (PATH, "vertex-cover", [0], {}, "'b' and 'c' is not covered"),
        (PATH, "vertex-cover", [1], {"bound": 2}, "contradicts"),
        (PATH, "planarity", [[0, 2]], {}, "not in the graph"),
        (PATH, "planarity", [[0, 1], [1, 2]], {}, "not a subdivision"),
        (nx.complete_graph(4), "planarity", [], {"parts": K4_ASCENDING}, "traces 2 faces"),
    ],
)
def test_wrong_answers(monkeypatch, graph, problem, solution, claims, message):
    answer = Answer(np.array(solution), **claims)
    monkeypatch.setattr("planarlab.algorithms.solving.warm_up", lambda *_: None)
    monkeypatch.setattr(Algorithm, "load", lambda _: lambda graph, **params: answer)
    with pytest.raises(InvalidAnswerError, match=message):
        solve(graph, problem)


@pytest.mark.parametrize(
    ("names", "message"),
    [
        (("independant-set",), "Did you mean 'independent-set'"),
        (("vertex-cover", "bakr"), "Did you mean 'baker'"),
        (("vertex-cover", 4), "unknown algorithm"),
        (("planarity", "baker"), "does not solve planarity"),
    ],
)
def test_unknown_names(names, message):
    with pytest.raises(InputError, match=message):
        solve(PATH, *names)


def test_solutions_use_the_callers_labels():
    cycle = nx.cycle_graph([0, "a", (1, 2), 3])
    assert solve(cycle, "independent-set").solution in ([0, (1, 2)], ["a", 3])


def test_a_users_property_is_not_called_our_fault():
    two_edges = [(0, 1), (2, 3)]
    with pytest.raises(InvalidAnswerError, match="must be hereditary") as rejected:
        solve(two_edges, "induced-subgraph", "exact", property=lambda graph: graph.size() < 2)
    assert "planarlab" not in str(rejected.value)
