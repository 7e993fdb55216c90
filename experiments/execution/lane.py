"""From a planned run to its record, through one worker after another.

The local pool and a cluster both use lanes, so they apply the same limits and write the same
records.
"""

import datetime
import platform
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from planarlab.algorithms.registry import Algorithm, find_problem
from planarlab.experiments.config.instances import FromFile, Instance, provenance_of
from planarlab.experiments.config.runs import Run
from planarlab.experiments.config.sections import KEEP_NOTHING, Keep, Limits
from planarlab.experiments.evidence.logs import Log
from planarlab.experiments.evidence.packing import PARCELS, Parcel
from planarlab.experiments.execution.supervisor import Meter, Worker
from planarlab.experiments.plugins.algorithms import Plugin
from planarlab.experiments.plugins.generators import FromPlugin
from planarlab.experiments.results import store
from planarlab.experiments.results.provenance import code_version, processor
from planarlab.experiments.results.store import Record
from planarlab.graphs.runtime.compiling.notice import pass_on

_MOST_WORKERS = 8
_NO_OUTCOME: Record = {
    **dict.fromkeys(("status", "message", "value", "bound", "optimal", "guarantee")),
    **dict.fromkeys(("seconds", "cpu_seconds", "peak_memory", "added_memory")),
    **{"phases": {}, "details": {}},
}


class Built(NamedTuple):
    """An instance as any worker can take it up, or the reason why there is none."""

    id: str
    outcome: Record
    """What each run's record gets: facts about the graph, or a status and a message."""
    pickled: bytes | None
    log: Parcel | None = None
    """What a build that failed has printed, if logs are kept."""


class Closed(Exception):
    """The experiment was interrupted, and the run in hand is not to be stored."""


def resources(run: Run, threads: int) -> dict[str, int]:
    """Give threads and memory to an algorithm that takes them: its entry's, or the limits."""
    algorithm = run.variant.algorithm
    offered = {"threads": run.limits.threads or threads, "memory": run.limits.memory}
    if isinstance(algorithm, Plugin):
        # A plug-in that has no say in its threads is still held to them, through its libraries.
        own = algorithm.takes("threads")
        offered |= {"threads": offered["threads"] if own else run.limits.threads or 1}
        offered |= {"seed": run.repeat}
    return {
        parameter.name: value
        for parameter in algorithm.parameters
        if parameter.name in offered
        and (value := run.variant.params.get(parameter.name, offered[parameter.name])) is not None
    }


def make_record(run: Run, outcome: Record, threads: int) -> Record:
    """Put together a line of ``runs.jsonl``."""
    algorithm = run.variant.algorithm
    record: Record = {
        "format": store.FORMAT,
        **run.names(),
        "problem": algorithm.problem,
        "sense": find_problem(algorithm.problem).sense,
        "algorithm": algorithm.name,
        "params": run.params,
        "repeat": run.repeat,
        **(_NO_OUTCOME | {"code": code_version()} | outcome),
        "threads": resources(run, threads).get("threads", 1),
        "limits": run.limits.model_dump(),
        "source": provenance_of(run.instance.source),
        "host": platform.node(),
        "processor": processor(),
        "finished": datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds"),
    }
    if isinstance(algorithm, Plugin) and algorithm.convention.stop_after:
        record["stop_after"] = algorithm.convention.stop_after
    if isinstance(source := run.instance.source, FromFile):
        for key in filter(record.get, ("message", "traceback")):
            record[key] = record[key].replace(source.file, record["source"]["file"])
    return record


@dataclass
class _Station:
    """A worker, and what it has been given so far."""

    worker: Worker
    holding: str | None = None
    """The id of its instance."""
    numbers: dict[Algorithm, int] = field(default_factory=dict)
    warm: set[tuple[int, str]] = field(default_factory=set)
    """The algorithms' numbers, each with parameters for which it is compiled."""


