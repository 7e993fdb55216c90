import dataclasses
import functools
import math
from unittest import mock

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planarlab.algorithms.cycles import by_tables, separating
from planarlab.algorithms.cycles.windows import Layers
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.registry import ALGORITHMS, find_problem
from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.conversion import as_graph, with_rotation
from planarlab.graphs.embedding.rotation import embedding_from_rotation
from planarlab.graphs.errors import (
    InvalidAnswerError,
    MemoryLimitError,
    NotPlanarError,
    RefusedError,
)
from planarlab.graphs.formats import read_graph
from planarlab.graphs.graph import Graph
from tests.oracles.cycles import (
    drum,
    geodesic_sphere,
    glued,
    plain,
    shortest_non_facial,
    shortest_separating,
)
from tests.samples import planar_graphs, reference_graph, reference_rows, seeds

ORACLES = {
    "girth": lambda graph: nx.girth(plain(graph)),
    "non-facial-cycle": shortest_non_facial,
    "separating-cycle": shortest_separating,
    "vertex-connectivity": lambda graph: nx.node_connectivity(plain(graph)) if graph.n else 0,
    "edge-connectivity": lambda graph: nx.edge_connectivity(plain(graph)) if graph.n else 0,
}
CUTS = ("vertex-connectivity", "edge-connectivity")
ENTRIES = [(entry.problem, entry.name) for entry in ALGORITHMS if entry.problem in ORACLES]
OURS = pytest.mark.parametrize("algorithm", [None, "eppstein"])


def value(graph, problem, algorithm=None, **params):
    if algorithm == "igraph":
        pytest.importorskip("igraph")
    result = solve(graph, problem, algorithm, **params)
    assert result.optimal
    return result.value if result.answer.exists else math.inf


def subdivided(graph, chosen):
    """Put a new vertex on each chosen edge."""
    middles = graph.n + np.arange(np.count_nonzero(chosen))
    halves = np.stack([graph.edges[chosen].ravel(), np.repeat(middles, 2)], axis=1)
    return Graph.from_edges(np.concatenate([graph.edges[~chosen], halves]), graph.n + len(middles))


@functools.cache
def atlas(problem, stride):
    planar = [graph for graph in nx.graph_atlas_g() if nx.is_planar(graph)]
    graphs = map(as_graph, planar[:20] + planar[20::stride])
    return [(graph, ORACLES[problem](graph)) for graph in graphs]


@pytest.mark.parametrize(("problem", "algorithm"), ENTRIES)
def test_planar_graphs_of_up_to_seven_vertices(problem, algorithm, every):
    for graph, expected in atlas(problem, min(every, 11)):
        assert value(graph, problem, algorithm) == expected, graph.edges.tolist()


@pytest.mark.parametrize("problem", ORACLES)
@settings(max_examples=60)
@given(planar_graphs(max_n=13), st.sampled_from([0, 0, 0.2]), seeds)
def test_seeded_graphs(problem, graph, share, seed):
    graph = subdivided(graph, np.random.default_rng(seed).random(graph.m) < share)
    expected = ORACLES[problem](graph)
    assert value(graph, problem) == expected
    if expected <= 8 or graph.n <= 12:
        assert value(graph, problem, "eppstein") == expected


@settings(max_examples=25)
@given(st.sampled_from(["gabriel", "relative-neighbourhood", "grid", "delaunay"]), seeds)
def test_the_two_algorithms_agree_on_many_layers(family, seed):
    graph = generate(family, seed, n=300, shuffle=True)
    for problem in ORACLES:
        if (expected := value(graph, problem)) <= 8:
            assert value(graph, problem, "eppstein") == expected


def test_a_long_tube_is_searched_in_short_windows(monkeypatch):
    sizes, cut = [], Layers.cut

    def spy(layers, ranges):
        sizes.extend(np.diff(ranges).ravel().tolist())
        return cut(layers, ranges)

    monkeypatch.setattr(Layers, "cut", spy)
    tube = generate("cylinder", rows=30, columns=4)
    assert len(by_tables.separating_cycle(tube, threads=1).solution) == 4
    # A cycle of four lies on three layers, each of four vertices at most.
    assert max(sizes) == 12


