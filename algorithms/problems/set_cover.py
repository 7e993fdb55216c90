"""Set cover, the form in which a covering problem gets its baselines without further code."""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, Floats, frozen_fields
from planarlab.graphs.graph import Graph


class SetCover(NamedTuple):
    """Choose the lightest sets that together hold every element that is in any set."""

    weights: Floats
    members: Adjacency
    """The elements of each set, without repeats."""
    elements: int


def closed_neighbourhoods(graph: Graph) -> SetCover:
    """Pose the dominating set: a vertex covers itself and its neighbours."""
    first, head = graph.adjacency
    vertices = np.arange(graph.n + 1, dtype=INDEX)
    closed = Adjacency(first + vertices, np.insert(head, first[:-1], vertices[:-1]))
    return SetCover(graph.vertex_weights, frozen_fields(closed), graph.n)
