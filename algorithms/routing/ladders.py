"""Sorted lists that can be joined, and shifted as a whole, in constant time.

A list holds positions with lengths that never fall. Only the lengths at its two ends are stored;
each other entry keeps its step up from the entry before.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.routing.lengths import Lengths
from planarlab.graphs.arrays import NONE, Longs
from planarlab.graphs.jit import inner


class Links(NamedTuple):
    """The entries of all lists. A position is in one list at most."""

    after: Longs
    before: Longs
    step: Lengths


class Ladder(NamedTuple):
    """One list: its first and last positions, NONE if it is empty, and their lengths."""

    first: int
    last: int
    low: complex
    high: complex


@inner
def single(position: int, length: complex) -> Ladder:
    """Make a list of one entry, or an empty one if the position is NONE."""
    position = int(np.int64(position))  # One integer type, so that all lists have one type.
    return Ladder(position, position, length, length)


@inner
def shifted(ladder: Ladder, amount: complex) -> Ladder:
    """Add an amount to every length."""
    return Ladder(ladder.first, ladder.last, ladder.low + amount, ladder.high + amount)


@inner
def joined(links: Links, lower: Ladder, upper: Ladder) -> Ladder:
    """Put one list after another."""
    if lower.first == NONE:
        return upper
    if upper.first == NONE:
        return lower
    links.after[lower.last] = upper.first
    links.before[upper.first] = lower.last
    links.step[upper.first] = upper.low - lower.high
    return Ladder(lower.first, upper.last, lower.low, upper.high)


@inner
def without_first(links: Links, ladder: Ladder) -> Ladder:
    """Drop the lowest entry."""
    if ladder.first == ladder.last:
        return single(NONE, 0j)
    second = links.after[ladder.first]
    return Ladder(second, ladder.last, ladder.low + links.step[second], ladder.high)


@inner
def without_last(links: Links, ladder: Ladder) -> Ladder:
    """Drop the highest entry."""
    if ladder.first == ladder.last:
        return single(NONE, 0j)
    below = links.before[ladder.last]
    return Ladder(ladder.first, below, ladder.low, ladder.high - links.step[ladder.last])
