"""A table of text whose figures remember their numbers, for sorting and for export."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self


class Figure(str):
    """The text of a cell, with the number that it shows and that number's interval."""

    value: float | None
    interval: tuple[float, float] | None
    best: bool = False
    """Whether none of the figures that it may be held against is better."""

    def __new__(
        cls, text: str, value: float | None = None, interval: tuple[float, float] | None = None
    ) -> Self:
        figure = super().__new__(cls, text)
        figure.value = value
        figure.interval = interval
        return figure


@dataclass(frozen=True)
class Table:
    """Rows of text under a header."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    keys: int = 1
    """How many columns say what a row is about. The others hold figures."""
    note: str = ""
    footer: int = 0
    """How many of the last rows stand apart from the others."""
    warning: str = ""
    """The end of the note that no export may drop."""
    name: str = ""
    """What Python finds it under."""
    quantity: str = ""
    """What the figures are, if the columns are the algorithms."""
    measures: Sequence[str] = ()
    """What ends the heads of each algorithm's columns, if it has several."""

    def column(self, i: int) -> list[str]:
        """Return the cells of a column."""
        return [row[i] for row in self.rows]

    def is_numeric(self, i: int) -> bool:
        """Whether a column holds figures, as one that says what a row is about may too."""
        return i >= self.keys or (bool(self.rows) and isinstance(self.rows[0][i], Figure))

    def owner(self, i: int) -> str:
        """Name the algorithm of a column, in a table with ``measures``."""
        return self.header[i].rpartition(" ")[0]


Section = tuple[str, Sequence[Table]]
"""A heading, and the tables under it."""


def key_value(cell: str) -> str | float | None:
    """Return a cell that says what its row is about, as a number if it is one."""
    return cell.value if isinstance(cell, Figure) else cell


def figure(
    value: float | None, write: Callable[[float], str], interval: tuple[float, float] | None = None
) -> Figure:
    """Write a number, with its interval in brackets unless that is a single point."""
    if value is None or math.isnan(value):
        return Figure("-")
    text = write(value) if math.isfinite(value) else "infinite"
    if interval and interval[0] < interval[1]:
        text += f" [{write(interval[0])}, {write(interval[1])}]"
    return Figure(text, value, interval)


def count(number: int) -> Figure:
    """Write a whole number."""
    return Figure(f"{number:,}", number)


def format_ratio(ratio: float) -> str:
    """Write a ratio of values, where the fourth decimal can matter."""
    return f"{ratio:.4f}"


def format_ratio_range(low: float, high: float) -> str:
    """Write the range of a ratio. An open end is 0 or infinite."""
    if format_ratio(low) == format_ratio(high):
        return format_ratio(low) if math.isfinite(low) else "infinite"
    if math.isinf(high):
        return f"at least {format_ratio(low)}"
    return (
        f"{format_ratio(low)} to {format_ratio(high)}" if low else f"at most {format_ratio(high)}"
    )


def format_factor(factor: float) -> str:
    """Write a quotient of times to three digits."""
    return f"{factor:,.0f}" if factor >= 99.95 else f"{factor:#.3g}"


def format_exponent(exponent: float) -> str:
    """Write a fitted exponent."""
    return f"{exponent:z.2f}"


def format_p(p: float) -> str:
    """Write a p-value to two digits."""
    return "<0.0001" if p < 1e-4 else f"{p:.2g}"
