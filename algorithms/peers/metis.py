"""METIS as a peer of the separator algorithms."""

import time

import numpy as np

from planarlab.algorithms.peers.bridges import import_peer
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import flagged
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph


def separator(graph: Graph) -> Answer:
    """Bisect with pymetis, timing that call alone, and remove one half's ends of the cut edges.

    pymetis does not offer METIS's own vertex separator, which is somewhat smaller. The multilevel
    heuristic takes about linear time, and has no guarantee.
    """
    pymetis = import_peer("pymetis", "metis")
    if graph.weights is not None or graph.n < 2:
        raise RefusedError("metis is run on unweighted graphs of two or more vertices only")
    lists = pymetis.CSRAdjacency(*(array.astype(np.int64) for array in graph.adjacency))
    start = time.perf_counter()
    half = np.asarray(pymetis.part_graph(2, lists).vertex_part)
    seconds = time.perf_counter() - start
    on_cut = np.zeros(graph.n, np.bool_)
    on_cut[graph.edges[half[graph.edges[:, 0]] != half[graph.edges[:, 1]]]] = True
    removed = min((on_cut & (half == side) for side in (0, 1)), key=np.count_nonzero)
    sides = tuple(flagged((half == side) & ~removed) for side in (0, 1))
    return Answer(flagged(removed), parts=sides, seconds=seconds)
