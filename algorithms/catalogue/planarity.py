"""Planarity."""

from collections.abc import Iterator, Mapping
from typing import Any

from planarlab.algorithms.catalogue.entry import Algorithm
from planarlab.algorithms.catalogue.trials import Trial, clique, cube
from planarlab.algorithms.problems.definition import Problem
from planarlab.algorithms.problems.planarity import check_planarity
from planarlab.graphs.graph import Graph


def _trials(values: Mapping[str, Any], graph: Graph | None) -> Iterator[Trial]:
    yield Trial(cube)
    if graph is None or graph.embedding is None:
        yield Trial(clique)


PROBLEMS = (
    Problem(
        "planarity",
        "1 with an embedding, or 0 with a Kuratowski subgraph",
        "decide",
        check_planarity,
        default_algorithm="left-right",
    ),
)

ALGORITHMS = (
    Algorithm(
        "left-right",
        "planarity",
        "planarity:left_right",
        "planarlab's own left-right test",
        "exact",
        trials=_trials,
    ),
    Algorithm(
        "c-planarity",
        "planarity",
        "peers.planarity:edge_addition",
        "Boyer's C library, from the peers extra",
        "exact",
        trials=_trials,
    ),
)
