"""The ``match`` command: count, find or list the copies of a pattern."""

import functools
import os
import sys
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Annotated, Any

import typer

from planarlab.experiments.cli.fields import failure, print_fields, size_of
from planarlab.experiments.cli.files import numbered_graphs
from planarlab.experiments.cli.head_start import head_start
from planarlab.experiments.cli.options import AsJson, Assignments, GraphFile, parse_assignments
from planarlab.experiments.cli.outcome import complain, exit_status
from planarlab.experiments.text import (
    counted,
    format_number,
    format_seconds,
    json_line,
    printable,
)
from planarlab.graphs.errors import InputError, InvalidAnswerError, RefusedError
from planarlab.graphs.parameters import Parameter

if TYPE_CHECKING:
    from planarlab.algorithms.copies import Query
    from planarlab.graphs.graph import Graph

_LIMIT = Parameter("--limit", "integer", "", at_least=1)


@head_start()
def match(
    graph: GraphFile,
    pattern: Annotated[
        str,
        typer.Option(
            "--pattern",
            metavar="PATTERN",
            help="C5, P4, K4, W6, K1,3, edges as in a-b,b-c, a sum as in C3+K2, or a graph file.",
        ),
    ],
    induced: Annotated[
        bool, typer.Option("--induced", help="A copy may have no further edges.")
    ] = False,
    listing: Annotated[
        bool, typer.Option("--list", help="Print each copy as it is found.")
    ] = False,
    limit: Annotated[
        str | None, typer.Option(metavar="INTEGER", help="List no more copies than this.")
    ] = None,
    exists: Annotated[
        bool, typer.Option("--exists", help="Only find one copy, or that there is none.")
    ] = False,
    algorithm: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="auto (the default), eppstein, backtracking, networkx or igraph."
        ),
    ] = None,
    assignments: Assignments = None,
    as_json: AsJson = False,
    *,
    read_options: Mapping[str, Any],
) -> None:
    """Count, find or list the copies of a pattern."""
    from planarlab.algorithms.copies import Query

    if exists and (listing or limit):
        raise InputError("--exists finds one copy, so it goes with neither --list nor --limit")
    most = None if limit is None else _LIMIT.parse(limit)
    query = Query(_read_pattern(pattern), induced, algorithm, {**parse_assignments(assignments)})
    request = {"pattern": pattern, "induced": induced, "algorithm": query.entry.name}
    status = 0
    for number, host in numbered_graphs(graph, read_options):
        printer = _Printer(request | size_of(host), number, as_json)
        try:
            if listing or most:
                outcome = _list(query, host, most, printer)
            else:
                outcome = _find(query, host) if exists else _count(query, host)
            printer.finish({"status": "ok", **outcome})
        except (RefusedError, InvalidAnswerError) as error:
            status = max(status, exit_status(error))
            complain(f"graph {number}: {error}" if number else str(error))
            known = {key: entry for key, entry in failure(error).items() if entry is not None}
            printer.finish(known | dict.fromkeys(("copies", "mappings", "seconds")))
    raise typer.Exit(status)


def _read_pattern(text: str) -> "Graph":
    """Read a name, or else a file. A file with a pattern's name is reached as ``./C5``."""
    from planarlab.graphs.formats import read_graph
    from planarlab.graphs.patterns.named import parse_pattern, require_pattern

    try:
        return parse_pattern(text)
    except InputError:
        if not os.path.exists(text) and not (set("./\\") & set(text)):
            raise
    return require_pattern(read_graph(text), f"in {text}")


def _count(query: "Query", host: "Graph") -> dict[str, Any]:
    from planarlab.algorithms.solving import solve_with, warm_up

    warm_up(query.entry, query.values, host)
    result = solve_with(query.entry, host, query.values)
    found = {"copies": result.value, **result.details, "example": result.solution or None}
    return found | {"seconds": result.seconds}


