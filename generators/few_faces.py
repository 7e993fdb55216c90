"""Graphs whose vertices lie on few faces, and one whose embedding hides that they can."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from planarlab.generators.drawings import graph_from_drawing, join
from planarlab.generators.rings import random_polygon_triangulation, triangulate_bands
from planarlab.generators.rotations import embedding_from_corners, keep_edges
from planarlab.generators.triangulations import random_triangulation
from planarlab.graphs.arrays import INDEX, NONE, Floats, Indices
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import kernel

_DEFAULT_FACES = 8
_VERTICES_PER_FACE = 6
_SIDE_STEPS = 2**32


class _Frame(NamedTuple):
    """Rings that hold every vertex, and triangles that fill the plane between them."""

    following: Indices
    """The next vertex on a vertex's ring, whose empty face is on the left."""
    triangles: Indices
    braces: Indices
    """Rows of two: edges between rings that always stay. No two begin at the same vertex."""


def few_faces(
    random: Generator, n: int, pockets: float, chords: float, p: int | None = None
) -> Graph:
    """Join p rings by strips of triangles, grow pockets on them, and thin out the chords.

    Every vertex lies on one of p faces. Takes O(n log n) time.
    """
    if p is None:
        p = max(1, min(_DEFAULT_FACES, n // _VERTICES_PER_FACE))
    fewest = 3 if p == 1 else _VERTICES_PER_FACE * p
    if n < fewest:
        raise InputError(f"n must be at least {fewest} for p={p} faces, not {n}")
    core = max(fewest, n - round(pockets * n))
    frame = _strips(random, core, p) if p > 2 else (_disc if p == 1 else _band)(random, core)
    following, ears = _grow_pockets(frame.following, random.random(n - core))
    triangles = np.concatenate([frame.triangles, ears])
    embedding = embedding_from_corners(
        n,
        np.concatenate([np.arange(n, dtype=INDEX), np.roll(triangles, 1, axis=1).ravel()]),
        np.concatenate([following, triangles.ravel()]),
        np.concatenate([following[following], np.roll(triangles, -1, axis=1).ravel()]),
    )
    braced_to = np.full(n, NONE)
    braced_to[frame.braces[:, 0]] = frame.braces[:, 1]
    tail = tails(embedding.first)
    head = embedding.head
    lucky = (random.random(len(head)) < chords) & (tail < head)
    stays = lucky | (head == following[tail]) | (head == braced_to[tail])
    return Graph.from_embedding(keep_edges(embedding, stays))


def _disc(random: Generator, n: int) -> _Frame:
    following = np.roll(np.arange(n, dtype=INDEX), 1)
    return _Frame(following, random_polygon_triangulation(random, n), np.empty((0, 2), INDEX))


def _band(random: Generator, n: int) -> _Frame:
    outside, inside = np.split(np.arange(n, dtype=INDEX), [n // 2])
    triangles = triangulate_bands(np.array([0, n // 2, n], INDEX), random.random(n))
    spokes = triangles[np.unique(triangles[:, 0], return_index=True)[1], ::2]
    following = np.concatenate([np.roll(outside, 1), np.roll(inside, -1)])
    return _Frame(following, triangles, spokes[np.arange(3) * len(spokes) // 3])


def _strips(random: Generator, n: int, p: int) -> _Frame:
    """Widen a triangulation on p vertices: each vertex to a ring, and each edge to a strip.

    A half-edge becomes one side of a strip, and a face the triangle in which three strips meet.
    """
    skeleton = random_triangulation(random, p, flips=10).embedding
    assert skeleton is not None
    twin = skeleton.twin
    turn = skeleton.next_around_face
    share = random.exponential(size=len(twin))
    share += share[twin]
    shortest = 2 if p == 3 else 1  # A ring of two sides still needs three vertices.
    length = shortest + random.multinomial(n - shortest * len(twin), share / share.sum())
    start = np.cumsum(length) - length
    side = np.repeat(np.arange(len(twin)), length)
    following = np.arange(1, n + 1)
    following[start + length - 1] = start[turn[twin]]
    # Each ring edge lies at a random place along its side, and looks straight across the strip.
    place = np.sort(side * _SIDE_STEPS + random.integers(1, _SIDE_STEPS, n))
    other = twin[side].astype(np.int64)
    across = np.searchsorted(place, (other + 1) * _SIDE_STEPS - place % _SIDE_STEPS)
    apex = np.where(across == (start + length)[other], start[turn[side]], across)
    junctions = np.stack([start[turn[turn]], start[turn], start], axis=1)
    once = junctions[junctions[:, 0] == junctions.min(axis=1)]
    triangles = np.concatenate([np.stack([following, np.arange(n), apex], axis=1), once])
    return _Frame(following.astype(INDEX), triangles.astype(INDEX), junctions[:, :2].astype(INDEX))


@kernel
def _grow_pockets(ring: Indices, draws: Floats) -> tuple[Indices, Indices]:
    """Put each new vertex on a uniformly chosen ring edge, which stays behind as a chord."""
    following = np.empty(len(ring) + len(draws), INDEX)
    ears = np.empty((len(draws), 3), INDEX)
    for vertex in range(len(ring)):
        following[vertex] = ring[vertex]
    for ear, draw in enumerate(draws):
        new = len(ring) + ear
        old = int(draw * new)
        ears[ear, 0] = old
        ears[ear, 1] = following[old]
        ears[ear, 2] = new
        following[new] = following[old]
        following[old] = new
    return following, ears


def pie_slices(_: Generator, n: int) -> Graph:
    """A fan with a detour drawn inside each slice, so that each slice needs a face of its own.

    The detours can be flipped outside, where one face covers them all. Only the middle slice,
    which is a K4 with a detour, then needs a second.

    Takes O(n log n) time.
    """
    slices, spare = divmod(n - 2, 3)
    middle = (slices - 1) // 2
    angle = min(math.pi / 3, 5 * math.pi / 3 / slices)
    rim = np.arange(slices + 1)
    plain = np.delete(np.arange(slices), middle)
    near, far = np.arange(slices + 1, 3 * slices - 1).reshape(-1, 2).T
    hub = 3 * slices - 1
    centre = 3 * slices
    detour = np.arange(3 * slices + 1, n)
    point = np.zeros(n, np.complex128)
    point[rim] = np.exp(1j * angle * rim)
    for vertices, place in ((near, plain + 1 / 3), (far, plain + 2 / 3), (centre, middle + 2 / 3)):
        point[vertices] = 0.7 * np.exp(1j * angle * place)
    point[detour] = 0.8 * np.linspace(point[middle], point[centre], spare + 3)[1:-1]
    walk = np.concatenate([[middle], detour, [centre]])
    edges = join(
        (rim[:-1], rim[1:]),
        (rim, np.full(len(rim), hub)),
        (plain, near),
        (near, far),
        (far, plain + 1),
        (np.full(3, centre), np.array([hub, middle, middle + 1])),
        (walk[:-1], walk[1:]),
    )
    return graph_from_drawing(np.stack([point.real, point.imag], axis=1), edges)
