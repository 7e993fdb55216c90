"""Solutions and graphs as JSON, as docs/results.md describes them. Reading one runs no code."""

import dataclasses
import json
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from planarlab.algorithms.registry import Answer
from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.embedding.rotation import embedding_from_rotation
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph

FORMAT = 1
CLAIMS = ("value", "bound", "optimal")
"""What a solution file repeats of its run's record."""


class NewerFormat(InputError):
    """A later planarlab wrote this evidence, which may well be sound."""


def require_known_format(content: Mapping[str, Any]) -> None:
    """Raise unless this planarlab can read a file, or a record's ``evidence``."""
    if content["format"] != FORMAT:
        raise NewerFormat(
            f"the evidence has format {content['format']!r}, and this planarlab reads {FORMAT}"
        )


def encode_solution(
    answer: Answer, claims: Mapping[str, Any], potential: NDArray[Any] | None = None
) -> bytes:
    """Write an answer in vertex numbers, with the value and bound that were recorded for it."""
    return _document(
        **{name: claims[name] for name in CLAIMS},
        # A value that merely meets its bound is optimal too, but then no witness is due.
        declared_optimal=bool(answer.optimal),
        exists=bool(answer.exists),
        count=None if answer.count is None else int(answer.count),
        solution=_packed(answer.solution),
        parts=[_packed(part) for part in answer.parts],
        potential=_packed(potential),
    )


def decode_solution(data: bytes) -> tuple[Answer, dict[str, Any], NDArray[Any] | None]:
    """Return the three arguments of :func:`encode_solution`."""
    content = json.loads(data)
    require_known_format(content)
    answer = Answer(
        _whole(content["solution"]),
        parts=tuple(map(_whole, content["parts"])),
        optimal=bool(content["declared_optimal"]),
        exists=bool(content["exists"]),
        count=content["count"],
    )
    return answer, {name: content[name] for name in CLAIMS}, _real(content["potential"])


def encode_graph(graph: Graph) -> bytes:
    """Write all of a graph that a checker reads, which leaves out labels and coordinates."""
    embedding = graph.embedding
    return _document(
        n=graph.n,
        edges=_packed(graph.edges),
        weights=_packed(graph.weights),
        costs=_packed(graph.costs),
        multiplicities=_packed(graph.multiplicities),
        is_multigraph=graph.is_multigraph,
        rotation=None if embedding is None else [_packed(embedding.first), _packed(embedding.head)],
    )


def decode_graph(data: bytes) -> Graph:
    """Read what :func:`encode_graph` wrote."""
    content = json.loads(data)
    require_known_format(content)
    graph = Graph.from_edges(_whole(content["edges"]), content["n"])
    if (weights := _real(content["weights"])) is not None:
        graph = graph.with_weights(weights)
    if (costs := _real(content["costs"])) is not None:
        graph = graph.with_costs(costs)
    if content["rotation"] is not None:
        graph = graph.with_embedding(embedding_from_rotation(*map(_whole, content["rotation"])))
    repeats = content["multiplicities"] and _whole(content["multiplicities"])
    return dataclasses.replace(
        graph, multiplicities=repeats, is_multigraph=bool(content["is_multigraph"])
    )


def _document(**content: Any) -> bytes:
    text = json.dumps({"format": FORMAT, **content}, separators=(",", ":"), allow_nan=False)
    return text.encode() + b"\n"


def _packed(array: NDArray[Any] | None) -> dict[str, Any] | None:
    if array is None:
        return None
    values = array.ravel()
    if values.dtype.kind == "f":  # JSON has no infinity, which is the cost of a missing arc.
        values = np.where(values == np.inf, np.array(None), values)
    return {"shape": array.shape, "values": values.tolist()}


def _whole(packed: Mapping[str, Any]) -> Indices:
    if not set(map(type, packed["values"])) <= {int}:
        raise ValueError("vertices are whole numbers")
    return np.array(packed["values"], INDEX).reshape(packed["shape"])


def _real(packed: Mapping[str, Any] | None) -> NDArray[Any] | None:
    if packed is None:
        return None
    values = np.array(packed["values"], np.float64).reshape(packed["shape"])
    return np.where(np.isnan(values), np.inf, values)
