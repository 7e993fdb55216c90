"""The command ``compare``."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from planarlab.experiments.cli.files import require_writable
from planarlab.experiments.cli.outcome import FAILED, complain
from planarlab.experiments.cli.stored_runs import read_results, show_sections
from planarlab.experiments.options import TABLES, WHERE_HELP, wanted_tables
from planarlab.experiments.text import printable
from planarlab.graphs.runtime.system import expanded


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
        typer.Option(
            "--table",
            metavar="NAME",
            help=f"{', '.join(TABLES)}, or all; by default the first four.",
        ),
    ] = None,
    table_format: Annotated[
        str | None,
        typer.Option("--format", metavar="NAME", help="terminal, csv, markdown or latex."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Save the tables: .csv, .md, .tex."),
    ] = None,
    where: Annotated[list[str] | None, typer.Option(metavar="CONDITION", help=WHERE_HELP)] = None,
) -> None:
    """Compare algorithms or result folders, with intervals and tests."""
    from planarlab.experiments.analysis import requests
    from planarlab.experiments.analysis.filters import filtered

    wanted = wanted_tables(tables, baseline, all_pairs)
    if output:
        require_writable(output)
    table_format = requests.table_format(table_format, output)
    results = filtered(read_results(*expanded(folders)), where)
    if where:
        complain(results.caveats[0], kind="notice")
    rows = results.rows
    sections = requests.compared(rows, wanted, baseline, all_pairs)
    if table_format == requests.TERMINAL:
        show_sections(sections, rows)
    else:
        requests.export(requests.with_troubles(sections, rows), table_format, output)
        if output:
            print(printable(f"wrote {output}"), file=sys.stderr)
    raise typer.Exit(FAILED if any(row["flag"] for row in rows) else 0)
