"""LearnAndReduce, by Großmann, Langedal and Schulz, as an exact peer of `certified`."""

from typing import Any

import numpy as np

from planarlab.algorithms.greedy.independent_set import choose_greedily
from planarlab.algorithms.peers.bridges import cover_left_by, import_peer
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import INDEX, Indices, flagged
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import untimed


def independent_set(graph: Graph, seconds: float, seed: int) -> Answer:
    """Reduce on one thread for up to ``seconds``. The set is optimal if nothing is left.

    Otherwise the greedy rule settles the rest, and nothing is promised. ``details`` has its size.
    """
    library = import_peer("chszlablib", "learn-and-reduce")
    if not graph.has_whole_weights:
        raise RefusedError("learn-and-reduce takes whole weights only; 'certified' takes any")
    if graph.m == 0:
        return Answer(np.arange(graph.n, dtype=INDEX), optimal=True, details={"reduced_to": 0})
    with untimed():
        weights = graph.vertex_weights.astype(np.int64)
        peer = library.Graph.from_csr(*graph.adjacency, node_weights=weights)
    reductions = library.LearnAndReduceKernel(peer, time_limit=seconds, seed=seed)
    left = reductions.kernelize()
    chosen = _greedy_in(left) if left.num_nodes else np.empty(0, INDEX)
    solution = np.sort(reductions.lift_solution(chosen).vertices).astype(INDEX)
    return Answer(solution, optimal=left.num_nodes == 0, details={"reduced_to": left.num_nodes})


def vertex_cover(graph: Graph, **options: Any) -> Answer:
    """Return what the independent set leaves, which is optimal where that is."""
    return cover_left_by(independent_set(graph, **options), graph)


def _greedy_in(left: Any) -> Indices:
    graph = Graph.from_edges(np.stack([tails(left.xadj), left.adjncy], axis=1), left.num_nodes)
    return flagged(choose_greedily(graph.adjacency, left.node_weights.astype(np.float64)))
