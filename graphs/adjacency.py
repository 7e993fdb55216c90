"""Compressed adjacency lists, and the counting sort that builds such lists."""

from typing import NamedTuple

from planarlab.graphs.arrays import Indices
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.runtime.hardware import filled_indices, new_indices


class Adjacency(NamedTuple):
    """The neighbours of ``v`` are ``head[first[v]:first[v + 1]]``."""

    first: Indices
    head: Indices


@kernel
def build_adjacency(n: int, edges: Indices) -> Adjacency:
    """List each of the ``(m, 2)`` edges at both ends, keeping their order."""
    first = filled_indices(n + 1, 0)
    for edge in range(len(edges)):
        first[edges[edge, 0]] += 1
        first[edges[edge, 1]] += 1
    for vertex in range(n):
        first[vertex + 1] += first[vertex]
    head = new_indices(2 * len(edges))
    for edge in range(len(edges) - 1, -1, -1):
        u, v = edges[edge, 0], edges[edge, 1]
        first[u] -= 1
        head[first[u]] = v
        first[v] -= 1
        head[first[v]] = u
    return Adjacency(first, head)


@kernel
def group_by(keys: Indices, groups: int) -> tuple[Indices, Indices]:
    """Sort positions by their key, stably and in linear time.

    Returns ``first`` and ``members``: the positions with key ``g``, for ``0 <= g < groups``,
    are ``members[first[g]:first[g + 1]]``. Positions with a negative key are left out.
    """
    first = filled_indices(groups + 1, 0)
    for key in keys:
        if key >= 0:
            first[key] += 1
    for group in range(groups):
        first[group + 1] += first[group]
    members = new_indices(first[groups])
    for position in range(len(keys) - 1, -1, -1):
        key = keys[position]
        if key >= 0:
            first[key] -= 1
            members[first[key]] = position
    return first, members


@inner
def are_adjacent(adjacency: Adjacency, u: int, v: int) -> bool:
    """Whether v is among the neighbours of u, which must be in ascending order."""
    low, high = adjacency.first[u], adjacency.first[u + 1]
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if adjacency.head[middle] <= v else (low, middle)
    return bool(low < high and adjacency.head[low] == v)
