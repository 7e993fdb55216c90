"""The plots that a config asks for: any column of the results against any other."""

import itertools
import logging
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from planarlab.experiments.analysis.mathematics import readable
from planarlab.experiments.analysis.samples import answered, average, grouped
from planarlab.experiments.analysis.tables import reference_notes
from planarlab.experiments.config.scatters import scatter_axes
from planarlab.experiments.config.sections import PlotEntry
from planarlab.experiments.plots import ranges, style
from planarlab.experiments.plots.axis import Scale, is_number
from planarlab.experiments.plots.looks import Look, Looks, looks_in_turn, points_only
from planarlab.experiments.plots.scatter import Pair, scatter_plot
from planarlab.experiments.plots.style import Plot
from planarlab.experiments.results.columns import cell, problem_params
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import counted, file_stem, format_params, format_value
from planarlab.graphs.errors import InputError

logger = logging.getLogger("planarlab")

_MOST_WORDS = 80
_NAMES = ("algorithm", "label", "variant", "family", "group", "instance", "question")
_DASHES = ((0, (4, 3)), (0, (1.2, 1.6)), (0, (5, 1.5, 1, 1.5)))


class _Unplottable(Exception):
    """The runs do not allow the plot."""


def requested_plots(
    rows: Sequence[Record], title: str, known: Looks, entries: Sequence[PlotEntry]
) -> Iterator[Plot]:
    """Draw one experiment's own plots. One that its runs do not allow gets a notice instead."""
    for number, entry in enumerate(entries, 1):
        name = entry.name or f"{entry.y} against {entry.x}"
        stem = f"{number}-{file_stem(readable(name))}"
        try:
            if duel := scatter_axes(entry.x, entry.y):
                yield from _scatters(rows, entry, f"{title}: {name}", stem, *duel)
            else:
                yield _plot(rows, entry, f"{title}: {name}", stem, known)
        except (_Unplottable, InputError) as cause:
            logger.warning("%s: the plot %r is left out, since %s", title, name, cause)


def _scatters(
    rows: Sequence[Record], entry: PlotEntry, title: str, stem: str, column: str, pair: Pair
) -> Iterator[Plot]:
    """Draw one algorithm against another, apart for each value of the problem's parameters."""
    questions = grouped(rows, "question")
    for question, part in questions.items():
        own = question if len(questions) > 1 else ""
        name = f"{stem}-{file_stem(own)}" if own else stem
        heading = f"{title}, {own}" if own else title
        plot = scatter_plot(part, heading, name, pair, column, log=bool(entry.log) or None)
        yield replace(plot, kinds=("own", *plot.kinds))


def _plot(rows: Sequence[Record], entry: PlotEntry, title: str, stem: str, known: Looks) -> Plot:
    points = _points(rows, entry)
    x, y = (Scale.of((point[key] for point in points), key in entry.log) for key in "xy")
    facets = grouped(points, "facet")
    for count, most, noun in (
        (len(facets), style.MOST_PANELS, "panels"),
        (len(grouped(points, "hue")), style.MOST_SERIES, "colours"),
        (max(len(x.words), len(y.words)), _MOST_WORDS, "names on an axis"),
    ):
        if count > most:
            raise _Unplottable(f"it would have {count:,} {noun}, and {most} is the most")
    if x.words and y.words:
        raise _Unplottable(f"both {entry.x} and {entry.y} hold words")
    looks = _looks(points, entry, known)
    figure, axes = style.panels(title, len(facets), share_x=True)
    # Values are summarised along y, unless that holds words.
    along, across = ("y", "x") if y.words else ("x", "y")
    scale = y if y.words else x
    banded = getattr(entry, across) == "ratio"
    if not scale.numbers:
        _make_room(axes, along, len(scale.words), len(looks))
        figure.series_per_name = len(looks)
    legend: dict[str, Artist] = {
        name: Line2D([], [], **(look if scale.numbers else points_only(look)))
        for name, look in looks.items()
    }
    for panel, (facet, part) in zip(axes, facets.items(), strict=True):
        for name, series in grouped(part, "hue").items():
            # Side by side within a word's slot, so that equal values do not hide one another.
            shift = (
                0 if scale.numbers else 0.7 * ((list(looks).index(name) + 0.5) / len(looks) - 0.5)
            )
            _draw_series(panel, series, along, scale, shift, getattr(entry, across), looks[name])
        legend |= _draw_lines(panel, entry)
        style.set_title(panel, facet, 0)
        panel.set(xlabel=_axis_name(entry.x, part), ylabel=_axis_name(entry.y, part))
    for panel in axes:
        x.apply(panel, "x")
        y.apply(panel, "y")
        panel.tick_params(labelbottom=True)
        if y.numbers:
            panel.tick_params(labelleft=True)
        if not scale.numbers:
            _shade_slots(panel, along, len(scale.words))
    figure.entries = legend | (ranges.legend(points) if banded else {})
    statistic = "Geometric mean" if getattr(entry, across) == "ratio" else "Median"
    caption = f"{statistic} of {getattr(entry, across)}; a bar spans the least and the greatest."
    if missing := len(rows) - len(points):
        note = f"Not shown: {counted(missing, 'run')} without an answer or a place on the axes."
        figure.supxlabel(note, fontsize=8)
        caption += f" {note}"
    notes = ranges.note(points) if banded else reference_notes(points) * _has_ratio_axis(entry)
    return Plot(stem, f"{caption} {notes}".strip(), figure, ("own",))


