"""The folder ``evidence``: its files, their total size, and the entries that name them."""

import contextlib
import hashlib
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from planarlab.experiments.config.sections import Keep
from planarlab.experiments.evidence.encoding import FORMAT
from planarlab.experiments.evidence.packing import PARCELS, Parcel
from planarlab.experiments.results import store
from planarlab.experiments.results.store import Record
from planarlab.graphs.errors import InputError
from planarlab.graphs.parameters import format_bytes

FOLDER = "evidence"
_SUFFIXES = {
    "log": "log",
    "graph": "graph.json",
    "solution": "solution.json",
    "router": "routes",
    "certificate": "proof",
}
"""In the order in which they get the room that is left."""
_NAME = re.compile(r"\w+-\w+(\.[a-z]+)+", re.ASCII)


def entries(record: Record) -> dict[str, dict[str, Any]]:
    """Return what a record says of each kind of file."""
    evidence = record.get("evidence") or {}
    return {kind: evidence[kind] for kind in _SUFFIXES if kind in evidence}


def path_of(folder: Path, entry: Mapping[str, Any]) -> Path:
    """Return where an entry's file is. A record cannot lead out of the folder."""
    if not _NAME.fullmatch(entry["file"]):
        raise InputError(f"{entry['file']!r} is not the name of a kept file")
    return folder / FOLDER / str(entry["file"])


def is_unkept(record: Record, keep: Keep) -> bool:
    """Whether doing a stored run again could keep more of it."""
    before = record.get("evidence", {}).get("keep", {})
    kinds = keep.kinds if record["status"] == "ok" else keep.kinds & {"logs"}
    if any(not before.get(kind) for kind in kinds):
        return True
    was_short = any(each.get("for_size") or each.get("cut") for each in entries(record).values())
    sizes = ("file_size", "total_size")
    return bool(kinds) and was_short and any(getattr(keep, key) > before[key] for key in sizes)


class Archive:
    """Stores the parcels of one record at a time, for whoever holds the folder's lock."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.used = sum(path.stat().st_size for path in (folder / FOLDER).glob("*"))

    def put(self, record: Record, earlier: Record | None) -> list[Path]:
        """Turn a record's parcels into files and entries, and list the files that they replace.

        A name holds a hash of the content, so the earlier record keeps its own files until the new
        one is safely stored.
        """
        if PARCELS not in record:
            return []
        keep, parcels = record.pop(PARCELS)
        replaced = self._own_files(earlier or {})
        self.used -= sum(path.stat().st_size for path in replaced)
        record["evidence"] = {"format": FORMAT, "keep": keep.model_dump()}
        for kind in filter(parcels.__contains__, _SUFFIXES):
            owner = record["graph" if kind == "graph" else "id"]
            record["evidence"][kind] = self._entry(owner, kind, parcels[kind], keep.total_size)
        current = self._own_files(record)
        return [path for path in replaced if path not in current]

    def _entry(self, owner: str, kind: str, parcel: Parcel, most: int) -> dict[str, Any]:
        if parcel.left_out:
            return {"left_out": parcel.left_out, "for_size": parcel.for_size}
        if not parcel.content:
            return {"bytes": 0}
        name = f"{owner}-{hashlib.sha256(parcel.content).hexdigest()[:8]}.{_SUFFIXES[kind]}"
        path = self.folder / FOLDER / name
        added = 0 if kind == "graph" and path.exists() else len(parcel.content)
        if added and self.used + added > most:
            reason = f"no room under keep.total_size, {format_bytes(most)}"
            return {"left_out": reason, "for_size": True}
        path.parent.mkdir(exist_ok=True)
        store.replace_bytes(path, parcel.content)
        self.used += added
        return {"file": name, "bytes": len(parcel.content)} | (
            {"cut": parcel.cut} if parcel.cut else {}
        )

    def _own_files(self, record: Record) -> list[Path]:
        """List a record's files, but for the graph, which other runs share."""
        paths = []
        for kind, entry in entries(record).items():
            with contextlib.suppress(InputError):
                if kind != "graph" and "file" in entry:
                    paths.append(path_of(self.folder, entry))
        return [path for path in paths if path.exists()]
