"""METIS files: a header ``n m [fmt [ncon]]``, then one row of neighbours for each vertex.

The three digits of ``fmt`` say whether a row starts with a size, whether ``ncon`` vertex weights
follow, and whether each neighbour is followed by the edge's cost.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from planarlab.graphs.arrays import INDEX, Floats, Indices, Longs
from planarlab.graphs.errors import InputError
from planarlab.graphs.formats import printing
from planarlab.graphs.formats.decoding import Source
from planarlab.graphs.formats.numeric import NumericFile, Positions
from planarlab.graphs.formats.tokens import REAL
from planarlab.graphs.graph import Graph

_COMMENT_LEADS = b"%#"
_NUMERIC_TOP = re.compile(
    rb"(?:[ \t]*+(?:[%#][^\n]*+)?\n)*+[ \t]*\d+(?:[ \t]+\d+){1,3}[ \t]*(?:\n|\Z)"
)


class _Header(NamedTuple):
    line: int
    n: int
    m: int
    sizes: int
    """How many numbers open a row before its weights."""
    weights: int
    has_costs: bool


class _Entries(NamedTuple):
    """Every neighbour that is listed: ``tail``'s row names ``head``, in that token."""

    tail: Indices
    head: Indices
    token: Positions
    cost: Floats | None
    base: int


def read(source: Source, weight_column: str | None = None) -> Iterator[Graph]:
    """Yield the one graph of a METIS file."""
    file = NumericFile(source, _COMMENT_LEADS)
    header, rows, entries = _parse(file)
    weights = None
    if (column := _weight_column(file, header, weight_column)) is not None:
        weights = file.weights(file.tokens.first[rows] + header.sizes + column)
    once = entries.tail <= entries.head
    graph = Graph.from_edges(
        np.stack([entries.tail[once], entries.head[once]], axis=1),
        header.n,
        labels=range(entries.base, entries.base + header.n),
        weights=weights,
        costs=None if entries.cost is None else entries.cost[once],
    )
    file.note_oddities(np.flatnonzero(file.widths[: header.line]), entries.base)
    if header.weights > 1 and weight_column is None:
        source.notice(f"took the first of {header.weights} vertex weights; see weight_column")
    if header.sizes:
        source.notice("the vertex sizes are not used")
    if header.n and rows[-1] == len(file.widths) - 1 and file.widths[-1] == 0:
        source.notice("the last vertex has no row, so it is taken to have no neighbours")
    yield graph


def recognises(source: Source) -> bool:
    """Tell a METIS file from an edge list by content alone, or raise if it is valid as both."""
    if not _NUMERIC_TOP.match(source.data):
        return False
    file = NumericFile(source, _COMMENT_LEADS)
    widths = file.widths[file.widths > 0]
    try:
        header, rows, _ = _parse(file)
    except InputError:
        # Ragged rows of numbers are no edge list, so the METIS reader's complaint is the apt one.
        is_numeric = bool((file.tokens.kind <= REAL).all())
        return is_numeric and len(widths) > 1 and np.median(widths) > 3 and np.ptp(widths[1:]) > 0
    if np.ptp(widths) > 0 or widths[0] > 3:
        return True
    if header.n and rows[-1] == len(file.widths) - 1 and file.widths[-1] == 0:
        return False
    cause = "this is valid both as METIS and as an edge list; set format to metis or edgelist"
    raise file.error(header.line, cause)


