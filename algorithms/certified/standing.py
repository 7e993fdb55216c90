"""The best solution and the best proof so far, which may come from different reductions."""

import logging
from typing import Any

import numpy as np

from planarlab.algorithms.certified.budget import Budget
from planarlab.algorithms.certified.certificate import Certificate, CertifiedAnswer
from planarlab.algorithms.certified.pieces import Proof
from planarlab.algorithms.certified.reductions.reduced import Reduced
from planarlab.algorithms.certified.scaling import Scale
from planarlab.graphs.arrays import Flags, flagged
from planarlab.graphs.graph import Graph

progress = logging.getLogger("planarlab.progress")

_TRACE_POINTS = 200
_ROUNDING = 1e-9


class Standing:
    """Where a run stands, in whole weights. A vertex cover stands as the set that it leaves."""

    def __init__(self, graph: Graph, problem: str, budget: Budget, gap: float) -> None:
        self.graph = graph
        self.problem = problem
        self.budget = budget
        self.gap = gap
        self.sign = -1 if problem == "dominating-set" else 1
        self.scale = Scale.of(graph, upwards=problem == "independent-set")
        self.whole_graph = Reduced.not_yet(graph.adjacency, self.scale.whole(graph.vertex_weights))
        self.total = int(self.whole_graph.instance.weight.sum())
        self.trace: list[list[float]] = []
        self._value: int | None = None
        self._bound: int | None = None

    def offer(self, reduced: Reduced, chosen: Flags, proof: Proof | None = None) -> None:
        """Keep a solution of a reduced graph, and a proof about it, where they are better."""
        value = reduced.offset + int(reduced.instance.weight[chosen].sum())
        if self._value is None or self.sign * (value - self._value) > 0:
            self._solution = reduced, chosen
            self._value = value
        if proof is not None:
            bound = reduced.offset + proof.total
            if self._bound is None or self.sign * (bound - self._bound) < 0:
                self._proof = reduced, proof
                self._bound = bound
        self._note_progress()

    @property
    def is_closed(self) -> bool:
        """Whether the value meets the bound."""
        return self._value == self._bound

    @property
    def is_good_enough(self) -> bool:
        """Whether the value is within ``gap`` of the bound."""
        _, value, bound = self.trace[-1]
        return self.is_closed or (self.gap > 0 and abs(value - bound) <= self.gap * bound)

    def chosen(self) -> Flags:
        """Return the best solution, in the graph's own vertices."""
        reduced, chosen = self._solution
        return reduced.lift(chosen)[: self.graph.n]

    def answer(self, interrupted: bool, details: dict[str, Any]) -> CertifiedAnswer:
        """Put together the answer and its certificate."""
        self._note_progress()  # Ctrl-C may have cut the last offer short.
        chosen = self.chosen()
        solution = flagged(~chosen if self.problem == "vertex-cover" else chosen)
        bound = self.trace[-1][2]
        value = float(self.graph.vertex_weights[solution].sum())
        optimal = self.is_closed and abs(value - bound) <= _ROUNDING * value / 2
        if interrupted:
            ended = "interrupted"
        elif self.is_closed:
            # Rounding the weights can leave a gap in the true ones.
            ended = "optimal" if optimal else "rounding"
        else:
            ended = "gap" if self.is_good_enough else "budget"
        reduced, proof = self._proof
        steps, amounts = reduced.steps_and_amounts()
        first, vertex, required, _ = proof.pieces
        certificate = Certificate(
            self.problem,
            solution,
            bound,
            self.scale.exponent,
            steps,
            first,
            reduced.instance.original[vertex],
            required,
            proof.share,
            amounts,
            self.scale.denominator,
        )
        details = {
            "ended": ended,
            "reduced_to": reduced.instance.n,
            "pieces": len(first) - 1,
            **details,
            "trace": self._thinned_trace(),
        }
        return CertifiedAnswer(solution, bound, optimal, details=details, certificate=certificate)

    def _note_progress(self) -> None:
        assert self._value is not None
        assert self._bound is not None, "the first offer has a proof"
        is_cover = self.problem == "vertex-cover"
        value = self.scale.value(self.total - self._value if is_cover else self._value)
        bound = self.scale.bound(self.total - self._bound if is_cover else self._bound)
        if not self.trace or self.trace[-1][1:] != [value, bound]:
            self.trace.append([round(self.budget.elapsed, 4), value, bound])
            gap = abs(value - bound) / bound if bound else float(value != 0)
            progress.info(
                "%.1f s: value %.10g, bound %.10g, gap %.3f%%", *self.trace[-1], 100 * gap
            )

    def _thinned_trace(self) -> list[list[float]]:
        rows = np.unique(np.geomspace(1, len(self.trace), _TRACE_POINTS).round().astype(int))
        return [self.trace[row - 1] for row in rows]
