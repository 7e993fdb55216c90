"""A picture of a graph, with groups of its vertices and edges in colour."""

import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from planarlab.algorithms.solving import Result
from planarlab.experiments.plots import style
from planarlab.experiments.plots.views import VIEWS, Group, default_view
from planarlab.experiments.shapes import require_view_fits, written_value
from planarlab.experiments.text import printable
from planarlab.graphs.arrays import Floats
from planarlab.graphs.drawing.layout import planar_layout
from planarlab.graphs.errors import InputError, unknown_name
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed, try_to_embed

MOST_TO_LAY_OUT = 100_000
_MOST_TO_LABEL = 60
_MOST_TO_OUTLINE = 2000
_MOST_FOR_SPRINGS = 500
_SEGMENTS_PER_PATH = 2000


def require_drawable(graph: Graph, path: Path, problem: str, view: str | None) -> None:
    """Raise an error now, rather than after solving, if no picture can be made."""
    known = ("png", "pdf", "svg", "jpg", "eps")
    if (suffix := path.suffix.lower().removeprefix(".")) not in known:
        raise unknown_name("picture format", suffix, known)
    if view is not None and view not in VIEWS:
        raise unknown_name("view", view, VIEWS)
    require_view_fits(view, problem)
    if graph.coordinates is None and graph.n > MOST_TO_LAY_OUT:
        raise InputError(f"a graph without coordinates is drawn up to {MOST_TO_LAY_OUT:,} vertices")
    if view == "levels":
        embed(graph)


def draw_result(result: Result, path: Path, view: str | None = None) -> None:
    """Save one of the ``VIEWS`` of an answer; by default, the one that suits its algorithm."""
    with style.styled():
        _figure(result, view).savefig(path, dpi=200)


def as_png(result: Result, view: str | None) -> bytes:
    """Do the same for a report."""
    require_drawable(result.graph, Path("drawing.png"), result.problem, view)
    picture = io.BytesIO()
    with style.styled():
        _figure(result, view).savefig(picture, format="png", dpi=120)
    return picture.getvalue()


def _figure(result: Result, view: str | None) -> Figure:
    verdict = value if (value := written_value(result)).isalpha() else f"value {value}"
    title = f"{result.problem} by {result.algorithm}: {verdict}"
    groups = VIEWS[view or default_view(result)](result)
    return draw_groups(result.graph, groups, title)


def draw_groups(graph: Graph, groups: Sequence[Group], title: str) -> Figure:
    """Draw a graph in grey, and the groups over it.

    It stands at its own coordinates, or else is laid out, without crossings if it is planar.
    """
    points = _layout(graph) if graph.coordinates is None else graph.coordinates
    x, y = points.T
    area = float(np.clip(14_000 / max(graph.n, 1), 0.2, 70))
    width = float(np.clip(28 / np.sqrt(max(graph.n, 1)), 0.1, 1.2))
    figure = style.titled_figure(title, (8, 8.6))
    panel = figure.subplots()
    _draw_segments(panel, points[graph.edges], "#c4c4c4", width)
    if graph.n <= _MOST_TO_OUTLINE:
        panel.scatter(x, y, s=area / 2, c="white", edgecolors="#888", lw=width / 1.5, zorder=3)
    handles = []
    labels = []
    for group in groups:
        _draw_segments(
            panel, points[group.edges], group.colour, width * (2.5 if group.bold else 1.3)
        )
        size = area * 1.3 + 1 if group.bold else area
        panel.scatter(x[group.vertices], y[group.vertices], s=size, c=group.colour, lw=0, zorder=4)
        if group.label is not None:
            line = "-" if len(group.edges) else ""
            marker = "" if line and not len(group.vertices) else "o"
            handles.append(Line2D([], [], color=group.colour, ls=line, marker=marker))
            labels.append(style.wrapped(group.label))
    if graph.n <= _MOST_TO_LABEL:
        for label, point in zip(graph.labels, points, strict=True):
            name = printable(str(label))
            panel.annotate(name, point, (5, 5), textcoords="offset points", zorder=5)
    if handles:
        figure.legend(handles, labels, loc="outside lower center", ncols=min(len(handles), 3))
    panel.margins(0.03)
    panel.set_aspect("equal", adjustable="datalim")
    panel.set_axis_off()
    return figure


def _draw_segments(panel: Axes, segments: Floats, colour: str, width: float) -> None:
    """Draw many segments as few broken lines, which is far quicker than one artist for each."""
    for start in range(0, len(segments), _SEGMENTS_PER_PATH):
        some = segments[start : start + _SEGMENTS_PER_PATH]
        broken = np.concatenate([some, np.full((len(some), 1, 2), np.nan)], axis=1).reshape(-1, 2)
        panel.plot(*broken.T, color=colour, lw=width, solid_capstyle="round", snap=False)


def _layout(graph: Graph) -> Floats:
    if (embedding := try_to_embed(graph)) is not None:
        return planar_layout(embedding)
    import networkx as nx

    network: nx.Graph[int] = nx.empty_graph(graph.n)
    network.add_edges_from(graph.edges.tolist())
    small = graph.n < _MOST_FOR_SPRINGS
    position = nx.spring_layout(network, seed=0) if small else nx.spectral_layout(network)
    return np.array([position[vertex] for vertex in range(graph.n)])
