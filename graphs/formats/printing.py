"""What the writers share: rows of numbers as text, and notices of what a format cannot hold."""

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from planarlab.graphs.arrays import Floats, Indices
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph

ROWS_AT_ONCE = 1 << 16


def exact_numbers(values: Floats) -> NDArray[Any]:
    """Return the values as Python numbers that print exactly, whole ones without a point."""
    whole = (values == np.floor(values)) & (np.abs(values) < 2.0**53)
    numbers = values.astype(object)
    numbers[whole] = values[whole].astype(np.int64)
    return numbers


def lines(template: str, *columns: NDArray[Any]) -> Iterator[str]:
    """Fill a ``%s`` template with each row of the columns, many rows at a time."""
    for start in range(0, len(columns[0]), ROWS_AT_ONCE):
        block = np.stack([column[start : start + ROWS_AT_ONCE] for column in columns], axis=1)
        yield (template * len(block)) % tuple(block.ravel().tolist())


def label_texts(labels: Sequence[Hashable]) -> list[str]:
    """Return the labels as text, which must keep them apart."""
    texts = [str(label) for label in labels]
    if len(set(texts)) < len(texts):
        raise InputError("two labels are the same once written as text")
    return texts


def has_one_way_costs(graph: Graph) -> bool:
    """Tell whether some edge costs more in one direction than in the other."""
    return graph.costs is not None and not np.array_equal(graph.costs[:, 0], graph.costs[:, 1])


def undirected_costs(graph: Graph) -> Floats | None:
    """Return one cost per edge, for a format that has no arcs."""
    if graph.costs is None:
        return None
    if has_one_way_costs(graph):
        raise InputError("the costs depend on the direction, which .gr and .dimacs files hold")
    require_finite_costs(graph)
    return graph.costs[:, 0]


def arcs(graph: Graph) -> tuple[Indices, Floats]:
    """Return the ends and the cost of each direction that can be passed."""
    assert graph.costs is not None
    require_finite_costs(graph)
    present = np.isfinite(graph.costs)
    pairs = np.stack([graph.edges[present], graph.edges[:, ::-1][present]], axis=1)
    return pairs, graph.costs[present]


def edges_or_arcs(graph: Graph) -> tuple[Indices, Floats | None]:
    """Return the edges and their costs, or the arcs if the costs depend on the direction."""
    return arcs(graph) if has_one_way_costs(graph) else (graph.edges, undirected_costs(graph))


def require_finite_costs(graph: Graph) -> None:
    """Refuse an edge that cannot be passed either way, since no format holds it."""
    if graph.costs is not None and np.isinf(graph.costs).all(axis=1).any():
        raise InputError("an edge has an infinite cost in both directions")


def note_lost(graph: Graph, notices: list[str], *fields: str) -> None:
    """Add a notice for each of ``weights``, ``costs`` and ``labels`` that is named and matters."""
    if "weights" in fields and graph.weights is not None:
        notices.append("the vertex weights are not written; .graph and .dimacs files hold them")
    if "costs" in fields and graph.costs is not None:
        notices.append("the edge costs are not written; .gr and .dimacs files hold them")
    if "labels" in fields and not _is_numbered_in_order(graph):
        notices.append("the vertices are written as numbers; .csv files hold their labels")


def _is_numbered_in_order(graph: Graph) -> bool:
    labels = graph.labels
    numberings = (range(graph.n), range(1, graph.n + 1))
    return labels in numberings or any(tuple(labels) == tuple(each) for each in numberings)
