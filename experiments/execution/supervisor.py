"""One worker process, seen from outside: kept while healthy, killed when it passes a limit."""

import contextlib
import math
import pickle
import queue
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from typing import IO, Any

import psutil

from planarlab.experiments.evidence.logs import Log
from planarlab.experiments.execution.holdings import held_by
from planarlab.experiments.execution.transcript import Transcript, new_mark
from planarlab.experiments.plugins.streams import Streams
from planarlab.graphs.parameters import format_bytes
from planarlab.graphs.runtime import system

_POLL_SECONDS = 0.01
_POLLS_PER_CENSUS = 10
"""Looking for a worker's child processes costs more than measuring those that are known."""
_GRACE_SECONDS = 0.1
"""Added to the time limit before the kill, for a message that is on its way."""
_UNTIMED_SECONDS = 3600.0
"""For all that a request does outside its run: compiling, converting and checking."""
_MOST_RETAINED = 100_000_000
"""Memory that finished runs may leave in a worker, where it would count in the next one's peak."""
THREAD_VARIABLES = (
    *("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"),
    *("NUMBA_NUM_THREADS", "RAYON_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"),
)


class Worker:
    """A running worker. After :attr:`alive` turns false, start another."""

    def __init__(self, threads: int = 1, logged: bool = False) -> None:
        self.threads = threads
        marks = [new_mark()] if logged else []
        self._group = system.Group(
            [sys.executable, "-P", "-u", "-m", "planarlab.experiments.execution.worker", *marks],
            # Assistants would take cores from the runs of other workers.
            dict.fromkeys(THREAD_VARIABLES, str(threads)) | {"PLANARLAB_COMPILE_ASSISTANTS": "0"},
            scratch=tempfile.mkdtemp(prefix="planarlab-"),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE if logged else None,
        )
        self._process = self._group.leader
        output = self._process.stderr
        self._transcript = None if output is None else Transcript(output, *marks)
        self._retained = 0
        self._usage = psutil.Process(self._process.pid)
        """The process that does the runs. Until it has named itself, this may be its launcher."""
        self._messages: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
        threading.Thread(target=self._receive, args=(self._process.stdout,), daemon=True).start()

    @property
    def alive(self) -> bool:
        """Whether the process can take a request."""
        return self._process.poll() is None

    def ask(
        self,
        kind: str,
        *arguments: Any,
        meter: "Meter",
        notice: Callable[[str], None],
        abandoned: Callable[[], bool],
        with_children: bool = False,
        log: Log | None = None,
    ) -> dict[str, Any]:
        """Make a request and return its outcome, which has a ``status`` whatever happens.

        What a ``logged`` worker prints meanwhile goes to ``log``.
        """
        if self._transcript:
            self._transcript.log = log
        outcome = self._follow(kind, arguments, meter, notice, abandoned, with_children, log)
        if self._transcript:
            self._transcript.catch_up()
        return outcome

    def stop(self) -> None:
        """End the process and all that it has started, whatever they are doing."""
        self._group.stop()

    def _follow(
        self,
        kind: str,
        arguments: tuple[Any, ...],
        meter: "Meter",
        notice: Callable[[str], None],
        abandoned: Callable[[], bool],
        with_children: bool,
        log: Log | None,
    ) -> dict[str, Any]:
        assert self._process.stdin is not None
        with contextlib.suppress(OSError, ValueError):  # A dead worker shows as "ended" below.
            pickle.dump((kind, arguments), self._process.stdin)
            self._process.stdin.flush()
        polls = 0
        streams: Streams = []
        next_poll = time.monotonic() + _POLL_SECONDS
        children: set[psutil.Process] = set()
        while True:
            try:
                message, content = self._messages.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                # A fork can hold the pipe open after the worker has died.
                message = "silence" if self.alive else "ended"
                content = None
            if message == "done":
                self._retained += content.pop("retained")
                if self._retained > _MOST_RETAINED:
                    self.stop()
                return meter.judge(content)
            if message == "ended" or abandoned():
                self._cut_short(streams, log)
                cause = f"the worker process {system.describe_exit(self._process.returncode)}"
                return {"status": "error", "message": cause} | meter.memory()
            if message == "notice":
                notice(content)
            elif message == "streams":
                streams = content
            elif message == "pid":
                with contextlib.suppress(psutil.Error):
                    self._usage = psutil.Process(content)
            elif message != "silence":
                meter.note(message, content)
            if message != "silence" and not self._messages.empty():
                continue  # The meter is not up to date.
            if time.monotonic() >= next_poll:
                if with_children and polls % _POLLS_PER_CENSUS == 0:
                    children = self._group.followers() - {self._usage}
                before = time.thread_time()
                meter.sample(held_by(self._usage, children))
                polls += 1
                # Measuring forks holds them up, so it may take only a small share of the time.
                # Time lost to a busy machine must not count, or the next sample would miss a peak.
                cost = time.thread_time() - before
                next_poll = time.monotonic() + max(_POLL_SECONDS, 10 * cost)
            if breach := meter.breach():
                self._cut_short(streams, log)
                return breach | meter.memory()

    def _cut_short(self, streams: Streams, log: Log | None) -> None:
        """Stop, after saving what a program has printed, since its files go with the worker."""
        if log is not None:
            for title, path in streams:
                log.copy(title, path)
        self.stop()

    def _receive(self, source: IO[bytes]) -> None:
        with source, contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                self._messages.put(pickle.load(source))
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(timeout=2)  # For its own exit code, rather than that of a kill.
        self._messages.put(("ended", None))


