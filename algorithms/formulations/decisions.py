"""The yes-or-no problems of Baker's appendix, each answered with a witness or a definite no."""

import dataclasses

import numpy as np

from planarlab.algorithms.dp.problems import path_cover
from planarlab.algorithms.dp.problems.colouring import (
    CLASS,
    COLOURS,
    MATCHED,
    MatchingClasses,
    ThreeColouring,
)
from planarlab.algorithms.dp.whole_graph import run_rules
from planarlab.algorithms.formulations import triangle_matching
from planarlab.algorithms.problems.definition import NO, Answer
from planarlab.algorithms.resources import DEFAULT_MEMORY
from planarlab.graphs.arrays import INDEX, NONE, Indices, flagged
from planarlab.graphs.connectivity.paths import in_path_order
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed


def three_coloring(graph: Graph, memory: int = DEFAULT_MEMORY) -> Answer:
    """Find three independent sets that hold every vertex, if any, in 2^O(k) n time on k levels."""
    gain, states, details = run_rules(embed(graph), ThreeColouring(graph.n), None, memory)
    classes = tuple(flagged(states == colour) for colour in COLOURS)
    answer = Answer(np.empty(0, INDEX), parts=classes) if gain == 0 else NO
    return dataclasses.replace(answer, details=details)


def perfect_matching_partition(graph: Graph, classes: int, memory: int = DEFAULT_MEMORY) -> Answer:
    """Divide the vertices into so many classes that each induce a perfect matching.

    More than four never help: contracting a perfect matching leaves a planar graph to colour. The
    answer is exact, and takes 2^O(k) n time on k levels.
    """
    rules = MatchingClasses(graph.n, min(classes, 4))
    gain, states, details = run_rules(embed(graph), rules, graph.edges, memory)
    parts = tuple(flagged((states[: graph.n] & CLASS) == number) for number in range(rules.classes))
    answer = Answer(graph.edges[states[graph.n :] == MATCHED], parts=parts) if gain == 0 else NO
    return dataclasses.replace(answer, details=details)


def triangle_partition(graph: Graph, memory: int = DEFAULT_MEMORY) -> Answer:
    """Divide the vertices into triangles if that can be done, in 2^O(k) n time on k levels."""
    most = triangle_matching.exact(graph, memory=memory)
    answer = Answer(most.solution) if most.solution.size == graph.n else NO
    return dataclasses.replace(answer, details=most.details)


def hamiltonian_path(graph: Graph, memory: int = DEFAULT_MEMORY) -> Answer:
    """Find a path through every vertex, if any, in 2^O(k log k) n time on k levels."""
    everyone = np.arange(graph.n, dtype=INDEX)
    return _one_path(graph, everyone, NONE, memory) if graph.n > 1 else Answer(everyone)


def hamiltonian_circuit(graph: Graph, memory: int = DEFAULT_MEMORY) -> Answer:
    """Find a cycle through every vertex, if any, in 2^O(k log k) n time on k levels."""
    if graph.n < 3:
        return NO
    first, head = graph.adjacency
    start = int(np.argmin(np.diff(first)))
    answer = _one_path(graph, head[first[start] : first[start + 1]], start, memory)
    circuit = np.append(INDEX(start), answer.solution)
    return dataclasses.replace(answer, solution=circuit) if answer.exists else answer


def _one_path(graph: Graph, ends: Indices, set_aside: int, memory: int) -> Answer:
    edges = graph.edges[(graph.edges != set_aside).all(axis=1)]
    items = np.concatenate([edges, np.stack([ends, ends], axis=1)])
    rules = path_cover.PathCover(graph.n, graph.n + len(edges), set_aside)
    gain, states, details = run_rules(embed(graph), rules, items, memory)
    chosen = edges[states[graph.n : rules.first_end] == path_cover.CHOSEN]
    answer = Answer(in_path_order(graph.n, chosen)) if gain == -2 else NO
    return dataclasses.replace(answer, details=details)
