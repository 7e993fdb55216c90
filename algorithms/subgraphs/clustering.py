"""Theorem 7: the h vertices with the most edges among them, by testing patterns on h vertices."""

import itertools

import numpy as np

from planarlab.algorithms.subgraphs.canonical import all_graphs
from planarlab.algorithms.subgraphs.finders import Finder
from planarlab.algorithms.subgraphs.symmetry import graph_of
from planarlab.graphs.arrays import Indices
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.named import is_connected


def densest(graph: Graph, finder: Finder, h: int, connected: bool) -> tuple[Indices | None, int]:
    """Return the best h vertices, if any qualify, and the number of patterns that were tested.

    A denser set holds a pattern with exactly one edge more than the best so far. So only the last
    number of edges needs all its patterns tested, and not every number as in the paper.
    """
    best = None
    edges = h - 1 if connected else 0
    tested = 0
    while True:
        # A connected pattern is quicker to test, and a compact one quicker still.
        patterns = sorted(map(graph_of, all_graphs(h, edges)), key=_looseness)
        for pattern in filter(is_connected, patterns) if connected else patterns:
            tested += 1
            if (copy := finder.first(pattern, False)) is not None:
                break
        else:
            return best, tested
        pairs = np.array(list(itertools.combinations(copy, 2))).reshape(-1, 2)
        best = np.sort(copy)
        edges = int(np.count_nonzero(graph.find_edges(pairs) >= 0)) + 1


def _looseness(pattern: Graph) -> tuple[bool, int]:
    return not is_connected(pattern), -int(np.diff(pattern.adjacency.first).max())
