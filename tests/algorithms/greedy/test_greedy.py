"""Each greedy rule, against the same rule carried out naively. Real weights leave no ties."""

from collections import Counter

import networkx as nx
import numpy as np
import pytest

from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.conversion import to_networkx


@pytest.fixture(params=["delaunay", "apollonian", "gabriel"])
def graph(request):
    plain, rng = generate(request.param, 1, n=60, shuffle=True), np.random.default_rng(1)
    return plain.with_weights(1 + rng.random(plain.n)).with_costs(1 + rng.random(plain.m))


def chvatal(sets, prices):
    """Take the set of least price per newly covered element, until all are covered."""
    chosen = []
    while any(sets):
        best = max(range(len(sets)), key=lambda each: len(sets[each]) / prices[each])
        chosen.append(best)
        sets = [each - sets[best] for each in sets]
    return sorted(chosen)


def test_independent_set_goes_by_weight_over_remaining_degree(graph):
    rest, chosen = to_networkx(graph), []
    while rest:
        best = max(rest, key=lambda v: graph.vertex_weights[v] / (rest.degree[v] + 1))
        chosen.append(best)
        rest.remove_nodes_from([best, *rest[best]])
    assert solve(graph, "independent-set", "greedy").solution == sorted(chosen)


def test_dominating_set_is_chvatals(graph):
    plain = to_networkx(graph)
    expected = chvatal([{v, *plain[v]} for v in range(graph.n)], graph.vertex_weights)
    assert solve(graph, "dominating-set", "greedy").solution == expected


def test_edge_dominating_set_is_chvatals(graph):
    edges = list(map(tuple, graph.edges.tolist()))
    touched = [{other for other in edges if {*other} & {*edge}} for edge in edges]
    expected = [edges[row] for row in chvatal(touched, graph.costs[:, 0])]
    assert sorted(solve(graph, "edge-dominating-set", "greedy").solution) == expected


def test_triangles_go_by_fewest_rivals(graph):
    triangles = [{*each} for each in nx.simple_cycles(to_networkx(graph), 3)]
    through = Counter(vertex for triangle in triangles for vertex in triangle)
    chosen = [{*each} for each in solve(graph, "triangle-matching", "greedy").solution]

    def rivals(triangle):
        return sum(through[vertex] for vertex in triangle)

    # Ties may fall either way, but a triangle gives way only to one with no more rivals.
    for triangle in triangles:
        assert any(each & triangle and rivals(each) <= rivals(triangle) for each in chosen)


@pytest.mark.parametrize(
    ("problem", "holds"), [("induced-forest", nx.is_forest), ("induced-bipartite", nx.is_bipartite)]
)
def test_induced_subgraphs_grow_by_weight_over_degree(graph, problem, holds):
    plain, chosen = to_networkx(graph), []
    for vertex in sorted(plain, key=lambda v: -graph.vertex_weights[v] / (plain.degree[v] + 1)):
        if holds(plain.subgraph([*chosen, vertex])):
            chosen.append(vertex)
    assert solve(graph, problem, "greedy").solution == sorted(chosen)


def test_outerplanar_deletes_light_vertices():
    graph = generate("delaunay", 1, n=500)
    weights = np.random.default_rng(1).choice([1, 100], graph.n)
    blind = solve(graph, "induced-outerplanar", "greedy").solution
    seeing = solve(graph.with_weights(weights), "induced-outerplanar", "greedy")
    assert seeing.value > 1.15 * weights[blind].sum()
