"""Each entry names a function that a search can find, and that takes the entry's parameters."""

import inspect
from pathlib import Path

import pytest

from planarlab.algorithms import catalogue
from planarlab.algorithms.registry import ALGORITHMS

SOURCE = "".join(path.read_text("utf-8") for path in Path(catalogue.__file__).parent.glob("*.py"))


@pytest.mark.parametrize("entry", ALGORITHMS, ids=lambda entry: f"{entry.problem}-{entry.name}")
def test_a_target_is_written_out_and_fits_its_parameters(entry):
    assert f'"{entry.target}"' in SOURCE
    function = entry.load()
    assert f"{function.__module__}:{function.__name__}" == f"planarlab.algorithms.{entry.target}"
    assert inspect.getdoc(function)
    signature = inspect.signature(function)
    signature.bind("graph", **{each.name: None for each in entry.parameters})
    always_given = (each for each in entry.parameters if each.default is not None or each.required)
    signature.bind("graph", **{each.name: None for each in always_given})
