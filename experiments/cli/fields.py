"""The named values that commands print about a graph, as JSON or in two columns."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from planarlab.experiments.text import printable
from planarlab.graphs.errors import (
    InvalidAnswerError,
    NegativeCycleError,
    NotPlanarError,
    RefusedError,
)

if TYPE_CHECKING:
    from planarlab.graphs.graph import Graph


def size_of(graph: "Graph") -> dict[str, int]:
    """Return the JSON fields that describe a graph."""
    from planarlab.experiments.config.instances import cleaning

    return {"n": graph.n, "m": graph.m, **cleaning(graph)}


def failure(error: RefusedError | InvalidAnswerError) -> dict[str, Any]:
    """Return the JSON fields of a run without an answer, with the witness if there is one."""
    return {
        "status": "refused" if isinstance(error, RefusedError) else "invalid",
        "message": str(error),
        **dict.fromkeys(("value", "bound", "optimal", "guarantee", "seconds", "solution")),
        **({"kuratowski": error.witness} if isinstance(error, NotPlanarError) else {}),
        **({"cycle": error.cycle} if isinstance(error, NegativeCycleError) else {}),
    }


def print_fields(fields: Mapping[str, Any], number: int) -> None:
    """Print names and values in two columns, under the graph's number unless that is 0."""
    if number:
        print(f"{'' if number == 1 else os.linesep}graph {number}")
    for name, value in fields.items():
        print(printable(f"{name:<11} {value}"))
