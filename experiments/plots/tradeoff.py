"""Quality against time, which compares algorithms at equal cost."""

from collections.abc import Iterator, Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from planarlab.experiments.analysis.samples import average, grouped
from planarlab.experiments.plots import ranges, style
from planarlab.experiments.plots.axis import label_plainly
from planarlab.experiments.plots.looks import Look, Looks
from planarlab.experiments.plots.style import Plot
from planarlab.experiments.results.store import Record


def tradeoff_plots(rows: Sequence[Record], title: str, known: Looks) -> Iterator[Plot]:
    """Plot each variant at its time and ratio, with a panel for each group of instances."""
    rated = [row for row in rows if row["ratio"] is not None and row["seconds"] > 0]
    if len(grouped(rated, "variant")) < 2:
        return
    fitting = (key for key in ("group", "family") if len(grouped(rated, key)) <= style.MOST_PANELS)
    key = next(fitting, "problem")
    facets = grouped(rated, key)
    members = grouped(rows, key)
    figure, axes = style.panels(f"{title}: quality against time", len(facets), share_y=False)
    looks = known.of(rated, "label")
    for panel, (name, part) in zip(axes, facets.items(), strict=True):
        panel.set(xscale="log", xlabel="seconds", ylabel=ranges.axis_name(part))
        panel.margins(0.12)
        for label, series in grouped(part, "label").items():
            _draw_series(panel, label, series, looks[label], list(looks).index(label) % 2 == 0)
        fastest, slowest = panel.dataLim.intervalx
        if slowest < 1.01 * fastest:  # A margin round a single time is no range.
            panel.update_datalim([(fastest / 2, 1), (slowest * 2, 1)], updatey=False)
        unanswered = sum(row["status"] != "ok" for row in members[name])
        style.set_title(panel, "all instances" if key == "problem" else name, unanswered)
        label_plainly(panel.xaxis)
    legend: dict[str, Artist] = {name: Line2D([], [], **look) for name, look in looks.items()}
    figure.entries = legend | ranges.legend(rated)
    corner = "upper" if rows[0]["sense"] == "max" else "lower"
    caption = (
        f"Geometric mean of the ratio against median time; the {corner} left is best. A line "
        f"joins the settings of one algorithm. {ranges.note(rated)}"
    )
    yield Plot("quality-time", caption.strip(), figure)


def _draw_series(panel: Axes, label: str, rows: Sequence[Record], look: Look, above: bool) -> None:
    points = [
        (
            average(part, "seconds"),
            average(part, "ratio"),
            variant.removeprefix(label).strip(),
        )
        for variant, part in grouped(rows, "variant").items()
    ]
    times = [point[0] for point in points]
    ranges.draw_strips(panel, times, list(grouped(rows, "variant").values()), look["color"])
    panel.plot(times, [point[1] for point in points], **look)
    for place, (seconds, ratio, setting) in enumerate(points):
        # A lone parameter is named once, since its name is longer than the gaps between points.
        text = setting.partition("=")[2] if place and setting.count("=") == 1 else setting
        panel.annotate(
            text,
            (seconds, ratio),
            (-3, 4) if above else (4, -9),
            ha="right" if above else "left",
            textcoords="offset points",
            fontsize=7,
            color=look["color"],
        )
