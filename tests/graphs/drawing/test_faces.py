"""Faces, duals and levels, against networkx and against geometry in exact fractions."""

import functools
import pickle
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from planarlab.generators import generate
from planarlab.graphs import (
    Graph,
    InputError,
    NotPlanarError,
    dual,
    embed,
    faces,
    layout,
    levels,
    to_networkx,
    with_rotation,
)
from planarlab.graphs.drawing.orientation import TERMS, turn
from planarlab.graphs.drawing.sweep import Swept, sweep
from tests.graphs.drawing import test_layout as exact
from tests.samples import planar_graphs

SQUARE = [(0, 1), (1, 2), (2, 3), (3, 0)]


def steps(walk):
    return list(zip(walk, walk[1:] + walk[:1], strict=True)) if len(walk) > 1 else []


def all_walks(found):
    return [(face, walk) for face in range(len(found)) for walk in found.walks(face)]


def rings(*squares, dots=()):
    """Squares, each given by its centre and half its side, and isolated vertices."""
    corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    points = [(x + r * dx, y + r * dy) for x, y, r in squares for dx, dy in corners]
    edges = [(4 * k + u, 4 * k + v) for k in range(len(squares)) for u, v in SQUARE]
    return Graph.from_edges(edges, len(points) + len(dots), coordinates=[*points, *dots])


@functools.cache
def drawing(seed):
    """Frames within frames and stray points on a lattice, with random edges that cross nothing."""
    rng = np.random.default_rng(seed)
    shear = rng.integers(-1, 2)
    frames = [(0, 0, 9), (-4, 0, 3), (4, 3, 3), (4, -5, 2), (-4, 0, 1), (15, 0, 3)]
    graph = rings(*(frame for frame in frames if rng.random() < 0.8))
    points, edges = graph.coordinates.tolist(), graph.edges.tolist()
    for attempt in range(12 + rng.integers(25)):
        more = [*points, rng.integers(-11, 12, 2).tolist()] if attempt < 12 else points
        longer = edges if attempt < 12 else [*edges, rng.integers(len(points), size=2).tolist()]
        if exact.faults(Graph.from_edges(longer, len(more)), np.array(more, float)) == 0:
            points, edges = more, longer
    sheared = np.array(points) @ [[1, 0], [shear, 1]]
    graph = Graph.from_edges(edges, len(points), coordinates=sheared)
    return graph.renumbered(rng.permutation(graph.n))


def winding(walk, points, point):
    total = 0
    for a, b in ((points[u], points[v]) for u, v in steps(walk)):
        side = exact.turn(a, b, point)
        total += (a[1] <= point[1] < b[1] and side > 0) - (b[1] <= point[1] < a[1] and side < 0)
    return total


@given(planar_graphs())
def test_the_walks_are_those_that_networkx_traces(graph):
    graph = graph.with_coordinates(None)
    found = faces(graph)
    first, head, *_ = embed(graph)
    plane = nx.PlanarEmbedding()
    plane.set_data({v: head[first[v] : first[v + 1]].tolist() for v in range(graph.n)})
    walks = [walk for _, walk in all_walks(found)]
    # networkx keeps a face on its right.
    assert all(plane.traverse_face(w[-1], w[-2]) == w[::-1] for w in walks if len(w) > 1)
    assert Counter(step for walk in walks for step in steps(walk)) == Counter(list(plane.edges))
    components = nx.number_connected_components(to_networkx(graph))
    assert len(found) == graph.m - graph.n + components + 1
    assert len(found.walks(0)) == components
    assert list(found) == found[:] == [sum(found.walks(i), []) for i in range(len(found))]  # noqa: RUF017


@pytest.mark.parametrize("seed", range(25))
def test_each_point_of_a_drawing_lies_in_the_face_that_claims_it(seed):
    graph = drawing(seed)
    found = faces(graph)
    assert found.from_coordinates
    points = [tuple(map(Fraction, point)) for point in graph.coordinates.tolist()]
    walks = all_walks(found)
    for face, walk in walks:
        (x, y), (p, q) = points[walk[0]], points[walk[1 % len(walk)]]
        just_left = ((x + p) / 2 - (q - y) / 10**6, (y + q) / 2 + (p - x) / 10**6)
        turns = Counter({0: 1})
        for other, its_walk in walks:
            turns[other] += winding(its_walk, points, just_left)
        assert {other: count for other, count in turns.items() if count} == {face: 1}
    assert {vertex for _, walk in walks for vertex in walk} == set(range(graph.n))


