"""The *shapes* that a copy of a pattern can have while it is being put together.

A shape is a graph on up to five numbered vertices, written as a *code* with one bit per pair. Its
first vertices are *open*: they may gain edges. The others are *hidden*: they have all their edges,
and their order means nothing.
"""

import functools
import itertools
import math

import numpy as np

from planarlab.algorithms.subgraphs.packable import LARGEST_PACKED
from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs, frozen
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner

CODE_BITS = math.comb(LARGEST_PACKED, 2)
COMPLETE = -2
"""In place of a code: the shape is the whole pattern."""


def shape_table(pattern: Graph) -> Indices:
    """Tabulate, by size, number of open vertices and code, the least code of the same shape.

    The entry is COMPLETE for the pattern itself, and NONE for what cannot grow into it.
    """
    return _shape_table(pattern.n, tuple(map(tuple, pattern.edges.tolist())))


def count_shapes(table: Indices) -> list[int]:
    """Count the unfinished shapes by their open vertices, of which there are at least one.

    Shapes in which two open vertices are adjacent are left out, as tables seldom hold them.
    """
    counts = [0] * len(table)
    for size, opened in itertools.product(range(1, len(table)), repeat=2):
        for code in set(table[size, opened].tolist()) - {NONE, COMPLETE}:
            counts[opened] += code % 2 ** math.comb(opened, 2) == 0 and _is_connected(code, size)
    return counts


@inner
def pair_bit(u: int, v: int) -> int:
    """Return the bit of a code that stands for an edge."""
    return 1 << (max(u, v) * (max(u, v) - 1) // 2 + min(u, v))


@functools.cache
def _shape_table(n: int, edges: tuple[tuple[int, int], ...]) -> Indices:
    table = np.full((n + 1, n + 1, 2**CODE_BITS), NONE, INDEX)
    for size in range(1, n + 1):
        pairs = _pairs(size)
        codes = np.arange(2 ** math.comb(size, 2))
        grows = np.zeros((size + 1, len(codes)), np.bool_)
        for image in itertools.permutations(range(n), size):
            present = [tuple(sorted((image[u], image[v]))) in edges for u, v in pairs]
            fits = (codes & ~sum(bit << place for place, bit in enumerate(present))) == 0
            grows[size] |= fits
            for vertex in reversed(range(size)):
                degree = sum((codes >> place) & 1 for place, p in enumerate(pairs) if vertex in p)
                fits &= degree == sum(image[vertex] in edge for edge in edges)
                grows[vertex] |= fits
        for opened in range(size + 1):
            orders = itertools.permutations(range(opened, size))
            least = np.min([_renamed(codes, (*range(opened), *rest)) for rest in orders], axis=0)
            table[size, opened, codes] = np.where(grows[0], COMPLETE, least)
            table[size, opened, codes[~grows[opened]]] = NONE
    return frozen(table)


def _pairs(size: int) -> list[tuple[int, int]]:
    return [(u, v) for v in range(size) for u in range(v)]


def _renamed(codes: Longs, names: tuple[int, ...]) -> Longs:
    pairs = _pairs(len(names))
    renamed = np.zeros_like(codes)
    for place, (u, v) in enumerate(pairs):
        low, high = sorted((names[u], names[v]))
        renamed |= ((codes >> place) & 1) << pairs.index((low, high))
    return renamed


def _is_connected(code: int, size: int) -> bool:
    edges = [p for place, p in enumerate(_pairs(size)) if (code >> place) & 1]
    reached = {0}
    for _ in range(size):
        reached.update(*(edge for edge in edges if reached.intersection(edge)))
    return len(reached) == size
