"""Largest induced subgraphs with a hereditary property."""

from planarlab.algorithms.catalogue.entry import TIME_LIMIT, Algorithm, piece_size
from planarlab.algorithms.catalogue.trials import cut_and_whole
from planarlab.algorithms.problems.definition import Problem
from planarlab.algorithms.problems.induced import (
    LARGEST_PIECE,
    check_bipartite,
    check_forest,
    check_outerplanar,
    check_subgraph,
)
from planarlab.algorithms.resources import MEMORY, THREADS
from planarlab.graphs.parameters import Parameter

_PROPERTY = Parameter(
    "property",
    "function",
    "a hereditary predicate on networkx graphs, which only a call from Python can give",
    required=True,
)

PROBLEMS = (
    Problem(
        "induced-bipartite",
        "heaviest set of vertices that induces no odd cycle",
        "max",
        check_bipartite,
        default_algorithm="chiba",
    ),
    Problem(
        "induced-forest",
        "heaviest set of vertices that induces no cycle",
        "max",
        check_forest,
        default_algorithm="chiba",
    ),
    Problem(
        "induced-outerplanar",
        "heaviest set of vertices that induces an outerplanar graph",
        "max",
        check_outerplanar,
        default_algorithm="chiba",
    ),
    Problem(
        "induced-subgraph",
        "heaviest set of vertices that induces a graph with your own property, from Python",
        "max",
        check_subgraph,
        default_algorithm="chiba",
        parameters=(_PROPERTY,),
    ),
)


def _chiba_and_exact(
    kind: str,
    solver: str,
    default_piece_size: int,
    parameters: tuple[Parameter, ...],
    warm_up: tuple[tuple[str, object], ...] = (),
) -> tuple[Algorithm, Algorithm]:
    problem = f"induced-{kind}"
    largest = LARGEST_PIECE.get(problem)
    scope = "the whole graph" if largest is None else f"components of up to {largest} vertices"
    chiba = Algorithm(
        "chiba",
        problem,
        f"induced.misp:{kind}",
        f"MISP, with {solver} on the pieces",
        "short of optimal by the separator's weight at most",
        (piece_size(default_piece_size, largest), *parameters),
        warm_up,
        trials=cut_and_whole,
    )
    exact = Algorithm(
        "exact",
        problem,
        f"induced.exact:{kind}",
        f"{solver} on {scope}",
        "optimal",
        (MEMORY,) if MEMORY in parameters else parameters,
        warm_up,
    )
    return chiba, exact


ALGORITHMS = (
    *_chiba_and_exact("bipartite", "the table engine", 120, (THREADS, MEMORY)),
    *_chiba_and_exact("forest", "branch and bound", 40, (THREADS,)),
    *_chiba_and_exact("outerplanar", "branch and bound", 40, (THREADS,)),
    *_chiba_and_exact(
        "subgraph", "branch and bound", 16, (_PROPERTY,), (("property", lambda _: True),)
    ),
    *(
        Algorithm("greedy", f"induced-{kind}", f"baselines.induced_greedy:{kind}", method, "none")
        for kind, method in (
            ("bipartite", "add vertices of low degree first"),
            ("forest", "add vertices of low degree first"),
            ("outerplanar", "delete the vertices that bring most others to the outer face"),
        )
    ),
    *(
        Algorithm(
            "milp",
            f"induced-{kind}",
            f"baselines.induced_milp:{kind}",
            method,
            "optimal if it ends in time",
            (TIME_LIMIT,),
        )
        for kind, method in (
            ("bipartite", "HiGHS on clique rows for two colours"),
            ("forest", "HiGHS on cycle rows, added as they are violated"),
        )
    ),
)
