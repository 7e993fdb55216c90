"""Domination and packing: exact answers, Baker's schemes and their baselines."""

import itertools
import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.conversion import from_networkx, to_networkx
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.levels import peel
from planarlab.graphs.embedding.outer_face import with_fewest_levels
from planarlab.graphs.errors import InputError, MemoryLimitError, RefusedError
from planarlab.graphs.formats import read_graph, read_graphs
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.named import parse_pattern
from planarlab.graphs.planarity.embed import embed, try_to_embed
from tests.algorithms.sweeps import examples, one_in
from tests.oracles import appendix as brute
from tests.oracles.optima import lightest_dominating_set
from tests.samples import planar_graphs, planar_reference_files, seeds, weighted

BRUTE_FORCE = {
    "dominating-set": lightest_dominating_set,
    "edge-dominating-set": lambda graph: brute.cheapest_edge_dominating_set(to_networkx(graph)),
    "maximal-matching": lambda graph: brute.smallest_maximal_matching(to_networkx(graph)),
    "triangle-matching": lambda graph: brute.most_disjoint_copies(
        to_networkx(graph), nx.cycle_graph(3)
    ),
}
PATTERNS = ["P2", "P3", "K3", "C4", "K1,3", "a-b,b-c,c-a,c-d", "K4", "P5", "C5", "W5", "K2,3"]
ROUNDING = 1 + 1e-12


@st.composite
def with_costs(draw, graphs):
    graph, rng = draw(weighted(graphs)), np.random.default_rng(draw(seeds))
    costs = [np.ones(graph.m), rng.integers(0, 5, graph.m), rng.random(graph.m) ** 5]
    return graph.with_costs(costs[draw(st.integers(0, 2))])


def grids_with_defects(most_rows):
    return st.builds(
        lambda seed, rows, holes, embedded: generate(
            "grid", seed, rows=rows, columns=rows, holes=holes, embedded=embedded, shuffle=True
        ),
        seeds,
        st.integers(2, most_rows),
        st.sampled_from([0, 0.1, 0.3]),
        st.booleans(),
    )


def assert_keeps_its_promises(graph, problem, optimum, k, overheads, **params):
    """The guarantee is the stated one, and bound and value enclose the optimum, polished or not."""
    plain = solve(graph, problem, "baker", k=k, **params)
    polished = solve(graph, problem, "baker", k=k, polish=True, **params)
    if problem in ("triangle-matching", "tile-salvage", "h-matching", "independent-set"):
        assert plain.guarantee in [k / (k + overhead) for overhead in overheads]
        assert plain.value <= polished.value <= optimum * ROUNDING <= plain.bound * ROUNDING**2
        assert plain.value * ROUNDING >= plain.guarantee * plain.bound
    else:
        assert plain.guarantee in [(k + overhead) / k for overhead in overheads]
        assert plain.bound <= optimum * ROUNDING <= polished.value * ROUNDING**2
        assert polished.value <= plain.value <= plain.guarantee * plain.bound * ROUNDING
    return plain, polished


@pytest.mark.parametrize("problem", BRUTE_FORCE)
@examples(25, full=60)
@given(graph=with_costs(planar_graphs(max_n=11)))
def test_exact_and_milp_equal_brute_force(problem, graph):
    optimum = BRUTE_FORCE[problem](graph)
    assert solve(graph, problem, "exact").value == pytest.approx(optimum, rel=1e-12)
    assert solve(graph, problem, "milp").value == pytest.approx(optimum, abs=1e-6)
    greedy = solve(graph, problem, "greedy").value
    assert greedy <= optimum if problem == "triangle-matching" else greedy * ROUNDING >= optimum


@pytest.mark.parametrize("problem", BRUTE_FORCE)
def test_exact_on_small_graphs(problem):
    for graph in map(from_networkx, filter(nx.is_planar, nx.graph_atlas_g()[:209])):
        assert solve(graph, problem, "exact").value == BRUTE_FORCE[problem](graph)


def test_exact_on_planar_graphs_of_eight_vertices(shared, every):
    graphs = list(read_graphs(shared / "graphs" / "n8.mALL.g6"))
    for graph in filter(try_to_embed, one_in(4, graphs[::every])):
        for problem, oracle in BRUTE_FORCE.items():
            assert solve(graph, problem, "exact").value == oracle(graph)
        copies = brute.most_disjoint_copies(to_networkx(graph), nx.path_graph(3), induced=True)
        assert solve(graph, "h-matching", "exact", pattern="P3").value == copies


@pytest.mark.parametrize("problem", BRUTE_FORCE)
@pytest.mark.parametrize("family", ["gabriel", "random-planar", "apollonian"])
def test_exact_equals_milp_on_larger_graphs(problem, family):
    graph = generate(family, 3, n=70, weights="integer", costs="integer")
    by_milp = solve(graph, problem, "milp", seconds=120)
    assert by_milp.optimal
    assert solve(graph, problem, "exact").value == by_milp.value