class Meter:
    """The time and memory of one request, against its limits."""

    def __init__(self, seconds: float | None = None, memory: int | None = None) -> None:
        self.seconds = seconds or math.inf
        self.bytes = memory or math.inf
        self.since = time.monotonic()
        self.timed = self.untimed = 0.0
        self.running = self.paused = False
        self.compiling_from: int | None = None
        self.base: int | None = None
        self.peak = self.added = 0

    def note(self, message: str, resident: int) -> None:
        """Follow the worker, which says what it holds at each moment that matters."""
        self._tick()
        if message == "started":  # Again, if the first attempt had to compile.
            self.running = True
            self.timed = 0.0
            self.base = resident
            self.peak = resident
            self.added = 0
        elif message == "answered":
            self.sample(resident)
            self.running = False
        elif message == "peak":
            self.sample(resident)
        elif message == "compiling":
            self.compiling_from = resident
        elif message == "compiled":
            if self.base is not None and self.compiling_from is not None:
                self.base += resident - self.compiling_from
            self.compiling_from = None
        else:
            self.paused = message == "paused"

    def sample(self, resident: int) -> None:
        """Count the bytes held now, unless the worker is compiling or outside the run."""
        if self.running and self.compiling_from is None and self.base is not None:
            self.peak = max(self.peak, resident)
            self.added = max(self.added, resident - self.base)

    def memory(self) -> dict[str, Any]:
        """Return a record's fields for memory, once the run has started."""
        return {} if self.base is None else {"peak_memory": self.peak, "added_memory": self.added}

    def breach(self) -> dict[str, Any] | None:
        """Return a record's fields for the limit that is passed, or None."""
        self._tick()
        if self.timed > self.seconds + _GRACE_SECONDS:
            return self._timeout()
        if self.untimed > _UNTIMED_SECONDS:
            message = f"compiling, converting and checking took over {_UNTIMED_SECONDS:g} s"
            return {"status": "error", "message": message}
        return self._out_of_memory()

    def judge(self, outcome: dict[str, Any]) -> dict[str, Any]:
        """Apply the limits to a finished request, which may have passed one between two polls."""
        if outcome["status"] == "ok":
            late = outcome.get("seconds", self.timed) > self.seconds
            if breach := self._timeout() if late else self._out_of_memory():
                outcome = breach | {"code": outcome["code"]}
        return outcome | self.memory()

    def _tick(self) -> None:
        earlier = self.since
        self.since = time.monotonic()
        if self.running and not self.paused and self.compiling_from is None:
            self.timed += self.since - earlier
        else:
            self.untimed += self.since - earlier

    def _timeout(self) -> dict[str, Any]:
        return {"status": "timeout", "message": f"passed the limit of {self.seconds:g} s"}

    def _out_of_memory(self) -> dict[str, Any] | None:
        if self.added <= self.bytes:
            return None
        message = f"passed the limit of {format_bytes(self.bytes)}"
        return {"status": "out-of-memory", "message": message}
