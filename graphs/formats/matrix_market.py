"""Matrix Market: a banner, a line of sizes, and the entries of a square adjacency matrix."""

import dataclasses
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.formats import printing
from planarlab.graphs.formats.decoding import Source, quoted
from planarlab.graphs.formats.numeric import NumericFile, Positions, wants_costs
from planarlab.graphs.graph import Graph

_BANNER = re.compile(rb"^[ \t]*%+ ?MatrixMarket(.*)", re.IGNORECASE | re.MULTILINE)
_VALUES_PER_ENTRY = {"pattern": 0, "integer": 1, "real": 1, "double": 1, "complex": 2}
_BANNER_WORDS = (
    ("matrix",),
    ("coordinate", "array"),
    tuple(_VALUES_PER_ENTRY),
    ("general", "symmetric", "skew-symmetric", "hermitian"),
)


class _Banner(NamedTuple):
    line: int
    is_dense: bool
    values: int
    symmetry: str


def read(
    source: Source, cost_column: str | None = None, directed: bool | None = None
) -> Iterator[Graph]:
    """Yield the graph whose edges are the entries; those of a general matrix are arcs."""
    file = NumericFile(source, b"%")
    banner = _read_banner(file)
    lines = np.flatnonzero(file.widths)
    titles = lines[lines < banner.line]
    lines = lines[lines > banner.line]
    if len(lines) == 0:
        raise source.error(None, "the file is cut short: it has no line of sizes")
    n, entries = _read_sizes(file, banner, int(lines[0]))
    file.require_count(lines[1:], entries, "entries", int(lines[0]))
    indices = 0 if banner.is_dense else 2
    first = file.fields(lines[1:], indices + banner.values, f"{indices + banner.values} numbers")
    if banner.is_dense:
        present = np.any([file.costs(first + part) != 0 for part in range(banner.values)], axis=0)
        pairs = _dense_cells(n, banner.symmetry)[present]
        first = first[present]
        base = 1
    else:
        ends = np.stack([first, first + 1], axis=1)
        base = file.first_vertex(n, ends)
        pairs = file.vertices(ends, n, base)
    file.note_oddities(titles, base)
    values = first + indices if wants_costs(source, cost_column) else None
    graph = _graph(file, banner, pairs, range(base, base + n), values, directed)
    costs = graph.costs
    if cost_column is None and costs is not None and np.any(np.isfinite(costs) & (costs != 1)):
        source.note_assumed_costs("the matrix's values", "distance")
    yield graph


def write(graph: Graph, notices: list[str]) -> Iterator[str]:
    """Write the lower triangle or, if the costs depend on the direction, every arc."""
    printing.note_lost(graph, notices, "labels", "weights")
    pairs, costs = printing.edges_or_arcs(graph)
    symmetry = "general" if printing.has_one_way_costs(graph) else "symmetric"
    rows, columns = (pairs if symmetry == "general" else pairs[:, ::-1]).T + 1
    yield f"%%MatrixMarket matrix coordinate {'pattern' if costs is None else 'real'} {symmetry}\n"
    yield f"{graph.n} {graph.n} {len(pairs)}\n"
    if costs is None:
        yield from printing.lines("%s %s\n", rows, columns)
    else:
        yield from printing.lines("%s %s %s\n", rows, columns, printing.exact_numbers(costs))


def _read_banner(file: NumericFile) -> _Banner:
    example = "'%%MatrixMarket matrix coordinate pattern symmetric'"
    if (match := _BANNER.search(file.data)) is None:
        raise file.error(0, f"expected a banner such as {example}")
    line = file.data.count(b"\n", 0, match.start())
    words = match[1].decode(errors="replace").lower().split()
    if len(words) < len(_BANNER_WORDS):
        raise file.error(line, f"the banner is incomplete; expected one such as {example}")
    for word, allowed in zip(words, _BANNER_WORDS, strict=False):
        if word not in allowed:
            raise file.error(line, f"the banner has {quoted(word)}, not {' or '.join(allowed)}")
    if words[1:3] == ["array", "pattern"]:
        raise file.error(line, "an array cannot be a pattern")
    return _Banner(line, words[1] == "array", _VALUES_PER_ENTRY[words[2]], words[3])


def _read_sizes(file: NumericFile, banner: _Banner, line: int) -> tuple[int, int]:
    """Return the numbers of vertices and of entries."""
    shape = "'ROWS COLUMNS'" if banner.is_dense else "'ROWS COLUMNS ENTRIES'"
    token = int(file.fields(np.array([line]), 3 - banner.is_dense, shape)[0])
    n = file.count(token, "vertices")
    columns = file.count(token + 1, "vertices")
    if n != columns:
        raise file.error(line, f"an adjacency matrix must be square, not {n} by {columns}")
    if not banner.is_dense:
        return n, file.count(token + 2, "edges")
    if banner.symmetry == "general":
        return n, n * n
    return n, n * (n - 1) // 2 + (0 if banner.symmetry == "skew-symmetric" else n)


def _dense_cells(n: int, symmetry: str) -> Indices:
    """List the stored cells column by column; with a symmetry, those of the lower triangle."""
    if symmetry == "general":
        column, row = np.indices((n, n)).reshape(2, -1)
    else:
        column, row = np.triu_indices(n, int(symmetry == "skew-symmetric"))
    return np.stack([row, column], axis=1).astype(INDEX)


def _graph(
    file: NumericFile,
    banner: _Banner,
    pairs: Indices,
    labels: range,
    values: Positions | None,
    directed: bool | None,
) -> Graph:
    costs = file.costs(values) if values is not None and banner.values == 1 else None
    if values is not None and banner.values == 2:
        file.source.notice("complex values are not read as costs")
    one_way = banner.symmetry == "general" and directed is not False
    if costs is not None and banner.symmetry == "skew-symmetric" and directed is not False:
        pairs = np.concatenate([pairs, pairs[:, ::-1]])
        costs = np.concatenate([costs, -costs])
        one_way = True
    graph = Graph.from_edges(pairs, labels=labels, costs=costs, directed=one_way)
    if banner.symmetry == "general" and not one_way and graph.multiplicities is not None:
        # The entries (i, j) and (j, i) are one edge, also where other entries have no mirror.
        arcs = Graph.from_edges(pairs, graph.n, directed=True)
        graph = dataclasses.replace(graph, multiplicities=arcs.multiplicities)
    if costs is None and not printing.has_one_way_costs(graph):
        return dataclasses.replace(graph, costs=None)
    return graph
