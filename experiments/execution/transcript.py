"""The output of a worker, dealt to the log of the request that caused it."""

import contextlib
import os
import threading
from typing import IO

from planarlab.experiments.evidence.logs import Log

_CHUNK = 1 << 16
_WAIT_SECONDS = 10.0
"""For a process that has escaped the kill, and holds the pipe open."""


def new_mark() -> str:
    """Make the word that a worker prints, after a zero byte, at the end of each request."""
    return os.urandom(16).hex()


class Transcript:
    """Drains the pipe outside the worker, so that a kill or a crash loses nothing printed."""

    def __init__(self, pipe: IO[bytes], mark: str) -> None:
        self.log: Log | None = None
        self._mark = b"\0" + mark.encode()
        self._requests = 0
        self._marks = 0
        self._ended = False
        self._changed = threading.Condition()
        threading.Thread(target=self._drain, args=(pipe,), daemon=True).start()

    def catch_up(self) -> None:
        """Wait for all that was printed during the request that has just ended."""
        self._requests += 1
        with self._changed:
            self._changed.wait_for(
                lambda: self._ended or self._marks >= self._requests, _WAIT_SECONDS
            )

    def _drain(self, pipe: IO[bytes]) -> None:
        held = b""
        with pipe, contextlib.suppress(OSError):
            while chunk := os.read(pipe.fileno(), _CHUNK):
                *finished, rest = (held + chunk).split(self._mark)
                # A read may end within a mark.
                start = rest.rfind(b"\0")
                held = rest[start:] if start >= 0 and self._mark.startswith(rest[start:]) else b""
                self._pass_on(b"".join([*finished, rest.removesuffix(held)]), len(finished))
        self._pass_on(held, 0, ended=True)

    def _pass_on(self, output: bytes, marks: int, ended: bool = False) -> None:
        with self._changed:
            if self.log is not None:
                self.log.write(output)
            self._marks += marks
            self._ended = ended
            self._changed.notify_all()
