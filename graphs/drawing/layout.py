"""Straight-line drawings without crossings, from an embedding alone.

Tutte's drawing shows a mesh as a mesh, but can shrink nested parts exponentially, until rounding
makes edges cross. Schnyder's never does, but has long thin faces. Each component gets whichever
spreads its vertices better, and Tutte's only with a proof that it survived the rounding.
"""

import functools
from collections.abc import Iterator
from itertools import pairwise
from typing import Final, NamedTuple

import numpy as np
from scipy.sparse import csc_array, csr_array, diags_array, eye_array
from scipy.sparse.linalg import splu

from planarlab.graphs.arrays import INDEX, Floats, Indices, Longs, frozen_fields
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.drawing.schnyder import schnyder_coordinates
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.levels import peel
from planarlab.graphs.embedding.rotation import Embedding, renumber_embedding, tails
from planarlab.graphs.embedding.triangulation import triangulate
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import kernel
from planarlab.graphs.planarity.embed import embed

_ROUNDS = 12
_WELL_SPREAD = 0.97
_HANDICAP = 0.6
"""Schnyder's long edges are harder to read, so his drawing must win by this factor."""
_CROWDED = 1e-3
"""A triangle with less than this share of its area is on the way to collapse."""
_MARGIN = 0.92
_ROUNDING = 1e-15
"""Bounds the relative error of a 2 by 2 determinant of differences of doubles."""


def planar_layout(embedding: Embedding) -> Floats:
    """Place the vertices so that no two coincide and no straight edges cross.

    Components stand side by side, each with the outer face from which Baker's levels count.

    Returns
    -------
    numpy.ndarray
        Shape ``(n, 2)``. The drawing has the embedding's clockwise order at every vertex.
    """
    peeling = peel(embedding)
    ordered, moved_to = renumber_embedding(embedding, peeling.order)
    _, component = label_components(ordered.first, ordered.head)
    bounds = np.append(np.flatnonzero(np.diff(component, prepend=-1)), len(component))
    centres, radii = _pack_discs(np.diff(bounds))
    points = np.empty((len(component), 2))
    for (low, high), centre, radius in zip(pairwise(bounds), centres, radii, strict=True):
        vertices = peeling.order[low:high]
        if high - low <= 3:
            points[vertices] = centre + radius * _on_circle(high - low) * (high - low > 1)
        else:
            part = _component(ordered, low, high, moved_to[peeling.entrance[vertices[0]]])
            points[vertices] = _draw_component(part, centre, radius)
    return points


def _pack_discs(sizes: Indices) -> tuple[Floats, Floats]:
    """Give each component a disc with an area to match, on shelves from the largest down."""
    sides = np.sqrt(sizes) + 1
    width = np.sqrt(np.sum(sides**2)) * 1.15
    centres = np.empty((len(sizes), 2))
    x = top = bottom = 0.0
    for component in np.argsort(-sizes, kind="stable"):
        side = sides[component]
        if x + side > width:
            x = 0.0
            top = bottom
        centres[component] = x + side / 2, top - side / 2
        x = x + side
        bottom = min(bottom, top - side)
    return centres, _MARGIN * (sides - 0.5) / 2


def _component(embedding: Embedding, low: int, high: int, outer: int) -> Embedding:
    start, end = embedding.first[low], embedding.first[high]
    arrays = (
        embedding.first[low : high + 1] - start,
        embedding.head[start:end] - low,
        embedding.twin[start:end] - start,
        embedding.next_around_face[start:end] - start,
        np.array([outer - start]),
    )
    return frozen_fields(Embedding(*(array.astype(INDEX) for array in arrays)))


def _draw_component(embedding: Embedding, centre: Floats, radius: float) -> Floats:
    n = len(embedding.first) - 1
    corner_weights = schnyder_coordinates(triangulate(embedding)[0]) / (2 * n - 5)
    schnyder = centre + radius * corner_weights @ _on_circle(3)
    best = schnyder
    best_spread = _HANDICAP * _spread(schnyder, radius)
    for points in _tutte_drawings(_fill_faces(embedding), centre, radius):
        if (spread := _spread(points[:n], radius)) >= best_spread:
            best = points[:n]
            best_spread = spread
        if spread >= _WELL_SPREAD:
            break
    return best


class _Disc(NamedTuple):
    """A triangulated disc that contains a component, whose vertices keep their numbers."""

    size: int
    corners: Longs
    """Shape ``(3, triangles)``, anticlockwise."""
    share: Floats
    """The area that each triangle deserves."""
    rim: Longs


