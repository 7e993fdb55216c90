"""The commands, and how each kind of error ends the process."""

import atexit
import gc
import logging
import os
import sys
from collections.abc import Sequence
from typing import Annotated, NoReturn

import typer

from planarlab.experiments.cli import (
    analysis_commands,
    compare_command,
    compile_command,
    experiment_commands,
    graph_commands,
    init_command,
    listing,
    match_command,
    planarize_command,
    route_commands,
    route_table_command,
    solve_command,
    verify_command,
)
from planarlab.experiments.cli.options import with_read_options
from planarlab.experiments.cli.outcome import BAD_INPUT, FAILED, complain, exit_status
from planarlab.graphs.errors import PlanarlabError
from planarlab.graphs.runtime import system
from planarlab.graphs.runtime.interrupts import interruptible

_BROKEN_PIPE = 141


class _Notices(logging.Handler):
    """Shows each distinct notice once, on standard error."""

    def __init__(self) -> None:
        super().__init__()
        self.seen: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if (message := record.getMessage()) not in self.seen:
            self.seen.add(message)
            complain(message, kind="notice")


@interruptible()
def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run the command line, and exit with 0, 1 (a run failed) or 2 (bad input)."""
    if arguments is None:
        arguments = sys.argv[1:] or ["--help"]
        # Collecting among the objects that Numba's import makes, then and at exit, is much of
        # the time of a small command.
        gc.set_threshold(200_000)
        atexit.register(gc.freeze)
    system.prepare_output()
    logger = logging.getLogger("planarlab")
    notices = _Notices()
    logger.addHandler(notices)
    try:
        _application()(list(arguments), prog_name="planarlab")
    except PlanarlabError as error:
        complain(str(error))
        sys.exit(exit_status(error))
    except OSError as error:
        if system.is_broken_pipe(error):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(_BROKEN_PIPE)
        complain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        sys.exit(BAD_INPUT if error.filename else FAILED)
    except MemoryError:
        complain("the machine ran out of memory")
        sys.exit(FAILED)
    finally:
        logger.removeHandler(notices)
    sys.exit(0)


def _application() -> typer.Typer:
    app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
    app.callback(context_settings={"help_option_names": ["-h", "--help"]})(_top_level)
    app.command("init")(init_command.init)
    app.command("run")(experiment_commands.run)
    app.command("schema")(experiment_commands.schema)
    app.command("solve")(with_read_options(solve_command.solve))
    app.command("verify")(with_read_options(verify_command.verify))
    app.command("match")(with_read_options(match_command.match))
    app.command("info")(with_read_options(graph_commands.info))
    app.command("planarize")(with_read_options(planarize_command.planarize))
    app.command("generate")(graph_commands.generate)
    app.add_typer(_route_commands(), name="route")
    app.command("list")(listing.list_everything)
    app.command("compare")(compare_command.compare)
    app.command("plot")(analysis_commands.plot)
    app.command("report")(analysis_commands.report)
    app.command("compile")(compile_command.compile_all)
    return app


def _route_commands() -> typer.Typer:
    route = typer.Typer(help="Build and query compact routing tables.", rich_markup_mode=None)
    route.command("build")(with_read_options(route_commands.build))
    pairs_options = (*route_commands.TEXT_OPTIONS, "skip_rows")
    route.command("query")(with_read_options(route_commands.query, pairs_options))
    route.command("table")(route_table_command.table)
    return route


def _show_version(wanted: bool) -> None:
    if wanted:
        import importlib.metadata

        print(f"planarlab {importlib.metadata.version('planarlab')}")
        raise typer.Exit


def _top_level(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """A laboratory for planar-graph algorithms, with a check on every answer."""
