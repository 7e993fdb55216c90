"""All shortest paths."""

from planarlab.algorithms.catalogue.entry import Algorithm
from planarlab.algorithms.problems.definition import Problem
from planarlab.algorithms.problems.shortest_paths import check_shortest_paths
from planarlab.algorithms.resources import MEMORY, THREADS
from planarlab.graphs.parameters import Parameter

_ENCODING = Parameter(
    "encoding",
    "text",
    "O(pn) routing tables, or the O(n + p^2) distance oracle",
    "tables",
    words=("tables", "oracle"),
)

PROBLEMS = (
    Problem(
        "shortest-paths",
        "a next hop from every vertex to every other; the value is the stretch of the routes",
        "min",
        check_shortest_paths,
        default_algorithm="frederickson",
        is_exact=True,
    ),
)

ALGORITHMS = (
    Algorithm(
        "frederickson",
        "shortest-paths",
        "routing.answers:frederickson",
        "compact routing through a hammock decomposition",
        "exact",
        (_ENCODING, THREADS, MEMORY),
    ),
    Algorithm(
        "dijkstra",
        "shortest-paths",
        "baselines.dijkstra:dijkstra",
        "Dijkstra from every vertex, compressed into the same kind of tables",
        "exact",
        (THREADS, MEMORY),
    ),
    Algorithm(
        "scipy",
        "shortest-paths",
        "baselines.predecessors:all_pairs",
        "scipy's all-pairs Dijkstra, with its predecessor matrix",
        "exact",
        (MEMORY,),
    ),
)
