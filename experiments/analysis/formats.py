"""Tables as CSV, Markdown and LaTeX. A name stays text, but for its marked formulas."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from planarlab.experiments.analysis.cells import Figure, Section, Table, key_value
from planarlab.experiments.analysis.latex import as_latex
from planarlab.experiments.analysis.mathematics import Piece, pieces
from planarlab.experiments.text import printable, spreadsheet_cell

__all__ = ["SUFFIXES", "WRITERS", "Section", "as_csv", "as_latex", "as_markdown", "unsaid"]

_MARKDOWN_SPECIAL = re.compile(r"[\\`*_\[\]<>|#&~$@^]|:(?=\S)|(?<=www)\.")


def as_csv(sections: Sequence[Section]) -> str:
    """Write all tables as one, with a line for each figure and its numbers unrounded."""
    keys = {
        name: None for _, part in sections for table in part for name in table.header[: table.keys]
    }
    text = io.StringIO()
    columns = ["experiment", "table", *keys, "column", "value", "low", "high", "text"]
    writer = csv.DictWriter(text, columns, lineterminator="\n")
    writer.writeheader()
    for heading, tables in sections:
        for table in tables:
            for line in _csv_lines(table):
                line |= {"experiment": heading, "table": table.title}
                writer.writerow({key: _csv_cell(value) for key, value in line.items()})
    return text.getvalue()


def _csv_lines(table: Table) -> Iterator[dict[str, Any]]:
    for row in table.rows:
        cells = list(zip(table.header, row, strict=True))
        keys = {column: key_value(cell) for column, cell in cells[: table.keys]}
        for column, cell in cells[table.keys :]:
            figure = cell if isinstance(cell, Figure) else Figure(cell)
            low, high = figure.interval or (None, None)
            numbers = {"value": figure.value, "low": low, "high": high}
            yield keys | {"column": column, **numbers, "text": unsaid(cell)}
    if table.warning:
        yield {"column": "warning", "text": table.warning}


def unsaid(cell: str) -> str:
    """Return a cell's text if it may say more than its number, such as the failures beside it."""
    return "" if re.fullmatch(r"[\d.,-]*", cell) else str(cell)


def _csv_cell(value: Any) -> Any:
    return spreadsheet_cell(_one_line(value)) if isinstance(value, str) else value


def as_markdown(sections: Sequence[Section]) -> str:
    """Write GitHub's pipe tables."""
    blocks = []
    for heading, tables in sections:
        blocks.append(f"## {_markdown(heading)}")
        for table in tables:
            rule = ["---:" if table.is_numeric(i) else "---" for i in range(len(table.header))]
            header, *body = ([*map(_markdown, row)] for row in (table.header, *table.rows))
            lines = "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *body))
            blocks += [f"### {_markdown(table.title)}", lines, _markdown(table.note)]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _markdown(text: str) -> str:
    return "".join(map(_markdown_piece, pieces(_one_line(text))))


def _markdown_piece(piece: Piece) -> str:
    if piece.tex:  # A bar would end the cell.
        return "$`" + piece.tex.replace("|", r"\vert ") + "`$"
    return _MARKDOWN_SPECIAL.sub(r"\\\g<0>", piece.text)


def _one_line(text: str) -> str:
    return printable(text).replace("\n", "; " if isinstance(text, Figure) else " ")


WRITERS: dict[str, Callable[[Sequence[Section]], str]] = {
    "csv": as_csv,
    "markdown": as_markdown,
    "latex": as_latex,
}
SUFFIXES = {".csv": "csv", ".md": "markdown", ".tex": "latex"}
