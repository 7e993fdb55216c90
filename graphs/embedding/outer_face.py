"""The outer face that gives an embedding the fewest levels: a centre of its vertex-face graph."""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.adjacency import Adjacency, build_adjacency, group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices, frozen, frozen_fields
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.rotation import Embedding, tails
from planarlab.graphs.jit import inner, kernel

_STEPS = 20_000_000
_LEAST_ROUNDS = 10


class Search(NamedTuple):
    """Work space of a breadth-first search."""

    distance: Indices
    queue: Indices


def with_fewest_levels(embedding: Embedding) -> tuple[Embedding, bool]:
    """Put a most central face of each component outside, and say whether that was proved.

    A face has at least as many levels as it takes to reach any one vertex. So search from the most
    promising face, then from the vertex farthest from it, until no face can beat the best. A few
    rounds do on meshes. Where all faces are alike, as on a sphere, a large graph stops early.
    """
    n, faces = len(embedding.first) - 1, trace_faces(embedding)
    corners = np.stack([tails(embedding.first), n + faces.of_half_edge], axis=1).astype(INDEX)
    radial = frozen_fields(build_adjacency(n + len(faces.start), frozen(corners)))
    count, component = label_components(*radial)
    first, members = group_by(component, count)
    centres, proved = _centres(radial, n, first, members, max(_LEAST_ROUNDS, _STEPS // max(n, 1)))
    return embedding._replace(outer=frozen(faces.start[centres[centres != NONE] - n])), proved


@kernel
def _centres(
    radial: Adjacency, n: int, first: Indices, members: Indices, rounds: int
) -> tuple[Indices, bool]:
    size = len(members)
    search, at_least = Search(np.empty(size, INDEX), np.empty(size, INDEX)), np.zeros(size, INDEX)
    centres, proved = np.full(len(first) - 1, NONE, INDEX), True
    for component in range(len(centres)):
        nodes, best = members[first[component] : first[component + 1]], size
        for round_number in range(rounds + 1):
            face = nodes[-1]
            for node in nodes:
                if node >= n and at_least[node] < at_least[face]:
                    face = node
            if face < n or at_least[face] >= best:
                break
            if round_number == rounds:
                proved = False
                break
            farthest = _farthest_vertex(radial, n, nodes, face, search)
            if search.distance[farthest] < best:
                centres[component], best = face, search.distance[farthest]
            _farthest_vertex(radial, n, nodes, farthest, search)
            for node in nodes:
                at_least[node] = max(at_least[node], search.distance[node])
    return centres, proved


@inner
def _farthest_vertex(radial: Adjacency, n: int, nodes: Indices, root: int, search: Search) -> int:
    distance, queue = search
    for node in nodes:
        distance[node] = NONE
    distance[root], queue[0], found, farthest = 0, root, 1, root
    for front in range(len(nodes)):
        node = queue[front]
        farthest = node if node < n else farthest
        for other in radial.head[radial.first[node] : radial.first[node + 1]]:
            if distance[other] == NONE:
                distance[other], queue[found], found = distance[node] + 1, other, found + 1
    return farthest
