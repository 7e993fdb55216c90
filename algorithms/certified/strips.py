"""Strips: clusters that are long and thin, with an order that sweeps along them.

A diagram's width depends on a strip's thickness alone, and a strip has half the border of a disc
that is as thick. Strips are stretches of Baker's slabs, on breadth-first levels.
"""

import numpy as np

from planarlab.algorithms.certified.instance import HUB_DEGREE
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Flags, Floats, Indices
from planarlab.graphs.connectivity.breadth_first import spread
from planarlab.graphs.jit import inner, kernel

_LEFT_OUT = -2
_SMOOTHING_ROUNDS = 40
_STRAIGHTENING_ROUNDS = 3
_CANDIDATES = 64
_PER_NEW_NEIGHBOUR = 2
"""How many steps along the strip the sweep goes out of its way, to keep the frontier short."""


def levels_of(
    adjacency: Adjacency, among: Flags, rounds: int, random: np.random.Generator
) -> Floats:
    """Measure distances from a far vertex of each component, and smooth them for some rounds.

    Hubs would be short cuts, so they are left out, with a negative level.
    """
    passable = among & (np.diff(adjacency.first) <= HUB_DEGREE)
    roots = random.permutation(np.flatnonzero(passable)).astype(INDEX)
    level = _levels(adjacency, np.where(passable, NONE, _LEFT_OUT).astype(INDEX), roots)
    return _smoothed(adjacency, level.astype(np.float64), min(rounds, _SMOOTHING_ROUNDS))


@kernel
def _smoothed(adjacency: Adjacency, level: Floats, rounds: int) -> Floats:
    """Average over neighbourhoods, which straightens the borders between slabs."""
    for _ in range(rounds):
        before = level.copy()
        for vertex in range(len(level)):
            if before[vertex] >= 0:
                count = 1
                for entry in range(adjacency.first[vertex], adjacency.first[vertex + 1]):
                    if before[adjacency.head[entry]] >= 0:
                        level[vertex] += before[adjacency.head[entry]]
                        count += 1
                level[vertex] /= count
    return level


@kernel
def straighten(adjacency: Adjacency, strip: Indices) -> None:
    """Move each vertex to the strip that has most of its neighbours."""
    first, head = adjacency
    votes = np.zeros(strip.max() + 1, INDEX)
    for _ in range(_STRAIGHTENING_ROUNDS):
        for vertex in range(len(strip)):
            if strip[vertex] == NONE or first[vertex + 1] - first[vertex] > HUB_DEGREE:
                continue
            best = strip[vertex]
            for entry in range(first[vertex], first[vertex + 1]):
                votes[strip[head[entry]]] += 1
            for entry in range(first[vertex], first[vertex + 1]):
                other = head[entry]
                is_hub = first[other + 1] - first[other] > HUB_DEGREE
                if votes[strip[other]] > votes[best] and not is_hub:
                    best = strip[other]
            for entry in range(first[vertex], first[vertex + 1]):
                votes[strip[head[entry]]] = 0
            strip[vertex] = best


@kernel
def _levels(adjacency: Adjacency, level: Indices, roots: Indices) -> Indices:
    queue = np.empty(len(level) + 1, INDEX)
    for root in roots:
        if level[root] == NONE:
            _from_afar(adjacency, root + 0, level, queue)
    return level


@inner
def _from_afar(adjacency: Adjacency, root: int, level: Indices, queue: Indices) -> int:
    """Search from the vertex that is farthest from the root, and return how many are reached."""
    reached = 0
    for _ in range(2):
        for vertex in queue[:reached]:
            level[vertex] = NONE
        level[root] = 0
        reached = spread(adjacency.first, adjacency.head, root, 1, level, queue)
        root = queue[reached - 1] + 0
    return reached


@kernel
def cut_into_strips(adjacency: Adjacency, slab: Indices, by_level: Indices, most: int) -> Indices:
    """Grow connected strips of at most so many vertices, each within one slab."""
    strip = np.full(len(slab), NONE, INDEX)
    queue = np.empty(most, INDEX)
    count = 0
    for seed in by_level:
        if strip[seed] != NONE:
            continue
        strip[seed] = count
        queue[0] = seed
        front = 0
        size = 1
        while front < size < most and slab[seed] >= 0:
            vertex = queue[front]
            front += 1
            for other in adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]:
                if strip[other] == NONE and slab[other] == slab[seed] and size < most:
                    strip[other] = count
                    queue[size] = other
                    size += 1
        count += 1
    return strip


@kernel
def sweep_order(adjacency: Adjacency) -> Indices:
    """Order the vertices so that few are undecided next to decided ones, as Sloan does.

    Of that *frontier*, the next vertex is one that adds few to it, and lies far back.
    """
    first, head = adjacency
    n = len(first) - 1
    level = np.full(n, NONE, INDEX)
    queue = np.empty(n + 1, INDEX)
    unseen = first[1:] - first[:n]
    # The order so far, and after it the frontier.
    order = np.empty(n, INDEX)
    seen = np.zeros(n, np.bool_)
    decided = known = 0
    for root in range(n):
        if level[root] != NONE:
            continue
        _from_afar(adjacency, root, level, queue)
        known = _see(adjacency, queue[0], order, known, seen, unseen)
        while decided < known:
            best = decided
            for place in range(decided + 1, min(known, decided + _CANDIDATES)):
                if _cost(order[place], level, unseen) < _cost(order[best], level, unseen):
                    best = place
            vertex = order[best]
            order[best] = order[decided]
            order[decided] = vertex
            decided += 1
            for other in head[first[vertex] : first[vertex + 1]]:
                if not seen[other]:
                    known = _see(adjacency, other, order, known, seen, unseen)
    return order


@inner
def _cost(vertex: int, level: Indices, unseen: Indices) -> int:
    cost: int = level[vertex] + _PER_NEW_NEIGHBOUR * unseen[vertex]
    return cost


@inner
def _see(
    adjacency: Adjacency, vertex: int, order: Indices, known: int, seen: Flags, unseen: Indices
) -> int:
    seen[vertex] = True
    order[known] = vertex
    for other in adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]:
        unseen[other] -= 1
    return known + 1
