"""Checkers of separators."""

from decimal import Decimal

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.vertex_sets import membership, reject_edges, total_weight
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.graph import Graph

_ROUNDING = 1 + 1e-9


def check_separator(graph: Graph, answer: Answer) -> int:
    """Return the size of a separator, whose two sides are the answer's parts."""
    if len(answer.parts) != 2:
        raise InvalidAnswerError("a separator needs two sides")
    separator, one, other = (membership(graph, part) for part in (answer.solution, *answer.parts))
    if np.any(np.sum([separator, one, other], axis=0) != 1):
        raise InvalidAnswerError("the separator and its sides do not hold every vertex once")
    crossing = one[graph.edges].any(axis=1) & other[graph.edges].any(axis=1)
    reject_edges(graph, crossing, "joins the two sides")
    heavier = max(total_weight(graph, one), total_weight(graph, other))
    total = total_weight(graph, np.ones(graph.n, np.bool_))
    if 3 * heavier > 2 * total * (1 if graph.has_whole_weights else _ROUNDING):
        raise InvalidAnswerError(f"a side weighs {heavier}, which is over 2/3 of {total}")
    return _size_as_promised(answer)


def check_recursive_separator(graph: Graph, answer: Answer, epsilon: float) -> int:
    """Return the size of a set whose removal leaves no component above ``epsilon * n``."""
    kept = ~membership(graph, answer.solution)
    rest = Graph.from_edges(graph.edges[kept[graph.edges].all(axis=1)], graph.n)
    largest = int(np.bincount(label_components(*rest.adjacency)[1][kept]).max(initial=0))
    if largest > Decimal(str(epsilon)) * graph.n:
        raise InvalidAnswerError(f"a component has {largest} vertices, over {epsilon} of {graph.n}")
    return _size_as_promised(answer)


def _size_as_promised(answer: Answer) -> int:
    size = len(answer.solution)
    if size > (promised := answer.details.get("promised_size", size)):
        raise InvalidAnswerError(f"the separator has {size} vertices, not at most {promised}")
    return size
