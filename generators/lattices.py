"""Grids and cylinders. Vertices are numbered row by row."""

import numpy as np
from numpy.random import Generator

from planarlab.generators.drawings import circle, graph_from_drawing, join
from planarlab.generators.sizes import rows_and_columns
from planarlab.graphs.arrays import INDEX, Floats, Indices
from planarlab.graphs.graph import Graph

_TRIANGLE_HEIGHT = 3**0.5 / 2


def grid(random: Generator, holes: float, **size: int) -> Graph:
    """The square lattice, with edges of length 1.

    Bipartite, also with holes. Takes O(n log n) time.
    """
    vertex, row, column = _table(**size)
    edges = join((vertex[:, :-1], vertex[:, 1:]), (vertex[:-1], vertex[1:]))
    return _with_holes(random, holes, np.stack([column, row], axis=-1), edges)


def triangular_grid(random: Generator, holes: float, **size: int) -> Graph:
    """The square lattice with one diagonal in each cell, sheared to equilateral triangles.

    Three-colourable, with degrees up to 6. Takes O(n log n) time.
    """
    vertex, row, column = _table(**size)
    edges = join(
        (vertex[:, :-1], vertex[:, 1:]),
        (vertex[:-1], vertex[1:]),
        (vertex[:-1, 1:], vertex[1:, :-1]),
    )
    points = np.stack([column + row / 2, row * _TRIANGLE_HEIGHT], axis=-1)
    return _with_holes(random, holes, points, edges)


def hexagonal_grid(random: Generator, holes: float, **size: int) -> Graph:
    """The square lattice without every other upright edge, stretched to regular hexagons.

    Bipartite, with degrees up to 3. Takes O(n log n) time.
    """
    vertex, row, column = _table(**size)
    peak = (row + column) % 2 == 0
    edges = join((vertex[:, :-1], vertex[:, 1:]), (vertex[:-1][peak[:-1]], vertex[1:][peak[:-1]]))
    points = np.stack([column * _TRIANGLE_HEIGHT, 1.5 * row + 0.5 * peak], axis=-1)
    return _with_holes(random, holes, points, edges)


def cylinder(
    random: Generator, n: int | None = None, rows: int | None = None, columns: int | None = None
) -> Graph:
    """The product of a path and a cycle, with the first row outermost.

    Its rows are its levels. Takes O(n log n) time.
    """
    return _concentric(*rows_and_columns(n, rows, columns, fewest_columns=3), diagonals=False)


def nested_triangles(random: Generator, n: int, triangulated: bool) -> Graph:
    """A cylinder of three columns, which has as many levels as a graph of its size can.

    Maximal planar if ``triangulated``. Takes O(n log n) time.
    """
    return _concentric(n // 3, 3, diagonals=triangulated)


def _concentric(rows: int, columns: int, diagonals: bool) -> Graph:
    vertex = np.arange(rows * columns, dtype=INDEX).reshape(rows, columns)
    following = np.roll(vertex, -1, axis=1)
    sides = [(vertex, following), (vertex[:-1], vertex[1:])]
    if diagonals:
        sides.append((vertex[:-1], following[1:]))
    points = np.multiply.outer(np.arange(rows, 0, -1), circle(columns))
    return graph_from_drawing(points.reshape(-1, 2), join(*sides))


def _table(
    n: int | None = None, rows: int | None = None, columns: int | None = None
) -> tuple[Indices, Floats, Floats]:
    """Return the number, the row and the column of each place in the rectangle."""
    shape = rows_and_columns(n, rows, columns)
    row, column = np.indices(shape, np.float64)
    return np.arange(row.size, dtype=INDEX).reshape(shape), row, column


def _with_holes(random: Generator, holes: float, points: Floats, edges: Indices) -> Graph:
    points = points.reshape(-1, 2)
    if holes:
        stays = random.random(len(points)) >= holes
        number = np.cumsum(stays, dtype=INDEX) - 1
        points = points[stays]
        edges = number[edges[stays[edges].all(axis=1)]]
    return graph_from_drawing(points, edges)
