"""Whether the runs of one table were timed alike: on equal threads, machines and limits."""

from collections.abc import Callable, Sequence
from typing import Any

from planarlab.experiments.analysis.samples import grouped
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import listed
from planarlab.graphs.parameters import format_bytes

_MOST_NAMED = 4

_CONDITIONS: dict[str, tuple[str, Callable[[Any], str]]] = {
    "threads": ("thread counts", str),
    "processor": ("processors", str),
    "host": ("hosts", str),
    "time_limit": ("time limits", lambda limit: f"{limit:g} s" if limit else "none"),
    "memory_limit": ("memory limits", lambda limit: format_bytes(limit) if limit else "none"),
}
"""Each column, with its name in a sentence and the way to write its values."""


def differing(rows: Sequence[Record]) -> list[str]:
    """Name the conditions that are not the same for all runs."""
    return [noun for key, (noun, _) in _CONDITIONS.items() if len(_by_value(rows, key)) > 1]


def unequal_conditions(rows: Sequence[Record]) -> str:
    """Say who ran under what, for each condition that differs; nothing if none does."""
    sentences = []
    for key, (noun, write) in _CONDITIONS.items():
        if len(by_value := _by_value(rows, key)) > 1:
            cases = [f"{write(value)} for {_who(part, rows)}" for value, part in by_value.items()]
            if more := len(cases[_MOST_NAMED:]):
                cases[_MOST_NAMED:] = [f"and {more:,} more"]
            sentences.append(f"The runs had different {noun}: {'; '.join(cases)}.")
    return " ".join(sentences)


def _by_value(rows: Sequence[Record], key: str) -> dict[Any, list[Record]]:
    """Group runs by a condition. An empty limit is no limit, and anything else empty is unknown."""
    return grouped((row for row in rows if row[key] is not None or key.endswith("_limit")), key)


def _who(part: Sequence[Record], rows: Sequence[Record]) -> str:
    """Name the variants of some of the runs, by their label where that takes in all of them."""
    labels = grouped(rows, "label")
    variants = grouped(rows, "variant")
    names = []
    for label, own in grouped(part, "label").items():
        # Folders that are set side by side have the same labels.
        if len(own) == len(labels[label]) and "namesake" not in own[0]:
            names.append(label)
            continue
        for variant, runs in grouped(own, "variant").items():
            total = len(variants[variant])
            some = f"{len(runs):,} of {total:,} runs of " if len(runs) < total else ""
            names.append(some + variant)
    return listed(names, _MOST_NAMED)
