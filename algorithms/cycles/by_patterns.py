"""Eppstein's Theorem 5: the girth and the shortest non-facial cycle, as patterns C3, C4, ..."""

import functools
from collections.abc import Iterator

import numpy as np

from planarlab.algorithms.cycles.shortest import edges_of_largest_block, simple_faces
from planarlab.algorithms.problems.definition import NOTHING_FEASIBLE, Answer
from planarlab.algorithms.resources import DEFAULT_MEMORY
from planarlab.algorithms.subgraphs.eppstein import Cover
from planarlab.graphs.arrays import INDEX, Flags, Indices
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.embedding.faces import Faces, trace_faces
from planarlab.graphs.embedding.half_edges import HalfEdges
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.named import LARGEST_PATTERN, parse_pattern

_ADVICE = "use the algorithm 'breadth-first'"


def girth(graph: Graph, threads: int | None = None, memory: int = DEFAULT_MEMORY) -> Answer:
    """Find a shortest cycle of a planar graph, in 2^O(k log k) n time if its length is k."""
    cover = Cover.of(graph, threads=threads, memory=memory)
    for pattern in _cycles(graph):
        if (cycle := cover.first(pattern, False)) is not None:
            return Answer(cycle, optimal=True)
    return NOTHING_FEASIBLE


def non_facial_cycle(
    graph: Graph, embedding: str = "fixed", threads: int | None = None, memory: int = DEFAULT_MEMORY
) -> Answer:
    """Find a shortest cycle that bounds no face, in 2^O(k log k) n time if its length is k.

    Finds the first length with more cycles than facial ones, and lists until one is no face.
    """
    cover = Cover.of(graph, threads=threads, memory=memory)
    faces = trace_faces(cover.embedding)
    facial = _facial_lengths(cover.embedding, faces)
    for pattern in _cycles(graph):
        if cover.count(pattern, False) > np.count_nonzero(facial == pattern.n):
            is_face = functools.partial(_bound_left_face, HalfEdges(cover.embedding), faces)
            for cycles in cover.copies(pattern, False):
                others = cycles[~(is_face(cycles) | is_face(cycles[:, ::-1]))]
                if len(others):
                    return Answer(others[0].astype(INDEX), optimal=True)
    return NOTHING_FEASIBLE


def _cycles(graph: Graph) -> Iterator[Graph]:
    """Yield the patterns of all cycles that the graph's largest block could hold."""
    for length in range(3, min(graph.n, edges_of_largest_block(graph)) + 1):
        if length > LARGEST_PATTERN:
            raise RefusedError(
                f"eppstein looks for cycles of up to {LARGEST_PATTERN} vertices, and found none "
                f"of this kind; {_ADVICE}"
            )
        yield parse_pattern(f"C{length}")


def _facial_lengths(embedding: Embedding, faces: Faces) -> Indices:
    """Return the length of each cycle that bounds a face, or two if it is a whole component."""
    simple = simple_faces(embedding, faces)
    count, component = label_components(embedding.first, embedding.head)
    owner = component[embedding.head[faces.start]]
    has_two = np.bincount(owner, minlength=count)[owner] == 2
    across = faces.of_half_edge[embedding.twin[faces.start]]
    repeated = has_two & simple[across] & (across < np.arange(len(across)))
    lengths: Indices = faces.length[simple & ~repeated]
    return lengths


def _bound_left_face(half_edges: HalfEdges, faces: Faces, cycles: Indices) -> Flags:
    """Flag the rows that are the boundary of the face to their left."""
    face = faces.of_half_edge[half_edges.between(cycles, np.roll(cycles, -1, axis=1))]
    fits = (face == face[:, :1]) & (faces.length[face] == cycles.shape[1])
    flags: Flags = fits.all(axis=1)
    return flags
