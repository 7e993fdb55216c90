"""Dealing the tasks out to a process on each core."""

import concurrent.futures
import contextlib
import queue
import time
from typing import TYPE_CHECKING

from planarlab.graphs.errors import PlanarlabError
from planarlab.graphs.parameters import Parameter
from planarlab.graphs.runtime.compiling import assistants
from planarlab.graphs.runtime.compiling.notice import StatusLine
from planarlab.graphs.runtime.cores import available_cores

if TYPE_CHECKING:
    from planarlab.graphs.runtime.system import Group

_JOBS = Parameter("jobs", "integer", "processes", at_least=1)
_BYTES_PER_JOB = 1e9
_POLL_SECONDS = 0.1


def compile_kernels(*, jobs: int | None = None) -> None:
    """Compile all kernels into the cache, so that no later call has to wait for one.

    That takes some minutes of processor time, and seconds when they are there already. The code
    is for this installation and this kind of processor.

    Parameters
    ----------
    jobs
        The number of processes. By default there is one on each core, as far as memory allows.

    Returns
    -------
    None
        Progress is shown on standard error, if that is a terminal or a notebook.

    Raises
    ------
    PlanarlabError
        If the cache cannot be written, or some kernels could not be compiled.

    Examples
    --------
    >>> compile_kernels(jobs=2)  # doctest: +SKIP
    """
    from planarlab.experiments.compilation.tasks import all_tasks

    count = _default_jobs() if jobs is None else _JOBS.parse(jobs)
    _require_cache()
    if faults := do_tasks(all_tasks(), count):
        raise PlanarlabError(f"the other kernels are compiled, but {'; '.join(faults)}")


def do_tasks(tasks: dict[str, assistants.Task], jobs: int) -> list[str]:
    """Do each task in one of so many processes, and describe those that failed."""
    waiting: queue.SimpleQueue[str] = queue.SimpleQueue()
    for name in tasks:
        waiting.put(name)
    faults: dict[str, str] = {}

    def keep_busy(assistant: "Group") -> None:
        with contextlib.suppress(queue.Empty):
            while assistant.leader.poll() is None:
                name = waiting.get_nowait()
                faults[name] = assistants.ask(tasks[name], assistant)

    start = time.monotonic()
    with concurrent.futures.ThreadPoolExecutor(jobs) as pool, contextlib.ExitStack() as stack:
        line = stack.enter_context(StatusLine())
        lanes = []
        for _ in range(min(jobs, len(tasks))):
            assistant = assistants.start_assistant()
            stack.callback(assistants.dismiss, assistant)
            lanes.append(pool.submit(keep_busy, assistant))
        while concurrent.futures.wait(lanes, _POLL_SECONDS).not_done:
            seconds = time.monotonic() - start
            line.show(f"compiling: {len(faults)} of {len(tasks)} tasks done in {seconds:.0f} s")
        for lane in lanes:
            lane.result()
    described = [f"{name} failed: {fault}" for name, fault in faults.items() if fault]
    if left := len(tasks) - len(faults):
        described.append(f"no process was left for {left} tasks")
    return described


def _default_jobs() -> int:
    import psutil

    return max(1, min(available_cores(), int(psutil.virtual_memory().available / _BYTES_PER_JOB)))


def _require_cache() -> None:
    import numba

    from planarlab.graphs.runtime.kernel_cache import cache_folder, cache_root

    if numba.config.DISABLE_JIT:
        raise PlanarlabError("nothing is compiled while NUMBA_DISABLE_JIT is set")
    if cache_folder((cache_root.__module__,)) is None:
        raise PlanarlabError(
            f"the cache {cache_root()} cannot be written; set PLANARLAB_CACHE to a folder that can"
        )
