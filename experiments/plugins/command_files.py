"""Which files hold the code of a command: its program, its scripts and what those start."""

import glob
import itertools
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from planarlab.experiments.plugins.imports import ImportReader, installed_files, module_files
from planarlab.graphs.runtime.sources import with_imports

_INTERPRETER = re.compile(r"(python[\d.]*|env|(ba|da|k|z)?sh)(?i:\.exe)?|(?i:(py|pythonw)\.exe)")
_CODE = (
    *(".py", ".sh", ".jar", ".js", ".jl", ".r", ".rb", ".pl"),
    *(".so", ".dylib", ".dll", ".exe", ".bat", ".cmd", ".ps1"),
)
_MAGIC = (b"#!", b"\x7fELF", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe\x00\x00\x00\x02")
"""How a script begins, a program of Linux, and one of macOS for one processor or for two."""
_SHELL_SCRIPT = re.compile(rb"#!.*\b(ba|da|k|z)?sh\b")
_COMMENT = re.compile(r"(?m)(^|\s)#.*")
_SHELL_WORD = re.compile(r"""[^\s"'`;|&()<>=]+""")
_OWN_FOLDER = re.compile(r"^(\$\{?\w+\}?)?/")
"""What is left of ``$HERE/`` or ``$(dirname "$0")/`` at the start of a word."""
_PLACEHOLDER = re.compile(r"\{\w+\}")


def code_files(command: Sequence[str], executable: Path, folder: Path) -> set[Path]:
    """Find the files that decide what a command does, short of following Python's imports.

    Any other file that the command names may be one that it writes, and is left out.
    """
    relative = [word for word in command if not os.path.isabs(word)]
    files = {*named_files(relative, folder)[:1], *_code_among(command[1:], folder)}
    if _INTERPRETER.fullmatch(executable.name):
        files.update(named_files(command[1:], folder)[:1])  # A script needs no suffix.
    else:
        files.add(Path(os.path.normpath(executable)))
    return with_imports(files, lambda script: _started_by(script, folder))


def named_files(words: Iterable[str], folder: Path) -> list[Path]:
    """List the words that are names of files."""
    paths = (os.path.normpath(folder / word) for word in words)
    return [Path(path) for path in paths if os.path.isfile(path) and os.access(path, os.R_OK)]


def _code_among(words: Sequence[str], folder: Path) -> Iterator[Path]:
    for word in words:
        value = word.rpartition("=")[2]
        names = [word, value]
        if _PLACEHOLDER.search(value) and value.lower().endswith(_CODE):
            names = glob.glob(_PLACEHOLDER.sub("*", glob.escape(value)), root_dir=folder)
        yield from filter(_is_code, named_files(names, folder))
    for option, value in itertools.pairwise(words):
        if option == "-m" and all(part.isidentifier() for part in value.split(".")):
            yield from list(module_files(folder, f"{value}.__main__")) or installed_files(value)
        elif option == "-c":  # A line of Python, or of the shell.
            yield from ImportReader([folder]).imports_in(value, folder / "-c")
            if (inner := _SHELL_WORD.findall(value)) != [value]:
                yield from _code_among(inner, folder)


def _started_by(script: Path, folder: Path) -> Iterator[Path]:
    """Yield the code that a shell script names."""
    if script.suffix != ".sh" and not _SHELL_SCRIPT.match(_beginning(script)):
        return
    words = _SHELL_WORD.findall(_COMMENT.sub("", script.read_text("utf-8", errors="replace")))
    yield from _code_among(words, folder)
    yield from filter(_is_code, named_files((_OWN_FOLDER.sub("", w) for w in words), script.parent))


def _is_code(path: Path) -> bool:
    if _INTERPRETER.fullmatch(path.name):
        return False
    return path.suffix.lower() in _CODE or _beginning(path).startswith(_MAGIC)


def _beginning(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(80)
