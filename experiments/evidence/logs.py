"""What a run prints, held to a size: the beginning and the end stay, and the middle goes."""

import contextlib
import os
import threading
from pathlib import Path

from planarlab.experiments.evidence.packing import Parcel

_ROOM_FOR_THE_GAP = 64


class Log:
    """Takes any amount of output from any thread, and holds at most ``size`` bytes of it."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._head = bytearray()
        self._tail = bytearray()
        self._total = 0
        self._writing = threading.Lock()

    def write(self, data: bytes, skipped: int = 0) -> None:
        """Add output. Bytes may be ``skipped`` before it if it fills the end by itself."""
        with self._writing:
            self._total += skipped + len(data)
            room = self.size // 2 - len(self._head)
            self._head += data[:room]
            self._tail += data[room:]
            del self._tail[: -(self.size - self.size // 2)]

    def copy(self, title: bytes, path: Path) -> None:
        """Add a file that may be huge and still growing, unless it is empty or gone."""
        with contextlib.suppress(OSError), path.open("rb") as file:
            if length := os.fstat(file.fileno()).st_size:
                self.write(title + file.read(min(length, self.size)))
                start = file.tell()
                end = file.seek(max(start, length - self.size))
                self.write(file.read(length - end), skipped=end - start)

    def parcel(self) -> Parcel:
        """Return the output so far, with a line in place of what was cut."""
        with self._writing:
            if self._total <= self.size:
                return Parcel(bytes(self._head + self._tail))
            head = self._head[:-_ROOM_FOR_THE_GAP]
            cut = self._total - len(head) - len(self._tail)
            return Parcel(bytes(head + f"\n[{cut:,} bytes cut]\n".encode() + self._tail), cut)