def _fill_faces(embedding: Embedding) -> _Disc:
    """Triangulate with new vertices, which unlike new edges pull on all sides of a face alike.

    Each face gets a hub. One that meets a vertex twice is first lined with a ring, a vertex beside
    each half-edge, so that no spoke is doubled. The ring of the outer face is the rim.
    """
    faces = trace_faces(embedding)
    n = len(embedding.first) - 1
    face = faces.of_half_edge.astype(np.int64)
    following = embedding.next_around_face
    tail = tails(embedding.first)
    head = embedding.head
    outer = face[embedding.outer[0]]
    has_ring = np.bincount(np.unique(face * n + tail) // n) < faces.length
    has_ring[outer] = True
    has_hub = faces.length > 3
    has_hub[outer] = False
    lined = has_ring[face]
    spoked = has_hub[face]
    ring = n + np.cumsum(lined) - 1
    hub = (ring[-1] + np.cumsum(has_hub))[face]
    whole = ~lined & ~spoked & (faces.start[face] == np.arange(len(face)))
    kinds = (
        (whole, (tail, head, head[following]), 1.0),
        (spoked & ~lined, (tail, head, hub), 0.5),
        (lined, (tail, head, ring), 0.2),
        (lined, (head, ring[following], ring), 0.2),
        (spoked & lined, (ring, ring[following], hub), 0.1),
    )
    return _Disc(
        size=int(ring[-1] + 1 + has_hub.sum()),
        corners=np.hstack([np.stack(corners)[:, where] for where, corners, _ in kinds]),
        share=np.concatenate([np.full(where.sum(), share) for where, _, share in kinds]),
        rim=ring[_walk(following, embedding.outer[0], faces.length[outer])],
    )


def _tutte_drawings(disc: _Disc, centre: Floats, radius: float) -> Iterator[Floats]:
    """Pin the rim to a circle, and let springs along the edges place the rest.

    Any positive stiffnesses give a drawing without crossings. Each round stiffens the springs
    round large triangles, which makes room for the crowded ones. Where that is not enough and
    triangles collapse, Schnyder's springs take over. Yields the sound drawings.
    """
    ends = disc.corners.ravel(), np.roll(disc.corners, 1, axis=0).ravel()
    stiffness = np.ones(len(disc.share))
    propped = np.zeros(disc.size, np.bool_)
    props = functools.cache(lambda: _schnyder_springs(disc))
    for _ in range(_ROUNDS):
        springs = csr_array((np.tile(stiffness, 3), ends), shape=(disc.size, disc.size))
        springs = (springs + springs.T).tocsr()
        if propped.any():
            springs = diags_array(1.0 - propped) @ springs + diags_array(1.0 * propped) @ props()
        points = _balance(springs, disc.rim)
        if points is None:
            return
        points = centre + radius * points
        area, error = _doubled_areas(points, disc.corners)
        # Inside a simple rim, triangles that all turn the same way cannot overlap.
        deserved = disc.share * (np.abs(area).sum() / disc.share.sum())
        if np.all(area > error):
            yield points
        else:
            propped[disc.corners[:, area < _CROWDED * deserved]] = True
        stiffness *= np.clip(area / deserved, 0.05, 20) ** 0.5


def _balance(springs: csr_array, rim: Longs) -> Floats | None:
    """Put each vertex off the rim at the weighted mean of its neighbours, if rounding allows."""
    points = np.zeros((springs.shape[0], 2))
    points[rim] = _on_circle(len(rim))
    free = np.setdiff1d(np.arange(len(points)), rim)
    pull = csr_array(diags_array(1 / springs.sum(axis=1)) @ springs)[free]
    system = csc_array(eye_array(len(free)) - pull[:, free])
    # Minimum degree gives the sparser factors, but takes quadratic time round a large hub.
    has_large_hub = np.diff(system.indptr).max() > 10 * np.sqrt(len(free))
    ordering: Final = "COLAMD" if has_large_hub else "MMD_AT_PLUS_A"
    try:
        # The system is diagonally dominant, so it needs no pivoting.
        factors = splu(system, ordering, 0, options={"SymmetricMode": True})
    except RuntimeError:
        return None
    points[free] = factors.solve(pull @ points)
    return points


def _schnyder_springs(disc: _Disc) -> csr_array:
    """Return the springs that hold each vertex where Schnyder's drawing of the disc has it.

    These are Floater's mean value weights, and differ between the two ends of an edge.
    """
    apex = disc.size
    sides = np.stack([disc.corners.ravel(), np.roll(disc.corners, 1, axis=0).ravel()], axis=1)
    cone = np.stack([disc.rim, np.full(len(disc.rim), apex)], axis=1)
    sphere = embed(Graph.from_edges(np.concatenate([sides, cone])))
    sphere = frozen_fields(sphere._replace(outer=sphere.first[apex : apex + 1].copy()))
    place = schnyder_coordinates(sphere)[:, :2] @ np.array([1, 1j])
    own, one, other = (np.roll(disc.corners, turn, axis=0).ravel() for turn in range(3))
    arms = np.stack([place[one], place[other]]) - place[own]
    half_angles = np.abs(np.angle(arms[0] * arms[1].conj())) / 2
    weights = (np.tan(half_angles) / np.abs(arms)).ravel()
    return csr_array((weights, (np.tile(own, 2), np.append(one, other))), shape=(apex, apex))


def _doubled_areas(points: Floats, corners: Longs) -> tuple[Floats, Floats]:
    """Return twice the signed area of each triangle, and a bound on its rounding error."""
    one = points[corners[1]] - points[corners[0]]
    other = points[corners[2]] - points[corners[0]]
    plus = one[:, 0] * other[:, 1]
    minus = one[:, 1] * other[:, 0]
    return plus - minus, _ROUNDING * (np.abs(plus) + np.abs(minus))


def _spread(points: Floats, radius: float) -> float:
    """Return the share of the vertices that can be told apart, on a grid of 16 cells for each."""
    cells = np.floor(points * (2 * np.sqrt(len(points)) / radius))
    return len(np.unique(cells[:, 0] + 1j * cells[:, 1])) / len(points)


def _on_circle(count: int) -> Floats:
    """Return points on the unit circle, clockwise from the top."""
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.stack([np.sin(angles), np.cos(angles)], axis=1)


@kernel
def _walk(following: Indices, start: int, length: int) -> Indices:
    half_edges = np.full(length, start, INDEX)
    for place in range(1, length):
        half_edges[place] = following[half_edges[place - 1]]
    return half_edges
