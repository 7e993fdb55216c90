"""The one way in which a graph lies in the plane, for its faces, dual, levels and layout.

An embedding does not say which component lies in which face of another. A drawing does.
"""

import logging
from typing import NamedTuple

import numpy as np

from planarlab.graphs.arrays import INDEX, NONE, Indices, frozen
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.drawing.sweep import Swept, sweep
from planarlab.graphs.embedding.dual import number_faces, outer_walks
from planarlab.graphs.embedding.faces import Faces, trace_faces
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed


class Regions(NamedTuple):
    """The faces of a whole graph. The outer one has number 0, and may have many walks, as any."""

    embedding: Embedding
    """It names the outer walk of each component with an edge."""
    walks: Faces
    faces: int
    face_of_walk: Indices
    component: Indices
    """Of each vertex."""
    surrounding: Indices
    """The face in which each component lies."""
    from_coordinates: bool


def regions_of(graph: Graph, *, notice: bool = True) -> Regions:
    """Take the graph's drawing if it has no crossings, else its embedding, else any embedding."""
    swept = None if graph.coordinates is None else sweep(graph)
    if isinstance(swept, Swept):
        return _as_drawn(swept)
    embedding = embed(graph)
    if swept is not None and notice:
        logging.getLogger("planarlab").warning(
            "%s, so the faces are those of %s and not of the coordinates",
            swept,
            "a computed embedding" if graph.embedding is None else "the graph's embedding",
        )
    return _side_by_side(embedding)


def _side_by_side(embedding: Embedding) -> Regions:
    walks = trace_faces(embedding)
    outer = outer_walks(embedding, walks)
    faces, number = number_faces(walks, outer)
    count, component = label_components(embedding.first, embedding.head)
    embedding = embedding._replace(outer=frozen(walks.start[outer]))
    return Regions(embedding, walks, faces, number, component, np.zeros(count, INDEX), False)


def _as_drawn(swept: Swept) -> Regions:
    """A component lies in the face that is just south of its westernmost vertex."""
    embedding = swept.embedding
    first = embedding.first
    walks = trace_faces(embedding)
    count, component = label_components(first, embedding.head)
    westernmost = swept.order[np.unique(component[swept.order], return_index=True)[1]]
    has_edge = first[westernmost + 1] > first[westernmost]
    outer_half_edges = first[westernmost[has_edge]]
    outer = walks.of_half_edge[outer_half_edges]
    faces, number = number_faces(walks, outer)

    beneath = swept.beneath[westernmost]
    sees = np.flatnonzero(beneath != NONE)
    surrounding = np.zeros(count, INDEX)
    surrounding[sees] = number[walks.of_half_edge[beneath[sees]]]
    # One that sees another from outside lies in the same face. Such chains lead west, so they end.
    outside = sees[surrounding[sees] == 0]
    same_as = np.arange(count)
    same_as[outside] = component[embedding.head[beneath[outside]]]
    while not np.array_equal(further := same_as[same_as], same_as):
        same_as = further
    surrounding = surrounding[same_as]
    number[outer] = surrounding[has_edge]
    embedding = embedding._replace(outer=frozen(outer_half_edges))
    return Regions(embedding, walks, faces, number, component, surrounding, True)
