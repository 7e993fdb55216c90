"""The properties that are compiled into the search."""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.induced.search import MASK_BITS, Piece, component_of
from planarlab.graphs.arrays import Longs
from planarlab.graphs.jit import inner, lowest_bit


class Acyclic(NamedTuple):
    """A vertex closes a cycle if it has two neighbours in one tree."""

    def admits(self, piece: Piece, chosen: int, vertex: int) -> bool:
        attached = piece.neighbours[vertex] & chosen
        while _has_several(attached):
            neighbour = lowest_bit(attached)
            attached ^= 1 << neighbour
            if component_of(neighbour, chosen, piece.neighbours) & attached:
                return False
        return True


class Outerplanar(NamedTuple):
    """A graph is outerplanar if its vertices can all be eliminated at degree 2 or less.

    A vertex of degree 2 leaves an edge between its neighbours, and uses up one side of it. An
    edge with both sides used is *full*: a cycle through it would enclose a vertex. The fields are
    work space, with a mask of neighbours for each vertex.
    """

    edges: Longs
    used: Longs
    """The edges with one side used, or both."""
    full: Longs

    @classmethod
    def new(cls) -> "Outerplanar":
        """Allocate the work space."""
        return cls(*np.zeros((3, MASK_BITS), np.int64))

    def admits(self, piece: Piece, chosen: int, vertex: int) -> bool:
        if not _has_several(piece.neighbours[vertex] & chosen):
            return True
        left = waiting = chosen | (1 << vertex)
        for member in range(lowest_bit(left), len(piece.neighbours)):
            self.edges[member] = piece.neighbours[member]
            self.used[member] = self.full[member] = 0
        while waiting:
            lowest = lowest_bit(waiting)
            waiting &= waiting - 1
            ends = self.edges[lowest] & left
            if _has_several(ends & (ends - 1)):
                continue
            if _has_several(ends) and not _bypass(self, lowest, ends):
                return False
            left ^= 1 << lowest
            waiting |= ends
        return left == 0


@inner
def _bypass(graph: Outerplanar, vertex: int, ends: int) -> bool:
    """Lay a vertex along the edge between its two neighbours, unless that encloses a vertex."""
    a = lowest_bit(ends)
    b = lowest_bit(ends & (ends - 1))
    on_full_edge = (graph.full[vertex] & ends) != 0
    if (graph.edges[a] >> b) & 1 and (on_full_edge or (graph.full[a] >> b) & 1):
        return False
    if on_full_edge or (graph.used[a] >> b) & 1:
        _join(graph.full, a, b)
    _join(graph.used, a, b)
    _join(graph.edges, a, b)
    return True


@inner
def _join(masks: Longs, a: int, b: int) -> None:
    masks[a] |= 1 << b
    masks[b] |= 1 << a


@inner
def _has_several(mask: int) -> bool:
    return (mask & (mask - 1)) != 0
