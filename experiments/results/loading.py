"""Stored runs as one tidy table, from which every summary and plot is made."""

import csv
import io
import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from planarlab.experiments.results import earlier, store
from planarlab.experiments.results.columns import (
    COLUMNS,
    NESTED,
    RATIO_COLUMNS,
    TRACE,
    has_ratio,
    question,
)
from planarlab.experiments.results.ratios import assess
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import counted, format_seconds, json_line, listed, spreadsheet_cell
from planarlab.graphs.errors import InputError
from planarlab.graphs.parameters import format_bytes

ORIGINS = "planarlab"
"""The entry of a frame's ``attrs`` with what its folders hold beside the runs. It is JSON, since
pandas copies it in every operation."""

_NUMBERS = (
    *("n", "m", "removed", "value", "bound", "guarantee", "ratio", "reference"),
    *("seconds", "cpu_seconds", "peak_memory", "added_memory"),
    *("ratio_low", "ratio_high", "best_known", "time_limit", "memory_limit", "stop_after"),
)
_OF_AN_ANSWER = (
    *("value", "bound", "optimal", "guarantee", "seconds", "cpu_seconds", "flag"),
    *RATIO_COLUMNS,
)
_MOST_NAMED = 20
_SPREAD = ("details", "generator", "phases")
"""Nested columns that ``runs.csv`` holds only entry by entry."""


@dataclass(frozen=True)
class Results:
    """The runs of one folder, or some of them, or those of several side by side."""

    folder: Path | None
    """None for a DataFrame that does not tell where it is from."""
    name: str
    rows: list[Record]
    """One per run of the last plan, with the keys in ``COLUMNS``."""
    manifest: dict[str, Any] | None
    caveats: list[str]
    """What a reader of the tables needs to know beside them."""

    def frame(self) -> pd.DataFrame:
        """Return the rows as a table, with a column for each entry of a nested one."""
        rows = [row | _entries(row) for row in self.rows]
        frame = pd.DataFrame(rows, columns=[*COLUMNS, *_further_columns(rows)])
        frame = frame.astype(dict.fromkeys(_NUMBERS, float))
        if (frame["value"] >= 2**53).any():  # Counts that a float would round.
            frame["value"] = pd.Series([row["value"] for row in rows], dtype=object)
        return frame

    @property
    def troubled(self) -> bool:
        """Whether a run failed or is flagged. A refusal is no failure."""
        return any(row["status"] in store.FAILURES or row["flag"] for row in self.rows)


def load_results(folder: str | Path, *others: str | Path) -> pd.DataFrame:
    """Return one row per stored run, with its ratio and what that divides by.

    Nothing is run or written. The ratios are worked out afresh from the stored values and bounds,
    in time about linear in the number of runs.

    Parameters
    ----------
    folder, *others
        Folders that ``planarlab run`` wrote. Several share their reference values, and a column
        ``folder`` tells them apart.

    Returns
    -------
    pandas.DataFrame
        The columns of ``runs.csv``, among them one for each entry of ``params``, ``details``,
        ``generator`` and ``phases``, such as ``params.k``. Those four hold the dicts as well.

    Examples
    --------
    >>> from pathlib import Path
    >>> from planarlab.experiments import run_experiment
    >>> config = "{problem: matching, instances: {generator: path, params: {n: 7}}, "
    >>> _ = Path("path.yaml").write_text(config + "algorithms: exact}")
    >>> _ = run_experiment("path.yaml", "out")
    >>> load_results("out")["reference_kind"].tolist()
    ['proven optimum']
    """
    named = read_named([Path(each) for each in (folder, *others)])
    if others:
        frames = [results.frame().assign(folder=name) for name, results in named.items()]
        frame = pd.concat(frames, ignore_index=True)
    else:
        frame = next(iter(named.values())).frame()
    frame.attrs[ORIGINS] = json.dumps({name: _origin(each) for name, each in named.items()})
    return frame


def _origin(results: Results) -> dict[str, Any]:
    manifest = results.manifest and {k: v for k, v in results.manifest.items() if k != "rows"}
    return {
        "folder": results.folder and str(results.folder.resolve()),
        "name": results.name,
        "runs": len(results.rows),
        "manifest": manifest,
        "caveats": results.caveats,
    }


def read_named(folders: Sequence[Path]) -> dict[str, Results]:
    """Read each folder once, under its name, or under its path if names are shared."""
    folders = list({folder.resolve(): folder for folder in folders}.values())
    names = [folder.resolve().name for folder in folders]
    if len(set(names)) < len(names):
        names = [str(folder) for folder in folders]
    return dict(zip(names, read_folders(folders), strict=True))


def read_folders(folders: Sequence[Path]) -> list[Results]:
    """Read folders together, so that a bound in one serves the ratios of all."""
    stored = [store.read_records(folder) for folder in folders]
    for folder, records in zip(folders, stored, strict=True):
        if not records:
            raise InputError(f"{folder} holds no runs; give a folder that 'planarlab run' wrote")
    searches = [store.read_records(folder, store.REFERENCES) for folder in folders]
    runs, found = ([each for part in kind for each in part.values()] for kind in (stored, searches))
    for record, assessment in assess(runs, found):
        record.update(assessment)
    return [_results(folder, records) for folder, records in zip(folders, stored, strict=True)]


