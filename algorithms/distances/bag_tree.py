"""Baker's slices in the place of Lemma 4, with links that can be followed both ways."""

import numpy as np

from planarlab.algorithms.decomposition.bags import Bags, collect_bags
from planarlab.algorithms.decomposition.radial import radial_decomposition
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.jit import inner, kernel

PARENT = 2
"""The column of a node's links that follows its two children."""


def bags_within(embedding: Embedding, memory: int) -> Bags | None:
    """Decompose an embedding, or return None if listing the bags might pass ``memory``."""
    n = len(embedding.first) - 1
    decomposition = radial_decomposition(embedding)
    largest = memory // (INDEX().itemsize * max(len(decomposition.children), 1))
    adjacency = Adjacency(embedding.first, embedding.head)
    return collect_bags(adjacency, decomposition, min(largest, n), n)


@kernel
def link_nodes(bags: Bags) -> Indices:
    """Return each node's two children and its parent, with NONE for those it lacks."""
    nodes = len(bags.children)
    links = np.full((nodes, 3), NONE, INDEX)
    waiting = np.empty(nodes, INDEX)
    top = 0
    for node in range(nodes):
        for side in range(bags.children[node]):
            top -= 1
            links[node, side] = waiting[top]
            links[waiting[top], PARENT] = node
        waiting[top] = node
        top += boundary_size(bags, node) > 0
    return links


@inner
def boundary_size(bags: Bags, node: int) -> int:
    """Count the vertices that a node's bag shares with its parent's."""
    size: int = bags.first[node + 1] - bags.first[node] - bags.forgotten[node]
    return size
