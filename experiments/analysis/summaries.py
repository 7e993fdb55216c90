"""The tables that sum up one experiment over all its instances, with intervals and tests."""

import dataclasses
from collections.abc import Callable, Collection, Sequence

from planarlab.experiments.analysis import estimates, tables
from planarlab.experiments.analysis.best import mark_best
from planarlab.experiments.analysis.cells import (
    Figure,
    Table,
    count,
    figure,
    format_exponent,
    format_factor,
    format_p,
    format_ratio,
)
from planarlab.experiments.analysis.comparison import TIME_TIE, choose_pairs, duel, scaling_fits
from planarlab.experiments.analysis.estimates import Estimate
from planarlab.experiments.analysis.par2 import par2_table
from planarlab.experiments.analysis.samples import (
    answered,
    by_instance,
    grouped,
    instance_key,
    unanswered,
)
from planarlab.experiments.analysis.values import values_table
from planarlab.experiments.results.columns import SIZE, has_ratio, has_time_budget
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import format_seconds

_INTERVALS = (
    f"Brackets hold 95% bootstrap intervals over instances, from "
    f"{estimates.FEWEST_TO_RESAMPLE} instances on; an instance counts once, by its median repeat."
)


def experiment_tables(
    rows: Sequence[Record],
    wanted: Collection[str],
    baseline: str | None = None,
    all_pairs: bool = False,
) -> list[Table]:
    """Make the tables of the wanted kinds, which ``options.TABLES`` names."""
    made: dict[str, Table | None] = {}
    if "summary" in wanted:
        made["quality"] = quality_summary(rows)
        made["time"] = time_summary(rows)
    if "pairs" in wanted:
        pairs = choose_pairs(rows, baseline, all_pairs)
        made["value_pairs"] = paired_table(rows, pairs, "value")
        made["time_pairs"] = paired_table(rows, pairs, "seconds")
    if "scaling" in wanted:
        made["scaling"] = scaling_table(rows)
    if "instances" in wanted:
        made["quality_by_instance"] = tables.quality_table(rows)
        made["time_by_instance"] = tables.time_table(rows)
    if "values" in wanted:
        made["values"] = values_table(rows)
    if "par2" in wanted:
        made["par2"] = par2_table(rows)
    return [
        tables.marked(dataclasses.replace(table, name=name), rows)
        for name, table in made.items()
        if table is not None
    ]


def quality_summary(rows: Sequence[Record]) -> Table | None:
    """Give each variant its ratios, with a row for each kind of reference, or its verdicts."""
    if rows[0]["sense"] == "decide":
        return _verdict_summary(rows)
    if not has_ratio(rows[0]):
        return None
    worst = min if rows[0]["sense"] == "max" else max
    body = []
    for kind, members in tables.split_by_kind(rows):
        variants = grouped(members, "variant")
        ranked = []
        for variant, part in variants.items():
            ratios = by_instance(part, "ratio").values()
            # The worst run, not the worst median: a guarantee binds every run.
            single = [row["ratio"] for row in answered(part) if row["ratio"] is not None]
            cells = [
                tables.true_ratio_cell(part),
                _estimate(estimates.geometric_mean(ratios) if ratios else None, format_ratio),
                _estimate(estimates.median(ratios) if ratios else None, format_ratio),
                figure(worst([*single, *ratios], default=None), format_ratio),
            ]
            ranked.append(cells)
            body.append(
                [
                    variant,
                    kind,
                    count(len(ratios)),
                    *cells,
                    tables.guarantee_cell(part),
                    _failed(part),
                ]
            )
        for column in zip(*ranked, strict=True):
            mark_best(column, list(variants.values()), rows[0]["sense"], format_ratio)
    header = ["algorithm", "divided by", "instances", "true ratio", "geometric mean", "median"]
    title = f"Ratio by algorithm ({'higher' if worst is min else 'lower'} is better)"
    note = " ".join(filter(None, (_INTERVALS, tables.reference_notes(rows), _coverage_note(rows))))
    return Table(title, [*header, "worst", "guarantee", "failed runs"], body, 2, note)


def _verdict_summary(rows: Sequence[Record]) -> Table:
    body = []
    for variant, part in grouped(rows, "variant").items():
        verdicts = by_instance(part, "value").values()
        yes = sum(map(bool, verdicts))
        body.append(
            [variant, *map(count, (len(verdicts), yes, len(verdicts) - yes)), _failed(part)]
        )
    return Table(
        "Verdicts by algorithm", ["algorithm", "instances", "yes", "no", "failed runs"], body
    )


