"""Johnson's potentials, which make every cost non-negative and keep the shortest paths."""

import math

import numpy as np

from planarlab.graphs.adjacency import group_by
from planarlab.graphs.arrays import INDEX, NONE, Floats, Indices
from planarlab.graphs.errors import NegativeCycleError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel

_VERTICES_SHOWN = 30


def find_potentials(graph: Graph, costs: Floats) -> Floats:
    """Return p with ``cost(u, v) + p[u] - p[v] >= 0`` on every arc, or raise NegativeCycleError."""
    if not np.any(costs < 0):
        return np.zeros(graph.n)
    ends = graph.edges.ravel().copy()
    first, arcs = group_by(ends, graph.n)
    potential, cycle = _bellman_ford(first, ends[arcs ^ 1], costs[arcs])
    if len(cycle):
        labels = graph.label(np.roll(cycle, -int(np.argmin(cycle))))
        shown = [*map(repr, labels[:_VERTICES_SHOWN]), *["..."] * (len(labels) > _VERTICES_SHOWN)]
        route = " -> ".join([*shown, shown[0]])
        raise NegativeCycleError(
            f"there are no shortest paths: {route} is a negative cycle", labels
        )
    return potential


def refuse_negative_cycle(graph: Graph, costs: Floats) -> None:
    """Raise NegativeCycleError if the exact sum of the costs round some cycle is negative.

    Floats cannot add costs of very different sizes, so this scales: each round takes in further
    binary digits, and works on whole costs that the potentials so far have reduced. Costs of like
    size take three or four rounds.
    """
    if not np.any(costs < 0):
        return
    tail = graph.edges.ravel()
    head = graph.edges[:, ::-1].ravel()
    # So few that a sum of n + 1 numbers of this many bits is exact.
    bits = 51 - graph.n.bit_length()
    reduced = np.where(np.isfinite(costs), 0.0, np.inf)
    rest = np.where(np.isfinite(costs), costs, 0.0)
    exponent = -math.frexp(np.abs(rest).max())[1]
    while np.any(rest):
        exponent += bits
        digits = np.trunc(np.ldexp(rest, exponent))
        rest -= np.ldexp(digits, -exponent)
        reduced = np.ldexp(reduced, bits) + digits
        # Rounded up, so a cycle that is negative here is negative in truth.
        potential = find_potentials(graph, reduced + (rest > 0))
        reduced += potential[tail] - potential[head]
        # Every arc now costs more than -1, so no cycle through a dearer arc than n is negative.
        too_dear = reduced > graph.n
        reduced[too_dear] = np.inf
        rest[too_dear] = 0


@kernel
def _bellman_ford(first: Indices, head: Indices, cost: Floats) -> tuple[Floats, Indices]:
    """Find the distances from an added source, or else a negative cycle.

    When a vertex improves, its subtree is taken out of the tree and not scanned until it improves
    too (Tarjan). An arc into its own subtree closes a negative cycle.
    """
    n = len(first) - 1
    distance = np.zeros(n)
    parent = np.full(n, n, INDEX)
    depth = np.ones(n + 1, INDEX)
    depth[n] = 0
    # The tree in preorder, as a ring through the source n. A vertex outside it has depth NONE.
    after = np.empty(n + 1, INDEX)
    before = np.empty(n + 1, INDEX)
    for vertex in range(n + 1):
        _link(after, before, vertex, (vertex + 1) % (n + 1))
    queue = _downhill_order(first, head, cost)
    queued = np.ones(n, np.bool_)
    front = 0
    waiting = n
    while waiting:
        vertex = queue[front]
        front = (front + 1) % n
        waiting -= 1
        queued[vertex] = False
        for arc in range(first[vertex], first[vertex + 1]):
            other = head[arc]
            if depth[vertex] == NONE or distance[vertex] + cost[arc] >= distance[other]:
                continue
            if depth[other] != NONE:
                below = after[other]
                while depth[below] > depth[other]:
                    if below == vertex:
                        return distance, _tree_path(parent, other, vertex)
                    depth[below] = NONE
                    below = after[below]
                _link(after, before, before[other], below)
            distance[other] = distance[vertex] + cost[arc]
            parent[other] = vertex
            depth[other] = depth[vertex] + 1
            _link(after, before, other, after[vertex])
            _link(after, before, vertex, other)
            if not queued[other]:
                queue[(front + waiting) % n] = other
                queued[other] = True
                waiting += 1
    return distance, parent[:0]


@kernel
def _downhill_order(first: Indices, head: Indices, cost: Floats) -> Indices:
    """Order the vertices so that negative arcs lead forwards, and one pass follows them all.

    Those behind a cycle of negative arcs come last.
    """
    n = len(first) - 1
    unmet = np.zeros(n, INDEX)
    order = np.empty(n, INDEX)
    count = 0
    for arc in range(len(head)):
        unmet[head[arc]] += cost[arc] < 0
    for vertex in np.flatnonzero(unmet == 0):
        order[count] = vertex
        count += 1
    done = 0
    while done < count:
        for arc in range(first[order[done]], first[order[done] + 1]):
            unmet[head[arc]] -= cost[arc] < 0
            if cost[arc] < 0 and unmet[head[arc]] == 0:
                order[count] = head[arc]
                count += 1
        done += 1
    for vertex in np.flatnonzero(unmet):
        order[count] = vertex
        count += 1
    return order


@inner
def _link(after: Indices, before: Indices, one: int, following: int) -> None:
    after[one] = following
    before[following] = one


@kernel
def _tree_path(parent: Indices, top: int, bottom: int) -> Indices:
    path = np.empty(len(parent), INDEX)
    start = len(parent) - 1
    path[start] = bottom
    while path[start] != top:
        start -= 1
        path[start] = parent[path[start + 1]]
    return path[start:]
