"""The 2 x 2 tiles of a grid with defects: its four-cycles."""

import numpy as np

from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import kernel

_NOT_A_GRID = "tile salvage needs a square grid with defects, a vertex for each working cell"


def list_tiles(graph: Graph) -> Indices:
    """List each four-cycle once, in cyclic order, or refuse a graph that is plainly no grid."""
    degree = np.diff(graph.adjacency.first)
    if degree.max(initial=0) > 4:
        cell = graph.labels[int(degree.argmax())]
        raise RefusedError(f"{_NOT_A_GRID}, but {cell!r} has {degree.max()} neighbours")
    tiles, odd_one = _four_cycles(graph.adjacency)
    if odd_one != NONE:
        cell = graph.labels[odd_one]
        raise RefusedError(f"{_NOT_A_GRID}, but {cell!r} is in a triangle or in K(2,3)")
    return tiles


def count_square_faces(embedding: Embedding) -> int:
    """Count the four-cycles that bound a face."""
    faces = trace_faces(embedding)
    sides = [faces.start[faces.length == 4]]
    for _ in range(3):
        sides.append(embedding.next_around_face[sides[-1]])
    corners = np.unique(np.sort(embedding.head[np.stack(sides, axis=1)]), axis=0)
    return int(np.count_nonzero(np.diff(corners).all(axis=1)))


@kernel
def _four_cycles(adjacency: Adjacency) -> tuple[Indices, int]:
    """Meet each vertex twice from the smallest of a cycle. Also return a vertex unlike a grid's."""
    first, head = adjacency
    n = len(first) - 1
    tiles = np.empty((6 * n, 4), INDEX)
    count = 0
    met_from = np.full(n, NONE, INDEX)
    by_way_of = np.empty(n, INDEX)
    times = np.empty(n, INDEX)
    for corner in range(n):
        for side in head[first[corner] : first[corner + 1]]:
            met_from[side] = corner
            times[side] = 2
        for side in head[first[corner] : first[corner + 1]]:
            for opposite in head[first[side] : first[side + 1]]:
                if opposite == corner:
                    continue
                if met_from[opposite] != corner:
                    met_from[opposite] = corner
                    by_way_of[opposite] = side
                    times[opposite] = 1
                    continue
                if times[opposite] == 2:
                    return tiles[:0], corner
                times[opposite] = 2
                if corner < min(side, opposite, by_way_of[opposite]):
                    tile = tiles[count]
                    tile[0] = corner
                    tile[1] = side
                    tile[2] = opposite
                    tile[3] = by_way_of[opposite]
                    count += 1
    return tiles[:count].copy(), NONE
