"""The table with a row for each instance: its size, and each variant's value and time."""

import statistics
from collections.abc import Iterator, Sequence

from planarlab.experiments.analysis.cells import Figure, Table, count
from planarlab.experiments.analysis.samples import grouped, instance_key
from planarlab.experiments.analysis.tables import median_time, variant_cells, verdicts
from planarlab.experiments.results.columns import has_ratio
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import format_number, format_seconds

_MEASURES = ("value", "time")


def values_table(rows: Sequence[Record]) -> Table:
    """Tabulate one experiment instance by instance."""
    variants = list(grouped(rows, "variant"))
    sense = rows[0]["sense"]
    summary = verdicts if sense == "decide" else _median_value
    ranking = (sense, format_number) if has_ratio(rows[0]) else None
    body = []
    for runs in _instances(rows):
        values = variant_cells(runs, variants, summary, ranking)
        times = variant_cells(runs, variants, median_time, ("min", format_seconds))
        sizes = [Figure("-") if runs[0][key] is None else count(runs[0][key]) for key in "nm"]
        cells = [
            cell for value, time in zip(values, times, strict=True) for cell in (value, _bare(time))
        ]
        body.append([runs[0]["instance"], *sizes, *cells])
    header = ["instance", "n", "m", *(f"{name} {each}" for name in variants for each in _MEASURES)]
    title = "Value and time by instance"
    if ranking:
        title += f" ({'higher' if sense == 'max' else 'lower'} values are better)"
    note = "An instance has n vertices and m edges. Repeats are shown by their median."
    return Table(title, header, body, 3, note, measures=_MEASURES)


def _instances(rows: Sequence[Record]) -> Iterator[list[Record]]:
    """Group runs by graph, and by name too where one variant met the graph under several."""
    for runs in grouped((row | {"key": instance_key(row)} for row in rows), "key").values():
        if len(grouped(runs, "variant", "instance")) > len(grouped(runs, "variant")):
            yield from grouped(runs, "instance").values()
        else:
            yield runs


def _median_value(rows: Sequence[Record]) -> Figure:
    values = [row["value"] for row in rows if row["value"] is not None]
    # The mean of two equal counts would be a float, which may round them.
    value = statistics.median(values) if len(set(values)) > 1 else next(iter(values), None)
    return Figure(format_number(value) + " FLAGGED" * any(row["flag"] for row in rows), value)


def _bare(time: Figure) -> Figure:
    """Leave out the failures, which the value beside it tells."""
    bare = Figure("-" if time.value is None else format_seconds(time.value), time.value)
    bare.best = time.best
    return bare
