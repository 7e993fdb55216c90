"""Tables of runs by group of instances, and of the runs that went wrong."""

import dataclasses
from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from planarlab.experiments.analysis.best import mark_best
from planarlab.experiments.analysis.cells import (
    Figure,
    Table,
    count,
    figure,
    format_ratio,
    format_ratio_range,
)
from planarlab.experiments.analysis.conditions import unequal_conditions
from planarlab.experiments.analysis.samples import (
    answered,
    average,
    by_instance,
    grouped,
    instance_key,
    true_ratio,
)
from planarlab.experiments.results.columns import SIZE, has_ratio
from planarlab.experiments.results.ratios import BEST_SEEN, BOUND, OPTIMUM, REFERENCE_KINDS
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import counted, format_number, format_seconds
from planarlab.graphs.parameters import format_bytes

SHORT_KIND = {OPTIMUM: "optimum", BOUND: "bound", BEST_SEEN: "best seen", None: "-"}
KIND_NOTES = {
    OPTIMUM: "",
    BOUND: (
        "Where the optimum is not proven, the true ratio lies between value over bound and value "
        "over the best value known."
    ),
    BEST_SEEN: "Without a bound, the true ratio may be worse than value over the best value seen.",
}
MEMORIES = {"added memory": "added_memory", "peak memory": "peak_memory"}
MEMORY_NOTE = "The peak includes Python, the libraries and the instance."


def marked(table: Table, rows: Sequence[Record]) -> Table:
    """Say below a table if its runs had different threads, machines or limits."""
    warning = unequal_conditions(rows)
    return dataclasses.replace(table, note=f"{table.note} {warning}".strip(), warning=warning)


def status_line(rows: Sequence[Record]) -> str:
    """Count runs by status; one that two experiments share counts once."""
    distinct = {row["id"]: row for row in rows}.values()
    counts = Counter(row["status"] for row in distinct)
    counts.update("flagged" for row in distinct if row["flag"])
    parts = ", ".join(f"{number:,} {status}" for status, number in counts.most_common())
    return f"{counted(len(distinct), 'run')}: {parts}"


def split_by_kind(rows: Sequence[Record]) -> Iterator[tuple[str, list[Record]]]:
    """Split runs by what their instance's ratios divide by, so that failures go with the rest."""
    kind_of = {instance_key(row): row["reference_kind"] for row in answered(rows)}
    for kind in (*REFERENCE_KINDS, None):
        if part := [row for row in rows if kind_of.get(instance_key(row)) == kind]:
            yield SHORT_KIND[kind], part


def quality_table(rows: Sequence[Record]) -> Table | None:
    """Tabulate one experiment's ratios, or else its verdicts, sizes or values."""
    if rows[0]["sense"] == "decide":
        return _by_group("Verdict", "share of yes", rows, verdicts)
    if not has_ratio(rows[0]):
        if by_instance(rows, SIZE):
            return _by_group("Size (median)", "bytes", rows, size_cell, ("min", format_mean_bytes))
        return _by_group("Value (least to greatest)", "least value", rows, _values)
    variants = grouped(rows, "variant")
    body = [
        [name, kind, *variant_cells(part, list(variants), _ratio, (rows[0]["sense"], format_ratio))]
        for name, group in grouped(rows, "group").items()
        for kind, part in split_by_kind(group)
    ]
    promises = [guarantee_cell(part) for part in variants.values()]
    footer = [["guarantee", "optimum", *promises]] if set(promises) != {"-"} else []
    better = "higher" if rows[0]["sense"] == "max" else "lower"
    title = f"Ratio (geometric mean; {better} is better)"
    header = ["instances", "divided by", *variants]
    note = reference_notes(rows)
    return Table(title, header, [*body, *footer], 2, note, len(footer), quantity="ratio")


def time_table(rows: Sequence[Record]) -> Table:
    """Tabulate one experiment's times, with each variant's highest memory below."""
    title = "Time (median) and memory (highest)"
    table = _by_group(title, "seconds", rows, median_time, ("min", format_seconds))
    variants = grouped(rows, "variant").values()
    footer = [
        [name, *(memory_cell(part, key) for part in variants)] for name, key in MEMORIES.items()
    ]
    return dataclasses.replace(table, rows=[*table.rows, *footer], footer=len(footer))


def memory_table(rows: Sequence[Record]) -> Table:
    """Tabulate the memory that one experiment's runs added to their worker."""
    return marked(_by_group("Added memory (highest)", "bytes", rows, memory_cell), rows)


def trouble_table(rows: Sequence[Record]) -> Table:
    """List what was flagged, failed or was refused, with runs of one cause in one row."""
    troubles = [
        row | {"status": "FLAGGED", "message": row["flag"]} if row["flag"] else row
        for row in {(row["id"], row["variant"]): row for row in rows}.values()
        if row["flag"] or row["status"] != "ok"
    ]
    troubles.sort(key=lambda row: (not row["flag"], row["status"] == "refused"))
    # Variants share a row only if the cause struck them on the same instances.
    troubles = [
        row | {"struck": struck}
        for part in grouped(troubles, "status", "message", "variant").values()
        for struck in [frozenset(grouped(part, "instance"))]
        for row in part
    ]
    body = [
        [status, _some(part, "variant"), _some(part, "instance"), message or "", count(len(part))]
        for (status, message, _), part in grouped(troubles, "status", "message", "struck").items()
    ]
    header = ["status", "algorithm", "instances", "cause", "runs"]
    return Table("Flagged, failed and refused runs", header, body, keys=4, name="troubles")


