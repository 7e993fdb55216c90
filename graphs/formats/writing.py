"""The front door for writing graph files."""

import contextlib
import errno
import logging
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import IO, TYPE_CHECKING

from planarlab.graphs.errors import InputError, unknown_name
from planarlab.graphs.formats.catalogue import (
    FORMATS,
    WRITTEN,
    Format,
    format_of_suffix,
)
from planarlab.graphs.formats.compression import COMPRESSIONS, FilePath
from planarlab.graphs.runtime.interrupts import interruptible

if TYPE_CHECKING:
    from planarlab.graphs.graph import Graph

_WITH_COORDINATES = ("gml", "graphml", "json")
_FIRST_NUMBER = {
    **dict.fromkeys(("graph6", "sparse6"), 0),
    **dict.fromkeys(("dimacs", "pace", "metis", "mtx", "planar_code"), 1),
}
"""Of the formats that hold no labels."""


@interruptible()
def write_graph(graph: object, path: FilePath, *, format: str | None = None) -> None:
    """Write a graph. The file appears whole or not at all.

    Whatever the format cannot hold of the isolated vertices, weights, costs and labels is named
    in a notice. Only GML, GraphML and JSON keep coordinates, and only planar_code the embedding.

    The same graph gives the same bytes, in time about linear in their number.

    Parameters
    ----------
    graph
        A Graph, a networkx graph, a scipy sparse matrix or an array of edges.
    path
        The file, compressed if it ends in ``.gz``, ``.xz`` or ``.bz2``; ``"-"`` is standard output.
    format
        One of the names that `read_graphs` takes, except ``stp`` and ``tsplib``.
        By default the suffix decides.

    Examples
    --------
    >>> from planarlab.graphs import as_graph, read_graph
    >>> write_graph(as_graph([(0, 1), (1, 2)]), "path.graph.gz")
    >>> read_graph("path.graph.gz")
    Graph(n=3, m=2)
    """
    from planarlab.graphs.conversion import as_graph_quietly

    name = _name_of(path)
    entry = format_to_write(path, format)
    graph = as_graph_quietly(graph)
    notices: list[str] = []
    if graph.is_multigraph and graph.multiplicities is not None:
        notices.append("parallel edges are written as one")
    try:
        pieces: Iterator[str | bytes] = getattr(entry.load(), entry.writer)(graph, notices)
        with opened_atomically(path) as file, _compressed(file, name) as stream:
            for piece in pieces:
                stream.write(piece.encode() if isinstance(piece, str) else piece)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot write {name}: {getattr(error, 'strerror', error)}") from None
    for notice in notices:
        logging.getLogger("planarlab").warning("%s: %s", name, notice)


def format_to_write(path: FilePath, chosen: str | None = None) -> Format:
    """Return the format that :func:`write_graph` would use, or raise the error that it would."""
    name = _name_of(path)
    try:
        return _output_format(name, chosen)
    except InputError as error:
        raise InputError(f"cannot write {name}: {error}") from None


def note_further_losses(graph: "Graph", path: FilePath, entry: Format) -> None:
    """Name what :func:`write_graph` drops without a notice, for a file that stands for another."""
    notices = []
    if graph.coordinates is not None and entry.name not in _WITH_COORDINATES:
        notices.append("the coordinates are not written; .graphml, .gml and .json files hold them")
    if graph.embedding is not None and entry.name != "planar_code":
        notices.append("the embedding is not written; .planar files hold it")
    if graph.n and (first := _FIRST_NUMBER.get(entry.name)) is not None:
        other = 1 - first
        if tuple(graph.labels) == tuple(range(other, other + graph.n)):
            notices.append(f"the vertices are numbered from {first}, and no longer from {other}")
    for notice in notices:
        logging.getLogger("planarlab").warning("%s: %s", _name_of(path), notice)


def _name_of(path: FilePath) -> str:
    return "standard output" if os.fspath(path) == "-" else os.fspath(path)


def _output_format(name: str, chosen: str | None) -> Format:
    if chosen is None:
        entry = format_of_suffix(name)
    else:
        entry = next((entry for entry in FORMATS if entry.name == chosen.lower()), None)
        if entry is None:
            raise unknown_name("format", chosen, WRITTEN)
    if entry is None:
        suffixes = ", ".join(entry.suffixes[0] for entry in WRITTEN.values())
        raise InputError(f"the name does not tell the format; end it in one of {suffixes}")
    if entry.name not in WRITTEN:
        cause = f"writing the {entry.title} format is not supported"
        raise InputError(f"{cause}; use one of {', '.join(WRITTEN)}")
    return entry


def _compressed(file: IO[bytes], name: str) -> contextlib.AbstractContextManager[IO[bytes]]:
    compression = COMPRESSIONS.get(Path(name).suffix.lower())
    return compression.wrap(file, "wb") if compression else contextlib.nullcontext(file)


@contextlib.contextmanager
def opened_atomically(path: FilePath) -> Iterator[IO[bytes]]:
    """Open a draft that takes the file's place once it is complete and on the disk.

    The file keeps its permissions, and a link to it stays a link. ``"-"`` is standard output.
    """
    from planarlab.graphs.runtime.system import replace_file

    if os.fspath(path) == "-":
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    if os.path.exists(path) and not os.path.isfile(path):
        # A pipe or a device must be written to, not replaced.
        with open(path, "wb") as file:
            yield file
        return
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".planarlab-{os.urandom(8).hex()}.part")
    try:
        with open(draft, "xb") as file:
            yield file
            _sync(file)
        replace_file(draft, target)
    finally:
        draft.unlink(missing_ok=True)


def _sync(file: IO[bytes]) -> None:
    file.flush()
    try:
        os.fsync(file.fileno())
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # Some file systems cannot.
            raise
