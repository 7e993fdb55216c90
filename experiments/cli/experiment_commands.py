"""The commands that work on a config: ``run`` and ``schema``."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from planarlab.experiments.cli.analysis_commands import conclude
from planarlab.experiments.cli.outcome import FAILED, INTERRUPTED, complain
from planarlab.experiments.text import counted, file_stem, printable
from planarlab.graphs.runtime.compiling import notice
from planarlab.graphs.runtime.kernel_cache import is_cold

if TYPE_CHECKING:
    from planarlab.experiments.config.runs import Plan, Run

_MOST_ROWS = 60


def run(
    config: Annotated[Path, typer.Argument(metavar="CONFIG", help="A YAML file.")],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where results go; results/NAME if unset.")
    ] = None,
    jobs: Annotated[int, typer.Option(metavar="N", min=1, help="Worker processes.")] = 1,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
    ] = None,
    overrides: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="PATH=VALUE", help="Change the config: limits.seconds=5."),
    ] = None,
    fail_fast: Annotated[
        bool, typer.Option("--fail-fast", help="Stop at the first failed or flagged run.")
    ] = False,
    retry: Annotated[
        list[str] | None,
        typer.Option(
            metavar="STATUS", help="Redo a status, or failed, outdated, plugins, unkept or all."
        ),
    ] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show the plan; run nothing.")] = False,
) -> None:
    """Run or resume an experiment, with tables and plots."""
    if is_cold() and config.is_file() and not (dry_run or scheduler):
        notice.announce()  # The first worker would say so only seconds later.
    from planarlab.experiments.cli.progress import ProgressDisplay
    from planarlab.experiments.config.plan import load_plan
    from planarlab.experiments.execution import resuming, runner
    from planarlab.experiments.results import store

    statuses = resuming.retry_choices(retry or ())
    plan = load_plan(config, overrides or ())
    folder = out or Path("results", file_stem(plan.name))
    if dry_run:
        _show_plan(plan, resuming.pending_runs(plan, store.read_records(folder), statuses), folder)
        return
    try:
        with ProgressDisplay() as progress:
            runner.execute(
                plan,
                folder,
                jobs=jobs,
                scheduler=scheduler,
                retry=statuses,
                fail_fast=fail_fast,
                observer=progress,
            )
    except KeyboardInterrupt:
        complain("finished runs are kept, and the same command resumes", kind="interrupted")
        raise typer.Exit(INTERRUPTED) from None
    raise typer.Exit(FAILED if conclude(folder) else 0)


def schema() -> None:
    """Print the JSON Schema of configs, for an editor."""
    from planarlab.experiments.config.schema import config_schema

    print(json.dumps(config_schema(), indent=2))


def _show_plan(plan: "Plan", pending: Sequence["Run"], folder: Path) -> None:
    from planarlab.experiments.analysis.cells import Table
    from planarlab.experiments.analysis.samples import grouped, heading
    from planarlab.experiments.cli import terminal

    described = (each.names() | {"problem": each.variant.algorithm.problem} for each in plan.runs)
    for name, rows in grouped(described, "experiment").items():
        terminal.heading(heading(name, rows))
        print(printable(f"algorithms: {', '.join(grouped(rows, 'variant'))}\n"))
        body = [
            [group, f"{len(grouped(part, 'instance')):,}", f"{len(part):,}"]
            for group, part in grouped(rows, "group").items()
        ]
        terminal.show(Table("", ["instances", "graphs", "runs"], body), _MOST_ROWS)
    total = len({each.id for each in plan.runs})
    print(printable(f"\n{counted(total, 'run')}, {len(pending):,} of them to do, in {folder}"))
