"""The memory that a worker and its child processes hold together, with each page counted once."""

import contextlib
import re
from collections.abc import Collection

import psutil

from planarlab.graphs.runtime.system import has_process_files, process_file

_FORKED_WITHOUT_EXEC = 0x40
"""Linux's flag for a process that still runs its parent's program, in its parent's pages."""


def held_by(worker: psutil.Process, children: Collection[psutil.Process]) -> int:
    """Return the worker's resident bytes, and what its children hold beyond those.

    A child's code and mapped files are not counted, since the system shares and reclaims them.
    """
    resident = _resident(worker)
    if not children:
        return resident
    if not has_process_files():
        return resident + sum(map(_unique, children))
    try:
        return resident + _beyond(worker.pid, [child.pid for child in children if _lives(child)])
    except (OSError, ValueError, KeyError):  # A process ended midway; the next sample will do.
        return resident


def _beyond(worker: int, children: list[int]) -> int:
    if not any(map(_is_fork, children)):
        sizes = [_sizes(child, "status") for child in children]
        if not any(each["RssShmem"] for each in sizes):
            return sum(each["RssAnon"] for each in sizes)
    # Proportional sizes split a page among its holders, but take a walk through the page tables.
    holders = [worker, *(child for child in children if not _borrows_memory(child))]
    shares = [_sizes(pid, "smaps_rollup") for pid in holders]
    # The shares of the others grow when a holder ends, so each must still be there.
    own, *_ = [_sizes(pid, "status", "RssAnon") for pid in holders]
    if "Pss_Anon" not in shares[0]:  # Before Linux 5.3.
        return sum(each["Private_Dirty"] for each in shares[1:])
    total = sum(each["Pss_Anon"] + each["Pss_Shmem"] for each in shares)
    return max(0, total - own["RssAnon"] - own["RssShmem"])


def _sizes(pid: int, file: str, needed: str | None = None) -> dict[str, int]:
    lines = re.findall(r"(\w+):\s+(\d+) kB", process_file(pid, file))
    sizes = {name: 1024 * int(kibibytes) for name, kibibytes in lines}
    if needed and needed not in sizes:
        raise ProcessLookupError(pid)
    return sizes


def _stat(pid: int) -> list[str]:
    """Return the fields that follow the program's name: state, parent, and so on."""
    return process_file(pid, "stat").rpartition(")")[2].split()


def _is_fork(pid: int) -> bool:
    return bool(int(_stat(pid)[6]) & _FORKED_WITHOUT_EXEC)


def _borrows_memory(pid: int) -> bool:
    """Whether a process is between vfork and exec, when it reports all that its parent holds."""
    return _is_fork(pid) and process_file(pid, "statm") == process_file(int(_stat(pid)[1]), "statm")


def _lives(process: psutil.Process) -> bool:
    return _resident(process) > 0


def _resident(process: psutil.Process) -> int:
    with contextlib.suppress(psutil.Error):
        return int(process.memory_info().rss)
    return 0


def _unique(process: psutil.Process) -> int:
    with contextlib.suppress(OSError, psutil.Error):  # macOS tells this only to root.
        return int(process.memory_full_info().uss)
    return _resident(process)
