"""Maximum matching: the checker, blossoms and greedy."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planarlab.algorithms.matching.blossom import _augment_to_maximum
from planarlab.algorithms.matching.greedy import matched_pairs
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.matching import check_matching
from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.arrays import INDEX, NONE, flagged
from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.graph import Graph
from tests.oracles.matchings import matching_number, reference_matchings
from tests.samples import planar_graphs, seeds


@st.composite
def any_graphs(draw):
    n, rng = draw(st.integers(1, 80)), np.random.default_rng(draw(seeds))
    return Graph.from_edges(rng.integers(0, n, (int(n * rng.uniform(0.5, 3)), 2)), n)


def claims_maximum(*barrier):
    return {"optimal": True, "parts": (np.array(barrier, int),)}


@pytest.mark.parametrize(
    ("solution", "claims", "message"),
    [
        ([0, 1], {}, "not a list of edges"),
        ([[0, 1, 2]], {}, "not a list of edges"),
        ([[0.0, 1.0]], {}, "not a list of edges"),
        ([[0, 4]], {}, "not in the graph"),
        ([[0, 1], [1, 2]], {}, "twice"),
        ([[0, 2]], {}, "'a' and 'c' are matched, but no edge"),
        ([[1, 2]], {"optimal": True}, "without a barrier"),
        ([[1, 2]], claims_maximum(), "room for 2"),
        ([[1, 2]], claims_maximum(1), "room for 2"),
        ([[0, 1], [2, 3]], claims_maximum(0, 3), "room for 3"),
    ],
)
def test_checker_rejects(solution, claims, message):
    path = Graph.from_edges([(0, 1), (1, 2), (2, 3)], labels="abcd")
    with pytest.raises(InvalidAnswerError, match=message):
        check_matching(path, Answer(np.array(solution), **claims))


@given(any_graphs() | planar_graphs())
def test_exact_and_greedy_against_networkx(graph):
    best, exact = matching_number(graph), solve(graph, "matching", "exact")
    assert (exact.value, exact.optimal) == (best, True)
    greedy = solve(graph, "matching", "greedy")
    assert best / 2 <= greedy.value <= best <= greedy.bound
    assert np.isin(graph.edges, greedy.answer.solution).any(axis=1).all()


@given(any_graphs() | planar_graphs(max_n=2000), seeds)
def test_blossoms_from_a_poor_start(graph, seed):
    # The greedy start leaves small graphs almost no path to augment.
    mate = np.full(graph.n, NONE, INDEX)
    for u, v in np.random.default_rng(seed).permutation(graph.edges):
        if mate[u] == mate[v] == NONE:
            mate[u], mate[v] = v, u
    barrier = _augment_to_maximum(graph.adjacency, np.array([0, graph.n], INDEX), mate)
    answer = Answer(matched_pairs(mate), optimal=True, parts=(flagged(barrier),))
    assert 2 * check_matching(graph, answer) == np.count_nonzero(mate != NONE)


@given(st.integers(2, 60), seeds)
def test_greedy_is_exact_on_trees(n, seed):
    rng = np.random.default_rng(seed)
    tree = Graph.from_edges([(v, rng.integers(v)) for v in range(1, n)])
    assert solve(tree, "matching", "greedy").value == matching_number(tree)


def test_greedy_takes_the_neighbour_of_least_degree():
    graph = generate("gabriel", 1, n=20_000, shuffle=True)
    greedy, best = (solve(graph, "matching", name).value for name in ("greedy", "exact"))
    assert greedy >= 0.992 * best


def test_exact_equals_the_reference(shared):
    for name, graph, _, best in reference_matchings(shared):
        assert solve(graph, "matching", "exact").value == best, name


@pytest.mark.parametrize("algorithm", ["exact", "greedy", "chiba"])
def test_labels_and_graphs_without_edges(algorithm):
    assert solve(nx.path_graph("abcd"), "matching", algorithm).solution == [("a", "b"), ("c", "d")]
    for n in (0, 1, 3):
        assert solve(nx.empty_graph(n), "matching", algorithm).solution == []
