"""The tables of docs/benchmarks.md."""

from collections.abc import Iterable

import pandas as pd

from planarlab.experiments.text import format_seconds
from planarlab.graphs.parameters import format_bytes
from study import cells
from study.cells import Runs, across, median, of, tabulate
from study.items import Table

_WHAT = {"problem": "problem", "what": "algorithm"}
_SWEPT = {
    "family": "{}",
    "n": "n={}",
    "params.k": "k={}",
    "params.pattern": "{}",
    "params.work": "work={}",
    "params.length": "length={}",
}


def growth(experiments: Iterable[str], with_value: bool = False) -> Table:
    """Tabulate times by size, the most that a tenfold size costs, and the memory at the largest."""

    def columns(part: Runs) -> dict[str, str]:
        times, largest = (
            part.groupby("power")["seconds"].median(),
            part[part["n"] == part["n"].max()],
        )
        return {
            **across(part, "power", cells.time, "n = 10^{}"),
            "growth": cells.answered(lambda _: f"{(times / times.shift()).max():.1f}")(part),
            "memory": cells.memory(largest),
            **({"value": cells.value(largest)} if with_value else {}),
        }

    return lambda runs: tabulate(_named(of(runs, experiments)), _WHAT, columns)


def beside_peers(pairs: Iterable[tuple[str, str]]) -> Table:
    """Hold our runs against a peer's, at the largest size that the peer was given.

    Each pair names the peer, and the experiment that has our runs. A timeout gives a least ratio.
    """

    def table(runs: Runs) -> Runs:
        rows, runs = [], _named(runs)
        for peer, experiment in pairs:
            ours = of(runs, experiment)
            theirs = runs[(runs["algorithm"] == peer) & runs["problem"].isin(ours["problem"])]
            theirs = theirs[theirs["n"] == theirs["n"].max()]
            ours = ours[(ours["algorithm"] != peer) & ours["n"].isin(theirs["n"])]
            ended = (theirs["status"] == "ok").all()
            seconds = median(theirs, "seconds" if ended else "limit")
            rows += [
                {
                    "problem": own["problem"].iloc[0],
                    "n": f"{median(own, 'n'):,.0f}",
                    "algorithm": name,
                    "peer": peer,
                    "its time": "over " * (not ended) + format_seconds(seconds),
                    "over ours": "over " * (not ended) + cells.factor(seconds / median(own)),
                }
                for name, own in ours.groupby("what", sort=False)
            ]
        return pd.DataFrame(rows)

    return table


def ten_million(runs: Runs) -> Runs:
    """Tabulate the two times, their quotient, and the memory at the larger size."""

    def columns(part: Runs) -> dict[str, str]:
        small, large = (own for _, own in part.groupby("n"))
        return {
            "n = 10^6": cells.time(small),
            "n = 10^7": cells.time(large),
            "growth": cells.answered(lambda _: cells.factor(median(large) / median(small)))(part),
            "memory": cells.memory(large),
        }

    return tabulate(runs, {"family": "family", "label": "algorithm"}, columns)


def limits(runs: Runs) -> Runs:
    """List the outcome at each step of whatever an experiment varies."""

    @cells.answered
    def outcome(own: Runs) -> str:
        answers_queries = own["problem"].eq("short-paths").all()
        return cells.time(own) + (f" and {cells.query(own)}" if answers_queries else "")

    def columns(part: Runs) -> dict[str, str]:
        swept = next(column for column in _SWEPT if part[column].nunique() > 1)
        steps = across(part, swept, outcome, _SWEPT[swept])
        return {"outcomes": "; ".join(f"{step}: {text}" for step, text in steps.items())}

    return tabulate(runs, {"experiment": "what"}, columns)


def outcomes(experiment: str, columns: dict[str, cells.Cell]) -> Table:
    """Tabulate some cells for each algorithm of one experiment."""
    return lambda runs: tabulate(
        of(runs, experiment),
        {"algorithm": "algorithm"},
        lambda part: {heading: cell(part) for heading, cell in columns.items()},
    )


def readers(runs: Runs) -> Runs:
    """Tabulate each reader's times, and what it adds to the memory at the larger size."""
    peer = runs[runs["reader"] == "networkx"]["seconds"].iloc[-1]

    def columns(part: Runs) -> dict[str, str]:
        small, large = part["seconds"]
        return {
            "300,000 edges": format_seconds(small),
            "3,000,000 edges": format_seconds(large),
            "growth": f"{large / small:.1f}",
            "times as fast as networkx": cells.factor(peer / large),
            "memory": format_bytes(part["added"].iloc[-1]),
        }

    return tabulate(runs, {"reader": "reader"}, columns)


def wall_times(runs: Runs) -> Runs:
    """Tabulate the median time of each step that a script has timed."""
    timed = runs.dropna(subset="seconds")
    return tabulate(timed, {"step": "step"}, lambda part: {"time": format_seconds(median(part))})


def shape_readers(runs: Runs) -> Runs:
    """Tabulate the larger file of each format, and what it costs over the one a tenth its size."""

    def columns(part: Runs) -> dict[str, str]:
        small, large = (row for _, row in part.iterrows())
        return {
            "time": format_seconds(large["seconds"]),
            "growth": cells.factor(large["seconds"] / small["seconds"]),
            "memory": format_bytes(large["added"]),
            "its growth": cells.factor(large["added"] / small["added"]),
        }

    return tabulate(runs, {"reader": "format"}, columns)


def mixing(runs: Runs) -> Runs:
    """Tabulate how random triangulations change with their flips."""
    return tabulate(
        runs.dropna(subset="flips"),
        {"flips": "`flips`"},
        lambda part: {
            "share of degree 3": f"{median(part, 'degree_three'):.3f}",
            "largest degree": f"{median(part, 'largest_degree'):.0f}",
            "mean distance": f"{median(part, 'mean_distance'):.1f}",
            "levels": f"{median(part, 'levels'):.0f}",
        },
    )


def _named(runs: Runs) -> Runs:
    """Add each run's algorithm with its settings, and the power of ten nearest to its size."""
    what = runs["algorithm"]
    if "params.k" in runs:
        what = what + runs["params.k"].map(lambda k: "" if pd.isna(k) else f" k={k:.0f}")
    if "params.pattern" in runs:
        what = what + runs["params.pattern"].map(lambda text: "" if pd.isna(text) else f" {text}")
    what = what + runs["family"].map(lambda family: " on K(2,n)" if family == "k2n" else "")
    return runs.assign(what=what, power=runs["n"].map(lambda n: len(f"{3 * n:.0f}") - 1))
