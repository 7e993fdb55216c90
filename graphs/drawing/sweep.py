"""Read the embedding off a straight-line drawing, or find that it has none.

M. I. Shamos and D. Hoey, "Geometric Intersection Problems", FOCS 1976. A line sweeps from west to
east, and a skip list holds the edges that it meets, from south to north. The first two edges to
cross are neighbours in that list before they do. The list also gives the order round each vertex.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planarlab.graphs.arrays import INDEX, NONE, Floats, Indices, Longs
from planarlab.graphs.drawing.orientation import TERMS, scaled_for_products, turn
from planarlab.graphs.embedding.rotation import Embedding, embedding_from_rotation
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel

_TALLEST = 14
_PROMOTED = 0.25
"""The share of the edges in one list of the skip list that are in the next too."""

Points = NDArray[np.complex128]


class Swept(NamedTuple):
    """A drawing without crossings."""

    embedding: Embedding
    """With no outer face. The first half-edge of a vertex is its northernmost to the east."""
    order: Longs
    """The vertices from west to east, and on one meridian from south to north."""
    beneath: Indices
    """The half-edge next south of each vertex, pointing east; NONE if there is none."""


class _Sweep(NamedTuple):
    """Vertices are numbered as they are swept, and edges by their western ends."""

    point: Points
    west: Indices
    east: Indices
    tower: Longs
    """Edge e has the links from ``tower[e]`` up to the next. Edge m is the head of the lists."""
    link: Indices
    """The next edge to the north in each list, or NONE."""
    before: Indices
    """The last edge of each list that the latest search passed."""
    terms: Floats


def sweep(graph: Graph) -> Swept | str:
    """Sweep a graph with coordinates, exactly and in O(m log m) expected time.

    If vertices coincide or edges meet anywhere but at their ends, say where instead.
    """
    assert graph.coordinates is not None
    points = scaled_for_products(graph.coordinates)
    if points is None:
        return "the coordinates differ too much in size to be compared"
    order = np.lexsort(points.T[::-1])
    point = points[order, 0] + 1j * points[order, 1]
    if len(same := np.flatnonzero(point[1:] == point[:-1])):
        u, v = graph.label(order[same[0] : same[0] + 2])
        return f"the vertices {u!r} and {v!r} are at the same point"
    rank = np.empty(graph.n, INDEX)
    rank[order] = np.arange(graph.n)
    ends = np.sort(rank[graph.edges], axis=1)
    ends = ends[np.argsort(ends[:, 0], kind="stable")]
    heights = np.minimum(np.random.default_rng(0).geometric(1 - _PROMOTED, graph.m), _TALLEST)
    tower = np.cumsum(np.concatenate([[0], heights, [_TALLEST]]), dtype=np.int64)
    links = np.full(tower[-1], NONE, INDEX)
    west, east = ends.T.copy()
    state = _Sweep(point, west, east, tower, links, np.empty(_TALLEST, INDEX), np.empty(TERMS))

    first = graph.adjacency.first
    head = np.empty(2 * graph.m, INDEX)
    half_edge = np.full(graph.m + 1, NONE, INDEX)
    below = np.empty(graph.n, INDEX)
    eastward = np.bincount(west, minlength=graph.n)
    vertex, edge, other = _run(state, first[order], eastward, head, half_edge, below)
    if edge != NONE:
        u, v = graph.label(order[ends[edge]])
        if other == NONE:
            return f"the vertex {graph.labels[order[vertex]]!r} lies on the edge {u!r}-{v!r}"
        x, y = graph.label(order[ends[other]])
        return f"the edges {u!r}-{v!r} and {x!r}-{y!r} cross"
    embedding = embedding_from_rotation(first, order[head].astype(INDEX))
    return Swept(embedding, order, half_edge[below[rank]])


@kernel
def _run(
    state: _Sweep,
    first: Indices,
    eastward: Longs,
    head: Indices,
    half_edge: Indices,
    below: Indices,
) -> tuple[int, int, int]:
    """Fill in the last three arrays, up to a vertex on an edge or two edges that cross."""
    point, west, east, tower, link, before, _ = state
    inserted = 0
    for vertex in range(len(point)):
        south = _search(state, vertex, vertex)
        below[vertex] = south

        # Clockwise, the edges from the west come last, from south to north.
        slot = first[vertex] + eastward[vertex]
        north = link[tower[south]]
        while north != NONE and _side(state, north, vertex) == 0:
            if east[north] != vertex:
                return vertex, north, NONE
            head[slot] = west[north]
            slot += 1
            for height in range(tower[north + 1] - tower[north]):
                link[tower[before[height]] + height] = link[tower[north] + height]
            north = link[tower[south]]

        for edge in range(inserted, inserted + eastward[vertex]):
            _search(state, vertex, east[edge])
            for height in range(tower[edge + 1] - tower[edge]):
                link[tower[edge] + height] = link[tower[before[height]] + height]
                link[tower[before[height]] + height] = edge
        inserted += eastward[vertex]

        # Each new pair of neighbours is tested, and the edges to the east get their slots.
        for place in range(eastward[vertex], -1, -1):
            north = link[tower[south]]
            if south != len(west) and north != NONE and _cross(state, south, north):
                return vertex, south, north
            if place:
                half_edge[north] = first[vertex] + place - 1
                head[half_edge[north]] = east[north]
            south = north
    return NONE, NONE, NONE


@inner
def _search(state: _Sweep, vertex: int, toward: int) -> int:
    """Return the last edge that is south of a vertex, or leaves it south of the way ``toward``."""
    _, west, _, tower, link, before, _ = state
    edge = len(west)
    for height in range(_TALLEST - 1, -1, -1):
        while link[tower[edge] + height] != NONE:
            north = link[tower[edge] + height]
            probe = toward if west[north] == vertex else vertex
            if _side(state, north, probe) <= 0:
                break
            edge = north
        before[height] = edge
    return edge


@inner
def _cross(state: _Sweep, one: int, other: int) -> bool:
    """Whether each edge has the ends of the other strictly on its two sides."""
    if _side(state, one, state.west[other]) * _side(state, one, state.east[other]) >= 0:
        return False
    return _side(state, other, state.west[one]) * _side(state, other, state.east[one]) < 0


@inner
def _side(state: _Sweep, edge: int, vertex: int) -> int:
    """Return 1 if a vertex is north of an edge's line, -1 if it is south, and 0 if it is on it."""
    point = state.point
    return turn(point[state.west[edge]], point[state.east[edge]], point[vertex], state.terms)
