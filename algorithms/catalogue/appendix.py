"""The problems of Baker's appendix, apart from vertex cover."""

from collections.abc import Iterator, Mapping
from typing import Any

from planarlab.algorithms.catalogue.entry import TIME_LIMIT, Algorithm, induced_copies, shifting
from planarlab.algorithms.catalogue.trials import Trial, cube, on_a_cube, wheel
from planarlab.algorithms.problems import decisions, edge_sets, packings, vertex_sets
from planarlab.algorithms.problems.definition import Problem
from planarlab.algorithms.resources import MEMORY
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

_DOMINATION = (
    Problem(
        "dominating-set",
        "lightest set of vertices that holds or is next to every vertex",
        "min",
        vertex_sets.check_dominating_set,
        "certified",
    ),
    Problem(
        "edge-dominating-set",
        "cheapest set of edges that touches every edge",
        "min",
        edge_sets.check_edge_dominating_set,
        "baker",
    ),
    Problem(
        "maximal-matching",
        "smallest matching to which no edge can be added",
        "min",
        edge_sets.check_maximal_matching,
        "baker",
    ),
)
_PACKING = (
    Problem(
        "triangle-matching",
        "most triangles of which no two share a vertex",
        "max",
        packings.check_triangle_matching,
        "baker",
    ),
    Problem(
        "tile-salvage",
        "most disjoint 2 x 2 tiles on a grid with defects",
        "max",
        packings.check_tile_salvage,
        "baker",
    ),
    Problem(
        "h-matching",
        "most disjoint copies of a connected pattern",
        "max",
        packings.check_h_matching,
        "baker",
        _PATTERN,
    ),
)
_PACKING_GUARANTEES = (
    "at least k/(k+1) of optimal",
    "at least k/(k+1) of optimal if each tile is a face, else k/(k+2)",
    "at least k/(k+d) of optimal, for a pattern of diameter d",
)
_DECISIONS = (
    Problem(
        "three-coloring",
        "three colours such that neighbours differ",
        "decide",
        decisions.check_three_coloring,
        "exact",
        has_classes=True,
    ),
    Problem(
        "hamiltonian-circuit",
        "a cycle through every vertex",
        "decide",
        decisions.check_hamiltonian_circuit,
        "exact",
    ),
    Problem(
        "hamiltonian-path",
        "a path through every vertex",
        "decide",
        decisions.check_hamiltonian_path,
        "exact",
    ),
    Problem(
        "perfect-matching-partition",
        "classes of vertices that each induce a perfect matching",
        "decide",
        decisions.check_perfect_matching_partition,
        "exact",
        (_CLASSES,),
        has_classes=True,
    ),
    Problem(
        "triangle-partition",
        "disjoint triangles that hold every vertex",
        "decide",
        decisions.check_triangle_partition,
        "exact",
    ),
)

PROBLEMS = (*_DOMINATION, *_PACKING, *_DECISIONS)

_METHODS = {
    "baker": ("Baker's approximation scheme", shifting(2)),
    "exact": ("the table engine on the whole graph", (MEMORY,)),
    "greedy": ("the best next step, again and again", ()),
    "milp": ("HiGHS on a 0-1 program", (TIME_LIMIT,)),
}


def _trials_of_copies(values: Mapping[str, Any], graph: Graph | None) -> Iterator[Trial]:
    """Reach both ways to pack copies: listed, and put together in the tables round a hub."""
    yield Trial(cube)
    yield Trial(wheel)


def _entry(name: str, problem: Problem, module: str, guarantee: str) -> Algorithm:
    description, parameters = _METHODS[name]
    target = f"{module}:{problem.name.replace('-', '_')}"
    packs_by_tables = problem.name == "h-matching" and name in ("baker", "exact")
    return Algorithm(
        name,
        problem.name,
        target,
        description,
        guarantee,
        problem.parameters + parameters,
        trials=_trials_of_copies if packs_by_tables else on_a_cube,
    )


def _optimisers(problem: Problem, guarantee: str, greedy: str, milp: str) -> list[Algorithm]:
    return [
        _entry("baker", problem, "baker.schemes", guarantee),
        _entry("exact", problem, "dp.exact", "optimal"),
        _entry("greedy", problem, f"baselines.{greedy}", "none"),
        _entry("milp", problem, f"baselines.{milp}", "optimal if it ends in time"),
    ]


ALGORITHMS = (
    *(
        entry
        for problem in _DOMINATION
        for entry in _optimisers(
            problem, "at most (k+2)/k of optimal", "greedy_domination", "milp_domination"
        )
    ),
    *(
        entry
        for problem, guarantee in zip(_PACKING, _PACKING_GUARANTEES, strict=True)
        for entry in _optimisers(problem, guarantee, "packing", "packing")
    ),
    *(
        _entry("exact", problem, "dp.decisions", "a witness or a definite no")
        for problem in _DECISIONS
    ),
    *(
        _entry("milp", problem, "baselines.milp_decisions", "the same if it ends in time")
        for problem in _DECISIONS
    ),
)