def write(graph: Graph, notices: list[str]) -> Iterator[str]:
    """Write the header, then each vertex's weight, neighbours and costs."""
    printing.note_lost(graph, notices, "labels")
    costs = printing.undirected_costs(graph)
    weights = graph.weights
    plain_costs = costs is None or np.all((costs == np.floor(costs)) & (costs > 0))
    if not (plain_costs and graph.has_whole_weights):
        notices.append("written exactly, but METIS itself needs whole weights and costs above 0")
    code = 10 * (weights is not None) + (costs is not None)
    yield f"{graph.n} {graph.m} {code}\n" if code else f"{graph.n} {graph.m}\n"
    # Each edge at its larger end, then at its smaller: a stable sort leaves the rows ascending.
    tails = graph.edges[:, ::-1].T.ravel()
    order = np.argsort(tails, kind="stable")
    entries: NDArray[Any] = graph.edges.T.ravel()[order] + 1
    widths = np.bincount(tails, minlength=graph.n)
    if costs is not None:
        entries = np.stack(
            [entries, np.tile(printing.exact_numbers(costs), 2)[order]], axis=1
        ).ravel()
        widths *= 2
    if weights is not None:
        row_starts = np.cumsum(widths) - widths
        entries = np.insert(entries.astype(object), row_starts, printing.exact_numbers(weights))
        widths += 1
    templates = {width: " ".join(["%s"] * width) + "\n" for width in np.unique(widths).tolist()}
    done = 0
    for start in range(0, graph.n, printing.ROWS_AT_ONCE):
        block = widths[start : start + printing.ROWS_AT_ONCE]
        numbers = entries[done : done + block.sum()].tolist()
        done += len(numbers)
        yield "".join(map(templates.__getitem__, block.tolist())) % tuple(numbers)


def _weight_column(file: NumericFile, header: _Header, chosen: str | None) -> int | None:
    """Return which of a vertex's weights to take, counted from 0."""
    if chosen is None or chosen.lower() == "none":
        return 0 if chosen is None and header.weights else None
    if not re.fullmatch("[0-9]{1,9}", chosen) or not 1 <= int(chosen) <= header.weights:
        cause = f"weight_column is {chosen!r}, but a vertex has {header.weights} weights"
        raise file.error(header.line, f"{cause}, numbered from 1")
    return int(chosen) - 1


