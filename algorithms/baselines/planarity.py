"""Planarity as a problem of the harness, so that it can be timed beside a peer."""

import time

import numpy as np

from planarlab.algorithms.peers import import_peer
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import INDEX
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.kuratowski import kuratowski_edges
from planarlab.graphs.planarity.left_right import find_embedding


def left_right(graph: Graph) -> Answer:
    """Embed the graph from its edges alone, or find a Kuratowski subgraph.

    The verdict is exact, and an embedding takes linear time.
    """
    embedding = find_embedding(graph.adjacency)
    if embedding is None:
        return Answer(kuratowski_edges(graph))
    return Answer(np.empty((0, 2), INDEX), parts=(embedding.first, embedding.head))


def edge_addition(graph: Graph) -> Answer:
    """Run Boyer and Myrvold's exact, linear test from the C package, timing the test alone.

    The package does not hand out its embedding, so the verdict is checked with our certificate:
    if the two disagree, the certificate is left out and the check fails.
    """
    planarity = import_peer("planarity", "c-planarity")
    planar, seconds = True, 0.0
    if graph.m:
        peer = planarity.PGraph([tuple(edge) for edge in graph.edges.tolist()])
        start = time.perf_counter()
        planar = peer.is_planar()
        seconds = time.perf_counter() - start
    ours = left_right(graph)
    if planar != bool(ours.parts):
        return Answer(np.empty((0, 2), INDEX), seconds=seconds)
    return Answer(ours.solution, parts=ours.parts, seconds=seconds)
