"""The automorphisms of a pattern, and the conditions that single out one mapping of each copy.

A copy of a pattern is the image of as many mappings as the pattern has automorphisms. Fix the
pattern's vertices one by one, and ask each to land before every vertex to which the remaining
automorphisms can move it. Whatever order "before" refers to, exactly one mapping of each copy
obeys all these conditions.
"""

import functools
import math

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
    edges = [(u, v) for v, mask in enumerate(masks) for u in range(v) if mask >> u & 1]
    return Graph.from_edges(edges, len(masks))


def reordered(masks: Masks, order: list[int]) -> Masks:
    """Take the subgraph on some vertices, giving ``order[i]`` the number ``i``."""
    return tuple(sum((masks[u] >> v & 1) << i for i, v in enumerate(order)) for u in order)


def search_order(masks: Masks) -> list[int]:
    """Order the vertices so that each has as many earlier neighbours as any that follows it."""
    order, listed = list[int](), 0
    while rest := [vertex for vertex in range(len(masks)) if not listed >> vertex & 1]:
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
        sum(1 << other for other in range(v + 1, n) if _extends(masks, [*range(v), other]))
        for v in range(n)
    )


def _extends(masks: Masks, images: list[int]) -> bool:
    """Whether an automorphism starts with these images, of which only the last is unchecked."""
    vertex, image = len(images) - 1, images[-1]
    if masks[vertex].bit_count() != masks[image].bit_count():
        return False
    if any(masks[vertex] >> u & 1 != masks[image] >> images[u] & 1 for u in range(vertex)):
        return False
    free = [other for other in range(len(masks)) if other not in images]
    return not free or any(_extends(masks, [*images, other]) for other in free)
