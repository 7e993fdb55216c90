"""The command ``compare`` as a Python function."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from planarlab.experiments.analysis import requests
from planarlab.experiments.analysis.filters import Where
from planarlab.experiments.analysis.frames import as_frames
from planarlab.experiments.analysis.selections import Runs, gather
from planarlab.experiments.options import wanted_tables


def compare(
    results: Runs | Sequence[Runs],
    *others: Runs,
    baseline: str | None = None,
    all_pairs: bool = False,
    tables: str | Sequence[str] | None = None,
    format: str | None = None,
    output: str | Path | None = None,
    where: Where = None,
) -> dict[str, pd.DataFrame]:
    """Compare algorithms or folders, with intervals and tests, as ``planarlab compare`` does.

    Nothing is run, and the time is about linear in the number of runs.

    Parameters
    ----------
    results, *others
        Folders of results, or a list of them, or the DataFrame of :func:`run_experiment` or
        :func:`load_results`, of which rows may be left out.
    baseline
        The algorithm that the others are tested against, as the tables call it.
    all_pairs
        Whether to test every pair instead.
    tables
        Which of ``summary``, ``pairs``, ``scaling``, ``instances``, ``values`` and ``par2`` to
        make, or ``all``; by default the first four.
    format, output
        Also write the tables as ``csv``, ``markdown`` or ``latex``. A file's suffix tells the
        format, and without a file they are printed.
    where
        Conditions that a run must all meet, such as ``"n>=1000"`` or
        ``["algorithm=baker,greedy", "params.k!=2"]``. They change no run's ratio.

    Returns
    -------
    dict of pandas.DataFrame
        Those that apply of ``quality``, ``time``, ``value_pairs``, ``time_pairs``, ``scaling``,
        ``quality_by_instance``, ``time_by_instance``, ``values``, ``par2`` and ``troubles``. Times
        are in seconds, and memory in bytes.

    Examples
    --------
    >>> from planarlab.experiments import run_experiment
    >>> paths = {"generator": "path", "params": {"n": range(5, 8)}}
    >>> config = {"problem": "matching", "instances": paths, "algorithms": ["exact", "greedy"]}
    >>> runs = run_experiment(config, "out")
    >>> compare(runs)["quality"].set_index("algorithm").loc["exact", "worst"].item()
    1.0
    >>> compare(runs, tables="values", where=["algorithm=exact", "n>5"])["values"]["m"].tolist()
    [5, 6]
    """
    wanted = wanted_tables(tables, baseline, all_pairs)
    file = None if output is None else Path(output)
    format = requests.table_format(format, file)
    rows = gather(results, *others, where=where).results.rows
    sections = requests.with_troubles(requests.compared(rows, wanted, baseline, all_pairs), rows)
    if format != requests.TERMINAL:
        requests.export(sections, format, file)
    return as_frames(sections)
