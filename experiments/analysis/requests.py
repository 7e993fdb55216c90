"""The options of ``compare``, checked and carried out alike for the command and for Python."""

import logging
from collections.abc import Collection, Sequence
from pathlib import Path

from planarlab.experiments.analysis.formats import SUFFIXES, WRITERS, Section, as_latex
from planarlab.experiments.analysis.mathematics import formula_faults, readable
from planarlab.experiments.analysis.samples import grouped, heading, sections
from planarlab.experiments.analysis.summaries import experiment_tables
from planarlab.experiments.analysis.tables import trouble_table
from planarlab.experiments.results import store
from planarlab.experiments.results.store import Record
from planarlab.graphs.errors import InputError, unknown_name

TERMINAL = "terminal"


def compared(
    rows: Sequence[Record],
    wanted: Collection[str],
    baseline: str | None = None,
    all_pairs: bool = False,
) -> list[Section]:
    """Make the wanted tables of each set of runs that may be compared."""
    if baseline is not None and baseline not in (variants := list(grouped(rows, "variant"))):
        shown = {readable(variant): variant for variant in variants}
        if baseline not in shown:
            raise unknown_name("baseline", baseline, shown)
        baseline = shown[baseline]
    names = dict.fromkeys(row[key] for row in rows for key in ("experiment", "variant", "instance"))
    for fault in dict.fromkeys(fault for name in names for fault in formula_faults(name)):
        logging.getLogger("planarlab").warning("%s", fault)
    return [
        (heading(name, part), experiment_tables(part, wanted, baseline, all_pairs))
        for name, part in sections(rows)
    ]


def with_troubles(tables: Sequence[Section], rows: Sequence[Record]) -> list[Section]:
    """Add the list of flagged, failed and refused runs, which no export may lack."""
    troubles = trouble_table(rows)
    return [*tables, ("all experiments", [troubles])] if troubles.rows else list(tables)


def table_format(name: str | None, output: Path | None) -> str:
    """Return the format that is named, or else the one that the file's suffix tells."""
    if name is not None and name not in (TERMINAL, *WRITERS):
        raise unknown_name("format", name, (TERMINAL, *WRITERS))
    if output is None:
        return name or TERMINAL
    if output.is_dir() or not output.parent.is_dir():
        raise InputError(f"cannot write {output}: name a file in a folder that exists")
    name = name or SUFFIXES.get(output.suffix.lower())
    if name is None or name == TERMINAL:
        raise InputError(f"end {output} in .csv, .md or .tex, or name one of those as the format")
    if output.name in ("runs.jsonl", "runs.csv", "plan.json"):
        raise InputError(f"{output.name} is a results folder's own file; name another")
    return name


def export(tables: Sequence[Section], format_name: str, output: Path | None) -> None:
    """Write the tables to a file, or else print them."""
    if output and format_name == "latex":
        text = as_latex(tables, output.stem)
    else:
        text = WRITERS[format_name](tables)
    if output:
        store.replace_file(output, text, "utf-8-sig" if format_name == "csv" else "utf-8")
    else:
        print(text, end="")
