"""Eppstein's subgraph isomorphism, its baselines and clustering."""

import itertools
import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planarlab.algorithms import count_copies, find_copy, list_copies, solve
from planarlab.algorithms.problems import subgraphs as checks
from planarlab.algorithms.problems.definition import NO, Answer
from planarlab.algorithms.subgraphs import eppstein, finders, tally, unions, wheels
from planarlab.algorithms.subgraphs.canonical import all_graphs, canonical
from planarlab.algorithms.subgraphs.symmetry import count_automorphisms, masks_of, reordered
from planarlab.generators import generate
from planarlab.graphs import (
    Graph,
    InputError,
    InvalidAnswerError,
    MemoryLimitError,
    NotPlanarError,
    RefusedError,
    as_graph,
    to_networkx,
)
from planarlab.graphs.patterns.named import parse_pattern, wheel_order
from tests.algorithms.sweeps import examples
from tests.oracles.subgraphs import all_copies, as_subgraph, most_edges
from tests.samples import planar_graphs, planar_reference_files, seeds

ATLAS = nx.graph_atlas_g()[1:]
SMALL_CONNECTED = [each for each in ATLAS if len(each) <= 5 and nx.is_connected(each)]
SMALL_DISCONNECTED = [each for each in ATLAS if len(each) <= 5 and not nx.is_connected(each)]
OURS = ("eppstein", "backtracking", "auto")
either = pytest.mark.parametrize("induced", [False, True])


def assert_equals_networkx(graph, pattern, induced, algorithms=OURS):
    expected = all_copies(to_networkx(graph), pattern, induced)
    for algorithm in algorithms:
        options = {"induced": induced, "algorithm": algorithm}
        assert count_copies(graph, pattern, **options) == len(expected)
        found = find_copy(graph, pattern, **options)
        assert as_subgraph(pattern, found) in expected if expected else found is None
        if algorithm != "eppstein" or nx.is_connected(pattern):
            listed = [as_subgraph(pattern, row) for row in list_copies(graph, pattern, **options)]
            assert Counter(listed) == Counter(expected)


def random_pattern(graph, size, rng):
    """A connected subgraph of the host, so that it has a copy; smaller if the component is."""
    host, chosen = to_networkx(graph), [int(rng.integers(graph.n))]
    while len(chosen) < size and (around := sorted(nx.node_boundary(host, chosen))):
        chosen.append(around[rng.integers(len(around))])
    pattern = nx.Graph(host.subgraph(chosen))
    spare = set(pattern.edges) - set(nx.minimum_spanning_tree(pattern).edges)
    pattern.remove_edges_from([edge for edge in sorted(spare) if rng.random() < 0.3])
    return pattern


@either
@pytest.mark.parametrize("pattern", SMALL_CONNECTED, ids=lambda each: each.name)
@examples(3, full=6)
@given(graph=planar_graphs(max_n=16, min_n=9))
def test_every_connected_pattern_of_five_vertices(pattern, induced, graph):
    assert_equals_networkx(graph, pattern, induced)


@settings(max_examples=30)
@given(planar_graphs(max_n=12, min_n=9), st.integers(6, 9), st.booleans(), seeds)
def test_larger_patterns(graph, size, induced, seed):
    pattern = random_pattern(graph, size, np.random.default_rng(seed))
    if count_automorphisms(masks_of(as_graph(pattern))) < 200:  # networkx visits every mapping.
        assert_equals_networkx(graph, pattern, induced)


@settings(max_examples=40)
@given(planar_graphs(max_n=150, min_n=60), st.integers(4, 7), st.booleans(), seeds)
def test_many_windows_equal_backtracking(graph, size, induced, seed):
    pattern = random_pattern(graph, size, np.random.default_rng(seed))
    if np.diff(graph.adjacency.first).max() < 30:
        counts = {count_copies(graph, pattern, induced=induced, algorithm=each) for each in OURS}
        assert len(counts) == 1


