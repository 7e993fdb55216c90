"""What shape an answer has, for showing it and saving it."""

from planarlab.algorithms.registry import find_problem
from planarlab.algorithms.solving import Result
from planarlab.experiments.text import format_number
from planarlab.graphs.arrays import Indices
from planarlab.graphs.errors import InputError

DATA_STRUCTURES = {
    "shortest-paths": "'planarlab route build' saves tables",
    "short-paths": "Python's short_paths answers queries",
}
"""The problems whose answer is a data structure, each with the way to get at it."""


def require_list_to_save(problem: str) -> None:
    """Refuse a problem whose answer has no vertices or edges to write down."""
    if way := DATA_STRUCTURES.get(problem):
        raise InputError(f"{problem.replace('-', ' ')} are no list to save; {way}")


def require_view_fits(view: str | None, problem: str) -> None:
    """Refuse a picture of something that a problem's answers do not have."""
    if view == "sides" and problem != "separator":
        raise InputError(f"only the problem separator has sides to show, and {problem} has none")
    if view == "hammocks" and problem != "shortest-paths":
        raise InputError(f"only shortest-paths has hammocks to show, and {problem} has none")


def written_value(result: Result) -> str:
    """Write an answer's value, which for a yes-or-no problem is that word."""
    if find_problem(result.problem).sense == "decide":
        return "yes" if result.value else "no"
    return format_number(result.value)


def colour_classes(result: Result) -> tuple[Indices, ...]:
    """Return the classes of a colouring or another partition, in vertex numbers."""
    return result.answer.parts if find_problem(result.problem).has_classes else ()
