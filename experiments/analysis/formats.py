"""Tables as CSV, Markdown and LaTeX. Every name in them stays text."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from planarlab.experiments.analysis.cells import Figure, Table
from planarlab.experiments.text import printable, spreadsheet_cell

Section = tuple[str, Sequence[Table]]
"""A heading, and the tables under it."""

_MARKDOWN_SPECIAL = re.compile(r"[\\`*_\[\]<>|#&~$@^]|:(?=\S)|(?<=www)\.")
_LATEX = str.maketrans(
    {character: f"\\{character}" for character in "#$%&_{}"}
    # Braces keep these from being read as options of the line break before them.
    | {character: f"{{{character}}}" for character in "[]*"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
        "'": r"\textquotesingle{}",
        '"': r"\texttt{\char34}",
    }
)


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
        for column, cell in cells[table.keys :]:
            figure = cell if isinstance(cell, Figure) else Figure(cell)
            low, high = figure.interval or (None, None)
            numbers = {"value": figure.value, "low": low, "high": high}
            yield dict(cells[: table.keys]) | {"column": column, **numbers, "text": unsaid(cell)}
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
            rule = ["---" if i < table.keys else "---:" for i in range(len(table.header))]
            header, *body = ([*map(_markdown, row)] for row in (table.header, *table.rows))
            lines = "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *body))
            blocks += [f"### {_markdown(table.title)}", lines, _markdown(table.note)]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _markdown(text: str) -> str:
    return _MARKDOWN_SPECIAL.sub(r"\\\g<0>", _one_line(text))


def as_latex(sections: Sequence[Section]) -> str:
    """Write a ``table`` environment for each table, with the rules of the package booktabs."""
    blocks = [_latex_table(heading, table) for heading, tables in sections for table in tables]
    return "\n\n".join([r"% Needs \usepackage{booktabs,graphicx}.", *blocks]) + "\n"


def _latex_table(heading: str, table: Table) -> str:
    header, *body = (" & ".join(map(_latex, row)) + r" \\" for row in (table.header, *table.rows))
    if table.footer:
        body.insert(len(body) - table.footer, r"\midrule")
    return "\n".join(
        [
            r"\begin{table}[htbp]",
            r"\centering\small",
            rf"\caption{{{_latex(f'{heading}: {table.title}. {table.note}'.strip())}}}",
            r"\medskip",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\begin{{tabular}}{{{('l' * table.keys).ljust(len(table.header), 'r')}}}",
            *(r"\toprule", header, r"\midrule", *body, r"\bottomrule"),
            r"\end{tabular}}",
            r"\end{table}",
        ]
    )


def _latex(text: str) -> str:
    # Two hyphens or commas in a row would be set as one other sign.
    return re.sub(r"([-,])(?=\1)", r"\1{}", _one_line(text).translate(_LATEX))


def _one_line(text: str) -> str:
    return printable(text).replace("\n", "; " if isinstance(text, Figure) else " ")


WRITERS: dict[str, Callable[[Sequence[Section]], str]] = {
    "csv": as_csv,
    "markdown": as_markdown,
    "latex": as_latex,
}
SUFFIXES = {".csv": "csv", ".md": "markdown", ".tex": "latex"}
