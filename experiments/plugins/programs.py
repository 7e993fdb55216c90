"""An external program, started from a list of arguments and never through a shell."""

import contextlib
import os
import re
import subprocess
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from planarlab.algorithms.plugins.signatures import Untyped
from planarlab.experiments.plugins.bundle import Bundle, unpack
from planarlab.experiments.plugins.command_files import code_files, named_files
from planarlab.experiments.plugins.stopping import stop_politely
from planarlab.experiments.plugins.streams import logged
from planarlab.experiments.text import format_value, relative_path
from planarlab.graphs.errors import InputError, PlanarlabError
from planarlab.graphs.parameters import Parameter
from planarlab.graphs.runtime import system
from planarlab.graphs.runtime.phases import untimed

_PLACEHOLDER = re.compile(r"\{\{|\}\}|\{([A-Za-z_]\w*)\}")
_OURS = ("graph", "python")
_ERROR_BYTES = 600


@dataclass(frozen=True)
class Program:
    """A command whose ``{name}`` places are filled in for each run."""

    command: tuple[str, ...]
    bundle: Bundle

    @classmethod
    def find(cls, command: Sequence[str], folder: Path) -> "Program":
        """See that the program exists, and take the files that hold its code."""
        first = command[0].replace("{python}", sys.executable)
        executable = system.find_program(first, folder)
        if executable is None:
            raise InputError(_not_found(first, folder))
        return cls(tuple(command), Bundle.of(folder, code_files(command, Path(executable), folder)))

    @property
    def identity(self) -> tuple[str, ...]:
        """What decides the results."""
        return *self.command, self.bundle.digest

    @property
    def former_identity(self) -> tuple[str, ...]:
        """The same as in release 0.1.0, wherever that watched the same files."""
        return self.identity

    @property
    def home(self) -> None:
        """A program can be started from any process."""

    @property
    def trusted(self) -> list[str]:
        """What could change the results without changing :attr:`identity`."""
        folder = Path(self.bundle.folder)
        named = (relative_path(path, folder) for path in named_files(self.command[1:], folder))
        unwatched = [name for name in named if name not in self.bundle.watched]
        packages = [f"the package {name}" for name in self.bundle.libraries]
        return [*unwatched, *packages, "any other file or program that it uses"]

    @property
    def names(self) -> frozenset[str]:
        """The names in braces."""
        return frozenset(n for word in self.command for n in _PLACEHOLDER.findall(word) if n)

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        """The names in braces that the config has to fill."""
        about = "the command has it in braces; write {{ and }} for plain ones"
        names = sorted(self.names.difference(_OURS))
        return tuple(Untyped(name, description=about, required=True) for name in names)

    def run(
        self, values: Mapping[str, Any], source: Path, output: Path, stop_after: float | None = None
    ) -> None:
        """Run with one file as standard input and another as standard output."""
        errors = output.with_suffix(".err")
        with logged(output, errors), contextlib.ExitStack() as files:
            with untimed():
                command = self._filled({**values, "graph": source, "python": sys.executable})
                earlier = system.own_followers()
                stdin = files.enter_context(source.open("rb"))
                stdout = files.enter_context(output.open("wb"))
                stderr = files.enter_context(errors.open("w+b"))
                home = unpack(self.bundle)
            try:
                process = system.start_program(
                    command, home, stop_after is not None, stdin=stdin, stdout=stdout, stderr=stderr
                )
            except OSError as error:
                raise PlanarlabError(f"cannot start {command[0]}: {error.strerror}") from None
            stopped = _wait(process, stop_after)
            with untimed():
                system.kill_own_followers(spared=earlier)
                # A program that is asked to stop may print its answer and then die of the signal.
                if process.returncode and not (stopped and output.stat().st_size):
                    ending = system.describe_exit(process.returncode)
                    raise PlanarlabError(f"the program {ending}{_last_words(stderr)}")

    def _filled(self, values: Mapping[str, Any]) -> list[str]:
        def fill(match: re.Match[str]) -> str:
            if match[1] and match[1] not in values:
                raise InputError(f"the command has {match[0]}, which neither params nor limits set")
            return format_value(values[match[1]]) if match[1] else match[0][0]

        return [_PLACEHOLDER.sub(fill, word) for word in self.command]


def _wait(process: subprocess.Popen[bytes], stop_after: float | None) -> bool:
    """Wait for the end, and return whether it had to be asked for."""
    try:
        process.wait(stop_after)
    except subprocess.TimeoutExpired:
        stop_politely(process)
        return True
    return False


def _last_words(stderr: IO[bytes]) -> str:
    stderr.seek(max(0, stderr.seek(0, os.SEEK_END) - _ERROR_BYTES))
    text = stderr.read().decode(errors="replace").strip()
    return f": {text}" if text else ""


def _not_found(name: str, folder: Path) -> str:
    if os.path.isfile(folder / name):
        if system.is_program(folder / name):
            return f"write ./{name} for a program in the config's folder"
        return f"{name} is not executable; {system.how_to_make_a_program()}"
    if " " in name:
        return f"there is no program {name!r}; list each argument by itself, as no shell is used"
    place = f"relative to {folder}" if os.path.dirname(name) else "on the PATH"
    return f"there is no program {name!r} {place}"
