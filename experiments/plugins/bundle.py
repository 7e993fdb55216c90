"""A plug-in's own files, which name its version and travel to the workers with it."""

import ast
import contextlib
import functools
import hashlib
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from planarlab.graphs.sources import with_imports

_LARGEST_SENT = 50_000_000


@dataclass(frozen=True)
class Bundle:
    """Some files as they were when the config was read."""

    folder: str
    digest: str
    files: tuple[tuple[str, bytes], ...] = field(compare=False, repr=False)
    """Those inside the folder, by their relative paths."""

    @classmethod
    def of(cls, folder: Path, paths: Iterable[Path]) -> "Bundle":
        """Take the given files, and the modules in ``folder`` that those in Python import."""
        digest, files = hashlib.sha256(), []
        for path in sorted(_with_local_modules(folder, set(paths))):
            content = path.read_bytes()
            digest.update(hashlib.sha256(content).digest())
            inside = path.is_relative_to(folder) and ".." not in path.parts
            if inside and len(content) <= _LARGEST_SENT:
                files.append((path.relative_to(folder).as_posix(), content))
        return cls(str(folder), digest.hexdigest()[:16], tuple(files))


@functools.cache
def unpack(bundle: Bundle) -> Path:
    """Return the config's folder if it holds these very files, and otherwise a copy of them."""
    home = Path(bundle.folder)
    with contextlib.suppress(OSError):
        if home.is_dir() and all((home / name).read_bytes() == data for name, data in bundle.files):
            return home
    copy = Path(tempfile.mkdtemp())  # In the worker's own folder, which goes with the worker.
    for name, content in bundle.files:
        (copy / name).parent.mkdir(parents=True, exist_ok=True)
        (copy / name).write_bytes(content)
        (copy / name).chmod(0o700)
    return copy


def module_files(folder: Path, module: str) -> Iterator[Path]:
    """Yield the files below ``folder`` that importing a dotted name executes."""
    for part in module.split("."):
        folder = folder / part
        candidates = (folder / "__init__.py", folder.with_name(f"{folder.name}.py"))
        yield from (file for file in candidates if file.is_file())


def _with_local_modules(folder: Path, paths: set[Path]) -> set[Path]:
    modules = [path for path in paths if path.suffix == ".py" and path.is_relative_to(folder)]
    roots = {folder, *(path.parent for path in modules)}
    return paths | with_imports(modules, lambda path: _imports(path, roots))


def _imports(path: Path, roots: Iterable[Path]) -> Iterator[Path]:
    try:
        tree = ast.parse(path.read_bytes())
    except (SyntaxError, ValueError):
        return  # Importing or running the file will say what is wrong with it.
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names, places = [alias.name for alias in node.names], roots
        elif isinstance(node, ast.ImportFrom):
            prefix = f"{node.module}." if node.module else ""
            names = [prefix + alias.name for alias in node.names]
            places = path.parents[node.level - 1 : node.level] if node.level else roots
        else:
            continue
        yield from (file for at in places for name in names for file in module_files(at, name))
