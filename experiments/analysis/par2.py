"""PAR2, the penalised average runtime: a run without an answer costs twice the time limit."""

from collections import Counter
from collections.abc import Sequence
from statistics import fmean

from planarlab.experiments.analysis import estimates
from planarlab.experiments.analysis.best import mark_extreme
from planarlab.experiments.analysis.cells import Figure, Table, count, figure
from planarlab.experiments.analysis.samples import grouped, instance_key
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import counted, format_seconds

PENALTY = 2
_OUTCOMES = ("answered", "timeouts", "other failures", "refused")


def par2_table(rows: Sequence[Record]) -> Table:
    """Score each variant on the instances that all of them ran on."""
    limits = _shared_limits(rows)
    flags = any(row["flag"] for row in rows)
    body = []
    ranked = []
    for variant, part in grouped(rows, "variant").items():
        runs = [row for row in part if instance_key(row) in limits]
        outcomes = Counter(_outcome(row, limits[instance_key(row)]) for row in runs)
        flagged = sum(bool(row["flag"]) for row in runs)
        score = _score(runs, limits)
        counts = [*(outcomes[name] for name in _OUTCOMES), *[flagged] * flags]
        body.append([variant, count(len(limits)), score, *map(count, counts)])
        if outcomes["answered"] and not flagged:
            ranked.append(score)
    if len(body) > 1:
        mark_extreme(ranked, "min", format_seconds)
    header = ["algorithm", "instances", "PAR2", *_OUTCOMES, *["FLAGGED"] * flags]
    return Table("PAR2 score (lower is better)", header, body, note=_note(rows, limits))


def _shared_limits(rows: Sequence[Record]) -> dict[str, float | None]:
    """Give each instance that all variants ran on the lowest time limit of its runs."""
    variants = len(grouped(rows, "variant"))
    instances = grouped(rows, "graph")
    instances.pop(None, None)  # These could not be built, so no algorithm ran.
    return {
        graph: min((row["time_limit"] for row in runs if row["time_limit"]), default=None)
        for graph, runs in instances.items()
        if len(grouped(runs, "variant")) == variants
    }


def _outcome(row: Record, limit: float | None) -> str:
    if row["status"] == "ok":
        return "timeouts" if limit and row["seconds"] > limit else "answered"
    return {"timeout": "timeouts", "refused": "refused"}.get(row["status"], "other failures")


def _score(runs: Sequence[Record], limits: dict[str, float | None]) -> Figure:
    charges: dict[str, list[float]] = {}
    for row in runs:
        limit = limits[instance_key(row)]
        if _outcome(row, limit) == "answered":
            charge = row["seconds"]
        elif limit is None:
            return Figure("no limit")
        else:
            charge = PENALTY * limit
        charges.setdefault(instance_key(row), []).append(charge)
    if not charges:
        return Figure("-")
    # The mean of the repeats, since their median would hide a timeout.
    score = estimates.mean(map(fmean, charges.values()))
    return figure(score.value, format_seconds, score.interval)


def _note(rows: Sequence[Record], limits: dict[str, float | None]) -> str:
    known = sorted({limit for limit in limits.values() if limit})
    which = (
        f" of {' to '.join(dict.fromkeys(f'{x:g} s' for x in (known[0], known[-1])))}"
        if known
        else ""
    )
    note = (
        f"The mean time over instances, where a run that failed or was refused costs twice the "
        f"time limit{which}. Brackets hold 95% bootstrap intervals. The last columns count runs."
    )
    if any(row["time_limit"] != limits.get(instance_key(row), row["time_limit"]) for row in rows):
        note += " All runs on an instance are held to the lowest limit among them."
    if None in limits.values():
        note += " An algorithm that failed where there was no limit has no score."
    if left_out := len(set(map(instance_key, rows))) - len(limits):
        note += f" Left out: {counted(left_out, 'instance')} that not every algorithm ran on."
    return note
