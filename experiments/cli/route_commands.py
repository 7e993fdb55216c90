"""``route build`` and ``route query``."""

import csv
import functools
import math
import sys
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from planarlab.experiments.cli.fields import failure, print_fields, size_of
from planarlab.experiments.cli.files import numbered_graphs, require_writable
from planarlab.experiments.cli.head_start import head_start
from planarlab.experiments.cli.options import Assignments, GraphFile, parse_assignments
from planarlab.experiments.text import format_number, format_seconds, json_line, printable
from planarlab.graphs.errors import InputError, InvalidAnswerError, RefusedError, unknown_name
from planarlab.graphs.parameters import format_bytes, resolve

if TYPE_CHECKING:
    from planarlab.algorithms import Router
    from planarlab.graphs.graph import Graph

TEXT_OPTIONS = ("encoding", "delimiter", "comments")
"""The readers' options that also apply to files of vertices."""

_ALGORITHMS = ("frederickson", "dijkstra", "hierarchy")
_NOT_IN_EVERY_ROUTER = ("faces", "hammocks", "intervals")
_ENTRIES_AT_A_TIME = 2**22


@head_start()
def build(
    graph: GraphFile,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="TABLES", help="The table file to write.")
    ],
    algorithm: Annotated[
        str, typer.Option(metavar="NAME", help=f"One of: {', '.join(_ALGORITHMS)}.")
    ] = "frederickson",
    assignments: Assignments = None,
    order: Annotated[
        str | None,
        typer.Option(metavar="TABLES", help="For new costs: keep the order of this hierarchy."),
    ] = None,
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
    """Build routing tables or a contraction hierarchy, check the routes, and save the result.

    frederickson is for planar graphs with few faces. dijkstra makes such tables for any graph, in
    quadratic time. hierarchy is for roads and other large sparse graphs, planar or not.

    Parameters: -p threads=N, -p memory=4GB, and for frederickson -p encoding=tables or oracle.
    """
    from planarlab.algorithms import save_router
    from planarlab.algorithms.inspection import violating_arcs
    from planarlab.algorithms.registry import find_algorithm, find_problem
    from planarlab.algorithms.solving import checking, timed, warm_up

    _require_options_of(algorithm, order, embedding, cover)
    entry = find_algorithm("shortest-paths", algorithm)
    params = resolve(entry.parameters, parse_assignments(assignments), algorithm)
    if (word := read_options.get("encoding")) in ("tables", "oracle"):
        raise InputError(f"--encoding is that of the graph's text; write -p encoding={word}")
    if str(output) == "-":
        raise InputError("a table file is not written to standard output; name a file")
    for role, source in (("graph", graph), ("embedding", embedding), ("cover", cover)):
        require_writable(output, source, role)
    instance, faces = _read_inputs(graph, embedding, cover, read_options)
    given: dict[str, Any] = {} if faces is None else {"cover": faces}
    if order is not None:
        given["order"] = _read_hierarchy(order)
    report: dict[str, Any] = {"algorithm": algorithm, "params": params, **size_of(instance)}
    try:
        warm_up(entry, params, instance)
        answer: Any
        build_tables = functools.partial(entry.load(), **given, **params)
        answer, (seconds, _, _) = timed(build_tables, instance)
        with checking(entry):
            stretch = find_problem(entry.problem).check(instance, answer)
        arcs = {"violating_arcs": violating_arcs(answer, params)} if violations else {}
    except (RefusedError, InvalidAnswerError) as error:
        if as_json:
            print(json_line(report | failure(error)))
        raise
    save_router(answer.router, output)
    report |= {"status": "ok", **dict.fromkeys(_NOT_IN_EVERY_ROUTER), **answer.details}
    report |= {"stretch": stretch}
    report |= {"seconds": seconds, "file_bytes": output.stat().st_size, **arcs}
    if as_json:
        print(json_line(report))
    else:
        print_fields(_readable(report, output), 0)


