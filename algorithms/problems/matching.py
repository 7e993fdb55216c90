"""The checker of a matching, and of the proof that it is maximum."""

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.scipy_graphs import components_of
from planarlab.algorithms.problems.vertex_sets import membership
from planarlab.graphs.arrays import Flags
from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.graph import Graph


def check_matching(graph: Graph, answer: Answer) -> int:
    """Return the number of edges in a set of which no two share a vertex.

    An answer that claims to be optimal has a Tutte-Berge barrier as its one part.
    """
    pairs = answer.solution
    if pairs.ndim != 2 or pairs.shape[1] != 2 or pairs.dtype.kind not in "iu":
        raise InvalidAnswerError("the solution is not a list of edges")
    membership(graph, pairs.ravel())
    if len(absent := pairs[graph.find_edges(pairs) < 0]):
        u, v = graph.label(absent[0])
        raise InvalidAnswerError(f"{u!r} and {v!r} are matched, but no edge joins them")
    if answer.optimal:
        if len(answer.parts) != 1:
            raise InvalidAnswerError("the matching is called maximum, but comes without a barrier")
        most = _tutte_berge_bound(graph, membership(graph, answer.parts[0]))
        if most != len(pairs):
            raise InvalidAnswerError(
                f"the matching of {len(pairs)} edges is called maximum, "
                f"but its barrier leaves room for {most}"
            )
    return len(pairs)


def _tutte_berge_bound(graph: Graph, barrier: Flags) -> int:
    """Bound every matching: each of its edges touches the barrier or lies in a component."""
    rest = graph.edges[~barrier[graph.edges].any(axis=1)]
    sizes = np.bincount(components_of(graph.n, rest)[1])
    return int(barrier.sum() + (sizes // 2).sum())
