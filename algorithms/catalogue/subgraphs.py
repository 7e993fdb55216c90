"""Counting the copies of a pattern, and clustering."""

from planarlab.algorithms.catalogue import pattern_trials
from planarlab.algorithms.catalogue.entry import Algorithm, induced_copies
from planarlab.algorithms.catalogue.trials import Trials
from planarlab.algorithms.problems import subgraphs
from planarlab.algorithms.problems.definition import Problem
from planarlab.algorithms.resources import MEMORY, THREADS
from planarlab.graphs.parameters import Parameter


def _require_pattern(text: str) -> None:
    from planarlab.graphs.patterns.named import parse_pattern

    parse_pattern(text)


_PATTERN = (
    Parameter(
        "pattern",
        "text",
        "P4, C5, K4, W6, K1,3, edges as in a-b,b-c, or a sum as in C3+K2; up to 12 vertices",
        "C3",
        validate=_require_pattern,
    ),
    induced_copies(default=False),
)
_H = (Parameter("h", "integer", "vertices in the cluster", 5, at_least=1, at_most=8),)
_LIMITS = (THREADS, MEMORY)
_AUTO = "eppstein or backtracking, whichever is estimated to cost less"

PROBLEMS = (
    Problem(
        "subgraph-count",
        "the subgraphs that are isomorphic to a pattern",
        "count",
        subgraphs.check_count,
        "auto",
        _PATTERN,
        is_exact=True,
    ),
    Problem(
        "h-clustering",
        "h vertices with the most edges among them",
        "max",
        subgraphs.check_clustering,
        "auto",
        _H,
        is_exact=True,
    ),
    Problem(
        "connected-h-clustering",
        "h connected vertices with the most edges among them",
        "max",
        subgraphs.check_connected_clustering,
        "auto",
        _H,
        is_exact=True,
    ),
)


def _counter(
    name: str,
    target: str,
    description: str,
    limits: tuple[Parameter, ...] = (),
    trials: Trials = pattern_trials.count_by_search,
) -> Algorithm:
    return Algorithm(
        name, "subgraph-count", target, description, "exact", _PATTERN + limits, trials=trials
    )


def _by_either(problem: str, target: str) -> Algorithm:
    description = f"tests each pattern on h vertices by {_AUTO}"
    trials = pattern_trials.cluster_by_either
    return Algorithm("auto", problem, target, description, "optimal", _H + _LIMITS, trials=trials)


def _by_tables(problem: str, target: str) -> Algorithm:
    description = "tests each pattern on h vertices; linear time on planar graphs"
    trials = pattern_trials.cluster_by_tables
    return Algorithm(
        "eppstein", problem, target, description, "optimal", _H + _LIMITS, trials=trials
    )


ALGORITHMS = (
    _counter(
        "auto", "subgraphs.counting:count_auto", _AUTO, _LIMITS, pattern_trials.count_by_either
    ),
    _counter(
        "eppstein",
        "subgraphs.counting:count_eppstein",
        "tables over windows of layers; linear time on planar graphs",
        _LIMITS,
        pattern_trials.count_by_tables,
    ),
    _counter(
        "backtracking",
        "subgraphs.counting:count_backtracking",
        "extends mappings one vertex at a time; any graph",
    ),
    _counter("networkx", "peers.subgraphs:count_networkx", "networkx's VF2"),
    _counter(
        "igraph",
        "peers.subgraphs:count_igraph",
        "igraph's VF2, or its LAD for induced copies; from the peers extra",
    ),
    _by_either("h-clustering", "subgraphs.counting:cluster_auto"),
    _by_tables("h-clustering", "subgraphs.counting:cluster_eppstein"),
    _by_either("connected-h-clustering", "subgraphs.counting:connected_cluster_auto"),
    _by_tables("connected-h-clustering", "subgraphs.counting:connected_cluster_eppstein"),
)
