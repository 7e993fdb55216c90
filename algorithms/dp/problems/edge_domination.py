"""Rules of the cheapest edge dominating set.

A set of edges dominates all others exactly if its ends are a vertex cover. So choose a cover, and
give each of its vertices an edge: a chosen one within the part, or else its cheapest anywhere.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.decomposition.part import Part
from planarlab.algorithms.dp.engine import States
from planarlab.algorithms.dp.programs import Model, Program
from planarlab.algorithms.dp.rules import INFEASIBLE, LOW_OF_TWO_BITS, neighbours_of
from planarlab.graphs.arrays import Floats, Indices, Longs
from planarlab.graphs.graph import Graph

NEEDS_EDGE, HAS_EDGE, OUTSIDE_COVER = 0b00, 0b01, 0b10
EDGE_LEFT_OUT, EDGE_CHOSEN = 0, 1


class EdgeDomination(NamedTuple):
    """The high bit is "outside the cover" and must agree; the low bit is "has a chosen edge"."""

    cheapest: Floats
    """The least cost of an edge at each vertex."""
    edge_costs: Floats

    def adjacent_states(self) -> tuple[tuple[int, ...], ...]:
        return ((1, 1, 1), (1, 1, 1), (1, 1, 0))

    def initial_states(self, vertex: int) -> int:
        if vertex < len(self.cheapest):
            return (1 << NEEDS_EDGE) | (1 << OUTSIDE_COVER)
        return (1 << EDGE_LEFT_OUT) | (1 << EDGE_CHOSEN)

    def agreement(self, key: int) -> int:
        return key & ~LOW_OF_TWO_BITS

    def reach(self, key: int, neighbours: Longs) -> int:
        return neighbours_of((key >> 1) & LOW_OF_TWO_BITS, neighbours) * OUTSIDE_COVER

    def merge(self, key: int, reach: int, other: int, other_reach: int) -> int:
        return INFEASIBLE if key & other_reach else key | other

    def apply(self, key: int, item: int, state: int, members: int) -> int:
        if state == EDGE_LEFT_OUT:
            return key
        return INFEASIBLE if key & (members * OUTSIDE_COVER) else key | (members * HAS_EDGE)

    def gain(self, vertex: int, state: int) -> float:
        n = len(self.cheapest)
        if vertex < n:
            return -self.cheapest[vertex] if state == NEEDS_EDGE else 0.0
        return -self.edge_costs[vertex - n] if state == EDGE_CHOSEN else 0.0


def model(graph: Graph, costs: Floats) -> Model:
    """Dominate the edges within a part, choosing from all edges that touch it."""
    by_cost = np.argsort(costs, kind="stable")
    rank = np.full(graph.n, graph.m)
    np.minimum.at(rank, graph.edges[by_cost].ravel(), np.arange(2 * graph.m) // 2)
    cheapest_edge = np.append(by_cost, graph.m)[rank]  # One past the last, at an isolated vertex.
    cheapest = np.append(costs, np.inf)[cheapest_edge]

    def program(part: Part) -> Program:
        n = len(part.vertices)
        edges = part.edges
        rows = graph.find_edges(part.vertices[edges])

        def read(states: States) -> Indices:
            alone = cheapest_edge[part.vertices[states[:n] == NEEDS_EDGE]]
            return graph.edges.take(np.append(rows[states[n:] == EDGE_CHOSEN], alone), axis=0)

        return Program(EdgeDomination(cheapest[part.vertices], costs[rows]), read, edges)

    return program
