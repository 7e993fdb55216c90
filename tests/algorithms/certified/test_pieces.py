"""The solver's diagrams and the verifier's tables, against brute force."""

import networkx as nx
import numpy as np
import pytest

from planarlab.algorithms.certified import diagrams
from planarlab.algorithms.certified.pieces import Pieces
from planarlab.algorithms.certified.strips import sweep_order
from planarlab.algorithms.certified.verifier import tables
from planarlab.generators import generate
from planarlab.graphs import Graph, as_graph
from tests.oracles.optima import all_subsets


def cases(dominating):
    """Yield graphs with gains of either sign, their flags, and every feasible choice."""
    for seed in range(150):
        random = np.random.default_rng(seed)
        n = int(random.integers(1, 11))
        graph = as_graph(nx.gnp_random_graph(n, random.uniform(0.1, 0.7), seed))
        gain = random.integers(-9, 10, n) - 5 * dominating
        allowed = (random.random(n) < 0.8) | (not dominating)
        near = np.zeros((n, n), bool)
        near[tuple(graph.edges.T)] = near[tuple(graph.edges.T[::-1])] = True
        sets = all_subsets(n)
        if dominating:
            required = (random.random(n) < 0.8) & (allowed | (near @ allowed))
            feasible = ((sets @ near) | sets | ~required).all(axis=1) & ~(sets & ~allowed).any(
                axis=1
            )
        else:
            required = allowed
            feasible = ~((sets @ near) & sets).any(axis=1)
        yield graph, gain, allowed, required, sets[feasible], random


@pytest.mark.parametrize("dominating", [False, True])
def test_a_diagram_finds_a_best_solution(dominating):
    for graph, gain, allowed, required, feasible, _ in cases(dominating):
        first = np.array([0, graph.n], np.int32)
        piece = Pieces(first, np.arange(graph.n, dtype=np.int32), required, allowed)
        diagram, fits, _ = diagrams.build(graph.adjacency, piece, dominating, 2000)
        chosen = np.zeros(graph.n, bool)
        assert fits.all()
        diagrams.best_paths(diagram, first, gain, chosen)
        assert (feasible == chosen).all(axis=1).any()
        assert gain[chosen].sum() == (feasible @ gain).max()


@pytest.mark.parametrize("dominating", [False, True])
def test_the_verifiers_tables_give_the_optimum_in_any_order(dominating):
    for graph, gain, allowed, required, feasible, random in cases(dominating):
        problem = tables.Problem(graph.adjacency, gain, allowed, required, dominating)
        order = random.permutation(graph.n).astype(np.int32)
        assert tables.best_gains(problem, order, 10**6).sum() == (feasible @ gain).max()


def test_a_sweep_keeps_the_frontier_of_a_strip_as_short_as_it_is_thick():
    strip = generate("triangular-grid", rows=6, columns=200, shuffle=True)
    place = np.argsort(sweep_order(strip.adjacency))
    swept = Graph.from_edges(place[strip.edges])
    assert tables.widths_of(swept.adjacency, np.arange(strip.n, dtype=np.int32), 60).max() <= 8
