"""Tables as DataFrames, with their numbers unrounded, in seconds and bytes."""

import html
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NoReturn

import pandas as pd

from planarlab.experiments.analysis.cells import Figure, Table, key_value
from planarlab.experiments.analysis.formats import Section, unsaid

_ESTIMATES = ("true ratio", "geometric mean", "median", "value quotient", "time quotient")
_WITH_INTERVAL = (*_ESTIMATES, "exponent", "ratio", "PAR2")
"""These always have their two ends beside them, so that the columns do not depend on the data."""


class Tables(dict[str, pd.DataFrame]):
    """DataFrames by name, which a notebook shows one below the other."""

    def __missing__(self, name: str) -> NoReturn:
        raise KeyError(f"there is no table {name!r} for these runs, only {', '.join(self)}")

    def __repr__(self) -> str:
        return "\n\n".join(f"{name}\n{frame}" for name, frame in self.items()) or "{}"

    def _repr_html_(self) -> str:
        return "\n".join(
            f"<h4>{html.escape(name)}</h4>\n"
            f"{frame.to_html(index=False, na_rep='', max_rows=pd.get_option('display.max_rows'))}\n"
            f"<p>{html.escape(frame.attrs.get('note', ''))}</p>"
            for name, frame in self.items()
        )


def as_frames(sections: Sequence[Section]) -> Tables:
    """Join the tables of one name from all sections, with a column that tells the experiment."""
    lines: defaultdict[str, list[dict[str, Any]]] = defaultdict(list)
    notes: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for heading, tables in sections:
        for table in tables:
            warning = {"warning": table.warning} if table.warning else {}
            lines[table.name] += [{"experiment": heading, **x, **warning} for x in _lines(table)]
            notes[table.name][f"{table.title}. {table.note}".strip()] = None
    frames = Tables({name: pd.DataFrame(part) for name, part in lines.items()})
    for name, frame in frames.items():
        frame.attrs["note"] = " ".join(notes[name])
    return frames


def _lines(table: Table) -> Iterator[dict[str, Any]]:
    # A footer has other units than its columns, and the summaries hold its figures.
    for row in table.rows[: len(table.rows) - table.footer]:
        cells = list(zip(table.header, row, strict=True))
        line: dict[str, Any] = {column: key_value(cell) for column, cell in cells[: table.keys]}
        if table.measures:
            for i in range(table.keys, len(row), len(table.measures)):
                numbers = _numbers("value", row[i]) | _numbers("seconds", row[i + 1])
                yield {**line, "algorithm": table.owner(i), **numbers, "text": unsaid(row[i])}
        elif table.quantity:
            for variant, cell in cells[table.keys :]:
                numbers = _numbers(table.quantity, cell)
                yield {**line, "algorithm": variant, **numbers, "text": unsaid(cell)}
        else:
            for column, cell in cells[table.keys :]:
                line |= _numbers(column, cell)
            yield line


def _numbers(column: str, cell: str) -> dict[str, float]:
    figure = cell if isinstance(cell, Figure) else Figure(cell)
    numbers = {column: math.nan if figure.value is None else figure.value}
    if figure.interval or column in _WITH_INTERVAL:
        low, high = figure.interval or (math.nan, math.nan)
        numbers |= {f"{column} low": low, f"{column} high": high}
    return numbers
