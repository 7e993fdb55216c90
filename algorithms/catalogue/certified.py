"""The anytime solver with a proof of quality, and its peer."""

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
ALGORITHMS = tuple(
    Algorithm(
        "certified",
        problem,
        f"certified.solver:{problem.replace('-', '_')}",
        "exact patches improve the answer, and exact pieces bound the optimum; any sparse graph",
        "none beforehand; the bound is proved, with a certificate",
        _PARAMETERS,
    )
    for problem in ("independent-set", "vertex-cover", "dominating-set")
)
ALGORITHMS += tuple(
    Algorithm(
        "chils",
        problem,
        f"baselines.chils_peer:{problem.replace('-', '_')}",
        "the local search CHILS, with a concurrent solution per thread; whole weights only",
        "none",
        (
            TIME_LIMIT,
            seed_of("the search", at_most=2**32 - 1),
            THREADS,
        ),
        warm_up=(("seconds", 0.001), ("threads", 1)),
    )
    for problem in ("independent-set", "vertex-cover")
)