@given(seeds)
def test_girth_of_graphs_that_are_not_planar(seed):
    graph = as_graph(nx.random_regular_graph(3, 40, seed))
    graph = subdivided(graph, np.random.default_rng(seed).random(graph.m) < 0.7)
    assert value(graph, "girth") == nx.girth(plain(graph))


@OURS
@pytest.mark.parametrize(("solid", "expected"), [("octahedron", 4), ("icosahedron", 5)])
@pytest.mark.parametrize("rounds", [0, 1])
def test_geodesic_spheres(algorithm, solid, expected, rounds):
    graph = geodesic_sphere(solid, rounds)
    for problem in (*CUTS, "separating-cycle"):
        assert value(graph, problem, algorithm) == expected


@pytest.mark.parametrize("problem", CUTS)
@pytest.mark.parametrize("identify", [False, True])
@pytest.mark.parametrize("size", [1, 2, 3, 4])
def test_a_cut_hidden_between_two_spheres(problem, identify, size):
    small = glued(geodesic_sphere("icosahedron", 1), size, identify, seed=1)
    assert value(small, problem) == value(small, problem, "eppstein") == ORACLES[problem](small)
    if problem == "vertex-connectivity" or not identify:
        for seed in range(5):
            graph = glued(geodesic_sphere("icosahedron", 3), size, identify, seed)
            assert value(graph, problem) == size