@pytest.mark.parametrize(("text", "diameter"), [("P3", 2), ("C4", 2), ("P4", 3)])
def test_a_deep_graph_is_cut_into_windows_no_deeper_than_the_pattern(text, diameter, monkeypatch):
    sizes, decompose = [], eppstein._decompose

    def spy(layers, windows):
        sizes.extend(layers.sizes(windows).tolist())
        return decompose(layers, windows)

    monkeypatch.setattr(eppstein, "_decompose", spy)
    graph, pattern = generate("cylinder", 1, rows=12, columns=4, shuffle=True), parse_pattern(text)
    plain = to_networkx(graph)
    expected = len(all_copies(plain, to_networkx(pattern), False))
    assert eppstein.Cover.of(graph, threads=1).count(pattern, False) == expected
    layers = [len(layer) for layer in nx.bfs_layers(plain, 0)]
    assert len(layers) > 2 * diameter
    assert sizes == [sum(layers[top : top + diameter + 1]) for top in range(len(layers))]


@either
@pytest.mark.parametrize("pattern", SMALL_DISCONNECTED, ids=lambda each: each.name)
@settings(max_examples=2)
@given(graph=planar_graphs(max_n=9, min_n=7))
def test_disconnected_patterns(pattern, induced, graph):
    assert_equals_networkx(graph, pattern, induced)


@pytest.mark.parametrize(
    ("pattern", "induced"),
    [("C3+C3", True), ("C4+P3", True), ("C4+C4", False), ("K2+K2+K2+K2", False), ("K1+C7", True)],
)
def test_larger_disconnected_patterns(pattern, induced):
    graph = generate("delaunay", 3, n=30)
    counts = {count_copies(graph, pattern, induced=induced, algorithm=each) for each in OURS[:2]}
    assert len(counts) == 1
    assert counts != {0}


@examples(10, full=25)
@given(planar_graphs(max_n=40, min_n=20), st.sampled_from(SMALL_DISCONNECTED), st.booleans())
def test_counts_lead_to_a_disconnected_copy(graph, pattern, induced):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(unions, "_FEW", 2)
        found = find_copy(graph, pattern, induced=induced, algorithm="eppstein")
    assert (found is None) == (count_copies(graph, pattern, induced=induced) == 0)


@either
@pytest.mark.parametrize("family", ["apollonian", "random-triangulation", "delaunay"])
@pytest.mark.parametrize("size", [4, 5, 6, 7])
def test_wheels(family, size, induced, monkeypatch):
    monkeypatch.setattr(wheels, "_BATCH_CHORDS", 10)
    monkeypatch.setattr(eppstein, "tally_isomorphs", None)  # Wheels never reach the general tables.
    rim_first = nx.Graph(reversed(list(nx.wheel_graph(size).edges)))
    assert_equals_networkx(generate(family, size, n=18), rim_first, induced, ["eppstein"])


def test_large_wheels():
    wheel = generate("wheel", n=60, shuffle=True)
    assert [count_copies(wheel, each, algorithm="eppstein") for each in ("W59", "W60")] == [0, 1]
    graph = generate("apollonian", 1, n=60)
    counts = {count_copies(graph, "W14", algorithm=each) for each in OURS}
    assert len(counts) == 1
    assert counts != {0}


def test_a_hub_over_two_cycles_is_no_wheel():
    assert wheel_order(parse_pattern("a-b,b-c,c-a,d-e,e-f,f-d,h-a,h-b,h-c,h-d,h-e,h-f")) is None


@either
def test_counts_past_a_machine_word(induced):
    star = Graph.from_edges([(0, leaf) for leaf in range(1, 3001)])
    result = solve(star, "subgraph-count", pattern="K1,11", induced=induced)
    assert result.value == math.comb(3000, 11) > 2**100
    assert result.details["mappings"] == math.perm(3000, 11)
    assert result.details["chosen"] == "eppstein"
    assert count_copies(star, "+".join(["K1"] * 8), induced=induced, algorithm="eppstein") == (
        math.comb(3000 if induced else 3001, 8)
    )


def test_the_moduli_are_distinct_primes():
    divisors = np.arange(2, 46342)
    assert all(np.all(prime % divisors) for prime in tally._PRIMES)
    assert len(set(tally._PRIMES)) == len(tally._PRIMES)


@pytest.mark.parametrize("pattern", ["C5", "W7"])
def test_counting_modulo_primes_changes_nothing(pattern, monkeypatch):
    graph = generate("apollonian", 2, n=200)
    expected = count_copies(graph, pattern, algorithm="eppstein")
    monkeypatch.setattr(tally, "_TOO_MANY", 0)  # Kernels keep the value that they were built with.
    assert count_copies(graph, pattern, algorithm="eppstein") == expected


