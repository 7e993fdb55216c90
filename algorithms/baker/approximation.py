"""Baker's shifting technique, from a graph to an answer with its guarantee and a bound."""

import math
from collections.abc import Iterator
from typing import Any, Literal

from planarlab.algorithms.baker.bound import ShiftSum, bound_from_shifts
from planarlab.algorithms.baker.guarantee import best_shift, guarantee, least_k_within
from planarlab.algorithms.baker.scheme import Scheme
from planarlab.algorithms.baker.shifting import Shifting
from planarlab.algorithms.decomposition.layering import Layering
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.resources import DEFAULT_MEMORY, threads_to_use
from planarlab.graphs.arrays import Indices
from planarlab.graphs.embedding.outer_face import with_fewest_levels
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed
from planarlab.graphs.runtime.phases import phase


def approximate(
    graph: Graph,
    scheme: Scheme,
    k: int | Literal["log", "loglog"] = 1,
    epsilon: float | None = None,
    outer: Literal["given", "fewest-levels"] = "given",
    polish: bool = False,
    threads: int | None = None,
    memory: int = DEFAULT_MEMORY,
) -> Answer:
    """Solve every shift, and return the best."""
    k = _as_number(k, graph.n) if epsilon is None else least_k_within(scheme, epsilon)
    details: dict[str, Any] = {"k": k, "boundary": 0}

    # Embed the graph, and give each vertex its level.
    embedding = embed(graph)
    with phase("levels"):
        if outer == "fewest-levels":
            embedding, details["fewest_levels_proved"] = with_fewest_levels(embedding)
        layering = Layering.of(embedding)

    # For each shift, cut the graph into slabs and solve each exactly, by Theorem 1.
    threads = threads_to_use(threads)
    shifting = Shifting(layering, scheme.shifts, scheme.model, threads, memory, scheme.most_work)
    sums: list[ShiftSum] = []
    methods: set[str] = set()

    def solutions() -> Iterator[Indices]:
        """Hand over one shift at a time, so that only the best is held."""
        for shift in shifting.solve(k):
            sums.append(ShiftSum.of(scheme, shift))
            methods.update(shift.methods)
            details["boundary"] = max(details["boundary"], shift.boundary)
            yield shift.solution

    # Take the best shift.
    best = best_shift(scheme, solutions())
    one_slab = shifting.is_one_slab(k)
    if methods:
        details["method"] = " and ".join(sorted(methods))
    return Answer(
        scheme.polish(best) if polish else best,
        bound=bound_from_shifts(scheme, k, sums, one_slab),
        optimal=one_slab,
        guarantee=float(guarantee(scheme, k)),
        details={**details, "levels": layering.levels},
    )


def _as_number(k: int | str, n: int) -> int:
    if not isinstance(k, str):
        return k
    log = math.log2(max(n, 2))
    return max(1, math.ceil(log if k == "log" else math.log2(log)))
