"""The Delaunay triangulation of points in the plane, by Qhull."""

import numpy as np

from planarlab.graphs.arrays import INDEX, Floats, Indices
from planarlab.graphs.errors import InputError

_FLAT = 1e-12
"""Points that stray from a line by less than this share of its length are on it."""


def delaunay_edges_in_general_position(points: Floats) -> Indices:
    """Return each edge once, for distinct points near the origin with no three on a line."""
    if len(points) < 3:
        return _path(np.arange(len(points), dtype=INDEX))
    return _distinct_sides(_triangles(points), len(points))


def delaunay_edges(points: Floats) -> Indices:
    """Return each edge once, for any points. Those on one line give the path along it.

    Of equal points the first is used and the others are left without edges, as is a point
    that floating-point arithmetic cannot tell from another.
    """
    _, firsts, group = np.unique(points, axis=0, return_index=True, return_inverse=True)
    if len(firsts) < 2:
        return np.empty((0, 2), INDEX)
    points = _conditioned(points)
    if (path := _order_along_line(points[firsts])) is not None:
        return _path(firsts[path].astype(INDEX))
    return _distinct_sides(firsts[group.ravel()].astype(INDEX)[_triangles(points)], len(points))


def _path(vertices: Indices) -> Indices:
    return np.stack([vertices[:-1], vertices[1:]], axis=1)


def _triangles(points: Floats) -> Indices:
    from scipy.spatial import Delaunay, QhullError

    try:
        found = Delaunay(points).simplices
    except QhullError:
        raise InputError("the points lie too nearly on one line to be triangulated") from None
    # Qhull adds a point at infinity, which can show in a nearly flat triangulation.
    return np.asarray(found[(found < len(points)).all(axis=1)], INDEX)


def _distinct_sides(triangles: Indices, n: int) -> Indices:
    u = triangles.ravel()
    v = triangles[:, [1, 2, 0]].ravel()
    keys = np.sort(np.minimum(u, v).astype(np.int64) * n + np.maximum(u, v))
    keys = keys[np.diff(keys, prepend=-1) != 0]
    return np.stack(np.divmod(keys, n), axis=1).astype(INDEX)


def _conditioned(points: Floats) -> Floats:
    """Bring the points near the origin and to about unit size, since Qhull squares them."""
    points = np.ldexp(points, -np.frexp(np.abs(points).max())[1])
    if np.ptp(points, axis=0).max() < 1 / 16:
        points = points - points.min(axis=0)
        points = np.ldexp(points, -np.frexp(points.max())[1])
    return np.asarray(points, np.float64)


def _order_along_line(points: Floats) -> Indices | None:
    order = np.argsort(points[:, np.ptp(points, axis=0).argmax()], kind="stable")
    offsets = points - points[order[0]]
    dx, dy = offsets[order[-1]]
    is_flat = np.abs(offsets[:, 0] * dy - offsets[:, 1] * dx).max() <= _FLAT * (dx * dx + dy * dy)
    return order.astype(INDEX) if is_flat else None
