import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.registry import find_problem
from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.conversion import from_networkx, to_networkx
from planarlab.graphs.errors import InvalidAnswerError, MemoryLimitError
from planarlab.graphs.formats import read_graphs
from planarlab.graphs.planarity.embed import try_to_embed
from tests.algorithms.sweeps import examples, one_in
from tests.oracles import appendix as brute
from tests.samples import planar_graphs

QUESTIONS = [
    ("three-coloring", {}, brute.has_three_coloring),
    ("hamiltonian-path", {}, brute.has_hamiltonian_path),
    ("hamiltonian-circuit", {}, lambda graph: brute.has_hamiltonian_path(graph, closed=True)),
    (
        "triangle-partition",
        {},
        lambda graph: 3 * brute.most_disjoint_copies(graph, nx.cycle_graph(3)) == len(graph),
    ),
    *(
        (
            "perfect-matching-partition",
            {"classes": c},
            lambda graph, c=c: brute.has_perfect_matching_partition(graph, c),
        )
        for c in (1, 2, 3, 5)
    ),
]
every_question = pytest.mark.parametrize(("problem", "params", "oracle"), QUESTIONS)


@every_question
@examples(20, full=60)
@given(graph=planar_graphs(max_n=12))
def test_exact_and_milp_equal_brute_force(problem, params, oracle, graph):
    expected = oracle(to_networkx(graph))
    assert solve(graph, problem, "exact", **params).value == expected
    assert solve(graph, problem, "milp", **params).value == expected


@every_question
def test_small_graphs(problem, params, oracle):
    planar = list(filter(nx.is_planar, nx.graph_atlas_g()[:209]))
    for index, plain in enumerate(planar[:52] + one_in(3, planar[52:])):
        for algorithm in ("exact", "milp") if index < 20 else ("exact",):
            assert solve(plain, problem, algorithm, **params).value == oracle(plain)


def test_planar_graphs_of_eight_vertices(shared, every):
    graphs = list(read_graphs(shared / "graphs" / "n8.mALL.g6"))
    for graph in filter(try_to_embed, one_in(4, graphs[::every])):
        for problem, params, oracle in QUESTIONS:
            assert solve(graph, problem, "exact", **params).value == oracle(to_networkx(graph))


@pytest.mark.parametrize(("problem", "params"), [question[:2] for question in QUESTIONS[:7]])
@pytest.mark.parametrize("family", ["gabriel", "k-outerplanar", "triangular-grid"])
def test_exact_equals_milp_on_larger_graphs(problem, params, family):
    graph = generate(family, 1, n=36)
    by_milp = solve(graph, problem, "milp", seconds=120, **params)
    assert solve(graph, problem, "exact", **params).value == by_milp.value


def herschel_graph():
    """Two poles and three equator vertices, with a vertex in each of the six triangles' place."""
    graph = nx.Graph()
    for pole in "NS":
        for i in range(3):
            graph.add_edges_from(((pole, i), end) for end in (pole, i, (i + 1) % 3))
    return graph


def test_famous_graphs():
    herschel = herschel_graph()
    assert (len(herschel), herschel.size(), nx.node_connectivity(herschel)) == (11, 18, 3)
    assert solve(nx.dodecahedral_graph(), "hamiltonian-circuit").value == 1
    for graph in (herschel, nx.tutte_graph()):
        assert solve(graph, "hamiltonian-circuit").value == 0
        assert solve(graph, "hamiltonian-path").value == 1


@pytest.mark.parametrize(("rows", "exists"), [(4, 1), (3, 0)])
def test_a_long_grid_has_a_circuit_if_a_side_is_even(rows, exists):
    assert solve(generate("grid", rows=rows, columns=1001), "hamiltonian-circuit").value == exists


def test_classes_come_back_by_label():
    result = solve(nx.cycle_graph("abc"), "three-coloring")
    assert sorted(result.classes) == [["a"], ["b"], ["c"]]
    assert solve(nx.complete_graph(4), "three-coloring").classes is None


def test_a_deep_graph_is_refused():
    with pytest.raises(MemoryLimitError, match=r"more than 13 vertices.*15 levels"):
        solve(generate("grid", n=900), "hamiltonian-circuit")


@pytest.mark.parametrize(
    ("problem", "solution", "parts", "params", "message"),
    [
        ("three-coloring", [], ([0, 1], [2], [3]), {}, "one colour"),
        ("three-coloring", [], ([0], [1], [2]), {}, "3 is left out"),
        ("three-coloring", [], ([0], [1], [2], [3]), {}, "1 to 3 classes"),
        ("hamiltonian-path", [0, 2, 1, 3], (), {}, "no edge between 0 and 2"),
        ("hamiltonian-circuit", [0, 1, 2, 3], (), {}, "does not close"),
        ("perfect-matching-partition", [[0, 1], [2, 3]], ([0, 1, 2, 3],), {"classes": 1}, "twice"),
        ("triangle-partition", [[0, 1, 2]], (), {}, "not a cycle"),
        ("dominating-set", [0], (), {}, "2 is not dominated"),
        ("edge-dominating-set", [[0, 1]], (), {}, "touches no edge"),
        ("edge-dominating-set", [[0, 2]], (), {}, "one that the graph does not"),
        ("maximal-matching", [[0, 1], [1, 2]], (), {}, "twice"),
        ("tile-salvage", [[0, 1, 2, 3]], (), {}, "not a cycle"),
        ("h-matching", [[1, 0, 2]], (), {"pattern": "P3", "induced": True}, "is no copy of"),
    ],
)
def test_the_checkers_reject_on_a_path(problem, solution, parts, params, message):
    answer = Answer(np.array(solution, int), parts=tuple(map(np.array, parts)))
    with pytest.raises(InvalidAnswerError, match=message):
        find_problem(problem).check(from_networkx(nx.path_graph(4)), answer, **params)
