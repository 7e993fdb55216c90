"""The command ``init``, which writes a starter config."""

import importlib.resources
import os
from pathlib import Path
from typing import Annotated

import typer

from planarlab.experiments.text import file_stem, printable
from planarlab.graphs.errors import InputError
from planarlab.graphs.runtime.system import quoted

_DEFAULT_NAME = "experiment.yaml"


def init(
    path: Annotated[
        str,
        typer.Argument(
            metavar="[PATH]", help=f"The file to write, or a folder for {_DEFAULT_NAME}."
        ),
    ] = _DEFAULT_NAME,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
) -> None:
    """Write a starter config, ready to run and to edit."""
    starter = (importlib.resources.files("planarlab.experiments.cli") / "starter.yaml").read_bytes()
    if path == "-":
        print(starter.decode(), end="")
        return
    config = Path(path)
    if config.is_dir() or path.endswith(("/", os.sep)):
        config /= _DEFAULT_NAME
    _write(config, starter, force)
    argument = f"./{config}" if str(config).startswith("-") else str(config)
    report = Path("results", file_stem(config.stem), "report.html")
    print(printable(f"wrote {config}"))
    print(printable(f"next: planarlab run {quoted(argument)}"))
    print(printable(f"then open {report}. The first run compiles for two minutes or so."))


def _write(path: Path, content: bytes, replace: bool) -> None:
    from planarlab.graphs.formats.writing import opened_atomically

    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except FileExistsError:
        raise InputError(f"{path.parent} is a file, not a folder") from None
    try:
        with opened_atomically(path.absolute()) if replace else path.open("xb") as file:
            file.write(content)
    except FileExistsError:
        raise InputError(f"{path} exists; name another file, or replace it with --force") from None
