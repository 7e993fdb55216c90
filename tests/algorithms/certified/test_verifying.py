import dataclasses
import functools
import hashlib
import math
import tracemalloc
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from planarlab.algorithms import Certificate, load_certificate, save_certificate, solve, verify
from planarlab.algorithms.certified.reductions.steps import CHARGE, EXCLUDE, STRUCTION
from planarlab.algorithms.certified.verifier import (
    domination_replay,
    set_replay,
    sweep,
    tables,
    verifying,
)
from planarlab.generators import generate
from planarlab.graphs import Graph, InputError, InvalidAnswerError, MemoryLimitError, as_graph
from planarlab.graphs.arrays import INDEX
from tests.oracles import optima
from tests.test_layers import imported

OPTIMUM = {
    "independent-set": optima.heaviest_independent_set,
    "vertex-cover": optima.lightest_vertex_cover,
    "dominating-set": optima.lightest_dominating_set,
}
FIELDS = [field.name for field in dataclasses.fields(Certificate)]
each_problem = pytest.mark.parametrize("problem", OPTIMUM)


def with_weights(graph, seed):
    random, n = np.random.default_rng(seed), graph.n
    choices = (None, random.integers(0, 5, n), random.integers(1, 10**9, n), random.random(n))
    return graph.with_weights(choices[seed % 4])


def small_graph(seed):
    edges = 8 + seed * 7 % 25
    return with_weights(as_graph(nx.gnm_random_graph(11, edges, seed)), seed)


def certify(graph, problem, work=1e6):
    return solve(graph, problem, "certified", work=work, threads=1)


@functools.cache
def mesh_certificate(problem):
    graph = generate("delaunay", n=1500)
    return graph, certify(graph, problem, 5e6).certificate


def handmade(problem, solution, bound, steps=(), pieces=(), exponent=0):
    """Each piece lists its copies as (vertex, required, share)."""
    vertex, required, share = np.array([c for p in pieces for c in p], int).reshape(-1, 3).T
    first, rows = np.cumsum([0, *map(len, pieces)]), np.array(steps, int).reshape(-1, 4)
    chosen = np.array(solution, int)
    return Certificate(problem, chosen, bound, exponent, rows, first, vertex, required > 0, share)


def is_true(graph, proven):
    optimum = OPTIMUM[proven.problem](graph)
    low, high = proven.value, proven.bound
    if proven.problem != "independent-set":
        low, high = high, low
    return low <= optimum * (1 + 1e-14) and optimum <= high * (1 + 1e-14)


