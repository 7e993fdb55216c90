"""One vertex's compact routing table, in the graph's own terms."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from planarlab.algorithms.pair_queries import VertexNumbers
from planarlab.algorithms.routing.encoding import Encoding, shortest_path
from planarlab.algorithms.routing.lengths import arc_costs
from planarlab.algorithms.routing.oracle import DistanceOracle
from planarlab.algorithms.routing.router import Router
from planarlab.algorithms.routing.rows import add, end_row, new_rows, with_room, written
from planarlab.algorithms.routing.tables import Tables
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.errors import InputError, InvalidAnswerError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import kernel
from planarlab.graphs.runtime.interrupts import interruptible

Interval = tuple[int, int]


@dataclass(frozen=True, eq=False, repr=False)
class IntervalTable:
    """Where one vertex sends a message, by the name of its target.

    Names are the numbers from 0 to n - 1 that the router gave the vertices. An interval is its
    first and its last name. If the last is the smaller, it wraps round from the end of ``names`` to
    their beginning. The vertex's own name may lie inside an interval, and means nothing there.
    """

    vertex: Any
    name: int
    names: range
    """Those of the vertex's component. No other can be reached."""
    intervals: Mapping[Any, list[Interval]]
    """For each neighbour that an arc leads to; none if no route begins with that arc."""
    no_route: list[Interval]
    """Names of the component that the vertex knows it cannot reach."""
    labels: list[Any] = field(repr=False)
    """Of each name."""
    _numbers: VertexNumbers = field(repr=False)

    def name_of(self, vertex: Hashable) -> int:
        """Return the name of the vertex with a label."""
        return self._numbers.of(vertex)

    def label_of(self, name: int) -> Any:
        """Return the label of the vertex with a name."""
        if not isinstance(name, int | np.integer) or not 0 <= name < len(self.labels):
            raise InputError(f"names run from 0 to {len(self.labels) - 1}, and {name!r} is none")
        return self.labels[name]

    def targets(self, neighbour: Hashable) -> list[Any]:
        """List the labels of the vertices whose messages are sent to a neighbour."""
        label = self.labels[self.name_of(neighbour)]
        if label not in self.intervals:
            raise InputError(f"no arc leads from {self.vertex!r} to {neighbour!r}")
        runs = [run for interval in self.intervals[label] for run in self._unwrapped(*interval)]
        return [self.labels[name] for run in runs for name in run if name != self.name]

    def _unwrapped(self, first: int, last: int) -> list[range]:
        if first <= last:
            return [range(first, last + 1)]
        return [range(first, self.names.stop), range(self.names.start, last + 1)]

    def __repr__(self) -> str:
        from planarlab.graphs.display import brief

        count = sum(map(len, self.intervals.values()))
        return f"IntervalTable(vertex={brief(self.vertex)}, name={self.name}, intervals={count})"

    def _repr_html_(self) -> str:
        from planarlab.graphs.display import brief, card, listed

        facts: dict[str, object] = {"vertex": brief(self.vertex), "name": self.name}
        if self.no_route:
            facts["no route"] = listed(self.no_route, len(self.no_route))
        for neighbour, intervals in self.intervals.items():
            way = f"to {brief(neighbour)} (name {self.name_of(neighbour)})"
            facts[way] = listed(intervals, len(intervals))
        return card("IntervalTable", facts)

    def __str__(self) -> str:
        rows = [
            (f"to {neighbour} (name {self.name_of(neighbour)})", intervals)
            for neighbour, intervals in self.intervals.items()
        ]
        if self.no_route:
            rows.append(("no route", self.no_route))
        width = max((len(way) for way, _ in rows), default=0)
        title = (
            f"vertex {self.vertex} has name {self.name}; "
            f"its component has names {self.names[0]} to {self.names[-1]}"
        )
        lines = [f"{way:<{width}}  {self._written(intervals)}" for way, intervals in rows]
        return "\n".join([title, *lines])

    def _written(self, intervals: list[Interval]) -> str:
        return ", ".join("+".join(map(_span, self._unwrapped(*i))) for i in intervals) or "none"


def _span(names: range) -> str:
    return str(names[0]) if len(names) == 1 else f"{names[0]}-{names[-1]}"


