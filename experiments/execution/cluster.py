"""Runs on a dask.distributed cluster.

A task only supervises. It borrows a lane that stays on its Dask worker between tasks, so a run
executes in a process that a limit can kill, exactly as it does locally. Instances, plug-ins and
records all travel through Dask, and no file system is shared.
"""

import contextlib
import itertools
import logging
import platform
import queue
import threading
import uuid
import warnings
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from typing import Any, TypeVar

import distributed

from planarlab.experiments.config.instances import FromFile
from planarlab.experiments.config.runs import Run
from planarlab.experiments.execution.lane import Built, Closed, Lane, make_record
from planarlab.experiments.execution.pool import Deliver, by_instance, warn_if_crowded
from planarlab.experiments.results.provenance import code_version, provenance
from planarlab.experiments.results.store import Record
from planarlab.graphs.errors import InputError
from planarlab.graphs.runtime.compiling.notice import pass_on
from planarlab.graphs.runtime.cores import allowed_cores, available_cores

_Outcome = TypeVar("_Outcome")

_THREADS = 1
"""A run's threads unless the config sets them, since a Dask thread stands for one core."""
_CONNECT_SECONDS = 10
_IDLE_SECONDS = 60
"""How long a lane outlives an experiment that was killed before it could close it."""

logger = logging.getLogger("planarlab")


class Cluster:
    """The client's side. It keeps just enough tasks under way to occupy every worker."""

    def __init__(self, address: str, activity: Callable[[str], None]) -> None:
        if not address.strip():
            raise InputError("the scheduler's address is empty; give one such as tcp://HOST:8786")
        try:
            self.client: Any = distributed.Client(
                address, timeout=_CONNECT_SECONDS, set_as_default=False, name="planarlab"
            )
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        self.address = address
        self.activity = activity
        self.session = uuid.uuid4().hex
        self.reader = Lane(_THREADS, activity)
        """Builds the instances that come from files, which only this machine has."""
        self.machines: dict[str, dict[str, Any]] = {}

    def run(self, runs: Sequence[Run], deliver: Deliver) -> None:
        """Do the runs. Dask repeats a task whose worker dies, and only its last result arrives."""
        ended: queue.SimpleQueue[Any] = queue.SimpleQueue()
        under_way: dict[Any, Run] = {}
        tasks = self._submit(runs)
        slots = self._census(runs) if runs else 0
        try:
            while True:
                while len(under_way) < 2 * slots + 2 and (task := next(tasks, None)):
                    under_way[task[0]] = task[1]
                    task[0].add_done_callback(ended.put)
                if not under_way:
                    return
                try:
                    future = ended.get(timeout=1)
                except queue.Empty:
                    slots = self._census(runs)
                    continue
                deliver(self._record(future, under_way.pop(future)))
                future.release()
                if len(under_way) < slots or not slots:
                    slots = self._census(runs)
        except (CancelledError, distributed.comm.CommClosedError) as error:
            raise self._lost() from error

    def provenance(self) -> dict[str, str]:
        """Describe the machines that took part."""
        return {
            f"host {facts['host']}": "; ".join(f"{k} {v}" for k, v in facts["provenance"].items())
            for facts in self.machines.values()
        }

    def close(self) -> None:
        """End our lanes on every worker, and leave the cluster running."""
        self.reader.close()
        if self.client.status == "running":
            with contextlib.suppress(OSError, CancelledError):
                self.client.run(_close_lanes, self.session, on_error="ignore")
        # Closing in the midst of an attempt to reconnect logs a traceback that tells nothing.
        chatter = logging.getLogger("distributed.client")
        before = chatter.disabled
        chatter.disabled = True
        try:
            self.client.close()
        finally:
            chatter.disabled = before

    def _submit(self, runs: Sequence[Run]) -> Iterator[tuple[Any, Run]]:
        places = itertools.count(0, -1)

        def submit(function: Callable[..., object], *arguments: object) -> Any:
            # In the plan's order, so that a lane seldom has to change its instance.
            return self.client.submit(function, *arguments, pure=False, priority=next(places))

        for batch in by_instance(runs):
            first = batch[0]
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Sending large graph")
                if isinstance(first.instance.source, FromFile):
                    # As a task rather than scattered data, it survives the loss of a worker.
                    read = self.reader.build(first.instance, first.limits, first.keep)
                    built = submit(Built, *read)
                else:
                    built = submit(_build, self.session, first)
            for run in batch:
                yield submit(_solve, self.session, built, run), run

    def _record(self, future: Any, run: Run) -> Record:
        try:
            record: Record = future.result()
        except distributed.KilledWorker:
            message = "every Dask worker that took up this run died"
            return make_record(run, {"status": "error", "message": message}, _THREADS)
        for notice in record.pop("notices"):
            pass_on(notice)
        if record["code"] != code_version():
            self._warn_of_other_code(record["host"], record["code"])
        self.activity(f"{run.variant.name} on {run.instance.name}")
        return record

    def _census(self, runs: Sequence[Run]) -> int:
        """Count the cluster's threads, and look over the workers that have joined."""
        if self.client.status != "running":
            raise self._lost()
        threads: dict[str, int] = self.client.nthreads()
        if not threads:
            self.activity(f"waiting for workers to join {self.address}")
        if joined := [worker for worker in threads if worker not in self.machines]:
            for worker, facts in self.client.run(
                _describe, workers=joined, on_error="return"
            ).items():
                if isinstance(facts, ImportError):
                    raise InputError(f"the Dask worker {worker} lacks this planarlab: {facts}")
                if isinstance(facts, dict):
                    self.machines[worker] = facts
            jobs: Counter[str] = Counter()
            cores: defaultdict[str, set[int]] = defaultdict(set)
            quotas: Counter[str] = Counter()
            for worker in threads.keys() & self.machines.keys():
                host = self.machines[worker]["host"]
                jobs[host] += threads[worker]
                cores[host] |= set(self.machines[worker]["cores"])
                quotas[host] += self.machines[worker]["quota"]
            for host, count in jobs.items():
                usable = min(len(cores[host]), quotas[host])
                warn_if_crowded(runs, count, _THREADS, usable, f" on {host}")
        return sum(threads.values())

    def _warn_of_other_code(self, host: str, code: str) -> None:
        logger.warning("%s has planarlab %s, and this machine has %s", host, code, code_version())

    def _lost(self) -> ConnectionError:
        return ConnectionError(
            f"lost the Dask scheduler at {self.address}; "
            f"finished runs are kept, and the same command resumes"
        )


