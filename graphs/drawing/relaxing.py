"""Even out a drawing of a triangulated disc, without turning any triangle over.

The *energy* of a drawing has three terms for each side of each triangle: the square of its length,
which keeps edges short; the inverse square of its length, which keeps vertices apart; and the
inverse square of the height above it, which keeps vertices off edges. The last grows without bound
as a triangle flattens, so steps of Gauss and Newton that lower the energy never make a crossing.
"""

from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array, csr_array, vstack
from scipy.sparse.linalg import splu

from planarlab.graphs.arrays import Floats, Longs
from planarlab.graphs.drawing.orientation import ROUNDING

_SHORT = 1.0
_APART = 1.0
_OFF_EDGES = 0.1
_SETTLED = 5e-4
"""A step that gains less than this share of the energy is the last."""
_STRIDES = 0.6 ** np.arange(-2, 24)

Points = NDArray[np.complex128]


class Disc(NamedTuple):
    """A triangulated disc that contains a component, whose vertices keep their numbers."""

    size: int
    corners: Longs
    """Shape ``(3, triangles)``, anticlockwise."""
    share: Floats
    """The area that each triangle deserves."""
    rim: Longs


def relaxed(disc: Disc, points: Floats, steps: int) -> Floats:
    """Move all vertices but the rim's, from a drawing in the unit circle without crossings."""
    unit = _unit(disc)
    place = _as_complex(points / unit)
    free = np.setdiff1d(np.arange(disc.size), disc.rim)
    present = _energy(disc, place)
    for _ in range(steps):
        step = _gauss_newton_step(disc, place, free)
        lowest = present
        best = place
        for stride in _STRIDES:
            trial = place + stride * step
            if (reached := _energy(disc, trial)) < lowest:
                lowest = reached
                best = trial
            elif lowest < present:
                break
        place = best
        if not lowest < (1 - _SETTLED) * present:
            break
        present = lowest
    return np.stack([place.real, place.imag], axis=1) * unit


def energy(disc: Disc, points: Floats) -> float:
    """Return the energy of a drawing in the unit circle; infinite if a triangle has turned over."""
    return _energy(disc, _as_complex(points / _unit(disc)))


def doubled_areas(points: Floats, corners: Longs) -> tuple[Floats, Floats]:
    """Return twice the signed area of each triangle, and a bound on its rounding error."""
    one = points[corners[1]] - points[corners[0]]
    other = points[corners[2]] - points[corners[0]]
    plus = one[:, 0] * other[:, 1]
    minus = one[:, 1] * other[:, 0]
    return plus - minus, ROUNDING * (np.abs(plus) + np.abs(minus))


def solve_sparse(system: csc_array, right: Floats) -> Floats | None:
    """Solve a system with a symmetric pattern that needs no pivoting, if rounding allows."""
    # Minimum degree gives the sparser factors, but takes quadratic time round a large hub.
    has_large_hub = np.diff(system.indptr).max() > 10 * np.sqrt(len(right))
    ordering: Final = "COLAMD" if has_large_hub else "MMD_AT_PLUS_A"
    try:
        factors = splu(system, ordering, 0, options={"SymmetricMode": True})
    except RuntimeError:
        return None
    return np.asarray(factors.solve(right), np.float64)


def _as_complex(points: Floats) -> Points:
    return np.asarray(points[:, 0] + 1j * points[:, 1], np.complex128)


def _unit(disc: Disc) -> float:
    """Return the side of an equilateral triangle with a whole share of the unit circle."""
    return float(np.sqrt(4 * np.pi / (np.sqrt(3) * disc.share.sum())))


def _measures(disc: Disc, place: Points) -> tuple[Points, Floats]:
    """Return the side opposite each corner, and twice each area, if each share were whole."""
    corner = place[disc.corners] / np.sqrt(disc.share)
    side = corner[[2, 0, 1]] - corner[[1, 2, 0]]
    return side, (side[0].conj() * side[1]).imag


def _energy(disc: Disc, place: Points) -> float:
    side, area = _measures(disc, place)
    if not np.all(area > 0):
        return np.inf
    squared = side.real**2 + side.imag**2
    terms = _SHORT * squared + _APART / squared + _OFF_EDGES * squared / area**2
    return float(np.sum(disc.share * terms))


def _gauss_newton_step(disc: Disc, place: Points, free: Longs) -> Points:
    """Take each term for the square of a linear function, and make their sum least.

    A gradient is a complex number for each of the three corners. The share of a triangle weighs
    its terms and shrinks its sides, which cancels in the gradients.
    """
    side, area = _measures(disc, place)
    length = np.abs(side)
    # The indices are: the side, the corner that moves, and the triangle.
    of_x = np.array([[0, -1, 1], [1, 0, -1], [-1, 1, 0]])[:, :, None] * np.ones(len(area))
    of_length = of_x * (side / length)[:, None]
    of_flatness = (of_length - (length / area)[:, None] * (1j * side)) / area
    terms = (
        (_SHORT, side.real, of_x),
        (_SHORT, side.imag, 1j * of_x),
        (_APART, 1 / length, -of_length / (length**2)[:, None]),
        (_OFF_EDGES, length / area, of_flatness),
    )
    values = np.concatenate([(np.sqrt(w * disc.share) * value).ravel() for w, value, _ in terms])
    jacobian = vstack([_rows(disc, np.sqrt(w) * gradient) for w, _, gradient in terms])
    moving = csc_array(jacobian)[:, np.stack([2 * free, 2 * free + 1], axis=1).ravel()]
    solution = solve_sparse(csc_array(moving.T @ moving), -(moving.T @ values))
    step = np.zeros(disc.size, np.complex128)
    if solution is not None:
        step[free] = solution[0::2] + 1j * solution[1::2]
    return step


def _rows(disc: Disc, gradient: Points) -> csr_array:
    """Write gradients as rows of a matrix with the columns x and y for each vertex."""
    by_row = gradient.transpose(0, 2, 1)
    entries = np.stack([by_row.real, by_row.imag], axis=3).ravel()
    columns = np.tile((2 * disc.corners.T[:, :, None] + [0, 1]).ravel(), 3)
    first = np.arange(0, len(entries) + 1, 6)
    return csr_array((entries, columns, first), shape=(len(first) - 1, 2 * disc.size))
