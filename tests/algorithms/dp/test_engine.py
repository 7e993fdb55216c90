import tracemalloc
from typing import NamedTuple

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from planarlab.algorithms.decomposition.radial import radial_decomposition
from planarlab.algorithms.dp.engine import best_states
from planarlab.algorithms.dp.plan import make_plan
from planarlab.algorithms.dp.problems.independent_set import IndependentSet
from planarlab.algorithms.dp.rules import INFEASIBLE, LOW_OF_TWO_BITS
from planarlab.algorithms.dp.whole_graph import run_rules
from planarlab.algorithms.solving import solve
from planarlab.generators import generate
from planarlab.graphs.conversion import to_networkx
from planarlab.graphs.errors import MemoryLimitError, NotPlanarError
from planarlab.graphs.formats import read_graphs
from planarlab.graphs.planarity.embed import embed, try_to_embed
from tests.oracles.optima import (
    OPTIMUM,
    all_subsets,
    heaviest_independent_set,
)
from tests.samples import planar_graphs, weighted


class InducedMatching(NamedTuple):
    """A problem from outside the package: most edges whose ends have no other edge between them.

    A vertex is 0 (out), 1 (in) or 3 (in, and matched); an edge is an item.
    """

    n: int

    def adjacent_states(self):
        return ((1, 1, 0, 1), (1, 1, 0, 1), (0, 0, 0, 0), (1, 1, 0, 1))

    def initial_states(self, vertex):
        return 0b11

    def agreement(self, key):
        return key & LOW_OF_TWO_BITS

    def reach(self, key, neighbours):
        return 0

    def merge(self, key, reach, other, other_reach):
        return INFEASIBLE if key & other & ~LOW_OF_TWO_BITS else key | other

    def apply(self, key, item, state, members):
        return key | members * 2 * state if (key & members == members) == state else INFEASIBLE

    def gain(self, vertex, state):
        if vertex >= self.n:
            return 1.0 * state
        return -np.inf if state == 1 else 0.0


def plan_slices(graph, rules):
    return make_plan(graph.adjacency, radial_decomposition(embed(graph)), rules)


@given(weighted(planar_graphs(max_n=13)))
def test_slices_give_the_optimum(graph):
    rules = IndependentSet.heaviest(graph.vertex_weights)
    gain, states = best_states(plan_slices(graph, rules), rules)
    assert gain == pytest.approx(heaviest_independent_set(graph), rel=1e-12)
    assert states @ graph.vertex_weights == pytest.approx(gain, rel=1e-12)
    assert not states[graph.edges].all(axis=1).any()


@given(planar_graphs(max_n=11))
def test_another_problem_plugs_in(graph):
    subsets = all_subsets(graph.n)
    degrees = subsets @ nx.to_numpy_array(to_networkx(graph))
    expected = subsets[((degrees == 1) | ~subsets).all(axis=1)].sum(axis=1).max() // 2
    gain, states, _ = run_rules(embed(graph), InducedMatching(graph.n), graph.edges, 10**9)
    assert gain == expected == states[graph.n :].sum()


def test_the_plan_bounds_the_memory_closely():
    graph = generate("triangular-grid", n=400)
    rules = IndependentSet.heaviest(np.ones(graph.n))
    plan = plan_slices(graph, rules)
    best_states(plan, rules)
    tracemalloc.start()
    best_states(plan, rules)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak == pytest.approx(plan.capacity.memory, abs=100 * graph.n)
    assert plan.rows.max() < 2**plan.boundary / 10, "infeasible rows are not budgeted for"


@pytest.mark.parametrize("problem", OPTIMUM)
@given(graph=weighted(planar_graphs(max_n=13)))
def test_exact_equals_brute_force(problem, graph):
    result = solve(graph, problem, "exact")
    assert result.value == pytest.approx(OPTIMUM[problem](graph), rel=1e-12)
    assert result.optimal


def test_exact_on_every_planar_graph_of_eight_vertices(shared, every):
    graphs = read_graphs(shared / "graphs" / "n8.mALL.g6")
    for graph in filter(try_to_embed, list(graphs)[::every]):
        assert solve(graph, "independent-set", "exact").value == heaviest_independent_set(graph)


@pytest.mark.parametrize("family", ["delaunay", "gabriel", "random-planar", "grid"])
def test_exact_equals_milp(family):
    graph = generate(family, 5, n=150, weights="integer")
    by_milp = solve(graph, "independent-set", "milp", seconds=120)
    assert by_milp.optimal
    assert solve(graph, "independent-set", "exact").value == by_milp.value


def test_exact_takes_the_cheaper_decomposition():
    three_tree = solve(generate("apollonian", n=3000), "vertex-cover", "exact")
    assert three_tree.details == {"decomposition": "minimum-degree", "boundary": 4}
    shallow = generate("triangular-grid", rows=12, columns=200)
    assert solve(shallow, "vertex-cover", "exact").details["decomposition"] == "slices"


def test_exact_refusals():
    with pytest.raises(MemoryLimitError, match="past the memory limit of 1 kB"):
        solve(generate("grid", n=100), "independent-set", "exact", memory="1kB")
    with pytest.raises(MemoryLimitError, match="more than 63 vertices"):
        solve(generate("grid", n=10_000), "independent-set", "exact")
    with pytest.raises(NotPlanarError):
        solve(nx.petersen_graph(), "independent-set", "exact")
