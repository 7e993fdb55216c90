import dataclasses
import itertools
import math

import networkx as nx
import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planarlab.algorithms import solve
from planarlab.algorithms.face_cover import contraction, gadgets, slabs
from planarlab.algorithms.face_cover.covers import (
    choose_embedding_and_cover,
    cover_embedding,
    cover_with_bound,
)
from planarlab.algorithms.problems.face_cover import check_face_cover
from planarlab.generators import generate
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.errors import (
    InputError,
    InvalidAnswerError,
    MemoryLimitError,
    NotPlanarError,
)
from planarlab.graphs.formats import read_graph
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed
from tests.oracles.embeddings import rotation_of
from tests.oracles.face_covers import (
    count_rotations,
    fewest_by_highs,
    fewest_by_search,
    fewest_in_any_embedding,
    walk_faces,
)
from tests.samples import planar_graphs, seeds


def assert_restricted_cover(graph, seed, k, fewest):
    embedding, rng = embed(graph), np.random.default_rng(seed)
    pairs = zip(tails(embedding.first).tolist(), embedding.head.tolist(), strict=True)
    number = {pair: half_edge for half_edge, pair in enumerate(pairs)}
    faces = walk_faces(rotation_of(embedding))
    face_of = {number[edge]: face for face, edges in enumerate(faces) for edge in edges}
    on = [{u for u, _ in edges} for edges in faces]
    share, luck = rng.choice([0, 0.05, 0.2]), rng.random(len(faces))
    required, forbidden = np.flatnonzero(luck < share / 2), np.flatnonzero(luck > 1 - share)
    exempt = np.flatnonzero(rng.random(graph.n) < share)
    needy = set().union(*on) - set(exempt)
    allowed = [vertices for face, vertices in enumerate(on) if face not in forbidden]
    optimum = len(required) + fewest(allowed, needy.difference(*(on[face] for face in required)))
    options = {
        "required": [number[faces[face][-1]] for face in required],
        "forbidden": [number[faces[face][-1]] for face in forbidden],
        "exempt": exempt,
        "narrow_exactly": rng.random() < 0.2,
    }
    if optimum == math.inf:
        with pytest.raises(InputError, match="is forbidden"):
            cover_with_bound(embedding, k, **options)
        return
    cover, bound = cover_with_bound(embedding, k, **options)
    chosen = {face_of[half_edge] for half_edge in cover.faces}
    assert set(required) <= chosen
    assert chosen.isdisjoint(forbidden)
    assert not needy.difference(*(on[face] for face in chosen))
    assert bound <= optimum <= len(chosen) == len(cover.faces)
    assert k * len(chosen) <= (k + 1) * bound


@given(planar_graphs(max_n=12), seeds, st.integers(1, 3))
def test_restricted_covers_against_brute_force(graph, seed, k):
    assert_restricted_cover(graph, seed, k, fewest_by_search)


@given(planar_graphs(max_n=90, min_n=30), seeds, st.integers(1, 4))
def test_restricted_covers_against_highs(graph, seed, k):
    assert_restricted_cover(graph, seed, k, fewest_by_highs)


@given(planar_graphs(max_n=50), seeds, st.integers(1, 3))
def test_slices_alone_keep_the_ratio(graph, seed, k):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(slabs, "minimum_degree_decomposition", lambda *_: None)
        assert_restricted_cover(graph, seed, k, fewest_by_highs)


