"""Tables in the terminal. Names go in as plain text, never as markup."""

import textwrap
from collections.abc import Iterator, Sequence
from typing import Literal

import rich.box
import rich.table
from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from planarlab.experiments.analysis.cells import Table
from planarlab.experiments.analysis.mathematics import readable
from planarlab.experiments.text import counted, printable

_WIDTH_OF_A_FILE = 160
_GAP = 2
_ALARMS = ("FLAGGED", "timeout", "no memory", "out-of-memory", "invalid", "error")


def console() -> Console:
    """Return a console on standard output, which is wide if that is not a terminal."""
    output = Console(highlight=False)
    if not output.is_terminal:
        output.width = max(output.width, _WIDTH_OF_A_FILE)
    return output


def heading(text: str) -> None:
    """Print a line that opens a section."""
    console().print(Text(f"\n{_shown(text)}", "bold cyan"))


def show(table: Table, most: int | None = None) -> None:
    """Print a table, in several parts if it is wider than the terminal."""
    output = console()
    split = len(table.rows) - table.footer
    body = table.rows[:split][:most]
    footer = table.rows[split:]
    header = [readable(name).replace(" ", "\n", 2) for name in table.header]
    if table.measures:
        for i in range(table.keys, len(header)):
            owner = readable(table.owner(i)).replace(" ", "\n", 2)
            header[i] = f"{owner}\n{table.header[i].rpartition(' ')[2]}"
    if table.title:
        output.print(Text(f"\n{table.title}", "bold"))
    parts = _parts([header, *body, *footer], table.keys, len(table.measures) or 1, output.width)
    for part, columns in enumerate(parts):
        drawn = rich.table.Table(
            box=rich.box.HORIZONTALS, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0)
        )
        for i in columns:
            side: Literal["left", "right"] = "right" if table.is_numeric(i) else "left"
            drawn.add_column(Text(_shown(header[i])), justify=side, overflow="fold", no_wrap=i > 0)
        for rows in (body, footer):
            for row in rows:
                drawn.add_row(*(_marked(row[i]) if i else Text(_shown(row[i])) for i in columns))
            drawn.add_section()
        if part:
            output.print()
        output.print(drawn)
    if split > len(body):
        output.print(Text(f"{counted(split - len(body), 'more row')} not shown", "dim"))
    if table.note:
        output.print(Text(_shown(table.note), "dim"))


def show_troubles(table: Table, most: int) -> None:
    """Print the table of flagged, failed and refused runs as a list, since its cells are long."""
    output = console()
    output.print(Text(f"\n{table.title}", "bold"))
    for status, algorithms, instances, cause, runs in table.rows[:most]:
        output.print(_marked(status) + Text(_shown(f" ({runs}): {algorithms} on {instances}")))
        short = textwrap.fill(_shown(cause), output.width - 2, max_lines=3, placeholder=" ...")
        output.print(Text(textwrap.indent(short, "  "), "dim"))
    if table.rows[most:]:
        output.print(f"{counted(len(table.rows) - most, 'more cause')} in runs.csv")


def _shown(text: str) -> str:
    return printable(readable(text))


def _marked(content: str) -> Text:
    text = Text(_shown(content))
    text.highlight_words(_ALARMS, "bold red")
    text.highlight_words(["refused"], "yellow")
    return text


def _parts(rows: Sequence[Sequence[str]], keys: int, step: int, width: int) -> Iterator[list[int]]:
    """Share out the columns of figures so that each part fits, with the keys in each.

    They go in runs of ``step``, which are an algorithm's.
    """
    rows = [[*map(readable, row)] for row in rows]
    # Only the first column may break at its spaces.
    widths = [
        _GAP + max(cell_len(piece) for cell in cells for piece in cell.split("\n" if i else None))
        for i, cells in enumerate(zip(*rows, strict=True))
    ]
    room = width + _GAP - min(sum(widths[:keys]), width // 2)
    part: list[int] = []
    for column in range(keys, len(widths), step):
        if part and sum(widths[i] for i in part) + sum(widths[column : column + step]) > room:
            yield [*range(keys), *part]
            part = []
        part += range(column, column + step)
    yield [*range(keys), *part]
