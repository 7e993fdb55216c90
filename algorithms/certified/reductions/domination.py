"""Exact reductions of the lightest dominating set. Each step is a row (kind, v, a, NONE)."""

import numpy as np

from planarlab.algorithms.certified.instance import Instance
from planarlab.algorithms.certified.reductions.reduced import Reduced, Stage, by_names
from planarlab.graphs.adjacency import Adjacency, are_adjacent
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.jit import inner, kernel

TAKE, FORBID, RELEASE = range(3)
"""TAKE v, which weighs nothing (a = NONE) or is all that can still dominate a. FORBID v, which
dominates nothing new (a = NONE) or nothing that the no heavier a does not. RELEASE v, which
whatever dominates a dominates too."""

_MOST_NEIGHBOURS = 40


def reduce_domination(reduced: Reduced) -> Reduced:
    """Apply the reductions at vertices of low degree until none applies, in linear time."""
    adjacency, weight, required, allowed, names = reduced.instance
    required = required.copy()
    allowed = allowed.copy()
    steps = _reduce(adjacency, weight, required, allowed)
    taken = steps[steps[:, 0] == TAKE, 1]
    kept = required | allowed
    edges = reduced.instance.edges
    useful = edges[(allowed[edges] & required[edges[:, ::-1]]).any(axis=1)]
    rest = Instance.of_edges((np.cumsum(kept) - 1)[useful], weight[kept], names[kept])
    rest = rest._replace(required=required[kept], allowed=allowed[kept])

    def undo(chosen: Flags) -> None:
        chosen[names[taken]] = True

    return reduced.after(Stage(by_names(steps, names), int(weight[taken].sum()), undo), rest)


@kernel
def _reduce(adjacency: Adjacency, weight: Longs, required: Flags, allowed: Flags) -> Indices:
    """Return the steps, and overwrite the flags."""
    n = len(weight)
    steps = np.full((2 * n, 4), NONE, INDEX)
    count = 0
    waiting = np.arange(n)
    queued = np.ones(n, np.bool_)
    top = n
    members = np.empty(_MOST_NEIGHBOURS + 1, INDEX)
    while top:
        v = waiting[top - 1]
        kind, changed, reason = _find_step(adjacency, weight, required, allowed, v, members)
        if kind == NONE:
            queued[v] = False
            top -= 1
            continue
        steps[count, 0] = kind
        steps[count, 1] = changed
        steps[count, 2] = reason
        count += 1
        allowed[changed] &= kind == RELEASE
        top = _wake_round(adjacency, changed, waiting, queued, top)
        no_longer_required = (
            _degree(adjacency, changed) + 1 if kind == TAKE else int(kind == RELEASE)
        )
        for index in range(no_longer_required):
            dominated = _closed(adjacency, changed, index)
            if required[dominated]:
                required[dominated] = False
                top = _wake_round(adjacency, dominated, waiting, queued, top)
    return steps[:count]


@inner
def _find_step(
    adjacency: Adjacency, weight: Longs, required: Flags, allowed: Flags, v: int, members: Indices
) -> tuple[int, int, int]:
    if allowed[v] and weight[v] == 0:
        return TAKE, v, NONE
    if _degree(adjacency, v) > _MOST_NEIGHBOURS:
        return NONE, v, NONE
    if allowed[v]:
        count = _gather(adjacency, v, required, members)
        if count == 0:
            return FORBID, v, NONE
        for index in range(_candidates(adjacency, members[0])):
            other = _closed(adjacency, members[0], index)
            is_rival = other != v and allowed[other] and weight[other] <= weight[v]
            if is_rival and _sees_all(adjacency, other, members[:count]):
                return FORBID, v, other
    if required[v]:
        count = _gather(adjacency, v, allowed, members)
        if count == 1:
            return TAKE, members[0] + 0, v
        for index in range(_candidates(adjacency, members[0])):
            other = _closed(adjacency, members[0], index)
            if other != v and required[other] and _sees_all(adjacency, other, members[:count]):
                return RELEASE, other, v
    return NONE, v, NONE


@inner
def _gather(adjacency: Adjacency, vertex: int, flags: Flags, members: Indices) -> int:
    """List the flagged part of a closed neighbourhood, with one of least degree first."""
    count = 0
    for index in range(_degree(adjacency, vertex) + 1):
        member = _closed(adjacency, vertex, index)
        if flags[member]:
            members[count] = member
            count += 1
            if _degree(adjacency, member) < _degree(adjacency, members[0]):
                members[count - 1] = members[0]
                members[0] = member
    return count


@inner
def _candidates(adjacency: Adjacency, vertex: int) -> int:
    return min(_degree(adjacency, vertex), _MOST_NEIGHBOURS) + 1


@inner
def _sees_all(adjacency: Adjacency, vertex: int, members: Indices) -> bool:
    for member in members:
        if member != vertex and not are_adjacent(adjacency, vertex, member):
            return False
    return True


@inner
def _wake_round(adjacency: Adjacency, vertex: int, waiting: Longs, queued: Flags, top: int) -> int:
    for index in range(_degree(adjacency, vertex) + 1):
        other = _closed(adjacency, vertex, index)
        if not queued[other]:
            waiting[top] = other
            queued[other] = True
            top += 1
    return top


@inner
def _degree(adjacency: Adjacency, vertex: int) -> int:
    degree: int = adjacency.first[vertex + 1] - adjacency.first[vertex]
    return degree


@inner
def _closed(adjacency: Adjacency, vertex: int, index: int) -> int:
    """Return a member of a closed neighbourhood: the vertex itself, and then its neighbours."""
    member: int = adjacency.head[adjacency.first[vertex] + index - 1] + 0 if index else vertex + 0
    return member
