"""Boyer's C library as a peer of the left-right test."""

import time

import numpy as np

from planarlab.algorithms.peers.bridges import import_peer
from planarlab.algorithms.planarity import left_right
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import INDEX
from planarlab.graphs.graph import Graph


def edge_addition(graph: Graph) -> Answer:
    """Run Boyer and Myrvold's exact, linear test from the C package, timing the test alone.

    The package does not hand out its embedding, so the verdict is checked with our certificate:
    if the two disagree, the certificate is left out and the check fails.
    """
    planarity = import_peer("planarity", "c-planarity")
    planar = True
    seconds = 0.0
    if graph.m:
        peer = planarity.PGraph([tuple(edge) for edge in graph.edges.tolist()])
        start = time.perf_counter()
        planar = peer.is_planar()
        seconds = time.perf_counter() - start
    ours = left_right(graph)
    if planar != bool(ours.parts):
        return Answer(np.empty((0, 2), INDEX), seconds=seconds)
    return Answer(ours.solution, parts=ours.parts, seconds=seconds)
