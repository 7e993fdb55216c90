"""Telling the user, on standard error, that kernels are being compiled."""

import contextlib
import logging
import os
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

TEXT = (
    "compiling kernels for this machine. That happens once only, and can take a minute; "
    "'planarlab compile' does all of them ahead"
)
Show = Callable[[], None]

_SECONDS_BETWEEN_LINES = 0.2


@dataclass
class _SoFar:
    is_announced: bool = False
    messenger: Callable[[str], None] | None = None
    kernels: int = 0
    seconds: float = 0.0


_so_far = _SoFar()


def announce() -> None:
    """Give the notice, unless this process has done so."""
    if _so_far.is_announced or _is_silenced():
        return
    _so_far.is_announced = True
    if _so_far.messenger:
        _so_far.messenger(TEXT)
    else:
        _write(f"notice: {TEXT}\n")


def announce_through(messenger: Callable[[str], None]) -> None:
    """Leave standard error alone, as a worker must that shares it with others."""
    _so_far.messenger = messenger


def pass_on(text: str) -> None:
    """Give a worker's notice. That of compiling comes once, however many workers send it."""
    if text == TEXT:
        announce()
    else:
        logging.getLogger("planarlab").warning("%s", text)


@contextlib.contextmanager
def progress_line(function: Callable[..., Any]) -> Iterator[Show]:
    """Keep a line on a terminal while a kernel is compiled, and yield what brings it up to date."""
    start = time.monotonic()
    module = function.__module__.removeprefix("planarlab.")
    with StatusLine() as line:

        def show() -> None:
            seconds = _so_far.seconds + (time.monotonic() - start)
            line.show(f"compiling: {_so_far.kernels} kernels done in {seconds:.0f} s, now {module}")

        show()
        yield show
    _so_far.kernels += 1
    _so_far.seconds += time.monotonic() - start


class StatusLine(contextlib.AbstractContextManager["StatusLine"]):
    """A line that is rewritten in place and then wiped. Where nobody watches, it writes nothing."""

    def __init__(self) -> None:
        self._is_watched = _is_watched() and not (_is_silenced() or _so_far.messenger)
        self._width = 0
        self._next_time = 0.0

    def show(self, text: str) -> None:
        """Replace the text, unless that was done a moment ago."""
        if not self._is_watched or time.monotonic() < self._next_time:
            return
        self._next_time = time.monotonic() + _SECONDS_BETWEEN_LINES
        text = text[: shutil.get_terminal_size().columns - 1]  # A wrapped line cannot be wiped.
        self._width = max(self._width, len(text))
        _write(f"\r{text:{self._width}}")

    def __exit__(self, *_: object) -> None:
        if self._width:
            _write(f"\r{'':{self._width}}\r")


def _is_silenced() -> bool:
    return os.environ.get("PLANARLAB_COMPILE_NOTICE") == "0"


def _is_watched() -> bool:
    in_a_notebook = type(sys.stderr).__module__.startswith("ipykernel.")
    with contextlib.suppress(AttributeError, ValueError):  # There is no stream, or it is closed.
        return in_a_notebook or sys.stderr.isatty()
    return False


def _write(text: str) -> None:
    with contextlib.suppress(AttributeError, OSError, ValueError):
        sys.stderr.write(text)
        sys.stderr.flush()
