"""Copies of a pattern for those who pack them, to whom only a copy's vertices matter."""

import numpy as np

from planarlab.algorithms.subgraphs.backtracking import BacktrackingSearch
from planarlab.graphs.arrays import INDEX, Indices, distinct_rows
from planarlab.graphs.errors import InputError, MemoryLimitError
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.named import is_connected, parse_pattern

LARGEST_PACKED = 5
MOST_COPIES = 20_000_000
MOST_STEPS = 50 * MOST_COPIES
STEPS_PER_VERTEX = 3000
"""Enough to list any pattern where degrees are low, as in a Delaunay triangulation."""


def parse_packable(text: str) -> Graph:
    """Read a pattern that ``h-matching`` can pack."""
    pattern = parse_pattern(text)
    if not 2 <= pattern.n <= LARGEST_PACKED:
        raise InputError(
            f"a pattern to pack has 2 to {LARGEST_PACKED} vertices; {text!r} has {pattern.n}"
        )
    if not is_connected(pattern):
        raise InputError(f"the pattern {text!r} must be connected")
    return pattern


def list_vertex_sets(
    graph: Graph, pattern: Graph, induced: bool, most_steps: int = MOST_STEPS
) -> Indices:
    """List one copy on each set of vertices that has any; column i plays pattern vertex i."""
    copies = _all_of(BacktrackingSearch(graph, pattern, induced), pattern, most_steps)
    return np.ascontiguousarray(copies[distinct_rows(np.sort(copies))])


def add_copies(graph: Graph, pattern: Graph, induced: bool, chosen: Indices) -> Indices:
    """Add to disjoint copies until no other fits, from the vertices of least degree up.

    No copy is listed that is not kept, so a hub costs little once it is taken.
    """
    roots = np.argsort(np.diff(graph.adjacency.first), kind="stable").astype(INDEX)
    taken = np.bincount(chosen.ravel(), minlength=graph.n) > 0
    search = BacktrackingSearch(graph, pattern, induced, roots, taken)
    return np.concatenate(
        [chosen, _all_of(search, pattern, MOST_STEPS + STEPS_PER_VERTEX * graph.n)]
    )


def _all_of(search: BacktrackingSearch, pattern: Graph, most_steps: int) -> Indices:
    blocks = [np.empty((0, pattern.n), INDEX)]
    rows = 0
    for block in search.copies(most_steps):
        blocks.append(block)
        if (rows := rows + len(block)) > MOST_COPIES:
            break
    if not search.finished:
        raise MemoryLimitError(
            f"the search for the pattern passed {MOST_COPIES:,} copies or {most_steps:,} steps"
        )
    return np.concatenate(blocks)