# The rest executes on the Dask workers.

_lanes: dict[Lane, str] = {}
"""Every open lane of this process, with its session."""
_idle: dict[Lane, threading.Timer] = {}
_lending = threading.Lock()


def _build(session: str, run: Run) -> Built:
    return _in_lane(session, lambda lane: lane.build(run.instance, run.limits, run.keep))


def _solve(session: str, built: Built, run: Run) -> Record:
    def solve(lane: Lane) -> Record:
        notices: list[str] = []
        lane.notice = notices.append
        return lane.solve(built, run) | {"notices": notices}

    return _in_lane(session, solve)


def _in_lane(session: str, work: Callable[[Lane], _Outcome]) -> _Outcome:
    with _lending:
        lane = next((lane for lane in _idle if _lanes[lane] == session), None) or Lane(_THREADS)
        _lanes[lane] = session
        if timer := _idle.pop(lane, None):
            timer.cancel()
    # Dask cannot interrupt a task. It marks it when the client is gone, and closes the worker
    # when the scheduler is.
    worker: Any = distributed.get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    lane.abandoned = lambda: task.state == "cancelled" or worker.status.name.startswith("clos")
    try:
        outcome = work(lane)
    except BaseException as error:
        _retire(lane)
        if isinstance(error, Closed):
            raise distributed.Reschedule from None  # In case the task is wanted after all.
        raise
    with _lending:
        if lane in _lanes:
            _idle[lane] = timer = threading.Timer(_IDLE_SECONDS, _retire, (lane, True))
            timer.daemon = True
            timer.start()
    return outcome


def _retire(lane: Lane, only_if_idle: bool = False) -> None:
    with _lending:
        if timer := _idle.pop(lane, None):
            timer.cancel()
        elif only_if_idle:
            return
        _lanes.pop(lane, None)
    lane.close()


def _close_lanes(session: str) -> None:
    for lane, owner in list(_lanes.items()):
        if owner == session:
            _retire(lane)


def _describe() -> dict[str, Any]:
    machine = {"host": platform.node(), "cores": allowed_cores(), "quota": available_cores()}
    return machine | {"provenance": provenance()}
