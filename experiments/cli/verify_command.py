"""The command ``verify``."""

import time
from pathlib import Path
from typing import Annotated, Any

import typer

from planarlab.experiments.cli.fields import print_fields, size_of
from planarlab.experiments.cli.files import numbered_graphs
from planarlab.experiments.cli.options import AsJson, Assignments, parse_assignments
from planarlab.experiments.cli.outcome import BAD_INPUT, FAILED, complain
from planarlab.experiments.text import format_number, format_seconds, json_line
from planarlab.graphs.errors import InputError, InvalidAnswerError, RefusedError
from planarlab.graphs.parameters import resolve


def verify(
    graph: Annotated[
        str,
        typer.Argument(
            metavar="GRAPH|DIR", help="A graph file, - for standard input, or a results folder."
        ),
    ],
    certificate: Annotated[
        Path | None,
        typer.Argument(metavar="[CERTIFICATE]", help="What 'solve --certificate' wrote."),
    ] = None,
    assignments: Assignments = None,
    as_json: AsJson = False,
    config_folder: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Where a results folder's graph files are found from."),
    ] = None,
    *,
    read_options: dict[str, Any],
) -> None:
    """Recheck a solution and its bound from a certificate, or a whole results folder."""
    from planarlab import algorithms
    from planarlab.algorithms.registry import MEMORY, THREADS
    from planarlab.graphs.errors import ChecksumError

    limits = resolve((THREADS, MEMORY), parse_assignments(assignments), "verify")
    if certificate is None:
        if not Path(graph).is_dir():
            raise InputError(f"{graph} is no folder; give DIR, or GRAPH and CERTIFICATE")
        if read_options:
            raise InputError("a results folder says how to read its graphs; leave out the options")
        from planarlab.experiments.cli.verify_folder import verify_folder

        raise typer.Exit(verify_folder(Path(graph), config_folder, limits, as_json))
    if config_folder is not None:
        raise InputError("--config-folder applies only to a results folder")
    number, instance = next(numbered_graphs(graph, read_options))
    if number:
        raise InputError(f"{graph} holds several graphs, and a certificate is for one")
    start = time.perf_counter()
    try:
        claim = algorithms.load_certificate(certificate, instance)
        proven = algorithms.verify(instance, claim, **limits)
    except (InvalidAnswerError, ChecksumError, RefusedError) as error:
        is_open = isinstance(error, RefusedError)
        complain(str(error))
        if as_json:
            outcome = {"status": "refused" if is_open else "invalid", "message": str(error)}
            print(json_line(size_of(instance) | outcome | {"value": None, "bound": None}))
        raise typer.Exit(BAD_INPUT if is_open else FAILED) from None
    seconds = time.perf_counter() - start
    if as_json:
        found = {name: getattr(proven, name) for name in ("problem", "value", "bound", "optimal")}
        found |= {"claimed_bound": claim.bound, "seconds": seconds}
        print(json_line({**size_of(instance), "status": "ok", **found}))
        return
    fields = {
        "certificate": "holds",
        "problem": proven.problem,
        "graph": f"{instance.n:,} vertices, {instance.m:,} edges",
        "value": format_number(proven.value) + " (optimal)" * proven.optimal,
        "bound": format_number(proven.bound),
        "time": format_seconds(seconds),
    }
    print_fields(fields, 0)
