"""Induced bipartite subgraphs and forests as integer programs."""

import time
from collections.abc import Iterator

import networkx as nx
import numpy as np
from scipy.optimize import LinearConstraint

from planarlab.algorithms.milp.highs import maximise, rows_of_members
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import INDEX, Flags, Indices, flagged
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.cliques import small_cliques


def bipartite(graph: Graph, seconds: float) -> Answer:
    """Give each vertex one of two colours at most, and each clique each colour once at most.

    The set is heaviest if HiGHS ends within ``seconds``.
    """
    cliques = [graph.edges, *small_cliques(graph)]
    both_colours = np.arange(2 * graph.n, dtype=INDEX).reshape(-1, 2)
    groups = [both_colours, *(2 * rows + colour for rows in cliques for colour in (0, 1))]
    constraint = LinearConstraint(rows_of_members(groups, 2 * graph.n), ub=1)
    outcome = maximise(np.repeat(graph.vertex_weights, 2), constraint, seconds)
    solution = np.empty(0, INDEX) if outcome.chosen is None else flagged(outcome.chosen) // 2
    bound = None if outcome.optimal else min(outcome.bound, float(graph.vertex_weights.sum()))
    details = {"found_solution": outcome.chosen is not None}
    return Answer(solution, bound, outcome.optimal, details=details)


def forest(graph: Graph, seconds: float) -> Answer:
    """Take two vertices of a clique at most, and forbid longer cycles as solutions contain them.

    Each round solves a relaxation, so its bound holds. If time ends first, the answer is the best
    of the rounds' solutions, less a vertex of each edge that closes a cycle. Otherwise it is
    optimal.
    """
    deadline = time.perf_counter() + seconds
    weights = graph.vertex_weights
    groups = list(small_cliques(graph))
    most = [2] * sum(map(len, groups))
    best = np.zeros(graph.n, np.bool_)
    bound = float(weights.sum())
    rounds = 0
    while (remaining := deadline - time.perf_counter()) > 0:
        constraint = LinearConstraint(rows_of_members(groups, graph.n), ub=np.array(most))
        outcome = maximise(weights, constraint, remaining)
        bound = min(bound, outcome.bound)
        rounds = rounds + 1
        if outcome.chosen is None:
            break
        subgraph, chords = _with_chords(graph, outcome.chosen)
        if outcome.optimal and not chords:
            return Answer(flagged(outcome.chosen), optimal=True, details={"rounds": rounds})
        acyclic = outcome.chosen.copy()
        for u, v in chords:
            if acyclic[u] and acyclic[v]:
                acyclic[u if weights[u] < weights[v] else v] = False
        if weights[acyclic].sum() > weights[best].sum():
            best = acyclic
        for cycle in _shortest_cycles(subgraph, chords, deadline):
            groups.append(cycle[np.newaxis])
            most.append(len(cycle) - 1)
    return Answer(flagged(best), bound, details={"rounds": rounds})


def _with_chords(graph: Graph, chosen: Flags) -> tuple["nx.Graph[int]", list[tuple[int, int]]]:
    """Return the induced subgraph, and its edges outside a spanning forest."""
    subgraph: nx.Graph[int] = nx.Graph(graph.edges[chosen[graph.edges].all(axis=1)].tolist())
    spanning = nx.minimum_spanning_tree(subgraph)
    return subgraph, [edge for edge in subgraph.edges if not spanning.has_edge(*edge)]


def _shortest_cycles(
    subgraph: "nx.Graph[int]", chords: list[tuple[int, int]], deadline: float
) -> Iterator[Indices]:
    for u, v in chords:
        if time.perf_counter() > deadline:
            return
        subgraph.remove_edge(u, v)
        yield np.array(nx.shortest_path(subgraph, u, v), INDEX)
        subgraph.add_edge(u, v)
