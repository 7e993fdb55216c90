"""A user's function, named as ``module:function`` or ``file.py:function``."""

import contextlib
import importlib
import os
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from planarlab.algorithms.plugins.signatures import parameters_of
from planarlab.experiments.plugins.bundle import Bundle, unpack
from planarlab.experiments.plugins.imports import installed_files, is_library, module_files
from planarlab.experiments.text import relative_path
from planarlab.graphs.errors import InputError, unknown_name
from planarlab.graphs.parameters import Parameter


@dataclass(frozen=True)
class Function:
    """Where a function is, and which names it takes."""

    module: str
    name: str
    place: str
    """The module's path from the config's folder."""
    bundle: Bundle
    names: frozenset[str]
    parameters: tuple[Parameter, ...] = field(compare=False)

    @classmethod
    def find(cls, target: str, folder: Path, given: Iterable[str], takes_graph: bool) -> "Function":
        """Import a function once, to see that it exists and to read its signature.

        ``given`` are the config's parameters, which a function with ``**`` takes as well.
        """
        module, _, name = (part.strip() for part in target.rpartition(":"))
        place = module.replace(".", "/")
        if module.endswith(".py") or "/" in module:
            file = (folder / os.path.expanduser(module)).with_suffix(".py").resolve()
            if not file.is_file():
                raise InputError(f"there is no file {file}")
            place = relative_path(file.with_suffix(""), folder)
            folder = file.parent
            module = file.stem
        if not module or module.startswith(".") or not name.isidentifier():
            raise InputError(f"{target!r} must have the form module:function or file.py:function")
        with _imported(module, folder) as (loaded, helpers):
            function = getattr(loaded, name, None)
            if not callable(function):
                own = (k for k, v in vars(loaded).items() if callable(v) and k[0] != "_")
                raise unknown_name(f"function of {module}", name, own)
            parameters = tuple(parameters_of(function, target, given, takes_graph))
        own_files = list(module_files(folder, module)) or installed_files(module)
        bundle = Bundle.of(folder, [*own_files, *helpers])
        names = frozenset(each.name for each in parameters)
        return cls(module, name, place, bundle, names, parameters)

    @property
    def identity(self) -> tuple[str, ...]:
        """What decides the results. Equal files in two places may read different data."""
        return self.place, *self.former_identity

    @property
    def former_identity(self) -> tuple[str, ...]:
        """What stood for the function in the ids of release 0.1.0."""
        return self.name, self.bundle.digest

    @property
    def home(self) -> tuple[str, str]:
        """Functions of different homes need different processes, or they would share modules."""
        return self.bundle.folder, self.module

    @property
    def trusted(self) -> list[str]:
        """What could change the results without changing :attr:`identity`."""
        packages = [f"the package {name}" for name in self.bundle.libraries]
        return [*packages, "any file that it loads as it runs"]

    def load(self) -> Callable[..., Any]:
        """Import the function for good."""
        if (folder := str(unpack(self.bundle))) not in sys.path:
            sys.path.insert(0, folder)
        function: Callable[..., Any] = getattr(_import_afresh(self.module), self.name)
        return function


@contextlib.contextmanager
def without_bytecode() -> Iterator[None]:
    """Let imports write no bytecode, which would hide an edit made within the same second."""
    before = sys.dont_write_bytecode
    sys.dont_write_bytecode = True
    try:
        yield
    finally:
        sys.dont_write_bytecode = before


def _import_afresh(module: str) -> Any:
    with without_bytecode():
        return importlib.import_module(module)


@contextlib.contextmanager
def _imported(module: str, folder: Path) -> Iterator[tuple[Any, list[Path]]]:
    """Import from the config's folder, and leave no trace that another plug-in could meet.

    Yields the module, and the files that came with it from folders that only it looks in.
    """
    own = list(module_files(folder, module))
    top = module.partition(".")[0]
    taken = getattr(sys.modules.get(module), "__file__", None)
    if own and (top in sys.stdlib_module_names or (taken and Path(taken).resolve() not in own)):
        raise InputError(f"another Python module is already called {top}; rename {own[0]}")
    known_modules = set(sys.modules)
    known_folders = list(sys.path)

    def brought() -> dict[str, Path]:
        folders = [folder, *(Path(each) for each in sys.path if each not in known_folders)]
        return dict(_modules_from(folders, set(sys.modules) - known_modules))

    sys.path.insert(0, str(folder))
    importlib.invalidate_caches()
    try:
        try:
            with contextlib.redirect_stdout(sys.stderr):
                loaded = _import_afresh(module)
        except (Exception, SystemExit) as error:
            raise InputError(_import_fault(module, folder, error)) from None
        yield loaded, [path for path in brought().values() if path.is_file()]
    finally:
        for name in brought():
            del sys.modules[name]
        sys.path[:] = known_folders


def _modules_from(folders: Sequence[Path], names: Iterable[str]) -> Iterator[tuple[str, Path]]:
    """Yield those imported modules that were found in the folders, each with its file."""
    for name in names:
        spec = getattr(sys.modules[name], "__spec__", None)
        if spec is None or name.partition(".")[0] == "planarlab":
            continue
        # A package without __init__.py has only its folder.
        place = spec.origin or next(iter(spec.submodule_search_locations or ()), "")
        path = Path(os.path.abspath(place))
        tops = (Path(os.path.abspath(folder / name.partition(".")[0])) for folder in folders)
        if any(str(path).startswith(str(top)) for top in tops) and not is_library(path):
            yield name, path


def _import_fault(module: str, folder: Path, error: BaseException) -> str:
    if isinstance(error, ModuleNotFoundError) and f"{module}.".startswith(f"{error.name}."):
        return f"there is no module {module!r} in {folder}, and none is installed"
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if Path(frame.filename).is_relative_to(folder)]
    place = f" ({Path(own[-1].filename).name}, line {own[-1].lineno})" if own else ""
    return f"importing {module} failed: {type(error).__name__}: {error}{place}"
