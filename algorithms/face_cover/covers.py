"""Few faces that touch every vertex, in a given embedding or in one chosen for the purpose.

G. N. Frederickson, "Planar Graph Decomposition and All Pairs Shortest Paths", JACM 38(1), 1991:
Sections 7 and 8. docs/face-cover.md proves the ratios as they are implemented.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from planarlab.algorithms.face_cover.contraction import contract
from planarlab.algorithms.face_cover.expansion import expand
from planarlab.algorithms.face_cover.greedy import drop_redundant
from planarlab.algorithms.face_cover.incidence import faces_at_corners, restrict
from planarlab.algorithms.face_cover.shifting import solve_by_shifting
from planarlab.algorithms.face_cover.skeletons import embed_rigids, root_trees
from planarlab.algorithms.resources import DEFAULT_MEMORY
from planarlab.graphs.arrays import INDEX, Flags, Indices, flagged, frozen
from planarlab.graphs.connectivity.triconnected import triconnected_components
from planarlab.graphs.embedding.faces import Faces, trace_faces
from planarlab.graphs.embedding.forest import search_all
from planarlab.graphs.embedding.rotation import Embedding, renumber_embedding, tails
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed
from planarlab.graphs.runtime.phases import phase

DEFAULT_K = 3


class FaceCover(NamedTuple):
    """Faces that touch every vertex that has an edge. Each component has faces of its own."""

    embedding: Embedding
    faces: Indices
    """One half-edge of each chosen face."""


def cover_embedding(
    embedding: Embedding,
    k: int = DEFAULT_K,
    *,
    required: ArrayLike = (),
    forbidden: ArrayLike = (),
    exempt: ArrayLike = (),
    threads: int | None = None,
    memory: int = DEFAULT_MEMORY,
) -> FaceCover:
    """Cover an embedding with at most (k+1)/k times the fewest faces, in 2^O(k) n time.

    This is the restricted face-on-vertex covering of Lemma 7.1.

    Parameters
    ----------
    required, forbidden
        Faces that must be chosen and that may not be, each named by any of its half-edges.
    exempt
        Vertices that need no face.

    Raises
    ------
    InputError
        If no cover meets the restrictions.
    MemoryLimitError
        If the tables of a slab would take more than ``memory`` bytes.

    Examples
    --------
    >>> cube = Graph.from_edges([(v, v ^ bit) for v in range(8) for bit in (1, 2, 4)])
    >>> len(cover_embedding(embed(cube)).faces)
    2
    """
    return cover_with_bound(
        embedding,
        k,
        required=required,
        forbidden=forbidden,
        exempt=exempt,
        threads=threads,
        memory=memory,
    )[0]


def cover_with_bound(
    embedding: Embedding,
    k: int = DEFAULT_K,
    *,
    required: ArrayLike = (),
    forbidden: ArrayLike = (),
    exempt: ArrayLike = (),
    narrow_exactly: bool = True,
    threads: int | None = None,
    memory: int = DEFAULT_MEMORY,
) -> tuple[FaceCover, int]:
    """Do what :func:`cover_embedding` does, and also return a lower bound on the optimum.

    Without ``narrow_exactly``, parts of more than k levels are shifted even if they are narrow.
    """
    if not isinstance(k, int | np.integer) or k < 1:
        raise InputError(f"k must be a whole number of at least 1, not {k!r}")
    faces = trace_faces(embedding)
    taken, barred = np.zeros((2, len(faces.start)), np.bool_)
    for flags, named, what in ((taken, required, "required"), (barred, forbidden, "forbidden")):
        flags[faces.of_half_edge[_flags(named, len(embedding.head), f"{what} half-edges")]] = True
    if len(clash := faces.start[taken & barred]):
        raise InputError(f"the face of half-edge {clash[0]} is both required and forbidden")
    excused = _flags(exempt, len(embedding.first) - 1, "exempt vertices")
    incidence, stranded = restrict(faces_at_corners(embedding, faces), taken, barred, excused)
    if stranded.any():
        raise InputError(f"every face at the vertex numbered {stranded.argmax()} is forbidden")
    with phase("face cover"):
        chosen, excess = solve_by_shifting(
            incidence, k, narrow_exactly=narrow_exactly, threads=threads, memory=memory
        )
    cover = FaceCover(embedding, frozen(faces.start[chosen | taken]))
    return cover, len(cover.faces) - int(excess.sum())


def choose_embedding_and_cover(
    graph: Graph, *, prune: bool = True, threads: int | None = None, memory: int = DEFAULT_MEMORY
) -> FaceCover:
    """Embed and cover a graph with at most 4 times the fewest faces of any embedding.

    This is Theorem 8.1, and takes linear time. An outerplanar component gets one face. The graph's
    own embedding, if it has one, is ignored. ``prune`` adds a last step to the paper's: dropping
    redundant faces.

    Raises
    ------
    NotPlanarError
        As :func:`planarlab.graphs.planarity.embed` does, with a witness.

    Examples
    --------
    >>> two_triangles = Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)])
    >>> len(choose_embedding_and_cover(two_triangles).faces)
    1
    """
    # In the order of a search, neighbours are close in memory however the graph is numbered.
    local = search_all(graph.adjacency)
    tail = tails(local.first)
    ascending = np.flatnonzero(tail < local.head)
    edges = np.stack([tail[ascending], local.head[ascending]], 1)
    with phase("triconnected components"):
        forest = triconnected_components(graph.n, edges)
    with phase("embedding"):
        rigids = embed_rigids(forest, graph.n)
    if rigids is None:
        embed(graph)
        raise AssertionError("a planar graph has planar skeletons")
    with phase("face cover"):
        rooting = root_trees(forest)
        choices = contract(forest, rooting, rigids, threads, memory)
        embedding, chosen = expand(forest, rooting, rigids, choices, local.first)
    faces = trace_faces(embedding)
    taken = _pruned(embedding, faces, chosen[faces.start]) if prune else chosen[faces.start]
    local_number = np.empty(graph.n, INDEX)
    local_number[local.original] = np.arange(graph.n, dtype=INDEX)
    embedding, moved_to = renumber_embedding(embedding, local_number)
    return FaceCover(embedding, frozen(moved_to[faces.start[taken]]))


@phase("pruning")
def _pruned(embedding: Embedding, faces: Faces, taken: Flags) -> Flags:
    """Drop redundant faces, the shortest first."""
    incidence, _ = restrict(faces_at_corners(embedding, faces), np.zeros_like(taken), ~taken)
    shortest_first = flagged(taken)[np.argsort(faces.length[taken], kind="stable")]
    return drop_redundant(incidence, shortest_first)


def _flags(numbers: ArrayLike, count: int, what: str) -> Flags:
    given = np.asarray(numbers)
    flags = np.zeros(count, np.bool_)
    if given.size:
        if given.dtype.kind not in "iu" or given.min() < 0 or given.max() >= count:
            raise InputError(f"the {what} must be whole numbers from 0 to {count - 1}")
        flags[given] = True
    return flags