class Lane:
    """Does one run at a time, and replaces its workers as limits and crashes use them up.

    Each module of plug-ins has a worker of its own, since a process has one module of a name.
    """

    def __init__(self, threads: int, activity: Callable[[str], None] = lambda _: None) -> None:
        self.threads = threads
        self.activity = activity
        self.notice: Callable[[str], None] = pass_on
        self.abandoned: Callable[[], bool] = lambda: False
        """Asked while a request is under way; a yes closes the lane."""
        self._stations: dict[object, _Station] = {}
        """The last one was used last."""
        self._closed = False
        self._guard = threading.Lock()

    def build(self, instance: Instance, limits: Limits, keep: Keep = KEEP_NOTHING) -> Built:
        """Build an instance under the limits for building."""
        self.activity(f"building {instance.name}")
        source = instance.source
        log = Log(keep.file_size) if keep.logs else None
        station = self._station(source.code.home if isinstance(source, FromPlugin) else None, log)
        station.holding = None
        meter = Meter(limits.build_seconds, limits.build_memory)
        outcome = self._ask(station, "build", source, instance.planarize, meter=meter, log=log)
        printed = None if log is None else log.parcel()
        if outcome["status"] != "ok":
            kept = {key: outcome[key] for key in ("status", "traceback") if key in outcome}
            message = f"building the instance: {outcome['message']}"
            return Built(instance.id, kept | {"message": message, "stage": "build"}, None, printed)
        if printed and printed.content:  # It belongs to no one run.
            sys.stderr.write(printed.content.decode(errors="backslashreplace"))
        station.holding = instance.id
        return Built(instance.id, outcome["facts"], outcome["pickled"])

    def solve(self, built: Built, run: Run) -> Record:
        """Do a run on its instance."""
        outcome = built.outcome
        printed = built.log
        if built.pickled is not None:
            source = run.instance.source
            formula = {"known_optimum": source.known_optimum(run.variant.algorithm.problem)}
            log = Log(run.keep.file_size) if run.keep.logs else None
            outcome = self._solve(built, run, log) | outcome | formula
            printed = None if log is None else log.parcel()
        if run.keep.kinds:
            parcels = outcome.get(PARCELS, {}) | ({"log": printed} if printed else {})
            outcome = outcome | {PARCELS: (run.keep, parcels)}
        return make_record(run, outcome, self.threads)

    def close(self) -> None:
        """End the workers. Any thread may do so, at any time."""
        with self._guard:
            self._closed = True
            for station in self._stations.values():
                station.worker.stop()

    def _solve(self, built: Built, run: Run, log: Log | None) -> Record:
        algorithm = run.variant.algorithm
        given = resources(run, self.threads)
        params = {**run.params, **given}
        foreign = isinstance(algorithm, Plugin)
        if isinstance(algorithm, Plugin):
            # Libraries read their number of threads once. Our own kernels use none of their pools.
            station = self._station(algorithm.code.home, log, given["threads"])
        else:
            station = self._station(None, log)
        if station.holding != built.id:
            outcome = self._ask(station, "restore", built.pickled, log=log)
            if outcome["status"] != "ok":
                return outcome
            station.holding = built.id
        number = station.numbers.setdefault(algorithm, len(station.numbers))
        warm_up: Record = {}
        if (setting := (number, repr(run.variant.params))) not in station.warm:
            self.activity(f"{'loading' if foreign else 'compiling'} {algorithm.name}")
            start = time.monotonic()
            outcome = self._ask(station, "compile", number, algorithm, params, log=log)
            if outcome["status"] != "ok":
                return outcome
            station.warm.add(setting)
            warm_up["warm_up_seconds"] = round(time.monotonic() - start, 3)
        self.activity(f"{run.variant.name} on {run.instance.name}")
        meter = Meter(run.limits.seconds, run.limits.memory)
        keep = run.keep if run.keep.kinds else None
        request = ("solve", number, params, run.view, keep, not run.instance.is_reproducible)
        return self._ask(station, *request, meter=meter, with_children=foreign, log=log) | warm_up

    def _station(self, home: object, log: Log | None, library_threads: int = 1) -> _Station:
        """Return the worker for a plug-in's module, or for None that of planarlab's own code."""
        logged = log is not None
        key = (home, library_threads, logged)
        with self._guard:
            if self._closed:
                raise Closed
            station = self._stations.pop(key, None)
            if station is not None and not station.worker.alive:
                station.worker.stop()
                station = None
            if station is None and len(self._stations) == _MOST_WORKERS:
                # Variants come round in turn, so the one just used is needed again last.
                self._stations.popitem()[1].worker.stop()
            self._stations[key] = station or _Station(Worker(library_threads, logged))
            return self._stations[key]

    def _ask(
        self,
        station: _Station,
        kind: str,
        *arguments: Any,
        meter: Meter | None = None,
        with_children: bool = False,
        log: Log | None = None,
    ) -> Record:
        outcome = station.worker.ask(
            kind,
            *arguments,
            meter=meter or Meter(),
            notice=self.notice,
            abandoned=self.abandoned,
            with_children=with_children,
            log=log,
        )
        if self._closed or self.abandoned():
            raise Closed
        return outcome
