"""Edge lists: a row per edge with two labels and perhaps a cost, as plain text, CSV or TSV."""

import re
import unicodedata
from collections.abc import Hashable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from planarlab.graphs.arrays import INDEX, Floats, Longs
from planarlab.graphs.errors import InputError
from planarlab.graphs.formats import printing
from planarlab.graphs.formats.decimals import is_number, read_costs
from planarlab.graphs.formats.decoding import Source, quoted
from planarlab.graphs.formats.layout import Columns, Layout, find_layout, is_count_row
from planarlab.graphs.formats.options import DELIMITERS
from planarlab.graphs.formats.rows import BLANKS, Row, Table
from planarlab.graphs.formats.tokens import INTEGER, REAL, tokenise
from planarlab.graphs.graph import MAX_VERTICES, Graph

_CANONICAL_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")


class _Edges(NamedTuple):
    pairs: NDArray[np.integer[Any]]
    labels: Sequence[Hashable]
    costs: Floats | None


def read(
    source: Source,
    *,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    skip_rows: int = 0,
    comments: bool | None = None,
    directed: bool = False,
    source_column: str | None = None,
    target_column: str | None = None,
    cost_column: str | None = None,
) -> Iterator[Graph]:
    """Yield the one graph of an edge list."""
    table = Table(source, DELIMITERS.get(delimiter or ""), skip_rows, comments)
    layout = find_layout(table, header, Columns(source_column, target_column, cost_column))
    edges = _read_numbers(table, layout, decimal) or _read_text(table, layout, decimal, header)
    if layout.header is not None and is_count_row(layout.header):
        edges = _apply_counts(source, layout.header, edges)
    elif layout.header is None and header is None and layout.width == 2:
        _refuse_possible_counts(source, layout, edges)
    _require_commented_count(table, layout, len(edges.pairs))
    yield Graph.from_edges(edges.pairs, labels=edges.labels, costs=edges.costs, directed=directed)


def write(graph: Graph, notices: list[str]) -> Iterator[str]:
    """Write fields separated by spaces, with the header as a comment, which other tools skip."""
    return _write(graph, notices, BLANKS, "# ")


def write_csv(graph: Graph, notices: list[str]) -> Iterator[str]:
    """Write comma-separated fields under a header."""
    return _write(graph, notices, ",", "")


def write_tsv(graph: Graph, notices: list[str]) -> Iterator[str]:
    """Write tab-separated fields under a header."""
    return _write(graph, notices, "\t", "")


def _read_numbers(table: Table, layout: Layout, decimal: str | None) -> _Edges | None:
    """Read a regular table of plain numbers at compiled speed; return None for any other."""
    body = table.source.text[table.offset(layout.first_line) :]
    if not re.match(r"\s*[-\d]", body) or not body.isascii() or layout.attribute:
        return None
    data = body.encode()
    delimiters = None
    if table.delimiter != BLANKS:
        mark = table.delimiter.encode()
        data = data.replace(mark + b" ", mark)
        if b" " in data or (mark != b"\t" and b"\t" in data):
            return None
        delimiters = data.count(mark)
        data = data.replace(mark, b" ")
    tokens = tokenise(data, b"")
    widths = np.diff(tokens.first)
    rows = int(np.count_nonzero(widths))
    # A delimiter more than the fields need would mean an empty field.
    is_regular = delimiters in (None, rows * (layout.width - 1))
    if not is_regular or np.count_nonzero(widths == layout.width) != rows:
        return None
    kinds = tokens.kind.reshape(rows, -1)
    values = tokens.value.reshape(rows, -1)
    if max(kinds[:, layout.source].max(), kinds[:, layout.target].max()) != INTEGER:
        return None
    costs = None
    if layout.cost is not None:
        points_are_plain = decimal == "point" or (decimal is None and table.delimiter != ";")
        costs = values[:, layout.cost]
        loosest = REAL if points_are_plain else INTEGER
        if kinds[:, layout.cost].max() > loosest or not np.isfinite(costs).all():
            return None
    ends = np.empty((rows, 2), np.int64)
    ends[:, 0] = values[:, layout.source]
    ends[:, 1] = values[:, layout.target]
    return _Edges(*_number_vertices(ends), costs)


