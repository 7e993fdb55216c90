import re

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.conversion import from_networkx, to_networkx
from planarlab.graphs.embedding.levels import peel
from planarlab.graphs.errors import InputError, MemoryLimitError, NotPlanarError
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed
from tests.algorithms.sweeps import one_in
from tests.oracles.optima import OPTIMUM, all_subsets
from tests.samples import planar_graphs, planar_reference_files, seeds, weighted

ROUNDING = 1 + 1e-12


def assert_keeps_its_promises(result, low, high, k):
    """The optimum is known to lie between low and high."""
    if result.problem == "independent-set":
        assert result.guarantee == k / (k + 1)
        assert result.value <= high * ROUNDING
        assert low <= result.bound * ROUNDING
        assert result.bound * result.guarantee <= result.value * ROUNDING
        assert result.details["boundary"] <= 2 * k
    else:
        assert result.guarantee == (k + 1) / k
        assert low <= result.value * ROUNDING
        assert result.bound <= high * ROUNDING
        assert result.value <= result.bound * result.guarantee * ROUNDING
        assert result.details["boundary"] <= 2 * (k + 1)


@pytest.mark.parametrize("problem", OPTIMUM)
@given(graph=weighted(planar_graphs(max_n=14)), k=st.integers(1, 3))
def test_against_brute_force(problem, graph, k):
    optimum = OPTIMUM[problem](graph)
    assert_keeps_its_promises(solve(graph, problem, "baker", k=k), optimum, optimum, k)


@st.composite
def five_rings(draw):
    """Few vertices on many levels: triangles within one another, joined sparsely or fully."""
    seed = draw(seeds)
    if draw(st.booleans()):
        return generate("nested-triangles", seed, n=15, shuffle=True)
    return generate("cylinder", seed, rows=5, columns=3, shuffle=True)


@pytest.mark.parametrize("problem", OPTIMUM)
@settings(max_examples=40)
@given(graph=weighted(five_rings()), k=st.integers(1, 3))
def test_against_brute_force_on_graphs_that_are_cut(problem, graph, k):
    optimum = OPTIMUM[problem](graph)
    result = solve(graph, problem, "baker", k=k)
    assert result.details["levels"] > k + 1
    assert not result.answer.optimal
    assert_keeps_its_promises(result, optimum, optimum, k)


@pytest.mark.parametrize("problem", OPTIMUM)
@given(graph=weighted(planar_graphs(min_n=40, max_n=200)), k=st.integers(1, 5))
def test_against_the_exact_optimum_on_deeper_graphs(problem, graph, k):
    optimum = solve(graph, problem, "exact").value
    assert_keeps_its_promises(solve(graph, problem, "baker", k=k), optimum, optimum, k)


@settings(max_examples=25)
@given(planar_graphs(min_n=30, max_n=70), st.integers(1, 3))
def test_the_value_is_that_of_the_best_shift_and_no_more(graph, k):
    level, plain = peel(embed(graph)).level, to_networkx(graph)
    shifts = [plain.subgraph(np.flatnonzero(level % (k + 1) != i).tolist()) for i in range(k + 1)]
    best = max(solve(shift, "independent-set", "milp", seconds=120).value for shift in shifts)
    assert solve(graph, "independent-set", "baker", k=k).value == best


def slab_optima(graph, problem, k):
    """Try every subset of each slab, and yield each shift's optima and its miscounted vertices."""
    level, weights = peel(embed(graph)).level, graph.vertex_weights
    is_cover = problem == "vertex-cover"
    period = k if is_cover else k + 1
    for shift in range(period):
        chosen, uses = [], np.zeros(graph.n, int)
        for top in range(shift - period, level.max() + 1, period):
            inside = (top + (not is_cover) <= level) & (level <= top + k)
            if is_cover and len(set(level[inside])) < 2:
                continue
            members = np.flatnonzero(inside)
            edges = np.searchsorted(members, graph.edges[inside[graph.edges].all(axis=1)])
            subsets = all_subsets(len(members))
            free = subsets[~subsets[:, edges].all(axis=2).any(axis=1)]
            chosen.extend(members[free[np.argmax(free @ weights[members])] != is_cover])
            uses += inside
        yield chosen, uses != 1


@pytest.mark.parametrize(
    ("problem", "best", "sign"), [("independent-set", max, 1), ("vertex-cover", min, -1)]
)
def test_the_answer_is_the_best_shift_and_the_bound_the_tighter_of_two(problem, best, sign):
    k, winners, tighter = 2, set(), set()
    for seed in range(12):
        rings = generate("cylinder", seed, rows=9, columns=3, shuffle=True)
        weights = np.random.default_rng(seed).random(rings.n)
        if seed < 4:  # One shift then deletes or shares next to nothing.
            weights[peel(embed(rings)).level % (k + (sign == 1)) == 0] /= 100
        graph = rings.with_weights(weights)
        chosen, miscounted = zip(*slab_optima(graph, problem, k), strict=True)
        unions = [weights[np.unique(each)].sum() for each in chosen]
        sums = np.array([weights[each].sum() for each in chosen])
        bounds = {
            "all shifts": sums.sum() / (k if sign == 1 else k + 1),
            "one shift": sign * min(sign * sums + np.array(miscounted) @ weights),
        }
        name = min(bounds, key=lambda name: sign * bounds[name])
        result = solve(graph, problem, "baker", k=k)
        assert (result.value, result.bound) == pytest.approx((best(unions), bounds[name]))
        winners.add(unions.index(best(unions)))
        tighter.add(name)
    assert len(winners) == len(unions)
    assert tighter == {"all shifts", "one shift"}


