"""The dual of a planar graph, with the map between its edges and the graph's."""

import dataclasses
import functools
from collections.abc import Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from planarlab.graphs.arrays import INDEX, Indices, Longs, frozen
from planarlab.graphs.display import card
from planarlab.graphs.drawing.faces import FaceList, faces
from planarlab.graphs.embedding.dual import dual_embedding
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.interrupts import interruptible

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Dual(Graph):
    """A Graph with a vertex for each face of another, its *primal*. Vertex 0 is the outer face.

    Each primal edge is crossed by a dual one. As a Graph is simple, those between the same two
    faces are one edge, and ``multiplicities`` counts them. That across a bridge is a loop, and is
    counted in ``dropped_loops``. The methods here still know every one.
    """

    faces: FaceList
    """Vertex i is ``faces[i]``."""

    @property
    def primal(self) -> Graph:
        """The graph that this is the dual of."""
        return self.faces.graph

    @functools.cached_property
    def edge_map(self) -> Indices:
        """For each row of ``primal.edges``, the row of ``edges`` across it; -1 for a bridge."""
        return frozen(self.find_edges(self.faces.sides).astype(INDEX))

    @property
    def bridges(self) -> list[tuple[Any, Any]]:
        """The primal edges with one face on both sides, whose dual edges are loops."""
        return self.primal.label(self.primal.edges[self.edge_map < 0])

    def dual_edge(self, u: Hashable, v: Hashable) -> tuple[int, int]:
        """Return the faces left and right of the primal edge from u to v; equal for a bridge."""
        return self.faces.beside(u, v)

    def primal_edges(self, left: int, right: int) -> list[tuple[Any, Any]]:
        """List the primal edges between two faces, each directed to have the first on its left.

        One face twice gives the bridges in it, and faces that share no edge an empty list.
        """
        for face in (left, right):
            if not isinstance(face, int | np.integer) or not 0 <= face < self.n:
                raise InputError(f"the faces have the numbers 0 to {self.n - 1}, and not {face!r}")
        keys, rows = self._by_faces
        key = int(min(left, right)) * self.n + int(max(left, right))
        start, end = np.searchsorted(keys, [key, key + 1])
        edges = self.primal.edges[rows[start:end]]
        is_along = self.faces.sides[rows[start:end], :1] == left
        return self.primal.label(np.where(is_along, edges, edges[:, ::-1]))

    def to_multigraph(self) -> "nx.MultiGraph[int]":
        """Copy to networkx with all loops and parallel edges, each keyed by its primal edge."""
        import networkx as nx

        copy: Any = nx.empty_graph(self.n, nx.MultiGraph)
        crossed = self.primal.label(self.primal.edges)
        for (left, right), edge in zip(self.faces.sides.tolist(), crossed, strict=True):
            copy.add_edge(left, right, key=edge)
        return copy  # type: ignore[no-any-return]

    @functools.cached_property
    def _by_faces(self) -> tuple[Longs, Longs]:
        """A key for the two faces of each primal edge, in order, and the row of that edge."""
        sides = self.faces.sides.astype(np.int64)
        keys = sides.min(axis=1) * self.n + sides.max(axis=1)
        rows = np.argsort(keys, kind="stable")
        return keys[rows], rows

    def __repr__(self) -> str:
        return f"Dual(n={self.n}, m={self.m})"

    def _repr_html_(self) -> str:
        facts = {
            "vertices, one for each face": self.n,
            "edges": self.m,
            "parallel edges merged": self.merged_edges,
            "loops dropped": self.dropped_loops,
            "primal": f"{self.primal.n:,} vertices, {self.primal.m:,} edges",
        }
        return card("Dual", facts)


@interruptible()
def dual(graph: object) -> Dual:
    """Return the graph with a vertex for each face, and an edge between faces that share one.

    The faces and their numbers are those of :func:`faces`. Takes O(n log n) time.

    Parameters
    ----------
    graph
        A Graph, a networkx graph, a scipy sparse matrix or an array of edges.

    Returns
    -------
    Dual
        A connected Graph with an embedding, and without weights, costs and coordinates. Its
        ``dual_edge`` and ``primal_edges`` map edges both ways, loops and parallel ones included.

    Raises
    ------
    NotPlanarError
        With the edges of a subdivided K5 or K3,3 as its ``witness``.

    Examples
    --------
    >>> paw = dual([(0, 1), (1, 2), (2, 0), (2, 3)])
    >>> paw, paw.multiplicities.tolist(), paw.bridges
    (Dual(n=2, m=1), [3], [(2, 3)])
    >>> paw.dual_edge(2, 3), len(paw.primal_edges(0, 1))
    ((0, 0), 3)
    """
    found = faces(graph)
    regions = found.regions
    embedding = dual_embedding(regions.embedding, regions.walks, len(found), regions.face_of_walk)
    # Sorted, so that two opposite pairs are not taken for the two directions of one edge.
    simple = Graph.from_edges(np.sort(found.sides, axis=1), len(found))
    fields = {field.name: getattr(simple, field.name) for field in dataclasses.fields(Graph)}
    fields["embedding"] = embedding
    return Dual(**fields, faces=found)
