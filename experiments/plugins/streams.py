"""A program's two output files, for the log of its run."""

import contextlib
import shutil
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from planarlab.graphs.runtime.phases import untimed

Streams = list[tuple[bytes, Path]]
"""Files, each with its heading in the log."""

listeners: list[Callable[[Streams], None]] = []
"""In a worker that keeps logs, what tells the supervisor which files to save before a kill."""


@contextlib.contextmanager
def logged(output: Path, errors: Path) -> Iterator[None]:
    """Print the files when the block ends, if logs are kept. The program runs as it always does."""
    if not listeners:
        yield
        return
    streams = [(b"\n[standard output]\n", output), (b"\n[standard error]\n", errors)]
    with untimed():
        _announce(streams)
    try:
        yield
    finally:
        with untimed():
            _announce([])
            for title, path in streams:
                _print(title, path)


def _announce(streams: Streams) -> None:
    for listener in listeners:
        listener(streams)


def _print(title: bytes, path: Path) -> None:
    if path.exists() and path.stat().st_size:
        with path.open("rb") as file, open(sys.stderr.fileno(), "wb", closefd=False) as log:
            log.write(title)
            shutil.copyfileobj(file, log)
