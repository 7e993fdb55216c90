"""Disjoint triangles, tiles or copies of a pattern, greedily and as an integer program."""

import numpy as np
from scipy.optimize import LinearConstraint

from planarlab.algorithms.baselines.highs import answer_of, maximise, rows_of_members
from planarlab.algorithms.polishing import complete_packing
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.subgraphs.packable import (
    MOST_STEPS,
    STEPS_PER_VERTEX,
    add_copies,
    list_vertex_sets,
    parse_packable,
)
from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.errors import MemoryLimitError
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.cliques import list_triangles
from planarlab.graphs.patterns.tiles import list_tiles


def triangle_matching(graph: Graph, seconds: float | None = None) -> Answer:
    """Pack triangles: by HiGHS if it is given time, and otherwise greedily.

    HiGHS is optimal if it ends within ``seconds``. The greedy way sorts the triangles once, and has
    no guarantee.
    """
    return _pack(graph.n, list_triangles(graph), seconds)


def tile_salvage(graph: Graph, seconds: float | None = None) -> Answer:
    """Pack tiles in the same way, with the same guarantee and cost."""
    return _pack(graph.n, list_tiles(graph), seconds)


def h_matching(graph: Graph, pattern: str, induced: bool, seconds: float | None = None) -> Answer:
    """Pack copies of a pattern in the same way, or as found if they are too many to rank.

    The guarantee is the same. Listing the copies takes up to d^(w-1) steps round a vertex of degree
    d, for a pattern of w vertices.
    """
    shape = parse_packable(pattern)
    if seconds is not None:
        return _pack(graph.n, list_vertex_sets(graph, shape, induced), seconds)
    try:
        copies = list_vertex_sets(
            graph, shape, induced, min(MOST_STEPS, STEPS_PER_VERTEX * graph.n)
        )
    except MemoryLimitError:
        found = add_copies(graph, shape, induced, np.empty((0, shape.n), INDEX))
        return Answer(found, details={"method": "first-found"})
    return Answer(_pack(graph.n, copies, None).solution, details={"method": "fewest-rivals"})


def _pack(n: int, items: Indices, seconds: float | None) -> Answer:
    if seconds is None:
        rivals = np.bincount(items.ravel(), minlength=n)[items].sum(axis=1)
        return Answer(complete_packing(n, items[:0], items[np.argsort(rivals, kind="stable")]))
    one_per_vertex = LinearConstraint(rows_of_members([items], n).T, ub=1)
    return answer_of(maximise(np.ones(len(items)), one_per_vertex, seconds), items, items[:0], 1)