def _points(rows: Sequence[Record], entry: PlotEntry) -> list[Record]:
    """Add ``x``, ``y``, ``hue`` and ``facet`` to the runs that have a place on both axes."""
    rows = answered(rows)
    for column in entry.columns.values():
        if all(cell(row, column) is None for row in rows):
            details = ", ".join(sorted({key for row in rows for key in row["details"] or ()}))
            hint = f" (the details are {details})" if details and "details." in column else ""
            raise _Unplottable(f"no answer has {column}{hint}")
    several_questions = len(grouped(rows, "question")) > 1
    points = []
    for row in rows:
        place = {key: cell(row, getattr(entry, key)) for key in "xy"}
        off_scale = any(is_number(place[key]) and place[key] <= 0 for key in entry.log)
        if None in place.values() or off_scale:
            continue
        # What is not comparable goes to another panel, unless the plot already tells it apart.
        asked = problem_params(row) if several_questions else {}
        untold = {k: v for k, v in asked.items() if f"params.{k}" not in entry.columns.values()}
        facet = [_name(row, entry.facet) if entry.facet else "", format_params(untold)]
        facet.append(row["reference_kind"] if "reference" in (entry.x, entry.y) else "")
        names = {"hue": _name(row, entry.hue), "facet": ", ".join(filter(None, facet))}
        points.append(row | place | names)
    if not points:
        raise _Unplottable("no answer has a place on both axes")
    return points


def _has_ratio_axis(entry: PlotEntry) -> bool:
    return "ratio" in (entry.x, entry.y)


def _name(row: Record, column: str) -> str:
    value = cell(row, column)
    key = column.rpartition(".")[2]
    if value is None:
        return f"no {key}"
    return str(value) if column in _NAMES else format_params({key: value})


def _axis_name(column: str, rows: Sequence[Record]) -> str:
    if column == "ratio":
        return ranges.axis_name(rows)
    return "" if column in _NAMES else column.rpartition(".")[2]


def _looks(points: Sequence[Record], entry: PlotEntry, known: Looks) -> dict[str, Any]:
    if entry.hue in ("algorithm", "label", "variant"):
        return known.of(points, "hue")
    return looks_in_turn(list(grouped(points, "hue")))


def _draw_series(
    panel: Axes,
    rows: Sequence[Record],
    along: str,
    scale: Scale,
    shift: float,
    column: str,
    look: Look,
) -> None:
    across = "y" if along == "x" else "x"
    by_place = grouped((row | {"place": scale.place(row[along])} for row in rows), "place")
    for numeric in (False, True):
        samples = {
            place + shift: part
            for place, part in sorted(by_place.items())
            if is_number(part[0][along]) == numeric
        }
        if not samples:
            continue
        places = list(samples)
        values = [[row[across] for row in part] for part in samples.values()]
        bars = panel.vlines if along == "x" else panel.hlines
        low = list(map(min, values))
        high = list(map(max, values))
        bars(places, low, high, color=look["color"], linewidth=0.9, alpha=0.6)
        if column == "ratio" and numeric and along == "x":
            ranges.draw_band(panel, places, list(samples.values()), look["color"])
        elif column == "ratio":
            ends = zip(*map(ranges.ends, samples.values()), strict=True)
            bars(places, *ends, color=look["color"], **ranges.STRIP)
        data = {along: places, across: [average(part, column) for part in samples.values()]}
        panel.plot(data["x"], data["y"], **(look if numeric else points_only(look)))


def _draw_lines(panel: Axes, entry: PlotEntry) -> dict[str, Artist]:
    drawn: dict[str, Artist] = {}
    for line, dashes in zip(entry.lines, itertools.cycle(_DASHES)):
        draw, value = (panel.axhline, line.y) if line.x is None else (panel.axvline, line.x)
        assert value is not None
        label = line.label or format_value(value)
        drawn[label] = draw(value, color=style.GUIDE, linestyle=dashes, linewidth=1.1)
    return drawn


def _make_room(axes: Sequence[Axes], along: str, words: int, series: int) -> None:
    """Enlarge a figure whose axis of words would be crowded."""
    figure = axes[0].get_figure(root=True)
    grid = axes[0].get_gridspec()
    assert figure is not None
    assert grid is not None
    needed = words * min(0.2 + 0.06 * series, 0.8) + 1
    width, height = figure.get_size_inches()
    if along == "x":
        figure.set_size_inches(max(width, needed * grid.ncols + 2), height + 0.7 * grid.nrows)
    else:
        figure.set_size_inches(width + 2, max(height, needed * grid.nrows))


def _shade_slots(panel: Axes, along: str, words: int) -> None:
    span = panel.axvspan if along == "x" else panel.axhspan
    for slot in range(0, words, 2):
        span(slot - 0.5, slot + 0.5, color="#f4f4f4", linewidth=0, zorder=0)
    (panel.xaxis if along == "x" else panel.yaxis).grid(False)
