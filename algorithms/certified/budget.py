"""What a run may spend: time or work, on so many threads and in so much memory."""

import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from planarlab.algorithms.resources import in_parallel

_Task = TypeVar("_Task")
_Outcome = TypeVar("_Outcome")

WORK_PER_SECOND = 1e8


class OutOfTime(Exception):
    """The deadline passed within a step, whose partial work is dropped."""


@dataclass
class Budget:
    """Seconds, or else units of work, which make a run repeatable. A unit is one table row."""

    seconds: float | None
    work: float | None
    threads: int
    memory: int
    start: float = field(default_factory=time.perf_counter)
    work_done: float = 0.0
    stopped: bool = False
    """Set when the tasks on the threads are no longer awaited, as after Ctrl-C."""
    _held: int = 0
    _released: threading.Condition = field(default_factory=threading.Condition)

    @property
    def elapsed(self) -> float:
        """The seconds since the start."""
        return time.perf_counter() - self.start

    @property
    def spent(self) -> float:
        """The share of the budget that is gone, by work if that is limited."""
        return self.work_done / self.work if self.work else self.elapsed / (self.seconds or np.inf)

    def as_work(self, share: float) -> float:
        """Estimate the work that one thread does in a share of the budget."""
        return share * (self.work or (self.seconds or 0) * WORK_PER_SECOND)

    def is_past(self, share: float) -> bool:
        """Whether the clock has passed a share of the seconds. A limit on work has no clock."""
        return self.stopped or (self.seconds is not None and self.elapsed >= share * self.seconds)

    @contextmanager
    def holding(self, memory: float) -> Iterator[None]:
        """Wait for so many bytes. Threads take turns, so their number has no say in what fits."""
        size = min(int(memory), self.memory)
        with self._released:
            self._released.wait_for(lambda: self._held + size <= self.memory)
            self._held += size
        try:
            yield
        finally:
            with self._released:
                self._held -= size
                self._released.notify_all()

    def on_threads(
        self, work: Callable[[_Task], _Outcome], tasks: Iterable[_Task]
    ) -> Iterator[_Outcome]:
        """Map on threads, in order."""
        with closing(in_parallel(work, tasks, self.threads, self._stop)) as outcomes:
            yield from outcomes

    def each(self, work: Callable[[_Task], _Outcome], tasks: Iterable[_Task]) -> Iterator[_Outcome]:
        """Map on threads, or raise OutOfTime."""

        def in_time(task: _Task) -> _Outcome:
            if self.is_past(1):
                raise OutOfTime
            return work(task)

        return self.on_threads(in_time, tasks)

    def _stop(self) -> None:
        self.stopped = True