def time_summary(rows: Sequence[Record]) -> Table:
    """Give each variant its times and memory, and the size of its answers if they have one."""
    sized = bool(by_instance(rows, SIZE))
    variants = grouped(rows, "variant")
    body = []
    for variant, part in variants.items():
        times = by_instance(part, "seconds").values()
        cells = [
            _estimate(statistic(times) if times else None, format_seconds)
            for statistic in (estimates.median, estimates.geometric_mean)
        ]
        if sized:
            cells.append(tables.size_cell(part))
        cells += [tables.memory_cell(part, key) for key in tables.MEMORIES.values()]
        body.append([variant, count(len(times)), *cells, _failed(part)])
    writers = [format_seconds] * 2 + [tables.format_mean_bytes] * (sized + len(tables.MEMORIES))
    for i, write in enumerate(writers, start=2):
        mark_best([row[i] for row in body], list(variants.values()), "min", write)
    header = ["algorithm", "instances", "median", "geometric mean", *["median size"] * sized]
    note = f"{_INTERVALS} {tables.MEMORY_NOTE} {_coverage_note(rows)}".strip()
    return Table("Time by algorithm", [*header, *tables.MEMORIES, "failed runs"], body, note=note)


def paired_table(
    rows: Sequence[Record], pairs: Sequence[tuple[str, str]], column: str
) -> Table | None:
    """Hold variants against one another in ``value`` or ``seconds``."""
    if not pairs or (column == "value" and not has_ratio(rows[0])):
        return None
    variants = grouped(rows, "variant")
    duels = [duel(variants[first], variants[second], column) for first, second in pairs]
    adjusted = iter(estimates.holm([each.p for each in duels if each.p is not None]))
    write = format_ratio if column == "value" else format_factor
    one_sided = any(each.only_first or each.only_second for each in duels)
    body = [
        [
            *pair,
            *map(count, (each.wins, each.ties, each.losses)),
            _estimate(each.quotient, write),
            figure(None if each.p is None else next(adjusted), format_p),
            *map(count, (each.only_first, each.only_second) if one_sided else ()),
        ]
        for pair, each in zip(pairs, duels, strict=True)
    ]
    noun = "value" if column == "value" else "time"
    header = ["algorithm", "against", "wins", "ties", "losses", f"{noun} quotient", "p"]
    note = (
        f"On the instances that both answered. The quotient is the geometric mean of the first's "
        f"{noun} over the second's. p is from Wilcoxon's signed-rank test, Holm-adjusted for "
        f"this table."
    )
    if column == "seconds":
        note += f" Times within {TIME_TIE:.0%} tie."
    if one_sided:
        header += ["only first answered", "only second answered"]
    return Table(f"{noun.capitalize()}, head to head", header, body, 2, note)


def scaling_table(rows: Sequence[Record]) -> Table | None:
    """Tabulate the fitted exponents of time against n."""
    body = [
        [
            fit.family,
            fit.variant,
            *(count(int(number)) for number in (len(fit.sizes), min(fit.sizes), max(fit.sizes))),
            _estimate(fit.exponent, format_exponent),
            _failed(fit.rows),
        ]
        for fit in scaling_fits(rows)
    ]
    header = ["family", "algorithm", "instances", "least n", "most n", "exponent", "failed runs"]
    note = (
        "Least squares of log time on log n, with a 95% interval; 1 is linear. Fixed costs on "
        "small graphs and timeouts on large ones both lower an exponent."
    )
    if any(map(has_time_budget, rows)):
        note += " An algorithm that is told how long to take gets none."
    return Table("Growth of time with n", header, body, 2, note) if body else None


def _estimate(estimate: Estimate | None, write: Callable[[float], str]) -> Figure:
    return Figure("-") if estimate is None else figure(estimate.value, write, estimate.interval)


def _failed(rows: Sequence[Record]) -> Figure:
    flagged = sum(bool(row["flag"]) for row in rows)
    text = ", ".join(filter(None, (unanswered(rows), f"{flagged:,} FLAGGED" if flagged else "")))
    return Figure(text or "0", len(rows) - len(answered(rows)) + flagged)


def _coverage_note(rows: Sequence[Record]) -> str:
    parts = grouped(rows, "variant").values()
    if len({frozenset(map(instance_key, answered(part))) for part in parts}) == 1:
        return ""
    return "The rows do not all cover the same instances; compare them head to head."
