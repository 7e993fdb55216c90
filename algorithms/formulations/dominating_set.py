"""The lightest dominating set, from the appendix."""

from typing import Any

from planarlab.algorithms.baker import windows
from planarlab.algorithms.baker.approximation import approximate
from planarlab.algorithms.baker.scheme import Scheme
from planarlab.algorithms.dp.problems.dominating_set import model
from planarlab.algorithms.dp.whole_graph import optimum
from planarlab.algorithms.greedy import polishing
from planarlab.algorithms.milp.set_systems import milp_cover
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.set_cover import closed_neighbourhoods
from planarlab.graphs.graph import Graph


def exact(graph: Graph, **limits: Any) -> Answer:
    """Find a lightest dominating set, in 2^O(k) n time on k levels."""
    return optimum(graph, model(graph), **limits)


def baker(graph: Graph, **options: Any) -> Answer:
    """At most (k+2)/k of the lightest, in 2^O(k) n time.

    A slab dominates its k core levels, and may choose from one more on each side. The paper has it
    dominate its border too, but an optimum may do that from outside, far more cheaply.
    """
    scheme = Scheme(
        "min",
        model(graph),
        windows.with_margins,
        overhead=2,
        weigh=graph.vertex_weights.take,
        polish=lambda chosen: polishing.prune_cover(closed_neighbourhoods(graph), chosen),
        has_whole_weights=graph.has_whole_weights,
    )
    return approximate(graph, scheme, **options)


def milp(graph: Graph, seconds: float) -> Answer:
    """Take a vertex of each closed neighbourhood. Optimal if HiGHS ends within ``seconds``."""
    return milp_cover(closed_neighbourhoods(graph), seconds)