def query(
    tables: Annotated[str, typer.Argument(metavar="TABLES", help="A file from 'route build'.")],
    pairs: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="A source and a target a line; - is standard input."),
    ] = None,
    sources: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="A vertex a line: the rows of a matrix of distances."),
    ] = None,
    targets: Annotated[
        str | None, typer.Option(metavar="FILE", help="A vertex a line: the columns of the matrix.")
    ] = None,
    assignments: Assignments = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print a line of JSON per pair or row.")
    ] = False,
    *,
    read_options: Mapping[str, Any],
) -> None:
    """Give the distance and a shortest path for each pair of vertices, or a matrix of distances.

    The matrix is printed as CSV. Without --sources or without --targets, all vertices are taken.

    Parameters, for building an oracle again: -p threads=N and -p memory=4GB.
    """
    from planarlab.algorithms import load_router
    from planarlab.algorithms.registry import MEMORY, THREADS
    from planarlab.experiments.cli.vertex_files import VertexFile
    from planarlab.experiments.cli.vertex_lists import VertexList

    if (pairs is None) == (sources is None and targets is None):
        raise InputError("give either --pairs FILE, or --sources FILE, --targets FILE or both")
    if sources == targets == "-":
        raise InputError("only one of --sources and --targets can be standard input")
    limits = resolve((THREADS, MEMORY), parse_assignments(assignments), "route query")
    router = load_router(tables, **limits)

    def listed(path: str | None) -> Sequence[Hashable] | None:
        return None if path is None else VertexList(path, router.graph, **read_options).vertices()

    try:
        if pairs is None:
            _print_matrix(router, listed(sources), listed(targets), as_json)
        else:
            _print_routes(router, VertexFile(pairs, router.graph, **read_options).pairs(), as_json)
    except InvalidAnswerError as error:
        raise InputError(f"{tables}: the table file is damaged: {error}") from None


def _print_routes(
    router: "Router", pairs: Sequence[tuple[Hashable, Hashable]], as_json: bool
) -> None:
    for (source, target), (distance, path) in zip(pairs, router.routes(pairs), strict=True):
        if as_json:
            ends = {"source": source, "target": target}
            print(json_line(ends | {"distance": distance, "path": path}))
        elif distance is None or path is None:
            print(printable(f"{source} to {target}: unreachable"))
        else:
            route = " -> ".join(map(str, path))
            print(printable(f"{source} to {target}: {format_number(distance)} by {route}"))


def _print_matrix(
    router: "Router",
    sources: Sequence[Hashable] | None,
    targets: Sequence[Hashable] | None,
    as_json: bool,
) -> None:
    """Print some rows at a time, so that a matrix of any size needs little memory."""
    rows = router.graph.labels if sources is None else sources
    columns = list(router.graph.labels if targets is None else targets)
    table = csv.writer(sys.stdout, lineterminator="\n")
    if as_json:
        print(json_line({"targets": columns}))
    else:
        table.writerow(["source", *(printable(str(target)) for target in columns)])
    step = max(_ENTRIES_AT_A_TIME // max(len(columns), 1), 1)
    for start in range(0, len(rows), step):
        some = rows[start : start + step]
        for source, row in zip(some, router.distance_matrix(some, targets), strict=True):
            distances = list(map(_plain, row.tolist()))
            if as_json:
                print(json_line({"source": source, "distances": distances}))
            else:
                table.writerow([printable(str(source)), *distances])


def _plain(distance: float) -> float | None:
    if distance == math.inf:
        return None
    return int(distance) if distance.is_integer() else distance


def _require_options_of(
    algorithm: str, order: str | None, embedding: str | None, cover: str | None
) -> None:
    if algorithm not in _ALGORITHMS:
        raise unknown_name("algorithm of route build", algorithm, _ALGORITHMS)
    if order is not None and algorithm != "hierarchy":
        raise InputError("--order is that of a hierarchy; add --algorithm hierarchy")
    if cover is not None and algorithm != "frederickson":
        raise InputError(f"--cover is for the algorithm 'frederickson'; {algorithm} takes none")
    if embedding is not None and algorithm == "hierarchy":
        raise InputError("a hierarchy uses no embedding; leave out --embedding")


def _read_hierarchy(path: str) -> "Router":
    from planarlab.algorithms import Hierarchy, load_router

    router = load_router(path)
    if not isinstance(router, Hierarchy):
        raise InputError(f"{path} has no order, since it was not built by --algorithm hierarchy")
    return router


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
    counts = (*_NOT_IN_EVERY_ROUTER, "shortcuts", "height")
    fields = {
        "graph": f"{report['n']:,} vertices, {report['m']:,} edges",
        "algorithm": report["algorithm"],
        **{name: value for name, value in report["params"].items() if name == "encoding"},
        **{name: f"{report[name]:,}" for name in counts if report.get(name) is not None},
        "size": format_bytes(report["bytes"]),
        "time": format_seconds(report["seconds"]),
        "file": f"{output} ({format_bytes(report['file_bytes'])})",
    }
    if (arcs := report.get("violating_arcs")) is not None:
        fields["violations"] = ", ".join(f"{u} -> {v}" for u, v in arcs) or "none"
    return fields
