"""One algorithm against another, with a point for each instance."""

import contextlib
import math
import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.ticker import FixedLocator, NullLocator

from planarlab.experiments.analysis.mathematics import readable
from planarlab.experiments.analysis.samples import grouped, instance_key
from planarlab.experiments.plots import style
from planarlab.experiments.plots.axis import is_number, label_plainly
from planarlab.experiments.plots.style import Plot
from planarlab.experiments.results.columns import cell
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import counted, file_stem, listed
from planarlab.graphs.errors import InputError, unknown_name

Pair = tuple[str, str]
"""The algorithm along x, and the one along y."""

_WIDE_RANGE = 20
_MARGIN = 0.07  # As a share of the range of the data; so is the strip's width.
_STRIP = 0.1
_STRIP_LOOK: dict[str, Any] = {"color": "#e2e2e2", "linewidth": 0, "zorder": 1}
_MOST_FAMILIES = 10


class Incomparable(InputError):
    """Two algorithms have nothing to set against each other."""


class _Point(NamedTuple):
    """An instance. A coordinate is infinite where there is no answer."""

    family: str
    x: float
    y: float


def chosen_pairs(given: object) -> list[Pair]:
    """Read two names, or a list of such pairs."""
    if given is None:
        return []
    several = isinstance(given, list | tuple) and not any(isinstance(n, str) for n in given)
    pairs: Any = given if several else [given]
    for pair in pairs:
        if not isinstance(pair, list | tuple) or [isinstance(n, str) for n in pair] != [True] * 2:
            raise InputError(f"a scatter needs the names of two algorithms, not {pair!r}")
        if pair[0] == pair[1]:
            raise InputError(f"a scatter needs two algorithms, but both are {pair[0]!r}")
    return list(dict.fromkeys((first, second) for first, second in pairs))


def require_pair(sections: Sequence[Sequence[Record]], pair: Pair) -> None:
    """Refuse names that are unknown or ambiguous, or that meet in no set of comparable runs."""
    for name in pair:
        if not [row for rows in sections for row in _called(rows, name)]:
            known = {row["variant"] for rows in sections for row in rows}
            raise unknown_name("algorithm", name, known)
    sides = ([_called(rows, name) for name in pair] for rows in sections)
    if not any(_by_instance(first).keys() & _by_instance(second).keys() for first, second in sides):
        raise InputError(f"{pair[0]} and {pair[1]} ran on no instance in the same experiment")


def scatter_plots(rows: Sequence[Record], title: str, pair: Pair) -> Iterator[Plot]:
    """Set the values of two algorithms against each other, and their times, if both are here."""
    for noun, column in (("value", "value"), ("time", "seconds")):
        if column == "value" and rows[0]["sense"] == "decide":
            continue
        name = f"scatter-{noun}-{file_stem(readable(' vs '.join(pair)))}"
        with contextlib.suppress(Incomparable):
            yield scatter_plot(rows, f"{title}: {noun} by instance", name, pair, column)


def scatter_plot(
    rows: Sequence[Record], title: str, name: str, pair: Pair, column: str, log: bool | None = None
) -> Plot:
    """Draw one column. Both axes have one scale, by default logarithmic for a wide range."""
    first, second = sides = [_called(rows, each) for each in pair]
    for each, runs in zip(pair, sides, strict=True):
        if not runs:
            raise Incomparable(f"no algorithm is called {each!r}")
    ours, theirs = _by_instance(first), _by_instance(second)
    shared = [key for key in ours if key in theirs]
    higher_is_better = column in ("value", "ratio") and first[0]["sense"] == "max"
    failed = -math.inf if higher_is_better else math.inf
    places = {key: [_place(side[key], column, failed) for side in (ours, theirs)] for key in shared}
    points = [
        _Point(ours[key][0]["family"], x, y)
        for key, (x, y) in places.items()
        if x is not None and y is not None
    ]
    finite = [at for point in points for at in point[1:] if math.isfinite(at)]
    if not finite:
        raise Incomparable(f"no instance of both has a number as its {column}")
    low, high = min(finite), max(finite)
    if log is None:
        log = column == "seconds" or high >= _WIDE_RANGE * low
    causes = Counter(
        next(row["status"] for row in side[key] if row["status"] != "ok")
        for key in shared
        for side, at in zip((ours, theirs), places[key], strict=True)
        if at == failed
    )

    figure = style.titled_figure(title, (6.4, 4.8))
    figure.is_square = True
    panel = figure.subplots()
    edge = _set_axes(panel, low, high, log and low > 0, failed if causes else 0)
    unit = column.rpartition(".")[2]
    panel.set(xlabel=f"{unit} of {first[0]['variant']}", ylabel=f"{unit} of {second[0]['variant']}")
    legend = _draw_points(panel, points, edge)
    ends = panel.get_xlim()
    (legend["equal"],) = panel.plot(ends, ends, color=style.GUIDE, linewidth=0.8, zorder=1.5)
    caption = f"{unit.capitalize()} on each of {counted(len(points), 'instance')}."
    if column in ("seconds", "value", "ratio"):
        side = "Above" if higher_is_better else "Below"
        better = "faster" if column == "seconds" else "better"
        caption += f" {side} the diagonal, {second[0]['variant']} is {better}."
    if causes:
        why = ", ".join(f"{count:,} {status}" for status, count in causes.most_common())
        legend[f"no answer: {why}"] = Patch(**_STRIP_LOOK)
        caption += f" A point in a grey strip has no answer on that axis ({why})."
    if missing := len(ours.keys() | theirs.keys()) - len(points):
        note = f"Not shown: {counted(missing, 'instance')} without a figure for both."
        figure.supxlabel(note, fontsize=8)
        caption += f" {note}"
    figure.entries = legend
    return Plot(name, caption, figure, ("scatter",))


