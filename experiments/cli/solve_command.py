"""The command ``solve``: one problem on the graphs of one file."""

import contextlib
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from planarlab.experiments.cli.fields import failure, print_fields, size_of
from planarlab.experiments.cli.files import numbered_graphs, require_writable
from planarlab.experiments.cli.head_start import head_start
from planarlab.experiments.cli.options import AsJson, Assignments, GraphFile, parse_assignments
from planarlab.experiments.cli.outcome import INTERRUPTED, complain, exit_status
from planarlab.experiments.cli.solution_files import is_json, save_answers, save_solution
from planarlab.experiments.text import (
    format_edges,
    format_number,
    format_params,
    format_seconds,
    format_value,
    json_line,
)
from planarlab.graphs.errors import InputError, InvalidAnswerError, RefusedError
from planarlab.graphs.parameters import resolve

if TYPE_CHECKING:
    from planarlab.algorithms.solving import Result
    from planarlab.graphs.arrays import Indices
    from planarlab.graphs.graph import Graph

_MOST_SHOWN = 30


@head_start()
def solve(
    graph: GraphFile,
    problem: Annotated[str, typer.Option(metavar="NAME", help="See 'planarlab list'.")],
    algorithm: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="By default, the problem's own. Your own is module:function."
        ),
    ] = None,
    assignments: Assignments = None,
    as_json: AsJson = False,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Save the solution: text, .csv, .json, or .sol for PACE.",
        ),
    ] = None,
    certificate: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Save the proof of the bound, for 'planarlab verify'."),
    ] = None,
    draw: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the answer: .png, .svg, .pdf.")
    ] = None,
    show: Annotated[
        str | None,
        typer.Option(
            metavar="VIEW",
            help="What --draw shows: solution, sides, pieces, levels or hammocks. "
            "By default, what suits the algorithm.",
        ),
    ] = None,
    *,
    read_options: Mapping[str, Any],
) -> None:
    """Solve a problem on a graph, and check the answer."""
    from planarlab.algorithms import save_certificate, solving
    from planarlab.algorithms.registry import Algorithm, find_algorithm
    from planarlab.experiments.cli.live import live_progress
    from planarlab.experiments.plugins.algorithms import Plugin, get_ready
    from planarlab.experiments.plugins.functions import Function
    from planarlab.experiments.shapes import require_list_to_save

    given = parse_assignments(assignments)
    if algorithm and ":" in algorithm:
        code = Function.find(algorithm, Path.cwd(), given, takes_graph=True)
        entry: Algorithm = Plugin.of(algorithm, problem, code)
    else:
        entry = find_algorithm(problem, algorithm)
    params = resolve(entry.parameters, given, entry.name)
    if show is not None and not draw:
        raise InputError("--show chooses what --draw shows; add --draw FILE")
    if output and not is_json(output):
        require_list_to_save(problem)
    if certificate and entry.name != "certified":
        raise InputError(f"--certificate needs the algorithm 'certified'; {entry.name} makes none")
    targets = [target for target in (output, certificate, draw) if target]
    if len({os.path.realpath(target) for target in targets}) < len(targets):
        raise InputError("--output, --certificate and --draw each need a file of their own")
    for target in targets:
        require_writable(target, source=graph)
    status = 0
    answers = []
    result = None
    for number, instance in numbered_graphs(graph, read_options):
        if number and (draw or (output and not is_json(output))):
            raise InputError(
                f"{graph} holds several graphs: none is drawn, and --output needs .json"
            )
        if number and certificate:
            raise InputError(f"{graph} holds several graphs, and a certificate is for one")
        if draw:
            from planarlab.experiments.plots import drawing

            drawing.require_drawable(instance, draw, problem, show)
        try:
            with contextlib.redirect_stdout(sys.stderr):  # What a plug-in prints is no JSON.
                if entry.built_in:
                    solving.warm_up(entry, params, instance)
                else:
                    get_ready(entry, params)
                with live_progress():
                    result = solving.solve_with(entry, instance, params)
        except (RefusedError, InvalidAnswerError) as error:
            status = max(status, exit_status(error))
            complain(f"graph {number}: {error}" if number else str(error))
            answer: dict[str, Any] = {"problem": problem, "algorithm": entry.name, "params": params}
            answer |= size_of(instance) | failure(error)
        else:
            answer = _answer(result)
            if not as_json:
                print_fields(_readable(result), number)
        if as_json:
            print(json_line(answer))
        if output:
            answers.append(answer)
        if result and result.interrupted:
            complain("interrupted; the answer is the best so far, and is checked", kind="notice")
            status = INTERRUPTED
            break
    if output and result:
        if is_json(output):
            save_answers(answers, output)
        else:
            save_solution(result, output)
    if certificate and result and result.certificate:
        save_certificate(result.certificate, certificate, result.graph)
    if draw and result:  # Last, so that a view which does not apply loses no answer.
        drawing.draw_result(result, draw, show)
    raise typer.Exit(status)


