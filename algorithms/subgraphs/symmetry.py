"""The automorphisms of a pattern, and the conditions that single out one mapping of each copy.

A copy of a pattern is the image of as many mappings as the pattern has automorphisms. Fix the
pattern's vertices one by one, and ask each to land before every vertex to which the remaining
automorphisms can move it. Whatever order "before" refers to, exactly one mapping of each copy
obeys all these conditions.
"""

import functools
import math

import numpy as np

from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.graph import Graph

Masks = tuple[int, ...]
"""A small graph, as the set of each vertex's neighbours in bits."""


def masks_of(pattern: Graph) -> Masks:
    """Write a small graph as bit masks."""
    masks = [0] * pattern.n
    for u, v in pattern.edges.tolist():
        masks[u] |= 1 << v
        masks[v] |= 1 << u
    return tuple(masks)


def graph_of(masks: Masks) -> Graph:
    """Undo :func:`masks_of`."""
    edges = [(u, v) for v, mask in enumerate(masks) for u in range(v) if (mask >> u) & 1]
    return Graph.from_edges(edges, len(masks))


def reordered(masks: Masks, order: list[int]) -> Masks:
    """Take the subgraph on some vertices, giving ``order[i]`` the number ``i``."""
    return tuple(sum(((masks[u] >> v) & 1) << i for i, v in enumerate(order)) for u in order)


def search_order(masks: Masks) -> list[int]:
    """Order the vertices so that each has as many earlier neighbours as any that follows it."""
    order: list[int] = []
    listed = 0
    while rest := [vertex for vertex in range(len(masks)) if not ((listed >> vertex) & 1)]:
        order.append(
            max(rest, key=lambda v: ((masks[v] & listed).bit_count(), masks[v].bit_count()))
        )
        listed |= 1 << order[-1]
    return order


def count_automorphisms(masks: Masks) -> int:
    """Count the mappings of a pattern onto itself, without listing them."""
    in_order = reordered(masks, search_order(masks))
    return math.prod(1 + later.bit_count() for later in must_follow(in_order))


@functools.lru_cache(maxsize=4096)
def must_follow(masks: Masks) -> Masks:
    """Return, for each vertex, the higher-numbered ones that must land after it.

    The relation is transitive. It is quick to find if the pattern is in :func:`search_order`.
    """
    n = len(masks)
    return tuple(
        sum(1 << other for other in range(v + 1, n) if _automorphism(masks, [*range(v), other]))
        for v in range(n)
    )


def least_mappings(masks: Masks, rows: Indices) -> Indices:
    """Replace each mapping by the one of its copy that obeys the conditions, by vertex numbers."""
    for vertex, moves in enumerate(_moves(masks)):
        if len(moves) > 1:
            rows = np.take_along_axis(rows, moves[rows[:, moves[:, vertex]].argmin(axis=1)], axis=1)
    return rows


@functools.lru_cache(maxsize=16)
def _moves(masks: Masks) -> list[Indices]:
    """For each vertex, an automorphism to each place it can reach while the earlier ones stay."""
    n = len(masks)
    tried = ((_automorphism(masks, [*range(v), to]) for to in range(v, n)) for v in range(n))
    return [np.array(list(filter(None, moves)), INDEX) for moves in tried]


def _automorphism(masks: Masks, images: list[int]) -> list[int] | None:
    """Find an automorphism that starts with these images, of which only the last is unchecked."""
    vertex = len(images) - 1
    image = images[-1]
    if masks[vertex].bit_count() != masks[image].bit_count():
        return None
    if any(((masks[vertex] >> u) & 1) != ((masks[image] >> images[u]) & 1) for u in range(vertex)):
        return None
    if not (free := [other for other in range(len(masks)) if other not in images]):
        return images
    return next(filter(None, (_automorphism(masks, [*images, other]) for other in free)), None)
