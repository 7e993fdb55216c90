"""The command ``compile``."""

import time
from typing import Annotated

import typer

from planarlab.experiments.text import format_seconds, printable


def compile_all(
    jobs: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Processes; one a core if unset.")
    ] = None,
) -> None:
    """Compile all kernels now, so that no command has to wait."""
    from planarlab.experiments.compilation.compiling import compile_kernels
    from planarlab.graphs.runtime.kernel_cache import cache_root

    start = time.monotonic()
    typer.echo(printable(f"compiling all kernels into {cache_root()}"), err=True)
    compile_kernels(jobs=jobs)
    typer.echo(f"done in {format_seconds(time.monotonic() - start)}", err=True)