def test_the_best_shift_is_taken_on_graphs_that_are_cut(monkeypatch):
    shifts, cover = [], slabs.SlabSolver.cover

    def spy(solver, ranges, **options):
        faces = cover(solver, ranges, **options)
        if len(ranges) > 1:
            shifts.append(len(set(faces.tolist())))
        return faces

    monkeypatch.setattr(slabs.SlabSolver, "cover", spy)
    winners = set()
    for seed, k in itertools.product(range(4), (1, 2, 3)):
        embedding = embed(generate("nested-triangles", seed, n=30 + 3 * seed, triangulated=True))
        on = [{u for u, _ in edges} for edges in walk_faces(rotation_of(embedding))]
        shifts.clear()
        found, bound = cover_with_bound(embedding, k, narrow_exactly=False)
        assert len(shifts) == k
        assert bound <= fewest_by_highs(on, set().union(*on)) <= len(found.faces) == min(shifts)
        assert k * len(found.faces) <= (k + 1) * bound
        winners.add(shifts.index(min(shifts)))
    assert len(winners) > 1


def test_a_triangulation_needs_a_third_as_many_faces_as_vertices():
    assert (
        solve(
            generate("nested-triangles", n=90, triangulated=True), "face-cover", "baker", k=1
        ).bound
        == 30
    )


def test_a_few_long_faces_are_forced_and_need_no_tables(monkeypatch):
    graph = generate("few-faces", 1, n=3000, p=8)
    monkeypatch.setattr(slabs.SlabSolver, "cover", None)
    cover, bound = cover_with_bound(embed(graph))
    assert len(cover.faces) == bound == 8


def test_greedy_counts_only_uncovered_vertices():
    graph = generate("delaunay", 1, n=3000)
    # A triangle covers three vertices at most.
    assert solve(graph, "face-cover", "greedy").value < 1.25 * graph.n / 3


def test_batches_and_threads_do_not_change_the_slabs(monkeypatch):
    embedding = embed(generate("delaunay", 1, n=1500))
    _, bound = cover_with_bound(embedding, 1, threads=1)
    monkeypatch.setattr(slabs, "_BATCH_VERTICES", 50)
    covers = [cover_with_bound(embedding, 1, threads=threads) for threads in (1, 3)]
    assert [other for _, other in covers] == [bound, bound]
    assert np.array_equal(covers[0][0].faces, covers[1][0].faces)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"k": 0}, "at least 1"),
        ({"required": [0], "forbidden": [0]}, "both required and forbidden"),
        ({"required": [6]}, "from 0 to 5"),
        ({"exempt": [True, False, True]}, "whole numbers"),
    ],
)
def test_bad_restrictions_are_named(options, message):
    with pytest.raises(InputError, match=message):
        cover_embedding(embed(Graph.from_edges([(0, 1), (1, 2), (2, 0)])), **options)


def cost_of_row(row, sides):
    """Try every choice of the faces between some gadgets."""
    fewest = gadgets.IMPOSSIBLE
    for between in itertools.product((0, 1), repeat=len(row) - 1):
        beside = map(sum, itertools.pairwise([sides == 2, *between, sides >= 1]))
        prices = {1: (0, 0, 0), 2: (math.inf, 0, 0), 3: (math.inf, math.inf, 0), 4: (1, 1, 0)}
        own = sum(prices[gadget][count] for gadget, count in zip(row, beside, strict=True))
        fewest = min(fewest, sum(between) + own)
    return fewest


@numba.njit
def cost_of_bond(edges, sides):
    ring, chosen = np.empty(len(edges) - 1, np.int64), np.empty(len(edges), np.bool_)
    return gadgets.best_cut(edges, ring, gadgets.order_bond(edges, 0, ring), sides, chosen)[0]


@pytest.mark.parametrize("count", [2, 3, 4, 5, 6])
def test_bonds_are_ordered_best(count):
    for types in itertools.combinations_with_replacement((1, 2, 3, 4), count):
        rows = set(itertools.permutations(types))
        for sides in range(3):
            fewest = min(cost_of_row(row, sides) for row in rows)
            assert cost_of_bond(np.array([1, *types]), sides) == fewest


def faces_chosen(edges, seed=0):
    """Shuffle the numbers, choose an embedding, and check the answer."""
    graph = Graph.from_edges(list(edges))
    graph = graph.renumbered(np.random.default_rng(seed).permutation(graph.n))
    return solve(graph, "face-cover", "frederickson")


