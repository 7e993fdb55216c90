"""Plots of the ratio against a parameter, and by instance."""

from collections.abc import Iterator, Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from planarlab.experiments.analysis.samples import average, grouped, settings
from planarlab.experiments.plots import ranges, style
from planarlab.experiments.plots.axis import Scale, is_number, name_lines
from planarlab.experiments.plots.looks import Look, Looks, points_only
from planarlab.experiments.plots.style import Plot
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import file_stem, format_params

_MOST_LINES = 80
_MARKERS_PER_LEVEL = 2
_GUARANTEE_DASHES = (0, (1.2, 1.6))


def ratio_plots(rows: Sequence[Record], title: str, known: Looks) -> Iterator[Plot]:
    """Plot one experiment's ratios against each swept number, and by instance where that helps."""
    rated = [
        row | {"params": shared}
        for part in grouped(rows, "variant").values()
        for shared in [settings(part)]
        for row in part
        if row["ratio"] is not None
    ]
    unrated = [row for row in rows if row["ratio"] is None]
    swept = _swept_numbers(rated)
    for parameter in swept:
        placed = _with_series(rated, parameter)
        if len(grouped(placed, "series")) <= style.MOST_SERIES:
            yield _against_parameter(placed, unrated, parameter, title, known)
    legible = 0 < len(grouped(rated, "variant")) <= style.MOST_SERIES
    if legible and (not swept or any(row["seed"] is None for row in rated)):
        yield _by_instance(rated, len(unrated), title, known)


def _swept_numbers(rows: Sequence[Record]) -> list[str]:
    names = {
        name: None
        for part in grouped(rows, "label").values()
        for name in dict.fromkeys(name for row in part for name in row["params"])
        if _is_swept(part, name)
    }
    return list(names)


def _is_swept(rows: Sequence[Record], parameter: str) -> bool:
    """Whether a parameter takes several values, and is numeric but for words such as ``paper``."""
    values = {row["params"][parameter] for row in rows if parameter in row["params"]}
    return len(values) > 1 and any(map(is_number, values))


def _with_series(rows: Sequence[Record], parameter: str) -> list[Record]:
    """Add ``series``, the name of a run's line, and ``x``, which is None on a level line."""
    placed: list[Record] = []
    for label, part in grouped(rows, "label").items():
        swept = _is_swept(part, parameter)
        on_curve = [row for row in part if swept and parameter in row["params"]]
        settings = {pair for row in on_curve for pair in row["params"].items()}
        for row in part:
            if not (swept and parameter in row["params"]):
                placed.append(row | {"series": row["variant"], "x": None})
                continue
            others = {
                name: value
                for name, value in row["params"].items()
                if name != parameter and sum(name == other for other, _ in settings) > 1
            }
            series = f"{label} {format_params(others)}".rstrip()
            placed.append(row | {"series": series, "x": row["params"][parameter]})
    return placed


def _against_parameter(
    rows: Sequence[Record],
    unrated: Sequence[Record],
    parameter: str,
    title: str,
    known: Looks,
) -> Plot:
    if len(grouped(rows, "family")) > style.MOST_PANELS:
        rows = [row | {"family": "all instances"} for row in rows]
        unrated = [row | {"family": "all instances"} for row in unrated]
    facets = {
        family: part
        for family, part in grouped(rows, "family").items()
        if any(row["x"] is not None for row in part)
    }
    rows = [row for part in facets.values() for row in part]
    figure, axes = style.panels(f"{title}: ratio against {parameter}", len(facets))
    looks = known.of(rows, "series")
    levels = list(grouped((row for row in rows if row["x"] is None), "series"))
    scale = Scale.of(row["x"] for row in rows if row["x"] is not None)
    for panel, (family, part) in zip(axes, facets.items(), strict=True):
        for name, series in grouped(part, "series").items():
            if name in levels:
                _draw_level(panel, series, (levels.index(name) + 0.5) / len(levels), looks[name])
            else:
                _draw_series(panel, series, scale, looks[name])
        unanswered = sum(row["family"] == family for row in unrated)
        style.set_title(panel, f"{family}\n{_sizes(part)}", unanswered)
        panel.set(xlabel=parameter, ylabel=ranges.axis_name(part))
        panel.tick_params(labelleft=True)
        scale.apply(panel, "x", tick_values=True)
    legend: dict[str, Artist] = {name: Line2D([], [], **look) for name, look in looks.items()}
    for name, series in grouped(rows, "series").items():
        if series[0]["x"] is not None and any(row["guarantee"] is not None for row in series):
            legend[f"guarantee of {name}"] = Line2D([], [], **_guarantee_look(looks[name]))
    figure.entries = legend | ranges.legend(rows)
    caption = (
        f"Geometric mean of the ratio against {parameter}; a thin bar spans the worst and the "
        f"best run. Algorithms that do not vary {parameter} are level lines. {ranges.note(rows)}"
    )
    return Plot(f"ratio-{file_stem(parameter)}", caption.strip(), figure)


