"""The graph of a stored run, built or read again and held against the hash in its record."""

from pathlib import Path

from planarlab import graphs
from planarlab.experiments.config.files import anchor_paths
from planarlab.experiments.config.instances import (
    Cursor,
    FromFile,
    Generated,
    fingerprint,
    rotation_hash,
)
from planarlab.experiments.evidence.archive import entries, path_of
from planarlab.experiments.evidence.encoding import decode_graph
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import json_line
from planarlab.graphs.errors import InputError, InvalidAnswerError, RefusedError
from planarlab.graphs.graph import Graph


class Unchecked(RefusedError):
    """Nothing can be said for or against a run."""


def kept_file(folder: Path, record: Record, kind: str) -> Path:
    """Return a run's file of one kind, or say why there is none."""
    entry = entries(record).get(kind)
    if entry is None:
        raise Unchecked(f"no {kind} was kept")
    if "left_out" in entry:
        raise Unchecked(f"the {kind} was left out: {entry['left_out']}")
    if not (path := path_of(folder, entry)).is_file():
        raise Unchecked(f"the kept {kind} is missing from the folder")
    return path


class Rebuilder:
    """Builds a graph once for the runs that follow one another on it. It runs no user's code."""

    def __init__(self, folder: Path, config_folder: Path) -> None:
        self.folder = folder
        self.config_folder = config_folder
        self._cursor = Cursor()
        self._last: tuple[str, Graph] | None = None

    def graph_of(self, record: Record) -> Graph:
        """Return the very graph that a run had."""
        key = json_line([record.get(name) for name in ("source", "graph", "rotation", "n", "m")])
        key += json_line(entries(record).get("graph"))
        if self._last is None or self._last[0] != key:
            self._last = None
            graph, origin = self._build(record)
            found = (fingerprint(graph), rotation_hash(graph), graph.n, graph.m)
            if found != (record["graph"], record["rotation"], record["n"], record["m"]):
                raise InvalidAnswerError(f"{origin} is not the graph that the run had")
            self._last = key, graph
        return self._last[1]

    def _build(self, record: Record) -> tuple[Graph, str]:
        source = record["source"]
        copy = entries(record).get("graph")
        is_built_in = "generator" in source and "options" not in source
        if "file" in source:
            graph = self._read(source)
            origin = source["file"]
        elif is_built_in and "file" not in (copy or {}):
            graph = Generated(source["generator"], source["params"], source["seed"]).build()
            origin = f"what the generator {source['generator']} draws"
        else:
            return self._copy(record)
        if "file" in (copy or {}):
            return self._copy(record)
        return (graphs.planarize(graph).graph if "removed" in record else graph), origin

    def _copy(self, record: Record) -> tuple[Graph, str]:
        return decode_graph(kept_file(self.folder, record, "graph").read_bytes()), "the kept graph"

    def _read(self, source: Record) -> Graph:
        name = source["file"]
        if not (path := self.config_folder / name).is_file():
            raise Unchecked(
                f"the graph file {name} is not in {self.config_folder}; "
                f"say where the config's folder is now, with --config-folder"
            )
        options = anchor_paths(source["options"], self.config_folder)
        wanted = FromFile(str(path), options, source["index"], source["fingerprint"], "")
        try:
            graph = self._cursor.read(wanted)
        except InputError as error:
            self._cursor = Cursor()
            raise Unchecked(f"the graph file cannot be read: {error}") from None
        if graph is None or fingerprint(graph) != wanted.fingerprint:
            raise InvalidAnswerError(f"{name} is not the graph that the run had")
        return graph
