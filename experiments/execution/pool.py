"""Runs on this machine, in a few lanes side by side."""

import logging
import threading
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait

from planarlab.experiments.config.runs import Run
from planarlab.experiments.execution.lane import Built, Lane, resources
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import counted
from planarlab.graphs.runtime.cores import available_cores

Deliver = Callable[[Record], None]

_POLL_SECONDS = 0.1
"""On Windows, Ctrl-C is heard only once a wait has ended."""

logger = logging.getLogger("planarlab")


def by_instance(runs: Iterable[Run]) -> list[list[Run]]:
    """Group the runs that can share one build of their instance."""
    batches: dict[object, list[Run]] = {}
    for run in runs:
        key = (run.instance.id, run.limits.build_seconds, run.limits.build_memory, run.keep)
        batches.setdefault(key, []).append(run)
    return list(batches.values())


def warn_if_crowded(
    runs: Sequence[Run], jobs: int, share: int, cores: int, where: str = ""
) -> None:
    """Give notice if ``jobs`` of these runs at once can want more threads than there are cores."""
    threads = max((resources(run, share).get("threads", 1) for run in runs), default=0)
    if jobs * threads > cores:
        demand = f"{counted(jobs, 'job')} of up to {counted(threads, 'thread')}"
        supply = f"{counted(cores, 'core')}{where}"
        logger.warning("%s share %s, so the timings will be too high", demand, supply)


class _Batch:
    """The runs of one instance that no lane has taken yet."""

    def __init__(self, runs: Sequence[Run]) -> None:
        self.runs = deque(runs)
        self.built: Built | None = None
        self.building = threading.Lock()

    def work_off(self, lane: Lane, deliver: Deliver) -> None:
        while True:
            try:
                run = self.runs.popleft()
            except IndexError:
                return
            with self.building:
                self.built = self.built or lane.build(run.instance, run.limits, run.keep)
            deliver(lane.solve(self.built, run))


class LocalPool:
    """Each lane takes an instance of its own, and helps with another's when none is left."""

    def __init__(self, jobs: int, activity: Callable[[str], None]) -> None:
        self.share = max(1, available_cores() // jobs)
        self.lanes = [Lane(self.share, activity) for _ in range(jobs)]

    def run(self, runs: Sequence[Run], deliver: Deliver) -> None:
        """Do the runs, and hand over each record from the thread that made it."""
        lanes = self.lanes[: len(runs)]
        warn_if_crowded(runs, len(lanes), self.share, available_cores())
        waiting = deque(map(_Batch, by_instance(runs)))
        under_way: list[_Batch] = []
        choosing = threading.Lock()

        def next_batch() -> _Batch | None:
            with choosing:
                under_way[:] = [batch for batch in under_way if batch.runs]
                if not waiting:
                    return max(under_way, key=lambda batch: len(batch.runs), default=None)
                under_way.append(waiting.popleft())
                return under_way[-1]

        def drain(lane: Lane) -> None:
            while batch := next_batch():
                batch.work_off(lane, deliver)

        with ThreadPoolExecutor(max(1, len(lanes))) as threads:
            try:
                futures = {threads.submit(drain, lane) for lane in lanes}
                while futures:
                    done, futures = wait(futures, _POLL_SECONDS, FIRST_EXCEPTION)
                    for future in done:
                        future.result()
            except BaseException:
                self.close()
                raise

    def provenance(self) -> dict[str, str]:
        """Describe the machines other than this one."""
        return {}

    def close(self) -> None:
        """End every worker."""
        for lane in self.lanes:
            lane.close()
