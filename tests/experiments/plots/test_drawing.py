"""Pictures of answers."""

import dataclasses
import json

import networkx as nx
import numpy as np
import pytest

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.solving import solve
from planarlab.experiments.plots.drawing import draw_groups
from planarlab.experiments.plots.views import VIEWS, Group, default_view
from planarlab.generators import generate

GRID = generate("grid", n=144)
SQUARE = "a b\nb c\nc d\nd a\n"


@pytest.mark.parametrize(
    ("problem", "algorithm", "view"),
    [
        ("separator", "bfs-level", "sides"),
        ("recursive-separator", "lipton-tarjan", "pieces"),
        ("independent-set", "lipton-tarjan", "pieces"),
        ("vertex-cover", "baker", "levels"),
        ("independent-set", "greedy", "solution"),
    ],
)
def test_the_default_view(problem, algorithm, view):
    assert default_view(solve(GRID, problem, algorithm)) == view


def test_sides_and_separator_are_the_answers():
    result = solve(GRID, "separator")
    groups = VIEWS["sides"](result)
    assert [GRID.label(group.vertices) for group in groups] == [*result.sides, result.solution]


def test_each_piece_has_one_colour():
    result = solve(GRID, "recursive-separator", epsilon=0.1)
    *groups, separator = VIEWS["pieces"](result)
    rest = nx.Graph(GRID.edges.tolist())
    rest.remove_nodes_from(separator.vertices.tolist())
    pieces = list(nx.connected_components(rest))
    colour = {vertex: group.colour for group in groups for vertex in group.vertices.tolist()}
    assert all(len({colour[vertex] for vertex in piece}) == 1 for piece in pieces)
    assert groups[0].label == f"{len(pieces)} pieces of up to {max(map(len, pieces))} vertices"


def test_levels_repeat_with_bakers_shifts_and_keep_the_solution():
    result = solve(GRID, "independent-set", "baker", k=2)
    groups = VIEWS["levels"](result)
    assert [group.label for group in groups[:3]] == ["levels 1, 4", "levels 2, 5", "levels 3, 6"]
    assert len(groups[0].edges) == 44 + 20
    assert sorted(np.concatenate([group.vertices for group in groups])) == result.solution


def test_groups_of_edges_are_drawn_where_the_graph_has_them():
    figure = draw_groups(GRID, [Group("$two$", "#123456", edges=GRID.edges[:2])], "title")
    (line,) = (line for line in figure.axes[0].lines if line.get_color() == "#123456")
    drawn = line.get_xydata().reshape(2, 3, 2)[:, :2]
    assert np.array_equal(drawn, GRID.coordinates[GRID.edges[:2]])
    assert [text.get_text() for text in figure.legends[0].texts] == ["$two$"]


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize(("text", "name"), [(SQUARE, "g.txt"), ("p tw 0 0\n", "g.gr")])
def test_every_view_is_saved(cli, write, tmp_path, view, text, name):
    picture = tmp_path / "g.svg"
    problem = "shortest-paths" if view == "hammocks" else "separator"
    options = ("--problem", problem, "--draw", picture, "--show", view)
    assert cli("solve", write(text, name), *options).status == 0
    assert "<svg" in picture.read_text()


def test_a_view_that_does_not_apply_loses_no_answer(cli, write, tmp_path):
    saved, picture = tmp_path / "answer.json", tmp_path / "g.png"
    options = ("--problem", "independent-set", "-o", saved, "--draw", picture, "--show", "pieces")
    outcome = cli("solve", write(SQUARE, "g.txt"), *options)
    assert (outcome.status, picture.exists()) == (2, False)
    assert "no pieces" in outcome.err
    assert json.loads(saved.read_text())["value"] == 2


@pytest.fixture
def solved(cli, write):
    """Run ``solve`` on two joined triangles."""

    def call(problem, *options):
        graph = write("a b\nb c\nc a\nc d\nd e\ne f\nf d\n", "g.txt")
        outcome = cli("solve", graph, "--problem", problem, *options)
        assert outcome.status == 0
        return outcome.out

    return call


def test_rows_of_three_are_printed_saved_and_drawn(solved, tmp_path):
    saved = tmp_path / "rows.txt"
    shown = solved("triangle-matching", "-o", saved, "--draw", tmp_path / "rows.svg")
    rows = [line.split() for line in saved.read_text().splitlines()]
    assert sorted(map(sorted, rows)) == [["a", "b", "c"], ["d", "e", "f"]]
    assert f"({', '.join(rows[0])})" in shown
    assert "2 groups of 3 vertices" in (tmp_path / "rows.svg").read_text()


def test_a_colouring_is_printed_saved_and_drawn(solved, tmp_path):
    saved = tmp_path / "classes.txt"
    shown = solved("three-coloring", "-o", saved, "--draw", tmp_path / "classes.svg")
    classes = json.loads(solved("three-coloring", "--json"))["classes"]
    assert "value       yes\n" in shown
    assert f"class 2     {', '.join(classes[1])}" in shown
    assert saved.read_text().splitlines() == [f"{v} {i}" for i in (1, 2, 3) for v in classes[i - 1]]
    assert "class 3: 2 vertices" in (tmp_path / "classes.svg").read_text()


def test_a_hamiltonian_path_is_drawn_as_its_edges_and_a_no_is_said(solved, tmp_path):
    solved("hamiltonian-path", "--draw", tmp_path / "path.svg")
    assert "5 edges" in (tmp_path / "path.svg").read_text()
    assert "value       no\n" in solved("hamiltonian-circuit", "--draw", tmp_path / "no.svg")


def test_tiles_keep_their_own_edges_and_differ_from_their_neighbours():
    tiles = np.array([[0, 1, 12, 13], [2, 3, 14, 15]], np.int32)
    result = dataclasses.replace(solve(GRID, "independent-set", "baker"), answer=Answer(tiles))
    assert default_view(result) == "solution"
    first, second = (group for group in VIEWS["solution"](result) if len(group.vertices))
    assert first.edges.tolist() == [[0, 1], [0, 12], [1, 13], [12, 13]]
    assert (second.vertices.tolist(), first.colour != second.colour) == ([2, 3, 14, 15], True)
    assert sum(len(group.edges) for group in VIEWS["levels"](result) if group.bold) == 8
    nothing = dataclasses.replace(result, answer=Answer(tiles[:0]))
    assert VIEWS["solution"](nothing)[0].label == "solution: 0 groups of 4 vertices"


@pytest.mark.parametrize("problem", ["planarity", "face-cover", "matching", "separator"])
def test_other_parts_are_no_colouring(cli, write, problem):
    outcome = cli("solve", write(SQUARE, "g.txt"), "--problem", problem, "--json")
    assert "classes" not in json.loads(outcome.out)
