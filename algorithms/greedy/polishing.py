"""Greedy steps that complete or prune a solution, and never make it worse. They are not Baker's."""

import numpy as np

from planarlab.algorithms.problems.set_cover import SetCover
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, Flags, Floats, Indices, flagged
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import kernel


def complete_independent_set(graph: Graph, chosen: Indices) -> Indices:
    """Add every vertex that still fits, the heaviest first."""
    inside = np.bincount(chosen, minlength=graph.n) > 0
    _add_free_vertices(
        graph.adjacency, _heaviest_first(graph.vertex_weights, flagged(~inside)), inside
    )
    return flagged(inside)


def prune_vertex_cover(graph: Graph, cover: Indices) -> Indices:
    """Drop every vertex that is not needed, the heaviest first."""
    everything = np.arange(graph.n, dtype=INDEX)
    return np.setdiff1d(
        everything, complete_independent_set(graph, np.setdiff1d(everything, cover))
    )


def prune_cover(cover: SetCover, chosen: Indices) -> Indices:
    """Drop every set that is not needed, the heaviest first."""
    order = _heaviest_first(cover.weights, chosen)
    return np.sort(order[_needed_to_cover(cover.members, cover.elements, order)])


def prune_edge_dominating_set(graph: Graph, costs: Floats, chosen: Indices) -> Indices:
    """Drop every edge that is not needed, the dearest first."""
    order = chosen[np.argsort(-costs[graph.find_edges(chosen)], kind="stable")]
    needed: Indices = order[_needed_to_dominate_edges(graph.adjacency, order)]
    return needed


def complete_packing(n: int, chosen: Indices, candidates: Indices) -> Indices:
    """Keep each row of vertices, the chosen ones first, that meets no row kept before it."""
    rows = np.concatenate([chosen, candidates])
    disjoint: Indices = rows[_first_come(n, rows)]
    return disjoint


def as_maximal_matching(graph: Graph, dominating: Indices) -> Indices:
    """Turn an edge dominating set into a maximal matching that is no larger.

    Match within the set first. Every later edge then takes a vertex that is the free end of one of
    the set's unused edges, and no two take the same (Yannakakis and Gavril, 1980).
    """
    return complete_packing(graph.n, dominating, graph.edges)


def _heaviest_first(weights: Floats, vertices: Indices) -> Indices:
    return vertices[np.argsort(-weights[vertices], kind="stable")]


@kernel
def _add_free_vertices(adjacency: Adjacency, candidates: Indices, inside: Flags) -> None:
    for vertex in candidates:
        inside[vertex] = True
        for other in adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]:
            inside[vertex] &= not inside[other]


@kernel
def _needed_to_cover(members: Adjacency, elements: int, chosen: Indices) -> Flags:
    first, head = members
    times_covered = np.zeros(elements, INDEX)
    for each in chosen:
        for element in head[first[each] : first[each + 1]]:
            times_covered[element] += 1
    needed = np.zeros(len(chosen), np.bool_)
    for index, each in enumerate(chosen):
        for element in head[first[each] : first[each + 1]]:
            needed[index] |= times_covered[element] == 1
        if not needed[index]:
            for element in head[first[each] : first[each + 1]]:
                times_covered[element] -= 1
    return needed


@kernel
def _needed_to_dominate_edges(adjacency: Adjacency, chosen: Indices) -> Flags:
    edges_at = np.zeros(len(adjacency.first) - 1, INDEX)
    needed = np.zeros(len(chosen), np.bool_)
    for u, v in chosen:
        edges_at[u] += 1
        edges_at[v] += 1
    for index, (u, v) in enumerate(chosen):
        edges_at[u] -= 1
        edges_at[v] -= 1
        for end in (u, v):
            if edges_at[end] == 0:
                for other in adjacency.head[adjacency.first[end] : adjacency.first[end + 1]]:
                    needed[index] |= edges_at[other] == 0
        edges_at[u] += needed[index]
        edges_at[v] += needed[index]
    return needed


@kernel
def _first_come(n: int, rows: Indices) -> Flags:
    used = np.zeros(n, np.bool_)
    kept = np.ones(len(rows), np.bool_)
    for index in range(len(rows)):
        for vertex in rows[index]:
            kept[index] &= not used[vertex]
        for vertex in rows[index]:
            used[vertex] |= kept[index]
    return kept
