"""The extended weighted struction, with growth that is tried and undone.

A. Gellner, S. Lamm, C. Schulz, D. Strash and B. Zaválnij, "Boosting Data Reduction for the Maximum
Weight Independent Set Problem Using Increasing Transformations", ALENEX 2021.

Within N[v], an optimum holds either v or an independent set c of neighbours that outweighs v. So
gain w(v), delete N[v], and for each such c add a vertex of weight w(c) - w(v) that means "c instead
of v". It is adjacent to whatever is next to c, and to the other new vertices.

1. Delete u if it has a neighbour v with w(u) + w(N(v) - N[u]) <= w(v): v replaces it in any set.
2. Apply a struction that adds at most deg(v) vertices, and so shrinks the graph.
3. Try one that adds up to ``cap`` vertices, and follow it by 1 and 2. Undo it all unless the graph
   has become smaller.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.certified.reductions.changing import (
    ALIVE,
    COUNTS,
    GAINED,
    LOGGED,
    MEMBERS,
    NAMED,
    POOLED,
    ChangingGraph,
    delete,
    exclude,
    go_back,
    record,
    remember,
)
from planarlab.algorithms.certified.reductions.steps import STRUCTION
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.jit import inner, kernel, lowest_bit

LARGEST_CAP = 1024
_MASK_BITS = 62
"""The most neighbours of the centre of a struction: a set of them is a bit mask."""
_VISITS_PER_SET = 8
"""The search for heavier sets gives up after so many sets for each that it may find."""

# The entries of ``Workspace.counts``.
_FRONT, _WAITING, _VISITED = range(3)
# The columns of ``Workspace.mark``.
_BITS, _NEAR = range(2)
# The columns of ``Workspace.path``.
_SET, _CANDIDATES, _WEIGHT = range(3)


class Workspace(NamedTuple):
    """What the rules use in passing. ``mark`` is all zeros between two of them."""

    around: Indices
    """The neighbours of the vertex at hand."""
    adjacent: Longs
    """For each of them, a mask of the others that are next to it."""
    mark: Longs
    """For each vertex, a mask of those neighbours; and its weight, if it is one of them."""
    sets: Longs
    set_weights: Longs
    path: Longs
    outer: Indices
    """The vertices at distance 2."""
    queue: Indices
    queued: Flags
    counts: Longs
    tried: Flags
    """Vertices at which growth has failed, and round which nothing has changed since."""

    @classmethod
    def of(cls, graph: ChangingGraph) -> "Workspace":
        """Make room for every vertex that the graph can come to have."""
        size = len(graph.weight)
        return cls(
            np.empty(size, INDEX),
            np.empty(_MASK_BITS, np.int64),
            np.zeros((size, 2), np.int64),
            np.empty(LARGEST_CAP, np.int64),
            np.empty(LARGEST_CAP, np.int64),
            np.empty((_MASK_BITS + 1, 3), np.int64),
            np.empty(size, INDEX),
            np.empty(size, INDEX),
            np.zeros(size, np.bool_),
            np.zeros(3, np.int64),
            np.zeros(size, np.bool_),
        )


@kernel
def sweep(
    graph: ChangingGraph, space: Workspace, vertex: int, cap: int, visits: int
) -> tuple[int, int]:
    """Try the rules at each vertex from ``vertex`` on, until about so many entries were visited.

    Returns the vertex to go on with, and the entries visited.
    """
    before = np.empty(COUNTS, np.int64)
    space.counts[_VISITED] = 0
    while vertex < graph.counts[NAMED] and space.counts[_VISITED] < visits:
        if not space.tried[vertex]:
            _try_at(graph, space, vertex, cap, before)
        vertex += 1
    return vertex, space.counts[_VISITED]


@inner
def _try_at(graph: ChangingGraph, space: Workspace, vertex: int, cap: int, before: Longs) -> None:
    """Rule 3. Only the first step can grow the graph, so once it is smaller, it stays so."""
    for index in range(COUNTS):
        before[index] = graph.counts[index]
    centre = vertex
    while centre != NONE:
        if graph.weight[centre] and not graph.fixed[centre]:
            _reduce_at(graph, space, centre, cap)
        if graph.counts[ALIVE] < before[ALIVE]:
            _keep_changes(graph, space)
        centre = _next_waiting(space)
        cap = 0
    if graph.counts[LOGGED]:
        go_back(graph, before)
        space.tried[vertex] = True


@inner
def _keep_changes(graph: ChangingGraph, space: Workspace) -> None:
    for row in range(graph.counts[LOGGED]):
        space.tried[graph.log[row, 0]] = False
    graph.counts[LOGGED] = 0


@inner
def _reduce_at(graph: ChangingGraph, space: Workspace, v: int, cap: int) -> None:
    """Apply rule 1 to the neighbours of v, or else a struction at v."""
    degree = 0
    total = 0
    can_delete_all = True
    for u in graph.pool[graph.start[v] : graph.end[v]]:
        if graph.weight[u]:
            space.around[degree] = u
            space.mark[u, _BITS] = 1 << min(degree, _MASK_BITS)
            space.mark[u, _NEAR] = graph.weight[u]
            total += graph.weight[u]
            can_delete_all &= not graph.fixed[u]
            degree += 1
    alive = graph.counts[ALIVE]
    _exclude_neighbours(graph, space, v, degree, total)
    for u in space.around[:degree]:
        space.mark[u, _BITS] = space.mark[u, _NEAR] = 0
    if graph.counts[ALIVE] == alive and can_delete_all and degree <= _MASK_BITS:
        sets = _heavier_sets(graph, space, v, degree, max(cap, degree))
        if sets != NONE:
            _struction(graph, space, v, degree, sets)


@inner
def _exclude_neighbours(
    graph: ChangingGraph, space: Workspace, v: int, degree: int, total: int
) -> None:
    """Rule 1. On the way, note which neighbours of v are adjacent."""
    for index in range(degree):
        u = space.around[index]
        if graph.fixed[u] or (degree > _MASK_BITS and graph.weight[u] > graph.weight[v]):
            continue
        bits = 0
        in_common = 0
        for entry in range(graph.start[u], graph.end[u]):
            other = np.uint32(graph.pool[np.uint32(entry)])
            bits |= space.mark[other, _BITS]
            in_common += space.mark[other, _NEAR]
        space.counts[_VISITED] += graph.end[u] - graph.start[u]
        if index < _MASK_BITS:
            space.adjacent[index] = bits
        if total - in_common <= graph.weight[v] and graph.counts[LOGGED] < len(graph.log):
            total -= graph.weight[u]
            space.mark[u, _NEAR] = 0
            exclude(graph, u, v)
            for other in graph.pool[graph.start[u] : graph.end[u]]:
                _wake(graph, space, other)


@inner
def _heavier_sets(graph: ChangingGraph, space: Workspace, v: int, degree: int, most: int) -> int:
    """List the independent sets of neighbours that outweigh v, in lexicographic order.

    Returns their number, or NONE if there are over ``most``, or they are too hard to find.
    """
    path = space.path
    path[0, _SET] = 0
    path[0, _CANDIDATES] = (1 << degree) - 1
    path[0, _WEIGHT] = 0
    depth = 0
    found = 0
    for _ in range(_VISITS_PER_SET * (most + degree + 1)):
        while path[depth, _CANDIDATES] == 0:
            if depth == 0:
                return found
            depth -= 1
        member = lowest_bit(path[depth, _CANDIDATES])
        path[depth, _CANDIDATES] &= path[depth, _CANDIDATES] - 1
        members = path[depth, _SET] | (1 << member)
        candidates = path[depth, _CANDIDATES] & ~space.adjacent[member]
        weight = path[depth, _WEIGHT] + graph.weight[space.around[member]]
        space.counts[_VISITED] += 4
        if weight > graph.weight[v]:
            if found == most:
                return NONE
            space.sets[found] = members
            space.set_weights[found] = weight
            found += 1
        elif not _outweigh(graph, space, candidates, graph.weight[v] - weight):
            continue
        depth += 1
        path[depth, _SET] = members
        path[depth, _CANDIDATES] = candidates
        path[depth, _WEIGHT] = weight
    return NONE


@inner
def _outweigh(graph: ChangingGraph, space: Workspace, neighbours: int, weight: int) -> bool:
    while neighbours and weight >= 0:
        weight -= graph.weight[space.around[lowest_bit(neighbours)]]
        neighbours &= neighbours - 1
    return weight < 0


@inner
def _struction(graph: ChangingGraph, space: Workspace, v: int, degree: int, sets: int) -> None:
    """Replace N[v] by a vertex for each of the sets that were just listed, if there is room."""
    outer, entries = _gather_outer(graph, space, v, degree)
    counts = graph.counts
    has_room = (
        counts[NAMED] + sets <= len(graph.weight)
        and counts[POOLED] + entries + sets * (2 * outer + sets) < len(graph.pool)
        and counts[MEMBERS] + sets * degree <= len(graph.members)
        and counts[LOGGED] + degree + outer < len(graph.log)
    )
    if has_room:
        record(graph, STRUCTION, v, counts[NAMED], sets)
        counts[GAINED] += graph.weight[v]
        for index in range(sets):
            _add_vertex(graph, space, index, sets, outer, graph.weight[v])
        delete(graph, v)
        for u in space.around[:degree]:
            delete(graph, u)
        for x in space.outer[:outer]:
            if not graph.fixed[x]:
                _join_to_new(graph, space, x, sets)
        counts[NAMED] += sets
        counts[ALIVE] += sets
        space.counts[_VISITED] += 2 * entries + sets * (2 * outer + sets)
    for x in space.outer[:outer]:
        space.mark[x, _BITS] = 0


@inner
def _gather_outer(graph: ChangingGraph, space: Workspace, v: int, degree: int) -> tuple[int, int]:
    """List the vertices at distance 2 in ascending order, each marked with its neighbours in N(v).

    Returns their number, and the length of their lists.
    """
    space.mark[v, _NEAR] = 1
    for u in space.around[:degree]:
        space.mark[u, _NEAR] = 1
    outer = 0
    entries = 0
    for index in range(degree):
        u = space.around[index]
        for x in graph.pool[graph.start[u] : graph.end[u]]:
            if graph.weight[x] and not space.mark[x, _NEAR]:
                if not space.mark[x, _BITS]:
                    _insert_in_order(space.outer, outer, x)
                    outer += 1
                    entries += graph.end[x] - graph.start[x]
                space.mark[x, _BITS] |= 1 << index
    space.mark[v, _NEAR] = 0
    for u in space.around[:degree]:
        space.mark[u, _NEAR] = 0
    return outer, entries


@inner
def _insert_in_order(items: Indices, size: int, item: int) -> None:
    while size and items[size - 1] > item:
        items[size] = items[size - 1]
        size -= 1
    items[size] = item


@inner
def _add_vertex(
    graph: ChangingGraph, space: Workspace, index: int, sets: int, outer: int, gained: int
) -> None:
    """Add the vertex of one set, with its list: the set's outer neighbours, and the clique."""
    first_new = graph.counts[NAMED]
    new = first_new + index
    members = space.sets[index]
    end = graph.start[new] = graph.counts[POOLED]
    for x in space.outer[:outer]:
        graph.pool[end] = x
        end += (space.mark[x, _BITS] & members) != 0
    for other in range(first_new, first_new + sets):
        graph.pool[end] = other
        end += other != new
    graph.end[new] = graph.counts[POOLED] = end
    graph.weight[new] = space.set_weights[index] - gained
    while members:
        graph.members[graph.counts[MEMBERS]] = space.around[lowest_bit(members)]
        graph.counts[MEMBERS] += 1
        members &= members - 1
    graph.first_member[new + 1] = graph.counts[MEMBERS]
    _wake(graph, space, new)


