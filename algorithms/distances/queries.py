"""Distances and paths from either encoding: choose the slab of Lemma 9, and ask within it."""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.distances.labels import Labels, distance_by_labels
from planarlab.algorithms.distances.lengths import FAR
from planarlab.algorithms.distances.matrices import Rows, distance_by_chains, fill_gaps
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.jit import inner, kernel

LAYER, SLAB, COPIES = range(3)


class Structure(NamedTuple):
    """The slabs of a graph, each with its own copies of its vertices."""

    limit: int
    depth: int
    """The number of columns."""
    positions: Indices
    """For each vertex: its layer, the slab that holds its neighbourhood, and its copies in a slab
    of even and of odd number."""
    original: Indices
    """The graph's own number of each copy."""
    rows: Rows
    labels: Labels
    """Empty under Theorem 12."""

    def measure(self, pairs: Indices) -> Indices:
        """Return the distance of each pair, or NONE where it is above the limit."""
        return _answer(self, pairs, np.empty((0, 0), INDEX))

    def trace(self, pairs: Indices) -> tuple[Indices, Indices]:
        """Also return the vertices of the paths, end to end."""
        paths = np.full((len(pairs), self.limit + 1), NONE, INDEX)
        return _answer(self, pairs, paths), self.original[paths[paths != NONE]]


@kernel
def _answer(structure: Structure, pairs: Indices, paths: Indices) -> Indices:
    """Return the distances. Unless ``paths`` is empty, write copies over the NONE in its rows."""
    positions = structure.positions
    distances = np.full(len(pairs), NONE, INDEX)
    # Labels need no scratch, and filling it would take longer than the O(l) of their query.
    columns = 0 if len(structure.labels.distance) else structure.depth
    scratch = np.full((2, columns, 2), FAR, INDEX)
    for index in range(len(pairs)):
        source, target = pairs[index, 0], pairs[index, 1]
        if abs(positions[source, LAYER] - positions[target, LAYER]) > structure.limit:
            continue
        copy = COPIES + positions[source, SLAB] % 2
        distance = _distance(structure, positions[source, copy], positions[target, copy], scratch)
        if distance > structure.limit:
            continue
        distances[index] = distance
        if len(paths):
            paths[index, 0] = positions[source, copy]
            paths[index, distance] = positions[target, copy]
            _trace(structure, paths[index, : distance + 1], scratch)
    return distances


@inner
def _distance(structure: Structure, one: int, other: int, scratch: Indices) -> int:
    if len(structure.labels.distance):
        return distance_by_labels(structure.labels, one, other)
    return distance_by_chains(structure.rows, one, other, structure.limit, scratch)


@inner
def _trace(structure: Structure, path: Indices, scratch: Indices) -> None:
    """Fill in a path from its two ends. The later end leaves by an entry of its row."""
    rows = structure.rows
    low = 0
    high = len(path) - 1
    while high - low > 1:
        late = max(path[low], path[high])
        early = min(path[low], path[high])
        for entry in range(rows.first[late], rows.first[late + 1]):
            ancestor = rows.ancestor[entry]
            step = int(rows.length[entry])
            rest = high - low - step
            if (ancestor == early) != (rest == 0) or rest < 0:
                continue
            if rest == 0 or _distance(structure, ancestor, early, scratch) == rest:
                if late == path[low]:
                    path[low + step] = ancestor
                    low += step
                else:
                    path[high - step] = ancestor
                    high -= step
                break
    fill_gaps(rows, path)