def test_listing_streams():
    graph = generate("k2n", n=20_002)
    assert count_copies(graph, "C4") == math.comb(20_000, 2)
    some = list(itertools.islice(list_copies(graph, "C4", algorithm="eppstein"), 150_000))
    assert len({frozenset(copy) for copy in some}) == 150_000


def test_auto_lists_the_first_copies_without_tables():
    graph = generate("apollonian", 1, n=2000)
    assert len(set(itertools.islice(list_copies(graph, "P10", memory=1), 1000))) == 1000


@either
@pytest.mark.parametrize("text", ["P4", "C4", "C6", "K4", "W5", "K1,4", "K2,3", "P3+K2"])
def test_auto_lists_each_copy_once_wherever_its_search_stalls(monkeypatch, text, induced):
    graph, pattern = generate("apollonian", 3, n=12, shuffle=True), parse_pattern(text)
    shape = to_networkx(pattern)
    expected = Counter(all_copies(to_networkx(graph), shape, induced))
    monkeypatch.setattr(finders, "_STEPS_PER_COPY", 0)
    for steps in (0, 10, 30, 100, 300, 1000):
        monkeypatch.setattr(finders.Automatic, "_steps_of_tables", lambda *_, steps=steps: steps)
        rows = list_copies(graph, pattern, induced=induced)
        assert Counter(as_subgraph(shape, row) for row in rows) == expected


def test_auto_stops_listing_a_disconnected_pattern_at_its_count(monkeypatch):
    searches, search = [], finders.BacktrackingSearch
    monkeypatch.setattr(
        finders, "BacktrackingSearch", lambda *a: searches.append(search(*a)) or searches[-1]
    )
    assert list(list_copies(nx.star_graph(5000), "K2+K2")) == []
    assert not searches[0].finished


@pytest.mark.parametrize(("pattern", "chosen"), [("P5", "backtracking"), ("P6", "eppstein")])
def test_auto_turns_to_the_tables_only_if_the_search_for_one_copy_stalls(pattern, chosen):
    finder = finders.Automatic(generate("k2n", n=600))
    copy = finder.first(parse_pattern(pattern), False)
    assert (copy is not None, finder.chosen) == (pattern == "P5", {chosen})


def test_auto_knows_that_a_shallow_graph_has_shallow_windows():
    result = solve(generate("k2n", n=1500), "subgraph-count", pattern="P8")
    assert (result.value, result.details["chosen"]) == (0, "eppstein")


def test_tables_grow_until_the_memory_limit(monkeypatch):
    graph = generate("delaunay", 1, n=200)
    expected = count_copies(graph, "P5", algorithm="backtracking")
    monkeypatch.setattr(eppstein, "_FIRST_ROWS", 4)
    assert count_copies(graph, "P5", algorithm="eppstein") == expected
    assert sum(1 for _ in list_copies(graph, "P5", algorithm="eppstein")) == expected
    with pytest.raises(MemoryLimitError, match="backtracking"):
        count_copies(graph, "P5", algorithm="eppstein", memory=5000)
    with pytest.raises(MemoryLimitError, match="listing needs"):
        list(list_copies(graph, "P5", algorithm="eppstein", memory="1MB", threads=1))


@pytest.mark.parametrize(
    ("family", "n", "pattern", "chosen"),
    [
        ("delaunay", 3000, "P5", "backtracking"),
        ("k2n", 3000, "C4", "eppstein"),
        ("wheel", 3000, "K1,4", "eppstein"),
    ],
)
def test_the_default_avoids_the_slow_algorithm(family, n, pattern, chosen):
    graph = generate(family, n=n, shuffle=True)
    assert solve(graph, "subgraph-count", pattern=pattern).details["chosen"] == chosen


@pytest.mark.parametrize("peer", ["networkx", "igraph"])
@either
def test_peers(peer, induced):
    pytest.importorskip(peer)
    for pattern in ("P4", "C4", "K1,3", "K2+K1", "K5"):
        shape = to_networkx(parse_pattern(pattern))
        assert_equals_networkx(generate("delaunay", 2, n=12), shape, induced, [peer])


def test_graphs_that_are_not_planar():
    assert count_copies(nx.petersen_graph(), "C5") == 12
    assert count_copies(nx.complete_bipartite_graph(3, 400), "C4") == 3 * math.comb(400, 2)
    with pytest.raises(NotPlanarError):
        count_copies(nx.petersen_graph(), "C5", algorithm="eppstein")


