"""Draw every plot that suits each experiment, and save it."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from planarlab.experiments.analysis.conditions import differing, unequal_conditions
from planarlab.experiments.analysis.samples import grouped, heading, sections, unanswered
from planarlab.experiments.config.sections import PlotEntry
from planarlab.experiments.options import choices
from planarlab.experiments.plots import style
from planarlab.experiments.plots.anytime import anytime_plots
from planarlab.experiments.plots.phases import phase_plots
from planarlab.experiments.plots.profiles import profile_plots
from planarlab.experiments.plots.quality import ratio_plots
from planarlab.experiments.plots.requested import requested_plots
from planarlab.experiments.plots.scaling import space_plots, time_plots
from planarlab.experiments.plots.tradeoff import tradeoff_plots
from planarlab.experiments.results.loading import Results
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import file_stem, listed
from planarlab.graphs.errors import InputError

logger = logging.getLogger("planarlab")

FORMATS = ("png", "svg", "pdf")

# A date would make every redrawn file a changed one for version control.
_METADATA: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


@dataclass(frozen=True)
class SavedPlot:
    """A plot on disk."""

    section: str
    path: Path
    caption: str


def chosen_formats(words: str | Sequence[str] | None) -> Sequence[str]:
    """Read the names of file formats, of which ``all`` is one. The default is PNG."""
    chosen = choices("format", words, (*FORMATS, "all")) or ["png"]
    return FORMATS if "all" in chosen else chosen


def make_folder(folder: Path) -> None:
    """Make a folder for plots, unless it is there."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; plots need a folder")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None


def save_plots(
    results: Results, folder: Path, formats: Sequence[str] = ("png",), titles: bool = True
) -> list[SavedPlot]:
    """Write the plots into a folder, in each of the formats."""
    make_folder(folder)
    with style.styled():
        return [
            SavedPlot(section, path, plot.caption)
            for section, plot in named_plots(results, titles)
            for path in save_plot(plot, folder, formats)
        ]


def save_plot(plot: style.Plot, folder: Path, formats: Sequence[str]) -> list[Path]:
    """Write one plot under its name, in each of the formats."""
    paths = [folder / f"{plot.name}.{suffix}" for suffix in formats]
    for suffix, path in zip(formats, paths, strict=True):
        plot.figure.savefig(path, metadata=_METADATA.get(suffix))
    return paths


def named_plots(results: Results, titles: bool = True) -> Iterator[tuple[str, style.Plot]]:
    """Yield each plot with its section, under a name of its own. Call it within ``styled``."""
    taken: set[str] = set()
    for section, stem, plot in _plots(results):
        name = f"{stem}-{plot.name}"
        while name in taken:
            name += "-again"
        taken.add(name)
        if not titles:
            plot.figure.suptitle("").set_visible(False)
        yield section, replace(plot, name=name)


def _plots(results: Results) -> Iterator[tuple[str, str, style.Plot]]:
    """Yield each plot with its section and the start of its file's name."""
    colours = style.algorithm_colours(results.rows)
    experiments = grouped(results.rows, "experiment")
    parts = sections(results.rows)
    names = list(dict.fromkeys([*(name for name, _ in parts), *experiments]))
    stems = {name: file_stem(name) for name in names}
    if len(set(stems.values())) < len(stems):
        stems = {name: f"{number}-{stems[name]}" for number, name in enumerate(names, 1)}
    requests = (results.manifest or {}).get("plots", {})
    for section, rows in parts:
        # An experiment's own plots span all its sections, and open the first.
        if whole := experiments.pop(name := rows[0]["experiment"], None):
            entries = [PlotEntry.model_validate(entry) for entry in requests.get(name, ())]
            for plot in requested_plots(whole, heading(name, whole), colours, entries):
                yield section, stems[name], _marked(plot, whole)
        plotters = [
            ratio_plots,
            tradeoff_plots,
            anytime_plots,
            profile_plots,
            time_plots,
            space_plots,
            phase_plots,
        ]
        if (variants := len(grouped(rows, "variant"))) > style.MOST_SERIES:
            logger.warning(
                "%s: %d variants are too many to tell apart, so only ratios against a parameter "
                "and the config's own plots are drawn",
                *(section, variants),
            )
            plotters = [ratio_plots]
        # A family without any answer has no panel in which to own up to that.
        lost = f" Runs without an answer: {causes}." if (causes := unanswered(rows)) else ""
        for draw in plotters:
            for plot in draw(rows, heading(section, rows), colours):
                yield (
                    section,
                    stems[section],
                    _marked(replace(plot, caption=plot.caption + lost), rows),
                )


def _marked(plot: style.Plot, rows: Sequence[Record]) -> style.Plot:
    """Say if the runs had different conditions, also in the figure, which may travel alone."""
    if not (conditions := differing(rows)):
        return plot
    lines = (plot.figure.get_supxlabel(), f"The runs had different {listed(conditions)}.")
    plot.figure.supxlabel("\n".join(filter(None, lines)), fontsize=8)
    return replace(plot, caption=f"{plot.caption} {unequal_conditions(rows)}")
