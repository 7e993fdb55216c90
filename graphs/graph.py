"""The immutable graph that every algorithm takes."""

import dataclasses
import functools
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from planarlab.graphs.adjacency import Adjacency, build_adjacency
from planarlab.graphs.arrays import INDEX, Flags, Floats, Indices, Longs, frozen, frozen_fields
from planarlab.graphs.embedding.faces import require_planar_rotation
from planarlab.graphs.embedding.rotation import (
    Embedding,
    embedding_from_rotation,
    renumber_embedding,
    tails,
)
from planarlab.graphs.errors import InputError

# With these limits the half-edges of a graph, and of its triangulation, fit the index dtype.
MAX_VERTICES = 100_000_000
MAX_EDGES = 500_000_000

MAX_TOTAL_WEIGHT = 2.0**53
"""Below this, floating-point sums of whole weights are exact."""


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A simple undirected graph on the vertices ``0 .. n - 1``, in read-only arrays.

    Build one with :meth:`from_edges` or :meth:`from_embedding`, which validate their input.

    Examples
    --------
    >>> graph = Graph.from_edges([(0, 1), (1, 0), (1, 2)], labels="abc")
    >>> graph.m, graph.merged_edges, graph.label(graph.edges)
    (2, 1, [('a', 'b'), ('b', 'c')])
    """

    n: int
    edges: Indices
    """Shape ``(m, 2)``, smaller end first, rows sorted."""
    labels: Sequence[Hashable]
    """What the user calls each vertex."""
    weights: Floats | None = None
    """Vertex weights; None means 1 each."""
    costs: Floats | None = None
    """Shape ``(m, 2)``: along and against each edge, infinite against a one-way arc."""
    coordinates: Floats | None = None
    embedding: Embedding | None = None
    """A validated planar embedding, if one came with the graph."""
    dropped_loops: int = 0
    merged_edges: int = 0
    negative_loop: int | None = None
    """A vertex whose dropped loop had a negative cost, which shortest paths cannot ignore."""
    multiplicities: Indices | None = None
    """How many parallel edges each row of ``edges`` stands for; None means 1 each."""
    is_multigraph: bool = False
    """Whether parallel edges were meant, as in a networkx MultiGraph, and so count by default."""

    @classmethod
    def from_edges(
        cls,
        edges: ArrayLike,
        n: int | None = None,
        *,
        labels: Sequence[Hashable] | None = None,
        weights: ArrayLike | None = None,
        costs: ArrayLike | None = None,
        directed: bool = False,
        coordinates: ArrayLike | None = None,
    ) -> "Graph":
        """Build a graph from pairs of vertex numbers, dropping loops and merging repeats.

        Takes O(n + m log m) time.

        Parameters
        ----------
        edges
            An ``(m, 2)`` array of vertex numbers.
        n
            The number of vertices; by default, enough for the edges.
        labels, weights, coordinates
            An entry for each vertex.
        costs
            One entry per pair. Of repeated pairs the cheapest counts.
        directed
            Whether a pair is an arc, whose cost (1 by default) holds in that direction alone.

        Returns
        -------
        Graph
            Repeats are counted in ``multiplicities``. Two opposite pairs are one edge there if they
            are arcs, or if every edge is given as often in one direction as in the other.

        Raises
        ------
        InputError
            For malformed input.

        Examples
        --------
        >>> Graph.from_edges([(0, 1), (1, 0), (1, 1)], 3)
        Graph(n=3, m=1)
        """
        pairs = _vertex_pairs(edges)
        if n is None:
            n = len(labels) if labels is not None else int(pairs.max(initial=-1)) + 1
        _require_in_range(pairs, n)
        proper = pairs[:, 0] != pairs[:, 1]
        loops = len(pairs) - int(np.count_nonzero(proper))
        keys = _edge_keys(pairs, n)[proper]
        descending = (pairs[:, 0] > pairs[:, 1])[proper]
        distinct, multiplicities = _count_distinct(keys, descending, directed)
        kept = len(distinct)
        edge_costs = None
        negative_loops = []
        if costs is not None or directed:
            given = _pair_costs(costs, len(pairs))
            negative_loops = pairs[~proper & (given < 0), 0].tolist()
            given = given[proper]
            against = descending & directed
            edge_costs = np.full((len(distinct), 2), np.inf)
            order = np.argsort(keys)
            rows = np.cumsum(np.diff(keys[order], prepend=-1) != 0) - 1
            np.minimum.at(edge_costs.ravel(), 2 * rows + against[order], given[order])
            if directed:
                kept = int(np.count_nonzero(np.isfinite(edge_costs)))
            else:
                edge_costs[:, 1] = edge_costs[:, 0]
            frozen(edge_costs)
        graph = cls(
            n=int(n),
            edges=frozen(np.stack(np.divmod(distinct, max(n, 1)), axis=1).astype(INDEX)),
            labels=_distinct_labels(labels, n),
            costs=edge_costs,
            dropped_loops=loops,
            merged_edges=len(keys) - kept,
            negative_loop=min(negative_loops, default=None),
            multiplicities=multiplicities,
        )
        return graph.with_weights(weights).with_coordinates(coordinates)

    @classmethod
    def from_embedding(
        cls, embedding: Embedding, *, coordinates: ArrayLike | None = None
    ) -> "Graph":
        """Build the graph of a planar embedding, and keep the embedding.

        Takes O(n + m log m) time. A rotation that is not planar raises an InputError.
        """
        embedding = _validated(embedding)
        graph = cls.from_edges(_edges_of(embedding), len(embedding.first) - 1)
        return dataclasses.replace(graph, embedding=embedding).with_coordinates(coordinates)

    @property
    def m(self) -> int:
        """The number of edges."""
        return len(self.edges)

    @functools.cached_property
    def adjacency(self) -> Adjacency:
        """The neighbours of each vertex in ascending order, built once in linear time."""
        return frozen_fields(build_adjacency(self.n, self.edges))

    @property
    def vertex_weights(self) -> Floats:
        """The weights, with 1 for each vertex of an unweighted graph."""
        return frozen(np.ones(self.n)) if self.weights is None else self.weights

    @property
    def has_whole_weights(self) -> bool:
        """Whether every sum of weights is an integer."""
        return self.weights is None or bool(np.all(self.weights == np.floor(self.weights)))

    def label(self, vertices: NDArray[np.integer[Any]]) -> list[Any]:
        """Translate an array of vertices into labels, or one of pairs into pairs of labels."""
        labels = self.labels
        if vertices.ndim == 2:
            return [tuple(labels[vertex] for vertex in row) for row in vertices.tolist()]
        return [labels[vertex] for vertex in vertices.tolist()]

    def find_edges(self, pairs: NDArray[np.integer[Any]]) -> Longs:
        """Return the row of ``edges`` that joins each pair of vertices, or -1 where none does.

        Each pair takes O(log m) time, after O(m) on the first call.
        """
        wanted = _edge_keys(pairs, self.n)
        rows = np.searchsorted(self._sorted_keys, wanted)
        return np.where(self._sorted_keys[rows] == wanted, rows, -1)

    @functools.cached_property
    def _sorted_keys(self) -> Longs:
        """A key per edge, and then one that is larger than any."""
        return np.append(_edge_keys(self.edges, self.n), np.iinfo(np.int64).max)

    def with_weights(self, weights: ArrayLike | None) -> "Graph":
        """Return this graph with other vertex weights, which must be finite and not negative.

        Takes O(n) time, and shares the other arrays. None removes the weights.
        """
        if weights is None:
            return dataclasses.replace(self, weights=None)
        values = _numbers(weights, (self.n,), "vertex weights")
        if len(bad := np.flatnonzero(~np.isfinite(values) | (values < 0))):
            raise InputError(
                f"vertex {self.labels[bad[0]]!r} has weight {values[bad[0]]:g}; "
                f"weights must be finite and not negative"
            )
        if values.sum() >= MAX_TOTAL_WEIGHT:
            raise InputError(
                f"the vertex weights add up to {values.sum():.3g}, and sums are exact only "
                f"below 2^53 (9.0e15); scale the weights down"
            )
        return dataclasses.replace(self, weights=values)

    def with_costs(self, costs: ArrayLike | None) -> "Graph":
        """Return this graph with one cost per row of ``edges``, or one per direction.

        Takes O(m) time, and shares the other arrays. An infinite cost closes its direction, and
        None removes the costs.
        """
        if costs is None:
            return dataclasses.replace(self, costs=None, negative_loop=None)
        values = _floats(costs, "edge costs")
        values = _numbers(values, (self.m, 2) if values.ndim == 2 else (self.m,), "edge costs")
        if values.ndim == 1:
            values = frozen(np.stack([values, values], axis=1))
        if not np.all(values > -np.inf):
            raise InputError("an edge cost is NaN or minus infinity")
        return dataclasses.replace(self, costs=values, negative_loop=None)

    def with_coordinates(self, coordinates: ArrayLike | None) -> "Graph":
        """Return this graph with a point in the plane for each vertex, for drawing.

        Takes O(n) time, and shares the other arrays. None removes the points.
        """
        if coordinates is None:
            return dataclasses.replace(self, coordinates=None)
        points = _numbers(coordinates, (self.n, 2), "coordinates")
        if not np.all(np.isfinite(points)):
            raise InputError("coordinates must be finite")
        return dataclasses.replace(self, coordinates=points)

    def with_embedding(self, embedding: Embedding | None) -> "Graph":
        """Return this graph with the given embedding, which must be planar and have its edges.

        Checking that takes O(n + m log m) time. None removes the embedding.
        """
        if embedding is not None:
            embedding = _validated(embedding)
            keys = np.sort(_edge_keys(_edges_of(embedding), self.n))
            same_edges = np.array_equal(keys, _edge_keys(self.edges, self.n))
            if len(embedding.first) - 1 != self.n or not same_edges:
                raise InputError("the embedding does not have the graph's vertices and edges")
        return dataclasses.replace(self, embedding=embedding)

    def renumbered(self, order: Indices) -> "Graph":
        """Give vertex ``order[i]`` the number and the label ``i``.

        Weights, costs, coordinates and the embedding move along, in O(n log n + m log m) time.
        """
        order = np.asarray(order)
        if not np.array_equal(np.sort(order), np.arange(self.n)):
            raise InputError("a renumbering must list every vertex once")
        order = order.astype(INDEX)
        number = np.empty(self.n, INDEX)
        number[order] = np.arange(self.n)
        pairs = number[self.edges]
        graph = Graph.from_edges(
            pairs,
            self.n,
            weights=None if self.weights is None else self.weights[order],
            coordinates=None if self.coordinates is None else self.coordinates[order],
        )
        if self.costs is not None:
            costs = np.where(pairs[:, :1] > pairs[:, 1:], self.costs[:, ::-1], self.costs)
            graph = graph.with_costs(costs[np.argsort(_edge_keys(pairs, self.n))])
        if self.multiplicities is not None:
            moved = self.multiplicities[np.argsort(_edge_keys(pairs, self.n))]
            graph = dataclasses.replace(graph, multiplicities=frozen(moved))
        if self.embedding is not None:
            embedding, _ = renumber_embedding(self.embedding, order)
            graph = dataclasses.replace(graph, embedding=embedding)
        return dataclasses.replace(graph, is_multigraph=self.is_multigraph)

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Pickling and copying drop NumPy's read-only flag.
        for value in state.values():
            if isinstance(value, np.ndarray):
                frozen(value)
            elif isinstance(value, Adjacency | Embedding):
                frozen_fields(value)
        self.__dict__.update(state)

    def __repr__(self) -> str:
        return f"Graph(n={self.n}, m={self.m})"

    def _repr_html_(self) -> str:
        from planarlab.graphs.display import graph_html

        return graph_html(self)


def _vertex_pairs(edges: ArrayLike) -> NDArray[np.integer[Any]]:
    try:
        pairs = np.asarray(edges)
    except ValueError:
        raise InputError("every edge must be a pair of vertex numbers") from None
    if pairs.size == 0:
        return np.empty((0, 2), INDEX)
    if pairs.ndim != 2 or pairs.shape[1] != 2 or pairs.dtype.kind not in "iu":
        raise InputError(
            f"edges must be integers of shape (m, 2), not {pairs.dtype} of shape {pairs.shape}"
        )
    return pairs


def _require_in_range(pairs: NDArray[np.integer[Any]], n: int) -> None:
    if not isinstance(n, int | np.integer) or not 0 <= n <= MAX_VERTICES:
        raise InputError(f"a graph has from 0 to {MAX_VERTICES:,} vertices, not {n!r}")
    if len(pairs) > MAX_EDGES:
        raise InputError(f"a graph has at most {MAX_EDGES:,} edges, not {len(pairs):,}")
    if len(pairs) and (pairs.min() < 0 or pairs.max() >= n):
        outside = pairs.min() if pairs.min() < 0 else pairs.max()
        raise InputError(f"an edge names vertex {outside}, but there are {n}, numbered from 0")


def _edge_keys(pairs: NDArray[np.integer[Any]], n: int) -> Longs:
    u = pairs[:, 0].astype(np.int64)
    v = pairs[:, 1].astype(np.int64)
    keys: Longs = np.minimum(u, v) * n + np.maximum(u, v)
    return keys


def _count_distinct(keys: Longs, descending: Flags, arcs: bool) -> tuple[Longs, Indices | None]:
    """Return the distinct keys in order, and their multiplicities unless all are 1."""
    # np.unique hashes, which takes many times longer on millions of keys.
    with_direction = np.sort(2 * keys + descending)
    ordered = with_direction >> 1
    starts = np.flatnonzero(np.diff(ordered, prepend=-1))
    if len(starts) == len(keys):
        return ordered, None
    counts = np.diff(starts, append=len(keys))
    against = np.add.reduceat(with_direction & 1, starts)
    if arcs or np.array_equal(counts, 2 * against):
        counts = np.maximum(against, counts - against)
    return ordered[starts], frozen(counts.astype(INDEX)) if counts.max() > 1 else None


def _edges_of(embedding: Embedding) -> Indices:
    tail = tails(embedding.first)
    ascending = tail < embedding.head
    return np.stack([tail[ascending], embedding.head[ascending]], axis=1)


def _validated(embedding: Embedding) -> Embedding:
    """Rebuild an embedding from its rotation alone, so that no kernel trusts a caller's links."""
    rebuilt = embedding_from_rotation(embedding.first, embedding.head, embedding.outer)
    require_planar_rotation(rebuilt)
    return rebuilt


