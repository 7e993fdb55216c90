"""Theorem 6's cover: windows of breadth-first layers, with the rest contracted to supervertices.

A cycle within a window separates it exactly if it separates its component of the graph.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.decomposition.layering import in_batches
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, flagged
from planarlab.graphs.connectivity.components import find_root
from planarlab.graphs.embedding.forest import Forest, search_all
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import kernel

_BATCH_VERTICES = 2000


class Windows(NamedTuple):
    """Some windows, as the components of one graph."""

    graph: Graph
    original: Indices
    """The layered graph's own number of each vertex; NONE for a supervertex."""
    counts: Flags
    """The vertices that are or contain one of those to be separated."""
    roots: Indices
    """In each window, a vertex that reaches all others in as many steps as there are layers, and
    one more."""


@dataclass(frozen=True)
class Layers:
    """The layers of all components, one after another, as ranges of the forest's vertices."""

    forest: Forest
    start: Indices
    counts: Flags
    below: Indices
    """A name for each vertex's component among the vertices in its own and deeper layers."""
    counts_below: Flags
    """Whether that component has a vertex that counts."""

    @classmethod
    def of(cls, graph: Graph, counts: Flags) -> "Layers":
        """Layer a graph in which the flagged vertices, and so any root, are to be separated."""
        forest = search_all(graph.adjacency)
        opens = (np.diff(forest.level, prepend=NONE) != 0) | (forest.level == 0)
        start = np.append(flagged(opens), INDEX(graph.n))
        counts = counts[forest.original]
        return cls(forest, start, counts, *_components_below(forest, start, counts))

    def batches(self, layers: int) -> Iterator[Indices]:
        """List the windows of so many layers as ranges of vertices, a batch at a time."""
        low = self.start[:-1]
        starts = self.forest.component_start
        component_end = starts[np.searchsorted(starts, low, side="right")]
        ends = self.start[np.minimum(np.arange(len(low)) + layers, len(low))]
        high = np.minimum(ends, component_end)
        # Near the bottom of a component, a window is part of the one before.
        ranges = np.stack([low, high], axis=1)[np.diff(high, prepend=0) > 0]
        return in_batches(ranges, ranges[:, 1] - ranges[:, 0], _BATCH_VERTICES)

    def cut(self, ranges: Indices) -> Windows:
        """Copy windows, each with a supervertex above and one for each component below."""
        edges = []
        original = []
        counts = []
        roots = []
        size = 0
        first = self.forest.first
        head = self.forest.head
        for low, high in ranges.tolist():
            tail = np.repeat(np.arange(high - low), np.diff(first[low : high + 1]))
            target = head[first[low] : first[high]]
            deeper = target >= high
            _, sample, component = np.unique(
                self.below[target[deeper]], return_index=True, return_inverse=True
            )
            has_above = int(self.forest.level[low] > 0)
            other = np.where(target < low, high - low, target - low)
            other[deeper] = high - low + has_above + component
            edges.append(size + np.stack([tail, other], axis=1)[tail < other])
            original += [self.forest.original[low:high], np.full(has_above + len(sample), NONE)]
            counts += [self.counts[low:high], np.ones(has_above, np.bool_)]
            counts.append(self.counts_below[target[deeper][sample]])
            roots.append(size + has_above * (high - low))
            size += high - low + has_above + len(sample)
        return Windows(
            Graph.from_edges(np.concatenate(edges), size),
            np.concatenate(original, dtype=INDEX),
            np.concatenate(counts),
            np.array(roots, INDEX),
        )


@kernel
def _components_below(forest: Forest, start: Indices, counts: Flags) -> tuple[Indices, Flags]:
    """Join the layers from the deepest up, and note each vertex's set once its layer is in."""
    n = len(counts)
    parent = np.arange(n, dtype=INDEX)
    has_counted = counts.copy()
    below = np.empty(n, INDEX)
    counts_below = np.empty(n, np.bool_)
    for layer in range(len(start) - 2, -1, -1):
        for vertex in range(start[layer], start[layer + 1]):
            for neighbour in forest.head[forest.first[vertex] : forest.first[vertex + 1]]:
                if neighbour > vertex:
                    one = find_root(parent, vertex)
                    other = find_root(parent, neighbour)
                    parent[one] = other
                    has_counted[other] |= has_counted[one]
        for vertex in range(start[layer], start[layer + 1]):
            below[vertex] = find_root(parent, vertex)
            counts_below[vertex] = has_counted[below[vertex]]
    return below, counts_below