def test_public_files(shared):
    for _, graph, known in planar_reference_files(shared):
        low, high = known["independent_low"], known.get("independent_high", graph.n)
        for k in one_in(2, (1, 3)):
            assert_keeps_its_promises(solve(graph, "independent-set", "baker", k=k), low, high, k)
            cover = solve(graph, "vertex-cover", "baker", k=k)
            assert_keeps_its_promises(cover, graph.n - high, graph.n - low, k)


@pytest.mark.parametrize("algorithm", ["baker", "exact"])
@pytest.mark.parametrize(
    ("graph", "independent"),
    [
        (Graph.from_edges([]), 0),
        (Graph.from_edges([], 1), 1),
        (Graph.from_edges([(0, 1)], 4), 3),
        (Graph.from_edges([(0, 1), (1, 2)], weights=[2, 5, 2]), 5),
        (Graph.from_edges([(0, 1)], weights=[0, 0]), 0),
        (from_networkx(nx.barbell_graph(4, 3)), 4),
        (from_networkx(nx.windmill_graph(50, 3)), 50),
    ],
)
def test_degenerate_graphs(algorithm, graph, independent):
    assert solve(graph, "independent-set", algorithm).value == independent
    assert solve(graph, "vertex-cover", algorithm).value == graph.vertex_weights.sum() - independent


@pytest.mark.parametrize("algorithm", ["baker", "exact"])
@pytest.mark.parametrize(("family", "cover"), [("path", 100_000), ("star", 1), ("k2n", 2)])
def test_long_paths_and_large_hubs(algorithm, family, cover):
    graph = generate(family, n=200_000, shuffle=True, embedded=False)
    assert solve(graph, "vertex-cover", algorithm).value == cover


def test_many_thin_slabs():
    result = solve(generate("nested-triangles", n=90_000), "independent-set", "baker", k=4)
    assert (result.details["levels"], result.value, result.bound) == (30_000, 24_000, 30_000)


@pytest.mark.parametrize(
    ("problem", "epsilon", "k"),
    [
        ("independent-set", 0.2, 4),
        ("independent-set", 0.19, 5),
        ("independent-set", 3, 1),
        ("vertex-cover", 0.2, 5),
        ("vertex-cover", 1e-300, 10**300),
    ],
)
def test_epsilon_sets_the_least_k_that_meets_it(problem, epsilon, k):
    assert solve(generate("grid", n=25), problem, "baker", epsilon=epsilon).details["k"] == k


def test_threads_do_not_change_the_answer():
    graph = generate("delaunay", n=30_000)
    one, three = (solve(graph, "vertex-cover", "baker", k=2, threads=t) for t in (1, 3))
    assert one.solution == three.solution


def test_refusal_names_the_largest_k_that_fits():
    graph = generate("delaunay", n=5000)
    with pytest.raises(MemoryLimitError, match="largest k that fits") as refusal:
        solve(graph, "independent-set", "baker", k=40, memory="3MB")
    k = int(re.findall(r"\d+", str(refusal.value))[-1])
    assert solve(graph, "independent-set", "baker", k=k, memory="3MB").value > 0
    with pytest.raises(MemoryLimitError, match=rf"fits is {k}\b"):
        solve(graph, "independent-set", "baker", k=k + 1, memory="3MB")
    with pytest.raises(MemoryLimitError, match="no k fits"):
        solve(graph, "independent-set", "baker", memory=10)


def test_bad_input():
    with pytest.raises(NotPlanarError, match="K3,3"):
        solve(nx.petersen_graph(), "independent-set", "baker")
    with pytest.raises(InputError, match="k must be at least 1"):
        solve([(0, 1)], "independent-set", "baker", k=0)


@pytest.mark.parametrize("algorithm", ["baker", "exact"])
def test_a_light_cover_is_not_lost_in_the_rounding_of_heavy_vertices(algorithm):
    free = Graph.from_edges([(0, 1)], 4, weights=[0, 0.1, 0.2, 0.3])
    assert solve(free, "vertex-cover", algorithm).value == 0
    path = Graph.from_edges([(0, 1), (1, 2)], weights=[1e-9, 1e-10, 1e8])
    assert solve(path, "vertex-cover", algorithm).solution == [1]
