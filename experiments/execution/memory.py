"""The resident memory of this process, and its peak since a chosen moment."""

from planarlab.graphs.runtime import system

_earlier_peak = 0
"""The high-water mark at the last restart, on a system that cannot reset it."""


def resident() -> int:
    """Return the bytes that this process holds now."""
    return system.resident_bytes()


def peak() -> int:
    """Return the most bytes held since :func:`restart_peak`.

    Where an earlier peak hides that, return those held now.
    """
    mark = system.high_water_mark()
    return mark if mark > _earlier_peak else resident()


def restart_peak() -> None:
    """Forget the peak so far."""
    global _earlier_peak
    _earlier_peak = 0 if system.reset_high_water_mark() else system.high_water_mark()


def release() -> None:
    """Hand freed memory back, so that a run cannot take it without that showing."""
    system.release_memory()
