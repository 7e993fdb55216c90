"""What is left of a graph after the steps of a certificate."""

from typing import NamedTuple

from planarlab.graphs.arrays import Flags, Longs
from planarlab.graphs.errors import InvalidAnswerError


class Remainder(NamedTuple):
    """The graph's optimum is no better than ``offset`` plus that of the remainder."""

    offset: int
    edges: Longs
    weight: Longs
    allowed: Flags
    """The vertices that may still be chosen."""
    required: Flags
    """The vertices that must still be dominated; none for independent set."""


def unfounded(steps: Longs, number: int, names: tuple[str, ...], fault: str) -> InvalidAnswerError:
    """Make the error for a step whose condition does not hold. ``names`` are those of the kinds."""
    kind, v, a, b = steps[number].tolist()
    name = names[kind] if 0 <= kind < len(names) else f"kind {kind}"
    return InvalidAnswerError(f"step {number} ({name}, v={v}, a={a}, b={b}) does not hold: {fault}")
