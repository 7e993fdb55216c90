"""The outer face that gives an embedding the fewest levels: a centre of its vertex-face graph."""

import numpy as np

from planarlab.graphs.adjacency import Adjacency, build_adjacency, group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices, frozen, frozen_fields
from planarlab.graphs.connectivity.breadth_first import spread
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.rotation import Embedding, tails
from planarlab.graphs.jit import inner, kernel

_STEPS = 20_000_000
_LEAST_ROUNDS = 10


def with_fewest_levels(embedding: Embedding) -> tuple[Embedding, bool]:
    """Put a most central face of each component outside, and say whether that was proved.

    A face has at least as many levels as it takes to reach any one vertex. So search from the most
    promising face, then from the vertex farthest from it, until no face can beat the best. A few
    rounds do on meshes. Where all faces are alike, as on a sphere, a large graph stops early.
    """
    n = len(embedding.first) - 1
    faces = trace_faces(embedding)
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
    distance = np.empty(size, INDEX)
    queue = np.empty(size + 1, INDEX)
    at_least = np.zeros(size, INDEX)
    centres = np.full(len(first) - 1, NONE, INDEX)
    proved = True
    for component in range(len(centres)):
        nodes = members[first[component] : first[component + 1]]
        best = size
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
            farthest = _farthest_vertex(radial, n, nodes, face, distance, queue)
            if distance[farthest] < best:
                centres[component] = face
                best = distance[farthest]
            _farthest_vertex(radial, n, nodes, farthest, distance, queue)
            for node in nodes:
                at_least[node] = max(at_least[node], distance[node])
    return centres, proved


@inner
def _farthest_vertex(
    radial: Adjacency, n: int, nodes: Indices, root: int, distance: Indices, queue: Indices
) -> int:
    """Measure the distances from a node of a component, and return the last vertex reached."""
    for node in nodes:
        distance[node] = NONE
    distance[root] = 0
    last = spread(radial.first, radial.head, root, 1, distance, queue) - 1
    while queue[last] >= n:
        last -= 1
    farthest: int = queue[last]
    return farthest
