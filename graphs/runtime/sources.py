"""The source files that a piece of code depends on, whose content names its version."""

from collections.abc import Callable, Iterable
from pathlib import Path


def with_imports(files: Iterable[Path], imports_of: Callable[[Path], Iterable[Path]]) -> set[Path]:
    """Return the files and all that they import, directly or not. Each is looked at once."""
    found = set(files)
    waiting = list(found)
    while waiting:
        new = set(imports_of(waiting.pop())) - found
        found |= new
        waiting += new
    return found
