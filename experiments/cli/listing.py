"""The ``list`` command: what the registries hold."""

import shutil
import textwrap
from collections.abc import Iterable
from typing import Annotated

import typer

from planarlab.graphs.errors import unknown_name
from planarlab.graphs.parameters import Parameter

_GOALS = {"max": "maximise", "min": "minimise", "decide": "decide", "count": "count"}
_NAME_WIDTH = 26


def list_everything(
    section: Annotated[
        str | None, typer.Argument(metavar="[SECTION]", help="problems, algorithms or generators.")
    ] = None,
) -> None:
    """List the problems, algorithms and generators."""
    sections = {"problems": _problems, "algorithms": _algorithms, "generators": _generators}
    if section is not None and section not in sections:
        raise unknown_name("section", section, sections)
    for name in [section] if section else sections:
        typer.secho(name.capitalize(), bold=True)
        sections[name]()
        print()


def _problems() -> None:
    from planarlab.algorithms.registry import PROBLEMS

    for problem in PROBLEMS:
        goal = f"{_GOALS[problem.sense]}; default algorithm {problem.default_algorithm}"
        _line(problem.name, f"{problem.description} ({goal})")


def _algorithms() -> None:
    from planarlab.algorithms.registry import ALGORITHMS, Algorithm

    alike: dict[object, list[Algorithm]] = {}
    for entry in ALGORITHMS:
        alike.setdefault((entry.name, entry.description, entry.parameters), []).append(entry)
    for entries in alike.values():
        _line(entries[0].name, entries[0].description)
        for entry in entries:
            _line(f"for {entry.problem}", f"guarantee: {entry.guarantee}", depth=2)
        _parameters(entries[0].parameters)


def _generators() -> None:
    from planarlab.generators.registry import FAMILIES, OPTIONS

    for family in FAMILIES:
        _line(family.name, f"{family.description}; distribution: {family.distribution}")
        _parameters(family.own_parameters)
    _line("every generator takes", "")
    _parameters(OPTIONS)


def _parameters(parameters: Iterable[Parameter]) -> None:
    for parameter in parameters:
        facts = [", ".join(parameter.words)] if parameter.words else []
        if parameter.kind != "text" or not parameter.words:
            facts.insert(0, parameter.kind)
        if parameter.required:
            facts.append("required")
        elif parameter.default is not None:
            facts.append(f"default {str(parameter.default).lower()}")
        _line(f"-p {parameter.name}", f"{parameter.description} ({'; '.join(facts)})", depth=2)


def _line(name: str, description: str, depth: int = 1) -> None:
    start = f"{'  ' * depth}{name} ".ljust(_NAME_WIDTH)
    width = max(shutil.get_terminal_size((100, 24)).columns, 60)
    text = textwrap.fill(
        description, width, initial_indent=start, subsequent_indent=" " * _NAME_WIDTH
    )
    typer.secho(name.rjust(len(name) + 2 * depth), bold=depth == 1, nl=False)
    print(text[len(name) + 2 * depth :])
