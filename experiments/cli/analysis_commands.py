"""The commands ``plot`` and ``report``, which work from stored runs alone."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from planarlab.experiments.cli.outcome import complain
from planarlab.experiments.cli.stored_runs import read_results, show_sections
from planarlab.experiments.options import WHERE_HELP
from planarlab.experiments.text import printable

if TYPE_CHECKING:
    from planarlab.experiments.results.loading import Results

Folder = Annotated[Path, typer.Argument(metavar="DIR", help="A folder that 'run' wrote.")]


def plot(
    folder: Folder,
    formats: Annotated[
        list[str] | None,
        typer.Option("--format", metavar="NAME", help="png (default), svg, pdf or all."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where plots go; beside the runs if unset.")
    ] = None,
    titles: Annotated[
        bool, typer.Option("--titles/--no-titles", help="A paper has captions instead.")
    ] = True,
    width: Annotated[
        str | None,
        typer.Option(metavar="LENGTH", help="Exact width for print: 12.2cm, or mm, in, pt, bp."),
    ] = None,
    font_size: Annotated[
        str | None, typer.Option(metavar="POINTS", help="Size of all text; 8 with --width.")
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Draw only these: names, kinds or globs."),
    ] = None,
    scatter: Annotated[
        tuple[str, str] | None,
        typer.Option(metavar="A B", help="Also draw algorithm B against A, by instance."),
    ] = None,
    where: Annotated[list[str] | None, typer.Option(metavar="CONDITION", help=WHERE_HELP)] = None,
) -> None:
    """Draw the plots of stored runs, as PNG, SVG or PDF."""
    from planarlab.experiments.analysis.filters import filtered
    from planarlab.experiments.analysis.selections import Selection, place_for
    from planarlab.experiments.plots.looks import Looks
    from planarlab.experiments.plots.saving import chosen_formats, chosen_wishes, save_plots

    chosen = chosen_formats(formats)
    wishes = chosen_wishes(titles, width, font_size, only, scatter)
    whole = read_results(folder)
    results = filtered(whole, where)
    out = out or (place_for(Selection(results, 1)) if where else folder)
    saved = save_plots(results, out, chosen, replace(wishes, looks=Looks(whole.rows)))
    for each in saved:
        print(printable(str(each.path)))
    if not saved:
        complain("no run gave an answer, so there is nothing to plot", kind="notice")


def report(folder: Folder) -> None:
    """Write report.html, runs.csv and plots from stored runs."""
    _write_report(read_results(folder), folder)


def conclude(folder: Path) -> bool:
    """End an experiment with its summary, plots and report; return whether a run is in trouble."""
    from planarlab.experiments.analysis.requests import compared

    results = read_results(folder)
    try:
        show_sections(compared(results.rows, ["instances"]), results.rows)
    finally:  # Also when the reader of the summary has closed the pipe.
        _write_report(results, folder)
    return results.troubled


def _write_report(results: "Results", folder: Path) -> None:
    from planarlab.experiments.reporting.page import write_all

    for path in write_all(results, folder):
        print(printable(f"wrote {path}"))
