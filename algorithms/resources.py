"""The threads and memory that an algorithm may use."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import TypeVar

from planarlab.graphs.parameters import Parameter
from planarlab.graphs.runtime.cores import available_cores

_Task = TypeVar("_Task")
_Outcome = TypeVar("_Outcome")

DEFAULT_MEMORY = 4_000_000_000
_POLL_SECONDS = 0.1

THREADS = Parameter("threads", "integer", "threads to use; all cores if unset", at_least=1)
MEMORY = Parameter("memory", "bytes", "limit on the tables; 4GB if unset", at_least=1)


def threads_to_use(threads: int | None) -> int:
    """Return the value of the parameter ``threads``, or all cores if it is unset."""
    return threads or available_cores()


def outcome_of(future: Future[_Outcome]) -> _Outcome:
    """Wait for a task in short spells, since on Windows Ctrl-C does not end a wait."""
    while not future.done():
        wait([future], _POLL_SECONDS)
    return future.result()


def in_parallel(
    work: Callable[[_Task], _Outcome],
    tasks: Iterable[_Task],
    threads: int,
    on_stop: Callable[[], None] = lambda: None,
) -> Generator[_Outcome, None, None]:
    """Map over tasks on threads, in order, and only a few tasks ahead of the consumer.

    Finished results thus never pile up, and stopping early, as by Ctrl-C, drops the rest.
    ``on_stop`` can then tell the tasks in hand to end, before they are waited for.
    """
    pool = ThreadPoolExecutor(threads)
    under_way: deque[Future[_Outcome]] = deque()
    try:
        for task in tasks:
            under_way.append(pool.submit(work, task))
            if len(under_way) > 4 * threads:
                yield outcome_of(under_way.popleft())
        while under_way:
            yield outcome_of(under_way.popleft())
    except BaseException:
        on_stop()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