@pytest.mark.parametrize("algorithm", OURS)
@pytest.mark.parametrize("n", [0, 1, 3])
def test_graphs_without_edges(algorithm, n):
    graph = Graph.from_edges([], n)
    counts = [
        count_copies(graph, each, algorithm=algorithm) for each in ("K1", "K2", "K4", "K1+K1")
    ]
    assert counts == [n, 0, 0, math.comb(n, 2)]


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ("P13", "13 vertices: a connected pattern has at most 12"),
        ("C5+C4", "a disconnected one 8"),
        ("W61", "a wheel 60"),
        ("C2", "smallest of its kind is C3"),
        ("a-a", "no loops"),
        ("pentagon", "not a pattern"),
        ("C3+", "not a pattern"),
        (nx.Graph(), "no vertices"),
    ],
)
def test_bad_patterns(pattern, message):
    with pytest.raises(InputError, match=message):
        count_copies(nx.path_graph(3), pattern)


def test_eppstein_does_not_list_a_disconnected_pattern():
    with pytest.raises(RefusedError, match="backtracking can"):
        list_copies(nx.path_graph(5), "K2+K2", algorithm="eppstein")


def test_automorphisms_and_canonical_forms(every):
    rng = np.random.default_rng(0)
    for pattern in ATLAS[::every]:
        masks = masks_of(as_graph(pattern))
        assert count_automorphisms(masks) == sum(
            1 for _ in nx.vf2pp_all_isomorphisms(pattern, pattern)
        )
        assert canonical(reordered(masks, rng.permutation(len(masks)).tolist())) == canonical(masks)
    sizes = Counter((len(each), each.size()) for each in ATLAS)
    assert {size: len(all_graphs(*size)) for size in sizes} == sizes


def test_reference_values(shared):
    for name, graph, values in planar_reference_files(shared):
        cover = eppstein.Cover.of(graph)
        counts = [cover.count(parse_pattern(each), False) for each in ("C3", "C4")]
        assert counts == [values["triangles"], values["four_cycles"]], name


def test_the_checker_rejects_wrong_counts_and_copies(monkeypatch):
    graph, square = as_graph(nx.wheel_graph(5)), np.array([1, 2, 3, 4], np.int32)
    assert checks.check_count(graph, Answer(square, count=5), "C4", False) == (5, "the count")
    for answer, induced in [
        (Answer(square, count=4), False),
        (Answer(square), False),
        (Answer(square[[0, 2, 1, 3]], count=5), False),
        (Answer(square[[0, 1, 0, 1]], count=5), False),
        (Answer(square - 1, count=1), True),
    ]:
        with pytest.raises(InvalidAnswerError):
            checks.check_count(graph, answer, "C4", induced)
    monkeypatch.setattr(checks, "MOST_RECOUNTED", 10)
    assert checks.check_count(graph, Answer(square, count=5), "C4", False) == (5, "one copy")
    with pytest.raises(InvalidAnswerError, match="though"):
        checks.check_count(graph, Answer(square, count=0), "C4", False)


@pytest.mark.parametrize("algorithm", ["eppstein", "auto"])
@settings(max_examples=25)
@given(graph=planar_graphs(max_n=11), h=st.integers(1, 6), connected=st.booleans())
def test_clustering_equals_brute_force(algorithm, graph, h, connected):
    result = solve(graph, "connected-" * connected + "h-clustering", algorithm, h=h)
    assert result.value == most_edges(to_networkx(graph), h, connected)


@pytest.mark.parametrize("algorithm", ["eppstein", "auto"])
def test_the_best_cluster_may_be_disconnected(algorithm):
    graph = nx.path_graph(200)
    graph.add_edges_from([(50, 52), (150, 152)])
    assert solve(graph, "connected-h-clustering", algorithm, h=6).value == 6
    graph.remove_edges_from([(49, 50), (52, 53), (149, 150), (152, 153)])
    assert solve(graph, "connected-h-clustering", algorithm, h=6).value == 5
    assert solve(graph, "h-clustering", algorithm, h=6).solution == [50, 51, 52, 150, 151, 152]


def test_the_checker_rejects_wrong_clusters():
    graph = as_graph(nx.path_graph(4))
    for answer in (NO, Answer(np.array([0, 2])), Answer(np.array([0, 0])), Answer(np.array([0]))):
        with pytest.raises(InvalidAnswerError):
            checks.check_connected_clustering(graph, answer, 2)
