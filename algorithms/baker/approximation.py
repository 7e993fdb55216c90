"""From the optima of all slabs to an answer, its guarantee and a bound on the optimum."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

import numpy as np

from planarlab.algorithms.baker.shifting import Shifting
from planarlab.algorithms.decomposition.layering import Layering
from planarlab.algorithms.dp.programs import Model
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.resources import DEFAULT_MEMORY, threads_to_use
from planarlab.graphs.arrays import Floats, Indices, distinct_rows
from planarlab.graphs.embedding.outer_face import with_fewest_levels
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed
from planarlab.graphs.runtime.phases import phase


@dataclass(frozen=True)
class Scheme:
    """An approximation scheme on one graph.

    A maximising scheme has k + overhead shifts, and each element of an optimum survives in k of
    them. So the shifts add up to at least k optima. A minimising scheme has k shifts, whose slabs
    count each element at most k + overhead times. So they add up to at most that many optima.
    Either sum proves both the guarantee and the bound.
    """

    sense: Literal["max", "min"]
    model: Model
    shifts: Callable[[int, int], list[Indices]]
    overhead: int
    weigh: Callable[[Indices], Floats]
    """The weight of each element of a solution."""
    polish: Callable[[Indices], Indices]
    """Complete or prune a solution greedily."""
    has_whole_weights: bool = True
    miscounted: Callable[[Indices], Floats] | None = None
    """Given the vertices of a shift's slabs, the weights by which its sum can miss the optimum."""
    most_work: float = math.inf
    """A run whose plans add up to more is refused."""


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
    k, sign = _choose_k(graph.n, scheme, k, epsilon), 1 if scheme.sense == "max" else -1
    embedding, details = embed(graph), dict[str, Any](k=k, boundary=0)
    with phase("levels"):
        if outer == "fewest-levels":
            embedding, details["fewest_levels_proved"] = with_fewest_levels(embedding)
        layering = Layering.of(embedding)
    shifting = Shifting(
        layering, scheme.shifts, scheme.model, threads_to_use(threads), memory, scheme.most_work
    )
    best, sums, bounds, methods = None, [], [], set[str]()
    for shift in shifting.solve(k):
        sums.append(_total(scheme.weigh(shift.solution)))
        if scheme.miscounted:
            bounds.append(sums[-1] + sign * _total(scheme.miscounted(shift.vertices)))
        rows = shift.solution if shift.solution.ndim == 2 else shift.solution[:, None]
        union = shift.solution[distinct_rows(rows)]
        merit = sign * _total(scheme.weigh(union))
        if best is None or merit > best[0]:
            best = merit, union
        details["boundary"] = max(details["boundary"], shift.boundary)
        methods |= shift.methods
    if methods:
        details["method"] = " and ".join(sorted(methods))
    assert best is not None, "there is always a shift"
    whole_graph = shifting.is_one_slab(k)
    copies = 1 if whole_graph else k if scheme.sense == "max" else k + scheme.overhead
    bound = sign * min(sign * bound for bound in [*bounds, sum(sums, Fraction()) / copies])
    return Answer(
        scheme.polish(best[1]) if polish else best[1],
        bound=sign * math.floor(sign * bound) if scheme.has_whole_weights else float(bound),
        optimal=whole_graph,
        guarantee=float(Fraction(k, k + scheme.overhead) ** sign),
        details={**details, "levels": layering.levels},
    )


def _choose_k(n: int, scheme: Scheme, k: int | str, epsilon: float | None) -> int:
    if epsilon is not None:
        enough = scheme.overhead / Fraction(str(epsilon))
        return max(1, math.ceil(enough - scheme.overhead if scheme.sense == "max" else enough))
    if isinstance(k, str):
        log = math.log2(max(n, 2))
        return max(1, math.ceil(log if k == "log" else math.log2(log)))
    return k


def _total(weights: Floats) -> Fraction:
    """Add up weights, exactly if they are whole, also where repeats take the sum past 2^53."""
    whole = np.floor(weights)
    return int(whole.astype(np.int64).sum()) + Fraction(float((weights - whole).sum()))
