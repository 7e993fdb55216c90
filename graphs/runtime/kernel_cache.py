"""Where compiled kernels are kept, and for how long.

Numba's own cache misses edits to a callee in another file, and fails in a read-only install.
So each module gets a folder in the user's cache directory, named by a hash of its source and
of every planarlab module that it imports, directly or not. A folder's modification time says
when a process last imported its module.
"""

import contextlib
import functools
import hashlib
import os
import re
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from planarlab.graphs.runtime.sources import with_imports

UNUSED_DAYS = 30
"""A module that gets a new folder loses those that no process has used for so long."""

# The checkout, or planarlab/ in site-packages. Links are not followed, since an installer may
# link each file to a store that has another layout.
_PACKAGE_ROOT = Path(__file__).absolute().parents[2]
# Parsing every module would slow each start; imports that kernels need are at the margin.
_IMPORT = re.compile(r"^(?:from|import) planarlab\.([\w.]+)(?: import (\([^)]*|.*))?", re.MULTILINE)


@functools.cache
def cache_folder(modules: tuple[str, ...]) -> Path | None:
    """Return a writable folder for the kernels of these modules, or None to go without."""
    import numba  # The command line asks `is_cold` before it spends a second on this.

    files = [getattr(sys.modules.get(name), "__file__", None) for name in modules]
    if not all(file and os.path.isfile(file) for file in files):
        return None
    # Numba shares nothing between installs, so each has its own folders, which age without it.
    settings = (str(_PACKAGE_ROOT), numba.config.BOUNDSCHECK, numba.config.OPT)
    digest = hashlib.sha256(ascii(settings).encode())
    for path in sorted(with_imports((Path(str(file)).absolute() for file in files), imports_of)):
        digest.update(_source(path).encode())
    folder = cache_root() / f"{modules[-1]}-{digest.hexdigest()[:16]}"
    try:
        is_new = not folder.exists()
        folder.mkdir(parents=True, exist_ok=True)
        os.utime(folder)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    if is_new:
        _prune(folder.parent, modules[-1])
    return folder


@functools.cache
def imports_of(path: Path) -> frozenset[Path]:
    """Return the files of planarlab that a module imports at its top level."""
    return frozenset(file for file in _candidate_imports(path) if file.is_file())


def cache_root() -> Path:
    """Return the folder that holds those of all modules."""
    if chosen := os.environ.get("PLANARLAB_CACHE"):
        return Path(chosen)
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(base or os.path.expanduser("~/.cache")) / "planarlab"


def is_cold() -> bool:
    """Whether kernels are to be compiled, and the cache can take them but holds none yet."""
    if os.environ.get("NUMBA_DISABLE_JIT", "0") != "0":
        return False
    root = cache_root()
    try:
        if any(root.glob("*/*.nbc")):
            return False
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError:
        return False
    return True


def _prune(root: Path, module: str) -> None:
    """Remove a module's folders that have long been unused, and nothing else in ``root``.

    A folder is renamed first, so that another process sees it whole or not at all. One that
    still wanted it compiles again.
    """
    own_name = re.compile(rf"{re.escape(module)}-[0-9a-f]{{16}}")
    long_ago = time.time() - UNUSED_DAYS * 24 * 3600
    try:
        folders = [root / name for name in os.listdir(root) if own_name.fullmatch(name)]
    except OSError:
        return
    for folder in folders:
        with contextlib.suppress(OSError):  # Another process was quicker, or it is not ours.
            if folder.is_dir() and not folder.is_symlink() and folder.stat().st_mtime < long_ago:
                # A name of the same kind, so that what an interruption leaves is pruned too.
                shutil.rmtree(folder.rename(root / f"{module}-{os.urandom(8).hex()}"))


def _candidate_imports(path: Path) -> Iterator[Path]:
    for module, names in _IMPORT.findall(_source(path)):
        stem = _PACKAGE_ROOT.joinpath(*module.split("."))
        yield stem.with_suffix(".py")
        if stem.is_dir():
            yield stem / "__init__.py"
            yield from (stem / f"{name}.py" for name in re.findall(r"\w+", names))


@functools.cache
def _source(path: Path) -> str:
    return path.read_text(encoding="utf-8")
