"""Performance profiles (Dolan and Moré, Mathematical Programming 91, 2002)."""

from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.lines import Line2D
from matplotlib.ticker import PercentFormatter

from planarlab.experiments.analysis.comparison import performance_ratios
from planarlab.experiments.analysis.samples import grouped, instance_key
from planarlab.experiments.plots import style
from planarlab.experiments.plots.axis import label_plainly
from planarlab.experiments.plots.looks import Looks
from planarlab.experiments.plots.style import Plot
from planarlab.experiments.results.columns import has_ratio
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import counted

_MARKERS_PER_CURVE = 5
_WIDE_RANGE = 4


def profile_plots(rows: Sequence[Record], title: str, known: Looks) -> Iterator[Plot]:
    """Plot on what share of the instances each variant is within a factor of the best."""
    variants = grouped(rows, "variant")
    if len(variants) < 2:
        return
    measures = {"time": ("seconds", "the fastest")}
    if has_ratio(rows[0]):
        measures["value"] = ("value", "the best value seen")
    looks = known.of(rows, "variant")
    for noun, (column, best) in measures.items():
        factors = performance_ratios(rows, column)
        every = np.array(list(factors.values()))
        instances = every.shape[1]
        finite = every[np.isfinite(every)]
        if instances < 2 or not len(finite):
            continue
        figure, (panel,) = style.panels(f"{title}: performance profile of {noun}", 1)
        log = finite.max() > _WIDE_RANGE
        end = finite.max() ** 1.06 if log else 1 + max(1.06 * (finite.max() - 1), 0.001)
        legend: dict[str, Artist] = {}
        for place, (name, own) in enumerate(factors.items()):
            # Markers stand at staggered places, so that curves which coincide can be told apart.
            along = (
                np.arange(_MARKERS_PER_CURVE) + (place + 0.5) / len(factors)
            ) / _MARKERS_PER_CURVE
            marks = end**along if log else 1 + (end - 1) * along
            x = np.unique(np.concatenate([[1, end], own[np.isfinite(own)], marks]))
            share = np.searchsorted(np.sort(own), x, side="right") / instances
            marked = np.searchsorted(x, marks).tolist()
            panel.step(x, share, where="post", markevery=marked, linewidth=1.2, **looks[name])
            legend[name] = Line2D([], [], linewidth=1.2, **looks[name])
        panel.set(xscale="log" if log else "linear", xlim=(1, end), ylim=(-0.02, 1.02))
        panel.set(xlabel=f"within this factor of {best}")
        panel.set(ylabel=f"share of {counted(instances, 'instance')}")
        panel.yaxis.set_major_formatter(PercentFormatter(1))
        if log:
            label_plainly(panel.xaxis)
        figure.entries = legend
        caption = (
            f"Dolan-Moré profile of {noun}: the share of instances on which each algorithm is "
            f"within a factor of {best} among them. Higher is better. A run without an answer is "
            f"within no factor, so its curve ends below 100%."
        )
        if untried := len(set(map(instance_key, rows))) - instances:
            caption += f" Not shown: {counted(untried, 'instance')} that not all have run on."
        yield Plot(f"profile-{noun}", caption, figure)