def assert_near_the_best_embedding(small, seed):
    result, optimum = faces_chosen(small.edges, seed), fewest_in_any_embedding(small)
    # Graphs this small are covered without shifting, for which the proof gives 3p - 2.
    assert result.bound <= optimum <= result.value <= 3 * optimum - 2


def test_the_atlas_against_every_rotation_system():
    for seed, small in enumerate(nx.graph_atlas_g()[2:]):
        if nx.is_connected(small) and count_rotations(small) <= 300 and nx.is_planar(small):
            assert_near_the_best_embedding(small, seed)


PIECES = [
    nx.cycle_graph(3),
    nx.cycle_graph(4),
    nx.complete_graph(4),
    nx.complete_bipartite_graph(2, 3),
    nx.wheel_graph(5),
    nx.circular_ladder_graph(3),
    nx.cubical_graph(),
    nx.octahedral_graph(),
]


def glued(rng, steps, pieces=PIECES):
    """Hang pieces on edges, in place of edges and on vertices, which nests every kind of node."""
    whole = nx.Graph([(0, 1)])
    for _ in range(steps):
        piece = pieces[rng.integers(len(pieces))]
        (u, v), (a, b) = (list(g.edges)[rng.integers(len(g.edges))] for g in (whole, piece))
        how = rng.choice(["on an edge", "for an edge", "on a vertex"], p=[0.3, 0.6, 0.1])
        shared = {a: u} if how == "on a vertex" else {a: u, b: v}
        fresh = itertools.count(len(whole))
        names = {x: shared[x] if x in shared else next(fresh) for x in piece}
        whole.add_edges_from((names[x], names[y]) for x, y in piece.edges)
        if how == "for an edge":
            whole.remove_edge(u, v)
    return whole


@given(seeds)
def test_glued_graphs_against_every_rotation_system(seed):
    rng = np.random.default_rng(seed)
    while count_rotations(small := glued(rng, rng.integers(2, 6), PIECES[:6])) > 1200:
        pass
    assert_near_the_best_embedding(small, seed)


@given(seeds, st.integers(1, 60))
def test_deep_nests_are_covered_and_bounded(seed, steps):
    result = faces_chosen(glued(np.random.default_rng(seed), steps).edges, seed)
    assert result.bound <= solve(result.graph, "face-cover", "exact").value


def test_a_rigid_graph_is_covered_again_until_its_ratio_is_proven(monkeypatch):
    tried, shifting = [], contraction.solve_by_shifting

    def spy(incidence, k, **limits):
        tried.append(k)
        return shifting(incidence, k, narrow_exactly=False, **limits)

    monkeypatch.setattr(contraction, "_FIRST_K", 1)
    monkeypatch.setattr(contraction, "solve_by_shifting", spy)
    cube = np.array(nx.cubical_graph().edges) + 1000
    result = faces_chosen([*generate("delaunay", 1, n=1000).edges, *cube])
    assert tried[-2:] == [1, 2]
    assert 3 * result.value <= 4 * (math.ceil(1000 / 3) + 2)


@given(seeds, st.integers(1, 30))
def test_pruning_leaves_no_redundant_face(seed, steps):
    graph = Graph.from_edges(list(glued(np.random.default_rng(seed), steps).edges))
    answer = solve(graph, "face-cover", "frederickson", prune=True).answer
    for face in range(len(answer.solution)):
        fewer = dataclasses.replace(answer, solution=np.delete(answer.solution, face, axis=0))
        with pytest.raises(InvalidAnswerError, match="on no chosen face"):
            check_face_cover(graph, fewer, "free")


@given(seeds, st.integers(3, 200), st.sampled_from([1, 0.9, 0.6]))
def test_outerplanar_components_get_one_face_each(seed, n, keep):
    edges = generate("outerplanar", seed, n=n).edges
    edges = edges[np.random.default_rng(seed).random(len(edges)) < keep].tolist()
    result = faces_chosen(edges, seed)
    assert result.value == nx.number_connected_components(nx.Graph(edges))
    assert result.optimal