def _find(query: "Query", host: "Graph") -> dict[str, Any]:
    from planarlab.algorithms.copies import Query
    from planarlab.algorithms.registry import NO, Answer
    from planarlab.algorithms.solving import timed, warm_up
    from planarlab.graphs.patterns.named import parse_pattern

    def run(bare: "Graph") -> Answer:
        return NO if (copy := query.first(bare)) is None else Answer(copy)

    warm_up(query.entry, query.values, host)
    # That counts. Tables have a further kernel to read a copy back, which an edge reaches.
    edge = parse_pattern("K2")
    Query(edge, False, query.entry.name, {}).first(edge)
    answer, timing = timed(run, host)
    example = host.label(answer.solution) or None
    return {"exists": answer.exists, "example": example, "seconds": timing.seconds}


def _list(query: "Query", host: "Graph", most: int | None, printer: "_Printer") -> dict[str, Any]:
    """Print the copies. The time is that of finding them, without compiling and printing."""
    from numba.core import event

    from planarlab.graphs.runtime.phases import stopwatch, untimed

    copies = 0
    complete = True
    compiling: list[float] = []
    with event.install_timer("numba:compiler_lock", compiling.append), stopwatch() as watch:
        blocks = query.blocks(host)
        printer.start_list()
        for block in blocks:
            shown = block if most is None else block[: most - copies]
            with untimed():
                printer.add(host.label(query.checked(host, shown)))
            copies += len(shown)
            if len(shown) < len(block):
                complete = False
                break
    mappings = copies * query.automorphisms
    seconds = max(0.0, sum(watch.phases.values()) - sum(compiling))
    return {"copies": copies, "mappings": mappings, "complete": complete, "seconds": seconds}


class _Printer:
    """Writes one graph's answer. In JSON that is one line, however long the list within it."""

    def __init__(self, request: dict[str, Any], number: int, as_json: bool) -> None:
        self.request = request
        self.number = number
        self.as_json = as_json
        self.listing = False
        self.separator = ""

    def start_list(self) -> None:
        self.listing = True
        if self.as_json:
            sys.stdout.write(f'{json_line(self.request)[:-1]}, "list": [')
        else:
            print_fields({}, self.number)

    def add(self, copies: list[tuple[object, ...]]) -> None:
        if not self.as_json:
            sys.stdout.writelines("\t".join(map(_one_field, copy)) + "\n" for copy in copies)
        elif copies:
            sys.stdout.write(self.separator + json_line(copies)[1:-1])
            self.separator = ", "

    def finish(self, outcome: dict[str, Any]) -> None:
        if self.as_json:
            print(
                f"], {json_line(outcome)[1:]}"
                if self.listing
                else json_line(self.request | outcome)
            )
        elif outcome["status"] != "ok":
            return
        elif self.listing:
            listed = f"{outcome['copies']:,} listed in {format_seconds(outcome['seconds'])}"
            typer.echo(listed + "; there are more" * (not outcome["complete"]), err=True)
        else:
            print_fields(dict(self._readable(outcome)), self.number)

    def _readable(self, outcome: dict[str, Any]) -> Iterator[tuple[str, str]]:
        request = self.request
        yield "pattern", request["pattern"] + ", induced" * request["induced"]
        chosen = f" ({outcome['chosen']})" if outcome.get("chosen") else ""
        yield "algorithm", request["algorithm"] + chosen
        yield "graph", f"{request['n']:,} vertices, {counted(request['m'], 'edge')}"
        if "exists" in outcome:
            yield "exists", "yes" if outcome["exists"] else "no"
        else:
            yield from ((name, format_number(outcome[name])) for name in ("copies", "mappings"))
            yield "checked", outcome["checked"]
        if outcome["example"]:
            yield "example", ", ".join(map(str, outcome["example"]))
        yield "time", format_seconds(outcome["seconds"])


@functools.lru_cache(maxsize=1 << 16, typed=True)
def _one_field(label: object) -> str:
    return printable(str(label)).replace("\n", "\\n")
