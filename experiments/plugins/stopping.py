"""Ask a heuristic for its best answer, even if it runs behind a script.

SIGTERM to every process would also kill a solver's own workers, and a filter through which its
output passes. So it goes to the topmost processes that listen for it, and the others carry on.
Windows has Ctrl-Break instead, which always goes to all of them.
"""

import contextlib
import subprocess
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import psutil

from planarlab.graphs.runtime.system import hears_sigterm, is_running, send_break

_SHELLS = ("sh", "ash", "bash", "dash", "ksh", "zsh", "busybox")
_SECONDS_TO_PASS_IT_ON = 0.5
_POLL_SECONDS = 0.005


def stop_politely(program: subprocess.Popen[bytes]) -> None:
    """Send SIGTERM to whoever will answer it, and wait for them and for the program."""
    try:
        top = psutil.Process(program.pid)
    except psutil.NoSuchProcess:  # It has just ended by itself.
        program.wait()
        return
    everyone = [top, *_children(top, recursive=True)]
    asked = everyone if send_break(program) else list(_ask(top))
    if not asked:  # Such a program prints as it goes, and can only be cut short.
        asked = [top, *_children(top, recursive=True)]
        for process in asked:
            _terminate(process)
    program.wait()
    while any(map(is_running, asked)):
        time.sleep(_POLL_SECONDS)


def _ask(process: psutil.Process) -> Iterator[psutil.Process]:
    """Signal the listeners at or below a process, and yield them."""
    children = _children(process)
    is_shell = _is_shell(process)  # Asked first, since the signal may end it.
    hears = hears_sigterm(process.pid)
    if hears or (hears is None and not is_shell and is_running(process)):
        _terminate(process)
        yield process
        if hears and not is_shell:
            return
        # A script's trap may pass the signal on, or run only once its solver has ended.
        _wait_for_either(process, children)
        if not is_shell and is_running(process):  # The system could not tell, but it did hear.
            return
    for child in filter(is_running, children):
        yield from _ask(child)


def _wait_for_either(shell: psutil.Process, children: Sequence[psutil.Process]) -> None:
    deadline = time.monotonic() + _SECONDS_TO_PASS_IT_ON
    while is_running(shell) and any(map(is_running, children)) and time.monotonic() < deadline:
        time.sleep(_POLL_SECONDS)


def _is_shell(process: psutil.Process) -> bool:
    with contextlib.suppress(psutil.Error):
        return Path(process.exe()).name in _SHELLS
    return False


def _children(process: psutil.Process, recursive: bool = False) -> list[psutil.Process]:
    with contextlib.suppress(psutil.Error):
        return process.children(recursive)
    return []


def _terminate(process: psutil.Process) -> None:
    with contextlib.suppress(psutil.Error):
        process.terminate()
