"""Checkers of the problems that ask for an induced subgraph with some property."""

import reprlib
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.vertex_sets import membership, total_weight
from planarlab.graphs.adjacency import build_adjacency
from planarlab.graphs.arrays import INDEX, Flags, Indices, flagged, frozen, frozen_fields
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.errors import InputError, InvalidAnswerError
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.left_right import is_planar

if TYPE_CHECKING:
    import networkx as nx

Predicate = Callable[["nx.Graph[Hashable]"], object]

LARGEST_PIECE = {"induced-forest": 63, "induced-outerplanar": 63, "induced-subgraph": 30}
"""The most vertices that a branch and bound is given at once."""


def check_bipartite(graph: Graph, answer: Answer) -> float:
    """Return the weight of a set of vertices without an odd cycle.

    Take two copies of each vertex, and let every edge change the copy. Only a closed walk of odd
    length leads from one copy of a vertex to the other.
    """
    chosen, edges = _induced(graph, answer)
    shift = np.arange(2, dtype=INDEX)
    crossing = np.concatenate([2 * edges + shift, 2 * edges + shift[::-1]])
    component = _components(2 * graph.n, crossing)
    _reject_components(graph, component[0::2] == component[1::2], "has an odd cycle")
    return total_weight(graph, chosen)


def check_forest(graph: Graph, answer: Answer) -> float:
    """Return the weight of a set whose components each have fewer edges than vertices."""
    chosen, edges = _induced(graph, answer)
    component = _components(graph.n, edges)
    vertices = np.bincount(component)
    cyclic = np.bincount(component[edges[:, 0]], minlength=len(vertices)) >= vertices
    _reject_components(graph, cyclic[component], "has a cycle")
    return total_weight(graph, chosen)


def check_outerplanar(graph: Graph, answer: Answer) -> float:
    """Return the weight of a set that stays planar when a new vertex is joined to all of it."""
    chosen, edges = _induced(graph, answer)
    members = flagged(chosen)
    spokes = np.stack([members, np.full_like(members, graph.n)], axis=1)
    with_apex = build_adjacency(graph.n + 1, frozen(np.concatenate([edges, spokes])))
    if not is_planar(frozen_fields(with_apex)):
        raise InvalidAnswerError("the induced subgraph is not outerplanar")
    return total_weight(graph, chosen)


def check_subgraph(graph: Graph, answer: Answer, property: Predicate) -> float:
    """Return the weight of a set that the predicate accepts as a whole, or of the empty set."""
    import networkx as nx

    chosen, edges = _induced(graph, answer)
    subgraph: nx.Graph[Hashable] = nx.Graph()
    subgraph.add_nodes_from(graph.label(answer.solution))
    subgraph.add_edges_from(graph.label(edges))
    if chosen.any() and not holds(property, subgraph):
        raise InvalidAnswerError(
            "the property rejects the answer as a whole; it must be hereditary, and hold for a "
            "graph whenever it holds for each component"
        )
    return total_weight(graph, chosen)


def holds(predicate: Predicate, subgraph: "nx.Graph[Hashable]") -> bool:
    """Ask a user's predicate. Mere truthiness will not do: ``(False, None)`` is true."""
    verdict = predicate(subgraph)
    if not isinstance(verdict, bool | np.bool_):
        raise InputError(f"property must return True or False, not {reprlib.repr(verdict)}")
    return bool(verdict)


def _induced(graph: Graph, answer: Answer) -> tuple[Flags, Indices]:
    chosen = membership(graph, answer.solution)
    return chosen, graph.edges[chosen[graph.edges].all(axis=1)]


def _components(n: int, edges: Indices) -> Indices:
    return label_components(*frozen_fields(build_adjacency(n, frozen(edges))))[1]


def _reject_components(graph: Graph, offending: Flags, fault: str) -> None:
    if offending.any():
        label = graph.labels[int(np.argmax(offending))]
        raise InvalidAnswerError(f"in the induced subgraph, the component of {label!r} {fault}")