@pytest.mark.parametrize(
    ("build", "expected"),
    [
        (lambda n: generate("wheel", n=n), (3, 4, math.inf, 3, 3)),
        (lambda n: generate("k2n", n=n), (4, 4, 4, 2, 2)),
        (lambda n: generate("star", n=n), (math.inf, math.inf, math.inf, 1, 1)),
        (lambda n: generate("cycle", n=n), (200_000, math.inf, math.inf, 2, 2)),
        (lambda n: drum(n // 2), (3, 4, 5, 5, 5)),
    ],
)
def test_hubs_and_long_faces_at_a_size_that_quadratic_time_would_not_finish(build, expected):
    graph = build(200_000)
    assert tuple(value(graph, problem) for problem in ORACLES) == expected


def test_a_long_chain_of_triangles_has_only_facial_cycles():
    joints = np.arange(0, 200_000, 2)
    first = np.cumsum([0, 2, *[2, 4] * (len(joints) - 1), 2, 2])
    turns = np.array([-2, -1, 1, 2, -1, 1])
    heads = (joints[:, None] + np.array([0, 0, 0, 0, 1, 1]) + turns).ravel()[2:]
    embedding = embedding_from_rotation(first, np.append(heads, joints[-1] + np.arange(2)))
    assert value(Graph.from_embedding(embedding), "non-facial-cycle") == math.inf


def test_reference_values(shared):
    for row in reference_rows(shared):
        if row["file"].endswith(".tsp"):
            continue
        graph = reference_graph(shared, row["file"])
        assert value(graph, "girth") == float(row["girth"] or "inf"), row["file"]
        for problem in CUTS:
            expected = row[problem.replace("-", "_")]
            if expected and (row["planar"] == "yes" or int(expected) < 2):
                assert value(graph, problem) == int(expected), row["file"]
    sphere = reference_graph(shared, "fe_sphere.graph")
    assert [value(sphere, problem) for problem in CUTS] == [4, 4]
    both_ways = read_graph(shared / "cases" / "k4_both_ways.txt")
    assert value(both_ways, "edge-connectivity", multigraph=True) == 3


@OURS
def test_non_facial_depends_on_the_embedding(algorithm):
    graph = as_graph(nx.Graph([(0, 1), (1, 2), (2, 0), (0, 3), (0, 4)]))
    others = {1: [0, 2], 2: [0, 1], 3: [0], 4: [0]}
    for around, expected in (([1, 2, 3, 4], math.inf), ([1, 3, 2, 4], 3)):
        embedded = with_rotation(graph, {0: around, **others})
        assert value(embedded, "non-facial-cycle", algorithm) == expected


@OURS
def test_a_cycle_with_two_faces_hides_no_other(algorithm):
    bipyramid = nx.complete_graph(5)
    bipyramid.remove_edge(3, 4)
    graph = nx.disjoint_union(nx.cycle_graph(3), bipyramid)
    assert sorted(solve(graph, "non-facial-cycle", algorithm).solution) == [3, 4, 5]


@OURS
def test_a_separating_cycle_splits_its_own_component(algorithm):
    graph = nx.disjoint_union(nx.complete_graph(4), nx.path_graph(2))
    assert value(graph, "separating-cycle", algorithm) == math.inf
    assert (
        value(nx.disjoint_union(graph, nx.octahedral_graph()), "separating-cycle", algorithm) == 4
    )


@OURS
def test_a_shortest_separating_cycle_may_have_a_chord(algorithm):
    assert value(nx.grid_2d_graph(3, 4), "separating-cycle", algorithm) == 6


@pytest.mark.parametrize("algorithm", ["dual-search", "eppstein", "networkx", "igraph"])
@settings(max_examples=40)
@given(planar_graphs(max_n=12), seeds)
def test_parallel_edges(algorithm, graph, seed):
    copies = np.random.default_rng(seed).integers(1, 3 if algorithm == "eppstein" else 9, graph.m)
    weighted = plain(graph)
    weighted.add_weighted_edges_from(np.column_stack([graph.edges, copies]).tolist())
    expected = nx.stoer_wagner(weighted)[0] if nx.is_connected(weighted) else 0
    repeated = Graph.from_edges(np.repeat(graph.edges, copies, axis=0), graph.n)
    if algorithm != "eppstein" or expected <= 5:
        assert value(repeated, "edge-connectivity", algorithm, multigraph=True) == expected
    assert value(repeated, "edge-connectivity", algorithm) == ORACLES["edge-connectivity"](graph)


@OURS
def test_the_parallel_edges_of_a_networkx_multigraph_count(algorithm):
    graph = nx.MultiGraph([("a", "b")] * 4 + [("b", "c")] * 3 + [("c", "d")] * 4)
    assert solve(graph, "edge-connectivity", algorithm).solution == [("b", "c")] * 3
    assert value(graph, "edge-connectivity", algorithm, multigraph=False) == 1
    assert value(graph.to_directed(), "edge-connectivity", algorithm) == 3


@settings(max_examples=40)
@given(planar_graphs(max_n=13), st.integers(1, 30))
def test_pauses_do_not_change_the_separating_cycle(graph, steps):
    expected = separating.separating_cycle(graph).solution
    with mock.patch.object(separating, "_STEPS_PER_CALL", steps):
        assert separating.separating_cycle(graph).solution.tolist() == expected.tolist()


def test_the_search_from_one_root_returns_to_python_where_ctrl_c_is_heard(monkeypatch):
    advance, spent, within_root = separating._advance, [], []

    def watched(ball, faces, path, at_least, best, progress, pause):
        before = path.steps_left[0]
        finished = advance(ball, faces, path, at_least, best, progress, pause)
        spent.append(before - path.steps_left[0])
        within_root.append(progress[separating._PATH_LENGTH] > 1)
        return finished

    monkeypatch.setattr(separating, "_STEPS_PER_CALL", 1000)
    monkeypatch.setattr(separating, "_advance", watched)
    assert value(nx.circular_ladder_graph(20), "separating-cycle") == 22
    assert max(spent) < 1100
    assert any(within_root)


def test_the_largest_multigraph_cuts_that_eppstein_takes():
    def ring(*copies):
        return nx.MultiGraph([(i, (i + 1) % 4) for i in range(4) for _ in range(copies[i])])

    assert value(ring(3, 5, 3, 5), "edge-connectivity", "eppstein") == 6
    assert value(ring(3, 4, 4, 4), "edge-connectivity", "eppstein") == 7
    with pytest.raises(RefusedError, match="length 14"):
        solve(ring(3, 5, 4, 5), "edge-connectivity", "eppstein")


def test_refusals():
    ring, prism = nx.cycle_graph(20), nx.circular_ladder_graph(20)
    for problem in ("girth", "non-facial-cycle"):
        with pytest.raises(RefusedError, match=r"up to 12 vertices.*'breadth-first'"):
            solve(ring, problem, "eppstein")
    with pytest.raises(RefusedError, match=r"length 13.*'branch-and-bound'"):
        solve(prism, "separating-cycle", "eppstein")
    assert value(prism, "separating-cycle") == 22
    with pytest.raises(RefusedError, match="within 1,000 steps"):
        solve(prism, "separating-cycle", steps=1000)
    with pytest.raises(MemoryLimitError, match="'vertex-face-search'"):
        solve(nx.icosahedral_graph(), "vertex-connectivity", "eppstein", memory="20kB")
    with pytest.raises(RefusedError, match="'dual-search'"):
        solve(nx.MultiGraph([(0, 1)] * 9), "edge-connectivity", "eppstein")
    for problem in set(ORACLES) - {"girth"}:
        for algorithm in (None, "eppstein"):
            with pytest.raises(NotPlanarError):
                solve(nx.petersen_graph(), problem, algorithm)


@pytest.mark.parametrize(
    ("problem", "solution", "complaint"),
    [
        ("girth", None, "has a cycle"),
        ("girth", [0, 1], "at least three"),
        ("girth", [0, 1, 0, 2], "twice"),
        ("girth", [0, 1, 6], "not in the graph"),
        ("girth", [0, 1, 5], "not an edge"),
        ("girth", [0, 1, 5, 4], "has a triangle"),
        ("non-facial-cycle", None, "bounds no face"),
        ("non-facial-cycle", [0, 1, 2], "bounds a face"),
        ("non-facial-cycle", [0, 2, 1], "bounds a face"),
        ("separating-cycle", None, "has a separating cycle"),
        ("separating-cycle", [0, 1, 5, 2], "separates no two"),
        ("vertex-connectivity", [0, 1, 5], "stays connected"),
        ("vertex-connectivity", [0, 1, 2, 3, 4], "not smallest"),
        ("edge-connectivity", [(0, 1), (0, 2), (0, 3)], "stays connected"),
        ("edge-connectivity", [(0, 1), (1, 0)], "too often"),
        ("edge-connectivity", [(0, 5)], "not an edge"),
        ("edge-connectivity", [0, 1], "not a list of edges"),
    ],
)
def test_checkers_reject_wrong_answers_on_the_octahedron(problem, solution, complaint):
    answer = Answer(np.array(solution or [], np.int32), optimal=True)
    answer = dataclasses.replace(answer, exists=solution is not None)
    with pytest.raises(InvalidAnswerError, match=complaint):
        find_problem(problem).check(as_graph(nx.octahedral_graph()), answer)


@pytest.mark.parametrize("problem", ["girth", "non-facial-cycle", "separating-cycle"])
def test_checkers_reject_every_false_claim_that_there_is_no_cycle(problem, every):
    none = Answer(np.empty(0, np.int32), exists=False, optimal=True)
    for graph, expected in atlas(problem, min(every, 11)):
        if expected < math.inf:
            with pytest.raises(InvalidAnswerError):
                find_problem(problem).check(graph, none)


def beads(solid, count):
    """A ring of solids, each less one edge. The two faces of the ring share every link."""
    u, v = next(iter(solid.edges))
    ring = nx.disjoint_union_all([nx.restricted_view(solid, [], [(u, v)])] * count)
    size = len(solid)
    ring.add_edges_from((size * i + u, size * ((i + 1) % count) + v) for i in range(count))
    return ring


@pytest.mark.parametrize("problem", [*CUTS, "separating-cycle"])
@pytest.mark.parametrize(
    ("solid", "count"),
    [(nx.complete_graph(4), 2), (nx.complete_graph(4), 3), (nx.octahedral_graph(), 2)],
)
def test_two_faces_that_share_several_edges(problem, solid, count):
    """Lemma 8's converse fails here: the cycle through both faces may miss a shared edge."""
    graph = as_graph(beads(solid, count))
    expected = ORACLES[problem](graph)
    for seed in range(15):
        number = np.random.default_rng(seed).permutation(graph.n)
        renumbered = Graph.from_edges(number[graph.edges])
        assert value(renumbered, problem) == value(renumbered, problem, "eppstein") == expected


@pytest.mark.parametrize("links", [2, 3])
def test_two_solids_joined_by_a_few_edges(links):
    graph = glued(geodesic_sphere("octahedron", 0), links, False, seed=0)
    expected = ORACLES["vertex-connectivity"](graph)
    for seed in range(15):
        number = np.random.default_rng(seed).permutation(graph.n)
        renumbered = Graph.from_edges(number[graph.edges])
        assert value(renumbered, "vertex-connectivity", "eppstein") == expected
