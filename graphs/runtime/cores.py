"""The cores that this process may use: those it is pinned to, within any container's quota."""

import contextlib
import functools
import math
import os
from collections.abc import Iterator
from pathlib import Path


def available_cores() -> int:
    """Count the threads that can run side by side without being held back."""
    return int(max(1, min(len(allowed_cores()), cpu_quota())))


def allowed_cores() -> list[int]:
    """List the cores on which this process may run."""
    if hasattr(os, "sched_getaffinity"):
        return sorted(os.sched_getaffinity(0))
    return list(range(os.cpu_count() or 1))


@functools.cache
def cpu_quota(root: Path = Path("/")) -> float:
    """Return the cores' worth of time that Linux's control groups grant; infinite if unlimited."""
    return min(map(_quota_of, _control_groups(root)), default=math.inf)


def _control_groups(root: Path) -> Iterator[Path]:
    """Yield this process's groups with their ancestors, since each of them can set a limit."""
    with contextlib.suppress(OSError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, group = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):  # Version 2 names none.
                own = Path(group.lstrip("/"))
                for each in (own, *own.parents):
                    yield root / "sys/fs/cgroup" / controllers / each


def _quota_of(group: Path) -> float:
    for names in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):
        with contextlib.suppress(OSError, ValueError):  # No limit is written "max", or -1.
            quota, period = " ".join((group / name).read_text() for name in names).split()
            if int(quota) > 0:
                return int(quota) / int(period)
    return math.inf
