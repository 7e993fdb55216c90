"""Theorem 2: the copies of a disconnected pattern, counted through those of connected ones.

Split off one component. A mapping of that component and a mapping of the rest make a mapping of
the whole unless they overlap, and a pair that overlaps is a mapping of a *union*, which has fewer
components. So the count is a product, less the counts of the unions. In an induced copy the two
must not be adjacent either, so the unions then include every way to add edges between them.
"""

import bisect
import functools
import itertools
from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np

from planarlab.algorithms.subgraphs.backtracking import BacktrackingSearch, nearby_in_turn
from planarlab.algorithms.subgraphs.canonical import canonical, canonical_forms, with_edge
from planarlab.algorithms.subgraphs.symmetry import (
    Masks,
    count_automorphisms,
    graph_of,
    masks_of,
    reordered,
)
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.graph import Graph

_FEW = 24
"""Among so many vertices, a copy that is known to be there is found by trying."""


class Unions:
    """Counts any pattern in one graph, given a function that counts connected ones there.

    That is called for 2^O(w) patterns of at most w vertices, or 2^O(w^2) if they are induced.
    """

    def __init__(self, count_connected: Callable[[Graph, bool], int]) -> None:
        self._count_connected = count_connected
        self._known: dict[tuple[Masks, bool], int] = {}

    def count(self, pattern: Graph, induced: bool) -> int:
        """Count the copies of a pattern."""
        masks = masks_of(pattern)
        return self._mappings(canonical(masks), induced) // count_automorphisms(masks)

    def first(
        self, graph: Graph, pattern: Graph, induced: bool, within: Callable[[Graph], "Unions"]
    ) -> Indices | None:
        """Find a copy with O(w log n) further counts, which ``within`` makes for subgraphs.

        The last vertex of the shortest prefix that holds a copy is in that copy. So it is kept,
        and the search goes on among the vertices before it, until few are left.
        """
        if not self.count(pattern, induced):
            return None
        order = nearby_in_turn(graph)
        kept = order[:0]
        end = graph.n

        def has_copy(length: int) -> bool:
            subgraph = _induced(graph, np.concatenate([kept, order[:length]]))
            return within(subgraph).count(pattern, induced) > 0

        while end > _FEW and len(kept) < pattern.n:
            enough = _FEW
            while enough < end and not has_copy(enough):
                enough *= 2
            if enough == _FEW:
                end = _FEW
                break
            end = (
                bisect.bisect_left(range(end), True, enough // 2, min(enough, end), key=has_copy)
                - 1
            )
            kept = np.append(kept, order[end])
        few = np.concatenate([kept, order[: end if len(kept) < pattern.n else 0]])
        copy = BacktrackingSearch(_induced(graph, few), pattern, induced).first()
        assert copy is not None, "a count has shown that these vertices hold one"
        return np.take(few, copy)

    def _mappings(self, masks: Masks, induced: bool) -> int:
        if (masks, induced) in self._known:
            return self._known[masks, induced]
        one, rest = _split(masks)
        if not rest:
            mappings = self._count_connected(graph_of(masks), induced) * count_automorphisms(masks)
        elif mappings := self._mappings(one, induced):
            mappings *= self._mappings(rest, induced)
            for union, ways in _unions(one, rest, induced).items() if mappings else ():
                mappings -= ways * self._mappings(union, induced)
        self._known[masks, induced] = mappings
        return mappings


def _induced(graph: Graph, vertices: Indices) -> Graph:
    number = np.full(graph.n, NONE, INDEX)
    number[vertices] = np.arange(len(vertices))
    edges = number[graph.edges]
    return Graph.from_edges(edges[(edges != NONE).all(axis=1)], len(vertices))


def _split(masks: Masks) -> tuple[Masks, Masks]:
    """Return a smallest component and the rest."""
    vertices = range(len(masks))
    reach = [mask | (1 << v) for v, mask in enumerate(masks)]
    for middle, vertex in itertools.product(vertices, vertices):
        if (reach[vertex] >> middle) & 1:
            reach[vertex] |= reach[middle]
    smallest = min(reach, key=int.bit_count)
    one, rest = ([v for v in vertices if ((smallest >> v) & 1) == inside] for inside in (1, 0))
    return canonical(reordered(masks, one)), canonical(reordered(masks, rest))


@functools.lru_cache(maxsize=1024)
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
            union[0, target] |= sum(1 << image[v] for v in range(len(one)) if (one[u] >> v) & 1)
        if induced:
            only_in_rest = set(range(len(rest))) - set(image)
            for u, v in itertools.product(only_in_rest, range(len(rest), union.shape[1])):
                union = np.concatenate([union, with_edge(union, u, v)])
        ways.update(map(tuple, canonical_forms(union[0 if shared else 1 :]).tolist()))
    return ways


def _overlaps(moved: int, fixed: int) -> Iterator[list[int]]:
    """List the ways to send some vertices onto distinct fixed ones, and the others to new ones."""
    for count in range(min(moved, fixed) + 1):
        for sources in itertools.combinations(range(moved), count):
            for targets in itertools.permutations(range(fixed), count):
                onto = dict(zip(sources, targets, strict=True))
                new = itertools.count(fixed)
                yield [onto[v] if v in onto else next(new) for v in range(moved)]
