"""Theorem 11: the distances from each vertex to the bags of its home and all superiors.

That is O(l log n) a vertex. A vertex in several of those bags is stored once, in its column.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planarlab.algorithms.distances.ancestors import common_ancestor
from planarlab.algorithms.distances.lengths import BYTE, FAR, Bytes, shorten
from planarlab.algorithms.distances.matrices import Rows
from planarlab.graphs.arrays import NONE, Indices, Longs
from planarlab.graphs.jit import inner, kernel


class Labels(NamedTuple):
    """``distance[first[v] + c]`` is from ``v`` to its ancestor in column ``c``, or to itself."""

    first: Longs
    distance: Bytes
    home: Indices
    superiors: Indices
    """The index of common ancestors among the nodes."""
    bag_first: Longs
    bag_columns: NDArray[np.uint16]


@kernel
def fill_labels(rows: Rows, labels: Labels, start: int, end: int) -> None:
    """Overwrite the labels of a range of vertices that consists of whole trees, top-down.

    A path to an ancestor begins with an entry of the vertex's row, and goes on between ancestors.
    """
    depth = 0
    for vertex in range(start, end):
        depth = max(depth, rows.column[vertex] + 1)
    between = np.zeros((depth, depth), BYTE)
    for vertex in range(start, end):
        own = rows.column[vertex]
        label = labels.distance[labels.first[vertex] : labels.first[vertex] + own]
        label.fill(FAR)
        for entry in range(rows.first[vertex], rows.first[vertex + 1]):
            shorten(label, rows.length[entry], between[rows.column[rows.ancestor[entry]]])
        for column in range(own):
            between[own, column] = between[column, own] = label[column]
        labels.distance[labels.first[vertex] + own] = 0


@inner
def distance_by_labels(labels: Labels, one: int, other: int) -> int:
    """Return a distance, or more than the limit of the rows, in O(l) time."""
    early = min(one, other)
    late = max(one, other)
    of_early, of_late = labels.first[early], labels.first[late]
    node = common_ancestor(labels.superiors, labels.home[early], labels.home[late])
    if node == NONE:
        return FAR
    if node == labels.home[early]:
        return int(np.int64(labels.distance[of_late + labels.first[early + 1] - 1 - of_early]))
    least = FAR
    for entry in range(labels.bag_first[node], labels.bag_first[node + 1]):
        column = np.int64(labels.bag_columns[entry])
        there, back = labels.distance[of_early + column], labels.distance[of_late + column]
        least = min(least, int(np.int64(there) + np.int64(back)))
    return least