def _parse(file: NumericFile) -> tuple[_Header, Positions, _Entries]:
    header = _read_header(file)
    rows = _vertex_rows(file, header)
    entries = _read_entries(file, header, rows)
    _require_symmetry(file, header.n, entries)
    loops = int(np.count_nonzero(entries.tail == entries.head))
    edges = (len(entries.tail) - loops) // 2
    # METIS has no loops, so the programs that write them disagree on how they count.
    if header.m not in (edges, edges + loops // 2, edges + loops):
        cause = f"the header promises {header.m} edges, but the rows hold {edges}"
        raise file.error(header.line, cause)
    return header, rows, entries


def _read_header(file: NumericFile) -> _Header:
    lines = np.flatnonzero(file.widths)
    if len(lines) == 0:
        raise file.source.error(None, "there are only comments, and no METIS header")
    top = lines[:20]
    line = int(top[np.argmax(file.tokens.kind[file.tokens.first[top]] <= REAL)])
    token = int(file.tokens.first[line])
    width = int(file.widths[line])
    extras = [file.word(token + field) for field in range(2, min(width, 5))]
    well_formed = re.fullmatch(r"(0*[01]{1,3}( [0-9]{1,6})?)?", " ".join(extras))
    if width < 2 or file.tokens.kind[token] > REAL or not well_formed:
        raise file.error(
            line,
            f"expected the METIS header 'VERTICES EDGES [FMT [NCON]]', with FMT made of up to "
            f"three 0s and 1s, not {file.line_text(line)}; for another format, set format",
        )
    n = file.count(token, "vertices")
    m = file.count(token + 1, "edges")
    sizes, weights, costs = map(int, extras[0].zfill(3)[-3:] if extras else "000")
    ncon = int(extras[1]) if len(extras) == 2 else 0
    if ncon and not weights:
        raise file.error(line, f"the header gives {ncon} weights per vertex, but its FMT has none")
    return _Header(line, n, m, sizes, ncon or weights, bool(costs))


def _vertex_rows(file: NumericFile, header: _Header) -> Positions:
    """Return the line of each vertex. A blank line is a vertex, unless all n have another."""
    below = header.line + 1
    widths = file.widths[below:]
    n = header.n
    filled = np.flatnonzero(widths) + below
    if len(filled) >= n or header.sizes or header.weights:
        rows = filled
    else:
        rows = np.flatnonzero((widths > 0) | (file.tokens.lead[below:] == 0)) + below
    if len(rows) < n:
        # The nothing after the last line end may stand for a last row, but is not one to report.
        found = len(rows) - int(len(rows) > 0 and file.widths[rows[-1]] == 0)
        raise file.error(
            rows[found - 1] if found else header.line,
            f"the file is cut short: it ends after {found} of the {n} vertex rows that the METIS "
            f"header promises (a vertex without neighbours has a blank row)",
        )
    if len(extra := rows[n:][file.widths[rows[n:]] > 0]):
        raise file.error(
            extra[0],
            f"there are more than the {n} vertex rows that the METIS header promises, blank ones "
            f"included; for another format, set format",
        )
    return rows[:n]


def _read_entries(file: NumericFile, header: _Header, rows: Positions) -> _Entries:
    opening = header.sizes + header.weights
    stride = 1 + header.has_costs
    degrees, odd = np.divmod(file.widths[rows] - opening, stride)
    if len(bad := np.flatnonzero((degrees < 0) | (odd > 0))):
        cause = "the last neighbour has no edge cost after it"
        if degrees[bad[0]] < 0:
            cause = f"the header promises {opening} numbers before the neighbours"
        raise file.error(rows[bad[0]], cause)
    tail = np.repeat(np.arange(header.n, dtype=INDEX), degrees)
    # The rows' tokens are consecutive, so only each row's opening numbers need skipping.
    begin = int(file.tokens.first[header.line + 1]) + opening
    token = np.arange(begin, begin + stride * len(tail), stride, dtype=INDEX)
    if opening:
        token += opening * tail
        openers = (file.tokens.first[rows][:, None] + np.arange(opening)).ravel()
        file.weights(openers)
    base = file.first_vertex(header.n, token)
    head = file.vertices(token, header.n, base)
    return _Entries(tail, head, token, file.costs(token + 1) if header.has_costs else None, base)


def _require_symmetry(file: NumericFile, n: int, entries: _Entries) -> None:
    """Check that each edge is listed at both ends, equally often and at the same cost."""
    up = entries.tail < entries.head
    down = entries.tail > entries.head
    up_keys = entries.tail[up].astype(np.int64) * n + entries.head[up]
    down_keys = entries.head[down].astype(np.int64) * n + entries.tail[down]
    up_sorted = np.sort(up_keys)
    down_sorted = np.sort(down_keys)
    if not np.array_equal(up_sorted, down_sorted):
        lonely = np.zeros(len(up), np.bool_)
        lonely[up] = _occurrences(up_keys, up_sorted) > _occurrences(up_keys, down_sorted)
        lonely[down] = _occurrences(down_keys, down_sorted) > _occurrences(down_keys, up_sorted)
        entry = int(np.argmax(lonely))
        u = entries.tail[entry] + entries.base
        v = entries.head[entry] + entries.base
        cause = f"vertex {u} lists {v}, but {v} does not list {u} in return"
        raise file.token_error(entries.token[entry], cause)
    if entries.cost is None:
        return
    has_repeats = bool((up_sorted[1:] == up_sorted[:-1]).any())
    there, back = (
        np.flatnonzero(side)[
            np.lexsort((entries.cost[side], keys)) if has_repeats else np.argsort(keys)
        ]
        for side, keys in ((up, up_keys), (down, down_keys))
    )
    if len(bad := np.flatnonzero(entries.cost[there] != entries.cost[back])):
        entry = back[bad[0]]
        other = there[bad[0]]
        u = entries.tail[entry] + entries.base
        v = entries.head[entry] + entries.base
        cause = f"the edge {u}-{v} costs {{}} here, but {entries.cost[other]:g} in the row of {v}"
        raise file.token_error(entries.token[entry] + 1, cause)


def _occurrences(keys: Longs, ordered: Longs) -> Longs:
    return np.searchsorted(ordered, keys, side="right") - np.searchsorted(ordered, keys)
