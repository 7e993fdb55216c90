"""From clusters to the subproblems of each problem: patches to improve, and pieces to prove."""

import numpy as np

from planarlab.algorithms.certified.instance import Instance
from planarlab.algorithms.certified.pieces import Pieces
from planarlab.graphs.adjacency import Adjacency, group_by
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices
from planarlab.graphs.jit import kernel


def set_patches(
    instance: Instance, cluster: Indices, chosen: Flags, random: np.random.Generator
) -> Pieces:
    """Keep one end of each edge between clusters out of the set; the rest may change freely."""
    free = _unblocked(instance.adjacency, cluster, chosen, _ranks(cluster, random))
    return Pieces.of(free, np.arange(instance.n, dtype=INDEX), instance.required, instance.allowed)


def domination_patches(
    instance: Instance, cluster: Indices, chosen: Flags, random: np.random.Generator
) -> Pieces:
    """Leave each vertex to a cluster that dominates it now. Any cluster may then choose anew."""
    duty = _dominating_clusters(instance.adjacency, cluster, chosen, _ranks(cluster, random))
    duty[~instance.required] = NONE
    choice = np.where(instance.allowed, cluster, NONE)
    apart = np.flatnonzero((duty != NONE) & (duty != choice))
    return Pieces.of(
        np.append(choice, duty[apart]),
        np.append(np.arange(instance.n), apart),
        np.append(duty == choice, np.ones(len(apart), np.bool_)),
        np.arange(instance.n + len(apart)) < instance.n,
    )


def set_pieces(instance: Instance, cluster: Indices) -> Pieces:
    """Add to each cluster its neighbours in earlier clusters, so that every edge is in a piece."""
    piece, vertex, _ = _with_borders(instance.adjacency, cluster, cluster, cluster)
    return Pieces.of(piece, vertex, instance.required[vertex], instance.allowed[vertex])


def domination_pieces(instance: Instance, cluster: Indices) -> Pieces:
    """Each cluster dominates its own vertices, and may choose any neighbour of them to do so."""
    takes = instance.required.astype(INDEX)
    resists = (~instance.allowed).astype(INDEX)
    piece, vertex, own = _with_borders(instance.adjacency, cluster, takes, resists)
    return Pieces.of(piece, vertex, own & instance.required[vertex], instance.allowed[vertex])


def _ranks(cluster: Indices, random: np.random.Generator) -> Indices:
    """Rank the clusters at random. The last entry is for NONE, which outranks them all."""
    count = int(cluster.max(initial=NONE)) + 1
    return np.append(random.permutation(count), count).astype(INDEX)


@kernel
def _unblocked(adjacency: Adjacency, cluster: Indices, chosen: Flags, rank: Indices) -> Indices:
    free = cluster.copy()
    for vertex in range(len(cluster)):
        if not chosen[vertex]:
            for other in adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]:
                outranked = rank[cluster[other]] > rank[cluster[vertex]] and cluster[other] != NONE
                if cluster[other] != cluster[vertex] and (chosen[other] or outranked):
                    free[vertex] = NONE
    return free


@kernel
def _dominating_clusters(
    adjacency: Adjacency, cluster: Indices, chosen: Flags, rank: Indices
) -> Indices:
    duty = np.full(len(cluster), NONE, INDEX)
    best = np.full(len(cluster), NONE, INDEX)
    for vertex in np.flatnonzero(chosen):
        for index in range(adjacency.first[vertex] - 1, adjacency.first[vertex + 1]):
            other = vertex if index < adjacency.first[vertex] else adjacency.head[index]
            if rank[cluster[vertex]] > best[other]:
                duty[other] = cluster[vertex]
                best[other] = rank[cluster[vertex]]
    return duty


@kernel
def _with_borders(
    adjacency: Adjacency, cluster: Indices, takes: Indices, resists: Indices
) -> tuple[Indices, Indices, Flags]:
    """List each cluster with the neighbours u of its vertices v that have takes[v] > resists[u]."""
    first, members = group_by(cluster, cluster.max() + 1)
    room = len(cluster) + len(adjacency.head)
    piece = np.empty(room, INDEX)
    vertex = np.empty(room, INDEX)
    count = 0
    taken_by = np.full(len(cluster), NONE, INDEX)
    for own in range(len(first) - 1):
        for member in members[first[own] : first[own + 1]]:
            piece[count] = own
            vertex[count] = member
            count += 1
            for other in adjacency.head[adjacency.first[member] : adjacency.first[member + 1]]:
                if cluster[other] != own != taken_by[other] and takes[member] > resists[other]:
                    piece[count] = own
                    vertex[count] = other
                    count += 1
                    taken_by[other] = own
    return piece[:count], vertex[:count], cluster[vertex[:count]] == piece[:count]