def _answer(result: "Result") -> dict[str, Any]:
    from planarlab.experiments.shapes import colour_classes

    request = {name: getattr(result, name) for name in ("problem", "algorithm", "params")}
    names = (
        "value",
        "bound",
        "optimal",
        "guarantee",
        "seconds",
        "cpu_seconds",
        "phases",
        "details",
        "solution",
    )
    outcome = {name: getattr(result, name) for name in names}
    if result.sides is not None:
        outcome["sides"] = result.sides
    if classes := colour_classes(result):
        outcome["classes"] = [result.graph.label(members) for members in classes]
    return {**request, **size_of(result.graph), "status": "ok", **outcome}


def _readable(result: "Result") -> dict[str, Any]:
    from planarlab.experiments.shapes import colour_classes, written_value

    value = written_value(result)
    fields = {
        "problem": result.problem,
        "algorithm": f"{result.algorithm} {format_params(result.params)}".rstrip(),
        "graph": f"{result.graph.n:,} vertices, {result.graph.m:,} edges",
        "value": value + (" (optimal)" if result.optimal and not value.isalpha() else ""),
    }
    if result.bound and not result.optimal:
        ratio = f"value / proven bound = {result.value / result.bound:.4f}"
        fields["bound"] = f"{format_number(result.bound)} ({ratio})"
    if result.guarantee is not None and not value.isalpha():
        fields["guarantee"] = f"{result.guarantee:.4g} times the optimum"
    if result.sides is not None:
        fields["sides"] = _describe_sides(result)
    if details := {name: entry for name, entry in result.details.items() if name != "trace"}:
        rounded = {k: f"{v:.4g}" if isinstance(v, float) else v for k, v in details.items()}
        fields["details"] = ", ".join(f"{k}={format_value(v)}" for k, v in rounded.items())
    fields["time"] = format_seconds(result.seconds)
    if len(result.answer.solution):
        fields["solution"] = _listed(result.graph, result.answer.solution)
    for number, members in enumerate(colour_classes(result), 1):
        fields[f"class {number}"] = _listed(result.graph, members) or "empty"
    return fields


def _listed(graph: "Graph", items: "Indices") -> str:
    """Write the first vertices, or rows of vertices, by their labels."""
    shown = graph.label(items[:_MOST_SHOWN])
    listed = format_edges(shown) if items.ndim == 2 else ", ".join(map(str, shown))
    rest = f", ... ({len(items):,} in all; see --output or --json)"
    return listed + rest * (len(items) > _MOST_SHOWN)


def _describe_sides(result: "Result") -> str:
    sides = result.answer.parts
    weights = result.graph.weights
    sizes = f"{len(sides[0]):,} and {len(sides[1]):,} vertices"
    if weights is None:
        return sizes
    return f"{sizes}, weighing {' and '.join(format_number(weights[s].sum()) for s in sides)}"
