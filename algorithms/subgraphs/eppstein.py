"""Eppstein's subgraph isomorphism in planar graphs (Theorems 1 to 4).

A copy of a connected pattern of diameter d lies within d + 1 consecutive layers of a breadth-first
search. So each copy is found exactly once, in the window that starts at the first layer it touches
(Lemma 5), and each window has a decomposition of width at most 3d + 2 (Lemma 4).
"""

import functools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.decomposition.bags import assign_slots, collect_bags
from planarlab.algorithms.decomposition.layering import BATCH_VERTICES, Layering
from planarlab.algorithms.decomposition.radial import radial_decomposition
from planarlab.algorithms.resources import DEFAULT_MEMORY, in_parallel, threads_to_use
from planarlab.algorithms.subgraphs import tally
from planarlab.algorithms.subgraphs.boundaries import (
    BYTES_PER_ROW,
    SLOTS,
    OutOfRowsError,
    Shape,
    Tables,
)
from planarlab.algorithms.subgraphs.isomorphs import Host, Scratch, tally_isomorphs
from planarlab.algorithms.subgraphs.symmetry import masks_of, reordered, search_order
from planarlab.algorithms.subgraphs.unions import Unions
from planarlab.algorithms.subgraphs.wheels import Chords, tally_wheels
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.errors import MemoryLimitError, RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import format_bytes
from planarlab.graphs.patterns.named import diameter_of, is_connected, wheel_order
from planarlab.graphs.planarity.embed import embed, try_to_embed
from planarlab.graphs.runtime.phases import phase

_FIRST_ROWS = 1 << 18
"""Pages that no row reaches cost nothing."""
_MOST_ROWS = 1 << 27


class _Work(NamedTuple):
    """The search for one connected pattern, in independent pieces."""

    pieces: list[Callable[[], tally.Program]]
    order: list[int]
    """The pattern vertex that each column of a program's copies plays."""
    at_most: int
    """A bound on the number of copies."""


