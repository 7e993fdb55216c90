"""Which vertices may still be far from another, given their distances to some pivots.

Two vertices are at most d(x, p) + d(p, y) apart, for each pivot p. So x is far from y only if
the row of y exceeds a row made from that of x in every column: a dominance query.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from planarlab.graphs.arrays import INDEX, Flags, Indices
from planarlab.graphs.jit import inner, kernel

Table = NDArray[np.signedinteger[Any]]
"""Distances, with a row for each vertex and a column for each pivot."""

_LEAF = 8
_SAMPLES = 8
_MOST_VISITS = 2000


@kernel
def cluster_order(table: Table) -> Indices:
    """Order the rows as in a k-d tree, so that aligned runs of 2^i rows are close together."""
    count = len(table)
    order = np.empty(count, INDEX)
    key = np.empty(count, INDEX)
    for row in range(count):
        order[row] = row
    half = _LEAF
    while 2 * half < count:
        half *= 2
    while half >= _LEAF:
        for start in range(0, count - half, 2 * half):
            end = min(start + 2 * half, count)
            column = _widest_column(table, order, start, end)
            for place in range(start, end):
                key[place] = table[order[place], column]
            _select(key, order, start, end - 1, start + half)
        half //= 2
    return order


@inner
def _widest_column(table: Table, order: Indices, start: int, end: int) -> int:
    widest = 0
    widest_spread = 0
    stride = (end - start) // _SAMPLES
    for column in range(min(table.shape[1], 32)):
        low = high = table[order[end - 1], column]
        for sample in range(_SAMPLES):
            value = table[order[start + sample * stride], column]
            low = min(low, value)
            high = max(high, value)
        if high - low > widest_spread:
            widest = column
            widest_spread = high - low
    return widest


@inner
def _select(key: Indices, order: Indices, low: int, high: int, middle: int) -> None:
    """Hoare's selection: move the smaller keys before ``middle``, and ``order`` with them."""
    state = 1
    while low < high:
        state = state * 48271 % 2147483647  # Distances come in patterns that defeat a fixed choice.
        left = low
        right = high
        split = key[low + state % (high - low + 1)]
        while left <= right:
            while key[left] < split:
                left += 1
            while key[right] > split:
                right -= 1
            if left <= right:
                key[left], key[right] = key[right], key[left]
                order[left], order[right] = order[right], order[left]
                left += 1
                right -= 1
        if right < middle:
            low = left
        if middle < left:
            high = right


@kernel
def cluster_maxima(table: Table) -> Table:
    """Return the greatest entries in each cluster of ordered rows, laid out as a binary heap."""
    leaves = 1
    while leaves * _LEAF < len(table):
        leaves *= 2
    maxima = np.zeros((2 * leaves, table.shape[1]), table.dtype)
    for row in range(len(table)):
        _raise(maxima[leaves + row // _LEAF], table[row])
    for cluster in range(2 * leaves - 1, 1, -1):
        _raise(maxima[cluster // 2], maxima[cluster])
    return maxima


@inner
def _raise(maximum: Table, row: Table) -> None:
    for column in range(len(row)):
        maximum[column] = max(maximum[column], row[column])


@kernel
def may_be_far(table: Table, maxima: Table, known: int, start: int, end: int) -> Flags:
    """Flag each row of a range unless the pivots prove every other to be within ``known``.

    A query that takes too long is given up, and its row flagged.
    """
    flags = np.zeros(end - start, np.bool_)
    leaves = len(maxima) // 2
    needed = np.empty(table.shape[1], table.dtype)
    waiting = np.empty(64, np.int64)
    partner = 0
    for row in range(start, end):
        for column in range(len(needed)):
            needed[column] = known - table[row, column]
        # Neighbouring rows often have the same partner.
        found = partner != row and _exceeds(table[partner], needed)
        waiting[0] = 1
        top = 1
        visits = 0
        while top and not found:
            top -= 1
            visits += 1
            cluster = waiting[top]
            found = visits > _MOST_VISITS
            if not _exceeds(maxima[cluster], needed):
                continue
            if cluster < leaves:
                waiting[top] = 2 * cluster
                waiting[top + 1] = 2 * cluster + 1
                top += 2
                continue
            lowest = (cluster - leaves) * _LEAF
            for other in range(lowest, min(lowest + _LEAF, len(table))):
                if other != row and _exceeds(table[other], needed):
                    found = True
                    partner = other
                    break
        flags[row - start] = found
    return flags


@inner
def _exceeds(row: Table, needed: Table) -> bool:
    everywhere = True
    for column in range(len(row)):
        everywhere &= row[column] > needed[column]
    return everywhere
