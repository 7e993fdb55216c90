"""Embeddings read off straight-line drawings."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from planarlab.graphs.adjacency import build_adjacency, group_by
from planarlab.graphs.arrays import INDEX, Floats, Indices, frozen
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.embedding.rotation import embedding_from_rotation, tails
from planarlab.graphs.graph import Graph

Integers = NDArray[np.integer[Any]]


def join(*sides: tuple[Integers, Integers]) -> Indices:
    """Return the edges that join matching entries of each pair of vertex arrays."""
    blocks = [np.stack([one.ravel(), other.ravel()], axis=1) for one, other in sides]
    return np.concatenate(blocks, dtype=INDEX)


def circle(count: int) -> Floats:
    """Return evenly spaced points on the unit circle, counterclockwise."""
    angle = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.stack([np.cos(angle), np.sin(angle)], axis=1)


def graph_from_drawing(points: Floats, edges: Indices) -> Graph:
    """Embed a simple graph as it is drawn, with the unbounded face of each component outside."""
    n = len(points)
    first, head = build_adjacency(n, frozen(edges.astype(INDEX)))
    tail = tails(first)
    x, y = np.ascontiguousarray(points.T)
    clockwise_from_west = np.argsort(-np.arctan2(y[head] - y[tail], x[head] - x[tail]))
    _, by_vertex = group_by(tail[clockwise_from_west], n)
    head = frozen(head[clockwise_from_west[by_vertex]])
    # The first corner of a vertex looks west, so that of a westernmost vertex looks outside.
    outer = first[_westernmost(x, frozen(first), head)]
    return Graph.from_embedding(embedding_from_rotation(first, head, outer), coordinates=points)


def _westernmost(x: Floats, first: Indices, head: Indices) -> Integers:
    """Return a vertex of least x from each component that has an edge."""
    count, component = label_components(first, head)
    least = np.full(count, np.inf)
    np.minimum.at(least, component, x)
    candidates = np.flatnonzero((x == least[component]) & (np.diff(first) > 0))
    return candidates[np.unique(component[candidates], return_index=True)[1]]
