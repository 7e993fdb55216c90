"""Drawing from Python."""

import io

import networkx as nx
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from planarlab.algorithms import solve
from planarlab.experiments.plots import drawing
from planarlab.experiments.plots.drawing import draw
from planarlab.generators import generate
from planarlab.graphs import Graph, InputError, faces, layout, levels
from tests.graphs.drawing.test_faces import SQUARE, rings
from tests.graphs.drawing.test_layout import faults

GRID = generate("grid", n=64)


@pytest.fixture
def ax():
    return Figure().subplots()


def legend(ax):
    return [text.get_text() for text in ax.get_legend().texts]


def places(ax):
    return np.asarray(ax.collections[0].get_offsets())


def test_without_axes_pyplot_gets_a_new_figure():
    ax = draw(nx.dodecahedral_graph())
    assert pyplot.gcf() is ax.figure
    pyplot.close(ax.figure)
    assert places(ax).tolist() == list(map(list, layout(nx.dodecahedral_graph()).values()))
    assert ax.get_legend() is None


def test_it_is_the_picture_of_the_command_in_the_given_axes_alone():
    result = solve(GRID, "separator")
    figure = Figure()
    untouched, ax = figure.subplots(1, 2)
    assert draw(GRID, result, ax) is ax
    assert (untouched.has_data(), figure.legends, figure.get_suptitle()) == (False, [], "")
    saved = drawing._figure(result, None)
    assert legend(ax) == [text.get_text() for text in saved.legends[0].texts]
    assert ax.get_title().replace("\n", " ") == saved.get_suptitle()
    for ours, theirs in zip(ax.collections, saved.axes[0].collections, strict=True):
        assert np.array_equal(ours.get_offsets(), theirs.get_offsets())
    counts = [len(part) for part in (*result.sides, result.solution)]
    assert [int(line.split()[-2]) for line in legend(ax)] == counts


def test_pieces_of_many_colours_are_not_keyed_by_one(ax):
    draw(GRID, solve(GRID, "recursive-separator", epsilon=0.1), ax)
    colours = {line.get_color() for line in ax.get_legend().findobj(type(ax.lines[0]))}
    assert len(colours - {"#000000"}) == 3


def test_a_result_follows_its_labels_to_other_coordinates(ax):
    result = solve(nx.path_graph("abc"), "vertex-cover", "exact")
    moved = Graph.from_edges([(0, 1), (0, 2)], labels="bca", coordinates=[(5, 6), (0, 0), (9, 0)])
    draw(moved, result, ax)
    assert ax.collections[-1].get_offsets().tolist() == [[5, 6]]


def test_levels(ax):
    draw(GRID, levels(GRID), ax)
    assert legend(ax) == ["level 1", "level 2", "level 3", "level 4"]
    assert [len(dots.get_offsets()) for dots in ax.collections[1:]] == [28, 20, 12, 4]


def test_a_face_is_shaded_round_its_hole(ax):
    graph = rings((0, 0, 9), (0, 0, 4), (16, 0, 3))
    draw(graph, faces(graph), ax)
    assert legend(ax) == ["2 faces of 4 sides", "1 face of 8 sides", "outer face: 8 vertices"]
    canvas = FigureCanvasAgg(ax.figure)
    canvas.draw()
    pixels = np.asarray(canvas.buffer_rgba())[::-1]
    spots = ax.transData.transform([(0, 0), (16, 0), (0, 7), (11, 0)]).astype(int)
    hole, apart, ring, outside = (pixels[y, x, :3].tolist() for x, y in spots)
    assert hole == apart != ring
    assert outside == [255] * 3 not in (hole, ring)


def test_faces_are_not_drawn_on_coordinates_that_cross(ax):
    crossed = Graph.from_edges(SQUARE, coordinates=[(0, 0), (1, 1), (1, 0), (0, 1)])
    assert faults(crossed, places(draw(crossed, faces(crossed), ax))) == 0


@pytest.mark.parametrize(
    "network", [nx.Graph(), nx.empty_graph(2), nx.path_graph(["$\\x$", "<b>"])]
)
@pytest.mark.parametrize("function", [faces, levels, lambda _: None])
def test_odd_graphs_and_labels_can_be_saved(ax, network, function):
    draw(network, function(network), ax).figure.savefig(io.BytesIO(), format="png")
    assert [text.get_text() for text in ax.texts] == list(map(str, network))


def test_a_graph_that_is_not_planar_is_drawn(ax):
    assert len(np.unique(places(draw(nx.petersen_graph(), ax=ax)), axis=0)) == 10


def test_what_does_not_fit_is_refused_before_a_figure_is_made():
    before = pyplot.get_fignums()
    result = solve(SQUARE, "independent-set", "greedy")
    for graph, arguments, cause in [
        ([(0, 2), (2, 1), (1, 3), (3, 0)], {"result": result}, "not those of this"),
        (GRID, {"result": faces(SQUARE)}, "not those of this"),
        (SQUARE, {"result": {0: 1}}, "leave out the vertex 1"),
        (SQUARE, {"result": layout(SQUARE)}, "whole numbers"),
        (SQUARE, {"result": [0, 2]}, "not list"),
        (SQUARE, {"result": result, "view": "peices"}, "Did you mean 'pieces'"),
        (SQUARE, {"result": result, "view": "sides"}, "has none"),
        (SQUARE, {"view": "levels"}, "none was given"),
        (SQUARE, {"ax": Figure()}, "not Figure"),
        (Graph.from_edges([], 100_001), {}, "up to 100,000"),
    ]:
        with pytest.raises(InputError, match=cause):
            draw(graph, **arguments)
    assert pyplot.get_fignums() == before
