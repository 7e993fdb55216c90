"""Paths, cycles, stars, wheels and K(2, n - 2): the extremes of depth and degree."""

import numpy as np
from numpy.random import Generator

from planarlab.generators.drawings import circle, graph_from_drawing, join
from planarlab.graphs.arrays import Floats
from planarlab.graphs.graph import Graph


def path(random: Generator, n: int) -> Graph:
    """The vertices in order along a line, in O(n log n) time."""
    vertex = np.arange(n)
    points = np.stack([vertex, np.zeros(n)], axis=1, dtype=np.float64)
    return graph_from_drawing(points, join((vertex[:-1], vertex[1:])))


def cycle(random: Generator, n: int) -> Graph:
    """The vertices in order round a circle, in O(n log n) time."""
    vertex = np.arange(n)
    return graph_from_drawing(circle(n), join((vertex, np.roll(vertex, 1))))


def star(random: Generator, n: int) -> Graph:
    """Vertex 0 joined to all others, in O(n log n) time."""
    rim = np.arange(1, n)
    return graph_from_drawing(_hub_and_rim(n), join((np.zeros_like(rim), rim)))


def wheel(random: Generator, n: int) -> Graph:
    """Vertex 0 joined to a cycle of all others, in O(n log n) time."""
    rim = np.arange(1, n)
    edges = join((np.zeros_like(rim), rim), (rim, np.roll(rim, 1)))
    return graph_from_drawing(_hub_and_rim(n), edges)


def k2n(random: Generator, n: int) -> Graph:
    """Vertices 0 and 1, each joined to all the rest, in O(n log n) time."""
    middle = np.arange(2, n)
    line = np.stack([np.linspace(-1, 1, n - 2), np.zeros(n - 2)], axis=1)
    edges = join((np.zeros_like(middle), middle), (np.ones_like(middle), middle))
    return graph_from_drawing(np.vstack([(0, 1), (0, -1), line]), edges)


def _hub_and_rim(n: int) -> Floats:
    return np.vstack([(0, 0), circle(n - 1)])
