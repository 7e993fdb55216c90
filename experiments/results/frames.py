"""The way back from a DataFrame of runs, whose rows a user may have filtered, to results."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from planarlab.experiments.results.columns import COLUMNS
from planarlab.experiments.results.loading import ORIGINS, Results
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import counted, listed
from planarlab.graphs.errors import InputError

SELECTION = "Only a selection is shown:"

_WHOLE = (
    *("n", "m", "removed", "dropped_loops", "merged_edges", "seed", "repeat", "threads"),
    *("value", "bound", "reference", "best_known", "peak_memory", "added_memory", "memory_limit"),
)
"""Columns whose whole numbers pandas holds as floats."""


def results_in(frame: pd.DataFrame) -> list[tuple[str, Results]]:
    """Return the runs of each folder in a frame, under that folder's name.

    The rows are taken as they stand, so their ratios are still those against all stored runs.
    """
    if missing := [name for name in COLUMNS if name not in frame.columns]:
        raise InputError(
            f"the DataFrame lacks the columns {listed(missing)}; give the one from run_experiment "
            f"or load_results, with any of its rows but all of its columns"
        )
    if frame.empty:
        raise InputError("the DataFrame has no rows, so there are no runs to look at")
    origins = json.loads(frame.attrs.get(ORIGINS, "{}"))
    if "folder" not in frame.columns:
        name = next(iter(origins)) if len(origins) == 1 else "runs"
        return [(name, _results(frame, name, origins.get(name)))]
    parts = frame.groupby("folder", sort=False, dropna=False, observed=True)
    return [(str(name), _results(part, str(name), origins.get(name))) for name, part in parts]


def _results(frame: pd.DataFrame, name: str, origin: dict[str, Any] | None) -> Results:
    rows = [_row(record) for record in frame[list(COLUMNS)].to_dict("records")]
    if not all(isinstance(row["params"], dict) for row in rows):
        raise InputError("the column 'params' must hold dicts; read the folder with load_results")
    if origin is None:
        return Results(None, name, rows, None, [])
    caveats = origin["caveats"]
    if len(rows) < origin["runs"]:
        caveats = [f"{SELECTION} {len(rows):,} of {counted(origin['runs'], 'run')}.", *caveats]
    return Results(Path(origin["folder"]), origin["name"], rows, origin["manifest"], caveats)


def _row(record: dict[Any, Any]) -> Record:
    row: Record = {key: None if pd.isna(value) is True else value for key, value in record.items()}
    for key in _WHOLE:
        if isinstance(row[key], float) and row[key].is_integer():
            row[key] = int(row[key])
    return row
