"""The value, bound and gap of an anytime algorithm, on standard error while it runs."""

import contextlib
import logging
import sys
import threading
from collections.abc import Iterator

from rich.console import Console
from rich.live import Live
from rich.text import Text

_FIRST_PAUSE = 1.0
_LONGEST_PAUSE = 30.0
_REFRESHES_PER_SECOND = 4


class _Latest(logging.Handler):
    """Keeps the newest record, so that the solver never waits for the terminal."""

    def __init__(self) -> None:
        super().__init__()
        self.line = ""

    def emit(self, record: logging.LogRecord) -> None:
        self.line = record.getMessage()


@contextlib.contextmanager
def live_progress() -> Iterator[None]:
    """Show the records of "planarlab.progress": in one line on a terminal, else sparsely."""
    logger = logging.getLogger("planarlab.progress")
    latest = _Latest()
    done = threading.Event()
    console = Console(stderr=True)
    show = _update_one_line if console.is_terminal and not console.is_dumb_terminal else _log_lines
    display = threading.Thread(target=show, args=(latest, done), daemon=True)
    level = logger.level
    propagate = logger.propagate
    logger.setLevel(logging.INFO)
    logger.propagate = False
    logger.addHandler(latest)
    display.start()
    try:
        yield
    finally:
        done.set()
        display.join()
        logger.removeHandler(latest)
        logger.setLevel(level)
        logger.propagate = propagate


def _update_one_line(latest: _Latest, done: threading.Event) -> None:
    console = Console(stderr=True)
    live = Live(console=console, auto_refresh=False, transient=True, redirect_stdout=False)
    try:
        while not done.wait(1 / _REFRESHES_PER_SECOND):
            if latest.line:
                live.start()
                live.update(Text(latest.line, no_wrap=True, overflow="ellipsis"), refresh=True)
    finally:
        live.stop()


def _log_lines(latest: _Latest, done: threading.Event) -> None:
    shown = ""
    pause = _FIRST_PAUSE
    while not done.wait(pause):
        if (line := latest.line) != shown:
            print(line, file=sys.stderr, flush=True)
            shown = line
            pause = min(2 * pause, _LONGEST_PAUSE)
