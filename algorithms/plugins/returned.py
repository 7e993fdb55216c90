"""From whatever a plug-in returns to an answer that its problem's checker can judge."""

import contextlib
import dataclasses
import operator
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from planarlab.algorithms.registry import NO, Answer, Problem
from planarlab.graphs.arrays import INDEX, Indices, flagged
from planarlab.graphs.errors import InputError, InvalidAnswerError, unknown_name
from planarlab.graphs.graph import Graph

MORE_THAN_A_LIST = ("shortest-paths", "short-paths", "face-cover", "planarity")
"""The problems whose answer is a data structure, or needs an embedding beside it."""

_KEYS = ("solution", "parts", "details", "count")
_EMPTY_SHAPES = ((0,), (0, 2), (0, 3), (0, 4), (0, 5))


def require_list_suffices(problem: str) -> None:
    """Refuse a problem whose answer is more than the list that a plug-in returns."""
    if problem in MORE_THAN_A_LIST:
        raise InputError(f"a plug-in answers with vertices or edges, and {problem} needs more")


def as_answer(
    returned: object, graph: Graph, problem: Problem, values: Mapping[str, Any]
) -> Answer:
    """Take vertices or rows of them, a count, None for a no, or a dict with such entries."""
    given: Mapping[str, Any]
    given = returned if isinstance(returned, Mapping) else {_main_key(problem): returned}
    for key in given.keys() - set(_KEYS):
        raise InvalidAnswerError(str(unknown_name("key of the returned dict", key, _KEYS)))
    solution = given.get("solution")
    if problem.sense == "count":
        copy = _vertices(() if solution is None else solution, graph.n)
        return Answer(copy, count=given.get("count"), details=dict(given.get("details", {})))
    if (problem.sense == "decide" or problem.is_exact) and solution is None:
        if not given.get("parts"):
            return dataclasses.replace(NO, details=dict(given.get("details", {})))
        solution = ()
    parts = tuple(_vertices(part, graph.n, ranged=False) for part in given.get("parts", ()))
    details = dict(given.get("details", {}))
    answer = Answer(_vertices(solution, graph.n), parts=parts, details=details)
    if problem.name == "separator" and not parts:
        return dataclasses.replace(answer, parts=_sides(graph, answer.solution))
    if len(answer.solution) == 0:
        # An empty list does not say whether it is one of vertices or of edges.
        question = {p.name: values[p.name] for p in problem.parameters if p.name in values}
        for shape in _EMPTY_SHAPES:
            shaped = dataclasses.replace(answer, solution=np.empty(shape, INDEX))
            with contextlib.suppress(InvalidAnswerError):
                problem.check(graph, shaped, **question)
                return shaped
    return answer


def _main_key(problem: Problem) -> str:
    return "count" if problem.sense == "count" else "solution"


def _vertices(items: object, n: int, ranged: bool = True) -> Indices:
    def number(vertex: Any) -> int:
        if isinstance(vertex, bool | np.bool_) or not hasattr(vertex, "__index__"):
            raise InvalidAnswerError(f"the solution holds {vertex!r:.60}, which is not a vertex")
        if not 0 <= (index := operator.index(vertex)) < (n if ranged else 2**31):
            raise InvalidAnswerError(f"the solution names {index}, which is not in the graph")
        return index

    def is_list(item: object) -> bool:
        return isinstance(item, Iterable) and not isinstance(item, str | bytes)

    if not isinstance(items, Iterable) or not is_list(items):
        raise InvalidAnswerError(f"expected a collection of vertices or edges, not {items!r:.60}")
    rows = [[*map(number, item)] if is_list(item) else number(item) for item in items]
    try:
        return np.array(rows, INDEX)
    except ValueError:
        raise InvalidAnswerError("the entries of the solution differ in length") from None


def _sides(graph: Graph, separator: Indices) -> tuple[Indices, Indices]:
    """Deal the components that remain to the lighter side, the heaviest first.

    If none has over 2/3 of the weight, neither side does.
    """
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    if separator.ndim != 1:
        raise InvalidAnswerError("the solution is not a list of vertices")
    kept = np.bincount(separator, minlength=graph.n) == 0
    u, v = graph.edges[kept[graph.edges].all(axis=1)].T
    rest = coo_array((np.ones(len(u), np.bool_), (u, v)), shape=(graph.n, graph.n))
    component = connected_components(rest, directed=False)[1]
    weights = np.bincount(component, graph.vertex_weights * kept)
    on_left = np.zeros(len(weights), np.bool_)
    lead = 0.0
    for each in np.argsort(-weights, kind="stable").tolist():
        on_left[each] = lead <= 0
        lead += weights[each] if on_left[each] else -weights[each]
    return flagged(kept & on_left[component]), flagged(kept & ~on_left[component])
