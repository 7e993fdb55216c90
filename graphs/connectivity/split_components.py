"""Split biconnected graphs at separation pairs, down to triangles, triple bonds and rigid parts.

This is the path search of Hopcroft and Tarjan (SIAM J. Comput. 2(3), 1973) with Gutwenger and
Mutzel's corrections (Graph Drawing 2000). Edges wait on a stack as the search backs out of them.
At a separation pair, the top of the stack becomes a component and a virtual edge takes its place.
"""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.connectivity.palm_tree import PalmTree
from planarlab.graphs.jit import inner, kernel

# The entries of _PathSearch.used.
_EDGES, _COMPONENTS, _WAITING, _CANDIDATES = range(4)
# The columns of _PathSearch.candidates.
_HIGHEST, _UPPER, _LOWER = range(3)


class SplitComponents(NamedTuple):
    """The graph's edges, each in one component, and then the virtual ones, each in two."""

    ends: Indices
    component: Indices
    """Shape ``(edges, 2)``, with NONE as the second component of an edge of the graph."""
    is_bond: Flags


class _PathSearch(NamedTuple):
    ends: Indices
    component: Indices
    is_bond: Flags
    used: Longs
    waiting: Indices
    candidates: Indices
    """Possible pairs of type 2, with the highest vertex they cut off. NONE ends a path's own."""
    degree: Indices
    parent: Indices
    tree_arc: Indices
    """The edge from each vertex's parent."""
    first_frond: Indices
    """Heads the list of the fronds into each vertex, in the order of the search."""
    next_frond: Indices
    stands_for: Indices
    """The entry of such a list that belongs to each edge."""
    is_listed: Flags


def split_components(tree: PalmTree) -> SplitComponents:
    """Split every component of a simple graph without cut vertices, in linear time."""
    n = len(tree.parent)
    m = len(tree.arcs.head)
    search = _PathSearch(
        ends=np.empty((2 * m, 2), INDEX),
        component=np.full((2 * m, 2), NONE, INDEX),
        is_bond=np.zeros(m, np.bool_),
        used=np.array([m, 0, 0, 1], np.int64),
        waiting=np.empty(m, INDEX),
        candidates=np.full((2 * m + 1, 3), NONE, INDEX),
        degree=np.zeros(n, INDEX),
        parent=tree.parent.copy(),
        tree_arc=np.empty(n, INDEX),
        first_frond=np.full(n, NONE, INDEX),
        next_frond=np.full(2 * m, NONE, INDEX),
        stands_for=np.arange(2 * m, dtype=INDEX),
        is_listed=np.zeros(2 * m, np.bool_),
    )
    _list_edges(tree, search)
    _search_paths(tree, search)
    edges, components = search.used[_EDGES], search.used[_COMPONENTS]
    return SplitComponents(
        search.ends[:edges], search.component[:edges], search.is_bond[:components]
    )


@kernel
def _list_edges(tree: PalmTree, search: _PathSearch) -> None:
    """Run the search backwards, so that each list of fronds grows at its front."""
    first, head = tree.arcs
    cursor = first[1:].copy()
    for root in range(len(cursor)):
        v = root if tree.parent[root] == NONE else NONE
        while v != NONE:
            if cursor[v] == first[v]:
                v = tree.parent[v]
                continue
            cursor[v] -= 1
            edge = cursor[v]
            w = head[cursor[v]]
            search.ends[edge, 0] = v
            search.ends[edge, 1] = w
            search.degree[v] += 1
            search.degree[w] += 1
            if w > v:
                search.tree_arc[w] = edge
                v = w
            else:
                _list_frond(search, edge)


@kernel
def _search_paths(tree: PalmTree, search: _PathSearch) -> None:
    first, head = tree.arcs
    cursor = first.copy()
    for root in range(len(tree.parent)):
        if tree.parent[root] != NONE:
            continue
        v = root
        while v != root or cursor[v] < first[v + 1]:
            returning = cursor[v] == first[v + 1]
            if returning:
                v = tree.parent[v]
            edge = cursor[v]
            w = head[cursor[v]]
            starts_path = v == root or edge > first[v]
            if returning:
                _wait(search, search.tree_arc[w])
                if v != root:
                    w = _split_type_2(search, v, w)
                    more_remains = search.parent[v] != root or edge + 1 < first[v + 1]
                    if tree.low[w, 0] < v <= tree.low[w, 1] and more_remains:
                        _split_type_1(search, v, w, tree.size[w], tree.low[w, 0])
                _drop_candidates(search, v, starts_path)
                cursor[v] += 1
            elif w > v:
                if starts_path:
                    _start_path(search, w + tree.size[w] - 1, tree.low[w, 0], v)
                    _push_candidate(search, NONE, NONE, NONE)
                v = w
            else:
                if starts_path:
                    _start_path(search, v, w, v)
                _wait(search, edge)
                cursor[v] += 1
        while search.used[_WAITING]:
            _take(search, _pop(search))
        search.used[_COMPONENTS] += 1
        search.used[_CANDIDATES] = 1


@inner
def _start_path(search: _PathSearch, highest: int, end: int, start: int) -> None:
    """Merge the candidates that a new path from ``start`` up to ``end`` crosses into one."""
    crossed = NONE
    lower = start
    while _candidate(search, _UPPER) > end:
        crossed = max(crossed, _candidate(search, _HIGHEST))
        lower = _candidate(search, _LOWER)
        search.used[_CANDIDATES] -= 1
    _push_candidate(search, max(highest, crossed), end, lower)


