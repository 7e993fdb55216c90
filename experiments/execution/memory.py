"""The resident memory of this process, and its peak since a chosen moment."""

import contextlib
import ctypes
import functools
import os
import sys
from collections.abc import Callable

import psutil


def resident() -> int:
    """Return the bytes that this process holds now."""
    return _status(b"VmRSS:") or int(psutil.Process().memory_info().rss)


def peak() -> int:
    """Return the most bytes held since :func:`restart_peak`, or else those held now."""
    return (_status(b"VmHWM:") if _peak_switch() is not None else None) or resident()


def restart_peak() -> None:
    """Forget the peak so far, where the system can."""
    if (switch := _peak_switch()) is not None:
        os.write(switch, b"5")


def release() -> None:
    """Hand freed memory back, so that a run cannot take it without that showing."""
    if trim := _malloc_trim():
        trim(0)


def _status(field: bytes) -> int | None:
    if (file := _status_file()) is None:
        return None
    _, found, rest = os.pread(file, 8192, 0).partition(field)
    return int(rest.split(maxsplit=1)[0]) * 1024 if found else None


# The two files stay open, since opening them costs as much as a tiny run.
@functools.cache
def _status_file() -> int | None:
    with contextlib.suppress(OSError):
        return os.open("/proc/self/status", os.O_RDONLY)
    return None


@functools.cache
def _peak_switch() -> int | None:
    with contextlib.suppress(OSError):
        switch = os.open("/proc/self/clear_refs", os.O_WRONLY)
        os.write(switch, b"5")
        return switch
    return None


@functools.cache
def _malloc_trim() -> Callable[[int], int] | None:
    return getattr(ctypes.CDLL(None), "malloc_trim", None) if sys.platform == "linux" else None
