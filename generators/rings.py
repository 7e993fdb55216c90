"""Outerplanar and k-outerplanar graphs: rings with triangles between and inside them."""

import numpy as np
from numpy.random import Generator

from planarlab.generators.drawings import circle
from planarlab.generators.rotations import embedding_from_triangles, keep_edges
from planarlab.graphs.arrays import INDEX, Flags, Floats, Indices
from planarlab.graphs.embedding.rotation import Embedding, tails
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import kernel


def outerplanar(random: Generator, n: int, chords: float) -> Graph:
    """A single ring, drawn on a circle.

    Every vertex is on the outer face. Takes O(n log n) time.
    """
    return k_outerplanar(random, n, 1, chords).with_coordinates(circle(n))


def k_outerplanar(random: Generator, n: int, k: int, chords: float) -> Graph:
    """Nested rings, numbered from the outside in and each counterclockwise.

    The embedding has exactly k levels. Takes O(n log n) time.
    """
    if n < 3 * k:
        raise InputError(f"n must be at least {3 * k} for k={k} rings of three vertices, not {n}")
    ring_start = (np.arange(k + 1) * n // k).astype(INDEX)
    core = ring_start[k - 1]
    inside = core + random_polygon_triangulation(random, n - int(core))
    band_sizes = ring_start[2:] - ring_start[:-2]
    between = triangulate_bands(ring_start, random.random(int(band_sizes.sum())))
    boundary = np.arange(ring_start[1], dtype=INDEX)
    embedding = embedding_from_triangles(n, boundary, np.concatenate([between, inside]))
    if chords < 1:
        lucky = random.random(len(embedding.head)) < chords
        lucky &= tails(embedding.first) < embedding.head
        embedding = keep_edges(embedding, lucky | _skeleton(embedding, ring_start))
    return Graph.from_embedding(embedding)


def random_polygon_triangulation(random: Generator, corners: int) -> Indices:
    """Draw uniformly: of a shuffled word's rotations, exactly one never runs out of sides."""
    adds_side = random.permutation(2 * corners - 3) < corners - 1
    height = np.cumsum(np.where(adds_side, 1, -1))
    last_lowest = len(height) - 1 - int(np.argmin(height[::-1]))
    return _cut_ears(np.roll(adds_side, -(last_lowest + 1)))


@kernel
def _cut_ears(adds_side: Flags) -> Indices:
    """Walk round a polygon; each step adds the next side, or closes the last two to a triangle."""
    triangles = np.empty((len(adds_side) // 2, 3), INDEX)
    chain = np.zeros(len(triangles) + 2, INDEX)
    top = done = 0
    for adds in adds_side:
        if adds:
            chain[top + 1] = chain[top] + 1
            top += 1
        else:
            for corner in range(3):
                triangles[done, corner] = chain[top - 2 + corner]
            chain[top - 1] = chain[top]
            top -= 1
            done += 1
    return triangles


@kernel
def triangulate_bands(ring_start: Indices, draws: Floats) -> Indices:
    """Sweep a spoke round each band, moving its two ends in a uniformly shuffled order.

    The spoke starts between the rings' first vertices. It moves outside, then inside, and last
    inside, so that neither end rests for a whole lap of the other, which would repeat an edge.
    """
    triangles = np.empty((len(draws), 3), INDEX)
    done = 0
    for ring in range(len(ring_start) - 2):
        start = ring_start[ring]
        middle = ring_start[ring + 1]
        end = ring_start[ring + 2]
        outside = start
        inside = middle
        for step in range(end - start):
            outer_moves = middle - outside
            inner_moves = end - 1 - inside
            if step < 2:
                moves_outside = step == 0
            else:
                moves_outside = draws[done] * (outer_moves + inner_moves) < outer_moves
            triangles[done, 0] = outside if outside < middle else start
            triangles[done, 2] = inside
            if moves_outside:
                outside += 1
                triangles[done, 1] = outside if outside < middle else start
            else:
                inside += 1
                triangles[done, 1] = inside if inside < end else middle
            done += 1
    return triangles


def _skeleton(embedding: Embedding, ring_start: Indices) -> Flags:
    """Flag the rings and one spoke in each band, which between them fix the levels."""
    tail = tails(embedding.first)
    head = embedding.head
    along = np.arange(1, ring_start[-1] + 1)
    along[ring_start[1:] - 1] = ring_start[:-1]
    inward = along.copy()
    inward[ring_start[:-2]] = ring_start[1:-1]
    flagged: Flags = (head == along[tail]) | (head == inward[tail])
    return flagged
