"""Time, memory and size against the number of vertices, on logarithmic axes."""

from collections.abc import Iterator, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from planarlab.experiments.analysis.samples import answered, average, grouped
from planarlab.experiments.plots import style
from planarlab.experiments.plots.axis import label_plainly, name_lines
from planarlab.experiments.plots.looks import Look, Looks, points_only
from planarlab.experiments.plots.style import Plot
from planarlab.experiments.results.columns import SIZE, cell, has_ratio
from planarlab.experiments.results.store import Record

_LEAST_MEGABYTES = 0.1
_TIME_CAPTION = (
    "Median time; a bar spans the fastest and the slowest run. Embedding is included; "
    "building the instance, compiling and checking are not."
)
_MEMORY_CAPTION = (
    "Median of the peak memory that a run adds to the worker; a bar spans the least "
    f"and the most. Less than {_LEAST_MEGABYTES} MB is drawn as that."
)
_SIZE_CAPTION = "Median size of the answer; a bar spans the least and the most."
_SLOPE_LOOK: dict[str, Any] = {"color": style.GUIDE, "linestyle": (0, (4, 3)), "linewidth": 0.9}

Families = dict[str, list[Record]]
"""Runs by the panel that shows them, each with its ``height`` there."""


def time_plots(rows: Sequence[Record], title: str, known: Looks) -> Iterator[Plot]:
    """Plot one experiment's times, with a panel for each family of instances."""
    if not (families := _families(rows, "seconds")):
        return
    if _one_size_each(families):
        figure = _by_variant(rows, families, f"{title}: time", known)
    else:
        figure = _against_n(rows, families, f"{title}: time against n", "seconds", known)
    yield Plot("time", _TIME_CAPTION, figure)


def space_plots(rows: Sequence[Record], title: str, known: Looks) -> Iterator[Plot]:
    """Plot memory where n varies, and the size of answers that have no ratio."""
    measures = {"memory": ("added_memory", _LEAST_MEGABYTES, "MB added", _MEMORY_CAPTION)}
    if not has_ratio(rows[0]):
        measures["size"] = (SIZE, 0, "MB", _SIZE_CAPTION)
    for name, (column, least, unit, caption) in measures.items():
        families = _families(rows, column, 1e6, least)
        if not _one_size_each(families):
            figure = _against_n(rows, families, f"{title}: {name} against n", unit, known)
            yield Plot(name, caption, figure)


def _families(rows: Sequence[Record], column: str, unit: float = 1, least: float = 0) -> Families:
    placed = [
        row | {"height": height}
        for row in answered(rows)
        if (value := cell(row, column)) is not None
        and (height := max(value / unit, least)) > 0
        and row["n"] > 0
    ]
    families = grouped(placed, "family")
    return {"all instances": placed} if len(families) > style.MOST_PANELS else families


def _one_size_each(families: Families) -> bool:
    return all(
        len(grouped(part, "group")) == 1 and part[0]["seed"] is not None
        for part in families.values()
    )


def _against_n(
    rows: Sequence[Record], families: Families, title: str, unit: str, known: Looks
) -> style.StyledFigure:
    figure, axes = style.panels(title, len(families))
    placed = [row for part in families.values() for row in part]
    looks = known.of(rows, "variant")
    shown = grouped(placed, "variant")
    legend: dict[str, Artist] = {
        name: Line2D([], [], **look) for name, look in looks.items() if name in shown
    }
    lowest, highest = _extent(placed, "height")
    for panel, (family, part) in zip(axes, families.items(), strict=True):
        smallest, largest = _extent(part, "n")
        panel.set(xscale="log", xlabel="vertices", xlim=(smallest / 1.4, largest * 1.4))
        panel.set(yscale="log", ylabel=unit, ylim=(lowest / 2, highest * 1.5))
        style.set_title(panel, family, _unanswered(rows, family))
        # Only graphs of one generator form a curve.
        joined = all(row["seed"] is not None and row["family"] == family for row in part)
        for name, series in grouped(part, "variant").items():
            _draw_series(panel, series, looks[name], joined)
        if largest >= 2 * smallest:
            legend["linear growth"] = _draw_linear_slope(panel, part)
        label_plainly(panel.xaxis)
        label_plainly(panel.yaxis)
        panel.tick_params(labelleft=True)
    figure.entries = legend
    return figure


def _by_variant(
    rows: Sequence[Record], families: Families, title: str, known: Looks
) -> style.StyledFigure:
    """Where each family has one size, give each variant a line of its own instead."""
    looks = known.of(rows, "variant")
    figure, axes = style.panels(title, len(families), lines=len(looks))
    fastest, slowest = _extent([row for part in families.values() for row in part], "seconds")
    for panel, (family, part) in zip(axes, families.items(), strict=True):
        panel.set(xscale="log", xlabel="seconds", xlim=(fastest / 2, slowest * 2))
        style.set_title(panel, part[0]["group"], _unanswered(rows, family))
        for name, series in grouped(part, "variant").items():
            line = list(looks).index(name)
            panel.hlines(line, *_extent(series, "seconds"), color=looks[name]["color"], alpha=0.6)
            panel.plot(average(series, "seconds"), line, **looks[name])
        name_lines(panel, looks, 28)
        label_plainly(panel.xaxis)
    return figure


def _unanswered(rows: Sequence[Record], family: str) -> int:
    members = grouped(rows, "family").get(family, rows)
    return len(members) - len(answered(members))


def _draw_series(panel: Axes, rows: Sequence[Record], look: Look, joined: bool) -> None:
    parts = grouped(rows, "group") if joined else grouped(rows, "group", "n")
    points = sorted(
        (average(part, "n"), average(part, "height"), *_extent(part, "height"))
        for part in parts.values()
    )
    sizes, medians, lowest, highest = zip(*points, strict=True)
    panel.vlines(sizes, lowest, highest, color=look["color"], linewidth=0.9, alpha=0.6)
    panel.plot(sizes, medians, linewidth=1.2, **(look if joined else points_only(look)))


def _draw_linear_slope(panel: Axes, rows: Sequence[Record]) -> Line2D:
    """Draw a line of slope 1 that ends just below the runs on the largest graph."""
    sizes = _extent(rows, "n")
    per_vertex = min(row["height"] for row in rows if row["n"] == sizes[1]) / sizes[1] / 1.6
    return panel.plot(sizes, [per_vertex * size for size in sizes], **_SLOPE_LOOK)[0]


def _extent(rows: Sequence[Record], key: str) -> tuple[float, float]:
    return min(row[key] for row in rows), max(row[key] for row in rows)
