"""Today's surface keeps every promise, and the comparison tells a break from an addition."""

import importlib.metadata
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Literal

import pydantic
import pytest
import typer
import yaml

from planarlab.graphs.parameters import Parameter
from tests.promises import surface


def test_no_promise_is_broken():
    assert surface.broken_promises(surface.promised_surface(), surface.current_surface()) == []


def test_the_citation_names_this_version():
    citation = Path(__file__).resolve().parents[2] / "CITATION.cff"
    version = yaml.safe_load(citation.read_text(encoding="utf-8"))["version"]
    assert version == importlib.metadata.version("planarlab")


def is_compatible(entries, old, new):
    then, now = (surface.as_surface([(("it",), {}), *entries(("it",), x)]) for x in (old, new))
    return not surface.broken_promises(then, now)


@pytest.mark.parametrize(
    ("new", "compatible"),
    [
        (lambda graph, k=1, *, seed=0, **more: 0, True),
        (lambda graph, k=1, extra=2, *, seed=0, other=None, **renamed: 0, True),
        (lambda graph=None, k=1, seed=0, **more: 0, True),
        (lambda g, k=1, *, seed=0, **more: 0, False),
        (lambda graph, /, k=1, *, seed=0, **more: 0, False),
        (lambda graph, extra=2, k=1, *, seed=0, **more: 0, False),
        (lambda graph, k=True, *, seed=0, **more: 0, False),
        (lambda graph, k, *, seed=0, **more: 0, False),
        (lambda graph, *, k=1, seed=0, **more: 0, False),
        (lambda graph, k=1, *, seed=0, needed, **more: 0, False),
        (lambda graph, k=1, *, seed=0: 0, False),
        (None, False),
    ],
)
def test_changes_to_a_function(new, compatible):
    def old(graph, k=1, *, seed=0, **more): ...

    assert is_compatible(surface.python_entries, old, new) == compatible


def test_changes_to_a_class():
    @dataclass
    class Old:
        value: int

        def path(self, source): ...

    @dataclass
    class Grown(Old):
        bound: int

        def distance(self, source): ...

    class Stricter(Old):
        def path(self, source, target): ...

    class Called(Old):
        def value(self): ...

    assert is_compatible(surface.python_entries, Old, Grown)
    assert not is_compatible(surface.python_entries, Grown, Old)
    assert not is_compatible(surface.python_entries, Old, Stricter)
    assert not is_compatible(surface.python_entries, Old, Called)


@pytest.mark.parametrize(
    ("change", "compatible"),
    [
        ({"description": "reworded", "words": ("loglog", "log")}, True),
        ({"at_least": 0}, True),
        ({"at_least": None}, True),
        ({"at_least": 2}, False),
        ({"at_most": 9}, False),
        ({"words": ()}, False),
        ({"default": 5}, False),
        ({"required": True}, False),
        ({"kind": "text"}, False),
        ({"name": "levels"}, False),
    ],
)
def test_changes_to_a_parameter(change, compatible):
    old = Parameter("k", "integer", "", 4, at_least=1, words=("log",))
    assert is_compatible(surface.parameter_entries, [old], [replace(old, **change)]) == compatible


def test_changes_to_a_command():
    def command(function):
        app = typer.Typer(add_completion=False)
        app.command()(function)
        return typer.main.get_command(app)

    @command
    def old(graph: str, out: str = ""): ...

    @command
    def grown(file: str, out: Annotated[str, typer.Option("--out", "-o")] = "", n: int = 1): ...

    @command
    def stricter(graph: str, pattern: str, out: str = ""): ...

    assert is_compatible(surface.command_entries, old, grown)
    assert not is_compatible(surface.command_entries, grown, old)
    assert not is_compatible(surface.command_entries, old, stricter)


def test_changes_to_a_config():
    def config(**keys):
        section = pydantic.create_model("Section", **keys)
        return pydantic.create_model("Config", section=(section, section()))

    old = config(log=(Literal["x"], "x"))
    more_keys = config(log=(Literal["x"], "x"), seconds=(float, 1.0))
    more_words = config(log=(Literal["x", "y"], "x"))
    for grown in (more_keys, more_words):
        assert is_compatible(surface.config_entries, old, grown)
        assert not is_compatible(surface.config_entries, grown, old)
