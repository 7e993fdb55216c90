"""Breadth-first search, which renumbers a graph level by level."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.runtime.hardware import filled_indices, new_indices, prefetch

_LOOK_AHEAD = 6
_LEFT_OUT = -2


class Forest(NamedTuple):
    """An embedded graph, renumbered in the order of a breadth-first search of each component.

    Components and their levels are thus ranges of vertices, and a parent is smaller than its
    children. The rotation is laid out as in an Embedding.
    """

    first: Indices
    head: Indices
    up: Indices
    """The half-edge from each vertex to its parent; NONE at a root."""
    down: Indices
    """Its twin."""
    level: Indices
    original: Indices
    """The graph's own number of each vertex."""
    component_start: Indices


def search_all(lists: Adjacency | Embedding, root: int = 0) -> Forest:
    """Search a whole graph, starting at ``root``."""
    n = len(lists.first) - 1
    return search(lists.first, lists.head, np.arange(n, dtype=INDEX), np.ones(n, np.bool_), root)


def search_within(forest: Forest, kept: Flags, root: int = 0) -> Forest:
    """Search the subgraph of the flagged vertices, which inherits the embedding."""
    return search(forest.first, forest.head, forest.original, kept, root)


def runs_of_components(forest: Forest, vertices: int) -> list[range]:
    """Group the components, by their numbers, into runs of about so many vertices or more."""
    run = forest.component_start[:-1] // vertices
    bounds = [*np.flatnonzero(np.diff(run, prepend=-1)).tolist(), len(run)]
    return [range(start, end) for start, end in pairwise(bounds)]


def part_of(forest: Forest, components: range) -> Forest:
    """Copy a run of components, numbering their vertices from 0."""
    if len(components) == len(forest.component_start) - 1:
        return forest
    starts = forest.component_start[components.start : components.stop + 1]
    low, high = starts[0], starts[-1]
    start, end = forest.first[low], forest.first[high]
    return Forest(
        forest.first[low : high + 1] - start,
        forest.head[start:end] - low,
        np.maximum(forest.up[low:high] - start, NONE),
        np.maximum(forest.down[low:high] - start, NONE),
        forest.level[low:high],
        forest.original[low:high],
        starts - low,
    )


@kernel
def search(first: Indices, head: Indices, original: Indices, kept: Flags, root: int) -> Forest:
    """Copy the flagged vertices and the edges between them as the search meets them.

    Calling :func:`spread` and copying afterwards would read every list from memory twice.
    """
    n = len(kept)
    number = new_indices(n)
    queue = new_indices(n)
    parents = new_indices(n)
    for vertex in range(n):
        number[vertex] = NONE if kept[vertex] else _LEFT_OUT
    new_first = filled_indices(n + 1, 0)
    new_head = new_indices(len(head))
    up = filled_indices(n, NONE)
    down = filled_indices(n, NONE)
    level = filled_indices(n, 0)
    component_start = new_indices(n + 1)
    vertex = found = copied = components = 0
    for offset in range(n):
        start = root + offset if root + offset < n else root + offset - n
        if number[start] != NONE:
            continue
        number[start] = found
        queue[found] = start
        parents[found] = NONE
        component_start[components] = found
        found += 1
        components += 1
        while vertex < found:
            if vertex + 2 * _LOOK_AHEAD < found:
                _prefetch_ahead(first, head, number, queue, vertex)
            for half_edge in range(first[queue[vertex]], first[queue[vertex] + 1]):
                other = head[half_edge]
                if number[other] == _LEFT_OUT:
                    continue
                if number[other] == NONE:
                    prefetch(first, other)
                    number[other] = found
                    queue[found] = other
                    parents[found] = vertex
                    down[found] = copied
                    level[found] = level[vertex] + 1
                    found += 1
                if number[other] == parents[vertex]:
                    up[vertex] = copied
                new_head[copied] = number[other]
                copied += 1
            vertex += 1
            new_first[vertex] = copied
    component_start[components] = found
    for vertex in range(found):
        queue[vertex] = original[queue[vertex]]
    return Forest(
        new_first[: found + 1],
        new_head[:copied],
        up[:found],
        down[:found],
        level[:found],
        queue[:found],
        component_start[: components + 1],
    )


@inner
def _prefetch_ahead(
    first: Indices, head: Indices, number: Indices, queue: Indices, front: int
) -> None:
    prefetch(head, first[queue[front + 2 * _LOOK_AHEAD]])
    soon = queue[front + _LOOK_AHEAD]
    for half_edge in range(first[soon], first[soon + 1]):
        prefetch(number, head[half_edge])


@inner
def parent(forest: Forest, vertex: int) -> int:
    """Return the parent of a vertex that is not a root."""
    above: int = forest.head[forest.up[vertex]]
    return above