@pytest.mark.parametrize("problem", [*BRUTE_FORCE, "independent-set", "vertex-cover"])
@examples(15, full=40)
@given(graph=with_costs(planar_graphs(min_n=20, max_n=70)), k=st.integers(1, 3))
def test_guarantees_and_bounds(problem, graph, k):
    overhead = 2 if "dominating" in problem or problem == "maximal-matching" else 1
    assert_keeps_its_promises(graph, problem, solve(graph, problem, "exact").value, k, [overhead])


@pytest.mark.parametrize("problem", [*BRUTE_FORCE, "independent-set", "vertex-cover"])
def test_guarantees_and_polish_on_graphs_that_are_cut(problem):
    overhead = 2 if "dominating" in problem or problem == "maximal-matching" else 1
    gains = []
    for seed, k in itertools.product(range(3), (1, 2, 3)):
        rings = generate("nested-triangles", seed, n=45, triangulated=True, shuffle=True)
        rng = np.random.default_rng(seed)
        graph = rings.with_weights(rng.integers(1, 9, rings.n))
        graph = graph.with_costs(rng.integers(1, 9, rings.m))
        if problem == "triangle-matching":  # The rings themselves would be an optimum.
            graph = generate("triangular-grid", seed, rows=9 + seed, columns=10, shuffle=True)
        optimum = solve(graph, problem, "exact").value
        plain, polished = assert_keeps_its_promises(graph, problem, optimum, k, [overhead])
        assert not plain.answer.optimal
        gains.append(abs(polished.value - plain.value))
    assert any(gains)


def hubs_between_rings(depth, width):
    """Nested rings, each dominated by one hub that sits on the level outside it."""
    graph = nx.Graph()
    for ring in range(depth):
        members = [(ring, place) for place in range(width)]
        nx.add_cycle(graph, members)
        graph.add_edges_from(((ring - 1, 0), member) for member in members)
    return from_networkx(graph)


@pytest.mark.parametrize("k", [1, 2, 3, 5])
@pytest.mark.parametrize("problem", ["dominating-set", "edge-dominating-set"])
def test_hubs_that_break_the_printed_recipe(problem, k):
    graph = hubs_between_rings(depth=24, width=60)
    optimum = solve(graph, problem, "exact").value
    assert_keeps_its_promises(graph, problem, optimum, k, [2])
    if problem == "dominating-set":
        assert optimum == 24
        assert solve(graph, problem, "baker", k=k).details["levels"] > k + 2
        # A slab that had to dominate its own top ring would pay a third of that ring.
        assert solve(nx.cycle_graph(60), problem, "exact").value == 20


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("pattern", PATTERNS)
@examples(4, full=12)
@given(graph=planar_graphs(max_n=11))
def test_h_matching_equals_brute_force(pattern, induced, graph):
    shape = to_networkx(parse_pattern(pattern))
    optimum = brute.most_disjoint_copies(to_networkx(graph), shape, induced)
    question = {"pattern": pattern, "induced": induced}
    assert solve(graph, "h-matching", "exact", **question).value == optimum
    assert solve(graph, "h-matching", "milp", **question).value == optimum
    assert optimum / len(shape) <= solve(graph, "h-matching", "greedy", **question).value <= optimum


@pytest.mark.parametrize(("pattern", "diameter"), [("P3", 2), ("K3", 1), ("C4", 2), ("P4", 3)])
@pytest.mark.parametrize("k", [1, 2])
def test_h_matching_guarantee(pattern, diameter, k):
    for seed in range(3):
        rings = generate("nested-triangles", n=45, triangulated=seed == 1)
        graph = Graph.from_edges(rings.edges[np.random.default_rng(seed).random(rings.m) < 0.95])
        optimum = solve(graph, "h-matching", "milp", pattern=pattern, seconds=120).value
        plain, _ = assert_keeps_its_promises(
            graph, "h-matching", optimum, k, [diameter], pattern=pattern
        )
        assert not plain.answer.optimal, "the graph is cut"


@pytest.mark.parametrize(
    ("pattern", "message"),
    [("P6", "2 to 5"), ("P1", "2 to 5"), ("a-b,c-d", "connected"), ("square", "such as P3")],
)
def test_bad_patterns(pattern, message):
    with pytest.raises(InputError, match=message):
        solve([(0, 1)], "h-matching", pattern=pattern)


@examples(40)
@given(grids_with_defects(4))
def test_tile_salvage_equals_brute_force(graph):
    optimum = brute.most_disjoint_copies(to_networkx(graph), nx.cycle_graph(4))
    assert solve(graph, "tile-salvage", "exact").value == optimum


