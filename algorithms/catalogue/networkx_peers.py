"""networkx's approximations."""

from planarlab.algorithms.catalogue.entry import Algorithm, seed_of
from planarlab.algorithms.problems.definition import Problem

_MODULE = "baselines.networkx_peers"

PROBLEMS: tuple[Problem, ...] = ()

ALGORITHMS = (
    *(
        Algorithm("networkx", problem, f"{_MODULE}:{function}", f"networkx's {name}", guarantee)
        for problem, function, name, guarantee in (
            ("independent-set", "independent_set", "clique removal; very slow", "none"),
            ("vertex-cover", "vertex_cover", "local ratio", "at most 2 times optimal"),
            ("dominating-set", "dominating_set", "greedy set cover", "none"),
            ("matching", "matching", "maximal matching", "at least 1/2 of optimal"),
            *(
                (problem, "small_maximal_matching", "maximal matching", "at most 2 times optimal")
                for problem in ("edge-dominating-set", "maximal-matching")
            ),
        )
    ),
    Algorithm(
        "networkx-random",
        "independent-set",
        f"{_MODULE}:maximal_independent_set",
        "networkx's random maximal independent set",
        "none",
        (seed_of("the order"),),
    ),
)
