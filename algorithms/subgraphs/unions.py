"""Theorem 2: the copies of a disconnected pattern, counted through those of connected ones.

Split off one component. A mapping of that component and a mapping of the rest make a mapping of
the whole unless they overlap, and a pair that overlaps is a mapping of a *union*, which has fewer
components. So the count is a product, less the counts of the unions. In an induced copy the two
must not be adjacent either, so the unions then include every way to add edges between them.
"""

import functools
import itertools
from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np

from planarlab.algorithms.subgraphs.symmetry import (
    Masks,
    count_automorphisms,
    graph_of,
    masks_of,
    reordered,
)
from planarlab.graphs.arrays import Longs
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel


def count_by_unions(pattern: Graph, induced: bool, count_connected: Callable[[Graph], int]) -> int:
    """Count the copies of any pattern, given a function that counts those of a connected one.

    It is called for 2^O(w) patterns, or 2^O(w^2) if they are induced, each of at most w vertices.
    """

    @functools.cache
    def mappings(masks: Masks) -> int:
        one, rest = _split(masks)
        if not rest:
            return count_connected(graph_of(masks)) * count_automorphisms(masks)
        pairs = mappings(one) and mappings(one) * mappings(rest)
        unions = _unions(one, rest, induced) if pairs else {}
        return pairs - sum(ways * mappings(union) for union, ways in unions.items())

    masks = masks_of(pattern)
    return mappings(canonical(masks)) // count_automorphisms(masks)


def canonical(masks: Masks) -> Masks:
    """Renumber a graph of up to 12 vertices, in the same way as any that is isomorphic to it."""
    return tuple(_canonical_forms(np.array([masks], np.int64).reshape(1, -1))[0].tolist())


def _split(masks: Masks) -> tuple[Masks, Masks]:
    """Return a smallest component and the rest."""
    vertices, reach = range(len(masks)), [mask | 1 << v for v, mask in enumerate(masks)]
    for middle, vertex in itertools.product(vertices, vertices):
        if reach[vertex] >> middle & 1:
            reach[vertex] |= reach[middle]
    smallest = min(reach, key=int.bit_count)
    one, rest = ([v for v in vertices if smallest >> v & 1 == inside] for inside in (1, 0))
    return canonical(reordered(masks, one)), canonical(reordered(masks, rest))


def _unions(one: Masks, rest: Masks, induced: bool) -> Counter[Masks]:
    """Count the ways in which two graphs make each union other than the disjoint one."""
    ways = Counter[Masks]()
    for image in _overlaps(len(one), len(rest)):
        shared = [v for v, target in enumerate(image) if target < len(rest)]
        if induced and reordered(one, shared) != reordered(rest, [image[v] for v in shared]):
            continue
        union = np.zeros((1, len(rest) + len(one) - len(shared)), np.int64)
        union[0, : len(rest)] = rest
        for u, target in enumerate(image):
            union[0, target] |= sum(1 << image[v] for v in range(len(one)) if one[u] >> v & 1)
        if induced:
            only_in_rest = set(range(len(rest))) - set(image)
            for u, v in itertools.product(only_in_rest, range(len(rest), union.shape[1])):
                joined = union.copy()
                joined[:, u] |= 1 << v
                joined[:, v] |= 1 << u
                union = np.concatenate([union, joined])
        ways.update(map(tuple, _canonical_forms(union[0 if shared else 1 :]).tolist()))
    return ways


def _overlaps(moved: int, fixed: int) -> Iterator[list[int]]:
    """List the ways to send some vertices onto distinct fixed ones, and the others to new ones."""
    for count in range(min(moved, fixed) + 1):
        for sources in itertools.combinations(range(moved), count):
            for targets in itertools.permutations(range(fixed), count):
                onto, new = dict(zip(sources, targets, strict=True)), itertools.count(fixed)
                yield [onto[v] if v in onto else next(new) for v in range(moved)]


@kernel
def _canonical_forms(graphs: Longs) -> Longs:
    """Renumber each row of masks so that the sequence of its vertices' codes is largest."""
    count, n = graphs.shape
    forms = np.zeros((count, n), np.int64)
    order, best = np.empty(n + 1, np.int64), np.empty(n + 1, np.int64)
    for index in range(count if n else 0):
        masks, depth, used = graphs[index], 0, 0
        order[0] = best[0] = -1
        while depth >= 0:
            order[depth] += 1
            vertex = order[depth]
            if vertex == n or depth == n:
                depth -= 1
                used &= ~(1 << order[max(depth, 0)])
            elif not used >> vertex & 1 and not _has_unused_twin(masks, vertex, used):
                code = _code(masks, vertex, order[:depth])
                if code > best[depth]:
                    best[depth], best[depth + 1] = code, -1
                if code == best[depth]:
                    depth, used = depth + 1, used | 1 << vertex
                    order[depth] = -1
        for v in range(n):
            for u in range(v):
                edge = best[v] >> n + v - 1 - u & 1
                forms[index, u] |= edge << v
                forms[index, v] |= edge << u
    return forms


@inner
def _code(masks: Longs, vertex: int, earlier: Longs) -> int:
    """Pack a vertex's edges to the earlier ones, and below them its degree, which breaks ties."""
    code = 0
    for other in earlier:
        code = code << 1 | masks[vertex] >> other & 1
    code <<= len(masks)
    for other in range(len(masks)):
        code += masks[vertex] >> other & 1
    return code


@inner
def _has_unused_twin(masks: Longs, vertex: int, used: int) -> bool:
    """Whether a smaller vertex with the same neighbours could take its turn to the same effect."""
    for other in range(vertex):
        if not used >> other & 1 and not (masks[other] ^ masks[vertex]) & ~(
            1 << other | 1 << vertex
        ):
            return True
    return False
