"""Ask a heuristic for its best answer, even if it runs behind a script.

SIGTERM to every process would also kill a solver's own workers, and a filter through which its
output passes. So it goes to the topmost processes that listen for it, and the others carry on.
"""

import contextlib
import re
import signal
import subprocess
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import psutil

_SHELLS = ("sh", "ash", "bash", "dash", "ksh", "zsh", "busybox")
_SECONDS_TO_PASS_IT_ON = 0.5
_POLL_SECONDS = 0.005


def stop_politely(program: subprocess.Popen[bytes]) -> None:
    """Send SIGTERM to whoever will answer it, and wait for them and for the program."""
    top = psutil.Process(program.pid)
    asked = list(_ask(top))
    if not asked:  # Such a program prints as it goes, and can only be cut short.
        asked = [top, *_children(top, recursive=True)]
        for process in asked:
            _terminate(process)
    program.wait()
    while any(map(_runs, asked)):
        time.sleep(_POLL_SECONDS)


def _ask(process: psutil.Process) -> Iterator[psutil.Process]:
    """Signal the listeners at or below a process, and yield them."""
    children = _children(process)
    is_shell = _is_shell(process)  # Asked first, since the signal may end it.
    if _listens(process):
        _terminate(process)
        yield process
        if not is_shell:
            return
        # A script's trap may pass the signal on, or run only once its solver has ended.
        _wait_for_either(process, children)
    for child in filter(_runs, children):
        yield from _ask(child)


def _wait_for_either(shell: psutil.Process, children: Sequence[psutil.Process]) -> None:
    deadline = time.monotonic() + _SECONDS_TO_PASS_IT_ON
    while _runs(shell) and any(map(_runs, children)) and time.monotonic() < deadline:
        time.sleep(_POLL_SECONDS)


def _listens(process: psutil.Process) -> bool:
    """Whether a process catches SIGTERM, or blocks it to wait for it. Only Linux tells."""
    try:
        status = Path(f"/proc/{process.pid}/status").read_text(errors="replace")
    except OSError:
        return _runs(process) and not _is_shell(process)
    masks = re.findall(r"Sig(?:Cgt|Blk):\s*(\w+)", status)
    return any(int(mask, 16) & (1 << (signal.SIGTERM - 1)) for mask in masks)


def _is_shell(process: psutil.Process) -> bool:
    with contextlib.suppress(psutil.Error):
        return Path(process.exe()).name in _SHELLS
    return False


def _children(process: psutil.Process, recursive: bool = False) -> list[psutil.Process]:
    with contextlib.suppress(psutil.Error):
        return process.children(recursive)
    return []


def _runs(process: psutil.Process) -> bool:
    with contextlib.suppress(psutil.Error):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def _terminate(process: psutil.Process) -> None:
    with contextlib.suppress(psutil.Error):
        process.terminate()
