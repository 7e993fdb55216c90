"""Every problem and algorithm, by name."""

from planarlab.algorithms.catalogue import (
    appendix,
    certified,
    cycles,
    distances,
    face_cover,
    induced,
    matching,
    networkx_peers,
    planarity,
    routing,
    separators,
    subgraphs,
    vertex_sets,
)
from planarlab.algorithms.catalogue.entry import Algorithm
from planarlab.algorithms.problems.definition import NO, Answer, Problem
from planarlab.algorithms.resources import MEMORY, THREADS
from planarlab.graphs.errors import InputError, unknown_name

__all__ = [
    "ALGORITHMS",
    "MEMORY",
    "NO",
    "PROBLEMS",
    "THREADS",
    "Algorithm",
    "Answer",
    "Problem",
    "find_algorithm",
    "find_problem",
]

_TOPICS = (
    vertex_sets,
    appendix,
    certified,
    separators,
    induced,
    matching,
    face_cover,
    routing,
    subgraphs,
    cycles,
    distances,
    planarity,
    networkx_peers,
)

PROBLEMS: tuple[Problem, ...] = tuple(entry for topic in _TOPICS for entry in topic.PROBLEMS)
ALGORITHMS: tuple[Algorithm, ...] = tuple(entry for topic in _TOPICS for entry in topic.ALGORITHMS)


def find_problem(name: str) -> Problem:
    """Look up a problem, or raise an InputError with the nearest name."""
    for problem in PROBLEMS:
        if problem.name == name:
            return problem
    raise unknown_name("problem", name, (problem.name for problem in PROBLEMS))


def find_algorithm(problem: str, name: str | None = None) -> Algorithm:
    """Look up an algorithm for a problem, or the problem's default one."""
    default = find_problem(problem).default_algorithm
    name = default if name is None else name
    suitable = {entry.name: entry for entry in ALGORITHMS if entry.problem == problem}
    if isinstance(name, str) and name in suitable:
        return suitable[name]
    if any(entry.name == name for entry in ALGORITHMS):
        raise InputError(
            f"algorithm {name!r} does not solve {problem}. Choose from: {', '.join(suitable)}."
        )
    raise unknown_name(f"algorithm for {problem}", name, suitable)
