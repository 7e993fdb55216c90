"""Random compact clusters, from breadth-first layers round well-spread seeds.

The searches stop at a size, which the plain one in ``graphs`` does not.
"""

import numpy as np

from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices
from planarlab.graphs.jit import inner, kernel

_BALL_PER_CLUSTER = 2.3
"""Seeds that each rule out a ball of this many times the size give clusters of about the size."""


def grow_clusters(
    adjacency: Adjacency, among: Flags, size: int, random: np.random.Generator
) -> tuple[int, Indices]:
    """Divide the flagged vertices into connected clusters of about ``size``, in linear time.

    Returns their number and each vertex's cluster, or NONE. Clusters are numbered in the order of
    their seeds, so close numbers are close in memory.
    """
    vertices = np.flatnonzero(among).astype(INDEX)
    # A sample nearly always hits every gap between balls, and far faster than all vertices.
    tries = random.choice(vertices, min(len(vertices), 12 * len(vertices) // size + 1))
    seeds = np.sort(_spread_seeds(adjacency, among, tries, int(_BALL_PER_CLUSTER * size)))
    return _grow(adjacency, among, seeds, size + size // 2)


@kernel
def _spread_seeds(adjacency: Adjacency, among: Flags, tries: Indices, ball: int) -> Indices:
    ball_of = np.full(len(among), NONE, INDEX)
    queue = np.empty(ball + 1, INDEX)
    seeds = np.empty(len(tries), INDEX)
    count = 0
    for seed in tries:
        if ball_of[seed] != NONE:
            continue
        ball_of[seed] = count
        queue[0] = seed
        seeds[count] = seed
        front = 0
        found = 1
        while front < found < ball:
            for other in adjacency.head[
                adjacency.first[queue[front]] : adjacency.first[queue[front] + 1]
            ]:
                if among[other] and ball_of[other] != count:
                    ball_of[other] = count
                    queue[found] = other
                    found += 1
                    if found == ball:
                        break
            front += 1
        count += 1
    return seeds[:count]


@kernel
def _grow(adjacency: Adjacency, among: Flags, seeds: Indices, most: int) -> tuple[int, Indices]:
    """Grow all seeds at once, and then new clusters wherever full ones left a gap."""
    n = len(among)
    count = len(seeds)
    cluster = np.full(n, NONE, INDEX)
    size = np.ones(n, INDEX)
    queue = np.empty(n, INDEX)
    for index, seed in enumerate(seeds):
        cluster[seed] = index
        queue[index] = seed
    _flood(adjacency, among, cluster, size, most, queue, count)
    for vertex in range(n):
        if among[vertex] and cluster[vertex] == NONE:
            cluster[vertex] = count
            queue[0] = vertex
            count += 1
            _flood(adjacency, among, cluster, size, most, queue, 1)
    return count, cluster


@inner
def _flood(
    adjacency: Adjacency,
    among: Flags,
    cluster: Indices,
    size: Indices,
    most: int,
    queue: Indices,
    found: int,
) -> None:
    front = 0
    while front < found:
        vertex = queue[front]
        front += 1
        own = cluster[vertex]
        for other in adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]:
            if cluster[other] == NONE and among[other] and size[own] < most:
                cluster[other] = own
                size[own] += 1
                queue[found] = other
                found += 1
