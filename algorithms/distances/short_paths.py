"""Structures as answers to ``short-paths``, with their query times."""

import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from planarlab.algorithms.distances.building import build
from planarlab.algorithms.distances.paths import ShortPaths
from planarlab.algorithms.problems.short_paths import ShortPathsAnswer
from planarlab.algorithms.resources import DEFAULT_MEMORY
from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import untimed

_TIMED_PAIRS = 20_000
_TIMED_SECONDS = 0.2
_LONGEST_WALK = 1000


@dataclass(frozen=True, kw_only=True)
class StructureAnswer(ShortPathsAnswer):
    """An answer with the whole structure, which takes labels."""

    paths: ShortPaths


def eppstein(
    graph: Graph,
    length: int,
    encoding: str,
    threads: int | None = None,
    memory: int = DEFAULT_MEMORY,
) -> ShortPathsAnswer:
    """Build the structure of Theorem 11 or 12, which is exact for paths of at most l edges.

    The labels take O(l^2 n log n) time, and the matrices O(l^2 n + l n log n).
    """
    return answer_with(build(graph, length, encoding, threads, memory))


def answer_with(paths: ShortPaths) -> ShortPathsAnswer:
    """Wrap a structure, and time some queries on it outside the run's own time."""
    with untimed():
        details = {**paths.summary, **_query_times(paths)}
    nothing = np.empty(0, INDEX)
    return StructureAnswer(
        nothing, optimal=True, guarantee=1.0, details=details, finder=paths.finder, paths=paths
    )


def _query_times(paths: ShortPaths) -> dict[str, float]:
    """Time the ends of random walks of ``length`` steps, and uniform pairs."""
    n = paths.graph.n
    random = np.random.default_rng(0)
    if n == 0:
        return {}
    uniform = random.integers(n, size=(min(_TIMED_PAIRS, n * n), 2), dtype=INDEX)
    near = uniform[:, [0, 0]].copy()
    first, head = paths.graph.adjacency
    moving = np.flatnonzero(np.diff(first)[near[:, 0]])
    for _ in range(min(paths.length, n, _LONGEST_WALK)):
        at = near[moving, 1]
        near[moving, 1] = head[random.integers(first[at], first[at + 1])]
    return {
        "query_seconds": _mean_seconds(paths.finder.measure, near),
        "random_query_seconds": _mean_seconds(paths.finder.measure, uniform),
        "path_seconds": _mean_seconds(paths.finder.trace, near),
    }


def _mean_seconds(query: Callable[[Indices], object], pairs: Indices) -> float:
    """Ask in growing batches, and stop early where queries are slow."""
    query(pairs[:1])
    start = time.perf_counter()
    done = 0
    while done < len(pairs) and (done == 0 or time.perf_counter() - start < _TIMED_SECONDS):
        batch = pairs[done : 3 * done + 16]
        query(batch)
        done += len(batch)
    return (time.perf_counter() - start) / done
