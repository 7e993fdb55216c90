"""Small graphs to search for, by name or by their edges."""

import itertools
import re

import numpy as np
from numpy.typing import NDArray

from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph

LARGEST_PATTERN = 12
LARGEST_DISCONNECTED = 8
LARGEST_WHEEL = 60

_NAMED = re.compile(r"([PCKW])(\d{1,3})|K(\d{1,2}),(\d{1,2})", re.IGNORECASE)
_EDGE = re.compile(r"(\w+)-(\w+)")


def parse_pattern(text: str) -> Graph:
    """Read ``P3``, ``C5``, ``K4``, ``W6``, ``K1,3``, edges as ``a-b,b-c``, or a sum as ``C3+K1``.

    The number in a name counts the vertices. Paths and cycles are numbered along their edges, a
    wheel from its hub, listed edges as their ends first appear, and a sum from left to right.

    Examples
    --------
    >>> parse_pattern("P3+K1")
    Graph(n=4, m=2)
    """
    n = 0
    edges: list[tuple[int, int]] = []
    for term in text.split("+"):
        size, own = _named(term.strip()) or _listed(term, text)
        edges = edges + [(n + u, n + v) for u, v in own]
        n = n + size
    return require_pattern(Graph.from_edges(edges, n), repr(text))


def as_pattern(pattern: "str | Graph") -> Graph:
    """Take a pattern as text or as a graph, and hold it to the same limits."""
    return parse_pattern(pattern) if isinstance(pattern, str) else require_pattern(pattern, "graph")


def require_pattern(pattern: Graph, name: str) -> Graph:
    """Return a graph that can be searched for, or raise an InputError that gives the limits."""
    if pattern.dropped_loops:
        raise InputError(f"the pattern {name} must have no loops")
    if pattern.n == 0:
        raise InputError(f"the pattern {name} has no vertices")
    largest = LARGEST_PATTERN if is_connected(pattern) else LARGEST_DISCONNECTED
    if pattern.n > largest and (pattern.n > LARGEST_WHEEL or wheel_order(pattern) is None):
        raise InputError(
            f"the pattern {name} is too large, with {pattern.n:,} vertices: a connected pattern "
            f"has at most {LARGEST_PATTERN}, a disconnected one {LARGEST_DISCONNECTED} and a "
            f"wheel {LARGEST_WHEEL}"
        )
    return pattern


def is_connected(pattern: Graph) -> bool:
    """Whether a graph has one component."""
    return bool(label_components(*pattern.adjacency)[0] == 1)


def adjacency_matrix(pattern: Graph) -> NDArray[np.bool_]:
    """Flag the adjacent pairs of a small graph."""
    matrix = np.zeros((pattern.n, pattern.n), np.bool_)
    matrix[pattern.edges[:, 0], pattern.edges[:, 1]] = True
    return matrix | matrix.T


def diameter_of(pattern: Graph) -> int:
    """Return the greatest distance in a small connected graph."""
    step = adjacency_matrix(pattern) | np.eye(pattern.n, dtype=np.bool_)
    return next(d for d in range(pattern.n) if np.linalg.matrix_power(step, d).all())


def wheel_order(pattern: Graph) -> list[int] | None:
    """List a wheel's hub and then its rim in order, or return None for any other graph."""
    if pattern.n < 4 or pattern.m != 2 * (pattern.n - 1):
        return None
    matrix = adjacency_matrix(pattern)
    degree = matrix.sum(axis=0)
    order = [int(degree.argmax())]
    if sorted(degree) != [*[3] * (pattern.n - 1), pattern.n - 1]:
        return None
    while onward := [v for v in np.flatnonzero(matrix[order[-1]]).tolist() if v not in order]:
        order.append(onward[0])
    return order if len(order) == pattern.n else None


def _named(text: str) -> tuple[int, list[tuple[int, int]]] | None:
    if not (match := _NAMED.fullmatch(text)):
        return None
    if match[3]:
        left = int(match[3])
        n = int(match[3]) + int(match[4])
        return n, list(itertools.product(range(left), range(left, n)))
    letter = match[1].upper()
    n = int(match[2])
    if n < (least := {"C": 3, "W": 4}.get(letter, 1)):
        raise InputError(f"there is no pattern {text}; the smallest of its kind is {letter}{least}")
    if letter == "K":
        return n, list(itertools.combinations(range(n), 2))
    path = list(itertools.pairwise(range(n)))
    closing = {"P": [], "C": [(n - 1, 0)], "W": [(n - 1, 1), *((0, v) for v in range(2, n))]}
    return n, path + closing[letter]


def _listed(term: str, text: str) -> tuple[int, list[tuple[int, int]]]:
    matches = [_EDGE.fullmatch(word) for word in re.split(r"[,\s]+", term.strip())]
    if not all(matches):
        raise InputError(
            f"{text!r} is not a pattern; name one such as P3, C5, K4, W5, K1,3 or C3+K2, "
            f"or list its edges as in a-b,b-c,c-d,b-d"
        )
    number: dict[str, int] = {}
    ends = [number.setdefault(m[side], len(number)) for m in matches if m for side in (1, 2)]
    return len(number), list(zip(ends[::2], ends[1::2], strict=True))
