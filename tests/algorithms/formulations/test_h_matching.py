"""Packing a pattern by partial copies, by listed copies, and by whichever is cheaper."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planarlab.algorithms.dp.problems import h_matching
from planarlab.algorithms.dp.problems.partial_copies import PartialCopies
from planarlab.algorithms.dp.programs import Planned
from planarlab.algorithms.dp.whole_graph import optimum
from planarlab.algorithms.problems.packings import check_h_matching
from planarlab.algorithms.registry import find_algorithm
from planarlab.algorithms.solving import solve, solve_with
from planarlab.algorithms.subgraphs.packable import add_copies
from planarlab.generators import generate
from planarlab.graphs.conversion import from_networkx, to_networkx
from planarlab.graphs.errors import MemoryLimitError
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import resolve
from planarlab.graphs.patterns.named import parse_pattern
from tests.algorithms.sweeps import examples, one_in
from tests.oracles.appendix import most_disjoint_copies
from tests.samples import planar_graphs

EVERY_PATTERN = [
    ",".join(f"{u}-{v}" for u, v in shape.edges)
    for shape in nx.graph_atlas_g()[2:53]
    if nx.is_connected(shape)
]
METHODS = {"partial-copies": h_matching.partial_model, "listed-copies": h_matching.listed_model}
HUBS = {
    "star": nx.star_graph,
    "wheel": lambda n: nx.wheel_graph(n + 1),
    "fan": lambda n: nx.compose(nx.star_graph(n), nx.path_graph(n + 1)),
    "k2n": lambda n: nx.complete_bipartite_graph(2, n),
}


def packed_by(method, graph, pattern, induced, **limits):
    answer = optimum(graph, METHODS[method](parse_pattern(pattern), induced), **limits)
    assert answer.details["method"] == method
    return check_h_matching(graph, answer, pattern, induced)


def brute_force(graph, pattern, induced):
    return most_disjoint_copies(to_networkx(graph), to_networkx(parse_pattern(pattern)), induced)


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("pattern", EVERY_PATTERN)
@examples(4, full=8)
@given(graph=planar_graphs(max_n=11))
def test_partial_copies_equal_brute_force(pattern, induced, graph):
    expected = brute_force(graph, pattern, induced)
    assert packed_by("partial-copies", graph, pattern, induced) == expected


@examples(40)
@given(planar_graphs(max_n=10), st.sampled_from(EVERY_PATTERN), st.booleans())
def test_listed_copies_equal_brute_force(graph, pattern, induced):
    expected = brute_force(graph, pattern, induced)
    assert packed_by("listed-copies", graph, pattern, induced) == expected


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("pattern", one_in(5, EVERY_PATTERN))
def test_partial_copies_equal_milp(pattern, induced):
    for seed, family in enumerate(["outerplanar", "series-parallel", "apollonian"]):
        whole = generate(family, seed, n=28, shuffle=True)
        kept = np.random.default_rng(len(pattern)).random(whole.m) < 0.85
        graph = Graph.from_edges(whole.edges[kept], whole.n)
        by_milp = solve(graph, "h-matching", "milp", pattern=pattern, induced=induced, seconds=120)
        assert by_milp.optimal
        assert packed_by("partial-copies", graph, pattern, induced) == by_milp.value


@pytest.mark.parametrize("algorithm", ["exact", "baker"])
@pytest.mark.parametrize(
    ("family", "pattern", "induced", "expected"),
    [
        ("star", "P3", True, 1),
        ("star", "P4", False, 0),
        ("wheel", "P3", True, 1000),
        ("wheel", "P5", False, 600),
        ("wheel", "P5", True, 599),
        ("fan", "P4", False, 750),
        ("fan", "K1,4", True, 1),
        ("k2n", "P3", True, 2),
        ("k2n", "C4", True, 1),
        ("k2n", "P5", True, 0),
    ],
)
def test_hubs(algorithm, family, pattern, induced, expected):
    graph = from_networkx(HUBS[family](2999))
    result = solve(graph, "h-matching", algorithm, pattern=pattern, induced=induced)
    assert (result.value, result.optimal) == (expected, True)
    if expected:
        assert result.details["method"] == "partial-copies"


@pytest.mark.parametrize("algorithm", ["exact", "baker"])
def test_few_copies_are_listed(algorithm):
    result = solve(generate("grid", rows=8, columns=8), "h-matching", algorithm, pattern="C4")
    assert result.details["method"] == "listed-copies"


@pytest.mark.parametrize("k", [1, 2])
def test_shifting_with_a_hub_on_every_level(k):
    graph = nx.Graph()
    for ring in range(12):
        nx.add_cycle(graph, [(ring, place) for place in range(40)])
        graph.add_edges_from(((ring - 1, 0), (ring, place)) for place in range(40))
    best = solve(graph, "h-matching", "exact").value
    result = solve(graph, "h-matching", "baker", k=k)
    assert "partial-copies" in result.details["method"]
    assert result.details["levels"] > k + 2
    assert not result.answer.optimal, "the graph is cut"
    assert k / (k + 2) * result.bound <= result.value <= best <= result.bound


def test_polish_adds_copies_between_the_slabs():
    graph = generate("cylinder", 1, rows=12, columns=5, shuffle=True)
    plain, polished = (
        solve(graph, "h-matching", "baker", pattern="C4", k=1, polish=p) for p in (False, True)
    )
    assert polished.value > plain.value


def test_low_estimates_cost_time_or_a_refusal_but_never_the_answer(monkeypatch):
    graph = generate("apollonian", 1, n=40)
    expected = solve(graph, "h-matching", "milp", pattern="P4").value
    monkeypatch.setattr(PartialCopies, "estimated_rows", lambda self, size: self.slack)
    assert packed_by("partial-copies", graph, "P4", True) == expected
    with pytest.raises(MemoryLimitError, match="outgrew their estimate"):
        packed_by("partial-copies", graph, "P4", True, memory=50_000)


@pytest.mark.parametrize("algorithm", ["exact", "baker"])
def test_every_memory_limit_gives_the_answer_or_a_refusal(algorithm):
    outcomes, wheel = set(), generate("wheel", n=101)
    for memory in np.geomspace(100, 10**7, 30).astype(int).tolist():
        try:
            outcomes.add(solve(wheel, "h-matching", algorithm, pattern="P4", memory=memory).value)
        except MemoryLimitError:
            outcomes.add("refused")
    assert outcomes == {25, "refused"}


@pytest.mark.parametrize("rows", [8, 30])
def test_a_wide_graph_is_refused(rows):
    with pytest.raises(MemoryLimitError, match="an exact answer needs tables over"):
        solve(
            generate("triangular-grid", rows=rows, columns=30), "h-matching", "exact", pattern="P5"
        )


@examples(40)
@given(planar_graphs(max_n=14), st.sampled_from(EVERY_PATTERN), st.booleans())
def test_added_copies_leave_no_room_for_another(graph, pattern, induced):
    shape = parse_pattern(pattern)
    answer = solve(graph, "h-matching", "greedy", pattern=pattern, induced=induced).answer
    copies = add_copies(graph, shape, induced, answer.solution[:1])
    assert np.array_equal(copies[:1], answer.solution[:1])
    check_h_matching(graph, type(answer)(copies), pattern, induced)
    rest = nx.restricted_view(to_networkx(graph), graph.label(copies.ravel()), [])
    assert most_disjoint_copies(nx.Graph(rest), to_networkx(shape), induced) == 0


@pytest.mark.parametrize(("family", "best"), [("star", 1), ("wheel", 3333), ("k2n", 2)])
def test_greedy_and_polish_round_hubs(family, best):
    graph = from_networkx(HUBS[family](10_000))
    greedy = solve(graph, "h-matching", "greedy")
    assert greedy.details["method"] == "first-found"
    assert best / 3 <= greedy.value <= best
    assert solve(graph, "h-matching", "baker", polish=True).value == best


@pytest.fixture
def no_tables(monkeypatch):
    """End a run where it would fill its first table."""

    def run(*_):
        raise NotImplementedError

    monkeypatch.setattr(Planned, "run", run)


@pytest.mark.parametrize(
    ("family", "n", "pattern", "advice"),
    [
        ("grid", 44 * 44, "P3", "more steps .* the largest k that fits is 1"),
        ("grid", 20 * 20, "K1,3", "more steps .* the largest k that fits is 1"),
        ("delaunay", 300, "P3", "more steps .* the largest k that fits is 1"),
        ("delaunay", 3000, "P3", "more steps .* k=1 has no limit.*'greedy'"),
        ("grid", 44 * 44, "P4", "no k fits.*'greedy'"),
    ],
)
def test_the_defaults_refuse_a_long_run_before_it_starts(no_tables, family, n, pattern, advice):
    graph = generate(family, n=n)
    with pytest.raises(MemoryLimitError, match=advice):
        h_matching_by_baker(graph, pattern=pattern)
    assert solve(graph, "h-matching", "greedy", pattern=pattern).value > 0


def test_the_advice_for_a_grid_works():
    result = solve(generate("grid", rows=44, columns=44), "h-matching", k=1)
    assert result.value == 44 * 44 // 3


@pytest.mark.parametrize("params", [{"memory": "4GB"}, {"k": 1}])
def test_a_long_run_can_be_asked_for(no_tables, params):
    with pytest.raises(NotImplementedError):
        h_matching_by_baker(generate("delaunay", n=1500), **params)


def h_matching_by_baker(graph, **params):
    """Run with the registry's defaults, and without the warm-up."""
    entry = find_algorithm("h-matching", "baker")
    return solve_with(entry, graph, resolve(entry.parameters, params, entry.name))
