"""Separators."""

from planarlab.algorithms.catalogue.entry import Algorithm, seed_of
from planarlab.algorithms.problems.definition import Problem
from planarlab.algorithms.problems.separators import check_recursive_separator, check_separator
from planarlab.algorithms.resources import THREADS
from planarlab.graphs.parameters import Parameter

_EPSILON = Parameter(
    "epsilon", "number", "largest share of the vertices in a component", 0.1, above=0, at_most=1
)
_REFINEMENT = (
    Parameter("refine", "flag", "try several roots, and shrink by minimum vertex cuts", False),
    Parameter("roots", "integer", "roots that refine tries", 8, at_least=1),
    seed_of("those roots"),
)

PROBLEMS = (
    Problem(
        "separator",
        "fewest vertices that part two sides, each with at most 2/3 of the weight",
        "min",
        check_separator,
        default_algorithm="lipton-tarjan",
    ),
    Problem(
        "recursive-separator",
        "fewest vertices whose removal leaves no component above epsilon times n",
        "min",
        check_recursive_separator,
        default_algorithm="lipton-tarjan",
        parameters=(_EPSILON,),
    ),
)

ALGORITHMS = (
    Algorithm(
        "lipton-tarjan",
        "separator",
        "separators.variants:lipton_tarjan",
        "the planar separator theorem",
        "at most sqrt(8n) vertices",
        _REFINEMENT,
    ),
    Algorithm(
        "fundamental-cycle",
        "separator",
        "separators.variants:fundamental_cycle",
        "one cycle of a breadth-first tree",
        "at most 2 depth + 1 vertices",
        _REFINEMENT,
    ),
    Algorithm(
        "bfs-level",
        "separator",
        "separators.variants:bfs_level",
        "one level of a breadth-first search",
        "none",
        _REFINEMENT,
    ),
    Algorithm(
        "metis",
        "separator",
        "peers.metis:separator",
        "a METIS bisection with its cut edges covered, from the peers extra",
        "none",
    ),
    Algorithm(
        "lipton-tarjan",
        "recursive-separator",
        "separators.variants:recursive",
        "the separator theorem, applied until every piece is small",
        "at most 15.5 sqrt(n / epsilon) vertices",
        (_EPSILON, THREADS),
    ),
)
