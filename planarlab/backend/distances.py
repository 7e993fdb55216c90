"""networkx's girth and diameter."""

import functools
import itertools
import math
import operator
from typing import Any

import networkx as nx

from planarlab.algorithms.cycles import shortest
from planarlab.algorithms.distances.bounding import pivot_bounding
from planarlab.backend.copying import Network, simple_copy
from planarlab.backend.weights import common_weight


def girth(G: Network) -> float:
    """Count the edges of a shortest cycle. A loop is one, and a forest gives infinity."""
    graph = simple_copy(G)
    if graph.dropped_loops:
        return 1
    cycle = shortest.girth(graph)
    return len(cycle.solution) if cycle.exists else math.inf


def diameter(G: Network, e: None = None, usebounds: bool = False, weight: str | None = None) -> Any:
    """Return the greatest distance in a graph whose edges are equally long."""
    if len(G) == 0:
        raise ValueError("the null graph has no diameter")
    path = pivot_bounding(simple_copy(G))
    if not path.exists:
        raise nx.NetworkXError(
            "Cannot compute metric because graph is not connected."
            if usebounds is True
            else "Found infinite path length because the graph is not connected"
        )
    edges = len(path.solution) - 1
    if weight is None:
        return edges
    # Added one by one, the lengths are rounded as in networkx's search.
    return functools.reduce(operator.add, itertools.repeat(common_weight(G, weight), edges), 0)
