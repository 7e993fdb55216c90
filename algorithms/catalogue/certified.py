"""The anytime solver with a proof of quality, and its peers."""

from planarlab.algorithms.catalogue.entry import TIME_LIMIT, Algorithm, seed_of
from planarlab.algorithms.problems.definition import Problem
from planarlab.algorithms.resources import MEMORY, THREADS
from planarlab.graphs.parameters import Parameter

_PARAMETERS = (
    Parameter("seconds", "number", "time to spend, unless the gap closes first", 10.0, above=0),
    Parameter(
        "work",
        "number",
        "table rows to spend, for a repeatable run; about 1e8 a second",
        above=0,
        replaces="seconds",
    ),
    Parameter(
        "gap", "number", "stop once the value is within this share of the bound", 0.0, at_least=0
    ),
    seed_of("the random choices"),
    THREADS,
    MEMORY,
)

PROBLEMS: tuple[Problem, ...] = ()


def _certified(problem: str, target: str) -> Algorithm:
    return Algorithm(
        "certified",
        problem,
        target,
        "exact reductions, then patches improve the answer and pieces bound it; any sparse graph",
        "none beforehand; the bound is proved, with a certificate",
        _PARAMETERS,
    )


def _chils(problem: str, target: str) -> Algorithm:
    return Algorithm(
        "chils",
        problem,
        target,
        "the local search CHILS, with a concurrent solution per thread; whole weights only",
        "none",
        (TIME_LIMIT, seed_of("the search", at_most=2**32 - 1), THREADS),
        warm_up=(("seconds", 0.001), ("threads", 1)),
    )


def _learn_and_reduce(problem: str, target: str) -> Algorithm:
    return Algorithm(
        "learn-and-reduce",
        problem,
        target,
        "the exact reductions of LearnAndReduce, then greedy on any rest; whole weights only",
        "none; optimal if nothing is left",
        (TIME_LIMIT, seed_of("the reductions", at_most=2**31 - 1)),
    )


ALGORITHMS = (
    _certified("independent-set", "certified.solver:independent_set"),
    _certified("vertex-cover", "certified.solver:vertex_cover"),
    _certified("dominating-set", "certified.solver:dominating_set"),
    _chils("independent-set", "peers.chils:independent_set"),
    _chils("vertex-cover", "peers.chils:vertex_cover"),
    _learn_and_reduce("independent-set", "peers.learn_and_reduce:independent_set"),
    _learn_and_reduce("vertex-cover", "peers.learn_and_reduce:vertex_cover"),
)
