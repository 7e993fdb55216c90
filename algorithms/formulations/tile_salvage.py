"""The most disjoint 2 x 2 tiles of a grid with defects, from the appendix.

The graph is that of the cells. The graph of overlapping tiles would not be planar.
"""

import dataclasses
import functools
from typing import Any

from planarlab.algorithms.baker.approximation import approximate
from planarlab.algorithms.baker.scheme import packing_scheme
from planarlab.algorithms.dp.problems import packing
from planarlab.algorithms.dp.whole_graph import optimum
from planarlab.algorithms.greedy import polishing
from planarlab.algorithms.greedy.set_systems import greedy_packing
from planarlab.algorithms.milp.set_systems import milp_packing
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.tiles import count_square_faces, list_tiles
from planarlab.graphs.planarity.embed import embed

_MODEL = packing.model(list_tiles, cliques=False)


def exact(graph: Graph, **limits: Any) -> Answer:
    """Find the most disjoint tiles, in 2^O(k) n time on k levels."""
    list_tiles(graph)  # Refuses another graph by its own labels.
    return optimum(graph, _MODEL, **limits)


def baker(graph: Graph, **options: Any) -> Answer:
    """At least k/(k+1) of the most if each tile is a face, and so on two levels; else k/(k+2).

    Takes 2^O(k) n time.
    """
    tiles = list_tiles(graph)
    embedding = embed(graph)
    span = 1 if count_square_faces(embedding) == len(tiles) else 2
    complete = functools.partial(polishing.complete_packing, graph.n, candidates=tiles)
    embedded = dataclasses.replace(graph, embedding=embedding)
    return approximate(embedded, packing_scheme(_MODEL, span, complete), **options)


def greedy(graph: Graph) -> Answer:
    """Take the tiles with the fewest rivals first. One sort, and no guarantee."""
    return greedy_packing(graph.n, list_tiles(graph))


def milp(graph: Graph, seconds: float) -> Answer:
    """Take at most one tile at each vertex. Optimal if HiGHS ends within ``seconds``."""
    return milp_packing(graph.n, list_tiles(graph), seconds)