@dataclass(frozen=True)
class Cover:
    """A planar graph, ready to be searched for any number of patterns.

    For a pattern of w vertices, each method takes 2^O(w log w) n time, or O(w^2 n) for a wheel.
    A *copy* is a subgraph, however many mappings it has; entry i of its row plays vertex i.
    """

    graph: Graph
    embedding: Embedding
    threads: int | None = None
    memory: int = DEFAULT_MEMORY

    @classmethod
    def of(cls, graph: Graph, threads: int | None = None, memory: int = DEFAULT_MEMORY) -> "Cover":
        """Embed a graph, or raise NotPlanarError."""
        return cls(graph, embed(graph), threads, memory)

    def count(self, pattern: Graph, induced: bool) -> int:
        """Count the copies of any pattern, exactly (Theorems 1 and 2)."""
        if not is_connected(pattern):
            return self._unions.count(pattern, induced)
        pieces, _, at_most = self._work(pattern, induced)
        with phase("tables"):
            return sum(
                in_parallel(lambda make: tally.count(make(), at_most), pieces, self._threads)
            )

    def first(self, pattern: Graph, induced: bool) -> Indices | None:
        """Find one copy, and stop there."""
        if not is_connected(pattern):
            return self._unions.first(self.graph, pattern, induced, self._for_subgraph)
        pieces, order, _ = self._work(pattern, induced)

        def with_copy(make: Callable[[], tally.Program]) -> tally.Program | None:
            return program if tally.has_copy(program := make()) else None

        with phase("tables"):
            for program in filter(None, in_parallel(with_copy, pieces, self._threads)):
                block = next(tally.read_copies(program, pattern.n, self.memory, one_is_enough=True))
                return np.take(block[0], np.argsort(order))
        return None

    def copies(self, pattern: Graph, induced: bool) -> Iterator[Indices]:
        """List the copies of a connected pattern in blocks, at O(w) more time each (Theorem 1)."""
        pieces, order, _ = self._work(pattern, induced)
        return (
            block[:, np.argsort(order)]
            for make in pieces
            for block in tally.read_copies(make(), pattern.n, self.memory)
        )

    def _work(self, pattern: Graph, induced: bool) -> _Work:
        if not is_connected(pattern):
            raise RefusedError(
                "eppstein counts a disconnected pattern but cannot list its copies, which the "
                "paper leaves open; backtracking can"
            )
        if pattern.n > self.graph.n or try_to_embed(pattern) is None:
            return _Work([], [], 0)
        if order := wheel_order(pattern):  # Theorem 4.
            wheels = [
                functools.partial(self._wheel_program, chords, pattern.n - 1, induced)
                for chords in self._chords.batches()
            ]
            # Fewer than 8^k cycles of length k lie under a chord, and there are under 9n chords.
            return _Work(
                list(wheels), order, min(self.graph.n**pattern.n, 9 * self.graph.n * 8**pattern.n)
            )
        order = search_order(masks_of(pattern))
        shape = Shape.of(reordered(masks_of(pattern), order), induced)
        # Lemma 5: each window is a subgraph G_i, and its top layer is S_i.
        tops = np.arange(1, self._layers.levels + 1, dtype=INDEX)
        windows = np.stack([tops, tops + diameter_of(pattern)], axis=1)
        # A vertex costs more with a larger pattern, so fewer make a batch.
        batches = self._layers.batches(windows, max(1, BATCH_VERTICES >> max(0, pattern.n - 4)))
        pieces = [functools.partial(self._window_program, batch, shape) for batch in batches]
        return _Work(list(pieces), order, math.perm(self.graph.n, pattern.n))

    @property
    def _threads(self) -> int:
        return threads_to_use(self.threads)

    @functools.cached_property
    def _unions(self) -> Unions:
        return Unions(self.count)

    def _for_subgraph(self, subgraph: Graph) -> Unions:
        return Cover.of(subgraph, self.threads, self.memory)._unions

    @functools.cached_property
    def _layers(self) -> Layering:
        with phase("layers"):
            return Layering.by_distance(self.embedding)

    @functools.cached_property
    def _chords(self) -> Chords:
        with phase("triangles"):
            return Chords.of(self.graph, self.embedding)

    def _wheel_program(self, chords: Chords, rim: int, induced: bool) -> tally.Program:
        return functools.partial(tally_wheels, chords, self.embedding.head, rim, induced)

    def _window_program(self, windows: Indices, shape: Shape) -> tally.Program:
        host = _decompose(self._layers, windows)
        share = self.memory // self._threads
        most = min(_MOST_ROWS, max(1, share // BYTES_PER_ROW))
        rows = min(most, _FIRST_ROWS)

        def program(kept: tally.Tally) -> int:
            nonlocal rows
            gates = kept.used[0]
            while True:
                scratch = Scratch.empty(shape, rows, len(host.bags.children))
                try:
                    return tally_isomorphs(host, shape, kept, Tables.empty(rows), scratch)
                except OutOfRowsError:
                    if rows == most:
                        raise MemoryLimitError(
                            f"the tables for this pattern pass {format_bytes(most * BYTES_PER_ROW)}"
                            f" on each of {self._threads} threads; backtracking needs none"
                        ) from None
                    rows = min(most, 8 * rows)
                    kept.used[0] = gates

        return program


def _decompose(layers: Layering, windows: Indices) -> Host:
    """Copy the slab of each window and decompose it (Lemma 4). Its top layer is Lemma 2's S."""
    part = layers.cut(windows)
    adjacency = Adjacency(part.embedding.first, part.embedding.head)
    decomposition = radial_decomposition(part.embedding)
    n = len(part.vertices)
    if (bags := collect_bags(adjacency, decomposition, SLOTS, n)) is None:
        raise MemoryLimitError(
            f"a window of {windows[0, 1] - windows[0, 0] + 1} layers has bags of more than "
            f"{SLOTS} vertices, which no row holds; backtracking needs no tables"
        )
    assign_slots(adjacency, decomposition, bags, bits=1)
    rank = np.empty(n, INDEX)
    rank[decomposition.order] = np.arange(n)
    sizes = layers.sizes(windows)
    top_sizes = layers.sizes(windows[:, [0, 0]])
    in_s = np.arange(n) < np.repeat(np.cumsum(sizes) - sizes + top_sizes, sizes)
    return Host(bags, rank, in_s, part.vertices)
