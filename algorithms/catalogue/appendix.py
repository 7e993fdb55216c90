"""The problems of Baker's appendix, apart from vertex cover."""

import functools
from collections.abc import Iterator, Mapping
from typing import Any

from planarlab.algorithms.catalogue.entry import (
    baker,
    exact,
    greedy,
    induced_copies,
    milp,
)
from planarlab.algorithms.catalogue.trials import Trial, cube, wheel
from planarlab.algorithms.problems import decisions, edge_sets, packings, vertex_sets
from planarlab.algorithms.problems.definition import Problem
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import Parameter


def _require_packable(text: str) -> None:
    from planarlab.algorithms.subgraphs.packable import parse_packable

    parse_packable(text)


_PATTERN = (
    Parameter(
        "pattern",
        "text",
        "P3, C5, K4, W5, K1,3, or edges as in a-b,b-c; 2 to 5 vertices",
        "P3",
        validate=_require_packable,
    ),
    induced_copies(default=True),
)
_CLASSES = Parameter("classes", "integer", "most classes", 2, at_least=1)

_DOMINATING_SET = Problem(
    "dominating-set",
    "lightest set of vertices that holds or is next to every vertex",
    "min",
    vertex_sets.check_dominating_set,
    "certified",
)
_EDGE_DOMINATING_SET = Problem(
    "edge-dominating-set",
    "cheapest set of edges that touches every edge",
    "min",
    edge_sets.check_edge_dominating_set,
    "baker",
)
_MAXIMAL_MATCHING = Problem(
    "maximal-matching",
    "smallest matching to which no edge can be added",
    "min",
    edge_sets.check_maximal_matching,
    "baker",
)
_TRIANGLE_MATCHING = Problem(
    "triangle-matching",
    "most triangles of which no two share a vertex",
    "max",
    packings.check_triangle_matching,
    "baker",
)
_TILE_SALVAGE = Problem(
    "tile-salvage",
    "most disjoint 2 x 2 tiles on a grid with defects",
    "max",
    packings.check_tile_salvage,
    "baker",
)
_H_MATCHING = Problem(
    "h-matching",
    "most disjoint copies of a connected pattern",
    "max",
    packings.check_h_matching,
    "baker",
    _PATTERN,
)
_THREE_COLORING = Problem(
    "three-coloring",
    "three colours such that neighbours differ",
    "decide",
    decisions.check_three_coloring,
    "exact",
    has_classes=True,
)
_HAMILTONIAN_CIRCUIT = Problem(
    "hamiltonian-circuit",
    "a cycle through every vertex",
    "decide",
    decisions.check_hamiltonian_circuit,
    "exact",
)
_HAMILTONIAN_PATH = Problem(
    "hamiltonian-path",
    "a path through every vertex",
    "decide",
    decisions.check_hamiltonian_path,
    "exact",
)
_PERFECT_MATCHING_PARTITION = Problem(
    "perfect-matching-partition",
    "classes of vertices that each induce a perfect matching",
    "decide",
    decisions.check_perfect_matching_partition,
    "exact",
    (_CLASSES,),
    has_classes=True,
)
_TRIANGLE_PARTITION = Problem(
    "triangle-partition",
    "disjoint triangles that hold every vertex",
    "decide",
    decisions.check_triangle_partition,
    "exact",
)

PROBLEMS = (
    _DOMINATING_SET,
    _EDGE_DOMINATING_SET,
    _MAXIMAL_MATCHING,
    _TRIANGLE_MATCHING,
    _TILE_SALVAGE,
    _H_MATCHING,
    _THREE_COLORING,
    _HAMILTONIAN_CIRCUIT,
    _HAMILTONIAN_PATH,
    _PERFECT_MATCHING_PARTITION,
    _TRIANGLE_PARTITION,
)