def _number_vertices(ends: Longs) -> tuple[NDArray[np.integer[Any]], Sequence[Hashable]]:
    """Number the distinct integer labels in ascending order."""
    low = int(ends.min())
    high = int(ends.max())
    if high - low > 4 * ends.size:
        labels, pairs = np.unique(ends, return_inverse=True)
        return pairs.reshape(-1, 2), labels.tolist()
    ends -= low
    present = np.zeros(high - low + 1, np.bool_)
    present[ends] = True
    if present.all():
        return ends, range(low, high + 1)
    return (np.cumsum(present, dtype=INDEX) - 1)[ends], (np.flatnonzero(present) + low).tolist()


def _read_text(table: Table, layout: Layout, decimal: str | None, header: bool | None) -> _Edges:
    numbers: dict[str, int] = {}
    ends: list[int] = []
    cells = []
    lines = []
    names = layout.header.fields if layout.header and not is_count_row(layout.header) else None
    # Under a header, unused columns at the end may be empty.
    needed = max(layout.source, layout.target, layout.cost or 0) + 1 if names else layout.width
    for row in table.rows(layout.first_line):
        fields = row.fields
        if not needed <= len(fields) <= layout.width:
            raise _width_error(table, layout, row)
        u, v = fields[layout.source], fields[layout.target]
        if not u or not v:
            shown = quoted(table.delimiter.join(fields))
            raise table.source.error(row.line, f"an end of the edge is empty in {shown}")
        if fields == names and header is None:
            cause = "the header comes again; if this row is an edge, set header to true"
            raise table.source.error(row.line, cause)
        ends += (numbers.setdefault(u, len(numbers)), numbers.setdefault(v, len(numbers)))
        if layout.cost is not None:
            cell = fields[layout.cost]
            cells.append(_attribute(table, row, layout.attribute) if layout.attribute else cell)
            lines.append(row.line)
    costs = None
    if layout.cost is not None:
        costs = np.array(read_costs(table.source, cells, lines, table.delimiter, decimal))
    pairs = np.array(ends, INDEX).reshape(-1, 2)
    if all(map(_CANONICAL_INTEGER.fullmatch, numbers)):
        ascending = sorted(numbers, key=int)
        rank = np.argsort([numbers[label] for label in ascending])
        return _Edges(rank[pairs], [int(label) for label in ascending], costs)
    _note_stray_text(table.source, list(numbers))
    _note_lookalikes(table.source, list(numbers))
    return _Edges(pairs, list(numbers), costs)


def _width_error(table: Table, layout: Layout, row: Row) -> InputError:
    model = layout.header.line if layout.header else layout.first_line
    hint = (
        "" if layout.header else "; if this is no edge list, set format, or skip_rows for a title"
    )
    return table.source.error(
        row.line,
        f"expected {layout.width} filled fields as on line {model}, but "
        f"{quoted(table.delimiter.join(row.fields))} has {len(row.fields)}{hint}",
    )


def _attribute(table: Table, row: Row, key: str) -> str:
    """Pick a number out of a printed dictionary, without evaluating it."""
    pattern = rf"""[{{ ]['"]{re.escape(key)}['"]: *(?:np\.\w+\()?([^,)}}]*)"""
    if match := re.search(pattern, row.fields[2]):
        return match[1].strip("'\" ")
    raise table.source.error(row.line, f"the edge has no attribute {key!r}; see cost_column")


def _note_stray_text(source: Source, labels: list[str]) -> None:
    """Point out why labels that were probably meant as integers come back as text."""
    others = [label for label in labels if not _CANONICAL_INTEGER.fullmatch(label)]
    reals = [label for label in others if is_number(label) and not label.isdecimal()]
    if reals or 2 * len(others) < len(labels):
        example = quoted((reals or others)[0])
        source.notice(f"the label {example} is not a plain integer, so all labels are kept as text")


def _note_lookalikes(source: Source, labels: list[str]) -> None:
    """Point out two labels that probably mean one vertex, though they are kept apart."""
    seen: dict[str, str] = {}
    for label in labels:
        plain = unicodedata.normalize("NFKC", label).casefold().rstrip(".")
        if (other := seen.setdefault(plain, label)) != label:
            source.notice(f"the labels {other!a} and {label!a} look alike, but are two vertices")
            return


