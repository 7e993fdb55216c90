"""The replay of the steps for independent set, which checks the condition of each.

A step gains some weight, and leaves a graph whose optimum is at most that much lighter. To add a
kind, write a function that checks and applies it, call it from ``_replay``, and name it in KINDS.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.certified.verifier.remainder import Remainder, unfounded
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, Flags, Indices, Longs
from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import kernel

KINDS = ("exclude", "take", "transfer", "fold", "struction", "charge")
_EXCLUDE, _TAKE, _TRANSFER, _FOLD, _STRUCTION, _CHARGE = range(6)

_MOST_NEIGHBOURS = 62
_MOST_SETS = 4096
_MOST_VISITS = 10**6
"""These three limit one struction, so that no certificate can ask for an endless search."""
_HEAVIEST = 2**62
"""No sum may reach this, which keeps all within 64 bits."""
_ROOM = 8


class _Unfounded(Exception):
    """The condition of a step does not hold."""


class _Graph(NamedTuple):
    """The neighbours of v are among ``lists[v][:size[v]]``, with repeats and the deleted."""

    lists: list[Indices]
    size: Indices
    weight: Longs
    present: Flags
    mark: Longs
    """Zero between any two steps."""
    seen: Flags
    no_list: Indices


def replay_set(graph: Graph, weight: Longs, steps: Longs, amounts: Longs) -> Remainder:
    """Apply the steps, or raise an InvalidAnswerError for the first that is unfounded."""
    if len(amounts) != np.count_nonzero(steps[:, 0] == _CHARGE):
        raise InvalidAnswerError("the steps that charge an edge do not have an amount each")
    added = steps[:, 3].clip(0, _MOST_SETS) * (steps[:, 0] == _STRUCTION)
    # A short certificate can claim any number of new vertices. Room for very many is made only
    # once the steps that add a good part of them have held.
    room = _ROOM * (graph.n + len(steps) + _MOST_SETS)
    while room < added.sum():
        count = np.searchsorted(np.cumsum(added), room, side="right")
        _replay_with_room(graph, weight, steps[:count], amounts, room)
        room *= _ROOM
    return _replay_with_room(graph, weight, steps, amounts, int(added.sum()))


def _replay_with_room(
    graph: Graph, weight: Longs, steps: Longs, amounts: Longs, added: int
) -> Remainder:
    weight = np.append(weight, np.zeros(added, np.int64))
    present = np.arange(len(weight)) < graph.n
    gains = np.zeros(len(steps), np.int64)
    at_step = np.zeros(1, np.int64)
    try:
        ends = _replay(
            graph.adjacency, weight, present, steps.copy(), amounts.copy(), gains, at_step
        )
    except _Unfounded as fault:
        raise unfounded(steps, int(at_step[0]), KINDS, str(fault)) from None
    # In two halves, since the sum of a false certificate need not fit 64 bits.
    offset = (int((gains >> 32).sum()) << 32) + int((gains & (2**32 - 1)).sum())
    return Remainder(offset, ends.reshape(-1, 2), weight, present, np.zeros_like(present))


@kernel
def _replay(
    adjacency: Adjacency,
    weight: Longs,
    present: Flags,
    steps: Longs,
    amounts: Longs,
    gains: Longs,
    at_step: Longs,
) -> Longs:
    """Overwrite the weights, the flags and the gains, and return the ends of the edges left."""
    first, head = adjacency
    named = len(first) - 1
    no_list = np.empty(0, INDEX)
    lists = [no_list] * len(weight)
    size = np.zeros(len(weight), INDEX)
    graph = _Graph(
        lists, size, weight, present, np.zeros_like(weight), np.zeros_like(present), no_list
    )
    for v in range(named):
        lists[v] = head[first[v] : first[v + 1]].copy()
        graph.size[v] = len(lists[v])
    charged = 0
    for number in range(len(steps)):
        at_step[0] = number
        kind, v, a, b = steps[number]
        if not 0 <= kind < len(KINDS):
            raise _Unfounded("its kind is unknown")
        _need_present(graph, v)
        if kind == _EXCLUDE:
            _exclude(graph, v, a)
        elif kind == _TAKE:
            gains[number] = _take(graph, v)
        elif kind == _TRANSFER:
            gains[number] = _transfer(graph, v)
        elif kind == _FOLD:
            gains[number] = _fold(graph, v, a, b)
        elif kind == _STRUCTION:
            if a != named:
                raise _Unfounded("a is not the next free number")
            gains[number] = _struction(graph, v, a, b)
            named += b
        else:
            gains[number] = _charge(graph, v, a, amounts[charged])
            charged += 1
    ends = [0][:0]
    for v in range(named):
        for u in _neighbours(graph, v):
            if v < u:
                ends.extend((v, u + 0))
    return np.array(ends, np.int64)


@kernel
def _exclude(graph: _Graph, v: int, a: int) -> None:
    """A set loses nothing by dropping v, or by taking a in place of all its neighbours."""
    if a == v:
        if graph.weight[v]:
            raise _Unfounded("v weighs something")
    else:
        _need_present(graph, a)
        around = _neighbours(graph, a)
        _mark(graph, _neighbours(graph, v), 1)
        if not graph.mark[a]:
            raise _Unfounded("v is not next to a")
        # A set that holds v holds, of the neighbours of a, at most v and those not next to v.
        displaced = 0
        for u in around:
            displaced = _sum(displaced, 0 if graph.mark[u] else graph.weight[u])
        if displaced > graph.weight[a]:
            raise _Unfounded("a is lighter than v and the neighbours that it would displace")
        _mark(graph, graph.lists[v][: graph.size[v]], 0)
    _delete(graph, v)


@kernel
def _take(graph: _Graph, v: int) -> int:
    """A set loses nothing by taking v in place of its neighbours."""
    total = 0
    for u in _neighbours(graph, v):
        total = _sum(total, graph.weight[u])
        _delete(graph, u + 0)
    if graph.weight[v] < total:
        raise _Unfounded("v is lighter than its neighbours")
    return _delete(graph, v)


@kernel
def _transfer(graph: _Graph, v: int) -> int:
    """A set holds at most one neighbour of v, and holds v if it holds none."""
    around = _neighbours(graph, v)
    for index, u in enumerate(around):
        for other in around[:index]:
            if not _are_adjacent(graph, u + 0, other + 0):
                raise _Unfounded("the neighbours of v are not a clique")
        graph.weight[u] = max(graph.weight[u] - graph.weight[v], 0)
    return _delete(graph, v)


@kernel
def _fold(graph: _Graph, v: int, a: int, b: int) -> int:
    """Some optimum holds either v or both a and b. From now on a stands for both."""
    around = _neighbours(graph, v)
    if len(around) != 2 or (min(a, b), max(a, b)) != (around.min(), around.max()):
        raise _Unfounded("a and b are not the two neighbours of v")
    if graph.weight[v] < max(graph.weight[a], graph.weight[b]):
        raise _Unfounded("v is lighter than a or b")
    graph.weight[a] = max(graph.weight[a] + graph.weight[b] - graph.weight[v], 0)
    gain = _delete(graph, v)
    for other in _neighbours(graph, b):
        if other == a:
            raise _Unfounded("a and b are adjacent")
        _add_edge(graph, a, other + 0)
    _delete(graph, b)
    return gain


@kernel
def _struction(graph: _Graph, v: int, first_new: int, count: int) -> int:
    """Within N[v], some optimum holds v or a heavier set of neighbours. Each gets a vertex."""
    around = np.sort(_neighbours(graph, v))
    if len(around) > _MOST_NEIGHBOURS:
        raise _Unfounded("v has too many neighbours")
    gain = _delete(graph, v)
    # Mark each vertex with a bit for each neighbour of v that it is next to.
    touched = [0][:0]
    for bit, u in enumerate(around):
        for other in _neighbours(graph, u + 0):
            if not graph.mark[other]:
                touched.append(other + 0)
            graph.mark[other] |= 1 << bit
    sets, weights = _heavier_sets(graph.weight[around], graph.mark[around], gain)
    if len(sets) != count:
        raise _Unfounded("b is not the number of sets that outweigh v")
    for u in around:
        _delete(graph, u + 0)
    for index in range(count):
        new = first_new + index
        graph.present[new] = True
        graph.weight[new] = weights[index] - gain
        for other in touched:
            if graph.present[other] and graph.mark[other] & sets[index]:
                _add_edge(graph, new, other)
        for other in range(first_new, new):
            _add_edge(graph, new, other)
    for other in touched:
        graph.mark[other] = 0
    return gain


@kernel
def _heavier_sets(weight: Longs, adjacent: Longs, threshold: int) -> tuple[list[int], list[int]]:
    """List as masks, in lexicographic order, the independent sets that weigh over a threshold."""
    sets = [0][:0]
    weights = [0][:0]
    # A set, its weight, and the later vertices that may join it.
    waiting = [(0, 0, (1 << len(weight)) - 1)]
    for _ in range(_MOST_VISITS):
        if not waiting:
            return sets, weights
        members, total, free = waiting.pop()
        if total > threshold:
            if len(sets) == _MOST_SETS:
                break
            sets.append(members)
            weights.append(total)
        at_most = total
        for u in range(len(weight) - 1, -1, -1):
            if (free >> u) & 1:
                at_most = _sum(at_most, weight[u])
                if at_most > threshold:
                    later = (free >> (u + 1)) << (u + 1)
                    waiting.append((members | (1 << u), total + weight[u], later & ~adjacent[u]))
    raise _Unfounded("it has too many sets")


@kernel
def _charge(graph: _Graph, v: int, a: int, amount: int) -> int:
    """A set holds at most one end of an edge, so it loses the amount at most once."""
    _need_present(graph, a)
    if not _are_adjacent(graph, v, a):
        raise _Unfounded("v is not next to a")
    if not 0 <= amount <= min(graph.weight[v], graph.weight[a]):
        raise _Unfounded("the amount is negative, or more than an end weighs")
    graph.weight[v] -= amount
    graph.weight[a] -= amount
    return amount


@kernel
def _need_present(graph: _Graph, vertex: int) -> None:
    if not 0 <= vertex < len(graph.present):
        raise _Unfounded("it names a vertex that is not in the graph")
    if not graph.present[vertex]:
        raise _Unfounded("it names a vertex that is gone")


@kernel
def _sum(one: int, other: int) -> int:
    if one + other >= _HEAVIEST:
        raise _Unfounded("the weights are too large")
    return one + other


@kernel
def _neighbours(graph: _Graph, vertex: int) -> Indices:
    """Drop the deleted and the repeats from a list, and return it."""
    entries = graph.lists[vertex]
    size = 0
    for other in entries[: graph.size[vertex]]:
        if graph.present[other] and not graph.seen[other]:
            graph.seen[other] = True
            entries[size] = other
            size += 1
    for other in entries[:size]:
        graph.seen[other] = False
    graph.size[vertex] = size
    return entries[:size]


@kernel
def _are_adjacent(graph: _Graph, u: int, v: int) -> bool:
    """Search the shorter list. A find moves to the front, since two hubs are asked about often."""
    if graph.size[u] > graph.size[v]:
        u, v = v, u
    entries = graph.lists[u]
    for place in range(graph.size[u]):
        if entries[place] == v:
            entries[place] = entries[0]
            entries[0] = v
            return True
    return False


@kernel
def _add_edge(graph: _Graph, u: int, v: int) -> None:
    for end, other in ((u, v), (v, u)):
        if graph.size[end] == len(graph.lists[end]):
            kept = _neighbours(graph, end)
            graph.lists[end] = np.empty(2 * len(kept) + 16, INDEX)
            graph.lists[end][: len(kept)] = kept
        graph.lists[end][graph.size[end]] = other
        graph.size[end] += 1


@kernel
def _delete(graph: _Graph, vertex: int) -> int:
    """Delete a vertex, and return what it weighed."""
    graph.present[vertex] = False
    graph.lists[vertex] = graph.no_list
    graph.size[vertex] = 0
    weight: int = graph.weight[vertex]
    return weight


@kernel
def _mark(graph: _Graph, vertices: Indices, value: int) -> None:
    for vertex in vertices:
        graph.mark[vertex] = value
