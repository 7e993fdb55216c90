"""Value and bound against time, for the algorithms that keep a trace."""

from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from planarlab.experiments.analysis.samples import answered, grouped
from planarlab.experiments.plots import style
from planarlab.experiments.plots.axis import label_plainly
from planarlab.experiments.plots.looks import Look, Looks, points_only
from planarlab.experiments.plots.style import Plot
from planarlab.experiments.results.columns import TRACE, cell
from planarlab.experiments.results.store import Record
from planarlab.graphs.arrays import Floats

_SOONEST = 1e-4
_CAPTION = (
    "The best value (solid) and the proven bound (dashed) during each run, on the first instance "
    "of each group. A marker is a final value, and a bar leads to the final bound. Early "
    "values and bounds may lie outside the panel."
)


def anytime_plots(rows: Sequence[Record], title: str, known: Looks) -> Iterator[Plot]:
    """Draw traces as steps and other runs as points, with a panel for each group of instances."""
    traced = [row for row in answered(rows) if _trace(row) is not None]
    if not traced:
        return
    firsts = [part[0] for part in grouped(traced, "group").values()]
    shown = sorted(firsts, key=lambda row: row["n"])[-style.MOST_PANELS :]
    instances = grouped(rows, "instance")
    looks = known.of(answered(rows), "variant")
    figure, axes = style.panels(f"{title}: value and bound over time", len(shown), share_y=False)
    for panel, first in zip(axes, shown, strict=True):
        members = instances[first["instance"]]
        runs = answered(members)
        panel.set(xscale="log", xlabel="seconds", ylabel="value and bound")
        for row in runs:
            _draw_run(panel, row, looks[row["variant"]])
        _focus_on_the_end(panel, runs)
        style.set_title(panel, first["instance"], len(members) - len(runs))
        label_plainly(panel.xaxis)
    legend: dict[str, Artist] = {
        name: Line2D([], [], **points_only(at)) for name, at in looks.items()
    }
    legend["value"] = Line2D([], [], color=style.GUIDE)
    legend["bound"] = Line2D([], [], color=style.GUIDE, ls="--", marker="_")
    figure.entries = legend
    only = f" Only the {len(shown)} largest groups are shown." if len(shown) < len(firsts) else ""
    yield Plot("anytime", _CAPTION + only, figure)


def _trace(row: Record) -> Floats | None:
    """Return rows of seconds, value and bound. A plug-in may mean something else by the name."""
    try:
        trace = np.array(cell(row, TRACE), float)
    except (TypeError, ValueError):
        return None
    return trace if trace.shape[1:] == (3,) else None


def _draw_run(panel: Axes, row: Record, look: Look) -> None:
    end = max(row["seconds"], _SOONEST)
    if (trace := _trace(row)) is not None:
        seconds, value, bound = np.vstack([trace, [end, *trace[-1, 1:]]]).T
        for series, line in ((value, "-"), (bound, "--")):
            times = np.clip(seconds, _SOONEST, end)
            panel.step(times, series, where="post", color=look["color"], ls=line, zorder=1.9)
    panel.plot(end, row["value"], **points_only(look))
    if row["bound"] is not None:
        panel.vlines(end, row["value"], row["bound"], color=look["color"], linewidth=0.6)
        panel.plot(end, row["bound"], color=look["color"], marker="_", markersize=7)


def _focus_on_the_end(panel: Axes, runs: Sequence[Record]) -> None:
    """Keep the first, trivial bound from flattening the differences that matter."""
    ends = [row[key] for row in runs for key in ("value", "bound") if row[key] is not None]
    margin = max((max(ends) - min(ends)) / 2, 0.01 * max(ends)) or 1
    low, high = panel.get_ylim()
    panel.set_ylim(max(low, min(ends) - margin), min(high, max(ends) + margin))
