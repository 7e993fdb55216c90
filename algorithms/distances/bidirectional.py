"""Short paths with nothing built: a breadth-first search from both ends for each query."""

import threading

import numpy as np

from planarlab.algorithms.distances.paths import ShortPaths
from planarlab.algorithms.distances.short_paths import answer_with
from planarlab.algorithms.problems.short_paths import ShortPathsAnswer
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel

_UNSEEN = 0
# The state of one end's search: its last level in the queue, its depth, and that level's edges.
_FRONT, _BACK, _RADIUS, _WORK = range(4)
_AMPLE = 256
"""Past this length, the paths are measured before room is made for them."""


def bidirectional_search(graph: Graph, length: int) -> ShortPathsAnswer:
    """Prepare to search any graph. Its ``bytes`` are the adjacency lists and the work space.

    Answers are exact, and a query reads the edges within about ``length / 2`` of either end.
    """
    searcher = _Searcher(graph, min(length, graph.n))
    size = sum(array.nbytes for array in (*graph.adjacency, *searcher.work_space))
    return answer_with(ShortPaths(graph, length, searcher, {"bytes": size}))


class _Searcher:
    """Keeps its work space between queries, so that none of them costs O(n) for that."""

    def __init__(self, graph: Graph, limit: int) -> None:
        self.adjacency = graph.adjacency
        self.limit = limit
        self.lock = threading.Lock()
        self.work_space = np.full(graph.n, _UNSEEN, INDEX), np.empty((2, graph.n), INDEX)

    def measure(self, pairs: Indices) -> Indices:
        return self._search(pairs, np.empty((0, 0), INDEX))

    def trace(self, pairs: Indices) -> tuple[Indices, Indices]:
        longest = self.limit if self.limit <= _AMPLE else self.measure(pairs).max(initial=0)
        paths = np.full((len(pairs), longest + 1), NONE, INDEX)
        return self._search(pairs, paths), paths[paths != NONE]

    def _search(self, pairs: Indices, paths: Indices) -> Indices:
        with self.lock:
            return _search_pairs(self.adjacency, self.limit, pairs, *self.work_space, paths)


@kernel
def _search_pairs(
    adjacency: Adjacency, limit: int, pairs: Indices, mark: Indices, queues: Indices, paths: Indices
) -> Indices:
    """Return the distances, and overwrite the rows of ``paths`` unless it is empty.

    A vertex's mark is one more than its parent, and negative if the target's search found it.
    """
    distances = np.empty(len(pairs), INDEX)
    state = np.empty((4, 2), np.int64)
    front = state[_FRONT]
    back = state[_BACK]
    radius = state[_RADIUS]
    work = state[_WORK]
    for index in range(len(pairs)):
        for side in range(2):
            end = queues[side, 0] = pairs[index, side]
            mark[end] = (end + 1) * (1 - 2 * side)
            front[side] = 0
            back[side] = 1
            radius[side] = 0
            work[side] = adjacency.first[end + 1] - adjacency.first[end]
        near = far = int(pairs[index, 0]) if pairs[index, 0] == pairs[index, 1] else NONE
        side = 0
        while near == NONE and radius[0] + radius[1] < limit and min(work[0], work[1]) > 0:
            # Growing the side with fewer edges puts off the hubs.
            side = int(work[1] < work[0])
            radius[side] += 1
            is_last = radius[0] + radius[1] == limit
            near, far = _grow(adjacency, mark, queues[side], state[:, side], 1 - 2 * side, is_last)
        distances[index] = NONE if near == NONE else radius[0] + radius[1]
        if near != NONE and len(paths):
            radius[side] -= near != far
            _follow(mark, far if side else near, paths[index], radius[0], -1, NONE)
            last = distances[index]
            _follow(mark, near if side else far, paths[index], last - radius[1], 1, last + 1)
        for side in range(2):
            for vertex in queues[side, : back[side]]:
                mark[vertex] = _UNSEEN
    return distances


@inner
def _grow(
    adjacency: Adjacency, mark: Indices, queue: Indices, state: Longs, sign: int, is_last: bool
) -> tuple[int, int]:
    """Add a level to one search. Return the ends of an edge to the other search, or NONE twice."""
    first, head = adjacency
    front = state[_FRONT]
    back = state[_BACK]
    work = 0
    for vertex in queue[front:back]:
        for other in head[first[vertex] : first[vertex + 1]]:
            if mark[other] * sign < 0:
                state[_BACK] = back
                return vertex, other
            if not is_last and mark[other] == _UNSEEN:
                mark[other] = (vertex + 1) * sign
                queue[back] = other
                back += 1
                work += first[other + 1] - first[other]
    state[_FRONT] = state[_BACK]
    state[_BACK] = back
    state[_WORK] = work
    return NONE, NONE


@inner
def _follow(mark: Indices, vertex: int, path: Indices, start: int, step: int, stop: int) -> None:
    for place in range(start, stop, step):
        path[place] = vertex
        vertex = abs(mark[vertex]) - 1
