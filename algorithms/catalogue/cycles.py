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

_GIRTH = Problem("girth", "shortest cycle", "min", check_girth, "breadth-first", is_exact=True)
_NON_FACIAL_CYCLE = Problem(
    "non-facial-cycle",
    "shortest cycle that bounds no face",
    "min",
    check_non_facial_cycle,
    "breadth-first",
    (FIXED_EMBEDDING,),
    is_exact=True,
)
_SEPARATING_CYCLE = Problem(
    "separating-cycle",
    "shortest cycle whose removal splits its component",
    "min",
    check_separating_cycle,
    "branch-and-bound",
    is_exact=True,
)
_VERTEX_CONNECTIVITY = Problem(
    "vertex-connectivity",
    "fewest vertices whose removal disconnects the graph",
    "min",
    check_vertex_cut,
    "vertex-face-search",
    is_exact=True,
)
_EDGE_CONNECTIVITY = Problem(
    "edge-connectivity",
    "fewest edges whose removal disconnects the graph",
    "min",
    check_edge_cut,
    "dual-search",
    (_MULTIGRAPH,),
    is_exact=True,
)

PROBLEMS = (_GIRTH, _NON_FACIAL_CYCLE, _SEPARATING_CYCLE, _VERTEX_CONNECTIVITY, _EDGE_CONNECTIVITY)


def _exact(
    problem: Problem, name: str, target: str, description: str, *parameters: Parameter
) -> Algorithm:
    settings = (*problem.parameters, *parameters)
    return Algorithm(name, problem.name, target, description, "optimal", settings)


ALGORITHMS = (
    _exact(
        _GIRTH, "breadth-first", "cycles.shortest:girth", "short searches, hubs first; any graph"
    ),
    _exact(
        _GIRTH,
        "eppstein",
        "cycles.by_patterns:girth",
        "matches C3, C4, ... in turn",
        THREADS,
        MEMORY,
    ),
    _exact(_GIRTH, "networkx", "peers.cycles:networkx_girth", "networkx's girth"),
    _exact(_GIRTH, "igraph", "peers.cycles:igraph_girth", "igraph's girth"),
    _exact(
        _NON_FACIAL_CYCLE,
        "breadth-first",
        "cycles.shortest:non_facial_cycle",
        "short searches, and pairs of faces",
    ),
    _exact(
        _NON_FACIAL_CYCLE,
        "eppstein",
        "cycles.by_patterns:non_facial_cycle",
        "counts C3, C4, ... less faces",
        THREADS,
        MEMORY,
    ),
    _exact(
        _SEPARATING_CYCLE,
        "branch-and-bound",
        "cycles.separating:separating_cycle",
        "tries short paths, hubs first",
        _STEPS,
    ),
    _exact(
        _SEPARATING_CYCLE,
        "eppstein",
        "cycles.by_tables:separating_cycle",
        "tables over windows of layers",
        THREADS,
        MEMORY,
    ),
    _exact(
        _VERTEX_CONNECTIVITY,
        "vertex-face-search",
        "cycles.cuts:vertex_connectivity",
        "short searches in the vertex-face graph",
    ),
    _exact(
        _VERTEX_CONNECTIVITY,
        "eppstein",
        "cycles.by_tables:vertex_connectivity",
        "tables on the vertex-face graph",
        THREADS,
        MEMORY,
    ),
    _exact(
        _VERTEX_CONNECTIVITY,
        "networkx",
        "peers.cycles:networkx_vertex_connectivity",
        "networkx's node connectivity",
    ),
    _exact(
        _VERTEX_CONNECTIVITY,
        "igraph",
        "peers.cycles:igraph_vertex_connectivity",
        "igraph's vertex connectivity",
    ),
    _exact(
        _EDGE_CONNECTIVITY, "dual-search", "cycles.cuts:edge_connectivity", "the girth of the dual"
    ),
    _exact(
        _EDGE_CONNECTIVITY,
        "eppstein",
        "cycles.by_tables:edge_connectivity",
        "tables on the edge-face graph",
        THREADS,
        MEMORY,
    ),
    _exact(
        _EDGE_CONNECTIVITY,
        "networkx",
        "peers.cycles:networkx_edge_connectivity",
        "networkx's minimum edge cut",
    ),
    _exact(
        _EDGE_CONNECTIVITY,
        "igraph",
        "peers.cycles:igraph_edge_connectivity",
        "igraph's minimum cut",
    ),
)
