"""Straight-line drawings without crossings, from an embedding alone.

Tutte's drawing shows a mesh as a mesh, but can shrink nested parts exponentially, until rounding
makes edges cross. Schnyder's never does, but has long thin faces. So Tutte's is propped up with
Schnyder's where it collapses, and then relaxed. Each component gets whichever drawing spreads its
vertices best, and any but Schnyder's only with a proof that it survived the rounding.
"""

import functools
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy.sparse import csc_array, csr_array, diags_array, eye_array
from scipy.spatial import KDTree

from planarlab.graphs.arrays import INDEX, Floats, Indices, Longs, frozen_fields
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.drawing.relaxing import Disc, doubled_areas, energy, relaxed, solve_sparse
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
_NEAREST = 0.33
"""Of the distance that the vertices would have on a square grid."""
_HANDICAP = 0.6
"""Schnyder's long edges are harder to read, so his drawing must win by this factor."""
_CROWDED = 1e-3
"""A triangle with less than this share of its area is on the way to collapse."""
_MARGIN = 0.92
_LENIENCE = 0.97
"""A later drawing is the smoother one, and so may lose by this factor."""
_MOSTLY_SPREAD = 0.75
_STRETCH = 2.0
"""A drawing that is mostly spread is not stretched more than this to make room for the rest."""
_MOST_STEPS = 60
_LEAST_STEPS = 8
_RELAXING_WORK = 100_000
"""Steps of relaxation times vertices. A graph that this leaves too few steps gets none."""
_STEP_OVERHEAD = 100
"""A step takes as long for each component as for so many vertices."""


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
    steps = _steps_to_relax(np.diff(bounds))
    points = np.empty((len(component), 2))
    for (low, high), centre, radius in zip(pairwise(bounds), centres, radii, strict=True):
        vertices = peeling.order[low:high]
        if high - low <= 3:
            points[vertices] = centre + radius * _on_circle(high - low) * (high - low > 1)
        else:
            part = _component(ordered, low, high, moved_to[peeling.entrance[vertices[0]]])
            points[vertices] = _draw_component(part, centre, radius, steps)
    return points


def _steps_to_relax(sizes: Indices) -> int:
    steps = _RELAXING_WORK // max(int(np.sum(sizes[sizes > 3] + _STEP_OVERHEAD)), 1)
    return min(steps, _MOST_STEPS) if steps >= _LEAST_STEPS else 0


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


def _draw_component(embedding: Embedding, centre: Floats, radius: float, steps: int) -> Floats:
    n = len(embedding.first) - 1
    disc = _fill_faces(embedding)
    drawings = []
    for points in _tutte_drawings(disc):
        drawings.append(points)
        if spread(points[:n]) >= _WELL_SPREAD:
            break
    if steps and not (drawings and _is_even(drawings[-1][:n])):
        good = [points for points in drawings if spread(points[:n]) >= _MOSTLY_SPREAD]
        limit = _STRETCH * _longest_edge(embedding, good[-1]) if good else np.inf
        further = _relaxed_drawings(disc, drawings, steps)
        drawings += [points for points in further if _longest_edge(embedding, points) <= limit]

    corner_weights = schnyder_coordinates(triangulate(embedding)[0]) / (2 * n - 5)
    best = centre + radius * corner_weights @ _on_circle(3)
    best_spread = _HANDICAP * spread(best)
    for points in drawings:
        placed = centre + radius * _filling_square(points, n)
        if spread(placed[:n]) >= best_spread and _is_sound(disc, placed):
            best = placed[:n]
            best_spread = _LENIENCE * spread(best)
    return best


def _relaxed_drawings(disc: Disc, drawings: list[Floats], steps: int) -> list[Floats]:
    """Relax the best of these drawings and also Schnyder's, as either may get stuck."""
    cost = functools.partial(energy, disc)
    starts = [min(drawings, key=cost, default=None), _balance(_schnyder_springs(disc), disc.rim)]
    sound = [start for start in starts if start is not None and cost(start) < np.inf]
    return sorted((relaxed(disc, start, steps) for start in sound), key=cost, reverse=True)


def _longest_edge(embedding: Embedding, points: Floats) -> float:
    points = _filling_square(points, len(embedding.first) - 1)
    offsets = points[embedding.head] - points[tails(embedding.first)]
    return float(np.linalg.norm(offsets, axis=1).max())


def _filling_square(points: Floats, n: int) -> Floats:
    """Move and scale a drawing so that its first n points just fit between -1 and 1."""
    low = points[:n].min(axis=0)
    high = points[:n].max(axis=0)
    filling: Floats = (2 * points - (low + high)) / (high - low).max()
    return filling


def _is_even(points: Floats) -> bool:
    """Whether springs alone did well. Their drawing is smoother than a relaxed one."""
    nearest = np.min(KDTree(points).query(points, [2])[0])
    spacing = np.ptp(points, axis=0).max() / np.sqrt(len(points))
    return bool(nearest >= _NEAREST * spacing) and spread(points) >= _WELL_SPREAD


def _is_sound(disc: Disc, points: Floats) -> bool:
    """Inside a simple rim, triangles that all turn the same way cannot overlap."""
    area, error = doubled_areas(points, disc.corners)
    return bool(np.all(area > error))


def _fill_faces(embedding: Embedding) -> Disc:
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
    return Disc(
        size=int(ring[-1] + 1 + has_hub.sum()),
        corners=np.hstack([np.stack(corners)[:, where] for where, corners, _ in kinds]),
        share=np.concatenate([np.full(where.sum(), share) for where, _, share in kinds]),
        rim=ring[_walk(following, embedding.outer[0], faces.length[outer])],
    )


def _tutte_drawings(disc: Disc) -> Iterator[Floats]:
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
        area, error = doubled_areas(points, disc.corners)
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
    # The system is diagonally dominant, so it needs no pivoting.
    solution = solve_sparse(system, pull @ points)
    if solution is None:
        return None
    points[free] = solution
    return points


def _schnyder_springs(disc: Disc) -> csr_array:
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


def spread(points: Floats) -> float:
    """Return the share of the vertices that can be told apart, on a grid of 16 cells for each."""
    if len(points) < 2:
        return 1.0
    offsets = points / 2 - points.min(axis=0) / 2  # Halves can be subtracted without overflow.
    cells = np.floor(offsets / (offsets.max() or 1) * (4 * np.sqrt(len(points))))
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
