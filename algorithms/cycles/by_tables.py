"""Eppstein's separating cycles (Theorem 6), and with them the connectivities (Theorems 8 to 10)."""

import contextlib
import functools
from collections.abc import Iterable

import numpy as np

from planarlab.algorithms.cycles.cuts import (
    dual_edges,
    smallest_edge_cut,
    smallest_vertex_cut,
    vertex_face_edges,
)
from planarlab.algorithms.cycles.separating import longest_separating_cycle
from planarlab.algorithms.cycles.tables import (
    LARGEST_BAG,
    LONGEST,
    Roles,
    bytes_per_row,
    find_cycle,
)
from planarlab.algorithms.cycles.windows import Layers, Windows
from planarlab.algorithms.decomposition.bags import Bags, assign_slots, collect_bags
from planarlab.algorithms.decomposition.minimum_degree import minimum_degree_decomposition
from planarlab.algorithms.decomposition.radial import radial_decomposition
from planarlab.algorithms.problems.definition import NOTHING_FEASIBLE, Answer
from planarlab.algorithms.resources import DEFAULT_MEMORY, in_parallel, threads_to_use
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs, frozen
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.rotation import Embedding, tails
from planarlab.graphs.errors import MemoryLimitError, RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import format_bytes
from planarlab.graphs.planarity.embed import embed

MOST_ROWS = 2**21
"""At one time. With more, each vertex would take seconds."""


def separating_cycle(
    graph: Graph, threads: int | None = None, memory: int = DEFAULT_MEMORY
) -> Answer:
    """Find a shortest cycle whose removal separates two vertices of its component.

    This is Theorem 6, and takes 2^O(k log k) n time if its length is k.
    """
    embed(graph)  # Refuses a graph that is not planar by its own labels.
    everything = np.ones(graph.n, np.bool_)
    lengths = range(3, longest_separating_cycle(graph) + 1)
    edges = _shortest(graph, everything, everything, lengths, "branch-and-bound", threads, memory)
    return NOTHING_FEASIBLE if edges is None else Answer(_in_order(edges), optimal=True)


def vertex_connectivity(
    graph: Graph, threads: int | None = None, memory: int = DEFAULT_MEMORY
) -> Answer:
    """Find a smallest vertex cut, as a cycle of G' that separates two of the graph's vertices.

    This is Theorem 8, and takes linear time.
    """

    def search(graph: Graph, at_most: int) -> Indices | None:
        embedding = embed(graph)
        size, corners = vertex_face_edges(embedding)
        # G' has no edge of G, so Lemma 8 would let a cycle "separate" the two ends of one. They are
        # tied together by a vertex on the edge, which the cycle may not use.
        tied = _edges_between_long_faces(embedding)
        middles = np.repeat(size + np.arange(len(tied)), 2)
        ties = np.stack([tied.ravel(), middles], axis=1)
        substitute = Graph.from_edges(np.concatenate([corners, ties]))
        own = np.arange(substitute.n) < graph.n
        on_cycle = np.arange(substitute.n) < size
        lengths = range(4, 2 * at_most + 1, 2)
        cycle = _shortest(substitute, on_cycle, own, lengths, "vertex-face-search", threads, memory)
        return None if cycle is None else np.unique(cycle[own[cycle]])

    return smallest_vertex_cut(graph, search)


def edge_connectivity(
    graph: Graph,
    multigraph: bool | None = None,
    threads: int | None = None,
    memory: int = DEFAULT_MEMORY,
) -> Answer:
    """Find a smallest edge cut, as a separating cycle of edge-vertices and face-vertices in G''.

    Takes linear time without parallel edges (Theorem 9). Theorem 10 is the case with them.
    """

    def search(graph: Graph, copies: Indices, at_most: int) -> Longs | None:
        faces, dual, rows = dual_edges(graph, np.minimum(copies, at_most + 1))
        first_edge = graph.n + faces
        around = np.concatenate([graph.edges[rows], graph.n + dual], axis=1).ravel()
        middles = np.repeat(first_edge + np.arange(len(rows)), 4)
        substitute = Graph.from_edges(np.stack([around, middles], axis=1))
        own = np.arange(substitute.n) < graph.n
        lengths = range(4, 2 * at_most + 1, 2)
        cycle = _shortest(substitute, ~own, own, lengths, "dual-search", threads, memory)
        return None if cycle is None else rows[cycle[cycle >= first_edge] - first_edge]

    return smallest_edge_cut(graph, multigraph, search)


