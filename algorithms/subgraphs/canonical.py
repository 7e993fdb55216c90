"""One numbering for all small graphs that are isomorphic, and so a list of them without repeats."""

import functools
import itertools

import numpy as np

from planarlab.algorithms.subgraphs.symmetry import Masks
from planarlab.graphs.arrays import Longs
from planarlab.graphs.jit import inner, kernel


def canonical(masks: Masks) -> Masks:
    """Renumber a graph of up to 12 vertices, in the same way as any that is isomorphic to it."""
    return tuple(canonical_forms(np.array([masks], np.int64).reshape(1, -1))[0].tolist())


@functools.cache
def all_graphs(n: int, m: int) -> tuple[Masks, ...]:
    """List the graphs with n vertices and m edges, each once. For n = 8 there are up to 1,646."""
    if m == 0:
        return ((0,) * n,)
    smaller = np.array(all_graphs(n, m - 1), np.int64).reshape(-1, n)
    larger = [
        with_edge(smaller[((smaller[:, u] >> v) & 1) == 0], u, v)
        for u, v in itertools.combinations(range(n), 2)
    ]
    forms = canonical_forms(np.concatenate([smaller[:0], *larger]))
    return tuple(sorted(set(map(tuple, forms.tolist()))))


def with_edge(graphs: Longs, u: int, v: int) -> Longs:
    """Copy rows of masks, and join two vertices in each."""
    joined = graphs.copy()
    joined[:, u] |= 1 << v
    joined[:, v] |= 1 << u
    return joined


@kernel
def canonical_forms(graphs: Longs) -> Longs:
    """Renumber each row of masks so that the sequence of its vertices' codes is largest."""
    count, n = graphs.shape
    forms = np.zeros((count, n), np.int64)
    order = np.empty(n + 1, np.int64)
    best = np.empty(n + 1, np.int64)
    for index in range(count if n else 0):
        masks = graphs[index]
        depth = 0
        used = 0
        order[0] = best[0] = -1
        while depth >= 0:
            order[depth] += 1
            vertex = order[depth]
            if vertex == n or depth == n:
                depth -= 1
                used &= ~(1 << order[max(depth, 0)])
            elif not ((used >> vertex) & 1) and not _has_unused_twin(masks, vertex, used):
                code = _code(masks, vertex, order[:depth])
                if code > best[depth]:
                    best[depth] = code
                    best[depth + 1] = -1
                if code == best[depth]:
                    depth += 1
                    used |= 1 << vertex
                    order[depth] = -1
        for v in range(n):
            for u in range(v):
                edge = (best[v] >> (n + v - 1 - u)) & 1
                forms[index, u] |= edge << v
                forms[index, v] |= edge << u
    return forms


@inner
def _code(masks: Longs, vertex: int, earlier: Longs) -> int:
    """Pack a vertex's edges to the earlier ones, and below them its degree, which breaks ties."""
    code = 0
    for other in earlier:
        code = (code << 1) | ((masks[vertex] >> other) & 1)
    code <<= len(masks)
    for other in range(len(masks)):
        code += (masks[vertex] >> other) & 1
    return code


@inner
def _has_unused_twin(masks: Longs, vertex: int, used: int) -> bool:
    """Whether a smaller vertex with the same neighbours could take its turn to the same effect."""
    for other in range(vertex):
        if not ((used >> other) & 1) and not (
            (masks[other] ^ masks[vertex]) & ~((1 << other) | (1 << vertex))
        ):
            return True
    return False
