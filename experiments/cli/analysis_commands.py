"""The commands that work from stored runs alone: ``compare``, ``plot`` and ``report``."""

import sys
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from planarlab.experiments.cli.files import require_writable
from planarlab.experiments.cli.outcome import FAILED, complain
from planarlab.experiments.text import printable
from planarlab.graphs.errors import InputError, unknown_name

if TYPE_CHECKING:
    from planarlab.experiments.analysis.formats import Section
    from planarlab.experiments.results.loading import Results
    from planarlab.experiments.results.store import Record

Folder = Annotated[Path, typer.Argument(metavar="DIR", help="A folder that 'run' wrote.")]

_MOST_ROWS = 60
_MOST_TROUBLES = 12
_TABLES = ("summary", "pairs", "scaling", "instances")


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
        typer.Option("--table", metavar="NAME", help=f"Show only these: {', '.join(_TABLES)}."),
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
    from planarlab.experiments.analysis.formats import WRITERS
    from planarlab.experiments.analysis.tables import trouble_table
    from planarlab.experiments.results import store

    wanted = _choices("table", tables, _TABLES) or _TABLES
    table_format = _table_format(table_format, output)
    if baseline is not None and all_pairs:
        raise InputError("give either --baseline or --all-pairs")
    rows = _read_together(folders)
    variants = list(dict.fromkeys(row["variant"] for row in rows))
    if baseline is not None and baseline not in variants:
        raise unknown_name("baseline", baseline, variants)
    sections = _tables(rows, wanted, baseline, all_pairs)
    if table_format == "terminal":
        _show(sections, rows)
    else:
        if (troubles := trouble_table(rows)).rows:
            sections.append(("all experiments", [troubles]))
        text = WRITERS[table_format](sections)
        if output:
            store.replace_file(output, text, "utf-8-sig" if table_format == "csv" else "utf-8")
            print(printable(f"wrote {output}"), file=sys.stderr)
        else:
            print(text, end="")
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
    from planarlab.experiments.plots.saving import FORMATS, save_plots

    chosen = _choices("format", formats, (*FORMATS, "all")) or ["png"]
    if out and out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file; plots need a folder")
    saved = save_plots(_read(folder), FORMATS if "all" in chosen else chosen, out, titles)
    for each in saved:
        print(printable(str(each.path)))
    if not saved:
        complain("no run gave an answer, so there is nothing to plot", kind="notice")


def report(folder: Folder) -> None:
    """Write report.html, runs.csv and plots from stored runs."""
    _write_report(_read(folder))


def conclude(folder: Path) -> bool:
    """End an experiment with its summary, plots and report; return whether a run is in trouble."""
    results = _read(folder)
    try:
        _show(_tables(results.rows, ["instances"]), results.rows)
    finally:  # Also when the reader of the summary has closed the pipe.
        _write_report(results)
    return results.troubled


def _choices(noun: str, words: Sequence[str] | None, known: Sequence[str]) -> list[str]:
    chosen = [name.strip().lower() for word in words or () for name in word.split(",")]
    for name in chosen:
        if name not in known:
            raise unknown_name(noun, name, known)
    return list(dict.fromkeys(chosen))


def _table_format(name: str | None, output: Path | None) -> str:
    from planarlab.experiments.analysis.formats import SUFFIXES, WRITERS

    if name is not None and name not in ("terminal", *WRITERS):
        raise unknown_name("format", name, ("terminal", *WRITERS))
    if output is None:
        return name or "terminal"
    require_writable(output)
    name = name or SUFFIXES.get(output.suffix.lower())
    if name is None or name == "terminal":
        raise InputError(f"end {output} in .csv, .md or .tex, or name one of those with --format")
    if output.name in ("runs.jsonl", "runs.csv", "plan.json"):
        raise InputError(f"{output.name} is a results folder's own file; name another")
    return name


def _read(folder: Path) -> "Results":
    from planarlab.experiments.results.loading import read_folders

    (results,) = read_folders([folder])
    for caveat in results.caveats:
        complain(caveat, kind="notice")
    return results


def _read_together(folders: Sequence[Path]) -> list["Record"]:
    from planarlab.experiments.analysis.folders import machine_caveat, side_by_side
    from planarlab.experiments.results.loading import read_named

    named = read_named(folders)
    for name, results in named.items():
        for caveat in results.caveats:
            complain(f"{name}: {caveat}", kind="notice")
    if warning := machine_caveat(named):
        complain(warning, kind="notice")
    return side_by_side(named) if len(named) > 1 else next(iter(named.values())).rows


def _tables(
    rows: Sequence["Record"],
    wanted: Collection[str],
    baseline: str | None = None,
    all_pairs: bool = False,
) -> list["Section"]:
    from planarlab.experiments.analysis.samples import heading, sections
    from planarlab.experiments.analysis.summaries import experiment_tables

    return [
        (heading(name, part), experiment_tables(part, wanted, baseline, all_pairs))
        for name, part in sections(rows)
    ]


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


def _write_report(results: "Results") -> None:
    from planarlab.experiments.plots.saving import save_plots
    from planarlab.experiments.report.page import write_report
    from planarlab.experiments.results.loading import write_csv

    table = write_csv(results)
    plots = save_plots(results)
    for path in (table, *(each.path for each in plots), write_report(results, plots)):
        print(printable(f"wrote {path}"))
