"""The ratio of each run, what it divides by, and whether the runs contradict one another."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from planarlab.experiments.results.columns import question
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import format_number

OPTIMUM = "proven optimum"
BOUND = "proven bound"
BEST_SEEN = "best value seen"
REFERENCE_KINDS = (OPTIMUM, BOUND, BEST_SEEN)

_TOLERANCE = 1e-9
_FORMULA = "the generator's formula"


@dataclass(frozen=True)
class _Claim:
    number: float
    author: str


def assess(
    records: Iterable[Record], searches: Iterable[Record] = ()
) -> Iterator[tuple[Record, dict[str, Any]]]:
    """Pair each answered run with its ``flag``, and the columns of its ratio.

    All runs and reference searches of one :func:`rivalry` inform each other. A verdict, a count
    and "none" have no ratio, and are listed only if they are flagged.
    """
    found = _by_rivalry(searches)
    for key, runs in _by_rivalry(records).items():
        witnesses = [*runs, *found.get(key, ())]
        if runs[0]["sense"] == "decide":
            yield from _contradictions(runs, witnesses)
            continue
        if _must_agree(witnesses):
            yield from _disagreements(runs, witnesses)
            continue
        evidence = _Evidence(witnesses)
        for run in runs:
            flag = "; ".join(evidence.faults(run)) or None
            yield run, {**evidence.ratios(run["value"]), "flag": flag}


def rivalry(record: Record) -> tuple[str, ...]:
    """Name what an answered run was asked: the problem, its parameters and the graph."""
    drawing = record.get("rotation") if record["params"].get("embedding") == "fixed" else None
    return record["problem"], question(record), record["graph"], drawing or ""


def settled(records: Iterable[Record]) -> set[tuple[str, ...]]:
    """Find the rivalries whose optimum is proven, or whose verdict a search cannot change."""

    def is_settled(runs: Sequence[Record]) -> bool:
        if runs[0]["sense"] == "decide":
            return any(run["value"] or run.get("algorithm") == "exact" for run in runs)
        return _must_agree(runs) or _Evidence(runs).reference()[1] == OPTIMUM

    return {key for key, runs in _by_rivalry(records).items() if is_settled(runs)}


def _by_rivalry(records: Iterable[Record]) -> dict[tuple[str, ...], list[Record]]:
    rivals: defaultdict[tuple[str, ...], list[Record]] = defaultdict(list)
    for record in records:
        if record["status"] == "ok":
            rivals[rivalry(record)].append(record)
    return rivals


def _contradictions(
    runs: Sequence[Record], witnesses: Sequence[Record]
) -> Iterator[tuple[Record, dict[str, Any]]]:
    """Flag both sides of a yes and a no. The yes was checked; a no may have no certificate."""
    authors = {bool(witness["value"]): witness["variant"] for witness in witnesses}
    for run in runs if len(authors) == 2 else ():
        if run["value"]:
            yield run, {"flag": f"the checked yes contradicts the no from {authors[False]}"}
        else:
            yield run, {"flag": f"the no is contradicted by the checked yes from {authors[True]}"}


def _must_agree(runs: Sequence[Record]) -> bool:
    return runs[0]["sense"] == "count" or any(run["value"] is None for run in runs)


def _disagreements(
    runs: Sequence[Record], witnesses: Sequence[Record]
) -> Iterator[tuple[Record, dict[str, Any]]]:
    """Flag each run whose count differs from another's, or that alone found an answer or none."""
    authors = {witness["value"]: witness["variant"] for witness in witnesses}
    for run in runs:
        for value, author in authors.items():
            if value != run["value"]:
                theirs = f"{format_number(value)} from {author}"
                yield run, {"flag": f"value {format_number(run['value'])} contradicts {theirs}"}
                break


def _over(value: float, reference: float) -> float | None:
    """Divide, taking 0/0 for 1. A positive value over zero is no number."""
    return value / reference if reference else None if value else 1.0


class _Evidence:
    """What the runs of one problem on one graph say about its optimum."""

    def __init__(self, runs: Sequence[Record]) -> None:
        self.sign = 1 if runs[0]["sense"] == "max" else -1
        formula = [_Claim(v, _FORMULA) for run in runs if (v := run["known_optimum"]) is not None]
        values = [_Claim(run["value"], run["variant"]) for run in runs]
        self.best_value = max(values, key=self._merit)
        # The optimum is at least as good as this.
        self.attainable = max([self.best_value, *formula], key=self._merit)
        bounds = [_Claim(run["bound"], run["variant"]) for run in runs if run["bound"] is not None]
        self.bounds = sorted([*formula, *bounds], key=self._merit)

    def reference(self) -> tuple[float, str]:
        """Return the tightest bound that nothing contradicts, or else the best value."""
        for bound in self.bounds:
            if not self._beats(self.attainable.number, bound.number):
                if self._beats(bound.number, self.attainable.number):
                    return bound.number, BOUND
                return self.attainable.number, OPTIMUM
        return self.best_value.number, BEST_SEEN

    def ratios(self, value: float) -> dict[str, Any]:
        """Divide a value by the reference, and by both ends of the range of the optimum.

        The optimum lies between the best value known and the tightest bound. Without a bound,
        the range of the true ratio is open on the worse side.
        """
        reference, kind = self.reference()
        best_known = reference if kind != BOUND else self.attainable.number
        at_worst = None if kind == BEST_SEEN else _over(value, reference)
        at_best = _over(value, best_known)
        low, high = (at_worst, at_best) if self.sign > 0 else (at_best, at_worst)
        return {
            "ratio": _over(value, reference),
            "ratio_low": low,
            "ratio_high": high,
            "reference": reference,
            "reference_kind": kind,
            "best_known": best_known,
        }

    def faults(self, run: Record) -> Iterator[str]:
        """Say what speaks against a run. Both sides of a contradiction are named."""
        value = run["value"]
        bound = run["bound"]
        guarantee = run["guarantee"]
        rival = f"{format_number(self.attainable.number)} from {self.attainable.author}"
        if guarantee is not None and self._beats(guarantee * self.attainable.number, value):
            promise = f"{guarantee:.4g} times the value {rival}"
            yield f"value {format_number(value)} breaks the guarantee of {promise}"
        if bound is not None and self._beats(self.attainable.number, bound):
            yield f"bound {format_number(bound)} is contradicted by the value {rival}"
        if self.bounds and self._beats(value, (tightest := self.bounds[0]).number):
            claim = f"{format_number(tightest.number)} from {tightest.author}"
            yield f"value {format_number(value)} contradicts the bound {claim}"

    def _merit(self, claim: _Claim) -> float:
        return self.sign * claim.number

    def _beats(self, one: float, other: float) -> bool:
        """Whether ``one`` is better by more than rounding explains; whole numbers are exact."""
        if isinstance(one, int) and isinstance(other, int):
            return self.sign * (one - other) > 0
        return self.sign * (one - other) > 0 and not math.isclose(one, other, rel_tol=_TOLERANCE)
