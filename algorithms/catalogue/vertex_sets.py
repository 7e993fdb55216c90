"""Independent set and vertex cover."""

from planarlab.algorithms.catalogue.entry import TIME_LIMIT, Algorithm, piece_size, shifting
from planarlab.algorithms.catalogue.trials import Trials, by_weights, cut_and_whole, on_a_cube
from planarlab.algorithms.problems.definition import Problem
from planarlab.algorithms.problems.vertex_sets import check_independent_set, check_vertex_cover
from planarlab.algorithms.resources import MEMORY, THREADS
from planarlab.graphs.parameters import Parameter

PROBLEMS = (
    Problem(
        "independent-set",
        "heaviest set of pairwise non-adjacent vertices",
        "max",
        check_independent_set,
        default_algorithm="certified",
    ),
    Problem(
        "vertex-cover",
        "lightest set of vertices that touches every edge",
        "min",
        check_vertex_cover,
        default_algorithm="certified",
    ),
)

_PIECES = (piece_size(300), THREADS, MEMORY)


def _for_set_and_cover(
    name: str,
    module: str,
    description: str,
    guarantees: tuple[str, str],
    parameters: tuple[Parameter, ...] = (),
    trials: Trials = on_a_cube,
) -> list[Algorithm]:
    targets = {"independent-set": "independent_set", "vertex-cover": "vertex_cover"}
    return [
        Algorithm(
            name, problem, f"{module}:{function}", description, guarantee, parameters, trials=trials
        )
        for (problem, function), guarantee in zip(targets.items(), guarantees, strict=True)
    ]


ALGORITHMS = (
    *_for_set_and_cover(
        "baker",
        "baker.schemes",
        "Baker's approximation scheme",
        ("at least k/(k+1) of optimal", "at most (k+1)/k of optimal"),
        shifting(4),
    ),
    *_for_set_and_cover(
        "exact",
        "dp.exact",
        "the table engine on the whole graph",
        ("optimal", "optimal"),
        (MEMORY,),
    ),
    *_for_set_and_cover(
        "greedy", "baselines.greedy", "minimum-degree greedy", ("none", "none"), trials=by_weights
    ),
    *_for_set_and_cover(
        "milp",
        "baselines.milp",
        "HiGHS on clique rows",
        ("optimal if it ends in time", "optimal if it ends in time"),
        (TIME_LIMIT,),
    ),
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
