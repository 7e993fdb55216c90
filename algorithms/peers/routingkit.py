"""RoutingKit's customizable contraction hierarchy, in METIS's order, as a peer of `hierarchy`."""

import time
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from planarlab.algorithms.peers.bridges import import_peer
from planarlab.algorithms.problems.shortest_paths import RoutingAnswer
from planarlab.algorithms.resources import DEFAULT_MEMORY
from planarlab.algorithms.routing.hierarchy.contraction import count_links
from planarlab.algorithms.routing.lengths import ReducedCosts, reduced_costs
from planarlab.algorithms.routing.router import UNREACHABLE, Router, RowFiller
from planarlab.algorithms.routing.shortest_paths import answer_with
from planarlab.graphs.arrays import INDEX, Floats, Indices
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import phase, untimed
from planarlab.graphs.runtime.system import allocated_bytes

_INFINITY = 2**31 - 1
"""RoutingKit takes a path of this cost for none."""


class _Library(NamedTuple):
    """RoutingKit's objects, and what ties their answers to the graph."""

    package: Any
    metric: Any
    query: Any
    arcs: Indices
    """The graph's number for each of RoutingKit's arcs."""
    potential: Floats


@dataclass(frozen=True, eq=False, repr=False)
class _RoutingKit(Router):
    """The package has no call for a batch of pairs, so each pair is a call from Python."""

    forwarding: _Library

    def distances(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> Floats:
        numbers = self.numbers(pairs)
        run = self.forwarding.query.run
        lengths = _floats([run(source, target).distance for source, target in numbers.tolist()])
        potential = self.forwarding.potential
        return lengths - potential[numbers[:, 0]] + potential[numbers[:, 1]]

    def _send(
        self, pairs: Indices, most_hops: int, keep_paths: bool
    ) -> tuple[Floats, Indices, Indices]:
        tail, cost = self._arcs
        totals = np.full(len(pairs), np.inf)
        hops = np.full(len(pairs), UNREACHABLE, INDEX)
        vertices = []
        for index, (source, target) in enumerate(pairs.tolist()):
            found = self.forwarding.query.run(source, target)
            if found.distance is not None:
                arcs = self.forwarding.arcs[found.arc_path[:most_hops]]
                totals[index] = cost[arcs].sum()
                hops[index] = len(arcs)
                if keep_paths:
                    vertices += [source, *tail[arcs ^ 1].tolist()]
            del found  # The next query is refused while this result lives.
        return totals, hops, np.array(vertices, INDEX)

    def _row_filler(self, starts: Indices, ends: Indices, backwards: bool) -> RowFiller:
        package, metric, _, _, potential = self.forwarding
        if backwards:
            row_of = package.CCHManyToOne(metric, ends.tolist()).distances_to
        else:
            row_of = package.CCHOneToMany(metric, ends.tolist()).distances_from
        sign = -1 if backwards else 1

        def by_pinned_ends(some: Indices, rows: Floats) -> None:
            for row, start in zip(rows, some.tolist(), strict=True):
                row[:] = _floats(row_of(start)) + sign * (potential[ends] - potential[start])

        return by_pinned_ends


def hierarchy(graph: Graph, memory: int = DEFAULT_MEMORY) -> RoutingAnswer:
    """Time METIS_NodeND, and RoutingKit's contraction and customization, on one thread.

    It is given costs that potentials have made non-negative, and its routes are exact. With
    separators of O(sqrt(n)) vertices it takes O(n log n) space and O(n^1.5) time.
    """
    with untimed():
        package = import_peer("routingkit_cch", "routingkit")
        pymetis = import_peer("pymetis", "routingkit")
        if graph.m == 0:  # The libraries would end the process on the empty graph.
            raise RefusedError("routingkit is run on graphs with an edge only")
        costs = _whole_costs(graph)
        lists = pymetis.CSRAdjacency(*(array.astype(np.int64) for array in graph.adjacency))
        arcs = np.flatnonzero(costs.of_arc < np.inf).astype(INDEX)
        tails = graph.edges.ravel()[arcs].tolist()
        heads = graph.edges.ravel()[arcs ^ 1].tolist()
        weights = costs.of_arc[arcs].astype(np.int64).tolist()
    start = time.perf_counter()
    with phase("order"):
        order = pymetis.nested_dissection(lists)[0]
    seconds = time.perf_counter() - start
    with untimed():
        order = list(order)
        tree, first = count_links(graph, np.array(order, INDEX), memory)
        before = allocated_bytes()  # RoutingKit does not tell its size.
    start = time.perf_counter()
    with phase("contraction"):
        contracted = package.CCH(order, tails, heads, False)
    with phase("customization"):
        metric = package.CCHMetric(contracted, weights)
    seconds += time.perf_counter() - start
    after = allocated_bytes()
    summary = {
        "shortcuts": int(first[-1]) - graph.m,
        "height": int(tree.depth.max()) + 1,
        "bytes": None if before is None or after is None else after - before,
    }
    library = _Library(package, metric, package.CCHQuery(metric), arcs, costs.potential)
    return answer_with(_RoutingKit(graph, library, None, summary), costs, seconds)


def _whole_costs(graph: Graph) -> ReducedCosts:
    costs = reduced_costs(graph)
    dearer = np.where(costs.of_arc < np.inf, costs.of_arc, 0).reshape(-1, 2).max(axis=1, initial=0)
    # A path has fewer than n edges.
    if costs.scale != 1 or np.sort(dearer)[::-1][: graph.n].sum() >= _INFINITY:
        raise RefusedError(
            "routingkit takes whole costs only, and no path may cost 2^31 - 1 or more; "
            "'hierarchy' takes any"
        )
    return costs


def _floats(lengths: list[int | None]) -> Floats:
    return np.nan_to_num(np.array(lengths, np.float64), nan=np.inf)
