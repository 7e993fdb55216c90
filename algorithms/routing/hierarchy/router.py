"""A contraction hierarchy as a router, which can take new costs."""

import dataclasses
import functools
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from planarlab.algorithms.resources import DEFAULT_MEMORY, MEMORY
from planarlab.algorithms.routing.hierarchy.contraction import Links, Tree, contract, require_room
from planarlab.algorithms.routing.hierarchy.customization import SearchArcs, customize
from planarlab.algorithms.routing.hierarchy.queries import pair_lengths
from planarlab.algorithms.routing.hierarchy.sweeps import plan_sweep, sweep_rows
from planarlab.algorithms.routing.hierarchy.unpacking import unpacked_routes
from planarlab.algorithms.routing.lengths import ReducedCosts, arc_costs, reduced_costs
from planarlab.algorithms.routing.router import Router, RowFiller
from planarlab.graphs.arrays import INDEX, Floats, Indices, frozen
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.interrupts import interruptible


class Customized(NamedTuple):
    """All that the queries of a hierarchy read, besides the graph."""

    tree: Tree
    arcs: SearchArcs
    height: int
    """The most vertices on a path from a leaf of the tree to its root."""
    potential: Floats
    scale: float
    """A path from u to v costs ``(length - potential[u] + potential[v]) / scale``."""


@dataclass(frozen=True, eq=False, repr=False)
class Hierarchy(Router):
    """A customizable contraction hierarchy, from :func:`contraction_hierarchy`.

    A distance or a next hop takes one *climb*, over the arcs at the ancestors of both ends in the
    elimination tree. A path takes that and O(1) for each of its arcs, and has the fewest arcs
    among the shortest. A row of a matrix takes a climb and one pass over the targets' ancestors.
    """

    forwarding: Customized
    _links: Links | None = None
    """Kept for new costs. A file does not hold them, since the order soon gives them again."""

    @property
    def order(self) -> list[Any]:
        """The vertices in the order of their contraction."""
        return self.graph.label(self._order)

    def distances(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> Floats:
        """Return the distance of each pair, infinite where the target cannot be reached.

        Takes one climb for each pair.
        """
        tree, arcs, height, potential, scale = self.forwarding
        numbers = self.numbers(pairs)
        lengths = pair_lengths(tree, arcs, height, numbers)
        return (lengths - potential[numbers[:, 0]] + potential[numbers[:, 1]]) / scale

    @interruptible()
    def with_costs(
        self,
        costs: Mapping[tuple[Hashable, Hashable], float] | ArrayLike,
        *,
        memory: int | str = DEFAULT_MEMORY,
    ) -> "Hierarchy":
        """Return a hierarchy for other costs, in the same order. This one stays as it is.

        That spares the search for the order, which is most of a build. To take the costs from
        another graph, use ``contraction_hierarchy(graph, order=this)``.

        Parameters
        ----------
        costs
            A mapping from ``(tail, head)`` to the new cost in that direction alone, for the arcs
            that change. Or all costs, as for :meth:`Graph.with_costs`: one or two for each row of
            ``graph.edges``. An infinite cost closes an arc.
        memory
            As for :func:`contraction_hierarchy`.

        Returns
        -------
        Hierarchy
            Whose ``graph`` has the new costs.

        Raises
        ------
        InputError, NegativeCycleError, MemoryLimitError

        Examples
        --------
        >>> import networkx as nx
        >>> from planarlab.algorithms import contraction_hierarchy
        >>> ring = contraction_hierarchy(nx.cycle_graph("abcde"))
        >>> jammed = ring.with_costs({("a", "b"): 9})
        >>> jammed.path("a", "b"), jammed.path("b", "a")
        (['a', 'e', 'd', 'c', 'b'], ['b', 'a'])
        """
        if hasattr(costs, "edges"):
            raise InputError(
                "for another graph's costs, call contraction_hierarchy(graph, order=this)"
            )
        limit = MEMORY.parse(memory)
        graph = self.graph.with_costs(self._changed(costs) if isinstance(costs, Mapping) else costs)
        if self._links is None:
            tree, links = contract(self.graph, self._order, limit)
        else:
            tree, links = self.forwarding.tree, self._links
            require_room(len(links.level), limit)
        return customized(graph, tree, links, reduced_costs(graph))

    def _changed(self, changes: Mapping[tuple[Hashable, Hashable], float]) -> Floats:
        pairs = self.numbers(changes)
        edges = self.graph.find_edges(pairs)
        if np.any(edges < 0):
            tail, head = self.graph.label(pairs[np.argmin(edges)])
            raise InputError(f"the graph has no edge between {tail!r} and {head!r}")
        costs = arc_costs(self.graph).copy()
        try:
            costs[2 * edges + (pairs[:, 0] > pairs[:, 1])] = list(changes.values())
        except (TypeError, ValueError, OverflowError) as error:
            raise InputError(f"the cost of an arc must be one number: {error}") from None
        return costs.reshape(-1, 2)

    def _send(
        self, pairs: Indices, most_hops: int, keep_paths: bool
    ) -> tuple[Floats, Indices, Indices]:
        tree, arcs, height, _, _ = self.forwarding
        return unpacked_routes(tree, arcs, height, *self._arcs, pairs, most_hops, keep_paths)

    def _row_filler(self, starts: Indices, ends: Indices, backwards: bool) -> RowFiller:
        tree, arcs, height, potential, scale = self.forwarding
        sweep = plan_sweep(tree, height, ends)
        sign = -1 if backwards else 1

        def by_sweeps(some: Indices, rows: Floats) -> None:
            sweep_rows(tree, arcs, height, sweep, backwards, some, rows)
            if self._has_potentials:
                rows += sign * potential[ends]
                rows -= sign * potential[some, np.newaxis]
            if scale != 1:
                rows /= scale

        return by_sweeps

    @functools.cached_property
    def _has_potentials(self) -> bool:
        return bool(np.any(self.forwarding.potential))

    @property
    def _order(self) -> Indices:
        order = np.empty(self.graph.n, INDEX)
        order[self.forwarding.tree.rank] = np.arange(self.graph.n)
        return order


def customized(graph: Graph, tree: Tree, links: Links, costs: ReducedCosts) -> Hierarchy:
    """Make the hierarchy of a contracted graph, for the graph's costs."""
    arcs = customize(tree, links, graph.edges, costs.of_arc)
    shortcuts = len(links.level) - graph.m
    router = router_of_arcs(graph, tree, arcs, costs.potential, costs.scale, shortcuts)
    return dataclasses.replace(router, _links=links)


def router_of_arcs(
    graph: Graph, tree: Tree, arcs: SearchArcs, potential: Floats, scale: float, shortcuts: int
) -> Hierarchy:
    """Wrap finished arcs. The size includes the graph's arcs and costs, which paths read."""
    height = int(tree.depth.max(initial=-1)) + 1
    size = sum(array.nbytes for array in (*tree, *arcs, potential, graph.edges, arc_costs(graph)))
    summary = {
        "shortcuts": shortcuts,
        "search_arcs": len(arcs.level),
        "height": height,
        "bytes": size,
    }
    return Hierarchy(graph, Customized(tree, arcs, height, frozen(potential), scale), None, summary)
