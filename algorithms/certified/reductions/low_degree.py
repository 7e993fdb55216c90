"""The classic reductions of the heaviest independent set, at vertices of low degree.

Structions do all that these do, but copy the lists of the neighbours. These look edges up in a hash
set, so they also work next to hubs; and they keep a planar graph planar.
"""

import functools
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.certified.instance import Instance
from planarlab.algorithms.certified.reductions.reduced import Reduced, Stage, by_names
from planarlab.algorithms.certified.reductions.steps import EXCLUDE, FOLD, TAKE, TRANSFER
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.jit import kernel

_MOST_NEIGHBOURS = 12


class Shrinking(NamedTuple):
    """A graph that loses vertices and gains edges. Dead entries leave a list when it is read."""

    newest: Longs
    older: list[int]
    other_end: list[int]
    edges: set[int]
    degree: Longs
    """NONE once a vertex is gone."""
    waiting: list[int]
    queued: Flags


def reduce_low_degrees(reduced: Reduced) -> Reduced:
    """Apply the reductions until none applies, in near-linear time."""
    names = reduced.instance.original
    weight = reduced.instance.weight.copy()
    gained, flat_steps, around, edges, alive = _reduce(reduced.instance.adjacency, weight)
    steps = by_names(flat_steps.reshape(-1, 4).astype(INDEX), names)
    number = np.cumsum(alive) - 1
    rest = Instance.of_edges(number[edges.reshape(-1, 2)], weight[alive], names[alive])
    return reduced.after(
        Stage(steps, int(gained), functools.partial(_undo, steps, around, names)), rest
    )


@kernel
def _reduce(adjacency: Adjacency, weight: Longs) -> tuple[int, Longs, Longs, Longs, Flags]:
    """Return the weight gained, the steps, the neighbours that they need, and what is left."""
    n = len(weight)
    graph = Shrinking(
        np.full(n, NONE, np.int64),
        [0][:0],
        [0][:0],
        {n * n},
        np.zeros(n, np.int64),
        list(range(n)),
        np.ones(n, np.bool_),
    )
    for vertex in range(n):
        for other in adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]:
            if vertex < other:
                _add_edge(graph, vertex, other + 0)
    offset = 0
    steps = [0][:0]
    around = [0][:0]
    while graph.waiting:
        v = graph.waiting.pop()
        graph.queued[v] = False
        if graph.degree[v] == NONE or (graph.degree[v] > _MOST_NEIGHBOURS and weight[v] > 0):
            continue
        neighbours = _neighbours(graph, v)
        kind, v, a, b = _find_step(graph, weight, v, neighbours)
        if kind == NONE:
            continue
        steps.extend((kind, v, a, b))
        _remove(graph, v)
        offset += weight[v] * (kind != EXCLUDE)
        if kind == FOLD:
            weight[a] += weight[b] - weight[v]
            _merge(graph, b, a)
        elif kind == TRANSFER:
            around.extend(neighbours)
            around.append(len(neighbours))
            for other in neighbours:
                weight[other] -= weight[v]
        elif kind == TAKE:
            for other in neighbours:
                _remove(graph, other)
    edges = [0][:0]
    for vertex in range(n):
        for other in _neighbours(graph, vertex) if graph.degree[vertex] != NONE else edges[:0]:
            if vertex < other:
                edges.extend((vertex, other))
    alive = graph.degree != NONE
    return (
        offset,
        np.array(steps, np.int64),
        np.array(around, np.int64),
        np.array(edges, np.int64),
        alive,
    )


@kernel
def _find_step(
    graph: Shrinking, weight: Longs, v: int, neighbours: list[int]
) -> tuple[int, int, int, int]:
    if weight[v] <= 0:
        return EXCLUDE, v, v, NONE
    total = 0
    heaviest = 0
    is_clique = True
    for u in neighbours:
        total += weight[u]
        heaviest = max(heaviest, weight[u])
    if weight[v] >= total:
        return TAKE, v, NONE, NONE
    for u in neighbours:
        sees_all = True
        for other in neighbours:
            sees_all = sees_all and (other == u or _key(graph, u, other) in graph.edges)
        if sees_all and weight[u] <= weight[v]:
            return EXCLUDE, u, v, NONE
        is_clique &= sees_all
    if is_clique:
        return TRANSFER, v, NONE, NONE
    if len(neighbours) == 2 and weight[v] >= heaviest:
        a, b = neighbours
        return (FOLD, v, a, b) if graph.degree[a] >= graph.degree[b] else (FOLD, v, b, a)
    return NONE, v, NONE, NONE


@kernel
def _key(graph: Shrinking, u: int, v: int) -> int:
    return min(u, v) * len(graph.degree) + max(u, v)


@kernel
def _add_edge(graph: Shrinking, u: int, v: int) -> None:
    graph.edges.add(_key(graph, u, v))
    for end, other in ((u, v), (v, u)):
        graph.older.append(graph.newest[end])
        graph.other_end.append(other)
        graph.newest[end] = len(graph.older) - 1
        graph.degree[end] += 1


@kernel
def _neighbours(graph: Shrinking, vertex: int) -> list[int]:
    found = [0][:0]
    entry = graph.newest[vertex]
    graph.newest[vertex] = NONE
    while entry != NONE:
        following = graph.older[entry]
        if graph.degree[graph.other_end[entry]] != NONE:
            found.append(graph.other_end[entry])
            graph.older[entry] = graph.newest[vertex]
            graph.newest[vertex] = entry
        entry = following
    return found


@kernel
def _remove(graph: Shrinking, vertex: int) -> None:
    graph.degree[vertex] = NONE
    for other in _neighbours(graph, vertex):
        graph.degree[other] -= 1
        if not graph.queued[other]:
            graph.queued[other] = True
            graph.waiting.append(other)


@kernel
def _merge(graph: Shrinking, vertex: int, into: int) -> None:
    for other in _neighbours(graph, vertex):
        if _key(graph, into, other) not in graph.edges:
            _add_edge(graph, into, other)
    _remove(graph, vertex)


@kernel
def _undo(steps: Indices, around: Longs, names: Indices, chosen: Flags) -> None:
    end = len(around)
    for kind, v, a, b in steps[::-1]:
        chosen[v] = kind != EXCLUDE
        if kind == FOLD:
            chosen[v], chosen[b] = not chosen[a], chosen[a]
        elif kind == TRANSFER:
            start = end - 1 - around[end - 1]
            for other in around[start : end - 1]:
                chosen[v] &= not chosen[names[other]]
            end = start
