"""What every encoding of all shortest paths can answer: next hops, paths and distances."""

import functools
import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Protocol, runtime_checkable

import numpy as np

from planarlab.algorithms.pair_queries import Route, VertexNumbers
from planarlab.algorithms.resources import DEFAULT_MEMORY, MEMORY
from planarlab.algorithms.routing.lengths import arc_costs
from planarlab.algorithms.routing.searches import ArcLists, arc_lists, search_rows
from planarlab.graphs.arrays import INDEX, NONE, Floats, Indices, frozen
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.errors import InputError, InvalidAnswerError, MemoryLimitError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import compiled_method, kernel
from planarlab.graphs.parameters import format_bytes
from planarlab.graphs.runtime.interrupts import interruptible

UNREACHABLE = -1
ASTRAY = -2

_SAMPLED_ROUTES = 4
_DIRECT_QUERY = 6
"""A distance that is found without its route takes about as long as settling so many vertices."""
_WORK_PER_CALL = 2**23
"""Ctrl-C is heard between the calls of a kernel."""

RowFiller = Callable[[Indices, Floats], None]
"""Overwrites rows of a matrix, given the vertex of each row."""


class Forwarding(Protocol):
    """A named tuple of arrays that tells each vertex where to send a message."""

    def next_arc(self, vertex: int, target: int) -> int:
        """Return an arc that leaves ``vertex``, or NONE once the target is known to be cut off."""


_next_arc = compiled_method("next_arc")


@runtime_checkable
class _KnowsDistances(Protocol):
    """A router that finds a distance without following the route."""

    def distances_by_number(self, pairs: Indices) -> Floats: ...