def _draw_level(panel: Axes, rows: Sequence[Record], stagger: float, look: Look) -> None:
    """Draw a level line, with its markers where no other level line has them."""
    level = average(rows, "ratio")
    marks = [(i + stagger) / _MARKERS_PER_LEVEL for i in range(_MARKERS_PER_LEVEL)]
    line = panel.axhline(level, linewidth=1.1, markevery=slice(1, -1), **look)
    line.set_data([0, *marks, 1], [level] * (len(marks) + 2))
    low, high = ranges.ends(rows)
    panel.axhspan(low, high, color=look["color"], **ranges.BAND)
    panel.update_datalim([(0, low), (0, high)], updatex=False)
    panel.autoscale_view()


def _draw_series(panel: Axes, rows: Sequence[Record], scale: Scale, look: Look) -> None:
    by_value = grouped(rows, "x")
    curve = {x: by_value[x] for x in sorted(filter(is_number, by_value))}
    # A word has a place of its own, and no line leads to it.
    words = [{scale.place(x): part} for x, part in by_value.items() if not is_number(x)]
    for points in filter(None, [curve, *words]):
        _draw_curve(panel, points, look)


def _draw_curve(panel: Axes, points: dict[float, list[Record]], look: Look) -> None:
    colour = look["color"]
    rows = next(iter(points.values()))
    ratios = [[row["ratio"] for row in part] for part in points.values()]
    low = [min(part) for part in ratios]
    high = [max(part) for part in ratios]
    panel.vlines(list(points), low, high, color=colour, linewidth=0.8, alpha=0.7)
    ranges.draw_band(panel, list(points), list(points.values()), colour)
    means = [average(part, "ratio") for part in points.values()]
    panel.plot(list(points), means, zorder=3, **look)
    weakest = min if rows[0]["sense"] == "max" else max
    promised = {
        x: weakest(row["guarantee"] for row in part)
        for x, part in points.items()
        if all(row["guarantee"] is not None for row in part)
    }
    panel.plot(list(promised), list(promised.values()), **_guarantee_look(look))


def _guarantee_look(look: Look) -> Look:
    """Dot the line. Small markers tell whose it is, also in grey."""
    return look | {"linestyle": _GUARANTEE_DASHES, "markersize": 2.8, "fillstyle": "none"}


def _by_instance(rows: Sequence[Record], unrated: int, title: str, known: Looks) -> Plot:
    if len(grouped(rows, "group")) > _MOST_LINES:
        rows = [row | {"group": row["family"]} for row in rows]
    if len(grouped(rows, "group")) > _MOST_LINES:
        rows = [row | {"group": "all instances"} for row in rows]
    groups = grouped(rows, "group")
    size = (9, max(0.3 * len(groups) + 1.3, 2.8))
    figure = style.titled_figure(f"{title}: ratio by instance", size)
    panel = figure.subplots()
    looks = known.of(rows, "variant")
    figure.series_per_name = len(looks)
    # Equal ratios would hide one another, so each variant has its own height within a line.
    offsets = {name: 0.55 * ((i + 0.5) / len(looks) - 0.5) for i, name in enumerate(looks)}
    for line, group in enumerate(groups.values()):
        if line % 2 == 0:
            panel.axhspan(line - 0.5, line + 0.5, color="#f4f4f4", linewidth=0, zorder=0)
        for name, part in grouped(group, "variant").items():
            height = line + offsets[name]
            panel.hlines(height, *ranges.ends(part), color=looks[name]["color"], **ranges.STRIP)
            panel.plot(average(part, "ratio"), height, **points_only(looks[name]))
    panel.axvline(1, color=style.GUIDE, linewidth=0.8, zorder=1)
    name_lines(panel, [name + ranges.remark(part) for name, part in groups.items()], 48)
    panel.set_xlabel(ranges.axis_name(rows))
    Scale.of([1, *panel.dataLim.intervalx.tolist()]).apply(panel, "x")
    panel.tick_params(left=False)
    panel.grid(False, axis="y")
    style.set_title(panel, "", unrated)
    legend: dict[str, Artist] = {
        name: Line2D([], [], **points_only(at)) for name, at in looks.items()
    }
    figure.entries = legend | ranges.legend(rows)
    caption = f"Geometric mean of the ratio. {ranges.note(rows)}"
    return Plot("ratio-by-instance", caption.strip(), figure)


def _sizes(rows: Sequence[Record]) -> str:
    smallest = min(row["n"] for row in rows)
    largest = max(row["n"] for row in rows)
    return f"n = {smallest:,}" + (f" to {largest:,}" if largest > smallest else "")
