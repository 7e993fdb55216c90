"""Baker's scheme for each problem: its windows, and why they give its ratio.

B. S. Baker, "Approximation Algorithms for NP-Complete Problems on Planar Graphs", JACM 41(1),
1994: Theorem 2 and the appendix. The options are those of :func:`approximate`.
"""

import dataclasses
import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from planarlab.algorithms import polishing
from planarlab.algorithms.baker import windows
from planarlab.algorithms.baker.approximation import Scheme, approximate
from planarlab.algorithms.dp import dominating_set as domination
from planarlab.algorithms.dp import edge_domination, packing
from planarlab.algorithms.dp import h_matching as copies
from planarlab.algorithms.dp.independent_set import cover_model, set_model
from planarlab.algorithms.dp.programs import Model
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.edge_sets import edge_costs
from planarlab.algorithms.subgraphs.packable import add_copies, parse_packable
from planarlab.graphs.arrays import Floats, Indices
from planarlab.graphs.errors import MemoryLimitError
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.cliques import list_triangles
from planarlab.graphs.patterns.named import diameter_of
from planarlab.graphs.patterns.tiles import count_square_faces, list_tiles
from planarlab.graphs.planarity.embed import embed

_DEFAULT_K = 2
"""Of H-matching, as in the registry."""
_MOST_WORK = 2e10
"""Some ten seconds of one core."""
_MOST_WORK_PER_VERTEX = 1e5
"""Added to that, so that size alone is no reason to refuse."""


def independent_set(graph: Graph, **options: Any) -> Answer:
    """At least k/(k+1) of the heaviest: one shift in k+1 deletes a vertex.

    Takes O(8^k kn) time.
    """
    weights = graph.vertex_weights
    scheme = Scheme(
        "max",
        set_model(graph),
        windows.separated,
        overhead=1,
        weigh=weights.take,
        polish=functools.partial(polishing.complete_independent_set, graph),
        has_whole_weights=graph.has_whole_weights,
        miscounted=lambda vertices: weights[np.bincount(vertices, minlength=graph.n) == 0],
    )
    return approximate(graph, scheme, **options)


def vertex_cover(graph: Graph, **options: Any) -> Answer:
    """At most (k+1)/k of the lightest: one shift in k has a vertex in two slabs.

    Takes O(8^k kn) time.
    """
    weights = graph.vertex_weights
    scheme = Scheme(
        "min",
        cover_model(graph),
        windows.sharing_a_level,
        overhead=1,
        weigh=weights.take,
        polish=functools.partial(polishing.prune_vertex_cover, graph),
        has_whole_weights=graph.has_whole_weights,
        miscounted=lambda vertices: weights[np.bincount(vertices, minlength=graph.n) == 2],
    )
    return approximate(graph, scheme, **options)


def dominating_set(graph: Graph, **options: Any) -> Answer:
    """At most (k+2)/k of the lightest, in 2^O(k) n time.

    A slab dominates its k core levels, and may choose from one more on each side. The paper has it
    dominate its border too, but an optimum may do that from outside, far more cheaply.
    """
    scheme = Scheme(
        "min",
        domination.model(graph),
        windows.with_margins,
        overhead=2,
        weigh=graph.vertex_weights.take,
        polish=functools.partial(polishing.prune_dominating_set, graph),
        has_whole_weights=graph.has_whole_weights,
    )
    return approximate(graph, scheme, **options)


def edge_dominating_set(graph: Graph, **options: Any) -> Answer:
    """At most (k+2)/k of the cheapest, in 2^O(k) n time.

    A slab of k+1 levels dominates its own edges, and may choose any edge that touches it. An edge
    touches at most k+2 slabs over all shifts.
    """
    return _dominate_edges(graph, edge_costs(graph), options)


def maximal_matching(graph: Graph, **options: Any) -> Answer:
    """At most (k+2)/k of the smallest, which is as large as the smallest edge dominating set.

    Takes 2^O(k) n time.
    """
    answer = _dominate_edges(graph, np.ones(graph.m), options)
    return dataclasses.replace(
        answer, solution=polishing.as_maximal_matching(graph, answer.solution)
    )


def triangle_matching(graph: Graph, **options: Any) -> Answer:
    """At least k/(k+1) of the most: a triangle lies on two levels, which one shift in k+1 parts.

    Takes 2^O(k) n time.
    """
    model = packing.model(list_triangles, cliques=True)
    return _pack(
        graph,
        model,
        lambda chosen: polishing.complete_packing(graph.n, chosen, list_triangles(graph)),
        1,
        options,
    )


def tile_salvage(graph: Graph, **options: Any) -> Answer:
    """At least k/(k+1) of the most if each tile is a face, and so on two levels; else k/(k+2).

    The graph is that of the cells. The graph of overlapping tiles would not be planar. Takes 2^O(k)
    n time.
    """
    tiles, embedding = list_tiles(graph), embed(graph)
    are_faces = count_square_faces(embedding) == len(tiles)
    embedded = dataclasses.replace(graph, embedding=embedding)
    model = packing.model(list_tiles, cliques=False)
    complete = functools.partial(polishing.complete_packing, graph.n, candidates=tiles)
    return _pack(embedded, model, complete, 1 if are_faces else 2, options)


def h_matching(graph: Graph, pattern: str, induced: bool, **options: Any) -> Answer:
    """At least k/(k+d) of the most: a copy of a pattern of diameter d lies on d+1 levels.

    Takes linear time for a fixed k and pattern. The factor can be huge even at the default k, so a
    long run there is refused, unless ``memory`` is set.
    """
    shape = parse_packable(pattern)
    model, span = copies.model(shape, induced), diameter_of(shape)
    complete = functools.partial(add_copies, graph, shape, induced)
    by_default = options.get("k") == _DEFAULT_K and "memory" not in options
    most_work = _MOST_WORK + _MOST_WORK_PER_VERTEX * graph.n if by_default else math.inf
    try:
        return _pack(graph, model, complete, span, options, most_work)
    except MemoryLimitError as error:
        raise MemoryLimitError(f"{error}. The algorithm 'greedy' needs no tables.") from None


def _dominate_edges(graph: Graph, costs: Floats, options: dict[str, Any]) -> Answer:
    scheme = Scheme(
        "min",
        edge_domination.model(graph, costs),
        windows.sharing_a_level,
        overhead=2,
        weigh=lambda edges: costs[graph.find_edges(edges)],
        polish=functools.partial(polishing.prune_edge_dominating_set, graph, costs),
        has_whole_weights=bool(np.all(costs == np.floor(costs))),
    )
    return approximate(graph, scheme, **options)


def _pack(
    graph: Graph,
    model: Model,
    complete: Callable[[Indices], Indices],
    span: int,
    options: dict[str, Any],
    most_work: float = math.inf,
) -> Answer:
    scheme = Scheme(
        "max",
        model,
        functools.partial(windows.abutting, span=span),
        overhead=span,
        weigh=lambda items: np.ones(len(items)),
        polish=complete,
        most_work=most_work,
    )
    return approximate(graph, scheme, **options)
