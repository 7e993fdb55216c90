"""The planar separator theorem, on one component that is too heavy to stay whole.

R. J. Lipton and R. E. Tarjan, "A Separator Theorem for Planar Graphs", SIAM J. Appl. Math. 36(2),
1979. Each function flags vertices in ``removed`` so that no component of the rest costs more than
``limit``, which must be at least 2/3 of the component's cost.
"""

import math

import numpy as np

from planarlab.algorithms.separators.cycles import Band, remove_shortest_cycle
from planarlab.graphs.arrays import Flags, Longs
from planarlab.graphs.embedding.forest import Forest
from planarlab.graphs.jit import inner, kernel

PHASES = ("components", "levels", "cycle")
BY_COMPONENTS, BY_LEVELS, BY_CYCLE = range(3)


@kernel
def lipton_tarjan(forest: Forest, cost: Longs, component: int, limit: int, removed: Flags) -> int:
    """Remove at most sqrt(8n) vertices in linear time, and return the phase that ended it.

    Two small levels cut off less than half the cost above and below. If what lies between them is
    still too heavy, a cycle through it has two vertices per level at most. The levels are chosen so
    that their sizes and those vertices add up to at most 2 sqrt(k) + 2 sqrt(n - k).
    """
    start, cost_before = _levels(forest, cost, component)
    median = 0
    while 2 * cost_before[median + 1] < cost_before[-1]:
        median += 1
    k = start[median + 1] - start[0]
    n = start[-1] - start[0]
    upper = median
    lower = median + 1
    while _size(start, upper) + 2 * (median - upper) > 2 * math.sqrt(k):
        upper -= 1
    while _size(start, lower) + 2 * (lower - median - 1) > 2 * math.sqrt(n - k):
        lower += 1
    _remove_level(start, upper, removed)
    _remove_level(start, lower, removed)
    if cost_before[lower] - cost_before[upper + 1] <= limit:
        return BY_LEVELS
    between = Band(start[0], start[upper + 1], start[lower])
    remove_shortest_cycle(forest, cost, between, limit, removed)
    return BY_CYCLE


@kernel
def fundamental_cycle(
    forest: Forest, cost: Longs, component: int, limit: int, removed: Flags
) -> int:
    """Remove one cycle, of at most 2r + 1 vertices if the search is r levels deep."""
    root, end = forest.component_start[component : component + 2].astype(np.int64)
    remove_shortest_cycle(forest, cost, Band(root, root, end), limit, removed)
    return BY_CYCLE


@kernel
def single_level(forest: Forest, cost: Longs, component: int, limit: int, removed: Flags) -> int:
    """Remove the smallest level that is central enough. It may hold nearly all vertices."""
    start, cost_before = _levels(forest, cost, component)
    best = 0
    smallest = start[-1] + 1
    for level in range(len(start) - 1):
        heavier = max(cost_before[level], cost_before[-1] - cost_before[level + 1])
        if heavier <= limit and _size(start, level) < smallest:
            best = level
            smallest = _size(start, level)
    _remove_level(start, best, removed)
    return BY_LEVELS


@kernel
def _levels(forest: Forest, cost: Longs, component: int) -> tuple[Longs, Longs]:
    """Return the first vertex of each level and the cost before it, and then the ends."""
    root, end = forest.component_start[component], forest.component_start[component + 1]
    entries = forest.level[end - 1] + 2
    start = np.empty(entries, np.int64)
    cost_before = np.zeros(entries, np.int64)
    start[0] = root
    total = 0
    for vertex in range(root, end):
        total += cost[vertex]
        start[forest.level[vertex] + 1] = vertex + 1
        cost_before[forest.level[vertex] + 1] = total
    return start, cost_before


@inner
def _size(start: Longs, level: int) -> int:
    """Count a level. There is an empty one above the root, and one below the last."""
    size: int = start[level + 1] - start[level] if 0 <= level < len(start) - 1 else 0
    return size


@inner
def _remove_level(start: Longs, level: int, removed: Flags) -> None:
    for offset in range(_size(start, level)):
        removed[start[level] + offset] = True