@pytest.mark.parametrize("seed", range(25))
def test_levels_are_the_rounds_of_peeling_the_drawing(seed):
    graph = drawing(seed)
    rest, expected, level = to_networkx(graph), {}, 0
    while rest:
        level += 1
        expected |= dict.fromkeys(outer := faces(rest).outer, level)
        rest.remove_nodes_from(outer)
    assert levels(graph) == expected


@given(planar_graphs())
def test_levels_are_distances_through_faces(graph):
    radial = nx.Graph((("face", i), v) for i, face in enumerate(faces(graph)) for v in face)
    distance = nx.shortest_path_length(radial, ("face", 0))
    assert levels(graph) == {v: (distance[v] + 1) // 2 for v in graph.labels}


def test_the_sweep_finds_a_fault_just_where_there_is_one():
    rng = np.random.default_rng(0)
    verdicts = Counter()
    for _ in range(1500):
        n = rng.integers(2, 9)
        # Tenths are not exact, so points that seem to be on a line are often just off it.
        points = rng.integers(0, 5, (n, 2)) * rng.choice([1, 0.1, 1e-200, 1e300])
        graph = Graph.from_edges(rng.integers(n, size=(rng.integers(8), 2)), n, coordinates=points)
        is_plane = isinstance(sweep(graph), Swept)
        assert is_plane == (exact.faults(graph, graph.coordinates) == 0)
        verdicts[is_plane] += 1
    assert min(verdicts[True], verdicts[False]) > 300


def test_turns_are_exact_where_doubles_are_not():
    rounded_wrongly = 0
    for i in range(48):
        for j in range(48):
            points = [(0.5 + i * 2.0**-53, 0.5 + j * 2.0**-53), (12.0, 12.0), (24.0, 24.0)]
            sign = np.sign(exact.turn(*[tuple(map(Fraction, point)) for point in points]))
            assert turn(*(complex(*point) for point in points), np.empty(TERMS)) == sign
            rounded_wrongly += np.sign(exact.turn(*points)) != sign
    assert rounded_wrongly > 100


def test_components_inside_faces():
    graph = rings((0, 0, 9), (0, 0, 5), (20, 0, 1), dots=[(0, 0), (7, 0), (30, 0)])
    found = faces(graph)
    assert [[set(walk) for walk in found.walks(face)] for face in range(4)] == [
        [{0, 1, 2, 3}, {8, 9, 10, 11}, {14}],
        [{0, 1, 2, 3}, {4, 5, 6, 7}, {13}],
        [{4, 5, 6, 7}, {12}],
        [{8, 9, 10, 11}],
    ]
    assert list(levels(graph).values()) == [1] * 4 + [2] * 4 + [1] * 4 + [3, 2, 1]
    assert dual(graph).edges.tolist() == [[0, 1], [0, 3], [1, 2]]
    assert dual(graph.with_coordinates(None)).edges.tolist() == [[0, 1], [0, 2], [0, 3]]


def test_the_outer_face_is_the_unbounded_one_and_not_the_longest():
    points = [(0, 0), (9, 0), (0, 9), (1, 1), (2, 1)]
    graph = Graph.from_edges([(0, 1), (1, 2), (2, 0), (0, 3), (3, 4)], coordinates=points)
    assert faces(graph) == [[0, 2, 1], [0, 3, 4, 3, 0, 1, 2]]


def test_coordinates_beat_a_stored_rotation_unless_they_cross(caplog):
    star = Graph.from_edges([(0, 1), (0, 2), (0, 3)])
    star = with_rotation(star, {0: [1, 2, 3], 1: [0], 2: [0], 3: [0]})
    assert faces(star).outer == [0, 1, 0, 2, 0, 3]
    drawn = faces(star.with_coordinates([(0, 0), (1, 0), (0, 1), (-1, -1)]))
    assert drawn.outer == [0, 2, 0, 1, 0, 3]
    assert caplog.text == ""
    overlapping = faces(star.with_coordinates([(0, 0), (1, 0), (2, 0), (-1, -1)]))
    assert (overlapping, overlapping.from_coordinates) == (faces(star), False)
    assert "the vertex 1 lies on the edge 0-2, so the faces are those of the graph's" in caplog.text


@pytest.mark.parametrize(
    ("points", "said"),
    [
        ([(0, 0), (1, 1), (1, 0), (0, 1)], "the edges 'a'-'b' and 'd'-'c' cross"),
        ([(0, 0), (1, 1), (0, 0), (0, 1)], "the vertices 'a' and 'c' are at the same point"),
        ([(0, 0), (1e300, 0), (1, 1e-300), (0, 1)], "differ too much in size"),
    ],
)
def test_a_fault_of_the_drawing_is_named(caplog, points, said):
    found = faces(Graph.from_edges(SQUARE, labels="abcd", coordinates=points))
    assert [sorted(face) for face in found] == [list("abcd")] * 2
    assert said in caplog.text


def check_dual(graph):
    other = dual(graph)
    assert isinstance(other, Graph)
    found = faces(graph)
    assert (other.faces, other.n) == (found, len(found))
    left = {step: face for face, walk in all_walks(found) for step in steps(walk)}
    edges = graph.label(graph.edges)
    across = Counter()
    for (u, v), row in zip(edges, other.edge_map, strict=True):
        sides = (left[u, v], left[v, u])
        assert other.dual_edge(u, v) == other.dual_edge(v, u)[::-1] == sides
        assert (u, v) in other.primal_edges(*sides)
        if row >= 0:
            assert other.edges[row].tolist() == sorted(sides)
            across[row] += 1
    counts = [across[row] for row in range(other.m)]
    assert counts == [len(other.primal_edges(*edge)) for edge in other.edges]
    assert counts == ([1] * other.m if other.multiplicities is None else list(other.multiplicities))
    bridges = set(map(frozenset, nx.bridges(to_networkx(graph))))
    assert set(map(frozenset, other.bridges)) == bridges
    assert other.m + other.merged_edges + other.dropped_loops == graph.m
    whole = other.to_multigraph()
    assert sorted(key for *_, key in whole.edges) == sorted(edges)
    assert (nx.number_of_selfloops(whole), nx.is_connected(whole)) == (len(bridges), True)
    other.with_embedding(other.embedding)  # Raises unless it is planar, with the same edges.


@given(planar_graphs())
def test_the_dual_loses_no_edge(graph):
    check_dual(graph)


@pytest.mark.parametrize("seed", range(25))
def test_the_dual_of_a_drawing_loses_no_edge(seed):
    check_dual(drawing(seed))


def test_the_platonic_solids_are_dual_in_pairs():
    assert nx.is_isomorphic(to_networkx(dual(nx.cubical_graph())), nx.octahedral_graph())
    assert nx.is_isomorphic(to_networkx(dual(nx.dodecahedral_graph())), nx.icosahedral_graph())
    assert nx.is_isomorphic(to_networkx(dual(dual(nx.cubical_graph()))), nx.cubical_graph())


def test_a_dual_keeps_its_map_when_weighted_or_pickled():
    other = dual(nx.cycle_graph("abc"))
    for copy in (other.with_weights([1, 2]), pickle.loads(pickle.dumps(other))):
        assert copy.primal_edges(0, 1) == other.primal_edges(0, 1) != []


def test_graphs_without_cycles():
    assert (faces([]), levels([]), layout([]), dual([]).n) == ([[]], {}, {}, 1)
    assert faces(Graph.from_edges([], 0, coordinates=[])) == [[]]
    assert faces(nx.empty_graph("ab")).walks(0) == [["a"], ["b"]]
    assert faces(nx.path_graph("abc")) == [["a", "b", "c", "b"]]
    assert dual(nx.path_graph("abc")).primal_edges(0, 0) == [("a", "b"), ("b", "c")]


@pytest.mark.parametrize("function", [faces, levels, layout, lambda graph: dual(graph).faces])
def test_every_form_of_graph_is_taken(function):
    wheel = nx.wheel_graph(7)
    expected = function(Graph.from_edges(list(wheel.edges)))
    for form in (wheel, nx.to_scipy_sparse_array(wheel), np.array(wheel.edges), nx.DiGraph(wheel)):
        assert function(form) == expected
    crossed = nx.complete_graph(5)
    nx.set_node_attributes(crossed, nx.circular_layout(crossed), "pos")
    with pytest.raises(NotPlanarError, match="K5"):
        function(crossed)


def test_what_is_no_edge_or_face_is_refused():
    other = dual(SQUARE)
    for pair in ((0, 2), (0, "x"), (0, 0), ([0], 1)):
        with pytest.raises(InputError, match="no edge between"):
            other.dual_edge(*pair)
    for face in (2, -1, "a"):
        with pytest.raises(InputError, match="numbers 0 to 1"):
            other.primal_edges(0, face)
    with pytest.raises(IndexError, match="numbers 0 to 1"):
        other.faces[2]
    assert other.faces[-1] == other.faces[1]


def test_a_larger_mesh_is_read_as_its_generator_drew_it():
    graph = generate("delaunay", 1, n=20_000)
    assert levels(graph.with_embedding(None)) == levels(graph.with_coordinates(None))
    assert faces(graph).from_coordinates
