"""scipy's all-pairs Dijkstra as a peer of the routing tables."""

import time
from typing import NamedTuple

import numpy as np
from scipy.sparse import csgraph, csr_array

from planarlab.algorithms.problems.shortest_paths import RoutingAnswer
from planarlab.algorithms.resources import DEFAULT_MEMORY
from planarlab.algorithms.routing.lengths import FILLER, arc_lengths
from planarlab.algorithms.routing.router import Router, strong_components
from planarlab.algorithms.routing.shortest_paths import answer_with
from planarlab.algorithms.routing.tables import entry_for
from planarlab.graphs.arrays import INDEX, NONE, Indices, frozen_fields
from planarlab.graphs.errors import MemoryLimitError
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import format_bytes

_BYTES_PER_PAIR = 12
"""A distance and a predecessor."""


class ByMatrix(NamedTuple):
    """Forwarding by the predecessors of the reversed graph, which are next vertices."""

    toward: Indices
    """By target and vertex; negative where there is no path."""
    first: Indices
    head: Indices
    arc: Indices

    def next_arc(self, vertex: int, target: int) -> int:
        following = self.toward[target, vertex]
        if following < 0:
            return NONE
        arc: int = self.arc[entry_for(self.first, self.head, vertex, following)]
        return arc


def all_pairs(graph: Graph, memory: int = DEFAULT_MEMORY) -> RoutingAnswer:
    """Time scipy's call alone, and count the bytes of its predecessor matrix alone.

    It is given costs that potentials have made non-negative. The paths are shortest, and take O(nm
    log n) time and O(n^2) space.
    """
    if (need := _BYTES_PER_PAIR * graph.n**2) > memory:
        raise MemoryLimitError(
            f"scipy's matrices of distances and predecessors would take {format_bytes(need)}, "
            f"past the memory limit of {format_bytes(memory)}"
        )
    lengths = arc_lengths(graph)
    ends = graph.edges.ravel()
    arcs = np.flatnonzero(lengths.of_arc != FILLER)
    reverse = csr_array((lengths.of_arc[arcs].real, (ends[arcs ^ 1], ends[arcs])), (graph.n,) * 2)
    start = time.perf_counter()
    toward = csgraph.dijkstra(reverse, return_predecessors=True)[1]
    seconds = time.perf_counter() - start
    by_tail_and_head = np.lexsort((graph.edges[:, ::-1].ravel(), ends)).astype(INDEX)
    forwarding = frozen_fields(ByMatrix(toward, *graph.adjacency, by_tail_and_head))
    router = Router(graph, forwarding, strong_components(graph), {"bytes": toward.nbytes})
    return answer_with(router, lengths, seconds)
