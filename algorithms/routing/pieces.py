"""A hammock decomposition in the graph's own terms."""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.routing.hammocks import FROM_LEFT, TO_LEFT, Hammocks
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.graph import Graph


class SplitGraph(NamedTuple):
    """A graph taken apart into pieces, each with its own copies of vertices.

    A piece that goes all round a face meets itself, and has two copies of the vertex where it does.
    """

    vertex: Indices
    """Of each copy."""
    hammock: Indices
    """Of each copy."""
    edges: Indices
    """The two copies that each row of the graph's edges joins."""


def split_into_hammocks(graph: Graph, hammocks: Hammocks) -> SplitGraph:
    """Give each hammock its own copies of its vertices, and leave the fillers out."""
    polygons = hammocks.polygons
    owner, kind = np.nonzero(polygons.arc != NONE)
    other = np.where(
        (kind == TO_LEFT) | (kind == FROM_LEFT), polygons.left[owner], polygons.right[owner]
    )
    edges = np.full((graph.m, 2), NONE, INDEX)
    edges[polygons.arc[owner, kind] // 2] = np.stack([owner, other], axis=1)
    return SplitGraph(polygons.vertex, tails(polygons.start), edges)


def hammock_of_edge(graph: Graph, hammocks: Hammocks) -> Indices:
    """Return the hammock of each row of ``graph.edges``. One of fillers alone has no edge."""
    split = split_into_hammocks(graph, hammocks)
    return split.hammock[split.edges[:, 0]]


def attachment_vertices(hammocks: Hammocks) -> Indices:
    """Return the vertices at the ends of hammocks; no other vertex is in more than one."""
    corners = hammocks.polygons.corners
    return np.unique(hammocks.polygons.vertex[corners[corners != NONE]])
