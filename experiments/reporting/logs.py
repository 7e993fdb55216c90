"""The logs of failed runs, for the report to hold and to link to."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from planarlab.experiments.evidence import archive
from planarlab.experiments.evidence.logs import Log
from planarlab.experiments.results import store
from planarlab.experiments.results.loading import Results
from planarlab.graphs.errors import InputError

_MOST_SHOWN = 20_000
_LEAST_SHOWN = 1000
_ALL_TOGETHER = 5_000_000
"""Bytes, so that a sweep of failures still gives a page that opens."""


def failed_runs(results: Results) -> list[dict[str, Any]]:
    """Describe each run in trouble that was to keep its log, with that log or why there is none."""
    rows = {row["id"]: row for row in results.rows if row["flag"] or row["status"] != "ok"}
    if results.folder is None or not rows:
        return []
    ordered = sorted(rows.values(), key=lambda row: row["status"] == "refused")
    logs = dict(_entries(results.folder))
    size = max(_LEAST_SHOWN, min(_MOST_SHOWN, _ALL_TOGETHER // len(rows)))
    return [
        {"row": row, **_shown(results.folder, logs[row["id"]], size)}
        for row in ordered
        if row["id"] in logs
    ]


def _entries(folder: Path) -> Iterator[tuple[str, dict[str, Any]]]:
    for run_id, record in store.read_records(folder).items():
        if entry := archive.entries(record).get("log"):
            yield run_id, entry


def _shown(folder: Path, entry: dict[str, Any], size: int) -> dict[str, str]:
    if "left_out" in entry:
        return {"note": f"The log was left out: {entry['left_out']}."}
    if "file" not in entry:
        return {"note": "The run printed nothing."}
    name = f"{archive.FOLDER}/{entry['file']}"
    log = Log(size)
    try:
        log.copy(b"", archive.path_of(folder, entry))
    except InputError as error:
        return {"note": f"{error}."}
    if not (parcel := log.parcel()).content:
        return {"note": f"The log {name} is missing."}
    note = f"The beginning and the end of {name}." if parcel.cut else f"From {name}."
    if entry.get("cut"):
        note += f" That file lacks {entry['cut']:,} bytes, which were cut for size."
    return {"note": note, "text": parcel.content.decode(errors="backslashreplace")}
