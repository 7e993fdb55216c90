"""Where each variant's time goes."""

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence

from matplotlib.artist import Artist
from matplotlib.patches import Patch
from matplotlib.ticker import PercentFormatter

from planarlab.experiments.analysis.samples import answered, average, grouped
from planarlab.experiments.plots import style
from planarlab.experiments.plots.axis import name_lines
from planarlab.experiments.plots.looks import Looks
from planarlab.experiments.plots.style import Plot
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import format_seconds
from planarlab.graphs.runtime.phases import OTHER

# Paul Tol's light scheme, so that a phase is not taken for an algorithm.
_COLOURS = ("#77AADD", "#EE8866", "#EEDD88", "#44BB99", "#FFAABB", "#99DDFF", "#AAAA00", "#BBCC33")
# In grey these colours are alike, so each phase has a pattern as well.
_HATCHES = ("", "/////", "....", "xxxx", "\\" * 5, "----", "||||", "++++", "ooo")
_INK = "#333333"
_CAPTION = (
    "Each phase's share of the time, over all runs on the largest graphs of each family. The "
    "median time stands beside each bar."
)


def phase_plots(rows: Sequence[Record], title: str, known: Looks) -> Iterator[Plot]:
    """Draw a bar for each variant, split by phase, with a panel for each family of instances."""
    timed = [row for row in answered(rows) if row["phases"] and sum(row["phases"].values()) > 0]
    names = dict.fromkeys(name for row in timed for name in row["phases"] if name != OTHER)
    if not names:
        return
    largest = [
        max(part, key=lambda row: row["n"])["group"] for part in grouped(timed, "family").values()
    ]
    groups = grouped(rows, "group")
    facets = {name: groups[name] for name in largest}
    if len(facets) > style.MOST_PANELS:
        facets = {"the largest graphs": [row for part in facets.values() for row in part]}
    fills = zip(itertools.cycle(_HATCHES), itertools.cycle(_COLOURS))
    looks = {name: next(fills) for name in names} | {OTHER: ("", "#F2F2F2")}
    variants = list(grouped(rows, "variant"))
    figure, axes = style.panels(f"{title}: time by phase", len(facets), lines=len(variants))
    drawn: set[str] = set()
    for panel, (group, members) in zip(axes, facets.items(), strict=True):
        for variant, part in grouped(members, "variant").items():
            line = variants.index(variant)
            spent = Counter[str]()
            for row in answered(part):
                spent.update(row["phases"] or {OTHER: row["seconds"]})
            shares = {name: spent[name] / spent.total() for name in looks if spent[name]}
            left = 0.0
            for name, share in shares.items():
                hatch, colour = looks[name]
                panel.barh(line, share, 0.7, left, color=colour, hatch=hatch, ec=_INK, lw=0.3)
                left += share
            drawn.update(shares)
            text = format_seconds(average(part, "seconds")) if spent else part[0]["status"]
            panel.text(left + 0.02, line, text, va="center", fontsize=8)
        name_lines(panel, variants, 28)
        panel.set(xlim=(0, 1.27), xticks=[0, 0.5, 1])
        panel.xaxis.set_major_formatter(PercentFormatter(1))
        panel.set_xlabel("share of the time", x=0.4)
        panel.spines["bottom"].set_bounds(0, 1)
        panel.grid(False)
        style.set_title(panel, group, len(members) - len(answered(members)))
    legend: dict[str, Artist] = {
        name: Patch(facecolor=colour, hatch=hatch, edgecolor=_INK, linewidth=0.3)
        for name, (hatch, colour) in looks.items()
        if name in drawn
    }
    figure.entries = legend
    yield Plot("phases", _CAPTION, figure)
