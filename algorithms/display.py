"""How a result looks at the prompt and in a notebook."""

from collections.abc import Mapping
from typing import Any, Protocol

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.registry import find_problem
from planarlab.graphs.display import MOST_ITEMS, brief, card, listed, sketch, written
from planarlab.graphs.graph import Graph


class Solved(Protocol):
    """What is read of a Result, which is defined above this module."""

    @property
    def problem(self) -> str: ...
    @property
    def algorithm(self) -> str: ...
    @property
    def params(self) -> Mapping[str, Any]: ...
    @property
    def value(self) -> float: ...
    @property
    def bound(self) -> float | None: ...
    @property
    def optimal(self) -> bool: ...
    @property
    def guarantee(self) -> float | None: ...
    @property
    def seconds(self) -> float: ...
    @property
    def graph(self) -> Graph: ...
    @property
    def answer(self) -> Answer: ...


def result_repr(result: Solved) -> str:
    """Write one line: the question, who answered it, the value, and what is proved of it."""
    fields = [
        f"problem={result.problem!r}",
        f"algorithm={result.algorithm!r}",
        f"value={_number(result.value)}",
    ]
    if result.optimal:
        fields.append("optimal=True")
    elif result.bound is not None:
        fields.append(f"bound={_number(result.bound)}")
    return f"Result({', '.join(fields)})"


def result_html(result: Solved) -> str:
    """Write a table of the main facts, with a sketch if the graph is small and has coordinates."""
    graph = result.graph
    solution = result.answer.solution
    facts: dict[str, object] = {"graph": f"{graph.n:,} vertices, {graph.m:,} edges"}
    if given := [f"{k}={brief(v)}" for k, v in result.params.items() if v is not None]:
        facts["parameters"] = ", ".join(given)
    if find_problem(result.problem).sense == "decide":
        facts["answer"] = bool(result.value)
    else:
        facts["value"] = written(result.value) + " (optimal)" * result.optimal
        if result.bound is not None and not result.optimal:
            facts["proven bound"] = result.bound
        if result.guarantee is not None and not result.optimal:
            facts["guarantee"] = f"{result.guarantee:.4g} times the optimum"
    facts["seconds"] = f"{result.seconds:.3g}"
    if len(solution):
        facts["solution"] = listed(graph.label(solution[:MOST_ITEMS]), len(solution))
    if solution.shape[1:] == (2,):
        picture = sketch(graph, edges=solution)
    else:
        picture = sketch(graph, np.ravel(solution))
    return card(f"{result.problem} by {result.algorithm}", facts, picture)


def _number(value: float) -> str:
    """Write a whole number in full, however large, and any other to ten digits."""
    if isinstance(value, int) or float(value).is_integer():
        return str(int(value))
    return f"{value:.10g}"
