"""A plug-in's own files, which name its version and travel to the workers with it."""

import contextlib
import functools
import hashlib
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from planarlab.experiments.plugins.imports import ImportReader, is_library
from planarlab.experiments.text import relative_path
from planarlab.graphs.runtime.sources import with_imports

_LARGEST_SENT = 50_000_000


@dataclass(frozen=True)
class Bundle:
    """Some files as they were when the config was read."""

    folder: str
    digest: str
    files: tuple[tuple[str, bytes], ...] = field(compare=False, repr=False)
    """Those inside the folder, by their relative paths."""
    watched: tuple[str, ...] = field(compare=False, repr=False)
    """All that the digest covers, by their relative paths."""
    libraries: tuple[str, ...] = field(compare=False, repr=False)
    """The installed packages that they import, which the digest does not cover."""

    @classmethod
    def of(cls, folder: Path, paths: Iterable[Path]) -> "Bundle":
        """Take the given files, and the user's own modules that those in Python import."""
        given = set(paths)
        scripts = [path for path in given if path.suffix == ".py" and not is_library(path)]
        reader = ImportReader({folder, *(script.parent for script in scripts)})
        found = with_imports(given, reader.imports_of)
        inside = {path for path in found if path.is_relative_to(folder) and not is_library(path)}
        in_order = sorted(inside) + sorted(found - inside)
        digest = hashlib.sha256()
        files = []
        for path in in_order:
            content = path.read_bytes()
            digest.update(hashlib.sha256(content).digest())
            if path in inside and len(content) <= _LARGEST_SENT:
                files.append((path.relative_to(folder).as_posix(), content))
        watched = tuple(relative_path(path, folder) for path in in_order)
        libraries = tuple(sorted(reader.libraries))
        return cls(str(folder), digest.hexdigest()[:16], tuple(files), watched, libraries)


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
