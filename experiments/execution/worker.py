"""The process in which runs execute, so that a limit can end one even inside a kernel.

Requests arrive pickled on standard input, and messages leave pickled on standard output. Both
are pairs ``(kind, content)``. Each request ends in one ``done`` message. Before it may come
``notice``, and those that steer the supervisor's meter: ``started`` and ``answered`` around the
run, ``paused`` and ``resumed`` around untimed steps, and ``peak``, ``compiling`` and ``compiled``
around a compilation. The very first is ``pid``, since a launcher may have started this process.

A worker that keeps logs is started with a mark, which it prints at the end of each request. It also
sends ``streams``, the files to which a program is printing.
"""

import faulthandler
import functools
import io
import logging
import os
import pickle
import sys
import threading
import traceback
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from numba.core import event

from planarlab import graphs
from planarlab.algorithms.registry import Algorithm
from planarlab.algorithms.solving import Timing, solve_with
from planarlab.experiments.config.instances import Source, facts
from planarlab.experiments.evidence.packing import PARCELS, pack
from planarlab.experiments.execution import memory
from planarlab.experiments.plugins import streams
from planarlab.experiments.plugins.algorithms import get_ready
from planarlab.experiments.results.provenance import code_version
from planarlab.experiments.text import plain
from planarlab.graphs.errors import InvalidAnswerError, PlanarlabError, RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.compiling import notice

if TYPE_CHECKING:
    from planarlab.experiments.config.sections import Keep

Send = Callable[[str, Any], None]

_FIELDS = ("value", "bound", "optimal", "guarantee", "details", *Timing._fields)


class _Session:
    """The requests that a worker answers, and the graph that it holds between them."""

    def __init__(self, send: Send) -> None:
        self.send = send
        self.graph: Graph | None = None
        self.algorithms: dict[int, Algorithm] = {}
        self.code = code_version()

    def build(self, source: Source, planarize: bool) -> dict[str, Any]:
        """Build an instance, and return a copy from which another worker can go on."""
        self.graph = None
        self.tell("started")
        graph = source.build()
        deleted = {}
        if planarize:
            result = graphs.planarize(graph)
            graph = result.graph
            deleted["removed"] = len(result.removed)
        self.graph = graph
        self.tell("answered")
        return {"status": "ok", "facts": facts(graph) | deleted, "pickled": pickle.dumps(graph)}

    def restore(self, pickled: bytes) -> dict[str, Any]:
        self.graph = pickle.loads(pickled)
        return {"status": "ok"}

    def compile(self, number: int, algorithm: Algorithm, params: dict[str, Any]) -> dict[str, Any]:
        get_ready(algorithm, params)
        self.algorithms[number] = algorithm
        return {"status": "ok"}

    def solve(
        self,
        number: int,
        params: dict[str, Any],
        view: str | None,
        keep: "Keep | None",
        with_graph: bool,
    ) -> dict[str, Any]:
        assert self.graph is not None
        result = solve_with(self.algorithms[number], self.graph, params, self.tell)
        outcome = {"status": "ok", **{name: plain(getattr(result, name)) for name in _FIELDS}}
        if view is not None:
            from planarlab.experiments.plots.drawing import as_png

            outcome["png"] = as_png(result, None if view == "auto" else view)
        if keep is not None:
            outcome[PARCELS] = pack(result, outcome, keep, with_graph)
        return outcome

    def answer(self, kind: str, arguments: tuple[Any, ...]) -> dict[str, Any]:
        before = memory.resident()
        outcome = _attempt(getattr(self, kind), *arguments)
        memory.release()
        retained = memory.resident() - before if kind == "solve" else 0
        retained -= sum(len(parcel.content) for parcel in outcome.get(PARCELS, {}).values())
        return outcome | {"code": self.code, "retained": retained}

    def tell(self, moment: str) -> None:
        if moment == "started":
            memory.restart_peak()
        elif moment == "compiling":  # The peak is about to be the compiler's.
            self.send("peak", memory.peak())
        self.send(moment, memory.peak() if moment == "answered" else memory.resident())


class _CompilationListener(event.Listener):  # type: ignore[misc]
    """Reports the compilation of a kernel that the warm-up did not reach."""

    def __init__(self, tell: Callable[[str], None]) -> None:
        self.tell = tell
        self.depth = 0
        self.counting = threading.Lock()

    def on_start(self, _: object) -> None:
        with self.counting:
            self.depth += 1
            if self.depth == 1:
                self.tell("compiling")

    def on_end(self, _: object) -> None:
        with self.counting:
            self.depth -= 1
            if self.depth == 0:
                memory.restart_peak()
                self.tell("compiled")


class _NoticeHandler(logging.Handler):
    def __init__(self, send: Send) -> None:
        super().__init__(logging.WARNING)  # Progress is no notice, whatever a plug-in turns on.
        self.send = send

    def emit(self, record: logging.LogRecord) -> None:
        self.send("notice", record.getMessage())


def _attempt(action: Callable[..., dict[str, Any]], *arguments: Any) -> dict[str, Any]:
    """Call ``action``, turning whatever it raises into a status."""
    try:
        return action(*arguments)
    except RefusedError as error:
        return {"status": "refused", "message": str(error)}
    except InvalidAnswerError as error:
        return {"status": "invalid", "message": str(error)}
    except MemoryError as error:
        return {"status": "out-of-memory", "message": str(error) or "an allocation failed"}
    except PlanarlabError as error:
        return {"status": "error", "message": str(error)}
    except (Exception, SystemExit) as error:
        message = f"{type(error).__name__}: {error}"
        return {"status": "error", "message": message, "traceback": traceback.format_exc()}


def serve(mark: str | None = None) -> None:
    """Answer requests until standard input closes."""
    # What a library reads or prints must not touch the requests and messages.
    requests = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
    messages = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    if isinstance(sys.stdout, io.TextIOWrapper):  # No name that a plug-in prints may fail its run.
        sys.stdout.reconfigure(encoding=sys.stderr.encoding, errors="backslashreplace")
    sending = threading.Lock()
    pid = os.getpid()

    def send(kind: str, content: Any) -> None:
        if os.getpid() != pid:  # In a fork that a plug-in made.
            return
        with sending:
            try:
                pickle.dump((kind, content), messages)
                messages.flush()
            except OSError:
                os._exit(0)

    send("pid", pid)
    session = _Session(send)
    notice.announce_through(functools.partial(send, "notice"))
    logging.getLogger("planarlab").addHandler(_NoticeHandler(send))
    event.register("numba:compiler_lock", _CompilationListener(session.tell))
    if mark:
        log = os.dup(sys.stderr.fileno())  # A plug-in may close or redirect the usual one.
        faulthandler.enable(log)
        streams.listeners.append(functools.partial(send, "streams"))
    while requests.peek(1):
        outcome = session.answer(*pickle.load(requests))
        if mark:
            os.write(log, outcome.get("traceback", "").encode(errors="backslashreplace"))
            os.write(log, b"\0" + mark.encode())
        send("done", outcome)
        del outcome  # It would count in the next run's memory.


if __name__ == "__main__":
    serve(*sys.argv[1:])
