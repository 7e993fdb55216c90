"""The registry's entries for counting and clustering, each made from a finder."""

from typing import Any

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.subgraphs.backtracking import Search
from planarlab.algorithms.subgraphs.clustering import densest
from planarlab.algorithms.subgraphs.finders import FINDERS, Automatic, Finder
from planarlab.algorithms.subgraphs.symmetry import count_automorphisms, masks_of
from planarlab.graphs.arrays import INDEX
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.named import as_pattern, is_connected
from planarlab.graphs.runtime.phases import untimed

_NO_VERTICES = np.empty(0, INDEX)
_STEPS_FOR_A_WITNESS = 10_000_000


def count_auto(graph: Graph, **options: Any) -> Answer:
    """Count exactly, by the tables or by backtracking, whichever is estimated to cost less."""
    return _count("auto", graph, **options)


def count_eppstein(graph: Graph, **options: Any) -> Answer:
    """Count exactly in a planar graph, in 2^O(w log w) n time for a pattern of w vertices."""
    return _count("eppstein", graph, **options)


def count_backtracking(graph: Graph, **options: Any) -> Answer:
    """Count exactly in any graph, in up to d^(w-1) steps round a vertex of degree d."""
    return _count("backtracking", graph, **options)


def count_networkx(graph: Graph, **options: Any) -> Answer:
    """Count exactly by VF2, which visits every mapping of every copy."""
    return _count("networkx", graph, **options)


def count_igraph(graph: Graph, **options: Any) -> Answer:
    """Count exactly by VF2, or LAD for induced copies, which visit every mapping."""
    return _count("igraph", graph, **options)


def cluster_auto(graph: Graph, **options: Any) -> Answer:
    """Find the densest h vertices, at the cost of one search for each pattern on h."""
    return _cluster("auto", graph, connected=False, **options)


def cluster_eppstein(graph: Graph, **options: Any) -> Answer:
    """Find the densest h vertices, in linear time for a fixed h."""
    return _cluster("eppstein", graph, connected=False, **options)


def connected_cluster_auto(graph: Graph, **options: Any) -> Answer:
    """Find the densest h connected vertices, at the cost of one search for each pattern on h."""
    return _cluster("auto", graph, connected=True, **options)


def connected_cluster_eppstein(graph: Graph, **options: Any) -> Answer:
    """Find the densest h connected vertices, in linear time for a fixed h."""
    return _cluster("eppstein", graph, connected=True, **options)


def _count(name: str, graph: Graph, pattern: str | Graph, induced: bool, **limits: Any) -> Answer:
    """Count the copies, and give one of them for the checker, outside the time of the count."""
    finder, shape = FINDERS[name](graph, **limits), as_pattern(pattern)
    copies = finder.count(shape, induced)
    details = {"mappings": copies * count_automorphisms(masks_of(shape))} | _choice_of(finder)
    with untimed():
        copy = Search(graph, shape, induced).first(_STEPS_FOR_A_WITNESS) if copies else None
        if copies and copy is None and is_connected(shape):
            copy = finder.first(shape, induced)
    return Answer(_NO_VERTICES if copy is None else copy, count=copies, details=details)


def _cluster(name: str, graph: Graph, h: int, connected: bool, **limits: Any) -> Answer:
    finder = FINDERS[name](graph, **limits)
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
