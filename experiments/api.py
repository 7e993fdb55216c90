"""A whole experiment in one call."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from planarlab.experiments.config.plan import load_plan
from planarlab.experiments.execution.resuming import retry_choices
from planarlab.experiments.execution.runner import execute
from planarlab.experiments.plots.saving import save_plots
from planarlab.experiments.report.page import write_report
from planarlab.experiments.results.loading import read_folders, write_csv
from planarlab.graphs.parameters import Parameter

_JOBS = Parameter("jobs", "integer", "worker processes", at_least=1)


def run_experiment(
    config: str | Path,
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
        A YAML file.
    out
        The folder for ``runs.jsonl``, ``runs.csv``, the plots and ``report.html``.
    jobs
        The number of worker processes.
    scheduler
        The address of a Dask scheduler, whose workers then do the runs.
    overrides
        Changes to the config, each as ``PATH=VALUE``.
    retry
        Statuses of stored runs to do again, or ``failed``, ``outdated``, ``plugins`` or ``all``.
    fail_fast
        Whether to stop at the first run that fails or is flagged.

    Returns
    -------
    pandas.DataFrame
        As from :func:`load_results`. A failed run is a row with its ``status``, not an exception.

    Examples
    --------
    >>> from pathlib import Path
    >>> config = "{problem: matching, instances: {generator: path, params: {n: 7}}, "
    >>> _ = Path("path.yaml").write_text(config + "algorithms: exact}")
    >>> run_experiment("path.yaml", "out")["value"].tolist()
    [3.0]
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
    (results,) = read_folders([Path(out)])
    write_csv(results)
    write_report(results, save_plots(results))
    return results.frame()
