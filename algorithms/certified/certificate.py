"""What it takes to recheck an answer and its bound."""

from dataclasses import dataclass, field

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import Flags, Indices, Longs


@dataclass(frozen=True, repr=False)
class Certificate:
    """A solution, and the proof of a bound on the optimum, in the graph's own vertex numbers.

    The proof works on whole weights: the graph's times ``denominator * 2 ** exponent``, rounded up
    for independent set and down otherwise. ``steps`` reduce the graph, and may add vertices from
    number n on. What is left is covered by pieces. Piece ``p`` is the subgraph on the copies
    ``first[p]`` to ``first[p + 1] - 1``. A vertex cover is proved through the independent set that
    it leaves.
    """

    problem: str
    solution: Indices
    bound: float
    exponent: int
    steps: Indices
    first: Indices
    vertex: Indices
    required: Flags
    """The copies that their piece must dominate."""
    share: Longs
    """Each copy's share of its vertex's weight: the Lagrangian multipliers."""
    amounts: Longs = field(default_factory=lambda: np.empty(0, np.int64))
    """One for each step that charges an edge."""
    denominator: int = 1
    """If above 1, the weights are taken for the multiples of its inverse that they round."""

    def __repr__(self) -> str:
        chosen = len(self.solution)
        return f"Certificate(problem={self.problem!r}, chosen={chosen}, bound={self.bound})"

    def _repr_html_(self) -> str:
        from planarlab.graphs.display import card

        facts = {
            "problem": self.problem,
            "chosen vertices": len(self.solution),
            "bound": self.bound,
            "pieces": max(len(self.first) - 1, 0),
        }
        return card("Certificate", facts)


@dataclass(frozen=True, kw_only=True)
class CertifiedAnswer(Answer):
    """An answer with its certificate."""

    certificate: Certificate
