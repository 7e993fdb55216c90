"""A picture of a graph, with groups of its vertices and edges in colour."""

import dataclasses
import io
import itertools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend_handler import HandlerTuple
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch

from planarlab.algorithms.solving import Result
from planarlab.experiments.plots import style
from planarlab.experiments.plots.structure import Shade, face_shades, level_groups, outer_face_group
from planarlab.experiments.plots.views import VIEWS, Group, default_view
from planarlab.experiments.shapes import require_view_fits, written_value
from planarlab.experiments.text import counted, printable
from planarlab.graphs.arrays import Floats
from planarlab.graphs.conversion import as_graph_quietly
from planarlab.graphs.drawing.faces import FaceList
from planarlab.graphs.drawing.layout import planar_layout
from planarlab.graphs.errors import InputError, unknown_name
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed, try_to_embed
from planarlab.graphs.runtime.interrupts import interruptible

MOST_TO_LAY_OUT = 100_000
_MOST_TO_LABEL = 60
_MOST_TO_OUTLINE = 2000
_MOST_FOR_SPRINGS = 500
_SEGMENTS_PER_PATH = 2000
_SIZE = (8, 8.6)
_MOST_SWATCHES = 3
_SHADE_OPACITY = 0.35

Legend = list[tuple[Artist | tuple[Artist, ...], str]]


@interruptible()
def draw(
    graph: object,
    result: Result | FaceList | Mapping[Any, int] | None = None,
    ax: Axes | None = None,
    *,
    view: str | None = None,
) -> Axes:
    """Draw a graph, and an answer on it, as ``planarlab solve --draw`` does.

    The graph stands at its own coordinates. Without any it is laid out, with no crossings if it
    is planar. Faces that are not those of the coordinates are drawn on a layout too.

    Parameters
    ----------
    graph
        A Graph, a networkx graph, a scipy sparse matrix or an array of edges.
    result
        What :func:`solve`, :func:`faces` or :func:`levels` returned for this graph.
    ax
        The matplotlib axes to draw in; by default, those of a new pyplot figure.
    view
        What to show of a Result: ``solution``, ``sides``, ``pieces``, ``levels`` or ``hammocks``.
        By default, what suits its algorithm.

    Returns
    -------
    matplotlib.axes.Axes
        With the title and the legend. ``ax.figure.savefig(path)`` saves the picture.

    Raises
    ------
    InputError
        If the result is of another graph, or does not have the view.

    Examples
    --------
    >>> from planarlab.algorithms import solve
    >>> star = [(0, 1), (0, 2), (0, 3)]
    >>> ax = draw(star, solve(star, "vertex-cover", "exact"), Figure().subplots())
    >>> ax.get_title()
    'vertex-cover by exact: value 1'
    """
    graph = as_graph_quietly(graph)
    if ax is not None and not isinstance(ax, Axes):
        raise InputError(f"ax must be one matplotlib Axes, not {type(ax).__name__}")
    if view is not None and not isinstance(result, Result):
        raise InputError("view chooses what to show of a Result from solve, and none was given")
    if isinstance(result, Result | FaceList):
        graph = _numbered_as(result.graph, graph)
    title, groups = _content(graph, result, view)
    if isinstance(result, FaceList):
        points = _points_of_faces(result)
        shades = face_shades(result, points)
    else:
        points = _points(graph)
        shades = []
    if ax is None:
        # Outside the style, whose end would undo what pyplot sets up for a notebook.
        from matplotlib import pyplot

        ax = pyplot.figure(figsize=_SIZE, layout="constrained").subplots()
    with style.styled():
        legend = _draw_on(ax, graph, points, groups, shades)
        inches = _inches_across(ax)
        if title:
            ax.set_title(style.wrapped(title, max(int(inches * 12), 20)), fontweight="bold")
        if legend:
            options = _legend_options(legend, max(int(inches / 2), 1))
            ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), **options)
    return ax