def guarantee_cell(rows: Sequence[Record]) -> Figure:
    """Show the weakest promise, if every answer came with one."""
    promises = [row["guarantee"] for row in answered(rows)]
    weakest = min if rows[0]["sense"] == "max" else max
    return figure(None if None in promises else weakest(promises, default=None), format_ratio)


def memory_cell(rows: Sequence[Record], key: str = "added_memory") -> Figure:
    """Show the most memory that a run took."""
    return figure(
        max((row[key] for row in rows if row[key] is not None), default=None), format_mean_bytes
    )


def true_ratio_cell(rows: Sequence[Record]) -> Figure:
    """Show the range of the mean ratio to the optimum. Its number is the ratio to the reference."""
    if not by_instance(rows, "ratio"):
        return Figure("-")
    low, high = true_ratio(rows)
    return Figure(format_ratio_range(low, high), average(rows, "ratio"), (low, high))


def size_cell(rows: Sequence[Record]) -> Figure:
    """Show the median size of the answers that give theirs."""
    return figure(average(rows, SIZE) if by_instance(rows, SIZE) else None, format_mean_bytes)


def format_mean_bytes(size: float) -> str:
    """Write a size that may be an average, with its unit."""
    return format_bytes(round(size))


def reference_notes(rows: Sequence[Record]) -> str:
    """Say what the kinds of reference among these runs mean for their ratios."""
    present = {row["reference_kind"] for row in rows}
    return " ".join(KIND_NOTES[kind] for kind in REFERENCE_KINDS if kind in present).strip()


def _some(rows: Sequence[Record], key: str, most: int = 4) -> str:
    names = list(grouped(rows, key))
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if names[most:] else "")


_Summary = Callable[[Sequence[Record]], Figure]
_Ranking = tuple[str, Callable[[float], str]] | None
"""Whether ``max`` or ``min`` is best, and how the figures are written."""


def _by_group(
    title: str, quantity: str, rows: Sequence[Record], summary: _Summary, ranking: _Ranking = None
) -> Table:
    variants = list(grouped(rows, "variant"))
    groups = grouped(rows, "group").items()
    body = [[name, *variant_cells(part, variants, summary, ranking)] for name, part in groups]
    return Table(title, ["instances", *variants], body, quantity=quantity)


def variant_cells(
    rows: Sequence[Record], variants: Sequence[str], summary: _Summary, ranking: _Ranking = None
) -> list[Figure]:
    """Summarise each variant's runs. One without an answer is counted, never left out unseen."""
    by_variant = grouped(rows, "variant")
    cells = []
    for variant in variants:
        runs = by_variant.get(variant, [])
        counts = Counter(str(row["status"]).replace("out-of-memory", "no memory") for row in runs)
        if len(counts) == 1 and "ok" not in counts:
            cells.append(Figure(next(iter(counts))))
            continue
        main = summary(answered(runs)) if counts.pop("ok", 0) else Figure("")
        lines = [main, *(f"{number:,} {status}" for status, number in counts.items())]
        cells.append(Figure("\n".join(filter(None, lines)) or "-", main.value, main.interval))
    if ranking:
        mark_best(cells, [by_variant.get(variant, []) for variant in variants], *ranking)
    return cells


def _ratio(rows: Sequence[Record]) -> Figure:
    mean = true_ratio_cell(rows)
    flag = " FLAGGED" * any(row["flag"] for row in rows)
    return Figure(mean + flag, mean.value, mean.interval)


def verdicts(rows: Sequence[Record]) -> Figure:
    """Count the instances with a yes and with a no."""
    answers = by_instance(rows, "value").values()
    yes = sum(map(bool, answers))
    text = f"{yes:,} yes, {len(answers) - yes:,} no"
    if yes in (0, len(answers)):
        text = "yes" if yes else "no"
    return Figure(text + " FLAGGED" * any(row["flag"] for row in rows), yes / len(answers))


def value_range(rows: Sequence[Record]) -> str:
    """Write the least and the greatest value, and whether some instance has none."""
    values = [row["value"] for row in rows if row["value"] is not None]
    ends = dict.fromkeys(format_number(end(values, default=None)) for end in (min, max))
    return " to ".join(ends) + " or none" * (0 < len(values) < len(rows))


def _values(rows: Sequence[Record]) -> Figure:
    least = min((row["value"] for row in rows if row["value"] is not None), default=None)
    return Figure(value_range(rows) + " FLAGGED" * any(row["flag"] for row in rows), least)


def median_time(rows: Sequence[Record]) -> Figure:
    """Show the median time over instances."""
    return figure(average(rows, "seconds"), format_seconds)