def _distinct_labels(labels: Sequence[Hashable] | None, n: int) -> Sequence[Hashable]:
    if labels is None:
        return range(n)
    if not isinstance(labels, range):
        labels = tuple(labels.tolist() if isinstance(labels, np.ndarray) else labels)
        if not all(isinstance(label, Hashable) for label in labels):
            raise InputError("a label must be hashable, like a number, text or a tuple")
        if len(set(labels)) != len(labels):
            raise InputError("two vertices have the same label")
    if len(labels) != n:
        raise InputError(f"there are {len(labels)} labels for {n} vertices")
    return labels


def _pair_costs(costs: ArrayLike | None, count: int) -> Floats:
    values = np.ones(count) if costs is None else _numbers(costs, (count,), "edge costs")
    if len(bad := np.flatnonzero(~np.isfinite(values))):
        raise InputError(f"edge number {bad[0] + 1} has cost {values[bad[0]]}; it must be finite")
    return values


def _floats(values: ArrayLike, what: str) -> Floats:
    try:
        return np.array(values, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{what} must be numbers: {error}") from None


def _numbers(values: ArrayLike, shape: tuple[int, ...], what: str) -> Floats:
    array = _floats(values, what)
    if array.size == 0 == shape[0]:
        array = array.reshape(shape)
    if array.shape != shape:
        raise InputError(f"{what} must have shape {shape}, not {array.shape}")
    return frozen(array)
