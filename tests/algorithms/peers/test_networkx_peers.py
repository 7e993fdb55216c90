"""networkx's approximations, held against the optimum."""

import pytest

from planarlab.algorithms import solve
from planarlab.algorithms.catalogue.networkx_peers import ALGORITHMS
from planarlab.algorithms.registry import PROBLEMS
from planarlab.generators import generate
from planarlab.graphs.graph import Graph

SENSE = {problem.name: problem.sense for problem in PROBLEMS}


@pytest.mark.parametrize(
    "entry",
    [entry for entry in ALGORITHMS if entry.problem in SENSE],
    ids=lambda entry: f"{entry.name} {entry.problem}",
)
def test_answers_are_valid_and_within_their_guarantee(entry):
    drawn = [generate("apollonian", 1, n=20, weights=kind) for kind in ("none", "integer")]
    for graph in (*drawn, Graph.from_edges([], 3), Graph.from_edges([], 0)):
        result = solve(graph, entry.problem, entry.name)
        optimum = solve(graph, entry.problem, "exact").value
        if SENSE[entry.problem] == "max":
            assert (result.guarantee or 0) * optimum <= result.value <= optimum
            assert bool(result.value) == bool(optimum)
        else:
            assert optimum <= result.value <= (result.guarantee or graph.n) * optimum
