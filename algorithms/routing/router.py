"""What every encoding of all shortest paths can answer: next hops, paths and distances."""

import functools
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from planarlab.algorithms.pair_queries import Route, VertexNumbers
from planarlab.algorithms.routing.lengths import arc_costs
from planarlab.graphs.arrays import INDEX, NONE, Floats, Indices, frozen
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.errors import InputError, InvalidAnswerError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import compiled_method, kernel

UNREACHABLE = -1
ASTRAY = -2


class Forwarding(Protocol):
    """A named tuple of arrays that tells each vertex where to send a message."""

    def next_arc(self, vertex: int, target: int) -> int:
        """Return an arc that leaves ``vertex``, or NONE once the target is known to be cut off."""


_next_arc = compiled_method("next_arc")


@dataclass(frozen=True, eq=False)
class Router:
    """All shortest paths of a graph. Vertices are given and returned by their labels.

    A *look-up* finds the next arc of a shortest path, in O(log n) time.
    """

    graph: Graph
    forwarding: Forwarding
    strong_component: Indices
    summary: Mapping[str, Any]
    """``faces``, ``hammocks``, ``bytes`` and, of tables, ``intervals``."""

    def next_hop(self, source: Hashable, target: Hashable) -> Any:
        """Return the vertex after ``source`` on a shortest path; None if there is none to go to.

        This is one look-up if the target can also reach the source. Otherwise the route is
        followed to its end, because unreachable targets do not form few intervals.
        """
        pair = self.numbers([(source, target)])
        mutual = self.strong_component[pair[0, 0]] == self.strong_component[pair[0, 1]]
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
        n = self.graph.n
        pairs = self._in_range(pairs)
        vertices = np.empty(len(pairs) * min(n, (most_hops or n) + 1) if keep_paths else 0, INDEX)
        walk = _walk_for(type(self.forwarding))
        costs, hops = walk(self.forwarding, *self._arcs, pairs, most_hops or n, n, vertices)
        if len(astray := np.flatnonzero(hops == ASTRAY)):
            source, target = self.graph.label(pairs[astray[0]])
            raise InvalidAnswerError(f"a message from {source!r} to {target!r} goes astray")
        return costs, hops + 1, vertices[: (hops + 1).sum()]

    @functools.cached_property
    def _arcs(self) -> tuple[Indices, Floats]:
        return self.graph.edges.ravel(), frozen(arc_costs(self.graph).view())

    @functools.cached_property
    def _has_whole_costs(self) -> bool:
        return bool(np.all(self._arcs[1] == np.floor(self._arcs[1])))

    @functools.cached_property
    def _numbers(self) -> VertexNumbers:
        return VertexNumbers(self.graph.labels)

    def _in_range(self, pairs: Indices) -> Indices:
        pairs = np.asarray(pairs).reshape(-1, 2)
        if np.any((pairs < 0) | (pairs >= self.graph.n)):
            raise InputError(f"vertex numbers run from 0 to {self.graph.n - 1}")
        return pairs.astype(INDEX)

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
