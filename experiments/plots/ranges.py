"""The range of the true ratio in a plot, for instances whose optimum is not proven.

Points and lines stand at value over reference. Where that is a bound, it is the proven, worse
end, and a band reaches from there to value over the best value known.
"""

from collections.abc import Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from planarlab.experiments.analysis.samples import average, grouped
from planarlab.experiments.analysis.tables import KIND_NOTES
from planarlab.experiments.plots import style
from planarlab.experiments.results.ratios import BEST_SEEN, BOUND
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import counted

BAND: dict[str, Any] = {"alpha": 0.22, "linewidth": 0}
STRIP: dict[str, Any] = {"alpha": 0.3, "linewidth": 6}
"""The band of a single point."""

Runs = Sequence[Record]


def ends(rows: Runs) -> tuple[float, float]:
    """Return the ends of the band. An open one is drawn at the ratio, and :func:`remark` tells."""
    low, high = (
        average([row if row[key] is not None else row | {key: row["ratio"]} for row in rows], key)
        for key in ("ratio_low", "ratio_high")
    )
    return low, high


def draw_band(panel: Axes, places: Sequence[float], points: Sequence[Runs], colour: str) -> None:
    """Draw the band along a curve, given the runs at each of its points."""
    if len(places) == 1:
        draw_strips(panel, places, points, colour)
    else:
        low, high = zip(*map(ends, points), strict=True)
        panel.fill_between(places, low, high, color=colour, **BAND)


def draw_strips(panel: Axes, places: Sequence[float], points: Sequence[Runs], colour: str) -> None:
    """Draw an upright band for each point."""
    panel.vlines(places, *zip(*map(ends, points), strict=True), color=colour, **STRIP)


def axis_name(rows: Runs) -> str:
    """Say what the ratios of a panel divide by."""
    if all(row["reference_kind"] == BEST_SEEN for row in rows):
        return f"value / {BEST_SEEN}"
    return f"value / optimum{remark(rows)}"


def remark(rows: Runs) -> str:
    """Own up to the instances of which nothing is proven."""
    unproven = grouped((row for row in rows if row["reference_kind"] == BEST_SEEN), "graph")
    return f" (no bound on {counted(len(unproven), 'instance')})" if unproven else ""


def legend(rows: Runs) -> dict[str, Artist]:
    """Return the legend's entry for the band, if there is one."""
    if BOUND not in grouped(rows, "reference_kind"):
        return {}
    return {"range of the true ratio": Patch(color=style.GUIDE, **BAND)}


def note(rows: Runs) -> str:
    """Explain the band, and what it leaves open."""
    kinds = grouped(rows, "reference_kind")
    band = (
        "Where the optimum is not proven, a band holds the true ratio: it reaches from value over "
        "bound, where the point is, to value over the best value known."
    )
    notes = {BOUND: band, BEST_SEEN: KIND_NOTES[BEST_SEEN]}
    return " ".join(text for kind, text in notes.items() if kind in kinds)
