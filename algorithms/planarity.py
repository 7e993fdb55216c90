"""Planarity as a problem of the harness, so that it can be timed beside a peer."""

import numpy as np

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
