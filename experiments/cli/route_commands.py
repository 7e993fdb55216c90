"""``route build`` and ``route query``."""

import functools
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from planarlab.experiments.cli.fields import failure, print_fields, size_of
from planarlab.experiments.cli.files import numbered_graphs, require_writable
from planarlab.experiments.cli.options import Assignments, GraphFile, parse_assignments
from planarlab.experiments.text import format_number, format_seconds, json_line, printable
from planarlab.graphs.errors import InputError, InvalidAnswerError, RefusedError
from planarlab.graphs.parameters import format_bytes, resolve

if TYPE_CHECKING:
    from planarlab.graphs.graph import Graph

TEXT_OPTIONS = ("encoding", "delimiter", "comments")
"""The readers' options that also apply to files of vertices."""


def build(
    graph: GraphFile,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="TABLES", help="The table file to write.")
    ],
    assignments: Assignments = None,
    embedding: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Each line: a vertex, then its neighbours clockwise."),
    ] = None,
    cover: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Each line: an edge with a covering face on its left."),
    ] = None,
    violations: Annotated[
        bool, typer.Option("--violations", help="List the arcs that break the triangle inequality.")
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print one line of JSON only.")] = False,
    *,
    read_options: Mapping[str, Any],
) -> None:
    """Build compact routing tables, check them, and save them.

    Parameters: -p encoding=tables or -p encoding=oracle, -p threads=N and -p memory=4GB.
    """
    from planarlab.algorithms import save_router
    from planarlab.algorithms.inspection import violating_arcs
    from planarlab.algorithms.registry import find_algorithm, find_problem
    from planarlab.algorithms.solving import checking, timed, warm_up

    entry = find_algorithm("shortest-paths", "frederickson")
    params = resolve(entry.parameters, parse_assignments(assignments), "route build")
    if (word := read_options.get("encoding")) in ("tables", "oracle"):
        raise InputError(f"--encoding is that of the graph's text; write -p encoding={word}")
    if str(output) == "-":
        raise InputError("a table file is not written to standard output; name a file")
    for role, source in (("graph", graph), ("embedding", embedding), ("cover", cover)):
        require_writable(output, source, role)
    instance, faces = _read_inputs(graph, embedding, cover, read_options)
    report: dict[str, Any] = {"params": params, **size_of(instance)}
    try:
        warm_up(entry, params, instance)
        answer: Any
        build_tables = functools.partial(entry.load(), cover=faces, **params)
        answer, (seconds, _, _) = timed(build_tables, instance)
        with checking(entry):
            stretch = find_problem(entry.problem).check(instance, answer)
        arcs = {"violating_arcs": violating_arcs(answer, params)} if violations else {}
    except (RefusedError, InvalidAnswerError) as error:
        if as_json:
            print(json_line(report | failure(error)))
        raise
    save_router(answer.router, output)
    report |= {"status": "ok", "intervals": None, **answer.details, "stretch": stretch}
    report |= {"seconds": seconds, "file_bytes": output.stat().st_size, **arcs}
    if as_json:
        print(json_line(report))
    else:
        print_fields(_readable(report, output), 0)


def query(
    tables: Annotated[str, typer.Argument(metavar="TABLES", help="A file from 'route build'.")],
    pairs: Annotated[
        str, typer.Option(metavar="FILE", help="A source and a target a line; - is standard input.")
    ],
    assignments: Assignments = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print a line of JSON per pair.")] = False,
    *,
    read_options: Mapping[str, Any],
) -> None:
    """Give the distance and a shortest path for each pair of vertices.

    Parameters, for building an oracle again: -p threads=N and -p memory=4GB.
    """
    from planarlab.algorithms import load_router
    from planarlab.algorithms.registry import MEMORY, THREADS
    from planarlab.experiments.cli.vertex_files import VertexFile

    limits = resolve((THREADS, MEMORY), parse_assignments(assignments), "route query")
    router = load_router(tables, **limits)
    asked = VertexFile(pairs, router.graph, **read_options).pairs()
    try:
        for (source, target), (distance, path) in zip(asked, router.routes(asked), strict=True):
            if as_json:
                ends = {"source": source, "target": target}
                print(json_line(ends | {"distance": distance, "path": path}))
            elif distance is None or path is None:
                print(printable(f"{source} to {target}: unreachable"))
            else:
                route = " -> ".join(map(str, path))
                print(printable(f"{source} to {target}: {format_number(distance)} by {route}"))
    except InvalidAnswerError as error:
        raise InputError(f"{tables}: the table file is damaged: {error}") from None


def _read_inputs(
    path: str, embedding: str | None, cover: str | None, options: Mapping[str, Any]
) -> tuple["Graph", list[Any] | None]:
    from planarlab.experiments.cli.vertex_files import VertexFile

    if cover is not None and embedding is None:
        raise InputError("--cover names faces of an embedding; add --embedding FILE")
    number, graph = next(numbered_graphs(path, options))
    if number:
        raise InputError(f"{path} holds several graphs, and a table file is for one")
    text = {name: options[name] for name in TEXT_OPTIONS if name in options}
    if embedding is not None:
        graph = VertexFile(embedding, graph, **text).embedded_graph()
    return graph, None if cover is None else VertexFile(cover, graph, **text).pairs()


def _readable(report: Mapping[str, Any], output: Path) -> dict[str, str]:
    counts = ("faces", "hammocks", "intervals")
    fields = {
        "graph": f"{report['n']:,} vertices, {report['m']:,} edges",
        "encoding": report["params"]["encoding"],
        **{name: f"{report[name]:,}" for name in counts if report[name] is not None},
        "size": format_bytes(report["bytes"]),
        "time": format_seconds(report["seconds"]),
        "file": f"{output} ({format_bytes(report['file_bytes'])})",
    }
    if (arcs := report.get("violating_arcs")) is not None:
        fields["violations"] = ", ".join(f"{u} -> {v}" for u, v in arcs) or "none"
    return fields