@inner
def _drop_candidates(search: _PathSearch, v: int, path_ends: bool) -> None:
    """Drop the candidates of a finished path, and those that a frond into ``v`` crosses."""
    while path_ends:
        path_ends = _candidate(search, _UPPER) != NONE
        search.used[_CANDIDATES] -= 1
    while (
        _candidate(search, _UPPER) != NONE
        and _candidate(search, _UPPER) != v
        and _candidate(search, _LOWER) != v
        and _high(search, v) > _candidate(search, _HIGHEST)
    ):
        search.used[_CANDIDATES] -= 1


@inner
def _split_type_2(search: _PathSearch, v: int, w: int) -> int:
    """Cut out stretches of the tree path that start at ``v``, and return its child afterwards."""
    while True:
        below = search.waiting[max(search.used[_WAITING] - 2, 0)]
        in_series = search.degree[w] == 2 and search.ends[below, 0] == w < search.ends[below, 1]
        is_candidate = _candidate(search, _UPPER) == v
        lower = _candidate(search, _LOWER)
        if is_candidate and search.parent[lower] == v:
            search.used[_CANDIDATES] -= 1
            continue
        parallel = NONE
        if in_series:
            _take(search, _pop(search))
            _take(search, _pop(search))
            w = search.ends[below, 1]
            if _top_joins(search, v, w):
                parallel = _pop(search)
        elif is_candidate:
            w = lower
            highest = _candidate(search, _HIGHEST)
            search.used[_CANDIDATES] -= 1
            while _ends_of_top_within(search, v, highest) == 2:
                if _top_joins(search, v, w):
                    parallel = _pop(search)
                else:
                    _take(search, _pop(search))
        else:
            return w
        virtual = _close(search, v, w)
        if parallel != NONE:
            virtual = _bond(search, parallel, virtual, v, w)
        _wait(search, virtual)
        search.parent[w] = v
        search.tree_arc[w] = virtual


@inner
def _split_type_1(search: _PathSearch, v: int, w: int, size: int, low: int) -> None:
    """Cut off the subtree of ``w``, which hangs on ``v`` and ``low`` alone."""
    while _ends_of_top_within(search, w, w + size - 1):
        _take(search, _pop(search))
    virtual = _close(search, v, low)
    if _top_joins(search, v, low):
        parallel = _pop(search)
        entry = search.stands_for[parallel]
        was_listed = search.is_listed[entry]
        virtual = _bond(search, parallel, virtual, v, low)
        if was_listed:
            search.stands_for[virtual] = entry
            search.is_listed[entry] = True
    if low == search.parent[v]:
        search.tree_arc[v] = _bond(search, search.tree_arc[v], virtual, low, v)
        return
    _wait(search, virtual)
    if not search.is_listed[search.stands_for[virtual]] and _high(search, low) < v:
        _list_frond(search, virtual)


@inner
def _take(search: _PathSearch, edge: int) -> None:
    """Move an edge from the graph into the component that is being formed."""
    search.component[edge, int(search.component[edge, 0] != NONE)] = search.used[_COMPONENTS]
    search.is_listed[search.stands_for[edge]] = False
    search.degree[search.ends[edge, 0]] -= 1
    search.degree[search.ends[edge, 1]] -= 1


@inner
def _close(search: _PathSearch, tail: int, head: int) -> int:
    """Finish a component with a new virtual edge, which also enters the graph."""
    edge: int = search.used[_EDGES]
    search.ends[edge, 0] = tail
    search.ends[edge, 1] = head
    search.component[edge, 0] = search.used[_COMPONENTS]
    search.degree[tail] += 1
    search.degree[head] += 1
    search.used[_EDGES] += 1
    search.used[_COMPONENTS] += 1
    return edge


@inner
def _bond(search: _PathSearch, edge: int, other: int, tail: int, head: int) -> int:
    search.is_bond[search.used[_COMPONENTS]] = True
    _take(search, edge)
    _take(search, other)
    return _close(search, tail, head)


@inner
def _list_frond(search: _PathSearch, edge: int) -> None:
    head = search.ends[edge, 1]
    search.next_frond[edge] = search.first_frond[head]
    search.first_frond[head] = edge
    search.is_listed[edge] = True


@inner
def _high(search: _PathSearch, v: int) -> int:
    """Return where the first remaining frond into ``v`` comes from, or NONE."""
    while search.first_frond[v] != NONE and not search.is_listed[search.first_frond[v]]:
        search.first_frond[v] = search.next_frond[search.first_frond[v]]
    return NONE if search.first_frond[v] == NONE else search.ends[search.first_frond[v], 0]


@inner
def _wait(search: _PathSearch, edge: int) -> None:
    search.waiting[search.used[_WAITING]] = edge
    search.used[_WAITING] += 1


@inner
def _pop(search: _PathSearch) -> int:
    search.used[_WAITING] -= 1
    edge: int = search.waiting[search.used[_WAITING]]
    return edge


@inner
def _ends_of_top_within(search: _PathSearch, least: int, most: int) -> int:
    if search.used[_WAITING] == 0:
        return 0
    edge = search.waiting[search.used[_WAITING] - 1]
    return int(least <= search.ends[edge, 0] <= most) + int(least <= search.ends[edge, 1] <= most)


@inner
def _top_joins(search: _PathSearch, u: int, v: int) -> bool:
    return _ends_of_top_within(search, u, u) + _ends_of_top_within(search, v, v) == 2


@inner
def _candidate(search: _PathSearch, column: int) -> int:
    value: int = search.candidates[search.used[_CANDIDATES] - 1, column]
    return value


@inner
def _push_candidate(search: _PathSearch, highest: int, upper: int, lower: int) -> None:
    row = search.candidates[search.used[_CANDIDATES]]
    row[_HIGHEST] = highest
    row[_UPPER] = upper
    row[_LOWER] = lower
    search.used[_CANDIDATES] += 1
