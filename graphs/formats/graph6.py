"""McKay's graph6 and sparse6: one graph a line, and a file may mix the two.

A graph6 line is the order and the upper triangle of the adjacency matrix. A sparse6 line is ``:``,
the order and a list of edges, or ``;`` and the edges in which it differs from the graph before.
Each byte holds six bits plus 63. The triangle is read column by column: 01, 02, 12, 03, ...
"""

import io
import re
from collections.abc import Iterator

import numpy as np

from planarlab.graphs.arrays import Longs
from planarlab.graphs.errors import InputError
from planarlab.graphs.formats import printing, sparse6
from planarlab.graphs.formats.decoding import Source
from planarlab.graphs.graph import MAX_VERTICES, Graph

MAX_WRITTEN_VERTICES = 20_000
"""A line grows with the square of the order, and is 33 MB long here."""

_BIAS = 63
_FOREIGN_BYTE = re.compile(rb"[^?-~]")
_SPARSE, _INCREMENTAL, _DIRECTED = b":;&"
_BITS = np.unpackbits(np.arange(64, dtype=np.uint8)[:, None], axis=1)[:, 2:]


def read(source: Source) -> Iterator[Graph]:
    """Yield the graph of each line, once all are known to be sound."""
    n = None
    for number, line in _lines(source):
        try:
            n = _checked_order(line, n)
        except InputError as error:
            raise source.error(number, str(error)) from None
    if n is None:
        raise source.error(None, "the file holds no graph")
    graph = Graph.from_edges([])
    for _, line in _lines(source):
        if line[0] == _INCREMENTAL:
            graph = _toggled(graph, _sparse_edges(line, graph.n)[1])
        elif line[0] == _SPARSE:
            n, edges = _sparse_edges(line, None)
            graph = Graph.from_edges(edges, n)
        else:
            graph = _decode(line)
        yield graph


def is_complete(line: bytes) -> bool:
    """Tell whether a line is one graph in graph6."""
    return _fault(line) is None


def write(graph: Graph, notices: list[str]) -> Iterator[str]:
    """Write one line, without the optional header."""
    n = graph.n
    if n > MAX_WRITTEN_VERTICES:
        raise InputError(
            f"graph6 grows with the square of the order, so it is written for at most "
            f"{MAX_WRITTEN_VERTICES:,} vertices, not {n:,}; use .s6, .graph or .gr"
        )
    printing.note_lost(graph, notices, "labels", "weights", "costs")
    u, v = graph.edges.T.astype(np.int64)
    byte, bit = np.divmod(v * (v - 1) // 2 + u, 6)
    body = np.full(_body_length(n), _BIAS, np.uint8)
    np.add.at(body, byte, (32 >> bit).astype(np.uint8))
    yield _order_text(n) + body.tobytes().decode() + "\n"


def write_sparse6(graph: Graph, notices: list[str]) -> Iterator[str]:
    """Write one line, without the optional header."""
    printing.note_lost(graph, notices, "labels", "weights", "costs")
    body = (np.packbits(sparse6.encode_edges(graph).reshape(-1, 6), axis=1) >> 2) + _BIAS
    yield f":{_order_text(graph.n)}{body.tobytes().decode()}\n"


def _order_text(n: int) -> str:
    marks, digits = (0, 1) if n < 63 else (1, 3) if n < (63 << 12) else (2, 6)
    return "~" * marks + "".join(
        chr(_BIAS + ((n >> (6 * i)) & 63)) for i in reversed(range(digits))
    )


def _lines(source: Source) -> Iterator[tuple[int, bytes]]:
    for number, line in enumerate(io.BytesIO(source.data), start=1):
        if line := line.strip().removeprefix(b">>graph6<<").removeprefix(b">>sparse6<<"):
            yield number, line


def _checked_order(line: bytes, previous: int | None) -> int:
    """Return the order of a line's graph, or raise an InputError that says what is wrong."""
    if line[0] in (_SPARSE, _INCREMENTAL):
        return _sparse_edges(line, previous)[0]
    if cause := _fault(line):
        raise InputError(cause)
    return _order(line)[0]


def _sparse_edges(line: bytes, previous: int | None) -> tuple[int, Longs]:
    if cause := _foreign_character(line, 1, "sparse6"):
        raise InputError(cause)
    n, begin = _order(line[1:9]) if line[0] == _SPARSE else (previous, 0)
    if n is None:
        raise InputError("the line starts with ';', but there is no graph before it to change")
    if len(line) <= begin:
        raise InputError("the line is cut short within the number of vertices")
    if n > MAX_VERTICES:
        raise InputError(f"the line claims {n} vertices; the limit is {MAX_VERTICES:,}")
    bits = _BITS[np.frombuffer(line, np.uint8)[1 + begin :] - _BIAS].ravel()
    return n, sparse6.decode_edges(bits, n)


def _toggled(graph: Graph, changes: Longs) -> Graph:
    """Remove those of the given edges that the graph has, and add the others."""
    pairs, counts = np.unique(np.concatenate([graph.edges, changes]), axis=0, return_counts=True)
    return Graph.from_edges(pairs[counts % 2 == 1], graph.n)


def _foreign_character(line: bytes, start: int, name: str) -> str | None:
    if (foreign := _FOREIGN_BYTE.search(line, start)) is None:
        return None
    return (
        f"character {foreign.start() + 1} is {repr(foreign[0])[1:]}, but {name} uses only "
        f"the characters from '?' to '~'"
    )


def _order(line: bytes) -> tuple[int, int]:
    """Return the number of vertices, and where the adjacency bits begin."""
    begin, end = (2, 8) if line[:2] == b"~~" else (1, 4) if line[:1] == b"~" else (0, 1)
    n = 0
    for byte in line[begin:end]:
        n = 64 * n + byte - _BIAS
    return n, end


def _body_length(n: int) -> int:
    return (n * (n - 1) // 2 + 5) // 6


def _fault(line: bytes) -> str | None:
    """Say what is wrong with a line, if anything."""
    if line[0] == _DIRECTED:
        return "this line is in the digraph6 format, which is not supported"
    if cause := _foreign_character(line, 0, "graph6"):
        return cause
    n, begin = _order(line)
    length = begin + _body_length(n)
    if len(line) < begin:
        return "the line is cut short within the number of vertices"
    if len(line) != length:
        verdict = "is cut short" if len(line) < length else "is too long"
        return f"the line {verdict}: {n} vertices take {length} characters, not {len(line)}"
    padding = -(n * (n - 1) // 2) % 6
    if (line[-1] - _BIAS) % (1 << padding):
        return "the last character has bits set beyond the adjacency matrix"
    return None


def _decode(line: bytes) -> Graph:
    n, begin = _order(line)
    body = np.frombuffer(line, np.uint8, offset=begin)
    # Only bytes that hold an edge are unpacked, since the matrix of a large graph is nearly empty.
    occupied = (body != _BIAS).nonzero()[0]
    byte, bit = _BITS[body[occupied] - _BIAS].nonzero()
    cells = 6 * occupied[byte] + bit
    column_starts = np.arange(n).cumsum()
    edges = np.empty((len(cells), 2), np.int64)
    edges[:, 1] = column_starts.searchsorted(cells, side="right")
    edges[:, 0] = cells - column_starts[edges[:, 1] - 1]
    return Graph.from_edges(edges, n)
