"""The tables of docs/study.md."""

import math
from statistics import geometric_mean

import pandas as pd

from planarlab.experiments.text import format_seconds
from planarlab.graphs.parameters import format_bytes
from study import cells
from study.cells import Runs, across, mean, median, of, samples, tabulate
from study.intervals import half_width, widest, widest_share

_FAMILY = {"family": "family"}
_PROBLEM_AND_FAMILY = {"problem": "problem", "family": "family"}
_SHOWN_K = (1, 2, 3, 4, 6, 8)
_BUDGETS = (0.1, 0.3, 1, 3)
_SHOWN_PIECES = ("paper", "10", "30", "100", "400", "3000", "10000")


def _by(runs: Runs, algorithm: str) -> Runs:
    return runs[runs["algorithm"] == algorithm]


def _merit(runs: Runs) -> float:
    """The nearer to 1 a ratio is, the better, from either side."""
    return -abs(1 - cells.mean_ratio(runs))


def baker_ratios(runs: Runs) -> Runs:
    """Tabulate each problem's guarantee, and then its ratios on each family."""

    def by_k(part: Runs, cell: cells.Cell) -> dict[str, str]:
        return across(part[part["params.k"].isin(_SHOWN_K)], "params.k", cell, "k={}")

    def columns(part: Runs) -> dict[str, str]:
        greedy, baker = _by(part, "greedy"), _by(part, "baker")
        better = [
            median(own, "params.k")
            for _, own in baker.groupby("params.k")
            if _merit(own) > _merit(greedy)
        ]
        return {
            "over": cells.divisor(part),
            **by_k(baker, cells.ratio),
            "greedy": cells.ratio(greedy),
            "±": widest(samples(part, ["algorithm", "params.k"], "ratio")),
            "first k to beat it": f"{better[0]:.0f}" if better else "none",
        }

    blocks = []
    for problem, part in runs.groupby("problem", sort=False):
        promise = by_k(part, lambda own: f"**{median(own, 'guarantee'):.3f}**")
        blocks += [pd.DataFrame([{"family": f"**{problem}**", "over": "", **promise}])]
        blocks += [tabulate(part, _FAMILY, columns)]
    return pd.concat(blocks).fillna("")


def baker_time_by_n(runs: Runs) -> Runs:
    """Tabulate the time for each vertex."""

    @cells.answered
    def per_vertex(part: Runs) -> str:
        return f"{1e6 * mean(part) / mean(part, 'n'):.1f} µs"

    def columns(part: Runs) -> dict[str, str]:
        spread = widest_share(samples(part, "size", "seconds"))
        return across(part, "size", per_vertex, "n = 10^{}") | {"±": spread}

    sized = of(runs, "by n").assign(size=lambda all_: all_["n"].map(lambda n: round(math.log10(n))))
    return tabulate(sized, _FAMILY, columns)


def baker_time_by_k(runs: Runs) -> Runs:
    """Tabulate the times, with the factor that each of the last three steps of k costs."""

    @cells.answered
    def step(part: Runs) -> str:
        times = part.groupby("params.k")["seconds"].agg(geometric_mean)
        return f"{(times.iloc[-1] / times.iloc[-4]) ** (1 / 3):.1f}"

    def columns(part: Runs) -> dict[str, str]:
        return {
            **across(part, "params.k", cells.mean_time, "k={}"),
            "±": widest_share(samples(part, "params.k", "seconds")),
            "factor a step": step(part),
        }

    return tabulate(of(runs, "by k"), _FAMILY, columns)


def equal_time(runs: Runs) -> Runs:
    """Tabulate the ratio of each algorithm's best setting among those that end within a time."""

    def columns(part: Runs) -> dict[str, str]:
        settings = part.groupby(["params.k", "params.piece_size"], dropna=False)
        finished = [own for _, own in settings if (own["status"] == "ok").all()]
        best = {
            f"{budget:g} s": max(
                (own for own in finished if mean(own) <= budget), key=_merit, default=part[:0]
            )
            for budget in _BUDGETS
        }
        return {
            "over": cells.divisor(part),
            **{name: cells.ratio(own) for name, own in best.items()},
            "±": widest(own["ratio"] for own in best.values()),
        }

    keys = _PROBLEM_AND_FAMILY | {"algorithm": "algorithm"}
    return tabulate(of(runs, ["independent-set", "vertex-cover"]), keys, columns)


def piece_sizes(runs: Runs) -> Runs:
    """Tabulate the ratio of the separator schemes by the size of their pieces."""

    def columns(part: Runs) -> dict[str, str]:
        return {
            "over": cells.divisor(part),
            **dict.fromkeys(_SHOWN_PIECES, ""),
            **across(part, "params.piece_size", cells.ratio),
            "±": widest(samples(part, "params.piece_size", "ratio")),
        }

    shown = runs[runs["params.piece_size"].isin(_SHOWN_PIECES)]
    return tabulate(shown, _PROBLEM_AND_FAMILY, columns)


