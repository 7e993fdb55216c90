"""The commands that describe and make a graph file: ``info`` and ``generate``."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

from planarlab.experiments.cli.fields import print_fields, size_of
from planarlab.experiments.cli.files import numbered_graphs, require_writable
from planarlab.experiments.cli.head_start import head_start
from planarlab.experiments.cli.options import AsJson, Assignments, GraphFile, parse_assignments
from planarlab.experiments.text import format_edges, json_line, printable
from planarlab.graphs.parameters import Parameter

_MOST_SHOWN = 30


def _describe_a_square() -> None:
    from planarlab.algorithms import describe

    describe([(0, 1), (1, 2), (2, 3), (3, 0)])


@head_start(_describe_a_square)
def info(graph: GraphFile, as_json: AsJson = False, *, read_options: Mapping[str, Any]) -> None:
    """Show a graph's size, and whether it is planar."""
    from planarlab.algorithms import describe

    for number, instance in numbered_graphs(graph, read_options):
        facts = describe(instance)
        if as_json:
            print(json_line(facts | size_of(instance)))
            continue
        facts["planar"] = "yes" if facts["planar"] else "no"
        if "kuratowski" in facts:
            facts["kuratowski"] = _first_edges(facts["kuratowski"])
        print_fields(facts, number)


def _first_edges(edges: list[Any]) -> str:
    rest = f", ... ({len(edges):,} in all; see --json)"
    return format_edges(edges[:_MOST_SHOWN]) + rest * (len(edges) > _MOST_SHOWN)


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