@inner
def _join_to_new(graph: ChangingGraph, space: Workspace, x: int, sets: int) -> None:
    """Write the list of an outer vertex anew: without the deleted, and with the new."""
    remember(graph, x)
    end = graph.counts[POOLED]
    for other in graph.pool[graph.start[x] : graph.end[x]]:
        graph.pool[end] = other
        end += graph.weight[other] != 0
    for index in range(sets):
        graph.pool[end] = graph.counts[NAMED] + index
        end += (space.mark[x, _BITS] & space.sets[index]) != 0
    graph.start[x] = graph.counts[POOLED]
    graph.end[x] = graph.counts[POOLED] = end
    _wake(graph, space, x)


@inner
def _wake(graph: ChangingGraph, space: Workspace, vertex: int) -> None:
    """Queue a vertex at which rule 1 or 2 may now apply."""
    if graph.weight[vertex] and not space.queued[vertex]:
        place = space.counts[_FRONT] + space.counts[_WAITING]
        space.queue[place if place < len(space.queue) else place - len(space.queue)] = vertex
        space.queued[vertex] = True
        space.counts[_WAITING] += 1


@inner
def _next_waiting(space: Workspace) -> int:
    front = space.counts[_FRONT]
    if space.counts[_WAITING] == 0:
        space.counts[_FRONT] = 0  # Short queues then stay in the cache.
        return NONE
    vertex: int = space.queue[front] + 0
    space.queued[vertex] = False
    space.counts[_FRONT] = front + 1 if front + 1 < len(space.queue) else 0
    space.counts[_WAITING] -= 1
    return vertex
