"""networkx's and igraph's subgraph isomorphism. Both find every mapping of each copy."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from planarlab.algorithms.peers.bridges import igraph_copy
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.subgraphs.counting import count_with
from planarlab.algorithms.subgraphs.symmetry import count_automorphisms, masks_of, must_follow
from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.conversion import networkx_copy
from planarlab.graphs.graph import Graph


def count_networkx(graph: Graph, **options: Any) -> Answer:
    """Count exactly by VF2, which visits every mapping of every copy."""
    return count_with(NetworkxFinder, graph, **options)


def count_igraph(graph: Graph, **options: Any) -> Answer:
    """Count exactly by VF2, or LAD for induced copies, which visit every mapping."""
    return count_with(IgraphFinder, graph, **options)


class NetworkxFinder:
    """VF2, in Python."""

    def __init__(self, graph: Graph) -> None:
        self._graph = networkx_copy(graph)

    def count(self, pattern: Graph, induced: bool) -> int:
        return sum(1 for _ in self._mappings(pattern, induced)) // count_automorphisms(
            masks_of(pattern)
        )

    def first(self, pattern: Graph, induced: bool) -> Indices | None:
        return next((np.array(row, INDEX) for row in self._mappings(pattern, induced)), None)

    def copies(self, pattern: Graph, induced: bool) -> Iterator[Indices]:
        return _one_of_each(pattern, self._mappings(pattern, induced))

    def _mappings(self, pattern: Graph, induced: bool) -> Iterator[list[int]]:
        from networkx.algorithms.isomorphism import GraphMatcher

        matcher = GraphMatcher(self._graph, networkx_copy(pattern))
        found = (
            matcher.subgraph_isomorphisms_iter()
            if induced
            else matcher.subgraph_monomorphisms_iter()
        )
        return (sorted(plays, key=plays.__getitem__) for plays in found)


class IgraphFinder:
    """VF2, in C; for induced copies LAD, since igraph's VF2 does not offer those."""

    def __init__(self, graph: Graph) -> None:
        self._graph = igraph_copy(graph)

    def count(self, pattern: Graph, induced: bool) -> int:
        if induced:
            mappings = len(self._mappings(pattern, induced))
        else:
            mappings = self._graph.count_subisomorphisms_vf2(igraph_copy(pattern))
        return mappings // count_automorphisms(masks_of(pattern))

    def first(self, pattern: Graph, induced: bool) -> Indices | None:
        if induced:
            found, row = self._graph.subisomorphic_lad(
                igraph_copy(pattern), induced=True, return_mapping=True
            )
        else:
            found, _, row = self._graph.subisomorphic_vf2(
                igraph_copy(pattern), return_mapping_21=True
            )
        return np.array(row, INDEX) if found else None

    def copies(self, pattern: Graph, induced: bool) -> Iterator[Indices]:
        return _one_of_each(pattern, self._mappings(pattern, induced))

    def _mappings(self, pattern: Graph, induced: bool) -> list[list[int]]:
        if induced:
            return list(self._graph.get_subisomorphisms_lad(igraph_copy(pattern), induced=True))
        return list(self._graph.get_subisomorphisms_vf2(igraph_copy(pattern)))


def _one_of_each(pattern: Graph, mappings: Iterable[Sequence[int]]) -> Iterator[Indices]:
    later = must_follow(masks_of(pattern))
    pairs = itertools.combinations(range(pattern.n), 2)
    ordered = [(u, v) for u, v in pairs if (later[u] >> v) & 1]
    return (np.array([row], INDEX) for row in mappings if all(row[u] < row[v] for u, v in ordered))
