"""Maximum matching, and the cover that Chiba et al. derive with it."""

from planarlab.algorithms.catalogue.entry import Algorithm, piece_size
from planarlab.algorithms.catalogue.trials import cut_and_whole
from planarlab.algorithms.problems.definition import Problem
from planarlab.algorithms.problems.matching import check_matching
from planarlab.algorithms.resources import MEMORY, THREADS

PROBLEMS = (
    Problem(
        "matching",
        "most edges of which no two share a vertex",
        "max",
        check_matching,
        default_algorithm="exact",
    ),
)

ALGORITHMS = (
    Algorithm(
        "exact",
        "matching",
        "matching.blossom:matching",
        "Edmonds' blossoms on any graph, with a Tutte-Berge certificate",
        "optimal",
    ),
    Algorithm(
        "greedy",
        "matching",
        "matching.greedy:matching",
        "minimum-degree greedy",
        "at least 1/2 of optimal",
    ),
    Algorithm(
        "chiba",
        "matching",
        "separators.matching:matching",
        "MATCHING: reduce to minimum degree 3, then exact pieces between separators",
        "short of optimal by the separator's size at most",
        (piece_size(30_000), THREADS),
        warm_up=(("piece_size", 3),),
    ),
    Algorithm(
        "chiba",
        "vertex-cover",
        "separators.cover:vertex_cover",
        "COVER: reduce to minimum degree 3, then exact pieces between separators; no weights",
        "above optimal by the separator's size at most",
        (piece_size(300), THREADS, MEMORY),
        trials=cut_and_whole,
    ),
)
