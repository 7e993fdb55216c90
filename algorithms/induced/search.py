"""Step 2 of MISP for any hereditary property: branch and bound on bit masks.

This is Russian-doll search. It solves the last vertex of a piece, then the last two, and so on.
By heredity, what a set can still gain from vertex v onwards is at most the optimum of those
vertices alone, which is known by then. In breadth-first order they are a compact part of the
piece with a short border, so little is lost by ignoring that border.
"""

import functools
from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np
from numba.extending import register_jitable

from planarlab.algorithms.resources import in_parallel, threads_to_use
from planarlab.algorithms.separators.pieces import Pieces
from planarlab.graphs.arrays import Flags, Floats, Indices, Longs
from planarlab.graphs.embedding.forest import Forest
from planarlab.graphs.jit import compiled_method, kernel, lowest_bit
from planarlab.graphs.runtime.phases import phase

MASK_BITS = 63


class Piece(NamedTuple):
    """A component whose vertices, numbered from 0, are the bits of a mask."""

    neighbours: Longs
    original: Indices
    """The graph's own number of each vertex."""


class Property(Protocol):
    """A hereditary property. As a NamedTuple in plain Python, it is compiled into the search."""

    def admits(self, piece: Piece, chosen: int, vertex: int) -> bool:
        """Whether a set that has the property keeps it when a vertex is added."""


_admits = compiled_method("admits")


@phase("pieces")
def search_compiled(
    pieces: Pieces, weights: Floats, new_property: Callable[[], Property], threads: int | None
) -> Flags:
    """Flag a heaviest set in each piece. Each batch gets its own property, for its work space."""
    forest = pieces.forest
    chosen = np.zeros(len(weights), np.bool_)
    neighbours = _neighbour_masks(forest)
    search = _compiled_for(type(new_property()))

    def solve(batch: range) -> None:
        starts = forest.component_start[batch.start : batch.stop + 1]
        search(new_property(), starts, neighbours, forest.original, weights, chosen)

    list(in_parallel(solve, pieces.batches(), threads_to_use(threads)))
    return chosen


@phase("pieces")
def search_interpreted(pieces: Pieces, weights: Floats, wanted: Property) -> Flags:
    """Run the same search uncompiled and on the caller's thread, for a property in any Python."""
    forest = pieces.forest
    chosen = np.zeros(len(weights), np.bool_)
    neighbours = _neighbour_masks(forest)
    _search_each(wanted, forest.component_start, neighbours, forest.original, weights, chosen)
    return chosen


@functools.cache
def _compiled_for(wanted: type) -> Callable[..., None]:
    return kernel(_search_each, specialised_by=wanted.__module__)


def _search_each(
    wanted: Property,
    starts: Indices,
    neighbours: Longs,
    original: Indices,
    weights: Floats,
    chosen: Flags,
) -> None:
    for number in range(len(starts) - 1):
        start, end = starts[number], starts[number + 1]
        piece = Piece(neighbours[start:end], original[start:end])
        best = _heaviest_set(wanted, piece, weights)
        for vertex in range(end - start):
            chosen[piece.original[vertex]] = (best >> vertex) & 1


@register_jitable  # type: ignore[untyped-decorator]
def _heaviest_set(wanted: Property, piece: Piece, weights: Floats) -> int:
    size = len(piece.original)
    optimum_from = np.zeros(size + 1)
    # The search's stack: the vertex taken at each depth, and the weight before it.
    taken = [0] * size
    weight_before = [0.0] * size
    best = 0
    best_weight = 0.0
    for first in range(size - 1, -1, -1):
        # A better set must hold the new vertex, and can be better by its weight at most.
        optimum_from[first] = best_weight + weights[piece.original[first]]
        if _admits(wanted, piece, best, first):
            best = best | (1 << first)
            best_weight = optimum_from[first]
        chosen = 0
        weight = 0.0
        depth = 0
        vertex = first
        while best_weight < optimum_from[first]:
            if weight + optimum_from[vertex] <= best_weight:
                if depth == 0:
                    break
                depth -= 1
                vertex = taken[depth]
                weight = weight_before[depth]
                chosen ^= 1 << vertex
            elif _admits(wanted, piece, chosen, vertex):
                taken[depth] = vertex
                weight_before[depth] = weight
                depth += 1
                chosen = chosen | (1 << vertex)
                weight = weight + weights[piece.original[vertex]]
                if weight > best_weight:
                    best = chosen
                    best_weight = weight
            vertex += 1
        optimum_from[first] = best_weight
    return best


@register_jitable(forceinline=True, _nrt=False)  # type: ignore[untyped-decorator]
def component_of(vertex: int, within: int, neighbours: Longs) -> int:
    """Return a vertex and all that it reaches through a set; in a kernel or from Python."""
    reached = waiting = 1 << vertex
    while waiting:
        found = neighbours[lowest_bit(waiting)] & within & ~reached
        reached |= found
        waiting = (waiting & (waiting - 1)) | found
    return reached


@kernel
def _neighbour_masks(forest: Forest) -> Longs:
    masks = np.zeros(len(forest.original), np.int64)
    for piece in range(len(forest.component_start) - 1):
        start, end = forest.component_start[piece], forest.component_start[piece + 1]
        if end - start > MASK_BITS:
            raise OverflowError("a piece has more vertices than a mask has bits")
        for vertex in range(start, end):
            for other in forest.head[forest.first[vertex] : forest.first[vertex + 1]]:
                masks[vertex] |= 1 << (other - start)
    return masks