def write_csv(results: Results, folder: Path) -> Path:
    """Write ``runs.csv``, with a column for each parameter, also of the generator, and detail."""
    rows = [_flattened(row) for row in results.rows]
    columns = [*(key for key in COLUMNS if key not in _SPREAD), *_further_columns(rows)]
    text = io.StringIO()
    writer = csv.DictWriter(text, columns)
    writer.writeheader()
    writer.writerows({key: spreadsheet_cell(value) for key, value in row.items()} for row in rows)
    path = folder / "runs.csv"
    # Without the byte-order mark, Excel reads UTF-8 as the local code page.
    store.replace_file(path, text.getvalue(), encoding="utf-8-sig")
    return path


def _entries(row: Record) -> Record:
    return {f"{name}.{key}": value for name in NESTED for key, value in (row[name] or {}).items()}


def _further_columns(rows: Sequence[Record]) -> list[str]:
    return sorted({key for row in rows for key in row} - set(COLUMNS))


def _flattened(row: Record) -> Record:
    flat = row | _entries(row)
    for column in _SPREAD:
        del flat[column]
    flat.pop(TRACE, None)
    return {k: json_line(v) if isinstance(v, dict | list) else v for k, v in flat.items()}


def _results(folder: Path, records: dict[str, Record]) -> Results:
    manifest = store.read_manifest(folder)
    planned = manifest["rows"] if manifest else [{"id": run_id} for run_id in records]
    limits = (manifest or {}).get("limits", {})
    shown = [records[names["id"]] | names for names in planned if names["id"] in records]
    rows = [_row(_held_to(each, limits.get(each.get("experiment")))) for each in shown]
    if not rows:
        raise InputError(f"none of the runs planned in {folder} has ended; run the config again")
    caveats = [
        *_coverage_caveats({names["id"] for names in planned}, records),
        *_code_caveats(shown, records),
        *_plan_caveats(manifest or {}),
        *_evidence_caveats(shown),
    ]
    return Results(folder, manifest["name"] if manifest else folder.name, rows, manifest, caveats)


def _held_to(record: Record, limits: dict[str, Any] | None) -> Record:
    """Fail a run that passed the present limits of its experiment, though it met its own."""
    if limits is None or record["status"] != "ok" or record["limits"] == limits:
        return record
    for limit, used, status, write in (
        ("seconds", "seconds", "timeout", format_seconds),
        ("memory", "added_memory", "out-of-memory", format_bytes),
    ):
        if limits[limit] is not None and record[used] > limits[limit]:
            took = f"took {write(record[used])} under a wider limit"
            verdict = {"status": status, "message": f"{took} than {write(limits[limit])}"}
            unanswered: Record = dict.fromkeys(_OF_AN_ANSWER) | {"details": {}, "phases": {}}
            return record | unanswered | verdict | {"limits": limits}
    return record


def _coverage_caveats(planned: set[str], records: dict[str, Record]) -> Iterator[str]:
    if missing := len(planned - records.keys()):
        yield f"Still to do: {counted(missing, 'run')}. Run the config again to resume."
    if others := len(records.keys() - planned):
        yield (
            f"Not shown: {counted(others, 'run')} of an earlier config, kept in {store.RUNS}. "
            f"Values and bounds found there still count for the ratios."
        )


def _code_caveats(shown: Sequence[Record], records: dict[str, Record]) -> Iterator[str]:
    if len(versions := {each.get("code") for each in shown}) > 1:
        yield (
            f"The runs come from {len(versions)} versions of planarlab (see the column 'code'). "
            f"'--retry all' does them again."
        )
    if names := earlier.mistakable(shown, records.values()):
        yield (
            f"planarlab 0.1.0 could mistake one plug-in for another, so the runs of "
            f"{listed(names)} may come from other code. Run the config again to replace them."
        )


def _plan_caveats(manifest: dict[str, Any]) -> Iterator[str]:
    yield from manifest.get("caveats", ())
    searches = manifest.get("references", {})
    if left_out := searches.get("left_out"):
        yield (
            f"The search for optima was capped at {searches['cap']:.0f} s, which left out "
            f"{counted(len(left_out), 'instance')}: {listed(left_out, _MOST_NAMED)}. Their ratios "
            f"rest on the runs alone. 'reference: true' in the config lifts the cap."
        )


def _evidence_caveats(shown: Sequence[Record]) -> Iterator[str]:
    kept = {each["id"]: each.get("evidence", {}) for each in shown}.values()
    losses = Counter(
        (
            kind,
            f"left out ({entry['left_out']})" if "left_out" in entry else "cut to keep.file_size",
        )
        for evidence in kept
        for kind, entry in evidence.items()
        if isinstance(entry, dict) and entry.keys() & {"left_out", "cut"}
    )
    for (kind, fate), runs in losses.items():
        yield f"The {kind} of {counted(runs, 'run')} is {fate}."


def _row(record: Record) -> Record:
    source = record["source"]
    limits = record.get("limits", {})
    derived = {
        "seed": source.get("seed"),
        "generator": source.get("params"),
        "question": question(record),
        "time_limit": limits.get("seconds"),
        "memory_limit": limits.get("memory"),
    }
    if not has_ratio(record):
        derived |= dict.fromkeys(RATIO_COLUMNS)
    return {key: record.get(key) for key in COLUMNS} | derived