def separator_sizes(runs: Runs) -> Runs:
    """Tabulate the mean size over sqrt(n), and below it the median time of those that ended."""

    @cells.answered
    def size(own: Runs) -> str:
        scaled = own["value"] / own["n"].map(math.sqrt)
        width = half_width(scaled)
        return f"{scaled.mean():.2f}" + ("" if math.isnan(width) else f" ±{width:.2f}")

    ended = runs[runs["status"] == "ok"]
    times = pd.DataFrame([{"family": "median time", **across(ended, "label", cells.time)}])
    return pd.concat([tabulate(runs, _FAMILY, lambda part: across(part, "label", size)), times])


def routing_per_pn(runs: Runs) -> Runs:
    """Tabulate the time and the intervals, each divided by pn."""

    @cells.answered
    def cell(own: Runs) -> str:
        pn = mean(own, "generator.p") * mean(own, "n")
        return f"{1e9 * mean(own) / pn:,.0f} ns, {mean(own, 'details.intervals') / pn:.2f}"

    def columns(part: Runs) -> dict[str, str]:
        spreads = (
            widest_share(samples(part, "generator.p", column))
            for column in ("seconds", "details.intervals")
        )
        return across(part, "generator.p", cell, "p={}") | {"±": ", ".join(spreads)}

    return tabulate(of(runs, "by n and p"), {"n": "n"}, columns)


def routing_by_p(runs: Runs) -> Runs:
    """Tabulate the time to build, the size and the time of a query, for each router."""
    measures = ("seconds", "details.bytes", "details.query_seconds")

    @cells.answered
    def cell(own: Runs) -> str:
        seconds, size, query = (mean(own, column) for column in measures)
        return f"{format_seconds(seconds)}, {format_bytes(size)}, {cells.factor(1e6 * query)} µs"

    def columns(part: Runs) -> dict[str, str]:
        spreads = (widest_share(samples(part, "label", column)) for column in measures)
        return across(part, "label", cell) | {"±": ", ".join(spreads)}

    return tabulate(of(runs, "by p"), {"generator.p": "p"}, columns)


def subgraphs_by_size(runs: Runs) -> Runs:
    """Tabulate the time of backtracking over that of Eppstein's algorithm."""
    return tabulate(
        of(runs, "by hub degree"), _FAMILY, lambda part: _speed_ups(part, "n", "n = {}")
    )


def subgraphs_by_pattern(runs: Runs) -> Runs:
    """Tabulate the same quotient for other patterns."""
    return tabulate(
        of(runs, "by pattern"), _FAMILY, lambda part: _speed_ups(part, "params.pattern")
    )


def _speed_ups(runs: Runs, column: str, heading: str = "{}") -> dict[str, str]:
    spread = widest_share(_quotients(part) for _, part in runs.groupby(column))
    return across(runs, column, _speed_up, heading) | {"±": spread}


def _quotients(runs: Runs) -> "pd.Series[float]":
    slow, tables = (_by(runs, name).set_index("seed") for name in ("backtracking", "eppstein"))
    return (slow["seconds"] / tables["seconds"]).dropna()


def _speed_up(runs: Runs) -> str:
    """Write the quotient, in bold if ``auto`` mostly chose Eppstein's algorithm."""
    slow, tables = _by(runs, "backtracking"), _by(runs, "eppstein")
    text = cells.answered(lambda _: cells.factor(geometric_mean(_quotients(runs))))(slow)
    if (tables["status"] != "ok").any():
        text = f"eppstein: {cells.time(tables)}"
    is_chosen = (_by(runs, "auto")["details.chosen"] == "eppstein").mean() > 0.5
    return f"**{text}**" if is_chosen else text


def induced(runs: Runs) -> Runs:
    """Tabulate the share of all vertices that is kept, and the time, by the size of the pieces."""

    def columns(part: Runs) -> dict[str, str]:
        part = part.assign(share=part["value"] / part["n"])
        default, larger = (
            own for _, own in _by(part, "chiba").groupby("params.piece_size", sort=False)
        )
        separator = (default["bound"] - default["value"]) / default["n"]
        kept = cells.answered(lambda own: f"{own['share'].mean():.3f}, {cells.mean_time(own)}")
        settings = ["algorithm", "params.piece_size"]
        return {
            "in C": f"{separator.mean():.3f}",
            "default pieces": kept(default),
            "larger pieces": kept(larger),
            "greedy": kept(_by(part, "greedy")),
            "±": f"{widest([separator, *samples(part, settings, 'share')])}, "
            + widest_share(samples(_by(part, "chiba"), settings, "seconds")),
        }

    return tabulate(runs, _PROBLEM_AND_FAMILY, columns)
