"""Assistants: processes that compile, on the other cores, the kernels that this one will need.

Numba compiles one function at a time, and learns of a kernel only when it is called. An assistant
finds them all at once in a *rehearsal*: it runs the same code on a tiny graph, uncompiled. It then
works through the kernels from the last, while this process goes on from the first. They share
nothing but the cache, so no answer ever comes from an assistant, and its failure costs only time.
"""

import contextlib
import os
import sys
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from planarlab.graphs.runtime.cores import available_cores

if TYPE_CHECKING:
    from planarlab.graphs.runtime.system import Group

Task = Callable[[], object]
"""A run on tiny graphs. It must be fit for pickling."""

_MOST_ASSISTANTS = 3
"""Each takes some 300 MB, and with more the longest kernel decides the time."""


@dataclass
class _Team:
    waiting: list[Task] = field(default_factory=list)
    is_called_in: bool = False
    assistants: list["Group"] = field(default_factory=list)


_thread = threading.local()


@contextlib.contextmanager
def assisted(*tasks: Task) -> Iterator[None]:
    """If this block has to compile, have the kernels of the tasks compiled alongside it.

    A block within another shares its assistants.
    """
    outer = getattr(_thread, "team", None)
    team: _Team = outer or _Team()
    _thread.team = team
    try:
        team.waiting += tasks
        if team.is_called_in:
            call_in()
        yield
    finally:
        team.waiting.clear()
        _thread.team = outer
        if outer is None:
            for assistant in team.assistants:
                dismiss(assistant)


def call_in() -> None:
    """Start the assistants of the current block, if any, and give them the tasks that wait."""
    team = getattr(_thread, "team", None)
    if team is None or os.environ.get("PLANARLAB_COMPILE_ASSISTANTS") == "0":
        return
    with contextlib.suppress(OSError):  # No more processes are allowed, or one has died.
        if not team.is_called_in:
            team.is_called_in = True
            for _ in range(min(available_cores() - 1, _MOST_ASSISTANTS)):
                team.assistants.append(start_assistant())
        while team.waiting:
            task = team.waiting.pop()
            for assistant in team.assistants:
                _hand_over(task, assistant, rehearsed=True)


def start_assistant() -> "Group":
    """Start a process that takes tasks, and answers each with a line: empty, or what went wrong."""
    import subprocess

    from planarlab.graphs.runtime.system import Group

    return Group(
        [sys.executable, "-P", "-m", "planarlab.graphs.runtime.compiling.rehearsal"],
        {"PLANARLAB_COMPILE_ASSISTANTS": "0", "PLANARLAB_COMPILE_NOTICE": "0"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )


def ask(task: Task, assistant: "Group") -> str:
    """Have a task run in earnest, and return what went wrong, if anything."""
    from planarlab.graphs.runtime.system import describe_exit

    assert assistant.leader.stdout is not None
    with contextlib.suppress(OSError, ValueError):  # It has died, or is being dismissed.
        _hand_over(task, assistant, rehearsed=False)
        if answer := assistant.leader.stdout.readline():
            return answer.decode().strip()
    return f"its process {describe_exit(assistant.leader.wait())}"


def _hand_over(task: Task, assistant: "Group", *, rehearsed: bool) -> None:
    import cloudpickle  # Some warm-ups have a lambda among their values.

    assert assistant.leader.stdin is not None
    assistant.leader.stdin.write(cloudpickle.dumps((task, rehearsed)))
    assistant.leader.stdin.flush()


def dismiss(assistant: "Group") -> None:
    """End an assistant at once. Numba stores a kernel whole or not at all."""
    assistant.stop()
    assert assistant.leader.stdout is not None
    assistant.leader.stdout.close()
