"""The most disjoint copies of a connected pattern, from the appendix.

The baselines list the copies, in up to d^(w-1) steps round a vertex of degree d, for a pattern of w
vertices.
"""

import dataclasses
import functools
from typing import Any

import numpy as np

from planarlab.algorithms.baker.approximation import approximate
from planarlab.algorithms.baker.scheme import packing_scheme
from planarlab.algorithms.dp.problems.h_matching import model
from planarlab.algorithms.dp.whole_graph import optimum
from planarlab.algorithms.greedy.set_systems import greedy_packing
from planarlab.algorithms.milp.set_systems import milp_packing
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.subgraphs.packable import (
    MOST_STEPS,
    STEPS_PER_VERTEX,
    add_copies,
    list_vertex_sets,
    parse_packable,
)
from planarlab.graphs.arrays import INDEX
from planarlab.graphs.errors import MemoryLimitError
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.named import diameter_of

_DEFAULT_K = 2
"""As in the registry."""
_MOST_WORK = 2e10
"""Some ten seconds of one core."""
_MOST_WORK_PER_VERTEX = 1e5
"""Added to that, so that size alone is no reason to refuse."""


def exact(graph: Graph, pattern: str, induced: bool, **limits: Any) -> Answer:
    """Find the most disjoint copies, in linear time on a fixed number of levels."""
    return optimum(graph, model(parse_packable(pattern), induced), **limits)


def baker(graph: Graph, pattern: str, induced: bool, **options: Any) -> Answer:
    """At least k/(k+d) of the most: a copy of a pattern of diameter d lies on d+1 levels.

    Takes linear time for a fixed k and pattern. The factor can be huge even at the default k, so a
    long run there is refused, unless ``memory`` is set.
    """
    shape = parse_packable(pattern)
    complete = functools.partial(add_copies, graph, shape, induced)
    scheme = packing_scheme(model(shape, induced), diameter_of(shape), complete)
    if options.get("k") == _DEFAULT_K and "memory" not in options:
        scheme = dataclasses.replace(scheme, most_work=_MOST_WORK + _MOST_WORK_PER_VERTEX * graph.n)
    try:
        return approximate(graph, scheme, **options)
    except MemoryLimitError as error:
        raise MemoryLimitError(f"{error}. The algorithm 'greedy' needs no tables.") from None


def greedy(graph: Graph, pattern: str, induced: bool) -> Answer:
    """Take the copies with the fewest rivals first, or as found if they are too many to rank.

    No ratio is promised.
    """
    shape = parse_packable(pattern)
    try:
        steps = min(MOST_STEPS, STEPS_PER_VERTEX * graph.n)
        copies = list_vertex_sets(graph, shape, induced, steps)
    except MemoryLimitError:
        found = add_copies(graph, shape, induced, np.empty((0, shape.n), INDEX))
        return Answer(found, details={"method": "first-found"})
    return Answer(greedy_packing(graph.n, copies).solution, details={"method": "fewest-rivals"})


def milp(graph: Graph, pattern: str, induced: bool, seconds: float) -> Answer:
    """Take at most one copy at each vertex. Optimal if HiGHS ends within ``seconds``."""
    return milp_packing(graph.n, list_vertex_sets(graph, parse_packable(pattern), induced), seconds)