@interruptible()
def interval_table(router: Router, vertex: Hashable) -> IntervalTable:
    """Return the compact routing table of one vertex: intervals of names for each neighbour.

    Takes O(n + m) time. A distance oracle stores no tables, and works this one out with a look-up
    for each target.

    Parameters
    ----------
    router
        From :func:`routing_tables`, :func:`dijkstra_tables` or :func:`distance_oracle`, or loaded
        from a file of one.
    vertex
        A label of the router's graph.

    Returns
    -------
    IntervalTable
        Which sends each target that can be reached along a shortest path. One that cannot be,
        because of one-way arcs, is under ``no_route``, or is sent on to be dropped later.

    Raises
    ------
    InputError
        If there is no such vertex, or the router is of a kind that has no intervals.

    References
    ----------
    .. [1] G. N. Frederickson, "Planar Graph Decomposition and All Pairs Shortest Paths", JACM
       38(1), 1991.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarlab.algorithms import routing_tables
    >>> table = interval_table(routing_tables(nx.cycle_graph("abcde")), "a")
    >>> sorted(table.targets("e")), len(table.intervals["e"])
    (['d', 'e'], 1)
    >>> table.label_of(table.name_of("d"))
    'd'
    """
    if not isinstance(router, Router):
        raise InputError(
            f"interval_table needs a Router, as from routing_tables, not a {type(router).__name__}"
        )
    graph = router.graph
    number = VertexNumbers(graph.labels).of(vertex)
    name, component, start, hop = _row_of(router, number)
    own = int(name[number])
    peers = np.flatnonzero(component == component[own])
    names = range(peers[0], peers[-1] + 1)
    ends = graph.edges.ravel()
    arcs = np.flatnonzero((ends == number) & np.isfinite(arc_costs(graph)))
    _require_sound(graph, number, names, peers, arcs, start, hop)
    by_arc: dict[int, list[Interval]] = {arc: [] for arc in (*arcs.tolist(), NONE)}
    for arc, first, end in zip(hop.tolist(), start, np.roll(start, -1), strict=True):
        by_arc[arc] += _without_own_end(int(first), int(end), own, names)
    no_route = by_arc.pop(NONE)
    intervals = dict(zip(graph.label(ends[arcs ^ 1]), by_arc.values(), strict=True))
    labels = graph.label(np.argsort(name))
    return IntervalTable(
        labels[own], own, names, intervals, no_route, labels, VertexNumbers(labels)
    )


def _row_of(router: Router, vertex: int) -> tuple[Indices, Indices, Indices, Indices]:
    """Return all names, the component of each, and the starts and arcs of one vertex's row."""
    if isinstance(router, DistanceOracle):
        encoding = router.forwarding.encoding
        name = encoding.naming.name
        return name, encoding.component_of, *_row_by_look_ups(encoding, name[vertex])
    if isinstance(tables := router.forwarding, Tables):
        row = slice(tables.first[tables.name[vertex]], tables.first[tables.name[vertex] + 1])
        return tables.name, tables.component, tables.start[row], tables.hop[row]
    raise InputError(
        "this router has no interval tables; build them with `--algorithm frederickson` or "
        "`--algorithm dijkstra` (in Python, `routing_tables(graph)` or `dijkstra_tables(graph)`)"
    )


@kernel
def _row_by_look_ups(encoding: Encoding, source: int) -> tuple[Indices, Indices]:
    component = encoding.component_of[source]
    low = encoding.naming.component_start[component]
    high = encoding.naming.component_start[component + 1]
    rows = with_room(new_rows(), high - low)
    for target in range(low, high):
        if target != source:
            add(rows, target, shortest_path(encoding, source, target)[1])
    end_row(rows)
    return written(rows)


def _require_sound(
    graph: Graph,
    vertex: int,
    names: range,
    peers: np.ndarray[Any, Any],
    arcs: np.ndarray[Any, Any],
    start: Indices,
    hop: Indices,
) -> None:
    """Refuse a row that was altered in a file: loading checks only the ranges of its numbers."""
    in_order = np.all(np.diff(start, prepend=names.start - 1, append=names.stop) > 0)
    by_own_arcs = np.all(np.isin(hop, np.append(arcs, NONE).astype(INDEX)))
    if not (len(peers) == len(names) and in_order and by_own_arcs):
        raise InvalidAnswerError(f"the table of vertex {graph.labels[vertex]!r} makes no sense")


def _without_own_end(first: int, end: int, own: int, names: range) -> list[Interval]:
    """Turn the names from ``first`` up to ``end`` into an interval that does not end on ``own``."""

    def moved(name: int, steps: int) -> int:
        return names[(name + steps - names.start) % len(names)]

    if first == end:  # The only entry, which holds for all names.
        first = moved(own, 1)
        end = own
    last = moved(end, -1)
    if first == last == own:
        return []
    return [(moved(first, first == own), moved(last, -(last == own)))]
