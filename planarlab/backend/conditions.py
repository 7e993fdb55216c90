"""When a call is declined.

Each function has the arguments of its namesake in networkx, and returns a reason or None. It is
asked before ``should_run``, so it must be cheap: plain Python, and one pass at most.
"""

import math
from collections.abc import Hashable
from numbers import Integral, Real
from typing import Any, TypeAlias

import networkx as nx

from planarlab.backend.weights import common_weight, is_finite, node_weights

_Graph: TypeAlias = "nx.Graph[Any]"

_FLOW_FUNCTIONS = (
    *("boykov_kolmogorov", "dinitz", "edmonds_karp"),
    *("preflow_push", "shortest_augmenting_path"),
)
_PLANAR_DEGREE = 6
_MAX_TOTAL_WEIGHT = 2**53
"""That of a ``Graph``, whose module imports Numba."""


def is_planar(G: _Graph) -> str | None:
    """Directions, loops and parallel edges make no difference."""
    return None


def check_planarity(G: _Graph, counterexample: bool = False) -> str | None:
    """Directions, loops and parallel edges make no difference."""
    return None


def girth(G: _Graph) -> str | None:
    """networkx refuses the same graphs."""
    return _directed(G) or _multigraph(G)


def diameter(G: _Graph, e: Any = None, usebounds: bool = False, weight: Any = None) -> str | None:
    """Only edges are counted."""
    if e is not None:
        return "the eccentricities are given"
    if G.is_directed() or weight is None:
        return _directed(G)
    if reason := _unequal_weights(G, weight, positive=True):
        return reason
    # The type of networkx's sum depends on the edges of the path that it happens to find.
    if len({type(value) for *_, value in G.edges(data=weight, default=1)}) > 1:
        return "the edge weights are of several types"
    return _loops(G)  # Their weights may be negative.


def node_connectivity(
    G: _Graph, s: Hashable = None, t: Hashable = None, flow_func: Any = None
) -> str | None:
    """networkx starts from the least degree, in which loops and parallel edges count."""
    if s is not None and s == t:
        return "the source is the target"
    if flow_func is not None and all(
        flow_func is not getattr(nx.algorithms.flow, name) for name in _FLOW_FUNCTIONS
    ):
        return "flow_func is not one of networkx's own, so it may give another answer"
    return _directed(G) or _multigraph(G) or _loops(G)


minimum_node_cut = minimum_edge_cut = node_connectivity


def edge_connectivity(
    G: _Graph, s: Hashable = None, t: Hashable = None, flow_func: Any = None, cutoff: Any = None
) -> str | None:
    """A flow may overshoot its cutoff, unless it is the default one and the cutoff is whole."""
    if cutoff is not None and not (isinstance(cutoff, Real) and float(cutoff) >= 0):
        return "the cutoff is negative, or no number"
    if cutoff is not None and s is not None and (flow_func or not isinstance(cutoff, Integral)):
        return "with this cutoff, the answer depends on how the flow is found"
    return node_connectivity(G, s, t, flow_func)


def max_weight_matching(
    G: _Graph, maxcardinality: bool = False, weight: Any = "weight"
) -> str | None:
    """The heaviest matching must be one with the most edges."""
    return _directed(G) or _multigraph(G) or _unequal_weights(G, weight, not maxcardinality)


def min_weight_matching(G: _Graph, weight: Any = "weight") -> str | None:
    """It is the lightest of the matchings with the most edges."""
    return max_weight_matching(G, True, weight)


def maximum_independent_set(G: _Graph) -> str | None:
    """With mean degree d, the greedy set has n / (d + 1) nodes or more, so its ratio is d + 1.

    That keeps networkx's O(n / log^2 n) only if the graph is sparse.
    """
    if reason := _directed(G) or _multigraph(G):
        return reason
    n = max(len(G), 2)
    degree = sum(len(row) for _, row in G.adjacency()) / n
    if degree > max(_PLANAR_DEGREE, n / math.log2(n) ** 2):
        return "the graph is too dense for the greedy set to keep networkx's guarantee"
    return None


def min_weighted_vertex_cover(G: _Graph, weight: Any = None) -> str | None:
    """The guarantee needs weights that are not negative."""
    if reason := _not_an_attribute(weight):
        return reason
    if weight is None:
        return None
    weights = node_weights(G, weight)
    if not all(issubclass(kind, Real) for kind in set(map(type, weights))):
        return "a node weight is no real number"
    if not all(is_finite(value) and 0 <= value < _MAX_TOTAL_WEIGHT for value in set(weights)):
        return "a node weight is negative, not finite or too large"
    if math.fsum(weights) >= _MAX_TOTAL_WEIGHT / 2:  # Half, so that no rounding of a sum matters.
        return "the node weights are too large to be added exactly"
    return None


def min_weighted_dominating_set(G: _Graph, weight: Any = None) -> str | None:
    """The weights are as for a vertex cover."""
    return _directed(G) or min_weighted_vertex_cover(G, weight)


def _directed(G: _Graph) -> str | None:
    return "the graph is directed" if G.is_directed() else None


def _multigraph(G: _Graph) -> str | None:
    return "the graph is a multigraph" if G.is_multigraph() else None


def _loops(G: _Graph) -> str | None:
    return "the graph has a loop" if any(node in row for node, row in G.adjacency()) else None


def _not_an_attribute(weight: Any) -> str | None:
    return None if isinstance(weight, str | None) else "weight is not the name of an attribute"


def _unequal_weights(G: _Graph, weight: Any, positive: bool) -> str | None:
    if reason := _not_an_attribute(weight):
        return reason
    common = common_weight(G, weight)
    if common is None:
        return "the edge weights are not all the same finite number"
    return "the edge weights are not positive" if positive and common <= 0 else None
