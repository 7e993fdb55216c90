"""The cells of the published tables, each from some runs."""

import numbers
import statistics
from collections.abc import Callable, Iterable, Mapping

import pandas as pd

from planarlab.experiments.text import format_number, format_seconds
from planarlab.graphs.parameters import format_bytes

Runs = pd.DataFrame
Cell = Callable[[Runs], str]


def tabulate(
    runs: Runs, keys: Mapping[str, str], columns: Callable[[Runs], Mapping[str, str]]
) -> Runs:
    """Make a row for each group of runs: its keys under their headings, and then its columns."""
    rows = [
        dict(zip(keys.values(), map(_key, group), strict=True)) | dict(columns(part))
        for group, part in runs.groupby(list(keys), sort=False, dropna=False)
    ]
    return pd.DataFrame(rows).fillna("")


def across(runs: Runs, column: str, cell: Cell, heading: str = "{}") -> dict[str, str]:
    """Make a cell for each value of a column."""
    return {heading.format(_key(key)): cell(part) for key, part in runs.groupby(column, sort=False)}


def of(runs: Runs, experiment: str | Iterable[str]) -> Runs:
    """Keep the runs of one experiment, or of several."""
    return runs[
        runs["experiment"].isin([experiment] if isinstance(experiment, str) else experiment)
    ]


def answered(write: Cell) -> Cell:
    """Show the status of a run without an answer, so that none drops out of an average unseen."""

    def cell(runs: Runs) -> str:
        failed = runs["status"][runs["status"] != "ok"]
        return "" if runs.empty else str(failed.iloc[0]) if len(failed) else write(runs)

    return cell


def mean_ratio(runs: Runs) -> float:
    """Take the geometric mean of the ratios."""
    return mean(runs, "ratio") if runs["ratio"].all() else 0.0


def mean(runs: Runs, column: str = "seconds") -> float:
    """Take the geometric mean of a column."""
    return statistics.geometric_mean(runs[column])


def samples(runs: Runs, by: str | list[str], column: str) -> list["pd.Series[float]"]:
    """List a column's values in each cell of a row whose runs all have an answer."""
    cells = (part for _, part in runs.groupby(by, dropna=False))
    return [part[column] for part in cells if (part["status"] == "ok").all()]


def median(runs: Runs, column: str = "seconds") -> float:
    """Take the median of a column."""
    return float(runs[column].median())


def divisor(runs: Runs) -> str:
    """Name the weakest kind of reference among some ratios."""
    kinds = set(runs["reference_kind"])
    return (
        "best seen"
        if "best value seen" in kinds
        else "bound"
        if "proven bound" in kinds
        else "optimum"
    )


def factor(number: float) -> str:
    """Write a quotient to about three digits."""
    return (
        f"{number:,.0f}" if number >= 99.5 else f"{number:.1f}" if number >= 2 else f"{number:.2f}"
    )


ratio = answered(lambda runs: f"{mean_ratio(runs):.3f}")
time = answered(lambda runs: format_seconds(median(runs)))
mean_time = answered(lambda runs: format_seconds(mean(runs)))
value = answered(lambda runs: format_number(median(runs, "value")))
bound = answered(
    lambda runs: format_number(median(runs, "bound")) if runs["bound"].notna().all() else "none"
)
size = answered(lambda runs: format_bytes(median(runs, "details.bytes")))
query = answered(lambda runs: f"{factor(1e6 * median(runs, 'details.query_seconds'))} µs")
memory = answered(lambda runs: format_bytes(runs["peak_memory"].max()))


def _key(key: object) -> str:
    return format_number(float(key)) if isinstance(key, numbers.Real) else str(key)
