"""What a problem and an answer to it are."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np

from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.parameters import Parameter


@dataclass(frozen=True)
class Answer:
    """What an algorithm returns, in vertex numbers and not yet checked."""

    solution: Indices
    """Vertices, or edges as rows of two."""
    bound: float | None = None
    """A proven bound on the optimum."""
    optimal: bool = False
    guarantee: float | None = None
    """The ratio of value to optimum that was promised before the run."""
    parts: tuple[Indices, ...] = ()
    """Further arrays of the answer, as its problem defines them."""
    exists: bool = True
    """False for a definite no to a yes-or-no problem, and where nothing is feasible."""
    count: int | None = None
    """The answer to a counting problem."""
    separator: Indices | None = None
    """The vertices along which the graph was cut into pieces, for drawing."""
    details: Mapping[str, Any] = field(default_factory=dict)
    """Numbers and words that describe the run."""
    seconds: float | None = None
    """Set by a peer that times itself, to leave out the conversion to its own graph type."""


NO = Answer(np.empty(0, INDEX), exists=False)

NOTHING_FEASIBLE = Answer(np.empty(0, INDEX), exists=False, optimal=True)
"""For the girth of a forest, the diameter of a disconnected graph, and the like."""


class Checked(NamedTuple):
    """A value, from a checker that cannot always confirm all of it."""

    value: float
    extent: str
    """What was confirmed."""


@dataclass(frozen=True)
class Problem:
    """A question about a graph, with a checker that shares no logic with any solver."""

    name: str
    description: str
    sense: Literal["max", "min", "decide", "count"]
    check: Callable[..., "float | Checked"]
    """Given the graph, the answer and the problem's parameters by name, return the answer's value
    or raise InvalidAnswerError. The value is infinite where nothing is feasible."""
    default_algorithm: str
    parameters: tuple[Parameter, ...] = ()
    """Settings that change the question. Answers are comparable only where these agree."""
    has_classes: bool = False
    """Whether the parts of an answer divide the vertices into classes."""
    is_exact: bool = False
    """Whether its algorithms all give the same value, so that there is no ratio to show."""
