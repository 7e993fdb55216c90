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


class SortedList(NamedTuple):
    """One list: its first and last positions, NONE if it is empty, and their lengths."""

    first: int
    last: int
    low: complex
    high: complex


@inner
def single(position: int, length: complex) -> SortedList:
    """Make a list of one entry, or an empty one if the position is NONE."""
    position = int(np.int64(position))  # One integer type, so that all lists have one type.
    return SortedList(position, position, length, length)


@inner
def shifted(entries: SortedList, amount: complex) -> SortedList:
    """Add an amount to every length."""
    return SortedList(entries.first, entries.last, entries.low + amount, entries.high + amount)


@inner
def joined(links: Links, lower: SortedList, upper: SortedList) -> SortedList:
    """Put one list after another."""
    if lower.first == NONE:
        return upper
    if upper.first == NONE:
        return lower
    links.after[lower.last] = upper.first
    links.before[upper.first] = lower.last
    links.step[upper.first] = upper.low - lower.high
    return SortedList(lower.first, upper.last, lower.low, upper.high)


@inner
def without_first(links: Links, entries: SortedList) -> SortedList:
    """Drop the lowest entry."""
    if entries.first == entries.last:
        return single(NONE, 0j)
    second = links.after[entries.first]
    return SortedList(second, entries.last, entries.low + links.step[second], entries.high)


@inner
def without_last(links: Links, entries: SortedList) -> SortedList:
    """Drop the highest entry."""
    if entries.first == entries.last:
        return single(NONE, 0j)
    below = links.before[entries.last]
    return SortedList(entries.first, below, entries.low, entries.high - links.step[entries.last])