def _numbered_as(own: Graph, given: Graph) -> Graph:
    """Return the graph of a result, at the coordinates of the given one if that has any."""
    if own is given:
        return own
    number = {label: index for index, label in enumerate(given.labels)}
    place = np.array([number.get(label, -1) for label in own.labels], np.int64)
    is_alike = (own.n, own.m) == (given.n, given.m) and np.all(place >= 0)
    if not (is_alike and np.all(given.find_edges(place[own.edges]) >= 0)):
        raise InputError(
            f"the result is of {own!r}, whose vertices or edges are not those of this {given!r}"
        )
    if given.coordinates is None:
        return own
    return dataclasses.replace(own, coordinates=given.coordinates[place])


def _content(graph: Graph, result: object, view: str | None) -> tuple[str, list[Group]]:
    """Return the title, and what to colour."""
    if result is None:
        return "", []
    if isinstance(result, Result):
        _require_view(view, result.problem)
        return _title(result), VIEWS[view or default_view(result)](result)
    if isinstance(result, FaceList):
        return counted(len(result), "face"), [outer_face_group(result)]
    if isinstance(result, Mapping):
        groups = level_groups(graph, result)
        return counted(len({result[label] for label in graph.labels}), "level"), groups
    raise InputError(
        f"draw shows what solve, faces or levels returns, and not {type(result).__name__}"
    )


def require_drawable(graph: Graph, path: Path, problem: str, view: str | None) -> None:
    """Raise an error now, rather than after solving, if no picture can be made."""
    known = ("png", "pdf", "svg", "jpg", "eps")
    if (suffix := path.suffix.lower().removeprefix(".")) not in known:
        raise unknown_name("picture format", suffix, known)
    _require_view(view, problem)
    if graph.coordinates is None:
        _require_few_to_lay_out(graph)
    if view == "levels":
        embed(graph)


def _require_view(view: str | None, problem: str) -> None:
    if view is not None and view not in VIEWS:
        raise unknown_name("view", view, VIEWS)
    require_view_fits(view, problem)


def _require_few_to_lay_out(graph: Graph) -> None:
    if graph.n > MOST_TO_LAY_OUT:
        raise InputError(f"a graph without coordinates is drawn up to {MOST_TO_LAY_OUT:,} vertices")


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
    title, groups = _content(result.graph, result, view)
    return draw_groups(result.graph, groups, title)


def _title(result: Result) -> str:
    verdict = value if (value := written_value(result)).isalpha() else f"value {value}"
    return f"{result.problem} by {result.algorithm}: {verdict}"


def draw_groups(graph: Graph, groups: Sequence[Group], title: str) -> Figure:
    """Draw a graph in grey, and the groups over it.

    It stands at its own coordinates, or else is laid out, without crossings if it is planar.
    """
    figure = style.titled_figure(title, _SIZE)
    if legend := _draw_on(figure.subplots(), graph, _points(graph), groups):
        figure.legend(loc="outside lower center", **_legend_options(legend, 3))
    return figure


