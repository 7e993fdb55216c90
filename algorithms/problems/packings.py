"""Checkers of the problems that ask for many disjoint subgraphs."""

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.subgraphs import require_copies
from planarlab.algorithms.problems.vertex_sets import membership
from planarlab.graphs.arrays import Indices
from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.graph import Graph


def check_triangle_matching(graph: Graph, answer: Answer) -> int:
    """Return the number of triangles, of which no two may share a vertex."""
    return count_disjoint_cycles(graph, answer.solution, 3)


def check_tile_salvage(graph: Graph, answer: Answer) -> int:
    """Return the number of tiles, each four cells in cyclic order, of which no two may overlap."""
    return count_disjoint_cycles(graph, answer.solution, 4)


def check_h_matching(graph: Graph, answer: Answer, pattern: str, induced: bool) -> int:
    """Return the number of disjoint copies, each a row whose column i plays pattern vertex i."""
    from planarlab.graphs.patterns.named import parse_pattern

    shape = parse_pattern(pattern)
    _require_disjoint_rows(graph, answer.solution, shape.n)
    require_copies(graph, shape, induced, answer.solution)
    return len(answer.solution)


def count_disjoint_cycles(graph: Graph, cycles: Indices, length: int) -> int:
    """Count rows of vertices, or raise unless they are disjoint cycles of this length."""
    _require_disjoint_rows(graph, cycles, length)
    sides = np.stack([cycles, np.roll(cycles, 1, axis=1)], axis=2).reshape(-1, 2)
    if len(missing := np.flatnonzero(graph.find_edges(sides) < 0)):
        raise InvalidAnswerError(f"{graph.label(cycles[missing[0] // length])} is not a cycle")
    return len(cycles)


def _require_disjoint_rows(graph: Graph, rows: Indices, length: int) -> None:
    if rows.shape[1:] != (length,):
        raise InvalidAnswerError(f"the solution is not a list of groups of {length} vertices")
    membership(graph, rows.ravel())
