"""Drawing by hand, for the parts of the manual's pictures that no view of ``draw`` shows."""

import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from PIL import Image

from planarlab.graphs import Graph
from planarlab.graphs.arrays import Floats, Indices

_INCHES_ACROSS = 8.4
_PIXELS_ACROSS = 1260  # One and a half times the width of a page on GitHub.


def panels(count: int, height: float, lines: int) -> tuple[Figure, list[Axes]]:
    """Make a page's width of panels, so many inches high, over so many lines of legend."""
    above = 0.3
    below = 0.2 + (0.2 * lines)
    whole = above + height + below
    figure = Figure(figsize=(_INCHES_ACROSS, whole))
    figure.subplots_adjust(0.01, below / whole, 0.99, 1 - (above / whole), wspace=0.05)
    return figure, list(figure.subplots(1, count, squeeze=False)[0])


def backdrop(panel: Axes, graph: Graph, title: str, colour: str = "#c4c4c4") -> None:
    """Draw a graph's edges at its coordinates."""
    assert graph.coordinates is not None
    panel.add_collection(LineCollection(list(graph.coordinates[graph.edges]), color=colour, lw=0.7))
    panel.margins(0.03)
    panel.set_aspect("equal", adjustable="datalim")
    panel.set_axis_off()
    panel.set_title(title, fontweight="bold")


def mark(
    panel: Axes,
    graph: Graph,
    vertices: Indices,
    colour: str,
    label: str | None = None,
    *,
    size: float | Floats = 16,
    width: float = 1.5,
    marker: str = "o",
    hollow: bool = False,
) -> None:
    """Colour some vertices and the edges between them, over what is there."""
    assert graph.coordinates is not None
    inside = graph.edges[np.isin(graph.edges, vertices).all(axis=1)]
    segments = list(graph.coordinates[inside])
    panel.add_collection(LineCollection(segments, color=colour, lw=width, zorder=2))
    fill = "none" if hollow else colour
    x, y = graph.coordinates[vertices].T
    panel.scatter(x, y, s=size, marker=marker, color=colour, facecolor=fill, lw=1.2, zorder=2)
    if label is not None:
        line = "-" if width and len(inside) else ""
        dot = marker if np.any(size) else ""
        panel.add_line(Line2D([], [], c=colour, ls=line, marker=dot, mfc=fill, label=label))


def key(panel: Axes, columns: int = 1) -> None:
    """List the labels of the marks below a panel."""
    panel.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=columns)


def redraw_key(panel: Axes) -> None:
    """Set the legend that ``draw`` made in one column, as half a page is too narrow for two."""
    legend = panel.get_legend()
    assert legend is not None
    handles = [handle for handle in legend.legend_handles if handle is not None]
    labels = [text.get_text() for text in legend.get_texts()]
    panel.legend(handles, labels, loc="upper center", bbox_to_anchor=(0.5, 0))


def write_table(panel: Axes, rows: Sequence[tuple[str, str, str]]) -> None:
    """Write rows of a heading, an entry and their colour below a panel."""
    swatches = [Patch(color=colour, label=f"{head}:  {entry}") for head, entry, colour in rows]
    panel.legend(handles=swatches, loc="upper center", bbox_to_anchor=(0.5, 0))


def save(figure: Figure, path: Path) -> None:
    """Write a PNG with a palette, which takes a fraction of the bytes of true colour."""
    full = io.BytesIO()
    figure.savefig(full, format="png", dpi=_PIXELS_ACROSS / _INCHES_ACROSS)
    colours = Image.open(full).convert("RGB")
    colours.quantize(96, Image.Quantize.MEDIANCUT).save(path, optimize=True)