def _trials_of_copies(values: Mapping[str, Any], graph: Graph | None) -> Iterator[Trial]:
    """Reach both ways to pack copies: listed, and put together in the tables round a hub."""
    yield Trial(cube)
    yield Trial(wheel)


_by_tables = functools.partial(exact, guarantee="a witness or a definite no")
_by_milp = functools.partial(milp, guarantee="the same if it ends in time")

ALGORITHMS = (
    baker(_DOMINATING_SET, "formulations.dominating_set:baker", "at most (k+2)/k of optimal"),
    exact(_DOMINATING_SET, "formulations.dominating_set:exact"),
    greedy(_DOMINATING_SET, "greedy.domination:dominating_set"),
    milp(_DOMINATING_SET, "formulations.dominating_set:milp"),
    baker(
        _EDGE_DOMINATING_SET, "formulations.edge_dominating_set:baker", "at most (k+2)/k of optimal"
    ),
    exact(_EDGE_DOMINATING_SET, "formulations.edge_dominating_set:exact"),
    greedy(_EDGE_DOMINATING_SET, "greedy.domination:edge_dominating_set"),
    milp(_EDGE_DOMINATING_SET, "milp.edge_domination:edge_dominating_set"),
    baker(_MAXIMAL_MATCHING, "formulations.maximal_matching:baker", "at most (k+2)/k of optimal"),
    exact(_MAXIMAL_MATCHING, "formulations.maximal_matching:exact"),
    greedy(_MAXIMAL_MATCHING, "greedy.domination:maximal_matching"),
    milp(_MAXIMAL_MATCHING, "milp.edge_domination:maximal_matching"),
    baker(
        _TRIANGLE_MATCHING, "formulations.triangle_matching:baker", "at least k/(k+1) of optimal"
    ),
    exact(_TRIANGLE_MATCHING, "formulations.triangle_matching:exact"),
    greedy(_TRIANGLE_MATCHING, "formulations.triangle_matching:greedy"),
    milp(_TRIANGLE_MATCHING, "formulations.triangle_matching:milp"),
    baker(
        _TILE_SALVAGE,
        "formulations.tile_salvage:baker",
        "at least k/(k+1) of optimal if each tile is a face, else k/(k+2)",
    ),
    exact(_TILE_SALVAGE, "formulations.tile_salvage:exact"),
    greedy(_TILE_SALVAGE, "formulations.tile_salvage:greedy"),
    milp(_TILE_SALVAGE, "formulations.tile_salvage:milp"),
    baker(
        _H_MATCHING,
        "formulations.h_matching:baker",
        "at least k/(k+d) of optimal, for a pattern of diameter d",
        trials=_trials_of_copies,
    ),
    exact(_H_MATCHING, "formulations.h_matching:exact", trials=_trials_of_copies),
    greedy(_H_MATCHING, "formulations.h_matching:greedy"),
    milp(_H_MATCHING, "formulations.h_matching:milp"),
    _by_tables(_THREE_COLORING, "formulations.decisions:three_coloring"),
    _by_tables(_HAMILTONIAN_CIRCUIT, "formulations.decisions:hamiltonian_circuit"),
    _by_tables(_HAMILTONIAN_PATH, "formulations.decisions:hamiltonian_path"),
    _by_tables(_PERFECT_MATCHING_PARTITION, "formulations.decisions:perfect_matching_partition"),
    _by_tables(_TRIANGLE_PARTITION, "formulations.decisions:triangle_partition"),
    _by_milp(_THREE_COLORING, "milp.decisions:three_coloring"),
    _by_milp(_HAMILTONIAN_CIRCUIT, "milp.decisions:hamiltonian_circuit"),
    _by_milp(_HAMILTONIAN_PATH, "milp.decisions:hamiltonian_path"),
    _by_milp(_PERFECT_MATCHING_PARTITION, "milp.decisions:perfect_matching_partition"),
    _by_milp(_TRIANGLE_PARTITION, "milp.decisions:triangle_partition"),
)
