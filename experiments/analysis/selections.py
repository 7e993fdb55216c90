"""The runs that a call from Python names, by their folders or in DataFrames."""

import logging
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import pandas as pd

from planarlab.experiments.analysis.filters import Where, filtered
from planarlab.experiments.analysis.folders import together
from planarlab.experiments.results import store
from planarlab.experiments.results.frames import SELECTION, results_in
from planarlab.experiments.results.loading import Results, read_folders, read_named
from planarlab.graphs.errors import InputError

Runs: TypeAlias = str | os.PathLike[str] | pd.DataFrame


class Selection(NamedTuple):
    """Runs to analyse, and how many folders or frames they came from."""

    results: Results
    sources: int


def gather(first: Runs | Sequence[Runs], *others: Runs, where: Where = None) -> Selection:
    """Put runs side by side, keep those that meet ``where``, and give their caveats as notices."""
    given: list[Any] = [*first, *others] if isinstance(first, list | tuple) else [first, *others]
    if not given:
        raise InputError("the list of results is empty")
    for each in given:
        if not isinstance(each, str | os.PathLike | pd.DataFrame):
            raise InputError(
                f"expected a folder of results or a DataFrame of runs, not {type(each).__name__}"
            )
    folders = [Path(each) for each in given if isinstance(each, str | os.PathLike)]
    stored = list(read_named(folders).items())
    named: dict[str, Results] = {}
    for each in given:
        if isinstance(each, pd.DataFrame):
            parts = results_in(each)
        else:
            parts = [part for part in stored if _is_at(part[1], Path(each))]
        for name, results in parts:
            if not any(results is other for other in named.values()):
                named[f"{name} {len(named) + 1}" if name in named else name] = results
    results = filtered(together(named), where)
    for caveat in results.caveats:
        if SELECTION not in caveat:  # The caller knows; a report's reader does not.
            logging.getLogger("planarlab").warning("%s", caveat)
    return Selection(results, len(named))


def place_for(selection: Selection, out: str | Path | None = None) -> Path:
    """Choose a folder for plots and a report. A results folder holds those of all its runs."""
    home = selection.results.folder
    if out is not None:
        if (Path(out) / store.RUNS).exists() and not _is_all_of(selection, Path(out)):
            raise InputError(f"{out} holds the report on other runs than these; name another out")
        return Path(out)
    if home is None:
        raise InputError("the DataFrame does not tell which folder it is from; name one as out")
    if selection.sources > 1:
        return home / "comparison"
    return home if _is_all_of(selection, home) else home / "selection"


def _is_at(results: Results, folder: Path) -> bool:
    return results.folder is not None and results.folder.resolve() == folder.resolve()


def _is_all_of(selection: Selection, folder: Path) -> bool:
    if not (_is_at(selection.results, folder) and (folder / store.RUNS).exists()):
        return False
    return selection.results.rows == read_folders([folder])[0].rows