def _draw_on(
    panel: Axes, graph: Graph, points: Floats, groups: Sequence[Group], shades: Sequence[Shade] = ()
) -> Legend:
    # Marks shrink with the panel, as when it is one of several in a figure.
    scale = min(_inches_across(panel) / 6, 1)
    area = float(np.clip(14_000 / max(graph.n, 1), 0.2, 70)) * scale**2
    width = float(np.clip(28 / np.sqrt(max(graph.n, 1)), 0.1, 1.2)) * scale
    legend: Legend = []
    for shade in shades:
        # Unlike add_patch, this does not walk along the path in Python to find its extent.
        panel.add_artist(PathPatch(shade.outline, fc=shade.colour, alpha=_SHADE_OPACITY, lw=0))
        legend.append((Patch(fc=shade.colour, alpha=_SHADE_OPACITY), shade.label))
    is_background = bool(groups) and not shades
    _draw_segments(panel, points[graph.edges], "#c4c4c4" if is_background else "#777", width)
    is_outlined = np.full(graph.n, graph.n <= _MOST_TO_OUTLINE)
    is_outlined[np.bincount(graph.edges.ravel(), minlength=graph.n) == 0] = True
    fill = "white" if groups else "#444"
    x, y = points[is_outlined].T
    panel.scatter(x, y, s=area / 2, c=fill, edgecolors="#888", lw=width / 1.5, zorder=3)
    for group in groups:
        _draw_segments(
            panel, points[group.edges], group.colour, width * (2.5 if group.bold else 1.3)
        )
        size = area * 1.3 + 1 if group.bold else area
        inside = "white" if group.hollow else group.colour
        ring: dict[str, Any] = {
            "edgecolors": group.colour,
            "lw": 1.5 * width if group.hollow else 0,
        }
        x, y = points[group.vertices].T
        panel.scatter(x, y, s=size, c=inside, zorder=4, **ring)
    if graph.n <= _MOST_TO_LABEL:
        for label, point in zip(graph.labels, points, strict=True):
            name = printable(str(label))
            panel.annotate(name, point, (5, 5), textcoords="offset points", zorder=5)
    panel.margins(0.03)
    panel.set_aspect("equal", adjustable="datalim")
    panel.set_axis_off()
    return legend + _legend_of(groups)


def _inches_across(panel: Axes) -> float:
    return float(panel.bbox.width / panel.figure.dpi)


def _legend_of(groups: Sequence[Group]) -> Legend:
    """A label also speaks for the groups without one that follow it, and shows their colours."""
    legend: Legend = []
    for place, group in enumerate(groups):
        if group.label is not None:
            alike = [group, *itertools.takewhile(lambda g: g.label is None, groups[place + 1 :])]
            drawn = [each for each in alike if len(each.vertices) or len(each.edges)] or [group]
            swatches = tuple(map(_swatch, drawn[:_MOST_SWATCHES]))
            legend.append((swatches if len(swatches) > 1 else swatches[0], group.label))
    return legend


def _swatch(group: Group) -> Line2D:
    line = "-" if len(group.edges) else ""
    marker = "" if line and not len(group.vertices) else "o"
    inside = "white" if group.hollow else group.colour
    return Line2D([], [], color=group.colour, ls=line, marker=marker, markerfacecolor=inside)


def _legend_options(legend: Legend, most_columns: int) -> dict[str, Any]:
    return {
        "handles": [handle for handle, _ in legend],
        "labels": [style.wrapped(label) for _, label in legend],
        "ncols": min(len(legend), most_columns),
        "handler_map": {tuple: HandlerTuple(ndivide=None, pad=0.2)},
    }


def _draw_segments(panel: Axes, segments: Floats, colour: str, width: float) -> None:
    """Draw many segments as few broken lines, which is far quicker than one artist for each."""
    for start in range(0, len(segments), _SEGMENTS_PER_PATH):
        some = segments[start : start + _SEGMENTS_PER_PATH]
        broken = np.concatenate([some, np.full((len(some), 1, 2), np.nan)], axis=1).reshape(-1, 2)
        panel.plot(*broken.T, color=colour, lw=width, solid_capstyle="round", snap=False)


def _points_of_faces(faces: FaceList) -> Floats:
    if faces.from_coordinates:
        return _points(faces.graph)
    _require_few_to_lay_out(faces.graph)
    return planar_layout(faces.regions.embedding)


def _points(graph: Graph) -> Floats:
    if graph.coordinates is not None:
        return graph.coordinates
    _require_few_to_lay_out(graph)
    if (embedding := try_to_embed(graph)) is not None:
        return planar_layout(embedding)
    import networkx as nx

    network: nx.Graph[int] = nx.empty_graph(graph.n)
    network.add_edges_from(graph.edges.tolist())
    small = graph.n < _MOST_FOR_SPRINGS
    position = nx.spring_layout(network, seed=0) if small else nx.spectral_layout(network)
    return np.array([position[vertex] for vertex in range(graph.n)])
