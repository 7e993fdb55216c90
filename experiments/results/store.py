"""A results folder: the append-only ``runs.jsonl`` and ``references.jsonl``, and the plan."""

import contextlib
import json
import logging
import os
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import filelock

from planarlab.experiments.text import file_stem, json_line
from planarlab.graphs.errors import InputError
from planarlab.graphs.formats.writing import opened_atomically

FORMAT = 1
RUNS = "runs.jsonl"
REFERENCES = "references.jsonl"
MANIFEST = "plan.json"
RESOLVED = "config.resolved.yaml"
DRAWINGS = "drawings"

STATUSES = ("ok", "timeout", "out-of-memory", "refused", "invalid", "error")
FAILURES = ("timeout", "out-of-memory", "invalid", "error")

Record = dict[str, Any]
"""One line of ``runs.jsonl``."""

_REQUIRED = (
    *("id", "instance", "problem", "sense", "variant", "params"),
    *("status", "value", "bound", "source"),
)

_SECONDS_BETWEEN_SYNCS = 1.0

logger = logging.getLogger("planarlab")


def read_records(folder: Path, name: str = RUNS) -> dict[str, Record]:
    """Return the stored runs by id. Where a run was done again, its last line counts."""
    path = folder / name
    records: dict[str, Record] = {}
    if not path.exists():
        return records
    with path.open("rb") as file:
        for number, line in enumerate(file, 1):
            if line.strip() and not _is_torn(line):
                record = _parsed(line, f"{path}, line {number}", _REQUIRED)
                records[record["id"]] = record
    return records


def read_manifest(folder: Path) -> dict[str, Any] | None:
    """Return the plan that was last run in a folder, if it is there."""
    path = folder / MANIFEST
    if not path.exists():
        return None
    return _parsed(path.read_bytes(), str(path), ("name", "config", "provenance", "rows"))


def write_manifest(folder: Path, manifest: dict[str, Any]) -> None:
    """Store the plan that the folder's tables and plots are to show."""
    replace_file(folder / MANIFEST, json_line({"format": FORMAT, **manifest}) + "\n")


def replace_file(path: Path, text: str, encoding: str = "utf-8") -> None:
    """Write text made from the stored runs, whole or not at all."""
    replace_bytes(path, text.encode(encoding, errors="backslashreplace"))


def drawing_path(folder: Path, drawing_id: str) -> Path:
    """Return where the picture of an answer is kept."""
    return folder / DRAWINGS / f"{file_stem(drawing_id)}.png"


def write_drawing(folder: Path, drawing_id: str, png: bytes) -> None:
    """Store the picture of an answer."""
    (folder / DRAWINGS).mkdir(exist_ok=True)
    replace_bytes(drawing_path(folder, drawing_id), png)


def replace_bytes(path: Path, content: bytes) -> None:
    """Write a file of the folder, whole or not at all."""
    try:
        with opened_atomically(path) as file:
            file.write(content)
    except OSError as error:
        raise _write_error(path, error) from None


@contextlib.contextmanager
def appending(folder: Path) -> Iterator[Callable[..., None]]:
    """Lock a folder against other writers, and yield the function that stores a run."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; results need a folder")
    folder.mkdir(parents=True, exist_ok=True)
    try:
        lock = filelock.FileLock(folder / ".lock").acquire(blocking=False)
    except filelock.Timeout:
        raise InputError(f"another planarlab run is writing to {folder}") from None
    with lock, contextlib.ExitStack() as open_logs:
        logs: dict[str, _Log] = {}

        def append(record: Record, name: str = RUNS) -> None:
            if name not in logs:
                logs[name] = open_logs.enter_context(contextlib.closing(_Log(folder / name)))
            logs[name].append(record)

        for name in (RUNS, REFERENCES):
            _end_last_line(folder / name)
        yield append


class _Log:
    """A file that only ever grows by whole lines."""

    def __init__(self, path: Path) -> None:
        self.file = path.open("ab", buffering=0)
        self.path = path
        self.synced = time.monotonic()

    def append(self, record: Record) -> None:
        line = json_line(record).encode() + b"\n"
        end = self.file.seek(0, os.SEEK_END)
        try:
            while line:
                line = line[self.file.write(line) :]
            # A power cut then loses a second's worth of runs at most.
            if time.monotonic() > self.synced + _SECONDS_BETWEEN_SYNCS:
                os.fsync(self.file.fileno())
                self.synced = time.monotonic()
        except OSError as error:
            with contextlib.suppress(OSError):
                self.file.truncate(end)
            raise _write_error(self.path, error) from None

    def close(self) -> None:
        with self.file, contextlib.suppress(OSError):
            os.fsync(self.file.fileno())


def _write_error(path: Path, error: OSError) -> OSError:
    return OSError(f"cannot write {path}: {error.strerror}; the runs stored so far are kept")


def _end_last_line(path: Path) -> None:
    """Remove half a line that a crash or a full disk left, so that the next one starts clean."""
    content = path.read_bytes() if path.exists() else b""
    if last := content[content.rfind(b"\n") + 1 :]:
        with path.open("ab") as file:
            if _is_torn(last):
                logger.warning("%s ends in an unfinished line; that run is done again", path)
                file.truncate(len(content) - len(last))
            else:
                file.write(b"\n")


def _is_torn(line: bytes) -> bool:
    if line.endswith(b"\n") or not line.startswith(b"{"):
        return False
    try:
        json.loads(line)
    except ValueError:
        return True
    return False


def _parsed(text: bytes, place: str, required: tuple[str, ...]) -> dict[str, Any]:
    try:
        content = json.loads(text)
    except ValueError:
        raise InputError(f"{place}: not valid JSON; mend or remove it") from None
    if not isinstance(content, dict) or "format" not in content:
        raise InputError(f"{place}: not written by planarlab, since it has no 'format'")
    if content["format"] != FORMAT:
        raise InputError(
            f"{place}: has format {content['format']!r}, and this planarlab reads format {FORMAT}"
        )
    if missing := [key for key in required if key not in content]:
        raise InputError(f"{place}: {missing[0]!r} is missing")
    return content
