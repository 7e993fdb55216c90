"""Section 9 as a distance oracle, and Theorem 9.1's test of the triangle inequality."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from planarlab.algorithms.routing.encoding import Encoding, shortest_path
from planarlab.algorithms.routing.lengths import FILLER, ArcLengths, Lengths
from planarlab.algorithms.routing.router import Router
from planarlab.graphs.arrays import Floats, Indices
from planarlab.graphs.jit import kernel


class ByEncoding(NamedTuple):
    """Forwarding that works out each hop from the encoding, in O(log n) time."""

    encoding: Encoding

    def next_arc(self, vertex: int, target: int) -> int:
        name = self.encoding.naming.name
        return shortest_path(self.encoding, name[vertex], name[target])[1]


@dataclass(frozen=True, eq=False, repr=False)
class DistanceOracle(Router):
    """All shortest paths in O(n + p^2) space. A distance takes O(log n) time, without its path."""

    forwarding: ByEncoding
    lengths: ArcLengths

    def distances(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> Floats:
        """Return the distance of each pair, infinite where the target cannot be reached.

        Takes O(log n) time for each pair.
        """
        return self.distances_by_number(self.numbers(pairs))

    def distances_by_number(self, pairs: Indices) -> Floats:
        """Like :meth:`distances`, and as fast, for rows of vertex numbers."""
        pairs = self._in_range(pairs)
        found = self._lengths(pairs)
        potential = self.lengths.potential
        cost = (found.real - potential[pairs[:, 0]] + potential[pairs[:, 1]]) / self.lengths.scale
        return np.where(found.imag < FILLER.imag, cost, np.inf)

    def violating_arcs(self) -> list[tuple[Any, Any]]:
        """List the arcs that cost more than the distance between their ends, in O(n log n) time."""
        arcs = np.stack([self.graph.edges, self.graph.edges[:, ::-1]], axis=1).reshape(-1, 2)
        own = self.lengths.of_arc
        return self.graph.label(arcs[(own != FILLER) & (self._lengths(arcs).real < own.real)])

    def _lengths(self, pairs: Indices) -> Lengths:
        encoding = self.forwarding.encoding
        return _look_up(encoding, encoding.naming.name[pairs])


@kernel
def _look_up(encoding: Encoding, names: Indices) -> Lengths:
    found = np.zeros(len(names), np.complex128)
    for index in range(len(names)):
        if names[index, 0] != names[index, 1]:
            found[index] = shortest_path(encoding, names[index, 0], names[index, 1])[0]
    return found
