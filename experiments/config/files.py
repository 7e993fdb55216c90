"""The graph files that a config names, turned into instances."""

import glob
import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from planarlab.experiments.config.instances import (
    FromFile,
    Instance,
    fingerprint,
    portable,
    read_with_notice,
    rotation_hash,
)
from planarlab.experiments.text import content_id, format_params, relative_path
from planarlab.graphs.errors import InputError

FILES = "files"
"""The family of all instances that come from files."""


def find_files(pattern: str, folder: Path, folder_name: str) -> list[str]:
    """List the files that match a pattern in a folder. A file of that very name comes first."""
    expanded = os.path.expanduser(pattern)
    matches = [expanded]
    if not os.path.isfile(folder / expanded):
        matches = sorted(glob.glob(expanded, root_dir=folder, recursive=True))
    paths = [folder / match for match in matches if os.path.isfile(folder / match)]
    if not paths:
        where = "" if os.path.isabs(expanded) else f" in {folder_name}, {folder.resolve()}"
        raise InputError(f"no file matches {pattern!r}{where}")
    # A link keeps its own name, since the suffix tells the format.
    return [str(path.parent.resolve() / path.name) for path in paths]


def anchor_paths(options: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """Make the coordinate file of the readers' options relative to a folder, as ``files`` are."""
    named = str(options.get("coordinates") or "none")
    if named.lower() == "none":
        return dict(options)
    return {**options, "coordinates": str(folder.resolve() / os.path.expanduser(named))}


class FileCatalogue:
    """Reads each file once, to count its graphs and to name them by their content."""

    def __init__(self, paths: Iterable[str], folder: Path) -> None:
        self.folder = str(folder)
        self.namesakes: defaultdict[str, set[str]] = defaultdict(set)
        for path in paths:
            self.namesakes[os.path.basename(path)].add(path)
        self.known: dict[tuple[str, str], list[Instance]] = {}
        self.copies: Counter[str] = Counter()
        self.readings: Counter[str] = Counter()

    def instances(self, path: str, options: Mapping[str, Any]) -> list[Instance]:
        """Return an instance for each graph of a file, read with these options."""
        key = (path, repr(sorted(options.items())))
        if key not in self.known:
            self.known[key] = list(self._read(path, options))
        return self.known[key]

    def _read(self, path: str, options: Mapping[str, Any]) -> Iterator[Instance]:
        folders = [os.path.dirname(other) for other in self.namesakes[os.path.basename(path)]]
        try:
            group = relative_path(path, os.path.commonpath(folders))
        except ValueError:  # They are on different drives.
            group = Path(path).as_posix()
        self.readings[path] += 1
        if self.readings[path] > 1:
            group = f"{group} ({format_params(portable(options, self.folder)) or 'no options'})"
        contents = [
            (fingerprint(graph), rotation_hash(graph)) for graph in read_with_notice(path, options)
        ]
        for index, (graph, rotation) in enumerate(contents):
            content = content_id("i", graph, rotation)
            self.copies[content] += 1  # Equal graphs in two places stay two instances.
            name = f"{group} #{index + 1}" if len(contents) > 1 else group
            source = FromFile(path, options, index, graph, self.folder)
            yield Instance(
                content_id("i", content, self.copies[content]), name, group, FILES, source
            )