@settings(max_examples=30)
@given(grids_with_defects(14), st.integers(1, 3))
def test_tile_salvage_guarantee(graph, k):
    optimum = solve(graph, "tile-salvage", "milp").value
    assert solve(graph, "tile-salvage", "greedy").value <= optimum
    assert_keeps_its_promises(graph, "tile-salvage", optimum, k, [1] if graph.embedding else [1, 2])


@pytest.mark.parametrize("k", [1, 2])
def test_tile_salvage_on_grids_that_are_cut(k):
    gains = []
    for seed in range(4):
        graph = generate("grid", seed, rows=16, columns=16, holes=0.04, shuffle=True)
        optimum = solve(graph, "tile-salvage", "milp").value
        plain, polished = assert_keeps_its_promises(graph, "tile-salvage", optimum, k, [1])
        assert not plain.answer.optimal
        gains.append(polished.value - plain.value)
    assert any(gains)


@pytest.mark.parametrize("algorithm", ["baker", "exact", "greedy", "milp"])
@pytest.mark.parametrize(
    "graph", [nx.star_graph(5), nx.cycle_graph(3), nx.complete_bipartite_graph(2, 3)]
)
def test_tile_salvage_refuses_what_is_no_grid(algorithm, graph):
    with pytest.raises(RefusedError, match="square grid with defects"):
        solve(graph, "tile-salvage", algorithm)


@pytest.mark.parametrize("algorithm", ["baker", "exact", "greedy", "milp"])
@pytest.mark.parametrize("problem", [*BRUTE_FORCE, "tile-salvage", "h-matching"])
def test_graphs_without_edges(problem, algorithm):
    for n in (0, 3):
        expected = n if problem == "dominating-set" else 0
        assert solve(Graph.from_edges([], n), problem, algorithm).value == expected


@pytest.mark.parametrize("problem", BRUTE_FORCE)
def test_a_large_hub(problem):
    wheel = generate("wheel", n=30_001, embedded=False)
    expected = {"dominating-set": 1, "triangle-matching": 1}.get(problem, 10_000)
    assert solve(wheel, problem, "baker").value in (expected, expected + 1)


def test_greedy_counts_only_undominated_vertices():
    fan_with_tail = [(0, v) for v in range(1, 5)] + [(v, v + 1) for v in range(1, 7)]
    assert solve(fan_with_tail, "dominating-set", "greedy").value == 2


def test_negative_edge_costs_are_bad_input():
    with pytest.raises(InputError, match="costs -1"):
        solve(Graph.from_edges([(0, 1)], costs=[-1]), "edge-dominating-set")


def test_domination_on_the_public_files(shared):
    for _, graph, known in planar_reference_files(shared):
        result = solve(graph, "dominating-set", "baker", k=1, polish=True)
        assert known.get("dominating_low", 0) <= result.value
        assert result.bound <= known.get("dominating_high", graph.n)
    for name, optimum in [("100", 29), ("300", 84)]:
        graph = read_graph(shared / "graphs" / f"ds2025_bremen_subgraph_{name}.gr")
        assert solve(graph, "dominating-set", "exact").value == optimum


def test_a_deep_graph_is_refused_with_its_width_and_memory():
    with pytest.raises(MemoryLimitError, match=r"tables over \d+ vertices, of up to [\d.]+ [GT]B"):
        solve(generate("grid", n=400), "dominating-set", "exact")


@pytest.mark.parametrize(("word", "k"), [("log", 9), ("loglog", 4)])
def test_k_that_grows_with_n(word, k):
    result = solve(generate("nested-triangles", n=300), "independent-set", "baker", k=word)
    assert (result.details["k"], result.guarantee) == (k, k / (k + 1))


@pytest.mark.parametrize(("problem", "k"), [("dominating-set", 4), ("triangle-matching", 1)])
def test_epsilon(problem, k):
    assert solve(generate("grid", n=16), problem, "baker", epsilon=0.5).details["k"] == k


@examples(30)
@given(planar_graphs(max_n=90))
def test_the_outer_face_with_fewest_levels(graph):
    embedding = embed(graph)
    central, proved = with_fewest_levels(embedding)
    level = peel(central).level
    assert proved
    for start in trace_faces(embedding).start:
        inside = list(nx.node_connected_component(to_networkx(graph), embedding.head[start]))
        other = peel(embedding._replace(outer=np.array([start])))
        assert level[inside].max() <= other.level[inside].max()


def test_fewest_levels_as_an_option():
    tube = generate("nested-triangles", n=60)
    result = solve(tube, "independent-set", "baker", outer="fewest-levels")
    assert result.details["levels"] == math.ceil(20 / 2)


@pytest.mark.parametrize("seed", [104, 173])
def test_polish_never_enlarges_a_maximal_matching(seed):
    # Here fewer dominating edges make a larger matching.
    graph = generate("delaunay", seed, n=42, shuffle=True)
    plain, polished = (solve(graph, "maximal-matching", polish=p) for p in (False, True))
    assert polished.value <= plain.value
