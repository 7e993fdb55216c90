"""Shortest cycles and connectivity."""

from planarlab.algorithms.catalogue.entry import FIXED_EMBEDDING, Algorithm
from planarlab.algorithms.problems.cuts import check_edge_cut, check_vertex_cut
from planarlab.algorithms.problems.cycles import (
    check_girth,
    check_non_facial_cycle,
    check_separating_cycle,
)
from planarlab.algorithms.problems.definition import Problem
from planarlab.algorithms.resources import MEMORY, THREADS
from planarlab.graphs.parameters import Parameter

_MULTIGRAPH = Parameter(
    "multigraph", "flag", "count repeated edges; if unset, only those of a networkx multigraph"
)
_STEPS = Parameter(
    "steps",
    "integer",
    "half-edges to visit before giving up; 10^9 and 1000 per edge if unset",
    at_least=1,
    at_most=2**62,
)

PROBLEMS = (
    Problem("girth", "shortest cycle", "min", check_girth, "breadth-first", is_exact=True),
    Problem(
        "non-facial-cycle",
        "shortest cycle that bounds no face",
        "min",
        check_non_facial_cycle,
        "breadth-first",
        (FIXED_EMBEDDING,),
        is_exact=True,
    ),
    Problem(
        "separating-cycle",
        "shortest cycle whose removal splits its component",
        "min",
        check_separating_cycle,
        "branch-and-bound",
        is_exact=True,
    ),
    Problem(
        "vertex-connectivity",
        "fewest vertices whose removal disconnects the graph",
        "min",
        check_vertex_cut,
        "vertex-face-search",
        is_exact=True,
    ),
    Problem(
        "edge-connectivity",
        "fewest edges whose removal disconnects the graph",
        "min",
        check_edge_cut,
        "dual-search",
        (_MULTIGRAPH,),
        is_exact=True,
    ),
)


def _exact(
    problem: Problem, name: str, module: str, description: str, *parameters: Parameter
) -> Algorithm:
    """Register the function that is named for the problem, after the peer's name if it is one."""
    function = problem.name.replace("-", "_")
    target = f"{module}:{name}_{function}" if module == _PEERS else f"cycles.{module}:{function}"
    settings = (*problem.parameters, *parameters)
    return Algorithm(name, problem.name, target, description, "optimal", settings)


_PEERS = "baselines.cycle_peers"
_GIRTH, _NON_FACIAL, _SEPARATING, _VERTEX_CUT, _EDGE_CUT = PROBLEMS

ALGORITHMS = (
    _exact(_GIRTH, "breadth-first", "shortest", "short searches, hubs first; any graph"),
    _exact(_GIRTH, "eppstein", "by_patterns", "matches C3, C4, ... in turn", THREADS, MEMORY),
    _exact(_GIRTH, "networkx", _PEERS, "networkx's girth"),
    _exact(_GIRTH, "igraph", _PEERS, "igraph's girth"),
    _exact(_NON_FACIAL, "breadth-first", "shortest", "short searches, and pairs of faces"),
    _exact(
        _NON_FACIAL, "eppstein", "by_patterns", "counts C3, C4, ... less faces", THREADS, MEMORY
    ),
    _exact(_SEPARATING, "branch-and-bound", "separating", "tries short paths, hubs first", _STEPS),
    _exact(_SEPARATING, "eppstein", "by_tables", "tables over windows of layers", THREADS, MEMORY),
    _exact(_VERTEX_CUT, "vertex-face-search", "cuts", "short searches in the vertex-face graph"),
    _exact(
        _VERTEX_CUT, "eppstein", "by_tables", "tables on the vertex-face graph", THREADS, MEMORY
    ),
    _exact(_VERTEX_CUT, "networkx", _PEERS, "networkx's node connectivity"),
    _exact(_VERTEX_CUT, "igraph", _PEERS, "igraph's vertex connectivity"),
    _exact(_EDGE_CUT, "dual-search", "cuts", "the girth of the dual"),
    _exact(_EDGE_CUT, "eppstein", "by_tables", "tables on the edge-face graph", THREADS, MEMORY),
    _exact(_EDGE_CUT, "networkx", _PEERS, "networkx's minimum edge cut"),
    _exact(_EDGE_CUT, "igraph", _PEERS, "igraph's minimum cut"),
)
