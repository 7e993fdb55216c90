"""networkx's own algorithms as baselines. Converting the graph for them is not timed."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from planarlab.algorithms.peers.no_backends import without_backends
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.conversion import networkx_copy
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import untimed


@without_backends()
def independent_set(graph: Graph) -> Answer:
    """Boppana and Halldórsson's clique removal, which ignores weights.

    It takes polynomial time, but far more than linear. No ratio is promised here.
    """
    from networkx.algorithms import approximation

    try:
        return Answer(_array(approximation.maximum_independent_set(networkx_copy(graph))))
    except RecursionError:
        raise RefusedError("networkx's clique removal recurses too deeply on this graph") from None


@without_backends()
def maximal_independent_set(graph: Graph, seed: int) -> Answer:
    """Take vertices in random order, in O(n^2) time, with no guarantee."""
    import networkx as nx

    copy = networkx_copy(graph)
    return Answer(_array(nx.maximal_independent_set(copy, seed=seed) if graph.n else ()))


@without_backends()
def vertex_cover(graph: Graph) -> Answer:
    """Bar-Yehuda and Even's local ratio: at most twice the lightest, in linear time."""
    from networkx.algorithms import approximation

    cover = approximation.min_weighted_vertex_cover(networkx_copy(graph), "weight")
    return Answer(_array(cover), guarantee=2.0)


@without_backends()
def dominating_set(graph: Graph) -> Answer:
    """The greedy set cover of the closed neighbourhoods.

    Each chosen vertex takes a pass over the graph. No ratio is promised here.
    """
    from networkx.algorithms import approximation

    return Answer(_array(approximation.min_weighted_dominating_set(networkx_copy(graph), "weight")))


def matching(graph: Graph) -> Answer:
    """Take edges in order, in linear time. That gives at least half of a largest matching."""
    return Answer(_maximal_matching(graph), guarantee=0.5)


def small_maximal_matching(graph: Graph) -> Answer:
    """The same edges, which networkx offers as a small maximal matching and edge dominating set.

    Without costs they are at most twice the fewest. Takes linear time.
    """
    return Answer(_maximal_matching(graph), guarantee=2.0 if graph.costs is None else None)


def _maximal_matching(graph: Graph) -> Indices:
    import networkx as nx

    return _array(nx.maximal_matching(networkx_copy(graph))).reshape(-1, 2)


def _array(chosen: Iterable[Any]) -> Indices:
    with untimed():
        return np.array(sorted(chosen), INDEX)
