"""Chiba's MATCHING and COVER, and the reductions that they share."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planarlab.algorithms.separators.reductions import Reduction
from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.conversion import as_graph
from planarlab.graphs.errors import NotPlanarError, RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import try_to_embed
from tests.oracles.matchings import matching_number, reference_matchings
from tests.oracles.optima import lightest_vertex_cover
from tests.samples import planar_graphs

PROBLEMS = ("matching", "vertex-cover")
piece_sizes = st.sampled_from(["paper", 1, 3, 10, 40])


def assert_optima_survive(graphs, count, every=1):
    planar = [graph for graph in map(as_graph, graphs) if try_to_embed(graph) is not None]
    assert len(planar) == count
    for graph in planar[::every]:
        # One piece holds the core, so only the reductions could lose anything.
        assert solve(graph, "matching", "chiba").value == matching_number(graph)
        assert solve(graph, "vertex-cover", "chiba").value == lightest_vertex_cover(graph)


def test_reductions_preserve_the_optimum_on_the_atlas():
    assert_optima_survive(nx.graph_atlas_g(), 1016)


def test_reductions_preserve_the_optimum_on_eight_vertices(shared, every):
    assert_optima_survive(nx.read_graph6(shared / "graphs" / "n8.mALL.g6"), 6966, every)


@given(planar_graphs(max_n=300), st.booleans())
def test_the_core_has_minimum_degree_three(graph, fold_triangles):
    core = Reduction.of(graph, fold_triangles=fold_triangles).core
    assert np.all(np.diff(core.adjacency.first) >= 3)


@given(planar_graphs(max_n=150), piece_sizes)
def test_matching_loses_no_more_than_its_separator(graph, piece_size):
    result, best = solve(graph, "matching", "chiba", piece_size=piece_size), matching_number(graph)
    assert result.value <= best <= result.bound <= result.value + result.details["separator"]
    assert result.value >= (result.guarantee or 0) * best


@given(planar_graphs(max_n=150), piece_sizes)
def test_cover_gains_no_more_than_its_separator(graph, piece_size):
    result = solve(graph, "vertex-cover", "chiba", piece_size=piece_size)
    best = solve(graph, "vertex-cover", "exact").value
    assert result.value - result.details["separator"] == result.bound <= best <= result.value
    assert result.value <= result.guarantee * best
    assert np.isin(result.answer.separator, result.answer.solution).all()
    assert len(result.answer.separator) >= result.details["separator"]


@pytest.mark.parametrize("seed", range(3))
def test_each_piece_of_a_core_that_is_cut_is_solved_exactly(seed):
    graph = generate("random-triangulation", seed, n=300)
    matching, cover = (solve(graph, problem, "chiba", piece_size=100) for problem in PROBLEMS)
    for result in (matching, cover):
        assert result.details["core"] == graph.n
        assert result.details["pieces"] > 2
    separator = cover.answer.separator
    assert np.array_equal(matching.answer.separator, separator)
    rest = Graph.from_edges(graph.edges[~np.isin(graph.edges, separator).any(axis=1)], graph.n)
    assert matching.value == matching_number(rest)
    assert cover.value == solve(rest, "vertex-cover", "exact").value + len(separator)


def test_cover_does_not_fold_a_triangle():
    triangle = as_graph(nx.cycle_graph(3))
    assert solve(triangle, "vertex-cover", "chiba").value == 2
    as_printed = Reduction.of(triangle, fold_triangles=True)
    assert as_printed.lift_cover(np.zeros(0, bool)).sum() == 1


def test_matched_edges_of_the_core_return_to_their_original_ends():
    # Splitting each vertex of an icosahedron into a path of three is undone by folding.
    solid = nx.icosahedral_graph()
    rotation = nx.check_planarity(solid)[1].get_data()

    def end(u, v):
        return (u, "left" if rotation[u].index(v) < 2 else "right")

    graph = nx.Graph((end(u, v), end(v, u)) for u, v in solid.edges)
    graph.add_edges_from(((u, "middle"), (u, side)) for u in solid for side in ("left", "right"))
    result = solve(graph, "matching", "chiba")
    assert (result.details["core"], result.value) == (12, 18)


def hubs(n):
    rim = np.arange(2, n)
    spokes = np.stack([np.zeros_like(rim), rim], axis=1)
    path = np.stack([rim[:-1], rim[1:]], axis=1)
    legs = rim[: (n - 2) // 3 * 3].reshape(-1, 3)
    yield "K(2,n)", [spokes, spokes + np.array([1, 0])], 2, 2
    yield "fan", [spokes, path], (n - 1) // 2, n // 2
    yield "path", [path], (n - 2) // 2, (n - 2) // 2
    paths = [legs[:, :1] * [0, 1], legs[:, :2], legs[:, 1:], legs[:, 2:] * [0, 1] + [1, 0]]
    yield "subdivided K(2,n)", paths, len(legs) + 2, len(legs) + 2


def test_hubs_and_long_paths_reduce_to_nothing():
    for name, edges, *optima in hubs(200_000):
        graph = Graph.from_edges(np.concatenate(edges))
        for problem, best in zip(PROBLEMS, optima, strict=True):
            result = solve(graph, problem, "chiba")
            assert (result.details["core"], result.value, result.optimal) == (0, best, True), name


@pytest.mark.parametrize("problem", PROBLEMS)
def test_crossings_are_refused_though_the_reductions_would_remove_them(problem):
    graph = nx.complete_graph(5)
    graph.add_edges_from((v, v + 5) for v in range(5))
    with pytest.raises(NotPlanarError):
        solve(graph, problem, "chiba")


def test_cover_refuses_weights():
    path = as_graph(nx.path_graph(3))
    assert solve(path.with_weights([1, 1, 1]), "vertex-cover", "chiba").solution == [1]
    with pytest.raises(RefusedError, match="weights"):
        solve(path.with_weights([2, 5, 2]), "vertex-cover", "chiba")


def test_default_matching_reaches_97_percent_on_the_public_files(shared):
    for name, graph, planar, best in reference_matchings(shared):
        if planar:
            result = solve(graph, "matching", "chiba")
            assert 0.97 * best <= result.value <= best <= result.bound, name


def test_default_matching_reaches_97_percent_where_it_has_to_cut():
    graph = generate("delaunay", 1, n=100_000)
    result, best = solve(graph, "matching", "chiba"), solve(graph, "matching", "exact").value
    assert result.details["pieces"] > 1
    assert result.value >= max(0.97, result.guarantee) * best
