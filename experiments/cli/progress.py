"""A progress bar on a terminal, or an occasional line where standard error is a log."""

import sys
import time
from collections.abc import Collection
from types import TracebackType
from typing import Self

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.table import Column

from planarlab.experiments.execution.runner import Observer
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import counted, printable

_SECONDS_BETWEEN_LINES = 10


class ProgressDisplay(Observer):
    """Shows how an experiment goes, while its ``with`` block lasts."""

    def __init__(self) -> None:
        console = Console(stderr=True)
        self.bar = Progress(
            BarColumn(bar_width=24),
            MofNCompleteColumn(),
            TimeElapsedColumn(),
            TextColumn(
                "{task.description}", markup=False, table_column=Column(no_wrap=True, ratio=1)
            ),
            console=console,
            expand=True,
            transient=True,
            refresh_per_second=4,
            disable=not console.is_terminal,
        )
        self.task = self.bar.add_task("", total=None)
        self.done = self.total = 0
        self.last_line = time.monotonic()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if not self.bar.disable:
            self.bar.stop()

    def begin(self, pending: int, stored: int) -> None:
        self.total = pending
        resumed = f", {stored:,} already done" if stored else ""
        print(f"{counted(pending, 'run')} to do{resumed}", file=sys.stderr)
        if pending:
            self.bar.update(self.task, total=pending)
            self.bar.start()

    def searching(self, pending: int, algorithms: Collection[str]) -> None:
        self.done = 0
        self.total = pending
        searches = f"{counted(pending, 'reference value')} with {', '.join(sorted(algorithms))}"
        print(f"looking for {searches}", file=sys.stderr)
        self.bar.update(self.task, total=pending, completed=0)
        self.bar.start()

    def activity(self, description: str) -> None:
        self.bar.update(self.task, description=printable(description))
        if self.bar.disable and time.monotonic() > self.last_line + _SECONDS_BETWEEN_LINES:
            self.last_line = time.monotonic()
            print(f"{self.done}/{self.total} done; {printable(description)}", file=sys.stderr)

    def finished(self, record: Record) -> None:
        self.done += 1
        self.bar.advance(self.task)
