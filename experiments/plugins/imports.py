"""Which files a user's Python code imports, found by reading it and without running it."""

import ast
import functools
import importlib.util
import site
import sys
import sysconfig
from collections.abc import Collection, Iterator
from pathlib import Path

_EXTENSIONS = (".so", ".pyd")


def module_files(folder: Path, module: str) -> Iterator[Path]:
    """Yield the files below ``folder``, compiled ones too, that importing a dotted name runs."""
    for part in module.split("."):
        folder = folder / part
        for stem in (folder / "__init__", folder):
            if (source := stem.with_name(f"{stem.name}.py")).is_file():
                yield source
            if stem.name.isidentifier():
                built = stem.parent.glob(f"{stem.name}.*")
                yield from (file for file in built if file.suffix in _EXTENSIONS)


def installed_files(module: str) -> list[Path]:
    """List the code of the whole installed package to which a module belongs."""
    files = []
    for place in _places_of(module.partition(".")[0]):
        found = place.rglob("*") if place.is_dir() else [place]
        files += [file for file in found if file.suffix in (".py", *_EXTENSIONS) and file.is_file()]
    return files


def is_library(path: Path) -> bool:
    """Whether a file belongs to Python itself or to a package that an installer put there."""
    return any(path.resolve().is_relative_to(folder) for folder in _library_folders())


class ImportReader:
    """Follows imports into the user's own files, and notes the libraries at which it stops."""

    def __init__(self, roots: Collection[Path]) -> None:
        self.roots = roots
        self.libraries: set[str] = set()

    def imports_of(self, path: Path) -> Iterator[Path]:
        """Yield the user's files that a file imports."""
        if path.suffix == ".py" and not is_library(path):
            yield from self.imports_in(path.read_bytes(), path)

    def imports_in(self, source: bytes | str, path: Path) -> Iterator[Path]:
        """Do the same for source code that stands at ``path``."""
        try:
            tree = ast.parse(source)
        except (SyntaxError, ValueError):
            return  # Importing or running the file will say what is wrong with it.
        for node in ast.walk(tree):
            if isinstance(node, ast.Import):
                for alias in node.names:
                    yield from self._absolute(alias.name)
            elif isinstance(node, ast.ImportFrom):
                for alias in node.names:
                    name = f"{node.module}.{alias.name}" if node.module else alias.name
                    if not node.level:
                        yield from self._absolute(name)
                    elif node.level <= len(path.parents):
                        yield from module_files(path.parents[node.level - 1], name)

    def _absolute(self, module: str) -> Iterator[Path]:
        top = module.partition(".")[0]
        local = [file for root in self.roots for file in module_files(root, module)]
        yield from local
        if local or top in sys.stdlib_module_names or top == "planarlab":
            return
        for place in _places_of(top):
            if is_library(place):
                self.libraries.add(top)
            else:  # On PYTHONPATH, or installed to be edited.
                yield from module_files(place.parent, module)


def _places_of(top: str) -> list[Path]:
    """Find the folders or the file of a top-level module, without importing it."""
    try:
        spec = importlib.util.find_spec(top)
    except (ImportError, ValueError):
        return []
    if spec is None:
        return []
    places = spec.submodule_search_locations or [spec.origin or ""]
    return [Path(place).absolute() for place in places if place and Path(place).exists()]


@functools.cache
def _library_folders() -> list[Path]:
    folders = [sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()]
    return [Path(folder).resolve() for folder in folders]
