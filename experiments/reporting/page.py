"""``report.html``: the findings, plots and tables of a folder, in one file that needs no other."""

import base64
import importlib.resources
import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import jinja2
import markupsafe

from planarlab.experiments.analysis import tables
from planarlab.experiments.analysis.cells import Figure, Table
from planarlab.experiments.analysis.findings import findings
from planarlab.experiments.analysis.mathematics import readable
from planarlab.experiments.analysis.samples import grouped, heading, sections, settings
from planarlab.experiments.analysis.summaries import experiment_tables
from planarlab.experiments.plots.saving import SavedPlot, make_folder, save_plots
from planarlab.experiments.reporting.logs import failed_runs
from planarlab.experiments.results import store
from planarlab.experiments.results.loading import Results, write_csv
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import format_params, printable

_MOST_ROWS = 500
_TABLES = ("summary", "pairs", "par2", "scaling", "instances", "values")


def write_all(results: Results, folder: Path) -> list[Path]:
    """Write ``runs.csv``, the plots and ``report.html``, and list them in that order."""
    make_folder(folder)
    table = write_csv(results, folder)
    plots = save_plots(results, folder)
    page = write_report(results, plots, folder / "report.html")
    return [table, *(each.path for each in plots), page]


def write_report(results: Results, plots: Sequence[SavedPlot], path: Path) -> Path:
    """Write the report, from plots that were saved as PNG."""
    experiments = [
        {
            "heading": heading(name, rows),
            "status": tables.status_line(rows),
            "findings": findings(rows),
            "drawings": list(_drawings(results, rows)),
            "plots": [_image(plot.path, plot.caption) for plot in plots if plot.section == name],
            "tables": [
                *experiment_tables(rows, _TABLES),
                tables.memory_table(rows),
                _settings(rows),
            ],
        }
        for name, rows in sections(results.rows)
    ]
    manifest = results.manifest or {}
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, finalize=_visible
    )
    environment.filters["sort_key"] = _sort_key
    environment.filters["verbatim"] = _verbatim
    page = environment.from_string(_source("page.html.jinja")).render(
        results=results,
        status=tables.status_line(results.rows),
        experiments=experiments,
        troubles=tables.trouble_table(results.rows),
        failed=failed_runs(results),
        script=_source("tables.js.jinja"),
        most_rows=_MOST_ROWS,
        provenance=manifest.get("provenance"),
        codes=list(grouped((row for row in results.rows if row["code"]), "code")),
        config=manifest.get("config"),
    )
    store.replace_file(path, page)
    return path


def _source(name: str) -> str:
    return (importlib.resources.files("planarlab.experiments.reporting") / name).read_text("utf-8")


def _drawings(results: Results, rows: Sequence[Record]) -> Iterator[dict[str, str]]:
    """Yield the stored pictures that the config asks for of these runs."""
    if results.folder is None:
        return
    shown = grouped(rows, "experiment", "variant")
    for names in (results.manifest or {}).get("drawings", ()):
        path = store.drawing_path(results.folder, names["id"])
        if (names["experiment"], names["variant"]) in shown and path.exists():
            yield _image(path, f"{names['variant']} on {names['instance']}")


def _image(path: Path, caption: str) -> dict[str, str]:
    return {"caption": caption, "png": base64.b64encode(path.read_bytes()).decode()}


def _settings(rows: Sequence[Record]) -> Table:
    body = [
        [variant, part[0]["algorithm"], format_params(settings(part))]
        for variant, part in grouped(rows, "variant").items()
    ]
    return Table("What each name stands for", ["name", "algorithm", "parameters"], body, keys=3)


def _visible(value: Any) -> Any:
    """Write formulas in Unicode. What a macro has already made into markup is left alone."""
    is_text = isinstance(value, str) and not hasattr(value, "__html__")
    return _verbatim(readable(value)) if is_text else value


def _verbatim(text: str) -> markupsafe.Markup:
    """Escape text, and spell out its control characters."""
    return markupsafe.escape(printable(text.replace("\r\n", "\n").expandtabs()))


def _sort_key(cell: str) -> str:
    """Write a figure's number as JavaScript reads it, or nothing if it has none."""
    if not isinstance(cell, Figure) or cell.value is None:
        return ""
    return "Infinity" if math.isinf(cell.value) else f"{cell.value:.10g}"
