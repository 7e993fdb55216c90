"""What the runs of one experiment show, in plain sentences.

Each figure is computed over the instances that its sentence names. A ratio is never given without
what is proven of it, and an algorithm never without the options that set it apart.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from planarlab.algorithms.registry import ALGORITHMS
from planarlab.experiments.analysis import estimates
from planarlab.experiments.analysis.cells import (
    format_exponent,
    format_factor,
    format_p,
    format_ratio_range,
)
from planarlab.experiments.analysis.comparison import Fit, duel, scaling_fits
from planarlab.experiments.analysis.conditions import unequal_conditions
from planarlab.experiments.analysis.samples import (
    answered,
    average,
    by_instance,
    grouped,
    instance_key,
    settings,
    true_ratio,
    unanswered,
)
from planarlab.experiments.analysis.tables import format_mean_bytes, value_range
from planarlab.experiments.results.columns import SIZE, has_ratio, problem_params
from planarlab.experiments.results.ratios import BEST_SEEN, BOUND, OPTIMUM, REFERENCE_KINDS
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import counted, format_params, format_seconds, listed

_MOST_NAMED = 6
_SIGNIFICANT = 0.05
_SUBLINEAR = 0.9
_TOLERANCE = 1e-9
_REFERENCES = {
    OPTIMUM: "where that is proven",
    BOUND: "where there is only a bound",
    BEST_SEEN: "where nothing is proven",
}
_DEFAULTS = {
    (entry.problem, entry.name): {each.name: each.default for each in entry.parameters}
    for entry in ALGORITHMS
}

Runs = Sequence[Record]


def findings(rows: Runs) -> list[str]:
    """Sum up one experiment, with what casts doubt on the rest first."""
    sentences = [*_troubles(rows)]
    if not answered(rows):
        return sentences
    if rows[0]["sense"] == "decide":
        sentences += _verdicts(rows)
    elif has_ratio(rows[0]):
        sentences += [*_best_values(rows), *_ratios(rows), *_guarantees(rows)]
    else:
        sentences += _sizes(rows)
    return [*sentences, *_speed(rows), *_growth(rows)]


def full_name(rows: Runs) -> str:
    """Name a variant, adding the algorithm and the options that its name does not tell."""
    row = rows[0]
    defaults = _DEFAULTS.get((row["problem"], row["algorithm"]), {})
    words = row["variant"].split()
    untold = {
        name: value
        for name, value in settings(rows).items()
        if value != defaults.get(name)
        and name not in problem_params(row)
        and format_params({name: value}) not in words
    }
    if row["label"] == row["algorithm"]:
        return f"{row['variant']} {format_params(untold)}".rstrip()
    return f"{row['variant']} ({' '.join(filter(None, [row['algorithm'], format_params(untold)]))})"


def _troubles(rows: Runs) -> Iterator[str]:
    if flagged := [row for row in rows if row["flag"]]:
        names = listed(list(grouped(flagged, "variant")))
        yield (
            f"Flagged: {counted(len(flagged), 'run')} of {names} broke a guarantee or "
            f"contradicted other evidence. Trust no figure here until that is explained."
        )
    if failed := len(rows) - len(answered(rows)):
        causes = [
            f"{variant} ({unanswered(part)})"
            for variant, part in grouped(rows, "variant").items()
            if unanswered(part)
        ]
        yield (
            f"{failed:,} of {counted(len(rows), 'run')} gave no answer and "
            f"{'is' if failed == 1 else 'are'} in no average: {listed(causes)}."
        )
    if conditions := unequal_conditions(rows):
        yield conditions


def _ranked(rows: Runs, column: str) -> list[Runs]:
    """Order the variants that answered the most instances, on those, from best to worst.

    A variant that failed on the hard instances must not win on the easy ones.
    """
    variants = list(grouped(rows, "variant").values())
    samples = [by_instance(part, column) for part in variants]
    widest = max(samples, key=len).keys()
    sign = -1 if column == "value" and rows[0]["sense"] == "max" else 1
    scores = {
        place: sign * math.fsum(math.log(max(each, 1e-300)) for each in sample.values())
        for place, sample in enumerate(samples)
        if sample and sample.keys() == widest
    }
    return [variants[place] for place in sorted(scores, key=scores.__getitem__)]


def _leaders(rows: Runs, column: str) -> tuple[Runs, Runs | None, str]:
    """Return the best variant, its best rival of another label if any, and whom they are among."""
    best, *others = _ranked(rows, column)
    rivals = [part for part in others if part[0]["label"] != best[0]["label"]] or others
    among = ""
    if len(others) + 1 < len(grouped(rows, "variant")):
        instances = counted(len(by_instance(best, column)), "instance")
        among = f"Among the algorithms that answered the same {instances}, "
    return best, rivals[0] if rivals else None, among


def _best_values(rows: Runs) -> Iterator[str]:
    best, rival, among = _leaders(rows, "value")
    if rival is None:
        return
    outcome = duel(best, rival, "value")
    if outcome.ties == outcome.instances:
        yield (
            f"{among}{full_name(best)} and {full_name(rival)} did best, with equal values on "
            f"{counted(outcome.instances, 'instance')}."
        )
        return
    assert outcome.quotient is not None
    factor = outcome.quotient.value
    extreme = "largest" if rows[0]["sense"] == "max" else "smallest"
    margin = (
        f", with values {factor:.4f} times as large on average" if 0 < factor < math.inf else ""
    )
    yield (
        f"{among}{full_name(best)} found the {extreme} values. "
        f"Against {full_name(rival)} it won {outcome.wins:,}, tied {outcome.ties:,} and "
        f"lost {outcome.losses:,} of {counted(outcome.instances, 'instance')}{margin}. "
        f"{_significance(outcome.p, outcome.instances, rows)}"
    )


def _significance(p: float | None, instances: int, rows: Runs) -> str:
    """Judge a pair that was picked for its outcome, and so stands for a test of every pair."""
    assert p is not None
    pairs = math.comb(len(grouped(rows, "variant")), 2)
    if 2.0 ** (1 - instances) * pairs >= _SIGNIFICANT:
        return "There are too few instances to rule out chance."
    p = min(1.0, p * pairs)
    written = f"p {format_p(p)}".replace("<", "< ") if p < 1e-4 else f"p = {format_p(p)}"
    allowance = f", allowing for all {pairs:,} pairs" if pairs > 1 else ""
    verdict = "is unlikely to be" if p < _SIGNIFICANT else "could be"
    return f"The difference {verdict} chance ({written}{allowance})."


def _ratios(rows: Runs) -> Iterator[str]:
    labels = grouped(answered(rows), "label")
    for part in list(labels.values())[:_MOST_NAMED]:
        best = _ranked(part, "value")[0]
        by_kind = grouped(best, "reference_kind")
        reached = [_ratio_on(by_kind[kind]) for kind in REFERENCE_KINDS if kind in by_kind]
        tried = len(grouped(part, "variant"))
        chosen = f", the best of {tried} settings," if tried > 1 else ""
        yield f"{full_name(best)}{chosen} averaged {'; and '.join(reached)}."
    if len(labels) > _MOST_NAMED:
        yield f"The tables have {counted(len(labels) - _MOST_NAMED, 'more algorithm')}."


def _ratio_on(rows: Runs) -> str:
    """Give ratio and time on the instances of one kind of reference."""
    instances = counted(len(by_instance(rows, "ratio")), "instance")
    return (
        f"{format_ratio_range(*true_ratio(rows))} times the optimum on {instances} "
        f"{_REFERENCES[rows[0]['reference_kind']]}, "
        f"in a median of {format_seconds(average(rows, 'seconds'))}"
    )


def _guarantees(rows: Runs) -> Iterator[str]:
    promised = [row for row in answered(rows) if row["guarantee"] not in (None, 1)]
    if not promised or any(row["flag"] for row in rows):
        return
    sign = 1 if rows[0]["sense"] == "max" else -1
    confirmed = sum(
        row["reference_kind"] != BEST_SEEN
        and row["ratio"] is not None
        and sign * (row["ratio"] - row["guarantee"]) >= -_TOLERANCE
        for row in promised
    )
    runs = f"{counted(len(promised), 'run')} of an approximation"
    if confirmed == len(promised):
        yield f"A proven optimum or bound confirms the promised ratio in each of {runs}."
    else:
        yield (
            f"A proven optimum or bound confirms the promised ratio in {confirmed:,} of {runs}. "
            f"Nothing contradicts it in the others."
        )


def _verdicts(rows: Runs) -> Iterator[str]:
    given: dict[str, set[bool]] = {instance_key(row): set() for row in rows}
    for row in answered(rows):
        given[instance_key(row)].add(bool(row["value"]))
    yes, no, disputed, undecided = (
        sum(verdicts == wanted for verdicts in given.values())
        for wanted in ({True}, {False}, {True, False}, set())
    )
    sentence = (
        f"Of {counted(len(given), 'instance')}, the answer is yes for {yes:,} and no for {no:,}"
    )
    sentence += f"; the runs disagree on {disputed:,}" if disputed else ""
    yield sentence + (f"; no run decided the other {undecided:,}." if undecided else ".")


def _largest_instance(rows: Runs, column: str) -> list[Record]:
    """Keep the runs on the largest of the instances that the most variants answered."""
    instances = grouped((row for row in answered(rows) if by_instance([row], column)), "graph")
    return max(
        instances.values(),
        key=lambda part: (len(grouped(part, "variant")), part[0]["n"]),
        default=[],
    )


def _sizes(rows: Runs) -> Iterator[str]:
    yield "The answers to this problem are exact, so there is no ratio to compare."
    if not (largest := _largest_instance(rows, SIZE)):
        yield f"The value is {value_range(answered(rows))}."
    else:
        parts = sorted(grouped(largest, "variant").values(), key=lambda part: average(part, SIZE))
        sizes = [
            f"{format_mean_bytes(average(part, SIZE))} from {full_name(part)}" for part in parts
        ]
        yield f"On {largest[0]['instance']} the answer takes {listed(sizes)}."


def _speed(rows: Runs) -> Iterator[str]:
    best, rival, among = _leaders(rows, "seconds")
    median = format_seconds(average(best, "seconds"))
    if rival is None:
        if not has_ratio(rows[0]):
            instances = counted(len(by_instance(best, "seconds")), "instance")
            yield f"{full_name(best)} took a median of {median} over {instances}."
        return
    outcome = duel(rival, best, "seconds")
    assert outcome.quotient is not None
    yield (
        f"{among}{full_name(best)} was fastest on average, with a median of {median}. "
        f"{full_name(rival)} took {format_factor(outcome.quotient.value)} times as long, "
        f"and was slower on {outcome.losses:,} of {counted(outcome.instances, 'instance')}. "
        f"{_significance(outcome.p, outcome.instances, rows)}"
    )


def _growth(rows: Runs) -> Iterator[str]:
    # Files share no construction, so a line through them says little.
    generated = [row for row in rows if row["seed"] is not None]
    fits = [
        fit for fit in scaling_fits(generated) if len(fit.sizes) >= estimates.FEWEST_TO_RESAMPLE
    ]
    if not fits:
        return
    # Each range of sizes names only the fits that span it.
    by_range: dict[tuple[float, float], list[Fit]] = {}
    for fit in fits:
        by_range.setdefault((min(fit.sizes), max(fit.sizes)), []).append(fit)
    text = " ".join(
        f"Between n = {least:,.0f} and {most:,.0f}, time grew like {_exponents(part, fits)}."
        for (least, most), part in list(by_range.items())[:_MOST_NAMED]
    )
    if len(by_range) > _MOST_NAMED:
        text += " The tables have other ranges."
    if any(fit.exponent.value < _SUBLINEAR for fit in fits):
        text += " An exponent below 1 suggests that fixed costs still count at these sizes."
    if any(unanswered(fit.rows) for fit in fits):
        text += " The fits lack the runs without an answer, and may be too low."
    yield text


def _exponents(fits: Sequence[Fit], every: Sequence[Fit]) -> str:
    """Give each algorithm its exponents, by family or variant if it has fits on other sizes."""
    total = Counter(fit.rows[0]["label"] for fit in every)
    here = Counter(fit.rows[0]["label"] for fit in fits)
    several_families = len({fit.family for fit in every}) > 1
    exponents: dict[str, list[float]] = {}
    for fit in fits:
        name = fit.rows[0]["label"]
        if here[name] < total[name]:
            name = fit.variant + f" on {fit.family}" * several_families
        exponents.setdefault(name, []).append(fit.exponent.value)
    spans = [
        " to ".join(dict.fromkeys(f"n^{format_exponent(end(part))}" for end in (min, max)))
        + f" for {name}"
        for name, part in exponents.items()
    ]
    return listed(spans)
