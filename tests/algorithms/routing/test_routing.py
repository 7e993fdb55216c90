import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csgraph, csr_array

from planarlab.algorithms.routing.building import distance_oracle, hammocks_of, routing_tables
from planarlab.algorithms.routing.frederickson import most_intervals
from planarlab.algorithms.routing.pieces import SplitGraph, split_into_hammocks
from planarlab.generators import FAMILIES, generate
from planarlab.graphs.conversion import from_networkx
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.errors import (
    InputError,
    InvalidAnswerError,
    MemoryLimitError,
    NegativeCycleError,
    NotPlanarError,
    RefusedError,
)
from planarlab.graphs.formats import read_graph
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed
from tests.algorithms.sweeps import examples, one_in
from tests.oracles.hammocks import check_hammocks
from tests.oracles.shortest_paths import cost_matrix, floyd_warshall
from tests.samples import planar_graphs, seeds


def awkward_digraph(graph, rng):
    """Delete some edges and arcs; make ties, zero cycles and, by potentials, negative costs."""
    edges = graph.edges[rng.random(graph.m) < rng.choice([1, 1, 0.9, 0.6])]
    arcs = np.concatenate([edges, edges[:, ::-1]])
    arcs = arcs[rng.random(len(arcs)) < rng.choice([1, 1, 0.8, 0.6])]
    costs = rng.integers(0, rng.choice([1, 2, 4, 100, 10**9]), len(arcs))
    potential = rng.integers(0, rng.choice([1, 1, 20]), graph.n)
    costs = costs + potential[arcs[:, 0]] - potential[arcs[:, 1]]
    return Graph.from_edges(arcs, graph.n, costs=costs, directed=True)


def careless_cover(graph, rng):
    """Embed a graph, and take faces at random until they cover it: many, overlapping and small."""
    embedding = embed(graph)
    faces, tail = trace_faces(embedding), tails(embedding.first)
    cover, uncovered = [], set(tail.tolist())
    for face in rng.permutation(len(faces.start)):
        if uncovered:
            uncovered -= set(tail[faces.of_half_edge == face].tolist())
            cover.append((tail[faces.start[face]], embedding.head[faces.start[face]]))
    return graph.with_embedding(embedding), cover


def all_pairs(graph):
    return np.indices((graph.n, graph.n)).reshape(2, -1).T


def assert_routes_are_shortest(graph, cover=None):
    """Forwarding raises on a loop, on a filler, and on an arc that does not leave its vertex."""
    expected, pairs = floyd_warshall(graph).ravel(), all_pairs(graph)
    tables, oracle = routing_tables(graph, cover=cover), distance_oracle(graph, cover=cover)
    assert np.array_equal(tables.forward(pairs)[0], expected)
    assert np.array_equal(oracle.forward(pairs)[0], expected)
    assert np.array_equal(oracle.distances_by_number(pairs), expected)
    return tables


@pytest.mark.parametrize("family", [family.name for family in FAMILIES])
def test_forwarding_follows_shortest_paths(family):
    for seed in one_in(5, range(100)):
        rng = np.random.default_rng(seed)
        graph = generate(family, seed, n=int(rng.integers(24, 80)), shuffle=True)
        graph, cover = awkward_digraph(graph, rng), None
        if seed % 2:
            graph, cover = careless_cover(graph, rng)
        assert_routes_are_shortest(graph, cover)


def test_every_small_graph():
    rng = np.random.default_rng(0)
    for plain in filter(nx.is_planar, nx.graph_atlas_g()[:209]):
        assert_routes_are_shortest(from_networkx(plain))
        assert_routes_are_shortest(*careless_cover(awkward_digraph(from_networkx(plain), rng), rng))


@pytest.mark.parametrize("p", [2, 3, 6])
@pytest.mark.parametrize("seed", one_in(4, range(4)))
def test_long_hammocks_whose_paths_leave_and_come_back(p, seed):
    graph = generate("few-faces", seed, n=400, p=p)
    costs = np.random.default_rng(seed).integers(1, 30, (graph.m, 2)) ** 3
    tables = assert_routes_are_shortest(graph.with_costs(costs))
    assert tables.summary["intervals"] <= most_intervals(graph, hammocks_of(graph))


@pytest.mark.parametrize("embedded", [True, False])
def test_few_faces_give_few_intervals_however_the_graph_is_numbered(embedded):
    graph = generate("few-faces", 1, n=2000, p=5, costs="integer", shuffle=True, embedded=embedded)
    summary = routing_tables(graph).summary
    assert (summary["faces"], summary["hammocks"]) == (5, 3 * 5 - 6)
    assert summary["intervals"] <= 2 * graph.m + 5 * graph.n


