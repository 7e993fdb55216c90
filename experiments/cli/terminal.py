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
    console().print(Text(f"\n{printable(text)}", "bold cyan"))


def show(table: Table, most: int | None = None) -> None:
    """Print a table, in several parts if it is wider than the terminal."""
    output = console()
    split = len(table.rows) - table.footer
    body = table.rows[:split][:most]
    footer = table.rows[split:]
    header = [name.replace(" ", "\n", 2) for name in table.header]
    if table.title:
        output.print(Text(f"\n{table.title}", "bold"))
    for part, columns in enumerate(_parts([header, *body, *footer], table.keys, output.width)):
        drawn = rich.table.Table(
            box=rich.box.HORIZONTALS, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0)
        )
        for i in columns:
            side: Literal["left", "right"] = "right" if i >= table.keys else "left"
            drawn.add_column(
                Text(printable(header[i])), justify=side, overflow="fold", no_wrap=i > 0
            )
        for rows in (body, footer):
            for row in rows:
                drawn.add_row(*(_marked(row[i]) if i else Text(printable(row[i])) for i in columns))
            drawn.add_section()
        if part:
            output.print()
        output.print(drawn)
    if split > len(body):
        output.print(Text(f"{counted(split - len(body), 'more row')} not shown", "dim"))
    if table.note:
        output.print(Text(table.note, "dim"))


def show_troubles(table: Table, most: int) -> None:
    """Print the table of flagged, failed and refused runs as a list, since its cells are long."""
    output = console()
    output.print(Text(f"\n{table.title}", "bold"))
    for status, algorithms, instances, cause, runs in table.rows[:most]:
        output.print(_marked(status) + Text(printable(f" ({runs}): {algorithms} on {instances}")))
        short = textwrap.fill(printable(cause), output.width - 2, max_lines=3, placeholder=" ...")
        output.print(Text(textwrap.indent(short, "  "), "dim"))
    if table.rows[most:]:
        output.print(f"{counted(len(table.rows) - most, 'more cause')} in runs.csv")


def _marked(content: str) -> Text:
    text = Text(printable(content))
    text.highlight_words(_ALARMS, "bold red")
    text.highlight_words(["refused"], "yellow")
    return text


def _parts(rows: Sequence[Sequence[str]], keys: int, width: int) -> Iterator[list[int]]:
    """Share out the columns of figures so that each part fits, with the keys in each."""
    # Only the first column may break at its spaces.
    widths = [
        _GAP + max(cell_len(piece) for cell in cells for piece in cell.split("\n" if i else None))
        for i, cells in enumerate(zip(*rows, strict=True))
    ]
    room = width + _GAP - min(sum(widths[:keys]), width // 2)
    part: list[int] = []
    for column in range(keys, len(widths)):
        if part and sum(widths[i] for i in part) + widths[column] > room:
            yield [*range(keys), *part]
            part = []
        part.append(column)
    yield [*range(keys), *part]
