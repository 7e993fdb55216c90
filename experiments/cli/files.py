"""The files that a command is given: graphs to read, and places to write."""

import itertools
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from planarlab.graphs.errors import InputError

if TYPE_CHECKING:
    from planarlab.graphs.graph import Graph


def numbered_graphs(path: str, options: Mapping[str, Any]) -> Iterator[tuple[int, "Graph"]]:
    """Number a file's graphs from 1, or give its only graph the number 0."""
    from planarlab.experiments.config.instances import read_with_notice

    graphs = read_with_notice(path, options)
    first = list(itertools.islice(graphs, 2))
    return enumerate(itertools.chain(first, graphs), start=len(first) - 1)


def require_writable(target: Path, source: str | None = None, role: str = "graph") -> None:
    """Refuse a place that would fail after the work is done, or that would destroy the input."""
    if target.is_dir():
        raise InputError(f"{target} is a folder; name a file")
    if not target.parent.is_dir():
        raise InputError(f"cannot write {target}: there is no folder {target.parent}")
    if source and target.exists() and os.path.exists(source) and target.samefile(source):
        raise InputError(f"{target} is the {role} itself; name another file")
