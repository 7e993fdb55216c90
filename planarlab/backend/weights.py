"""Weights as networkx reads them: an attribute, and 1 where that is missing."""

import math
from numbers import Real
from typing import Any

import networkx as nx


def node_weights(G: "nx.Graph[Any]", weight: str | None) -> list[Any]:
    """List the weights in the order of the nodes."""
    data: Any = G.nodes(data=True)
    return [attributes.get(weight, 1) for _, attributes in data]


def common_weight(G: "nx.Graph[Any]", weight: str | None) -> Any:
    """Return the finite weight that all edges but the loops share, or None if there is none."""
    common = None
    is_multigraph = G.is_multigraph()
    rows: Any = G.adjacency()
    for node, row in rows:
        for other, data in row.items():
            for attributes in data.values() if is_multigraph else (data,):
                value = attributes.get(weight, 1)
                if (value is common and value is not None) or other == node:
                    continue
                if common is None and is_finite(value):
                    common = value
                elif common is None or not isinstance(value, Real) or value != common:
                    return None
    return 1 if common is None else common


def is_finite(value: Any) -> bool:
    """Whether a value is a real number. Unlike ``math.isfinite``, this takes any object."""
    is_number = isinstance(value, Real)
    return is_number and bool(abs(value) < math.inf)
