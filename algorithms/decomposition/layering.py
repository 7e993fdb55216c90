"""Slabs: the subgraphs that runs of consecutive levels induce."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from planarlab.algorithms.decomposition.part import Part
from planarlab.graphs.adjacency import group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices, frozen_fields
from planarlab.graphs.embedding.forest import search_all
from planarlab.graphs.embedding.levels import peel
from planarlab.graphs.embedding.rotation import Embedding, link_faces, renumber_embedding
from planarlab.graphs.jit import kernel

BATCH_VERTICES = 10_000
"""Enough to make Python's share of the time small, and few enough to stay in the cache."""


def in_batches(windows: Indices, sizes: Indices, vertices: int) -> Iterator[Indices]:
    """Split windows of these sizes into runs of about so many vertices."""
    batch = (np.cumsum(sizes) - sizes) // vertices
    yield from np.split(windows, np.flatnonzero(np.diff(batch)) + 1)


@dataclass(frozen=True)
class Layering:
    """An embedding renumbered level by level, so that every slab is a range of vertices.

    A *window* is a row ``(top, bottom)``: the levels from ``top`` to ``bottom`` inclusive, as
    far as there are any.
    """

    embedding: Embedding
    original: Indices
    """The graph's own number of each vertex."""
    level_start: Indices
    """Level ``i``, counting from 1, is the vertices from ``level_start[i]`` up to the next."""
    entrance: Indices
    """Each vertex's corner in the face that opens once the levels outside it are deleted."""

    @classmethod
    def of(cls, embedding: Embedding) -> "Layering":
        """Take Baker's levels, which count the faces crossed from the outside, in linear time."""
        peeling = peel(embedding)
        return cls._sorted(embedding, peeling.order, peeling.level[peeling.order], peeling.entrance)

    @classmethod
    def by_distance(cls, embedding: Embedding) -> "Layering":
        """Take Eppstein's layers, which count edges from a root in each component, in linear time.

        A root is on level 1. A vertex shares a face with its parent, so a slab of k such levels
        has at most k of Baker's.
        """
        forest = search_all(embedding)
        turn_to_parent = np.maximum(forest.up - forest.first[:-1], 0)
        entrance = np.empty_like(forest.original)
        entrance[forest.original] = embedding.first[forest.original] + turn_to_parent
        entrance[np.diff(embedding.first) == 0] = NONE
        return cls._sorted(embedding, forest.original, forest.level + INDEX(1), entrance)

    @classmethod
    def _sorted(
        cls, embedding: Embedding, vertices: Indices, their_level: Indices, entrance: Indices
    ) -> "Layering":
        level_start, by_level = group_by(their_level, int(their_level.max(initial=0)) + 1)
        original = vertices[by_level]
        renumbered, moved_to = renumber_embedding(embedding, original)
        moved_entrance = np.append(moved_to, INDEX(NONE))[entrance[original]]
        return cls(renumbered, original, level_start, moved_entrance)

    @property
    def levels(self) -> int:
        """The number of levels."""
        return len(self.level_start) - 2

    def sizes(self, windows: Indices) -> Indices:
        """Count the vertices in each window."""
        top, bottom = self._clipped(windows).T
        sizes: Indices = self.level_start[bottom + 1] - self.level_start[top]
        return sizes

    def batches(self, windows: Indices, vertices: int = BATCH_VERTICES) -> Iterator[Indices]:
        """Split a list of windows into runs that are each worth handing to a thread."""
        return in_batches(windows, self.sizes(windows), vertices)

    def cut(self, windows: Indices) -> Part:
        """Embed a separate copy of each window's slab, with its top level on the outer face."""
        clipped = self._clipped(windows)
        slabs, vertices = _cut(self.embedding, self.level_start, self.entrance, clipped)
        inside = self._clipped(windows + np.array([1, -1], INDEX))
        low, high = np.repeat(
            self.level_start[inside + np.array([0, 1])], self.sizes(windows), axis=0
        ).T
        return Part(
            frozen_fields(slabs), self.original[vertices], (low <= vertices) & (vertices < high)
        )

    def _clipped(self, windows: Indices) -> Indices:
        return np.clip(windows, [1, 0], [self.levels + 1, self.levels]).astype(INDEX)


@kernel
def _cut(
    embedding: Embedding, level_start: Indices, entrance: Indices, windows: Indices
) -> tuple[Embedding, Indices]:
    n = room = 0
    for top, bottom in windows:
        n += level_start[bottom + 1] - level_start[top]
        room += embedding.first[level_start[bottom + 1]] - embedding.first[level_start[top]]
    first = np.zeros(n + 1, INDEX)
    vertices = np.empty(n, INDEX)
    outer = np.empty(n, INDEX)
    head = np.empty(room + 1, INDEX)
    twin = np.empty(room + 1, INDEX)
    copy_of = np.empty(room, INDEX)
    copied = half_edges = outer_corners = 0
    for top, bottom in windows:
        low, high = level_start[top], level_start[bottom + 1]
        shift = copied - low
        offset = embedding.first[low]
        slab_start = half_edges
        for vertex in range(low, high):
            for half_edge in range(embedding.first[vertex], embedding.first[vertex + 1]):
                other = embedding.head[half_edge]
                copy_of[half_edge - offset] = half_edges
                head[half_edges] = other + shift
                twin[half_edges] = embedding.twin[half_edge]
                half_edges += (low <= other) & (other < high)
            vertices[copied] = vertex
            first[copied + 1] = half_edges
            if vertex < level_start[top + 1] and half_edges > first[copied]:
                # The entrance widens into the corner of the next half-edge that stays.
                corner = copy_of[entrance[vertex] - offset]
                outer[outer_corners] = corner if corner < half_edges else first[copied]
                outer_corners += 1
            copied += 1
        for half_edge in range(slab_start, half_edges):
            twin[half_edge] = copy_of[twin[half_edge] - offset]
    return link_faces(first, head[:half_edges], twin[:half_edges], outer[:outer_corners]), vertices
