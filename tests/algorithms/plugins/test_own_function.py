"""``solve`` with a function as the algorithm."""

import functools
import random

import networkx as nx
import numpy as np
import pytest

from planarlab.algorithms import solve
from planarlab.graphs import InputError, InvalidAnswerError, phase

PATH = nx.path_graph("abcde")


def every_other(graph, start: int = 0):
    return range(start, len(graph), 2)


def test_it_gets_numbers_and_weights_and_its_answer_gets_labels():
    def heaviest(graph):
        assert list(graph) == [0, 1, 2, 3, 4]
        with phase("search"):
            best = max(graph, key=lambda v: graph.nodes[v]["weight"])
        graph.clear()
        return {"solution": [best], "details": {"looked": 5}}

    graph = PATH.copy()
    nx.set_node_attributes(graph, dict(zip("abcde", [1, 2, 3, 9, 4], strict=True)), "weight")
    result = solve(graph, "independent-set", heaviest)
    assert (result.algorithm, result.solution, result.value) == ("heaviest", ["d"], 9)
    assert (result.bound, result.optimal, result.details) == (None, False, {"looked": 5})
    assert "search" in result.phases
    assert len(graph) == 5


@pytest.mark.parametrize("seed", range(5))
def test_the_value_is_that_of_networkx(seed):
    graph = nx.gnp_random_graph(20, 0.15, seed=seed)
    assert solve(graph, "matching", nx.max_weight_matching).value == solve(graph, "matching").value


def test_parameters_are_read_by_the_signature():
    assert solve(PATH, "independent-set", every_other, start="1").solution == ["b", "d"]
    assert solve(PATH, "independent-set", functools.partial(every_other, start=1)).value == 2
    assert solve(PATH, "independent-set", lambda _, **more: more["some"], some=[0, 4]).value == 2


def test_the_limits_are_filled_in():
    def tell(graph, threads, memory, seed):
        return {"solution": [], "details": {"given": (threads, memory, seed)}}

    assert solve(PATH, "independent-set", tell, threads=3).details["given"] == (3, 4e9, 0)
    threads, memory, _ = solve(PATH, "independent-set", tell, memory="1MB").details["given"]
    assert threads >= 1
    assert memory == 1e6


def test_the_seed_holds_within_the_call_alone():
    def draw(graph):
        return {"solution": [], "details": {"drawn": random.random()}}

    before = (random.getstate(), np.random.get_state()[1].tolist())  # noqa: NPY002
    assert solve(PATH, "matching", draw, seed=7).details["drawn"] == random.Random(7).random()
    assert (random.getstate(), np.random.get_state()[1].tolist()) == before  # noqa: NPY002


@pytest.mark.parametrize("answer", [[0, 1], [9], ["a"], 3])
def test_a_wrong_answer_is_the_users_fault(answer):
    with pytest.raises(InvalidAnswerError) as raised:
        solve(PATH, "independent-set", lambda _: answer)
    assert "fault in planarlab" not in str(raised.value)


@pytest.mark.parametrize(
    ("problem", "function", "params", "message"),
    [
        ("independent-set", every_other, {"strat": 1}, "Did you mean 'start'"),
        ("independent-set", every_other, {"start": 0.5}, "start must be a whole number"),
        ("independent-set", lambda graph, k: [], {}, "needs the parameter k"),
        ("independent-set", lambda: [], {}, "must take the graph as its first"),
        ("planarity", every_other, {}, "planarity needs more"),
        ("independent", every_other, {}, "unknown problem"),
        ("independent-set", "mine:best", {}, "import the function"),
    ],
)
def test_faults(problem, function, params, message):
    with pytest.raises(InputError, match=message):
        solve(PATH, problem, function, **params)
