"""Exact answers: the solvers of MISP's pieces, on a graph that is not cut."""

import numpy as np

from planarlab.algorithms.dp.problems.bipartite import LEFT_OUT, Bipartite
from planarlab.algorithms.dp.whole_graph import run_rules
from planarlab.algorithms.induced import misp
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.induced import LARGEST_PIECE, Predicate
from planarlab.algorithms.resources import DEFAULT_MEMORY
from planarlab.graphs.arrays import flagged
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed


def bipartite(graph: Graph, memory: int = DEFAULT_MEMORY) -> Answer:
    """Find a heaviest set without an odd cycle, in 2^O(k) n time on k levels."""
    _, states, details = run_rules(embed(graph), Bipartite(graph.vertex_weights), None, memory)
    return Answer(flagged(states != LEFT_OUT), optimal=True, guarantee=1.0, details=details)


def forest(graph: Graph, threads: int | None = None) -> Answer:
    """Find a heaviest set without a cycle, in time exponential in the largest component."""
    return _optimal(misp.forest(graph, _uncut_size(graph, "induced-forest"), threads))


def outerplanar(graph: Graph, threads: int | None = None) -> Answer:
    """Find a heaviest outerplanar set, in time exponential in the largest component."""
    return _optimal(misp.outerplanar(graph, _uncut_size(graph, "induced-outerplanar"), threads))


def subgraph(graph: Graph, property: Predicate) -> Answer:
    """Find a heaviest set that the predicate accepts, in up to 2^c calls for a component of c."""
    return _optimal(misp.subgraph(graph, property, _uncut_size(graph, "induced-subgraph")))


def _uncut_size(graph: Graph, problem: str) -> int:
    """Return a piece size that leaves every component whole, if the search can take them."""
    _, component = label_components(*graph.adjacency)
    largest = int(np.bincount(component).max(initial=0))
    limit = LARGEST_PIECE[problem]
    if largest > limit:
        raise RefusedError(
            f"an exact answer to {problem} takes exponential time, and is limited to components "
            f"of {limit} vertices, but this graph has one of {largest:,}; use chiba"
        )
    return limit


def _optimal(answer: Answer) -> Answer:
    return Answer(answer.solution, answer.bound, optimal=True, guarantee=1.0)
