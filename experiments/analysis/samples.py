"""From runs to samples: one number for each instance, however often it was run."""

import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from planarlab.experiments.results.columns import cell
from planarlab.experiments.results.store import Record

_RATIOS = ("ratio", "ratio_low", "ratio_high")


def grouped(rows: Iterable[Record], *keys: str) -> dict[Any, list[Record]]:
    """Group rows by one key or by a tuple of several, in order of appearance."""
    groups: defaultdict[Hashable, list[Record]] = defaultdict(list)
    for row in rows:
        groups[row[keys[0]] if len(keys) == 1 else tuple(row[key] for key in keys)].append(row)
    return dict(groups)


def answered(rows: Iterable[Record]) -> list[Record]:
    """Keep the runs that gave a checked answer."""
    return [row for row in rows if row["status"] == "ok"]


def instance_key(row: Record) -> str:
    """Tell instances apart by their graph, so that seeds which give one graph count once."""
    return str(row["graph"] or row["instance"])


def by_instance(rows: Iterable[Record], column: str) -> dict[str, float]:
    """Return the median of a column over each instance's answered runs."""
    repeats: defaultdict[str, list[float]] = defaultdict(list)
    for row in answered(rows):
        if (value := cell(row, column)) is not None:
            repeats[instance_key(row)].append(value)
        elif column in _RATIOS and row["reference_kind"]:
            # A positive value over zero, or the open end of a range.
            repeats[instance_key(row)].append(0 if _is_open_below(row, column) else math.inf)
    return {instance: statistics.median(values) for instance, values in repeats.items()}


def average(rows: Iterable[Record], column: str) -> float:
    """Average over instances: the geometric mean of a ratio, and the median of all else."""
    sample = by_instance(rows, column).values()
    if column not in _RATIOS:
        return statistics.median(sample)
    return statistics.geometric_mean(sample) if all(sample) else 0.0


def true_ratio(rows: Sequence[Record]) -> tuple[float, float]:
    """Return the range of the mean ratio to the optimum. An open end is 0 or infinite."""
    return average(rows, "ratio_low"), average(rows, "ratio_high")


def settings(rows: Sequence[Record]) -> dict[str, Any]:
    """Return the parameters that the runs of a variant share: all but a seed for each repeat."""
    first, *others = (row["params"] for row in rows)
    return {k: v for k, v in first.items() if all(other.get(k) == v for other in others)}


def _is_open_below(row: Record, column: str) -> bool:
    return column == "ratio_low" and row["sense"] == "max"


def quotient(one: float, other: float) -> float:
    """Divide, taking 0/0 for 1 and anything else over zero for infinite."""
    return one / other if other else math.inf if one else 1.0


def unanswered(rows: Iterable[Record]) -> str:
    """Count the runs without an answer by status, as in ``2 timeout, 1 error``."""
    counts = Counter(row["status"] for row in rows if row["status"] != "ok")
    return ", ".join(f"{count:,} {status}" for status, count in counts.most_common())


def sections(rows: Iterable[Record]) -> list[tuple[str, list[Record]]]:
    """Name the sets of runs that may be compared: an experiment's, for each ``question``."""
    return [
        (f"{name}, {question}" if len(questions) > 1 and question else name, part)
        for name, experiment in grouped(rows, "experiment").items()
        for questions in [grouped(experiment, "question")]
        for question, part in questions.items()
    ]


def heading(name: str, rows: Sequence[Record]) -> str:
    """Add to a name the problem of its runs, with the parameters that all of them give it."""
    questions = {row.get("question", "") for row in rows}
    facts = (rows[0]["problem"], questions.pop() if len(questions) == 1 else "")
    untold = ", ".join(fact for fact in facts if fact not in name)
    return f"{name} ({untold})" if untold else name
