"""Independent set and vertex cover."""

from planarlab.algorithms.catalogue.entry import Algorithm, baker, exact, greedy, milp, piece_size
from planarlab.algorithms.catalogue.trials import by_weights, cut_and_whole
from planarlab.algorithms.problems.definition import Problem
from planarlab.algorithms.problems.vertex_sets import check_independent_set, check_vertex_cover
from planarlab.algorithms.resources import MEMORY, THREADS

_INDEPENDENT_SET = Problem(
    "independent-set",
    "heaviest set of pairwise non-adjacent vertices",
    "max",
    check_independent_set,
    default_algorithm="certified",
)
_VERTEX_COVER = Problem(
    "vertex-cover",
    "lightest set of vertices that touches every edge",
    "min",
    check_vertex_cover,
    default_algorithm="certified",
)

PROBLEMS = (_INDEPENDENT_SET, _VERTEX_COVER)

_PIECES = (piece_size(300), THREADS, MEMORY)

ALGORITHMS = (
    baker(_INDEPENDENT_SET, "formulations.independent_set:baker", "at least k/(k+1) of optimal", 4),
    baker(_VERTEX_COVER, "formulations.vertex_cover:baker", "at most (k+1)/k of optimal", 4),
    exact(_INDEPENDENT_SET, "formulations.independent_set:exact"),
    exact(_VERTEX_COVER, "formulations.vertex_cover:exact"),
    greedy(
        _INDEPENDENT_SET,
        "greedy.independent_set:independent_set",
        "minimum-degree greedy",
        by_weights,
    ),
    greedy(
        _VERTEX_COVER, "greedy.independent_set:vertex_cover", "minimum-degree greedy", by_weights
    ),
    milp(_INDEPENDENT_SET, "milp.vertex_sets:independent_set", "HiGHS on clique rows"),
    milp(_VERTEX_COVER, "milp.vertex_sets:vertex_cover", "HiGHS on clique rows"),
    *(
        Algorithm(
            name,
            "independent-set",
            "separators.independent_set:independent_set",
            description,
            "short of optimal by the separator's weight at most",
            _PIECES,
            trials=cut_and_whole,
        )
        for name, description in (
            ("lipton-tarjan", "exact pieces between separators"),
            ("chiba", "MISP, which for this problem is Lipton and Tarjan's algorithm"),
        )
    ),
)