def _edges_between_long_faces(embedding: Embedding) -> Indices:
    """List the edges that have no triangle on either side.

    The others need no tie: a cycle of G' that misses two vertices of a triangle cannot pass through
    that face, which therefore joins them.
    """
    faces = trace_faces(embedding)
    is_long = faces.length[faces.of_half_edge] > 3
    tail = tails(embedding.first)
    wanted = is_long & is_long[embedding.twin] & (tail < embedding.head)
    return np.stack([tail[wanted], embedding.head[wanted]], axis=1)


def _shortest(
    graph: Graph,
    on_cycle: Flags,
    counts: Flags,
    lengths: Iterable[int],
    practical: str,
    threads: int | None,
    memory: int,
) -> Indices | None:
    """Try each length in turn, and return the edges of a cycle between two vertices that count.

    ``practical`` is the algorithm that a refusal recommends. It is never run from here.
    """
    layers = Layers.of(graph, counts)
    threads = threads_to_use(threads)
    for length in lengths:
        affordable = memory // (threads * bytes_per_row(length))
        work = functools.partial(_search, layers, on_cycle, length, min(affordable, MOST_ROWS))
        task = f"separating cycles of length {length}"
        advice = f"use the algorithm {practical!r}"
        if length > LONGEST:
            raise RefusedError(f"eppstein stops short of {task}, and found no shorter; {advice}")
        try:
            batches = layers.batches(length // 2 + 1)
            with contextlib.closing(in_parallel(work, batches, threads)) as outcomes:
                edges = next((each for each in outcomes if each is not None), None)
        except OverflowError:
            if affordable < MOST_ROWS:
                limit = f"the memory limit of {format_bytes(memory)}"
                raise MemoryLimitError(f"the tables for {task} pass {limit}; {advice}") from None
            raise RefusedError(f"the tables for {task} are too large here; {advice}") from None
        if edges is not None:
            return edges
    return None


def _search(
    layers: Layers, on_cycle: Flags, length: int, rows: int, ranges: Indices
) -> Indices | None:
    windows = layers.cut(ranges)
    allowed = (windows.original != NONE) & on_cycle[windows.original]
    on_side_b = np.ones(windows.graph.n, np.bool_)
    on_side_b[windows.roots] = False
    edges = find_cycle(_bags(windows), Roles(allowed, on_side_b, windows.counts), length, rows)
    return None if edges is None else windows.original[edges]


def _bags(windows: Windows) -> Bags:
    """Decompose by Baker's slices round the roots, or by minimum degree if that is cheaper.

    The slices take the place of Lemma 4, and bound the width by the number of layers.
    """
    embedding = embed(windows.graph)
    adjacency = windows.graph.adjacency
    roots = windows.roots[np.diff(embedding.first)[windows.roots] > 0]
    candidates = [
        (bags, decomposition)
        for decomposition in (
            radial_decomposition(embedding._replace(outer=frozen(embedding.first[roots]))),
            minimum_degree_decomposition(adjacency, LARGEST_BAG - 1),
        )
        if decomposition
        and (bags := collect_bags(adjacency, decomposition, LARGEST_BAG, windows.graph.n))
    ]
    if not candidates:
        raise OverflowError
    # A vertex is on one of two sides or on the cycle.
    bags, decomposition = min(candidates, key=lambda each: np.sum(3.0 ** np.diff(each[0].first)))
    assign_slots(adjacency, decomposition, bags, 1)
    return bags


def _in_order(edges: Indices) -> Indices:
    """List the vertices of a short cycle that is given by its edges."""
    cycle, *rest = edges.tolist()
    while len(rest) > 1:
        edge = next(each for each in rest if cycle[-1] in each)
        rest.remove(edge)
        cycle.append(sum(edge) - cycle[-1])
    return np.array(cycle, INDEX)
