"""The definition of a hammock decomposition, as a check."""

import numpy as np

from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import try_to_embed


def check_hammocks(graph, split, faces):
    """Raise an InvalidAnswerError unless the pieces are hammocks for a cover by so many faces.

    Each edge is in exactly one. There are at most three per face, each is outerplanar, and each
    has at most four copies of vertices that are copied more than once.
    """
    vertex, hammock, edges = split
    in_range = edges.shape == graph.edges.shape and np.all((edges >= 0) & (edges < len(vertex)))
    if not in_range or not np.array_equal(np.sort(vertex[edges], axis=1), graph.edges):
        raise InvalidAnswerError("the hammocks do not have the graph's edges")
    if np.any(hammock[edges[:, 0]] != hammock[edges[:, 1]]):
        raise InvalidAnswerError("an edge runs between two hammocks")
    if (count := len(np.unique(hammock))) > 3 * faces:
        raise InvalidAnswerError(f"there are {count} hammocks for {faces} faces")
    if np.bincount(hammock[np.bincount(vertex)[vertex] > 1]).max(initial=0) > 4:
        raise InvalidAnswerError("a hammock has more than four attachment vertices")
    # A graph is outerplanar if it stays planar with one more vertex next to all others.
    spokes = np.stack([np.arange(len(vertex)), np.full(len(vertex), len(vertex))], axis=1)
    if try_to_embed(Graph.from_edges(np.concatenate([edges, spokes]))) is None:
        raise InvalidAnswerError("a hammock is not outerplanar")
