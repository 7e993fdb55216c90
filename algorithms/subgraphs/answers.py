"""The registry's entries for counting and clustering, each made from a finder."""

import functools
from typing import Any

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.subgraphs.backtracking import Search
from planarlab.algorithms.subgraphs.clustering import densest
from planarlab.algorithms.subgraphs.finders import FINDERS, Automatic, Finder
from planarlab.algorithms.subgraphs.symmetry import count_automorphisms, masks_of
from planarlab.graphs.arrays import INDEX
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns import as_pattern, is_connected
from planarlab.graphs.phases import untimed

_NO_VERTICES = np.empty(0, INDEX)
_STEPS_FOR_A_WITNESS = 10_000_000


def _count(name: str, graph: Graph, pattern: str | Graph, induced: bool, **limits: Any) -> Answer:
    """Count the copies, and give one of them for the checker, outside the time of the count."""
    finder, shape = FINDERS[name](graph, **limits), as_pattern(pattern)
    copies = finder.count(shape, induced)
    details = {"mappings": copies * count_automorphisms(masks_of(shape))} | choice_of(finder)
    with untimed():
        copy = Search(graph, shape, induced).first(_STEPS_FOR_A_WITNESS) if copies else None
        if copies and copy is None and is_connected(shape):
            copy = finder.first(shape, induced)
    return Answer(_NO_VERTICES if copy is None else copy, count=copies, details=details)


def _cluster(name: str, connected: bool, graph: Graph, h: int, **limits: Any) -> Answer:
    finder = FINDERS[name](graph, **limits)
    best, tested = densest(graph, finder, h, connected)
    return Answer(
        _NO_VERTICES if best is None else best,
        optimal=True,
        exists=best is not None,
        details={"patterns": tested} | choice_of(finder),
    )


def choice_of(finder: Finder) -> dict[str, str]:
    """Say which algorithms ``auto`` has used."""
    return {"chosen": " and ".join(sorted(finder.chosen))} if isinstance(finder, Automatic) else {}


count_auto = functools.partial(_count, "auto")
count_eppstein = functools.partial(_count, "eppstein")
count_backtracking = functools.partial(_count, "backtracking")
count_networkx = functools.partial(_count, "networkx")
count_igraph = functools.partial(_count, "igraph")

cluster_auto = functools.partial(_cluster, "auto", False)
cluster_eppstein = functools.partial(_cluster, "eppstein", False)
connected_cluster_auto = functools.partial(_cluster, "auto", True)
connected_cluster_eppstein = functools.partial(_cluster, "eppstein", True)
