"""networkx's approximations."""

from planarlab.algorithms.catalogue.entry import Algorithm, seed_of
from planarlab.algorithms.problems.definition import Problem

PROBLEMS: tuple[Problem, ...] = ()


def _networkx(problem: str, target: str, method: str, guarantee: str = "none") -> Algorithm:
    return Algorithm("networkx", problem, target, f"networkx's {method}", guarantee)


_TWICE = "at most 2 times optimal"

ALGORITHMS = (
    _networkx(
        "independent-set", "peers.approximations:independent_set", "clique removal; very slow"
    ),
    _networkx("vertex-cover", "peers.approximations:vertex_cover", "local ratio", _TWICE),
    _networkx("dominating-set", "peers.approximations:dominating_set", "greedy set cover"),
    _networkx(
        "matching", "peers.approximations:matching", "maximal matching", "at least 1/2 of optimal"
    ),
    _networkx(
        "edge-dominating-set",
        "peers.approximations:small_maximal_matching",
        "maximal matching",
        _TWICE,
    ),
    _networkx(
        "maximal-matching",
        "peers.approximations:small_maximal_matching",
        "maximal matching",
        _TWICE,
    ),
    Algorithm(
        "networkx-random",
        "independent-set",
        "peers.approximations:maximal_independent_set",
        "networkx's random maximal independent set",
        "none",
        (seed_of("the order"),),
    ),
)
