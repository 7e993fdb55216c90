"""The diameter, and shortest paths up to a length."""

from collections.abc import Iterator, Mapping
from typing import Any

from planarlab.algorithms.catalogue.entry import Algorithm
from planarlab.algorithms.catalogue.trials import Trial, clique, long_ring, ring
from planarlab.algorithms.problems.definition import Problem
from planarlab.algorithms.problems.diameter import check_diameter
from planarlab.algorithms.problems.short_paths import ENCODING, LENGTH, check_short_paths
from planarlab.algorithms.resources import MEMORY, THREADS
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import Parameter

# At the largest width, twice the height of the tree still fits a byte.
_WIDTH = Parameter(
    "width",
    "integer",
    "limit on the width of the decomposition, taken as three times the height of a search tree",
    200,
    at_least=0,
    at_most=381,
)

_LONGEST_IN_16_BITS = 2**14


def _trials_of_pivots(values: Mapping[str, Any], graph: Graph | None) -> Iterator[Trial]:
    yield Trial(ring)
    yield Trial(clique, (("memory", 1),))  # Without room for pivots, it needs the last stage.
    # Only a graph with many vertices and few edges is likely to be so deep.
    if graph is None or (graph.n > _LONGEST_IN_16_BITS and graph.m < 1.5 * graph.n):
        yield Trial(long_ring)


PROBLEMS = (
    Problem(
        "diameter",
        "a shortest path between two farthest vertices; the value is its number of edges",
        "max",
        check_diameter,
        default_algorithm="pivot-bounding",
        is_exact=True,
    ),
    Problem(
        "short-paths",
        "a shortest path for any pair within `length` edges; the value is the stretch of the paths",
        "min",
        check_short_paths,
        default_algorithm="eppstein",
        parameters=(LENGTH,),
        is_exact=True,
    ),
)

ALGORITHMS = (
    Algorithm(
        "pivot-bounding",
        "diameter",
        "distances.bounding:pivot_bounding",
        "breadth-first searches from pivots, which bound eccentricities and pairs; any graph",
        "exact",
        (THREADS, MEMORY),
        trials=_trials_of_pivots,
    ),
    Algorithm(
        "eppstein",
        "diameter",
        "distances.sweeps:eppstein",
        "three sweeps of a tree decomposition, in linear time for a small diameter",
        "exact",
        (_WIDTH, MEMORY),
    ),
    Algorithm(
        "networkx",
        "diameter",
        "peers.diameter:by_networkx",
        "networkx's eccentricity bounding",
        "exact",
    ),
    Algorithm(
        "igraph",
        "diameter",
        "peers.diameter:by_igraph",
        "igraph's search from every vertex",
        "exact",
    ),
    Algorithm(
        "eppstein",
        "short-paths",
        "distances.short_paths:eppstein",
        "distances to the separating bags of overlapping slabs",
        "exact",
        (LENGTH, ENCODING, THREADS, MEMORY),
    ),
    Algorithm(
        "bidirectional-search",
        "short-paths",
        "distances.bidirectional:bidirectional_search",
        "builds nothing, and searches from both ends of each query; any graph",
        "exact",
        (LENGTH,),
    ),
)
