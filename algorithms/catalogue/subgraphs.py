"""Counting the copies of a pattern, and clustering."""

from planarlab.algorithms.catalogue import pattern_trials
from planarlab.algorithms.catalogue.entry import Algorithm, induced_copies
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
_COUNT_TRIALS = {"auto": pattern_trials.count_by_either, "eppstein": pattern_trials.count_by_tables}
_CLUSTER_TRIALS = {
    "auto": pattern_trials.cluster_by_either,
    "eppstein": pattern_trials.cluster_by_tables,
}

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

ALGORITHMS = (
    *(
        Algorithm(
            name,
            "subgraph-count",
            f"subgraphs.answers:count_{name}",
            description,
            "exact",
            _PATTERN + limits,
            trials=_COUNT_TRIALS.get(name, pattern_trials.count_by_search),
        )
        for name, description, limits in (
            ("auto", _AUTO, _LIMITS),
            ("eppstein", "tables over windows of layers; linear time on planar graphs", _LIMITS),
            ("backtracking", "extends mappings one vertex at a time; any graph", ()),
            ("networkx", "networkx's VF2", ()),
            ("igraph", "igraph's VF2, or its LAD for induced copies; from the peers extra", ()),
        )
    ),
    *(
        Algorithm(
            name,
            problem,
            f"subgraphs.answers:{kind}_{name}",
            description,
            "optimal",
            _H + _LIMITS,
            trials=_CLUSTER_TRIALS[name],
        )
        for problem, kind in (
            ("h-clustering", "cluster"),
            ("connected-h-clustering", "connected_cluster"),
        )
        for name, description in (
            ("auto", f"tests each pattern on h vertices by {_AUTO}"),
            ("eppstein", "tests each pattern on h vertices; linear time on planar graphs"),
        )
    ),
)