@pytest.mark.parametrize("family", ["outerplanar", "tree", "cycle", "star"])
@examples(30)
@given(seed=seeds)
def test_an_outerplanar_graph_has_one_face_and_one_interval_per_arc(family, seed):
    graph = awkward_digraph(generate(family, seed, n=60, shuffle=True), np.random.default_rng(seed))
    tables = assert_routes_are_shortest(graph)
    arcs = tables.forwarding.hop[tables.forwarding.hop >= 0]
    assert len(set(arcs)) == len(arcs)
    assert tables.summary["faces"] == nx.number_connected_components(nx.Graph(graph.edges.tolist()))


@given(planar_graphs(max_n=120), seeds)
def test_hammocks(graph, seed):
    graph, cover = careless_cover(graph, np.random.default_rng(seed))
    hammocks = hammocks_of(graph, cover)
    check_hammocks(graph, split_into_hammocks(graph, hammocks), len(cover))
    rings = hammocks.naming.rings[hammocks.naming.rings > 0]
    assert len(hammocks.polygons.corners) == np.maximum(3 * rings - 6, 1).sum(), "Lemma 2.2"
    assert sorted(hammocks.naming.name) == list(range(graph.n))


def test_the_checker_of_hammocks_rejects():
    k4, five = from_networkx(nx.complete_graph(4)), np.arange(5)
    whole = SplitGraph(np.arange(4), np.zeros(4, int), k4.edges)
    path = Graph.from_edges([(i, i + 1) for i in range(4)])
    for graph, split, faces, message in [
        (k4, whole, 1, "not outerplanar"),
        (k4, whole._replace(edges=k4.edges[::-1]), 1, "graph's edges"),
        (k4, whole._replace(hammock=np.arange(4)), 2, "between two hammocks"),
        (
            k4,
            SplitGraph(k4.edges.ravel(), np.arange(12) // 2, np.arange(12).reshape(6, 2)),
            1,
            "6 hammocks",
        ),
        (path, SplitGraph(np.tile(five, 2), np.arange(10) // 5, path.edges), 1, "four attachment"),
    ]:
        with pytest.raises(InvalidAnswerError, match=message):
            check_hammocks(graph, split, faces)


@given(planar_graphs(), seeds)
def test_arcs_that_violate_the_triangle_inequality(graph, seed):
    graph = awkward_digraph(graph, np.random.default_rng(seed))
    costs = cost_matrix(graph)
    expected = np.argwhere(np.isfinite(costs) & (costs > floyd_warshall(graph)))
    assert sorted(distance_oracle(graph).violating_arcs()) == list(map(tuple, expected.tolist()))


@given(planar_graphs(), seeds, st.sampled_from([0, 1e-9, 1, 1e18]))
def test_fractional_and_huge_costs_with_rounded_zero_cycles(graph, seed, size):
    rng = np.random.default_rng(seed)
    potential, unit = rng.random(graph.n), size or 1
    costs = size * (0.1 + rng.random((graph.m, 2))) * rng.integers(0, 2, (graph.m, 1))
    expected = floyd_warshall(graph.with_costs(costs)) + unit * (potential[:, None] - potential)
    graph = graph.with_costs(
        costs + unit * (potential[graph.edges] - potential[graph.edges[:, ::-1]])
    )
    for router in (routing_tables(graph), distance_oracle(graph)):
        found = router.distances(all_pairs(graph).tolist())
        assert found == pytest.approx(expected.ravel(), abs=1e-9 * unit)


@given(planar_graphs(max_n=25), seeds)
def test_negative_cycles_are_found_and_shown(graph, seed):
    graph = graph.with_costs(np.random.default_rng(seed).integers(-3, 25, (graph.m, 2)))
    if floyd_warshall(graph).diagonal().min() >= 0:
        assert_routes_are_shortest(graph)
        return
    with pytest.raises(NegativeCycleError) as refusal:
        routing_tables(graph)
    cycle = refusal.value.cycle
    assert cost_matrix(graph)[cycle, np.roll(cycle, -1)].sum() < 0


def triangle(last_cost):
    arcs = [(0, 1), (1, 2), (2, 0)]
    return Graph.from_edges(arcs, labels=range(1, 4), costs=[4, -7, last_cost], directed=True)


def test_a_zero_cycle_is_routed_and_a_negative_one_refused():
    assert routing_tables(triangle(3)).distances([(1, 1), (1, 2), (1, 3)]).tolist() == [0, 4, -3]
    with pytest.raises(NegativeCycleError, match="1 -> 2 -> 3 -> 1"):
        routing_tables(triangle(2))


@pytest.mark.parametrize("build", [routing_tables, distance_oracle])
def test_queries_by_label(build):
    graph = nx.DiGraph([("a", "b"), ("b", (1, 2)), ("c", (1, 2))])
    graph.add_node(0)
    router = build(graph)
    assert router.path("a", (1, 2)) == ["a", "b", (1, 2)]
    assert (router.next_hop("a", (1, 2)), router.distance("a", (1, 2))) == ("b", 2)
    assert (router.path(0, 0), router.distance(0, 0), router.next_hop(0, 0)) == ([0], 0, None)
    for cut_off in [("a", "c"), ("b", "a"), ("a", 0)]:
        assert (
            router.path(*cut_off) is router.distance(*cut_off) is router.next_hop(*cut_off) is None
        )
    with pytest.raises(InputError, match="no vertex 'z'"):
        router.path("a", "z")


def test_refusals():
    mesh = generate("delaunay", n=1500)
    with pytest.raises(MemoryLimitError, match="distance oracle"):
        routing_tables(mesh, memory="1MB")
    with pytest.raises(MemoryLimitError, match="past the memory limit of 1 MB"):
        distance_oracle(mesh, memory="1MB")
    with pytest.raises(NotPlanarError):
        routing_tables(nx.petersen_graph())
    with pytest.raises(InputError, match="on none of the covering faces"):
        routing_tables(mesh, cover=[tuple(mesh.edges[0])])
    with pytest.raises(InputError, match="not an edge"):
        routing_tables(mesh, cover=[(0, 0)])
    with pytest.raises(InputError, match="no embedding"):
        routing_tables([(0, 1)], cover=[(0, 1)])


@pytest.mark.parametrize("family", ["path", "star", "wheel"])
def test_long_paths_and_large_hubs(family):
    graph = generate(family, n=50_000, embedded=False)
    assert routing_tables(graph).distance(0, 49_999) == (49_999 if family == "path" else 1)


def test_a_road_network_with_zero_costs_and_several_components(shared, every):
    graph = read_graph(shared / "graphs" / "tiger_DC.gr")
    if every > 1:  # Fewer streets leave far fewer faces to cover.
        kept = (np.random.default_rng(0).random(graph.m) < 0.8) | (graph.costs[:, 0] == 0)
        graph = Graph.from_edges(graph.edges[kept], graph.n).with_costs(graph.costs[kept])
    u, v = graph.edges.T
    matrix = csr_array((graph.costs.T.ravel(), (np.append(u, v), np.append(v, u))))
    sources = one_in(5, np.random.default_rng(0).integers(0, graph.n, 10))
    pairs = np.stack(np.meshgrid(sources, np.arange(graph.n), indexing="ij"), axis=2)
    expected = csgraph.dijkstra(matrix, indices=sources).ravel()
    assert np.isfinite(expected).sum() > graph.n / 2
    assert np.array_equal(routing_tables(graph).forward(pairs)[0], expected)


def test_real_backbone_networks(shared):
    for network in (
        nx.read_gml(shared / "graphs" / "Abilene.gml"),
        nx.read_graphml(shared / "graphs" / "GtsCe.graphml"),
    ):
        assert_routes_are_shortest(from_networkx(network))


def digraph(arcs, costs):
    return Graph.from_edges(arcs, costs=costs, directed=True)


@pytest.mark.parametrize("costs", [[1, 1, 3, 1e15], [-5, 1, 1, 1e18], [0.1, 0.1, 0.3, 1e14]])
def test_small_costs_are_never_lost_beside_a_huge_one(costs):
    with pytest.raises(RefusedError, match="lost in the rounding"):
        routing_tables(digraph([(0, 1), (1, 2), (0, 2), (2, 3)], costs))


def test_binary_fractions_are_exact():
    oracle = distance_oracle(digraph([(0, 1), (1, 2)], [0.5, -0.5]))
    assert oracle.distances([(0, 1), (0, 2)]).tolist() == [0.5, 0]


def test_a_negative_loop_is_a_negative_cycle():
    with pytest.raises(NegativeCycleError, match="loop at 1"):
        routing_tables(digraph([(0, 1), (1, 1)], [1, -5]))


def test_a_long_fan_of_negative_arcs():
    rim = np.arange(1, 100_000)
    arcs = np.concatenate([np.stack([rim, rim - 1], axis=1), np.stack([rim, 0 * rim], axis=1)])
    assert routing_tables(digraph(arcs, -np.ones(len(arcs)))).distance(99_999, 0) == -99_999


def test_tables_that_fit_are_not_refused_by_a_loose_bound():
    graph = generate("few-faces", n=10_000, p=100)
    assert most_intervals(graph, hammocks_of(graph)) * 16 > 40_000_000
    assert routing_tables(graph, memory="40MB").summary["bytes"] < 20_000_000
