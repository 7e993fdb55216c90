"""The faces of a planar graph, in its own labels."""

import functools
import itertools
import operator
from collections.abc import Hashable, Iterator, Sequence
from typing import Any, overload

import numpy as np

from planarlab.graphs.arrays import INDEX, Indices, frozen
from planarlab.graphs.conversion import as_graph_quietly
from planarlab.graphs.display import MOST_ITEMS, card, listed, sketch
from planarlab.graphs.drawing.regions import Regions, regions_of
from planarlab.graphs.embedding.dual import in_order_of_walks
from planarlab.graphs.embedding.half_edges import HalfEdges
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.interrupts import interruptible


class FaceList(Sequence[list[Any]]):
    """The faces of a graph, each as a list of labels. The outer face comes first.

    A face is on the left of the walk round it, so an inner one runs counterclockwise. A walk
    passes a cut vertex as often as it meets it, and a bridge in both directions. A face that
    touches several components lists one walk after the other; :meth:`walks` keeps them apart.
    """

    graph: Graph
    from_coordinates: bool
    """Whether these are the faces of the drawing that the graph's coordinates give."""
    regions: Regions
    """The same in vertex numbers, which is internal."""

    def __init__(self, graph: Graph, regions: Regions) -> None:
        self.graph = graph
        self.from_coordinates = regions.from_coordinates
        self.regions = regions
        embedding, walks = regions.embedding, regions.walks
        # An isolated vertex is a walk of its own.
        isolated = np.flatnonzero(np.diff(embedding.first) == 0)
        vertices = np.append(tails(embedding.first)[in_order_of_walks(embedding, walks)], isolated)
        lengths = np.append(walks.length, np.ones_like(isolated)).astype(np.int64)
        face = np.append(regions.face_of_walk, regions.surrounding[regions.component[isolated]])
        is_hole = np.arange(len(face)) >= len(walks.length)
        is_hole[walks.of_half_edge[embedding.outer]] = True
        by_face = np.lexsort((is_hole, face))
        self._first_walk = np.searchsorted(face[by_face], np.arange(regions.faces + 1))
        self._first_vertex = np.append(0, np.cumsum(lengths[by_face]))
        shift = (np.cumsum(lengths) - lengths)[by_face] - self._first_vertex[:-1]
        places = np.arange(len(vertices)) + np.repeat(shift, lengths[by_face])
        self._vertices: Indices = frozen(vertices[places].astype(INDEX))

    @property
    def outer(self) -> list[Any]:
        """The outer face, which is face 0."""
        return self[0]

    @functools.cached_property
    def sides(self) -> Indices:
        """For each row of ``graph.edges``, the numbers of the faces on its left and its right."""
        embedding = self.regions.embedding
        along = HalfEdges(embedding).between(*self.graph.edges.T)
        half_edges = np.stack([along, embedding.twin[along]], axis=1)
        return frozen(self.regions.face_of_walk[self.regions.walks.of_half_edge[half_edges]])

    def walks(self, face: int) -> list[list[Any]]:
        """Return a face's closed walks, one for each component that it touches.

        The first walk of an inner face encloses it, and the others go round its holes.
        """
        return [self.graph.label(walk) for walk in self.walks_by_number(face)]

    def walks_by_number(self, face: int) -> list[Indices]:
        """Like :meth:`walks`, in vertex numbers."""
        face = self._place(face)
        bounds = self._first_vertex[self._first_walk[face] : self._first_walk[face + 1] + 1]
        return [self._vertices[start:end] for start, end in itertools.pairwise(bounds)]

    def beside(self, u: Hashable, v: Hashable) -> tuple[int, int]:
        """Return the numbers of the faces on the left and on the right of the edge from u to v."""
        pair = [
            self._numbers.get(label) if isinstance(label, Hashable) else None for label in (u, v)
        ]
        row = -1 if None in pair else self.graph.find_edges(np.array([pair]))[0]
        if row < 0:
            raise InputError(f"the graph has no edge between {u!r} and {v!r}")
        left, right = self.sides[row].tolist()
        return (left, right) if self.graph.edges[row, 0] == pair[0] else (right, left)

    def __len__(self) -> int:
        return self.regions.faces

    @overload
    def __getitem__(self, face: int) -> list[Any]: ...
    @overload
    def __getitem__(self, face: slice) -> list[list[Any]]: ...
    def __getitem__(self, face: int | slice) -> list[Any]:
        if isinstance(face, slice):
            return [self[each] for each in range(len(self))[face]]
        return self.graph.label(self._vertices_of(self._place(face)))

    def __iter__(self) -> Iterator[list[Any]]:
        labels = self.graph.label(self._vertices)
        bounds = self._first_vertex[self._first_walk].tolist()
        return (labels[start:end] for start, end in itertools.pairwise(bounds))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, FaceList | list):
            return NotImplemented
        return list(self) == list(other)

    __hash__ = None  # type: ignore[assignment]

    def __repr__(self) -> str:
        return f"FaceList(faces={len(self)}, outer=[{self._listed(0)}])"

    def _repr_html_(self) -> str:
        facts = {"faces": len(self), "of the coordinates": self.from_coordinates}
        rows = {
            f"face {face}" if face else "face 0 (outer)": self._listed(face)
            for face in range(min(len(self), MOST_ITEMS))
        }
        picture = sketch(self.graph, self._vertices_of(0)) if self.from_coordinates else ""
        return card("FaceList", {**facts, **rows}, picture)

    def _listed(self, face: int) -> str:
        vertices = self._vertices_of(face)
        return listed(self.graph.label(vertices[:MOST_ITEMS]), len(vertices)) * bool(len(vertices))

    def _vertices_of(self, face: int) -> Indices:
        start, end = self._first_vertex[self._first_walk[face : face + 2]]
        return self._vertices[start:end]

    def _place(self, face: int) -> int:
        if not -len(self) <= operator.index(face) < len(self):
            raise IndexError(f"the faces have the numbers 0 to {len(self) - 1}, and not {face}")
        return int(face) % len(self)

    @functools.cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {label: number for number, label in enumerate(self.graph.labels)}


@interruptible()
def faces(graph: object) -> FaceList:
    """List each face of a planar graph once, as its vertices in order, the outer face first.

    If the graph has coordinates at which no edges cross, these are the faces of that drawing, and
    the outer one is unbounded. Otherwise they are those of :func:`embed`, with the components side
    by side; a notice names a crossing. Takes O(n log n) time.

    Parameters
    ----------
    graph
        A Graph, a networkx graph, a scipy sparse matrix or an array of edges. Directions, loops
        and repeated edges are ignored.

    Returns
    -------
    FaceList
        A sequence of m - n + c + 1 lists of labels, for c components.

    Raises
    ------
    NotPlanarError
        With the edges of a subdivided K5 or K3,3 as its ``witness``.

    Examples
    --------
    >>> points = [(0, 0), (1, 0), (1, 1), (0, 1)]
    >>> edges = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)]
    >>> square = faces(Graph.from_edges(edges, labels="abcd", coordinates=points))
    >>> square.outer, square[1:]
    (['a', 'd', 'c', 'b'], [['a', 'c', 'd'], ['a', 'b', 'c']])
    """
    graph = as_graph_quietly(graph)
    return FaceList(graph, regions_of(graph))
