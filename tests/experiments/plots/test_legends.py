"""A legend says what the picture shows."""

import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure

from planarlab.algorithms import solve
from planarlab.experiments.plots.drawing import draw
from planarlab.generators import generate

MESH = generate("delaunay", 1, n=150)


def drawn(result, view=None):
    ax = draw(result.graph, result, Figure().subplots(), view=view)
    return ax, [text.get_text() for text in ax.get_legend().texts] if ax.get_legend() else []


def bold_edges(ax):
    rows = [
        line.get_xydata().reshape(-1, 3, 2) for line in ax.lines if line.get_color() == "#D55E00"
    ]
    return {frozenset(map(tuple, row[:2].tolist())) for some in rows for row in some}


@pytest.mark.parametrize(
    ("problem", "algorithm"), [("independent-set", "lipton-tarjan"), ("vertex-cover", "chiba")]
)
def test_the_filled_vertices_are_the_solution_also_on_the_separator(problem, algorithm):
    result = solve(MESH, problem, algorithm, piece_size=20)
    ax, legend = drawn(result)
    filled = {
        tuple(point)
        for dots in ax.collections
        for point in dots.get_offsets().tolist()
        if dots.get_facecolor()[0].tolist() != [1, 1, 1, 1]
    }
    assert filled == set(map(tuple, MESH.coordinates[result.solution].tolist()))
    assert len(result.answer.separator) > 10
    assert legend[1:] == [
        f"filled: the solution, {len(result.solution)} vertices",
        f"separator: {len(result.answer.separator)} vertices",
    ]


def test_no_separator_is_named_where_nothing_was_cut():
    _, legend = drawn(solve(nx.cycle_graph(6), "independent-set", "lipton-tarjan"))
    assert legend == ["1 piece of up to 6 vertices", "filled: the solution, 3 vertices"]


@pytest.mark.parametrize("view", ["solution", "sides", "pieces", "levels"])
def test_a_separator_is_called_so_in_every_view(view):
    result = solve(MESH, "separator")
    assert drawn(result, view)[1][-1] == f"separator: {len(result.solution)} vertices"


def test_sides_have_the_weights_that_they_balance():
    result = solve(MESH.with_weights(np.arange(MESH.n) % 5), "separator")
    assert drawn(result)[1][:2] == [
        f"side {name}: {len(side)} vertices, weight {sum(v % 5 for v in side)}"
        for name, side in zip("AB", result.sides, strict=True)
    ]


@pytest.mark.parametrize(
    ("network", "problem", "legend", "edges"),
    [
        (nx.cycle_graph(7), "girth", ["cycle: 7 edges"], 7),
        (nx.cycle_graph(7), "diameter", ["path: 3 edges"], 3),
        (nx.cycle_graph(7), "face-cover", ["the sides of 1 face"], 7),
        (nx.cycle_graph(7), "edge-connectivity", ["cut: 2 edges"], 2),
        (nx.complete_graph(4), "non-facial-cycle", ["cycle: 4 edges"], 4),
        (nx.complete_graph(5), "planarity", ["Kuratowski subgraph: 10 edges"], 10),
        (nx.cycle_graph(7), "planarity", [], 0),
        (nx.path_graph(4), "girth", [], 0),
        (nx.path_graph(4), "elimination-order", [], 0),
        (nx.complete_graph(4), "three-coloring", [], 0),
    ],
)
def test_the_legends_of_other_answers(network, problem, legend, edges):
    ax, found = drawn(solve(network, problem), "solution")
    assert (found, len(bold_edges(ax))) == (legend, edges)