@pytest.mark.parametrize("n", [11, 14, 17, 50, 302, 5000])
def test_figure_5_needs_two_faces(n):
    graph = generate("pie-slices", n, n=n)
    assert solve(graph, "face-cover", "baker").bound >= n // 4
    assert faces_chosen(graph.edges, n).value == 2


@pytest.mark.parametrize("p", [1, 2, 3, 8, 40])
def test_few_faces_are_found_again(p):
    assert faces_chosen(generate("few-faces", p, n=3000, p=p).edges).value <= p


def test_a_graph_that_is_not_planar_is_refused_with_a_witness():
    with pytest.raises(NotPlanarError) as refusal:
        choose_embedding_and_cover(Graph.from_edges([*nx.petersen_graph().edges, (0, 10)]))
    assert not nx.is_planar(nx.Graph(refusal.value.witness))


@given(planar_graphs(max_n=30))
def test_the_algorithms_agree(graph):
    exact, milp, baker, greedy, free = (
        solve(graph, "face-cover", name)
        for name in ("exact", "milp", "baker", "greedy", "frederickson")
    )
    assert exact.optimal
    assert milp.optimal
    assert max(free.bound, baker.bound) <= exact.value == milp.value <= greedy.value
    assert (exact.params["embedding"], free.params["embedding"]) == ("fixed", "free")


@pytest.mark.parametrize("name", ["exact", "milp", "baker", "greedy", "frederickson"])
@pytest.mark.parametrize("n", [0, 3])
def test_vertices_without_edges_need_no_face(name, n):
    assert solve(Graph.from_edges([], n), "face-cover", name).value == 0


def test_tables_past_the_limit_are_refused():
    graph = generate("delaunay", 1, n=3000)
    with pytest.raises(MemoryLimitError, match="tables over"):
        solve(graph, "face-cover", "exact")
    with pytest.raises(MemoryLimitError, match="smaller k"):
        solve(graph, "face-cover", "baker", memory=1000)


def test_the_checker_rejects_wrong_answers():
    graph = generate("pie-slices", 1, n=20)
    answer = solve(graph, "face-cover", "frederickson").answer
    edges, (first, head) = answer.solution, answer.parts
    for change, message in [
        ({"solution": edges[1:]}, "on no chosen face"),
        ({"solution": edges[[0, 1, 0]]}, "listed twice"),
        ({"solution": edges[:, [0, 0]]}, "not in the graph"),
        ({"solution": edges[0]}, "not a list"),
        ({"parts": ()}, "comes with its embedding"),
        ({"parts": (first, graph.adjacency.head)}, "not planar"),
        ({"parts": (first, head[::-1])}, "not that of a simple graph"),
    ]:
        with pytest.raises(InvalidAnswerError, match=message):
            check_face_cover(graph, dataclasses.replace(answer, **change), "free")
    with pytest.raises(InvalidAnswerError, match="is fixed"):
        check_face_cover(graph, answer, "fixed")


def test_a_road_network(shared):
    graph = read_graph(shared / "graphs" / "tiger_DC.gr")
    fixed, free = (solve(graph, "face-cover", name) for name in ("baker", "frederickson"))
    assert free.value <= fixed.value <= 4 / 3 * fixed.bound


@pytest.mark.parametrize(
    ("algorithm", "embedding", "advice"),
    [
        *((name, "free", "use 'frederickson'") for name in (None, "exact", "greedy", "milp")),
        ("frederickson", "fixed", "use 'baker'"),
        ("baker", "fxed", "unknown value of embedding"),
    ],
)
def test_the_other_embedding_is_refused_with_advice(algorithm, embedding, advice):
    with pytest.raises(InputError, match=advice):
        solve([(0, 1)], "face-cover", algorithm, embedding=embedding)