@dataclass(frozen=True, eq=False, repr=False)
class Router:
    """All shortest paths of a graph. Vertices are given and returned by their labels.

    A *look-up* finds the next arc of a shortest path, in O(log n) time. The times below are those
    of tables and oracles; a :class:`Hierarchy` has its own.
    """

    graph: Graph
    forwarding: object
    """A :class:`Forwarding`, unless a subclass finds its routes in another way."""
    strong_component: Indices | None
    """None if the first hop already tells whether the target can be reached."""
    summary: Mapping[str, Any]
    """``bytes``, and counts such as ``faces``, ``hammocks`` and ``intervals``."""

    def __repr__(self) -> str:
        size = f", bytes={self.summary['bytes']}" if "bytes" in self.summary else ""
        return f"{type(self).__name__}(n={self.graph.n}, m={self.graph.m}{size})"

    def _repr_html_(self) -> str:
        from planarlab.graphs.display import summary_html

        return summary_html(type(self).__name__, self.graph, self.summary)

    def next_hop(self, source: Hashable, target: Hashable) -> Any:
        """Return the vertex after ``source`` on a shortest path; None if there is none to go to.

        This is one look-up if the target can also reach the source. Otherwise the route is
        followed to its end, because unreachable targets do not form few intervals.
        """
        pair = self.numbers([(source, target)])
        component = self.strong_component
        mutual = component is None or component[pair[0, 0]] == component[pair[0, 1]]
        _, lengths, vertices = self.forward(pair, most_hops=1 if mutual else None, keep_paths=True)
        return self.graph.labels[vertices[1]] if lengths[0] > 1 else None

    def path(self, source: Hashable, target: Hashable) -> list[Any] | None:
        """Return the vertices of a shortest path, or None if the target cannot be reached.

        Takes one look-up for each arc.
        """
        return next(self.routes([(source, target)])).path

    def distance(self, source: Hashable, target: Hashable) -> float | None:
        """Return the cost of a shortest path, or None if the target cannot be reached.

        Tables follow the path, with one look-up for each arc; an oracle takes O(log n) time.
        """
        return self._plain(self.distances([(source, target)])[0])

    def distances(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> Floats:
        """Return the distance of each pair, infinite where the target cannot be reached.

        Each pair takes the time of :meth:`distance`.
        """
        return self.forward(self.numbers(pairs))[0]

    def distances_from(self, source: Hashable, targets: Iterable[Hashable] | None = None) -> Floats:
        """Return the distance from one vertex to each target: a row of :meth:`distance_matrix`."""
        row: Floats = self._matrix(self._listed([source]), self._listed(targets))[0]
        return row

    def distances_to(self, target: Hashable, sources: Iterable[Hashable] | None = None) -> Floats:
        """Return the distance from each source to one vertex: a column of the matrix."""
        return self._matrix(self._listed(sources), self._listed([target]))[:, 0]

    def distance_matrix(
        self,
        sources: Iterable[Hashable] | None = None,
        targets: Iterable[Hashable] | None = None,
        *,
        memory: int | str = DEFAULT_MEMORY,
    ) -> Floats:
        """Return the distance from each source to each target.

        Tables and oracles answer pair by pair while that is expected to be quicker than one run
        of Dijkstra's algorithm for each vertex of the shorter list, and otherwise by those runs.

        Parameters
        ----------
        sources, targets
            Lists of vertices, which may repeat. None is all, in the order of ``graph.labels``.
        memory
            The limit on the matrix, which takes 8 bytes an entry.

        Returns
        -------
        numpy.ndarray
            With a row for each source, and infinite where the target cannot be reached.

        Examples
        --------
        >>> import networkx as nx
        >>> from planarlab.algorithms import routing_tables
        >>> routing_tables(nx.cycle_graph("abcde")).distance_matrix("ab", "cde").tolist()
        [[2.0, 2.0, 1.0], [1.0, 2.0, 2.0]]
        """
        rows = self._listed(sources)
        columns = self._listed(targets)
        if (need := 8 * len(rows) * len(columns)) > (limit := MEMORY.parse(memory)):
            raise MemoryLimitError(
                f"a matrix of {len(rows):,} by {len(columns):,} distances would take "
                f"{format_bytes(need)}, past the memory limit of {format_bytes(limit)}; "
                f"ask for some of the sources at a time"
            )
        return self._matrix(rows, columns)

    def routes(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> Iterator[Route]:
        """Yield the distance and path of each pair. All labels are looked up before the first.

        Each pair takes the time of :meth:`path`.
        """
        numbers = self.numbers(pairs)
        batch = max(1, 2**22 // max(self.graph.n, 1))
        for start in range(0, len(numbers), batch):
            costs, lengths, vertices = self.forward(numbers[start : start + batch], keep_paths=True)
            for cost, path in zip(costs, np.split(vertices, np.cumsum(lengths)[:-1]), strict=True):
                yield Route(self._plain(cost), self.graph.label(path) if len(path) else None)

    def numbers(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> Indices:
        """Translate pairs of labels into rows of vertex numbers, in O(1) time for each."""
        return self._numbers.of_pairs(pairs)

    def forward(
        self, pairs: Indices, *, most_hops: int | None = None, keep_paths: bool = False
    ) -> tuple[Floats, Indices, Indices]:
        """Send a message along a shortest path for each row of vertex numbers, a look-up a hop.

        Returns the costs, the number of vertices on each path (0 if there is none), and with
        ``keep_paths`` those vertices end to end.
        """
        pairs = self._in_range(pairs)
        costs, hops, vertices = self._send(pairs, most_hops or self.graph.n, keep_paths)
        if len(astray := np.flatnonzero(hops == ASTRAY)):
            source, target = self.graph.label(pairs[astray[0]])
            raise InvalidAnswerError(f"a message from {source!r} to {target!r} goes astray")
        return costs, hops + 1, vertices[: (hops + 1).sum()]

    def _send(
        self, pairs: Indices, most_hops: int, keep_paths: bool
    ) -> tuple[Floats, Indices, Indices]:
        """Return each route's cost, its hops or else UNREACHABLE or ASTRAY, and the vertices."""
        n = self.graph.n
        vertices = np.empty(len(pairs) * min(n, most_hops + 1) if keep_paths else 0, INDEX)
        kind: type = type(self.forwarding)
        walk = _walk_for(kind)
        costs, hops = walk(self.forwarding, *self._arcs, pairs, most_hops, n, vertices)
        return costs, hops, vertices

    @interruptible()
    def _matrix(self, sources: Indices, targets: Indices) -> Floats:
        """Fill the matrix from the side that has fewer vertices."""
        backwards = len(sources) > len(targets)
        starts, ends = (targets, sources) if backwards else (sources, targets)
        matrix = np.empty((len(starts), len(ends)))
        if matrix.size:
            fill = self._row_filler(starts, ends, backwards)
            step = max(_WORK_PER_CALL // self.graph.n, 32)
            for row in range(0, len(starts), step):
                fill(starts[row : row + step], matrix[row : row + step])
        return matrix.T if backwards else matrix

    def _row_filler(self, starts: Indices, ends: Indices, backwards: bool) -> RowFiller:
        """Choose how to find the distances from some of ``starts`` to all ``ends``, or back."""

        def pairs_of(some: Indices, others: Indices) -> Indices:
            columns = np.repeat(some, len(others)), np.tile(others, len(some))
            return np.stack(columns[::-1] if backwards else columns, axis=1)

        def by_pairs(some: Indices, rows: Floats) -> None:
            pairs = pairs_of(some, ends)
            if isinstance(self, _KnowsDistances):
                rows[:] = self.distances_by_number(pairs).reshape(rows.shape)
            else:
                rows[:] = self.forward(pairs)[0].reshape(rows.shape)

        def by_searches(some: Indices, rows: Floats) -> None:
            search_rows(self._arcs_in if backwards else self._arcs_out, some, ends, rows)

        if _DIRECT_QUERY * len(ends) >= self.graph.n:
            return by_searches
        if isinstance(self, _KnowsDistances):
            return by_pairs
        sample = ends[:: math.ceil(len(ends) / _SAMPLED_ROUTES)]
        look_ups = self.forward(pairs_of(starts[:1], sample))[1].mean()
        return by_pairs if look_ups * len(ends) < self.graph.n else by_searches

    @functools.cached_property
    def _arcs_out(self) -> ArcLists:
        return arc_lists(self.graph, backwards=False)

    @functools.cached_property
    def _arcs_in(self) -> ArcLists:
        return arc_lists(self.graph, backwards=True)

    @functools.cached_property
    def _arcs(self) -> tuple[Indices, Floats]:
        return self.graph.edges.ravel(), frozen(arc_costs(self.graph).view())

    @functools.cached_property
    def _has_whole_costs(self) -> bool:
        return bool(np.all(self._arcs[1] == np.floor(self._arcs[1])))

    @functools.cached_property
    def _numbers(self) -> VertexNumbers:
        return VertexNumbers(self.graph.labels)

    def _listed(self, vertices: Iterable[Hashable] | None) -> Indices:
        if vertices is None:
            return np.arange(self.graph.n, dtype=INDEX)
        return self._numbers.of_each(vertices)

    def _in_range(self, pairs: Indices) -> Indices:
        pairs = np.asarray(pairs).reshape(-1, 2)
        if np.any((pairs < 0) | (pairs >= self.graph.n)):
            raise InputError(f"vertex numbers run from 0 to {self.graph.n - 1}")
        return pairs.astype(INDEX, order="C")

    def _plain(self, cost: float) -> float | None:
        if cost == np.inf:
            return None
        return int(cost) if self._has_whole_costs else float(cost)


def strong_components(graph: Graph) -> Indices:
    """Number the classes of vertices that can all reach each other."""
    arcs = np.flatnonzero(np.isfinite(arc_costs(graph)))
    if len(arcs) == 2 * graph.m:
        return label_components(*graph.adjacency)[1]

    from scipy.sparse import csgraph, csr_array

    ends = graph.edges.ravel()
    matrix = csr_array((np.ones(len(arcs)), (ends[arcs], ends[arcs ^ 1])), (graph.n, graph.n))
    return csgraph.connected_components(matrix, connection="strong")[1].astype(INDEX)


@functools.cache
def _walk_for(forwarding: type) -> Callable[..., tuple[Floats, Indices]]:
    return kernel(_walk, specialised_by=forwarding.__module__)


def _walk(
    forwarding: Forwarding,
    tail: Indices,
    cost: Floats,
    pairs: Indices,
    most_hops: int,
    n: int,
    vertices: Indices,
) -> tuple[Floats, Indices]:
    """Return each route's cost and hops, and overwrite ``vertices`` unless it is empty."""
    total = np.zeros(len(pairs))
    hops = np.zeros(len(pairs), INDEX)
    written = 0
    for index in range(len(pairs)):
        vertex, target = pairs[index, 0], pairs[index, 1]
        while hops[index] >= 0:
            if len(vertices):
                vertices[written + hops[index]] = vertex
            if vertex == target or hops[index] == most_hops:
                break
            arc = _next_arc(forwarding, vertex, target)
            if arc == NONE:
                total[index] = np.inf
                hops[index] = UNREACHABLE
            elif tail[arc] != vertex or cost[arc] == np.inf or hops[index] == n - 1:
                hops[index] = ASTRAY
            else:
                vertex = tail[arc ^ 1]
                total[index] += cost[arc]
                hops[index] += 1
        written += max(hops[index] + 1, 0)
    return total, hops
