"""Shrink a separator to a minimum vertex cut of a corridor round it."""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.separators.sides import SEPARATOR, Sides, pack_sides
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.embedding.forest import Forest
from planarlab.graphs.jit import inner, kernel

_PATIENCE = 4
"""Rounds in a row that may move the separator without shrinking it."""
_MOST_ROUNDS = 40
_CORRIDOR_FLOOR, _CORRIDOR_PER_VERTEX = 4000, 12
"""Each half of a corridor holds this many vertices, and this many more per separator vertex."""

_SOURCE = -2
_SINK = -3
_UNSEEN = -4


class Network(NamedTuple):
    """The flow network of a corridor. Vertex ``i`` is split into a unit arc ``2i -> 2i + 1``."""

    vertices: Indices
    first: Indices
    head: Indices
    """Neighbours in the corridor, or _SINK."""
    at_source: Flags


def refine(forest: Forest, cost: Longs, limit: int, side: Sides) -> Sides:
    """Return a separator that is no larger, and whose sides still cost at most ``limit``."""
    size = np.count_nonzero(side == SEPARATOR)
    idle = 0
    for round_number in range(_MOST_ROUNDS):
        if idle == _PATIENCE or size == 0:
            break
        room = _CORRIDOR_FLOOR + _CORRIDOR_PER_VERTEX * int(size)
        # Of equal cuts the search finds the one nearest its source, so the sides take turns.
        network = _build_network(
            forest, _corridor(forest, cost, side, limit, room), side, round_number % 2
        )
        removed = np.zeros(len(side), np.bool_)
        removed[network.vertices[_minimum_cut(network)]] = True
        moved = pack_sides(forest, cost, removed)
        new_size = np.count_nonzero(removed)
        idle += 1
        if max(cost[moved == 0].sum(), cost[moved == 1].sum()) <= limit:
            side = moved
            idle = 0 if new_size < size else idle
            size = new_size
    return side


@kernel
def _corridor(forest: Forest, cost: Longs, side: Sides, limit: int, room: int) -> Indices:
    """Grow outwards from the separator, for as long as the far side could take all of it."""
    vertices = np.empty(len(side), INDEX)
    inside = side == SEPARATOR
    count = 0
    spare = np.full(2, limit)
    places = np.full(2, room)
    for vertex in range(len(side)):
        spare[0] -= cost[vertex] * (side[vertex] != 0)
        spare[1] -= cost[vertex] * (side[vertex] != 1)
        if inside[vertex]:
            vertices[count] = vertex
            count += 1
    front = 0
    while front < count:
        for other in forest.head[forest.first[vertices[front]] : forest.first[vertices[front] + 1]]:
            if not inside[other] and places[side[other]] and cost[other] <= spare[side[other]]:
                spare[side[other]] -= cost[other]
                places[side[other]] -= 1
                vertices[count] = other
                inside[other] = True
                count += 1
        front += 1
    return vertices[:count]


@kernel
def _build_network(forest: Forest, vertices: Indices, side: Sides, source_side: int) -> Network:
    number = np.full(len(side), NONE, INDEX)
    room = 0
    for index, vertex in enumerate(vertices):
        number[vertex] = index
        room += forest.first[vertex + 1] - forest.first[vertex]
    first = np.zeros(len(vertices) + 1, INDEX)
    head = np.empty(room, INDEX)
    at_source = np.zeros(len(vertices), np.bool_)
    entries = 0
    for index, vertex in enumerate(vertices):
        for other in forest.head[forest.first[vertex] : forest.first[vertex + 1]]:
            if number[other] == NONE and side[other] == source_side:
                at_source[index] = True
            else:
                head[entries] = _SINK if number[other] == NONE else number[other]
                entries += 1
        first[index + 1] = entries
    return Network(vertices, first, head, at_source)


@kernel
def _minimum_cut(network: Network) -> Flags:
    """Augment to a maximum flow; the cut is the split vertices that the last search only enters."""
    count = len(network.vertices)
    feeder = np.full(count, NONE, INDEX)  # The vertex before each on its path, or _SOURCE.
    came_from = np.empty(2 * count, INDEX)
    tree = np.empty(2 * count, INDEX)
    queue = np.empty(2 * count, INDEX)
    finished = np.empty(count, np.bool_)
    while _add_paths(network, feeder, came_from, tree, queue, finished):
        pass
    cut: Flags = (came_from[0::2] != _UNSEEN) & (came_from[1::2] == _UNSEEN)
    return cut


@inner
def _add_paths(
    network: Network,
    feeder: Indices,
    came_from: Indices,
    tree: Indices,
    queue: Indices,
    finished: Flags,
) -> bool:
    """Grow a search tree from each vertex at the source, and take one path from each that can."""
    came_from.fill(_UNSEEN)
    finished.fill(False)
    front = 0
    back = 0
    added = False
    for vertex in range(len(feeder)):
        if network.at_source[vertex]:
            came_from[2 * vertex] = _SOURCE
            tree[2 * vertex] = vertex
            queue[back] = 2 * vertex
            back += 1
    while front < back:
        node = queue[front]
        vertex = queue[front] // 2
        front += 1
        if finished[tree[node]]:
            continue
        if node % 2 == 0:
            # A saturated vertex is left by the residual arc to the vertex before it.
            if feeder[vertex] != _SOURCE:
                onward = 2 * (vertex if feeder[vertex] == NONE else feeder[vertex]) + 1
                back = _visit(onward, node, came_from, tree, queue, back)
            continue
        if feeder[vertex] != NONE:
            back = _visit(2 * vertex, node, came_from, tree, queue, back)
        for other in network.head[network.first[vertex] : network.first[vertex + 1]]:
            if other == _SINK:
                _reroute(node, came_from, feeder)
                finished[tree[node]] = added = True
                break
            back = _visit(2 * other, node, came_from, tree, queue, back)
    return added


@inner
def _visit(
    node: int, origin: int, came_from: Indices, tree: Indices, queue: Indices, back: int
) -> int:
    if came_from[node] != _UNSEEN:
        return back
    came_from[node] = origin
    tree[node] = tree[origin]
    queue[back] = node
    return back + 1


@inner
def _reroute(node: int, came_from: Indices, feeder: Indices) -> None:
    while node != _SOURCE:
        origin = came_from[node]
        if node % 2 == 0:
            feeder[node // 2] = (
                _SOURCE if origin == _SOURCE else NONE if origin == node + 1 else origin // 2
            )
        node = origin
