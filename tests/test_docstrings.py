import dataclasses
import doctest
import functools
import importlib
import inspect
import pydoc
import re
from pathlib import Path

import pytest

from planarlab.generators import FAMILIES

ROOT = Path(__file__).resolve().parents[1]
PACKAGES = ("graphs", "generators", "algorithms", "experiments")
WITH_EXAMPLES = [
    ".".join(["planarlab", *path.relative_to(ROOT).with_suffix("").parts])
    for package in PACKAGES
    for path in sorted((ROOT / package).rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]
WITH_EXAMPLES.append("planarlab")
MODULES = ("planarlab", *(f"planarlab.{package}" for package in PACKAGES))
METHODS = (property, functools.cached_property, classmethod, staticmethod)


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_examples_in_docstrings(module, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert doctest.testmod(importlib.import_module(module)).failed == 0


def undocumented(name, value):
    """List what lacks a docstring, of a function or of a class and its public methods."""
    if not inspect.isclass(value):
        return [name] if callable(value) and not inspect.getdoc(value) else []
    # A dataclass or a named tuple without a docstring is given its signature as one.
    own = vars(value).get("__doc__") or ""
    missing = [] if own.strip() and not own.startswith(f"{value.__name__}(") else [name]
    for member in dir(value):
        found = inspect.getattr_static(value, member)
        is_method = inspect.isfunction(found) or isinstance(found, METHODS)
        if is_method and not member.startswith("_") and not inspect.getdoc(getattr(value, member)):
            missing.append(f"{name}.{member}")
    return missing


@pytest.mark.parametrize("package", MODULES)
def test_all_that_is_exported_has_a_docstring(package):
    module = importlib.import_module(package)
    assert module.__all__
    assert [
        gap for name in module.__all__ for gap in undocumented(name, getattr(module, name))
    ] == []


FUNCTIONS = {
    name: getattr(module, name)
    for module in map(importlib.import_module, MODULES)
    for name in module.__all__
    if inspect.isfunction(getattr(module, name))
}
FROM_A_PAPER = {"solve", "embed", "routing_tables", "distance_oracle", "short_paths", "describe"}
FROM_A_PAPER |= {"count_copies", "find_copy", "list_copies"}
FROM_A_PAPER |= {"contraction_hierarchy", "dijkstra_tables", "interval_table", "nested_dissection"}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_public_function_has_every_section(name):
    signature = inspect.signature(FUNCTIONS[name])
    _, *parts = re.split(r"\n\n(\w+)\n-+\n", inspect.getdoc(FUNCTIONS[name]))
    sections = dict(zip(parts[::2], parts[1::2], strict=True))
    headings = " ".join(re.findall(r"(?m)^\S.*", sections["Parameters"]))
    assert set(re.findall(r"\w+", headings)) == set(signature.parameters)
    assert signature.return_annotation is None or sections.keys() & {"Returns", "Yields"}
    assert f"{name}(" in sections["Examples"]
    assert ("References" in sections) == (name in FROM_A_PAPER)


@pytest.mark.parametrize("package", MODULES)
def test_dir_and_help_show_the_public_names(package):
    module = importlib.import_module(package)
    assert set(module.__all__) <= set(dir(module))
    shown = pydoc.render_doc(module, renderer=pydoc.plaintext)
    assert all(name in shown for name in module.__all__)


def test_every_family_has_a_docstring():
    assert [gap for family in FAMILIES for gap in undocumented(family.target, family.load())] == []


def test_a_missing_docstring_is_found():
    class Base:
        """Has one, which is not its heirs'."""

        def inherited(self): ...

    @dataclasses.dataclass
    class Bare(Base):
        size: int = 0

        def method(self): ...
        def _private(self): ...
        def told(self):
            """Has one."""

        @property
        def plain(self): ...
        @functools.cached_property
        def cached(self): ...
        @classmethod
        def made(cls): ...

    members = ("cached", "inherited", "made", "method", "plain")
    assert undocumented("Bare", Bare) == ["Bare", *(f"Bare.{member}" for member in members)]
    assert undocumented("function", lambda: None) == ["function"]
