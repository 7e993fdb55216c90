"""Draw every plot that suits each experiment, and save it."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from planarlab.experiments.analysis.conditions import differing, unequal_conditions
from planarlab.experiments.analysis.samples import grouped, heading, sections, unanswered
from planarlab.experiments.config.sections import PlotEntry
from planarlab.experiments.options import choices
from planarlab.experiments.plots import style
from planarlab.experiments.plots.anytime import anytime_plots
from planarlab.experiments.plots.choosing import chosen_patterns, kinds_of, matches, require_matches
from planarlab.experiments.plots.looks import Looks, looks_for
from planarlab.experiments.plots.page import Page, chosen_page
from planarlab.experiments.plots.phases import phase_plots
from planarlab.experiments.plots.profiles import profile_plots
from planarlab.experiments.plots.quality import ratio_plots
from planarlab.experiments.plots.reflow import fit_to_page
from planarlab.experiments.plots.requested import requested_plots
from planarlab.experiments.plots.scaling import space_plots, time_plots
from planarlab.experiments.plots.scatter import Pair, chosen_pairs, require_pair, scatter_plots
from planarlab.experiments.plots.screen import fit_to_screen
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


@dataclass(frozen=True)
class Wishes:
    """Which plots to draw, and how."""

    titles: bool = True
    page: Page | None = None
    only: Sequence[str] = ()
    pairs: Sequence[Pair] = ()
    """The algorithms of each scatter."""
    looks: Looks | None = None
    """Those of all runs, where some are left out."""


def chosen_wishes(
    titles: bool,
    width: str | None,
    font_size: float | str | None,
    only: str | Sequence[str] | None,
    scatter: object,
) -> Wishes:
    """Read the options that the command and the Python function share."""
    page = chosen_page(width, font_size)
    return Wishes(titles, page, chosen_patterns(only), chosen_pairs(scatter))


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
    results: Results, folder: Path, formats: Sequence[str] = ("png",), wishes: Wishes | None = None
) -> list[SavedPlot]:
    """Write the plots into a folder, in each of the formats."""
    with style.styled():
        plots = named_plots(results, wishes or Wishes())
        make_folder(folder)
        return [
            SavedPlot(section, path, plot.caption)
            for section, plot in plots
            for path in save_plot(plot, folder, formats)
        ]


def save_plot(plot: style.Plot, folder: Path, formats: Sequence[str]) -> list[Path]:
    """Write one plot under its name, in each of the formats."""
    paths = [folder / f"{plot.name}.{suffix}" for suffix in formats]
    for suffix, path in zip(formats, paths, strict=True):
        plot.figure.savefig(path, metadata=_METADATA.get(suffix))
    return paths


def named_plots(results: Results, wishes: Wishes) -> Iterator[tuple[str, style.Plot]]:
    """Give each plot with its section, under a name of its own. Use it within ``styled``.

    Wishes that cannot be met are refused at once, so before any file is written.
    """
    for pair in wishes.pairs:
        require_pair([rows for _, rows in sections(results.rows)], pair)
    plots: Iterable[tuple[str, style.Plot]] = _named(_plots(results, wishes.looks, wishes.pairs))
    if wishes.only:
        plots = list(plots)
        require_matches([plot for _, plot in plots], wishes.only)
        plots = [each for each in plots if any(matches(each[1], word) for word in wishes.only)]
    return ((section, _finished(plot, wishes)) for section, plot in plots)


def _named(plots: Iterable[tuple[str, str, style.Plot]]) -> Iterator[tuple[str, style.Plot]]:
    taken: set[str] = set()
    for section, stem, plot in plots:
        name = f"{stem}-{plot.name}"
        while name in taken:
            name += "-again"
        taken.add(name)
        yield section, replace(plot, name=name, kinds=(*plot.kinds, *kinds_of(plot.name)))


def _finished(plot: style.Plot, wishes: Wishes) -> style.Plot:
    if not wishes.titles:
        plot.figure.heading = ""
        plot.figure.suptitle("").set_visible(False)
    if wishes.page:
        fit_to_page(plot.figure, wishes.page, plot.name)
    else:
        fit_to_screen(plot.figure)
    return plot


def _plots(
    results: Results, looks: Looks | None = None, pairs: Sequence[Pair] = ()
) -> Iterator[tuple[str, str, style.Plot]]:
    """Yield each plot with its section and the start of its file's name."""
    looks = looks or looks_for(results)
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
            for plot in requested_plots(whole, heading(name, whole), looks, entries):
                yield section, stems[name], _marked(plot, whole)
        for pair in pairs:
            for plot in scatter_plots(rows, heading(section, rows), pair):
                yield section, stems[section], _marked(plot, rows)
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
            for plot in draw(rows, heading(section, rows), looks):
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
