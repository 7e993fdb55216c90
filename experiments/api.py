"""The commands ``run``, ``plot`` and ``report`` as Python functions."""

import logging
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from planarlab.experiments.analysis.filters import filtered
from planarlab.experiments.analysis.selections import Runs, gather, place_for
from planarlab.experiments.config.plan import load_plan
from planarlab.experiments.execution.resuming import retry_choices
from planarlab.experiments.execution.runner import execute
from planarlab.experiments.plots import saving, style
from planarlab.experiments.plots.gallery import Figures
from planarlab.experiments.plots.looks import looks_for
from planarlab.experiments.reporting.page import write_all, write_report
from planarlab.experiments.results.loading import load_results, read_folders
from planarlab.graphs.parameters import Parameter

_JOBS = Parameter("jobs", "integer", "worker processes", at_least=1)


def run_experiment(
    config: str | Path | Mapping[str, Any],
    out: str | Path,
    *,
    jobs: int = 1,
    scheduler: str | None = None,
    overrides: Sequence[str] = (),
    retry: Sequence[str] = (),
    fail_fast: bool = False,
) -> pd.DataFrame:
    """Run or resume a config, as ``planarlab run`` does, and return its runs.

    Each run is checked and stored as it ends, so a second call does only those that are missing.
    The time is that of the runs, and by default at most as much again, or a minute, for references.

    Parameters
    ----------
    config
        A YAML file, or a dict with the same keys, whose paths lead from the working directory. A
        dict may hold ranges, tuples and arrays for lists, a function as an algorithm or a
        generator, and ``{"graphs": {name: graph}}`` as an entry of ``instances``.
    out
        The folder for ``runs.jsonl``, ``runs.csv``, the plots and ``report.html``.
    jobs
        The number of worker processes.
    scheduler
        The address of a Dask scheduler, whose workers then do the runs.
    overrides
        Changes to the config, each as ``PATH=VALUE``.
    retry
        Statuses of stored runs to do again, or ``failed``, ``outdated``, ``plugins``, ``unkept``
        or ``all``.
    fail_fast
        Whether to stop at the first run that fails or is flagged.

    Returns
    -------
    pandas.DataFrame
        As from :func:`load_results`. A failed run is a row with its ``status``, not an exception.

    Examples
    --------
    >>> paths = {"generator": "path", "params": {"n": range(5, 8)}}
    >>> config = {"problem": "matching", "instances": paths, "algorithms": ["exact", "greedy"]}
    >>> run_experiment(config, "out").query("algorithm == 'exact'")["value"].tolist()
    [2.0, 3.0, 3.0]
    """
    plan = load_plan(config, [overrides] if isinstance(overrides, str) else overrides)
    execute(
        plan,
        Path(out),
        jobs=_JOBS.parse(jobs),
        scheduler=scheduler,
        retry=retry_choices(retry),
        fail_fast=fail_fast,
    )
    write_all(read_folders([Path(out)])[0], Path(out))
    return load_results(out)


def plot(
    results: Runs | Sequence[Runs],
    *others: Runs,
    format: str | Sequence[str] | None = None,
    out: str | Path | None = None,
    titles: bool = True,
    width: str | None = None,
    font_size: float | None = None,
    only: str | Sequence[str] | None = None,
    scatter: Sequence[str] | Sequence[Sequence[str]] | None = None,
    where: str | Sequence[str] | None = None,
) -> dict[str, Figure]:
    """Draw the plots of ``planarlab plot``, and save them if ``format`` or ``out`` is given.

    Nothing is run, and pyplot's state is left alone.

    Parameters
    ----------
    results, *others
        Folders of results, or a list of them, or the DataFrame of :func:`run_experiment` or
        :func:`load_results`, of which rows may be left out.
    format
        One or more of ``png``, ``svg`` and ``pdf``, or ``all``; by default PNG.
    out
        The folder for the files; by default as for :func:`report`.
    titles
        Whether each figure has its title. A paper has captions instead.
    width
        The exact width for print, such as ``"12.2cm"``, in ``cm``, ``mm``, ``in``, ``pt`` (TeX's,
        72.27 to the inch) or ``bp`` (72 to the inch). Panels and the legend are arranged to fit.
    font_size
        The size of all text, in points; 8 by default if there is a ``width``.
    only
        Names of plots, kinds such as ``"profile"``, or globs such as ``"*-ratio-k"``.
    scatter
        Two algorithms as the tables call them, or a list of such pairs. Their values and their
        times are also drawn against each other, instance by instance.
    where
        Conditions that a run must all meet, such as ``"n>=1000"`` or
        ``["algorithm=baker,greedy", "params.k!=2"]``.

    Returns
    -------
    dict of matplotlib.figure.Figure
        By the names of their files, without the suffix. A notebook shows one, or all.

    Examples
    --------
    >>> paths = {"generator": "path", "params": {"n": range(5, 8)}}
    >>> config = {"problem": "matching", "instances": paths, "algorithms": ["exact", "greedy"]}
    >>> runs = run_experiment(config, "out")
    >>> plot(runs)["matching-time"].savefig("time.pdf")
    >>> list(plot(runs, width="8.5cm", scatter=("exact", "greedy"), only="scatter-time"))
    ['matching-scatter-time-exact-vs-greedy']
    """
    formats = saving.chosen_formats(format)
    wishes = saving.chosen_wishes(titles, width, font_size, only, scatter)
    selection = gather(results, *others)
    wishes = replace(wishes, looks=looks_for(selection.results))
    selection = selection._replace(results=filtered(selection.results, where))
    with style.styled():
        plots = [each for _, each in saving.named_plots(selection.results, wishes)]
    if not plots:
        logging.getLogger("planarlab").warning("no run gave an answer, so there is nothing to plot")
    if format is not None or out is not None:
        folder = place_for(selection) if out is None else Path(out)
        saving.make_folder(folder)
        for each in plots:
            saving.save_plot(each, folder, formats)
    return Figures(plots)


def report(results: Runs | Sequence[Runs], *others: Runs, out: str | Path | None = None) -> Path:
    """Write ``report.html``, ``runs.csv`` and the plots, as ``planarlab report`` does.

    Nothing is run, and most of the time goes into drawing.

    Parameters
    ----------
    results, *others
        Folders of results, or a list of them, or the DataFrame of :func:`run_experiment` or
        :func:`load_results`, of which rows may be left out.
    out
        A folder, or a file that ends in ``.html`` for the page alone. By default it is the folder
        of the results, with ``selection`` in it for some of its runs, and ``comparison`` in the
        first for several folders.

    Returns
    -------
    pathlib.Path
        The page, which needs no other file.

    Examples
    --------
    >>> paths = {"generator": "path", "params": {"n": range(5, 8)}}
    >>> config = {"problem": "matching", "instances": paths, "algorithms": ["exact", "greedy"]}
    >>> runs = run_experiment(config, "out")
    >>> report(runs[runs["n"] > 5]).parts[-3:]
    ('out', 'selection', 'report.html')
    """
    selection = gather(results, *others)
    if out is None or Path(out).suffix.lower() != ".html":
        return write_all(selection.results, place_for(selection, out))[-1]
    saving.make_folder(Path(out).parent)
    with tempfile.TemporaryDirectory() as scratch:
        plots = saving.save_plots(selection.results, Path(scratch))
        return write_report(selection.results, plots, Path(out))
