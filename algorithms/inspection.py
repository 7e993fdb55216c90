"""What the harness may ask of a result beyond its value, without knowing the algorithm."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.definition import Checked as Checked
from planarlab.algorithms.problems.short_paths import ShortPathsAnswer
from planarlab.algorithms.problems.shortest_paths import RoutingAnswer
from planarlab.algorithms.routing import pieces
from planarlab.algorithms.routing.frederickson import make_oracle
from planarlab.algorithms.routing.lengths import arc_costs, arc_lengths
from planarlab.algorithms.routing.oracle import DistanceOracle
from planarlab.algorithms.routing.router import Router
from planarlab.algorithms.routing.shortest_paths import RouterAnswer
from planarlab.graphs.arrays import Floats, Indices


class HammockView(NamedTuple):
    """A hammock decomposition in the graph's own terms."""

    hammocks: int
    of_edge: Indices
    attachments: Indices


def hammocks_in(answer: Answer) -> HammockView | None:
    """Return the hammocks that an answer was built on, if any."""
    if not isinstance(answer, RouterAnswer) or answer.hammocks is None:
        return None
    return HammockView(
        len(answer.hammocks.polygons.corners),
        pieces.hammock_of_edge(answer.router.graph, answer.hammocks),
        pieces.attachment_vertices(answer.hammocks),
    )


def is_structure(answer: Answer) -> bool:
    """Whether an answer is a data structure, which its checker queries."""
    return isinstance(answer, RoutingAnswer | ShortPathsAnswer)


def potential_of(answer: Answer) -> Floats | None:
    """Return the proof that no cycle is negative, of an answer with a router."""
    return answer.potential if isinstance(answer, RoutingAnswer) else None


def with_router(answer: Answer, router: Router, potential: Floats) -> Answer:
    """Put together again an answer to ``shortest-paths``, for its checker."""
    return RoutingAnswer(answer.solution, router=router, potential=potential)


def violating_arcs(answer: Answer, params: Mapping[str, Any]) -> list[tuple[Hashable, Hashable]]:
    """List the arcs that break the triangle inequality, given an answer with a router."""
    assert isinstance(answer, RouterAnswer)
    if isinstance(answer.router, DistanceOracle):
        return answer.router.violating_arcs()
    if "encoding" not in params:
        return _arcs_with_cheaper_routes(answer.router)
    assert answer.hammocks is not None
    limits = {name: value for name, value in params.items() if name != "encoding"}
    graph = answer.router.graph
    return make_oracle(graph, answer.hammocks, arc_lengths(graph), **limits).violating_arcs()


def _arcs_with_cheaper_routes(router: Router) -> list[tuple[Hashable, Hashable]]:
    graph = router.graph
    costs = arc_costs(graph)
    present = costs < np.inf
    arcs = np.stack([graph.edges, graph.edges[:, ::-1]], axis=1).reshape(-1, 2)[present]
    return graph.label(arcs[router.forward(arcs)[0] < costs[present]])