def _apply_counts(source: Source, header: Row, edges: _Edges) -> _Edges:
    """Hold the edges to a first row ``n m``, which also brings in the isolated vertices."""
    n, m = map(int, header.fields)
    if n > MAX_VERTICES:
        cause = f"the header claims {n} vertices; the limit is {MAX_VERTICES:,}"
        raise source.error(header.line, cause)
    if len(edges.pairs) != m:
        raise source.error(
            header.line,
            f"this row, read as the numbers of vertices and edges, promises {m} edges, but "
            f"{len(edges.pairs)} follow; if this is no edge list, set format",
        )
    labels = np.array(edges.labels)
    base = int(edges.labels[0] != 0)
    if labels.dtype.kind == "i" and base <= labels[0] and labels[-1] < base + n:
        return _Edges(labels[edges.pairs] - base, range(base, base + n), edges.costs)
    if len(labels) != n:
        cause = f"the header promises {n} vertices, but the edges name {len(labels)}"
        raise source.error(header.line, cause)
    return edges


def _require_commented_count(table: Table, layout: Layout, found: int) -> None:
    """Hold the file to SNAP's comment ``# Nodes: n Edges: m``."""
    for number, line in table.lines(table.first_line):
        if number >= layout.first_line:
            return
        promise = re.match(r"# *Nodes: *\d+\s+Edges: *(\d{1,18})\b", line)
        if promise and found < int(promise[1]):
            cause = f"the file is cut short: it has {found} of the {promise[1]} edges promised here"
            raise table.source.error(number, cause)


def _refuse_possible_counts(source: Source, layout: Layout, edges: _Edges) -> None:
    n, m = (edges.labels[vertex] for vertex in edges.pairs[0])
    if not (isinstance(n, int) and m == len(edges.pairs) - 1 > 0):
        return
    low, high = (edges.labels[end] for end in (edges.pairs[1:].min(), edges.pairs[1:].max()))
    if isinstance(low, int) and isinstance(high, int) and 0 <= low <= high <= n - (low == 0):
        raise source.error(
            layout.first_line,
            f"'{n} {m}' may be an edge, or the numbers of vertices and edges; set header to false "
            f"for an edge, or to true",
        )


def _write(graph: Graph, notices: list[str], delimiter: str, comment: str) -> Iterator[str]:
    if graph.m == 0:
        raise InputError("an edge list cannot hold a graph without edges; use .graph or .gr")
    costs = printing.undirected_costs(graph)
    printing.note_lost(graph, notices, "weights")
    if isolated := graph.n - np.count_nonzero(np.bincount(graph.edges.ravel())):
        notices.append(
            f"{isolated:,} isolated {'vertex is' if isolated == 1 else 'vertices are'} not "
            f"written; .graph, .gr and .dimacs files hold them"
        )
    fields = _label_fields(graph.labels, delimiter)
    columns = [fields[graph.edges[:, 0]], fields[graph.edges[:, 1]]]
    if costs is not None:
        columns.append(printing.exact_numbers(costs))
    yield comment + delimiter.join(["source", "target", "weight"][: len(columns)]) + "\n"
    yield from printing.lines(delimiter.join(["%s"] * len(columns)) + "\n", *columns)


def _label_fields(labels: Sequence[Hashable], delimiter: str) -> NDArray[Any]:
    if isinstance(labels, range):
        return np.arange(labels.start, labels.stop, labels.step)
    return np.array(
        [_field(text, delimiter) for text in printing.label_texts(labels)], dtype=object
    )


def _field(text: str, delimiter: str) -> str:
    unwritable = "[\0\r\n]" if delimiter == BLANKS else "[\0\r]"
    if not text or text != text.strip() or re.search(unwritable, text):
        raise InputError(f"the label {quoted(text)} would not be read back as it is")
    if delimiter != BLANKS and text[0] in "=+-@" and not _CANONICAL_INTEGER.fullmatch(text):
        # After a space, which the reader trims, a spreadsheet sees text and not a formula.
        text = " " + text
    if re.search(r'[\s",;{\ufeff]|^[#%]', text):
        return '"' + text.replace('"', '""') + '"'
    return text
