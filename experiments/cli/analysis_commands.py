"""The commands that work from stored runs alone: ``compare``, ``plot`` and ``report``."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from planarlab.experiments.cli.files import require_writable
from planarlab.experiments.cli.outcome import FAILED, complain
from planarlab.experiments.options import TABLES, wanted_tables
from planarlab.experiments.text import printable
from planarlab.graphs.runtime.system import expanded

if TYPE_CHECKING:
    from planarlab.experiments.analysis.formats import Section
    from planarlab.experiments.results.loading import Results
    from planarlab.experiments.results.store import Record

Folder = Annotated[Path, typer.Argument(metavar="DIR", help="A folder that 'run' wrote.")]

_MOST_ROWS = 60
_MOST_TROUBLES = 12


def compare(
    folders: Annotated[list[Path], typer.Argument(metavar="DIR...", help="Folders of results.")],
    baseline: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="Test the others against this one; by default the first."
        ),
    ] = None,
    all_pairs: Annotated[bool, typer.Option("--all-pairs", help="Test every pair.")] = False,
    tables: Annotated[
        list[str] | None,
        typer.Option("--table", metavar="NAME", help=f"Show only these: {', '.join(TABLES)}."),
    ] = None,
    table_format: Annotated[
        str | None,
        typer.Option("--format", metavar="NAME", help="terminal, csv, markdown or latex."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Save the tables: .csv, .md, .tex."),
    ] = None,
) -> None:
    """Compare algorithms or result folders, with intervals and tests."""
    from planarlab.experiments.analysis import requests

    wanted = wanted_tables(tables, baseline, all_pairs)
    if output:
        require_writable(output)
    table_format = requests.table_format(table_format, output)
    rows = _read(*expanded(folders)).rows
    sections = requests.compared(rows, wanted, baseline, all_pairs)
    if table_format == requests.TERMINAL:
        _show(sections, rows)
    else:
        requests.export(requests.with_troubles(sections, rows), table_format, output)
        if output:
            print(printable(f"wrote {output}"), file=sys.stderr)
    raise typer.Exit(FAILED if any(row["flag"] for row in rows) else 0)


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
) -> None:
    """Draw the plots of stored runs, as PNG, SVG or PDF."""
    from planarlab.experiments.plots.saving import chosen_formats, save_plots

    chosen = chosen_formats(formats)
    saved = save_plots(_read(folder), out or folder, chosen, titles)
    for each in saved:
        print(printable(str(each.path)))
    if not saved:
        complain("no run gave an answer, so there is nothing to plot", kind="notice")


def report(folder: Folder) -> None:
    """Write report.html, runs.csv and plots from stored runs."""
    _write_report(_read(folder), folder)


def conclude(folder: Path) -> bool:
    """End an experiment with its summary, plots and report; return whether a run is in trouble."""
    from planarlab.experiments.analysis.requests import compared

    results = _read(folder)
    try:
        _show(compared(results.rows, ["instances"]), results.rows)
    finally:  # Also when the reader of the summary has closed the pipe.
        _write_report(results, folder)
    return results.troubled


def _read(*folders: Path) -> "Results":
    from planarlab.experiments.analysis.folders import together
    from planarlab.experiments.results.loading import read_named

    results = together(read_named(folders))
    for caveat in results.caveats:
        complain(caveat, kind="notice")
    return results


def _show(sections: Sequence["Section"], rows: Sequence["Record"]) -> None:
    from planarlab.experiments.analysis.tables import status_line, trouble_table
    from planarlab.experiments.cli import terminal

    for heading, tables in sections:
        terminal.heading(heading)
        for table in tables:
            terminal.show(table, _MOST_ROWS)
    if (troubles := trouble_table(rows)).rows:
        terminal.show_troubles(troubles, _MOST_TROUBLES)
    print(f"\n{status_line(rows)}")


def _write_report(results: "Results", folder: Path) -> None:
    from planarlab.experiments.reporting.page import write_all

    for path in write_all(results, folder):
        print(printable(f"wrote {path}"))
