"""The quadratic way to compact routing tables: Dijkstra from every vertex, then compression."""

import numpy as np

from planarlab.algorithms.problems.shortest_paths import RoutingAnswer
from planarlab.algorithms.resources import DEFAULT_MEMORY, in_parallel, threads_to_use
from planarlab.algorithms.routing.frederickson import most_intervals, summarise
from planarlab.algorithms.routing.hammocks import Hammocks
from planarlab.algorithms.routing.lengths import FILLER, UNREACHED, ArcLengths
from planarlab.algorithms.routing.router import Router
from planarlab.algorithms.routing.rows import add, end_row, new_rows, with_room, written
from planarlab.algorithms.routing.shortest_paths import build_on_hammocks
from planarlab.algorithms.routing.single_source import Arcs, Heap, search_from
from planarlab.algorithms.routing.tables import BYTES_PER_INTERVAL, Tables, router_of_tables
from planarlab.graphs.adjacency import group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.errors import MemoryLimitError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import kernel
from planarlab.graphs.parameters import format_bytes

_SOURCES_PER_TASK = 64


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
    name = hammocks.naming.name
    bounds = hammocks.naming.component_start
    ends = name[graph.edges.ravel()]
    component = tails(bounds)
    first, order = group_by(ends, graph.n)
    length = lengths.of_arc[order]
    # The way back along a one-way arc is a filler, and no hop.
    arcs = Arcs(first, ends[order ^ 1], length, np.where(length == FILLER, NONE, order))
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
    arcs: Arcs, bounds: Indices, component: Indices, begin: int, end: int, sizes: Indices
) -> tuple[Indices, Indices]:
    """Return the rows of the names from ``begin`` up to ``end``, and overwrite their ``sizes``."""
    n = len(component)
    rows = new_rows()
    distance = np.empty(n, np.complex128)
    first_hop = np.empty(n, INDEX)
    heap = Heap(np.empty(n, INDEX), np.empty(n, INDEX))
    for source in range(begin, end):
        low, high = bounds[component[source]], bounds[component[source] + 1]
        for target in range(low, high):
            distance[target] = UNREACHED
        search_from(source, arcs, heap, distance, first_hop)
        rows = with_room(rows, high - low)
        for target in range(low, high):
            if target != source:
                add(rows, target, first_hop[target])
        sizes[source] = end_row(rows)
    return written(rows)
