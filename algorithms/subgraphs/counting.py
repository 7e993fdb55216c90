"""The registry's entries for counting and clustering, each made from a finder."""

from typing import Any

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.subgraphs.backtracking import BacktrackingSearch
from planarlab.algorithms.subgraphs.clustering import densest
from planarlab.algorithms.subgraphs.eppstein import Cover
from planarlab.algorithms.subgraphs.finders import Automatic, Backtracking, Finder, MakeFinder
from planarlab.algorithms.subgraphs.symmetry import count_automorphisms, masks_of
from planarlab.graphs.arrays import INDEX
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.named import as_pattern, is_connected
from planarlab.graphs.runtime.phases import untimed

_NO_VERTICES = np.empty(0, INDEX)
_STEPS_FOR_A_WITNESS = 10_000_000


def count_auto(graph: Graph, **options: Any) -> Answer:
    """Count exactly, by the tables or by backtracking, whichever is estimated to cost less."""
    return count_with(Automatic, graph, **options)


def count_eppstein(graph: Graph, **options: Any) -> Answer:
    """Count exactly in a planar graph, in 2^O(w log w) n time for a pattern of w vertices."""
    return count_with(Cover.of, graph, **options)


def count_backtracking(graph: Graph, **options: Any) -> Answer:
    """Count exactly in any graph, in up to d^(w-1) steps round a vertex of degree d."""
    return count_with(Backtracking, graph, **options)


def cluster_auto(graph: Graph, **options: Any) -> Answer:
    """Find the densest h vertices, at the cost of one search for each pattern on h."""
    return _cluster(Automatic, graph, connected=False, **options)


def cluster_eppstein(graph: Graph, **options: Any) -> Answer:
    """Find the densest h vertices, in linear time for a fixed h."""
    return _cluster(Cover.of, graph, connected=False, **options)


def connected_cluster_auto(graph: Graph, **options: Any) -> Answer:
    """Find the densest h connected vertices, at the cost of one search for each pattern on h."""
    return _cluster(Automatic, graph, connected=True, **options)


def connected_cluster_eppstein(graph: Graph, **options: Any) -> Answer:
    """Find the densest h connected vertices, in linear time for a fixed h."""
    return _cluster(Cover.of, graph, connected=True, **options)


def count_with(
    make: MakeFinder, graph: Graph, pattern: str | Graph, induced: bool, **limits: Any
) -> Answer:
    """Count the copies, and give one of them for the checker, outside the time of the count."""
    finder = make(graph, **limits)
    shape = as_pattern(pattern)
    copies = finder.count(shape, induced)
    details = {"mappings": copies * count_automorphisms(masks_of(shape))} | _choice_of(finder)
    with untimed():
        copy = (
            BacktrackingSearch(graph, shape, induced).first(_STEPS_FOR_A_WITNESS)
            if copies
            else None
        )
        if copies and copy is None and is_connected(shape):
            copy = finder.first(shape, induced)
    return Answer(_NO_VERTICES if copy is None else copy, count=copies, details=details)


def _cluster(make: MakeFinder, graph: Graph, h: int, connected: bool, **limits: Any) -> Answer:
    finder = make(graph, **limits)
    best, tested = densest(graph, finder, h, connected)
    return Answer(
        _NO_VERTICES if best is None else best,
        optimal=True,
        exists=best is not None,
        details={"patterns": tested} | _choice_of(finder),
    )


def _choice_of(finder: Finder) -> dict[str, str]:
    """Say which algorithms ``auto`` has used."""
    return {"chosen": " and ".join(sorted(finder.chosen))} if isinstance(finder, Automatic) else {}
