"""Which figures are the best of their kind, among those that may be held against each other."""

from collections.abc import Callable, Sequence

from planarlab.experiments.analysis.cells import Figure
from planarlab.experiments.analysis.samples import answered, instance_key
from planarlab.experiments.results.store import Record


def mark_best(
    cells: Sequence[str], runs: Sequence[Sequence[Record]], sense: str, write: Callable[..., str]
) -> None:
    """Mark the best of the variants' cells, given the runs behind each.

    A variant is ranked if it answered every instance that any did, in all repeats and unflagged.
    """
    covered = [set(map(instance_key, answered(part))) for part in runs]
    everything: set[str] = set().union(*covered)
    ranked = [
        cell
        for cell, part, own in zip(cells, runs, covered, strict=True)
        if own == everything
        and all(_is_sound(row) for row in part if instance_key(row) in everything)
    ]
    # One alone beats those without an answer, but not an average over other instances.
    if len(ranked) > 1 or (len(cells) > 1 and all(own in (everything, set()) for own in covered)):
        mark_extreme(ranked, sense, write)


def mark_extreme(cells: Sequence[str], sense: str, write: Callable[..., str]) -> None:
    """Mark the ``max`` or ``min`` figure, and all that are written like it."""
    known = [(x, x.value) for x in cells if isinstance(x, Figure) and x.value is not None]
    if known:
        best = write((max if sense == "max" else min)(value for _, value in known))
        for cell, value in known:
            cell.best = write(value) == best


def _is_sound(row: Record) -> bool:
    return row["status"] == "ok" and not row["flag"]
