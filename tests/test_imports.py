"""Imports run one way, also those inside functions and those of a name given as text."""

import ast
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
MAY_USE = {
    "graphs": {"graphs"},
    "generators": {"generators", "graphs"},
    "algorithms": {"algorithms", "graphs"},
    "experiments": {"experiments", "algorithms", "generators", "graphs"},
    "planarlab/backend": {"backend", "algorithms", "graphs"},
}
PACKAGES = {"graphs", "generators", "algorithms", "experiments"}
# The front door is the loose files of planarlab/. It stands above the four packages.
FRONT_DOOR = "planarlab"
# In a checkout the four folders can be imported without `planarlab.`, but not once installed.
NOT_INSTALLED = {"study", "tests", "examples", *PACKAGES}
OF_THE_HARNESS = {"yaml", "pandas", "pydantic", "typer", "rich", "jinja2", "matplotlib"}
IMPORTERS = {"import_module", "__import__"}


def imported(source, home):
    """Yield the line and the absolute name of each import in a module of the package `home`."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from ((node.lineno, alias.name) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = home[: len(home) + 1 - node.level] if node.level else ()
            for alias in node.names:
                yield node.lineno, ".".join(filter(None, [*base, node.module, alias.name]))
        elif isinstance(node, ast.Call) and ast.unparse(node.func).split(".")[-1] in IMPORTERS:
            name = (node.args or [node.keywords[0].value])[0]
            if written := re.match(r"f?['\"]([\w.]+)", ast.unparse(name)):
                yield node.lineno, written[1]


def is_allowed(package, name):
    top, _, rest = name.partition(".")
    if package == FRONT_DOOR:
        return top not in NOT_INSTALLED and not f"{name}.".startswith("planarlab.backend.")
    if top == "planarlab":
        return rest.partition(".")[0] in MAY_USE[package]
    return top not in NOT_INSTALLED and (package == "experiments" or top not in OF_THE_HARNESS)


def home_of(path):
    parts = path.parent.parts
    return parts if parts[0] == "planarlab" else ("planarlab", *parts)


def breaches(root, package):
    paths = sorted((root / package).glob("*.py" if package == FRONT_DOOR else "**/*.py"))
    assert paths
    return [
        f"{path.relative_to(root).as_posix()}:{line} imports {name}"
        for path in paths
        for line, name in imported(path.read_bytes(), home_of(path.relative_to(root)))
        if not is_allowed(package, name)
    ]


@pytest.mark.parametrize("package", [*MAY_USE, FRONT_DOOR])
def test_imports_run_one_way(package):
    assert breaches(ROOT, package) == []


@pytest.mark.parametrize(
    ("package", "source"),
    [
        ("graphs", "import planarlab.algorithms.solving"),
        ("graphs", "from planarlab import generators"),
        ("graphs", "from ...experiments import store"),
        ("graphs", "if TYPE_CHECKING:\n    from planarlab.algorithms import Result"),
        ("generators", "def lazily():\n    from planarlab.algorithms import solve"),
        ("generators", "importlib.import_module(f'planarlab.algorithms.{name}')"),
        ("generators", "importlib.import_module(f'planarlab.{anything}')"),
        ("algorithms", "from planarlab.generators.registry import FAMILIES"),
        ("algorithms", "class A:\n    def b(self):\n        import planarlab.experiments"),
        ("algorithms", "import os, pandas as pd"),
        ("algorithms", "__import__('yaml')"),
        ("experiments", "from study import figures"),
        ("experiments", "import tests.samples"),
        ("experiments", "from graphs import jit"),
        ("experiments", "from planarlab.backend import interface"),
        ("planarlab/backend", "from planarlab.experiments import run_experiment"),
        ("planarlab/backend", "from ...generators import generate"),
        ("planarlab/backend", "import pandas"),
    ],
)
def test_a_breach_is_found(tmp_path, package, source):
    (tmp_path / package / "part").mkdir(parents=True)
    allowed = "import numpy\nfrom planarlab.graphs import Graph\nfrom . import sibling\n"
    (tmp_path / package / "part" / "module.py").write_text(allowed + source)
    (found,) = breaches(tmp_path, package)
    assert found.startswith(f"{package}/part/module.py:{4 + source.count(chr(10))} imports ")


@pytest.mark.parametrize("source", ["import study", "import graphs", "from . import backend"])
def test_a_breach_of_the_front_door_is_found(tmp_path, source):
    (tmp_path / FRONT_DOOR).mkdir()
    (tmp_path / FRONT_DOOR / "__init__.py").write_text(f"from .experiments import api\n{source}")
    (found,) = breaches(tmp_path, FRONT_DOOR)
    assert found.startswith("planarlab/__init__.py:2 imports ")