def mutated(certificate, field, n, random):
    old = getattr(certificate, field)
    if field == "problem":
        new = str(random.choice([*OPTIMUM, "matching"]))
    elif field in ("bound", "exponent", "denominator"):
        new = old + int(random.choice([-2000, -60, -2, -1, 1, 2, 60]))
    elif not len(old) or random.random() < 0.2:
        row = random.integers(-1, 6 if field == "steps" else n, (1, *old.shape[1:]))
        new = np.insert(old, random.integers(len(old) + 1), row.astype(old.dtype), axis=0)
    elif random.random() < 0.2:
        new = np.delete(old, random.integers(len(old)), axis=0)
    else:
        new, place = old.copy(), random.integers(old.size)
        entry = int(new.flat[place])
        options = [0, entry // 2, -entry, 2 * entry + 1, -(2**63)]
        new.flat[place] = {
            "required": not entry,
            "amounts": options[random.integers(4)],
            "share": options[random.integers(5)] if abs(entry) < 2**60 else 0,
        }.get(field, random.integers(-1, n + 1))
    return dataclasses.replace(certificate, **{field: new})


def overlapping(graph, problem):
    """A proof without steps, with a piece for each closed neighbourhood."""
    around = [[v, *graph.edges[(graph.edges == v).any(axis=1)].sum(axis=1) - v] for v in range(11)]
    rounded = math.ceil if problem == "independent-set" else math.floor
    divided = math.floor if problem == "dominating-set" else math.ceil
    share = [divided(rounded(w * 64) / len(around[v])) for v, w in enumerate(graph.vertex_weights)]
    pieces = [[(u, u == members[0], share[u]) for u in members] for members in around]
    solution = [] if problem == "independent-set" else range(11)
    return handmade(problem, solution, 0, pieces=pieces, exponent=6)


@each_problem
def test_honest_certificates_hold(problem):
    meshes = [with_weights(generate("delaunay", seed, n=900), seed) for seed in range(4)]
    crossing = [with_weights(as_graph(nx.gnm_random_graph(300, 800, s)), s) for s in range(4)]
    bare = [Graph.from_edges(np.empty((0, 2), int), n) for n in (0, 3)]
    for graph in (*map(small_graph, range(40)), *meshes, *crossing, *bare, nx.wheel_graph(200)):
        result = certify(graph, problem, 2e6)
        proven = verify(graph, result.certificate, threads=1)
        assert proven.value == result.value
        assert proven.optimal or not result.optimal
        sign = 1 if problem == "independent-set" else -1
        assert sign * proven.value <= sign * proven.bound <= sign * result.certificate.bound


@each_problem
def test_mutations_are_rejected_or_still_true(problem):
    random, rejected, accepted = np.random.default_rng(0), set(), 0
    for seed in range(16):
        graph = small_graph(seed)
        for start in (certify(graph, problem).certificate, overlapping(graph, problem)):
            # With the weakest claim, only the checks of the proof stand in the way.
            modest = dataclasses.replace(start, bound=1e30 * (problem == "independent-set"))
            assert is_true(graph, verify(graph, modest, threads=1))
            for field in FIELDS * 4:
                changed = mutated(start if field == "bound" else modest, field, graph.n, random)
                try:
                    proven = verify(graph, changed, threads=1)
                except InvalidAnswerError:
                    rejected.add(field)
                else:
                    accepted += 1
                    assert is_true(graph, proven), (seed, changed)
    assert rejected == set(FIELDS)
    assert accepted > 50


def optimum_of(left, problem):
    n = len(left.weight)
    near = np.zeros((n, n), bool)
    near[tuple(left.edges.T)] = near[tuple(left.edges.T[::-1])] = True
    sets = np.zeros((2 ** int(left.allowed.sum()), n), bool)
    sets[:, left.allowed] = optima.all_subsets(int(left.allowed.sum()))
    if problem == "independent-set":
        return (sets[~(sets @ near & sets).any(axis=1)] @ left.weight).max()
    return (sets[(sets @ near | sets | ~left.required).all(axis=1)] @ left.weight).min()


@pytest.mark.parametrize("problem", ["independent-set", "dominating-set"])
def test_every_accepted_step_keeps_the_optimum(problem):
    random, kinds = np.random.default_rng(1), set()
    module = set_replay if problem == "independent-set" else domination_replay
    for seed in range(60):
        weight, steps = random.integers(0, 4, 6), np.empty((0, 4), int)
        graph = as_graph(nx.gnm_random_graph(6, 4 + seed % 6, seed)).with_weights(weight)
        for step in random.integers((0, 0, -1, -1), (6, 8, 9, 6), (700, 4)):
            rows = np.vstack([steps, step])
            charges = np.count_nonzero(rows[:, 0] == CHARGE)
            try:
                if problem == "independent-set":
                    left = set_replay.replay_set(graph, weight, rows, np.ones(charges, int))
                else:
                    left = domination_replay.replay_domination(graph, weight, rows)
            except InvalidAnswerError:
                continue
            kinds.add(step[0])
            if random.random() < 0.2 and not charges:
                steps = rows
            # A charge only bounds the optimum, and loses at most its amount.
            assert 0 <= left.offset + optimum_of(left, problem) - OPTIMUM[problem](graph) <= charges
    assert kinds == set(range(len(module.KINDS)))


@pytest.mark.parametrize(
    ("steps", "amounts", "fault"),
    [
        ([(EXCLUDE, 1, 3, -1)], [], "not next to a"),
        ([(EXCLUDE, 0, 1, -1)], [], "would displace"),
        ([(EXCLUDE, 0, 0, -1)], [], "weighs something"),
        ([(STRUCTION, 1, 5, 0)], [], "not the number of sets"),
        ([(STRUCTION, 1, 5, 2)], [], "not the number of sets"),
        ([(STRUCTION, 1, 4, 1)], [], "next free number"),
        ([(STRUCTION, 1, 5, 1), (STRUCTION, 0, 6, 0)], [], "gone"),
        ([(STRUCTION, 5, 5, 1)], [], "gone"),
        ([(STRUCTION, 1, 5, 1)], [], "fall short"),
        ([(CHARGE, 0, 2, -1)], [1], "not next to a"),
        ([(CHARGE, 0, 1, -1)], [2], "more than an end weighs"),
        ([(CHARGE, 0, 1, -1)], [-1], "negative"),
        ([(CHARGE, 0, 1, -1)] * 2, [1, 1], "more than an end weighs"),
        ([(CHARGE, 0, 1, -1)], [], "an amount each"),
    ],
)
def test_a_forged_step_on_a_five_cycle(steps, amounts, fault):
    forged = handmade("independent-set", [0], 1, steps)
    with pytest.raises(InvalidAnswerError, match=fault):
        verify(nx.cycle_graph(5), dataclasses.replace(forged, amounts=np.array(amounts, int)))


@pytest.mark.parametrize(("leaves", "fault"), [(40, "too many sets"), (70, "too many neighbours")])
def test_a_struction_cannot_ask_for_an_endless_search(leaves, fault):
    star = as_graph(nx.star_graph(leaves)).with_weights([20] + [1] * leaves)
    with pytest.raises(InvalidAnswerError, match=fault):
        verify(star, handmade("independent-set", [0], 20, [(STRUCTION, 0, leaves + 1, 1)]))


def test_a_denominator_must_fit_the_weights():
    edge = Graph.from_edges([(0, 1)], weights=[0.1, 0.24])
    forged = handmade("independent-set", [0], 0.21, pieces=[[(0, 1, 1), (1, 1, 2)]])
    with pytest.raises(InvalidAnswerError, match="not fractions with that denominator"):
        verify(edge, dataclasses.replace(forged, denominator=10))


@each_problem
def test_a_bound_that_the_solution_contradicts_is_refused(problem, monkeypatch):
    graph, certificate = mesh_certificate(problem)
    honest = verifying._sums_of_groups
    error = 2 ** (certificate.exponent + 9) * (1 if problem == "dominating-set" else -1)
    monkeypatch.setattr(verifying, "_sums_of_groups", lambda *given: [*honest(*given), error])
    with pytest.raises(InvalidAnswerError, match="contradicts the bound"):
        verify(graph, certificate)


def test_the_verifier_shares_no_rule_and_no_table_with_the_solver():
    allowed = (
        "certified.verifier",
        "certified.certificate",
        "decomposition",
        "problems",
        "resources",
    )
    for path in Path(verifying.__file__).parent.glob("*.py"):
        names = imported(path.read_text("utf-8"), "algorithms")
        assert [name for name in names if not name.startswith(allowed)] == []


@pytest.mark.parametrize(
    ("problem", "steps", "pieces", "fault"),
    [
        ("independent-set", [(9, 0, 0, 0)], [], "kind is unknown"),
        ("independent-set", [(1, 1, -1, -1)], [], r"step 0 \(take.*lighter"),
        ("independent-set", [], [[(0, 1, 1), (1, 1, 1)]], "number 2 has shares that fall short"),
        ("independent-set", [(1, 0, -1, -1)], [[(1, 1, 1), (2, 1, 1)]], "gone"),
        ("independent-set", [(1, 0, -1, -1)], [[(2, 1, 1), (2, 1, 0)]], "twice"),
        ("independent-set", [(1, 0, -1, -1)], [[(2, 1, 2**53)]], "but proves 9007199254740993"),
        ("independent-set", [], [[(0, 1, 2**61), (1, 1, 2**61), (2, 1, 1)]], r"2\^62"),
        ("independent-set", [(1, 0, -1, -1)], [[(2, 1, 2**52)]] * 4097, "huge"),
        ("independent-set", [(1, 0, -1, -1)], [[(2, 1, 1)]], "claims the bound 1.0, but proves 2"),
        ("dominating-set", [], [[(0, 1, 1)]], "lacks one that may dominate"),
        ("dominating-set", [], [[(0, 1, 2), (1, 0, 1)]], "more than its weight"),
        ("dominating-set", [], [[(0, 0, 2)], [(0, 0, -1)]], "but proves -1"),
        ("dominating-set", [(2, 1, 0, -1)], [[(1, 1, 1)]], "not after the reductions"),
    ],
)
def test_the_fault_is_named(problem, steps, pieces, fault):
    with pytest.raises(InvalidAnswerError, match=fault):
        verify(nx.path_graph(3), handmade(problem, [1], 1, steps, pieces))


def test_each_group_of_overlapping_pieces_is_rounded():
    graph = nx.disjoint_union(nx.cycle_graph(5), nx.cycle_graph(5))
    halves = [[(u, 1, 1), (v, 1, 1)] for u, v in graph.edges]
    proven = verify(graph, handmade("independent-set", [0, 2, 5, 7], 5, [], halves, exponent=1))
    assert (proven.value, proven.bound, proven.optimal) == (4, 4, True)


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize("junk", [None, "x", math.nan, np.ones(3), np.ones((2, 3), int)])
def test_malformed_fields_are_rejected(field, junk):
    graph, certificate = mesh_certificate("independent-set")
    with pytest.raises(InvalidAnswerError):
        verify(graph, dataclasses.replace(certificate, **{field: junk}))


def test_a_wide_piece_is_refused_and_not_refuted():
    whole = handmade("independent-set", [], 1600, pieces=[[(v, 1, 1) for v in range(1600)]])
    with pytest.raises(MemoryLimitError, match="piece 0, of 1,600 vertices, is too wide"):
        verify(nx.grid_2d_graph(40, 40), whole, memory="10MB")


@each_problem
def test_a_file_keeps_every_field(problem, tmp_path):
    graph, certificate = mesh_certificate(problem)
    save_certificate(certificate, tmp_path / "proof", graph)
    loaded = load_certificate(tmp_path / "proof", graph)
    for field in FIELDS:
        assert np.array_equal(getattr(loaded, field), getattr(certificate, field))
    assert verify(graph, loaded, threads=2) == verify(graph, certificate, threads=1)
    with pytest.raises(InvalidAnswerError, match="another graph"):
        load_certificate(tmp_path / "proof", graph.with_weights(np.full(graph.n, 2)))


@each_problem
def test_a_changed_and_resealed_file_proves_nothing_false(problem, tmp_path):
    graph, path, rejections = small_graph(5), tmp_path / "proof", 0
    save_certificate(certify(graph, problem).certificate, path)
    body = path.read_bytes()[:-32]
    for place, bit in enumerate(np.random.default_rng(0).integers(8, size=len(body))):
        data = bytearray(body)
        data[place] ^= 1 << int(bit)
        path.write_bytes(data + hashlib.sha256(data).digest())
        try:
            assert is_true(graph, verify(graph, load_certificate(path), threads=1))
        except (InputError, InvalidAnswerError):
            rejections += 1
    assert rejections > len(body) / 2


def test_other_algorithms_have_no_certificate(tmp_path):
    result = solve(nx.path_graph(3), "independent-set", "greedy")
    assert result.certificate is None
    with pytest.raises(InputError, match="certified"):
        verify(result.graph, result.certificate)
    with pytest.raises(InputError, match="certified"):
        save_certificate(result.certificate, tmp_path / "proof")


@pytest.mark.parametrize("n", [62, 63, 130])
def test_a_large_clique_is_verified(n):
    graph = as_graph(nx.complete_graph(n))
    proven = verify(graph, certify(graph, "independent-set").certificate)
    assert (proven.value, proven.bound) == (1, 1)


def test_dense_pieces_of_domination_are_verified_in_little_memory():
    weights = np.floor(10 ** np.random.default_rng(0).uniform(0, 6, 80))
    for seed in range(3):
        graph = as_graph(nx.gnp_random_graph(80, 0.85, seed)).with_weights(weights)
        result = certify(graph, "dominating-set", 5e6)
        assert verify(graph, result.certificate, memory="10MB").value == result.value
    # Every vertex dominates the twenty that are required.
    piece = [(v, v < 20, 1) for v in range(80)]
    whole = handmade("dominating-set", [0], 1, pieces=[piece])
    assert verify(nx.complete_graph(80), whole, memory="1MB").optimal


def test_the_sweep_agrees_with_the_tables():
    random = np.random.default_rng(0)
    for seed in range(200):
        adjacency = as_graph(nx.gnp_random_graph(10, random.random(), seed)).adjacency
        allowed = random.random(10) < 0.8
        reached = [allowed[around].any() for around in np.split(adjacency[1], adjacency[0][1:-1])]
        required = (allowed | reached) & (random.random(10) < 0.7)
        problem = tables.Problem(adjacency, random.integers(-9, 3, 10), allowed, required, True)
        optimum = tables.best_gains(problem, np.arange(10, dtype=INDEX), 10**6).sum()
        assert sweep.best_gain(problem, 0, 10, 10**6, np.inf) == (True, optimum)


def test_forged_structions_cannot_claim_all_memory():
    forged = handmade("independent-set", [0], 2)
    steps = np.tile([STRUCTION, 0, 5, 4096], (200_000, 1))
    tracemalloc.start()
    try:
        with pytest.raises(InvalidAnswerError, match=r"step 0 .* not the number of sets"):
            verify(nx.cycle_graph(5), dataclasses.replace(forged, steps=steps))
        assert tracemalloc.get_traced_memory()[1] < 10**9
    finally:
        tracemalloc.stop()
