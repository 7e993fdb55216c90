"""The quadratic way to compact routing tables: Dijkstra from every vertex, then compression."""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.problems.shortest_paths import RoutingAnswer
from planarlab.algorithms.resources import DEFAULT_MEMORY, in_parallel, threads_to_use
from planarlab.algorithms.routing.frederickson import most_intervals, summarise
from planarlab.algorithms.routing.hammocks import Hammocks
from planarlab.algorithms.routing.lengths import FILLER, UNREACHED, ArcLengths, Lengths, shorter
from planarlab.algorithms.routing.router import Router
from planarlab.algorithms.routing.rows import add, end_row, new_rows, with_room, written
from planarlab.algorithms.routing.shortest_paths import build_on_hammocks
from planarlab.algorithms.routing.tables import BYTES_PER_INTERVAL, Tables, router_of_tables
from planarlab.graphs.adjacency import group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.errors import MemoryLimitError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.parameters import format_bytes

_SOURCES_PER_TASK = 64


class _Arcs(NamedTuple):
    """The arcs that leave each name. The way back along a one-way arc is a filler."""

    first: Indices
    head: Indices
    length: Lengths
    hop: Indices


class _Search(NamedTuple):
    distance: Lengths
    first_hop: Indices
    heap: Indices
    place: Indices
    """Of each name, in the heap."""


def dijkstra(
    graph: Graph, threads: int | None = None, memory: int = DEFAULT_MEMORY
) -> RoutingAnswer:
    """Build the same kind of tables as Frederickson, under the same names, in O(n^2 log n) time."""
    return build_on_hammocks(_make_tables, graph, threads, memory)


def _make_tables(
    graph: Graph, hammocks: Hammocks, lengths: ArcLengths, threads: int | None, memory: int
) -> Router:
    # The rows exist twice while they are joined.
    if (need := 2 * BYTES_PER_INTERVAL * most_intervals(graph, hammocks)) > memory:
        raise MemoryLimitError(
            f"the routing tables would take up to {format_bytes(need)}, "
            f"past the memory limit of {format_bytes(memory)}"
        )
    name, bounds = hammocks.naming.name, hammocks.naming.component_start
    ends, component = name[graph.edges.ravel()], tails(bounds)
    first, order = group_by(ends, graph.n)
    length = lengths.of_arc[order]
    arcs = _Arcs(first, ends[order ^ 1], length, np.where(length == FILLER, NONE, order))
    sizes = np.zeros(graph.n, INDEX)

    def make_rows(begin: int) -> tuple[Indices, Indices]:
        end = min(begin + _SOURCES_PER_TASK, graph.n)
        return _rows(arcs, bounds, component, begin, end, sizes)

    tasks = range(0, max(graph.n, 1), _SOURCES_PER_TASK)
    starts, hops = zip(*in_parallel(make_rows, tasks, threads_to_use(threads)), strict=True)
    row_start = np.append(0, np.cumsum(sizes, dtype=np.int64))
    tables = Tables(name, component, row_start, np.concatenate(starts), np.concatenate(hops))
    return router_of_tables(graph, tables, **summarise(hammocks))


@kernel
def _rows(
    arcs: _Arcs, bounds: Indices, component: Indices, begin: int, end: int, sizes: Indices
) -> tuple[Indices, Indices]:
    """Return the rows of the names from ``begin`` up to ``end``, and overwrite their ``sizes``."""
    n, rows = len(component), new_rows()
    search = _Search(
        np.empty(n, np.complex128), np.empty(n, INDEX), np.empty(n, INDEX), np.empty(n, INDEX)
    )
    for source in range(begin, end):
        low, high = bounds[component[source]], bounds[component[source] + 1]
        for target in range(low, high):
            search.distance[target] = UNREACHED
        _search_from(arcs, search, source)
        rows = with_room(rows, high - low)
        for target in range(low, high):
            if target != source:
                add(rows, target, search.first_hop[target])
        sizes[source] = end_row(rows)
    return written(rows)


@inner
def _search_from(arcs: _Arcs, search: _Search, source: int) -> None:
    distance, waiting = search.distance, 1
    distance[source], search.heap[0] = 0, source
    while waiting:
        vertex, waiting = search.heap[0], waiting - 1
        _sink(search, search.heap[waiting], waiting)
        for arc in range(arcs.first[vertex], arcs.first[vertex + 1]):
            other, length = arcs.head[arc], distance[vertex] + arcs.length[arc]
            if shorter(length, distance[other]):
                if distance[other] == UNREACHED:
                    search.place[other], waiting = waiting, waiting + 1
                distance[other] = length
                hop = arcs.hop[arc] if vertex == source else search.first_hop[vertex]
                search.first_hop[other] = hop
                _rise(search, other)


@inner
def _rise(search: _Search, vertex: int) -> None:
    distance, _, heap, place = search
    hole = place[vertex] + 0
    while hole and shorter(distance[vertex], distance[heap[(hole - 1) // 2]]):
        parent = heap[(hole - 1) // 2]
        heap[hole], place[parent] = parent, hole
        hole = (hole - 1) // 2
    heap[hole], place[vertex] = vertex, hole


@inner
def _sink(search: _Search, vertex: int, size: int) -> None:
    """Fill the hole at the top of the heap, moving ``vertex`` down to where it belongs."""
    distance, _, heap, place = search
    hole = 0
    while 2 * hole + 1 < size:
        child = 2 * hole + 1
        if child + 1 < size and shorter(distance[heap[child + 1]], distance[heap[child]]):
            child += 1
        if not shorter(distance[heap[child]], distance[vertex]):
            break
        heap[hole], place[heap[child]] = heap[child], hole
        hole = child
    heap[hole], place[vertex] = vertex, hole
