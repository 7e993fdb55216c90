"""Where the time of a run goes. Algorithms name their steps, and ``solve`` holds the stopwatch.

Only the thread that started the stopwatch is timed, so a phase around a parallel step counts its
wall time once, and a phase inside that step's tasks counts for nothing.
"""

import contextlib
import os
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextvars import ContextVar

OTHER = "other"
_UNTIMED = ""


class Stopwatch:
    """Gives every moment to the innermost phase, so that the phases add up to the whole."""

    def __init__(self, tell: Callable[[str], None] | None = None) -> None:
        self.tell = tell or (lambda _: None)
        self.phases: defaultdict[str, float] = defaultdict(float)
        self.cpu_seconds = 0.0
        """Of all threads, and of the child processes that have ended."""
        self._current = OTHER
        self._cpu = _cpu_time()
        self._wall = time.perf_counter()

    def switch(self, name: str) -> str:
        """Charge the time from now on to ``name``, and return the phase that this interrupts."""
        wall = time.perf_counter()
        cpu = _cpu_time()
        if self._current != _UNTIMED:
            self.phases[self._current] += wall - self._wall
            self.cpu_seconds += cpu - self._cpu
        interrupted = self._current
        self._current = name
        self._wall = wall
        self._cpu = cpu
        return interrupted

    @property
    def paused(self) -> bool:
        """Whether the moment lies inside :func:`untimed`."""
        return self._current == _UNTIMED


_running: ContextVar[Stopwatch | None] = ContextVar("stopwatch", default=None)


@contextlib.contextmanager
def phase(name: str) -> Iterator[None]:
    """Name a step, as a ``with`` block or a decorator, so that it gets a time of its own.

    Takes constant time. Without a stopwatch it does nothing.

    Parameters
    ----------
    name
        The step's key in ``Result.phases``.

    Yields
    ------
    None
        The block is the step.

    Examples
    --------
    >>> with stopwatch() as watch, phase("sorting"):
    ...     _ = sorted(range(1000))
    >>> sorted(watch.phases)
    ['other', 'sorting']
    """
    watch = _running.get()
    if watch is None or watch.paused:
        yield
        return
    interrupted = watch.switch(name)
    if watch.paused:
        watch.tell("paused")
    try:
        yield
    finally:
        if watch.paused:
            watch.tell("resumed")
        watch.switch(interrupted)


def untimed() -> contextlib.AbstractContextManager[None]:
    """Leave a step out of the run's time, such as the conversion to a peer's graph type."""
    return phase(_UNTIMED)


@contextlib.contextmanager
def stopwatch(tell: Callable[[str], None] | None = None) -> Iterator[Stopwatch]:
    """Time a block and its phases. ``tell`` hears ``paused`` and ``resumed`` at untimed steps."""
    watch = Stopwatch(tell)
    token = _running.set(watch)
    try:
        yield watch
    finally:
        watch.switch(_UNTIMED)
        _running.reset(token)


def _cpu_time() -> float:
    times = os.times()
    return time.process_time() + times.children_user + times.children_system