def _called(rows: Sequence[Record], name: str) -> list[Record]:
    """Find the runs of a variant. A label or an algorithm will do if it has only one."""
    for key in ("variant", "label", "algorithm"):
        if found := [row for row in rows if row[key] == name]:
            if len(variants := list(grouped(found, "variant"))) > 1:
                choices = listed([repr(variant) for variant in variants], 12)
                raise InputError(f"{name!r} stands for {choices}; name one of them")
            return found
    return []


def _by_instance(rows: Sequence[Record]) -> dict[str, list[Record]]:
    return grouped((row | {"key": instance_key(row)} for row in rows), "key")


def _place(repeats: Sequence[Record], column: str, failed: float) -> float | None:
    """Return the median of the repeats, among which one without an answer is the worst."""
    figures = [cell(row, column) if row["status"] == "ok" else failed for row in repeats]
    return float(statistics.median(figures)) if all(map(is_number, figures)) else None


def _set_axes(panel: Axes, low: float, high: float, log: bool, failed: float) -> float:
    """Scale both axes alike, with a strip at the end that has the sign of ``failed``, if any.

    Return the middle of the strip.
    """
    if low == high:
        low, high = (low / 2, high * 2) if log else (low - 1, high + 1)

    def at(share: float) -> float:
        return float(low * (high / low) ** share if log else low + (high - low) * share)

    start, end = at(-_MARGIN), at(1 + _MARGIN)
    limits = (at(-_MARGIN - _STRIP * (failed < 0)), at(1 + _MARGIN + _STRIP * (failed > 0)))
    scale = "log" if log else "linear"
    panel.set(xscale=scale, yscale=scale, xlim=limits, ylim=limits)
    for axis, span in ((panel.xaxis, panel.axvspan), (panel.yaxis, panel.axhspan)):
        if log:
            label_plainly(axis)
        if failed:
            span(*((end, limits[1]) if failed > 0 else (limits[0], start)), **_STRIP_LOOK)
            # A place in the strip is no figure, so no tick may suggest one.
            ticks = [tick for tick in axis.get_majorticklocs() if start <= tick <= end]
            axis.set_major_locator(FixedLocator(ticks))
            axis.set_minor_locator(NullLocator())
    return at(1 + _MARGIN + _STRIP / 2 if failed > 0 else -_MARGIN - _STRIP / 2)


def _draw_points(panel: Axes, points: Sequence[_Point], edge: float) -> dict[str, Artist]:
    """Give each family a hollow black marker, since colours stand for algorithms."""
    if len({point.family for point in points}) > _MOST_FAMILIES:
        points = [point._replace(family="instance") for point in points]
    drawn: dict[str, Artist] = {}
    for family, marker in zip(dict.fromkeys(p.family for p in points), style.MARKERS, strict=False):
        places = np.array([point[1:] for point in points if point.family == family])
        x, y = np.where(np.isfinite(places), places, edge).T
        drawn[family] = panel.scatter(
            x, y, 24, marker=marker, facecolors="none", edgecolors="black", lw=0.7, zorder=3
        )
    return drawn
