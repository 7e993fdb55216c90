"""The commands that work on one graph file: ``solve``, ``info`` and ``generate``."""

import contextlib
import itertools
import os
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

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
    printable,
)
from planarlab.graphs.errors import (
    InputError,
    InvalidAnswerError,
    NegativeCycleError,
    NotPlanarError,
    RefusedError,
)
from planarlab.graphs.parameters import Parameter, resolve

if TYPE_CHECKING:
    from planarlab.algorithms.solving import Result
    from planarlab.graphs.arrays import Indices
    from planarlab.graphs.graph import Graph

_MOST_SHOWN = 30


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
    from planarlab.algorithms import solving
    from planarlab.algorithms.certified.storage import save_certificate
    from planarlab.algorithms.registry import Algorithm, find_algorithm
    from planarlab.experiments.cli.live import live_progress
    from planarlab.experiments.plugins.algorithms import Plugin, get_ready
    from planarlab.experiments.plugins.functions import Function

    given = parse_assignments(assignments)
    if algorithm and ":" in algorithm:
        code = Function.find(algorithm, Path.cwd(), given, takes_graph=True)
        entry: Algorithm = Plugin.of(algorithm, problem, code)
    else:
        entry = find_algorithm(problem, algorithm)
    params = resolve(entry.parameters, given, entry.name)
    if show is not None and not draw:
        raise InputError("--show chooses what --draw shows; add --draw FILE")
    if problem == "shortest-paths" and output and not is_json(output):
        raise InputError("shortest paths are no list to save; 'planarlab route build' saves tables")
    if problem == "short-paths" and output and not is_json(output):
        raise InputError("short paths are no list to save; Python's short_paths answers queries")
    if certificate and entry.name != "certified":
        raise InputError(f"--certificate needs the algorithm 'certified'; {entry.name} makes none")
    targets = [target for target in (output, certificate, draw) if target]
    if len({os.path.realpath(target) for target in targets}) < len(targets):
        raise InputError("--output, --certificate and --draw each need a file of their own")
    for target in targets:
        require_writable(target, source=graph)
    status, answers, result = 0, [], None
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
                get_ready(entry)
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


def info(graph: GraphFile, as_json: AsJson = False, *, read_options: Mapping[str, Any]) -> None:
    """Show a graph's size, and whether it is planar."""
    from planarlab.algorithms.description import describe

    for number, instance in numbered_graphs(graph, read_options):
        facts = describe(instance)
        if as_json:
            print(json_line(facts | size_of(instance)))
            continue
        facts["planar"] = "yes" if facts["planar"] else "no"
        if "kuratowski" in facts:
            facts["kuratowski"] = format_edges(facts["kuratowski"])
        print_fields(facts, number)


def generate(
    family: Annotated[str, typer.Argument(metavar="FAMILY", help="See 'planarlab list'.")],
    output: Annotated[
        str,
        typer.Option("--output", "-o", metavar="FILE", help="Its suffix chooses the format."),
    ],
    assignments: Assignments = None,
    seed: Annotated[str, typer.Option(metavar="INTEGER", help="Seed of the random choices.")] = "0",
    file_format: Annotated[
        str | None, typer.Option("--format", metavar="NAME", help="Use this format instead.")
    ] = None,
) -> None:
    """Write one graph of a family to a file."""
    from planarlab import generators
    from planarlab.graphs.formats import write_graph

    params = generators.find_family(family).resolve(parse_assignments(assignments))
    number = Parameter("seed", "integer", "", at_least=0).parse(seed)
    if output != "-":
        require_writable(Path(output))
    graph = generators.generate(family, number, **params)
    write_graph(graph, output, format=file_format)
    if output != "-":
        typer.echo(printable(f"wrote {output}: {graph.n:,} vertices, {graph.m:,} edges"), err=True)


def numbered_graphs(path: str, options: Mapping[str, Any]) -> Iterator[tuple[int, "Graph"]]:
    """Number a file's graphs from 1, or give its only graph the number 0."""
    from planarlab.experiments.instances import read_with_notice

    graphs = read_with_notice(path, options)
    first = list(itertools.islice(graphs, 2))
    return enumerate(itertools.chain(first, graphs), start=len(first) - 1)


def require_writable(target: Path, source: str | None = None, role: str = "graph") -> None:
    """Refuse a place that would fail after the work is done, or that would destroy the input."""
    if target.is_dir():
        raise InputError(f"{target} is a folder; name a file")
    if not target.parent.is_dir():
        raise InputError(f"cannot write {target}: there is no folder {target.parent}")
    if source and target.exists() and os.path.exists(source) and target.samefile(source):
        raise InputError(f"{target} is the {role} itself; name another file")


def size_of(graph: "Graph") -> dict[str, int]:
    """Return the JSON fields that describe a graph."""
    from planarlab.experiments.instances import cleaning

    return {"n": graph.n, "m": graph.m, **cleaning(graph)}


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


def failure(error: RefusedError | InvalidAnswerError) -> dict[str, Any]:
    """Return the JSON fields of a run without an answer, with the witness if there is one."""
    return {
        "status": "refused" if isinstance(error, RefusedError) else "invalid",
        "message": str(error),
        **dict.fromkeys(("value", "bound", "optimal", "guarantee", "seconds", "solution")),
        **({"kuratowski": error.witness} if isinstance(error, NotPlanarError) else {}),
        **({"cycle": error.cycle} if isinstance(error, NegativeCycleError) else {}),
    }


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
    sides, weights = result.answer.parts, result.graph.weights
    sizes = f"{len(sides[0]):,} and {len(sides[1]):,} vertices"
    if weights is None:
        return sizes
    return f"{sizes}, weighing {' and '.join(format_number(weights[s].sum()) for s in sides)}"


def print_fields(fields: Mapping[str, Any], number: int) -> None:
    """Print names and values in two columns, under the graph's number unless that is 0."""
    if number:
        print(f"{'' if number == 1 else os.linesep}graph {number}")
    for name, value in fields.items():
        print(printable(f"{name:<11} {value}"))
