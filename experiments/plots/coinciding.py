"""Keep lines and markers visible where later ones lie on top of them. No point is moved."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.lines import Line2D
from matplotlib.transforms import Affine2D

from planarlab.experiments.plots import style
from planarlab.experiments.plots.page import POINTS_PER_INCH
from planarlab.graphs.arrays import Floats

_NEAR = 1.3  # In points, as are all lengths here.
_HIDDEN_SHARE = 0.7
_PROBES = 24
_MOST_MARKERS = 200
_MOST_RINGS = 2
_RING = 3.6
_RIM = 1.9


class _Trace(NamedTuple):
    """Where a line's stroke and its markers lie, on the page."""

    stroke: Floats
    markers: Floats


def reveal_hidden(panel: Axes) -> None:
    """Make what is hidden wider, so that it shows as a rim round what hides it."""
    panel.get_xlim()  # Settles the limits, which matplotlib puts off.
    lines = [line for line in panel.lines if line.get_color() != style.GUIDE]
    above: list[tuple[Line2D, _Trace, int, int]] = []
    for line in sorted(lines, key=Line2D.get_zorder)[::-1]:  # From the top down.
        trace = _trace(panel, line)
        probes = _evenly_along(trace.stroke)
        rims = rings = 0
        for other, cover, its_rims, its_rings in above:
            # A dotted guarantee hides no curve, and a run's own bound does not hide its value.
            alike = bool(len(trace.markers)) == bool(len(cover.markers))
            rivals = len(trace.markers) or line.get_color() != other.get_color()
            if alike and rivals and _is_hidden(probes, cover.stroke[:-1], cover.stroke[1:]):
                rims = max(rims, its_rims + 1)
            if _is_hidden(trace.markers, cover.markers, cover.markers):
                rings = max(rings, its_rings + 1)
        above.append((line, trace, rims, rings))
        _widen(line, min(rims, _MOST_RINGS), min(rings, _MOST_RINGS))


def _widen(line: Line2D, rims: int, rings: int) -> None:
    colour = line.get_color()
    pale = tuple(0.55 + 0.45 * np.array(to_rgb(colour)))
    if rims:
        line.set_linewidth(line.get_linewidth() + _RIM * rims)
    if rings:
        size = line.get_markersize() + _RING * rings
        line.set(markersize=size, markerfacecolor=pale, markeredgecolor=colour)


def _trace(panel: Axes, line: Line2D) -> _Trace:
    to_page = line.get_transform() + Affine2D().scale(POINTS_PER_INCH / panel.figure.dpi)
    stroke = markers = np.empty((0, 2))
    if line.get_linestyle() != "None":
        stroke = to_page.transform(line.get_path().vertices)
    if line.get_marker() in list(style.MARKERS):
        marked: Any = line.get_markevery() or slice(_MOST_MARKERS)
        markers = to_page.transform(np.asarray(line.get_xydata())[marked])
    return _Trace(*(points[np.isfinite(points).all(axis=1)] for points in (stroke, markers)))


def _evenly_along(stroke: Floats) -> Floats:
    if len(stroke) < 2:
        return stroke[:0]
    way = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(stroke, axis=0), axis=1))])
    stops = np.linspace(0, way[-1], _PROBES)
    return np.column_stack([np.interp(stops, way, coordinate) for coordinate in stroke.T])


def _is_hidden(points: Floats, starts: Floats, ends: Floats) -> bool:
    """Whether most of the points lie on some of the segments."""
    if not len(points) or not len(starts):
        return False
    steps = ends - starts
    offsets = points[:, None] - starts
    along = (offsets * steps).sum(axis=2) / np.maximum((steps**2).sum(axis=1), 1e-12)
    distances = np.linalg.norm(offsets - np.clip(along, 0, 1)[..., None] * steps, axis=2)
    return bool(np.mean(distances.min(axis=1) < _NEAR) >= _HIDDEN_SHARE)
