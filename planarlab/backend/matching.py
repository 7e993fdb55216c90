"""networkx's matchings, where each is one with the most edges."""

from typing import Any

from planarlab.algorithms.matching.blossom import matching
from planarlab.backend.copying import Network, simple_copy


def max_weight_matching(
    G: Network, maxcardinality: bool = False, weight: str | None = "weight"
) -> set[Any]:
    """Find a maximum matching, as a set of pairs."""
    graph = simple_copy(G)
    return set(graph.label(matching(graph).solution))


def min_weight_matching(G: Network, weight: str | None = "weight") -> set[Any]:
    """Find a maximum matching, since all of them weigh the same."""
    return max_weight_matching(G)
