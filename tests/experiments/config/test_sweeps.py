"""Ranges, zipped axes, overrides and the schema."""

import json
import re
from pathlib import Path

import jsonschema
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from planarlab.experiments.config.axes import Ranges
from planarlab.experiments.config.instances import Generated
from planarlab.experiments.config.plan import load_plan
from planarlab.experiments.config.schema import config_schema
from planarlab.graphs.errors import InputError
from tests.experiments.config.test_plan import BASE

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize(
    ("axis", "expected"),
    [
        ("2..4", "2 3 4"),
        (["paper", "1 .. 2", "9"], "paper 1 2 9"),
        ({"from": "0.1", "to": "0.3", "step": "0.1"}, "0.1 0.2 0.3"),
        ({"from": "1e3", "to": "100_000", "factor": "10"}, "1000 10000 100000"),
        ({"from": "1", "to": "7", "factor": "2"}, "1 2 4"),
        ("../a..b", "../a..b"),
    ],
)
def test_ranges(axis, expected):
    assert Ranges().expand(axis) == expected.split()


@given(st.integers(-50, 50), st.integers(0, 50), st.integers(1, 9))
def test_a_range_includes_its_end(first, length, step):
    axis = {"from": str(first), "to": str(first + length), "step": str(step)}
    assert list(map(int, Ranges().expand(axis))) == list(range(first, first + length + 1, step))


def test_zipped_axes_advance_together_and_cross_with_the_rest(write):
    sweep = "grid\n    zip: {rows: [2, 3], columns: 5..6}\n    params: {holes: [0, 0.5]}"
    runs = load_plan(write(BASE.replace("delaunay\n    params: {n: 100}", sweep))).runs
    drawn = [[r.instance.source.params[k] for k in ("rows", "columns", "holes")] for r in runs]
    assert drawn == [[2, 5, 0], [2, 5, 0.5], [3, 6, 0], [3, 6, 0.5]]


def test_overrides_equal_an_edited_file(write):
    edited = BASE.replace("k: 2", "k: [3, 4]").replace("100", "1e3") + "  - milp\nrepeats: 2"
    expected = load_plan(write(edited.replace("milp", "{name: milp, params: {seconds: 3}}")))
    changes = ["algorithms.baker.params.k=3..4", "instances.*.params.n=1e3", "repeats=2"]
    changes += ["algorithms.1.params.seconds=3", "limits.memory=1GB"]
    plan = load_plan(write(f"{BASE}  - milp\n"), changes)
    assert [run.id for run in plan.runs] == [run.id for run in expected.runs]
    assert plan.runs[0].limits.memory == 10**9


@pytest.mark.parametrize(
    ("override", "cause"),
    [
        ("repeats", "expected PATH=VALUE"),
        ("limit.seconds=1", "Did you mean 'limits'"),
        ("limits.second=1", "Did you mean 'seconds'"),
        ("algorithms.bakr.params.k=1", "Did you mean 'baker'"),
        ("algorithms.baker.params.k=[1, 0]", "k must be at least 1"),
        ("algorithms.baker.params.k=[1", "not valid YAML"),
        ("problem.name=x", "is a single value"),
    ],
)
def test_a_faulty_override_is_named(write, override, cause):
    with pytest.raises(InputError, match=f"^--set {re.escape(override)}: .*{cause}"):
        load_plan(write(BASE), [override])


@given(
    st.sampled_from(["k-outerplanar k", "few-faces p", "grid rows", "cylinder rows"]),
    st.integers(3, 30),
    st.integers(1, 9),
)
def test_the_plan_refuses_exactly_what_building_would(family, n, other):
    name, parameter = family.split()
    source, faults = Generated(name, {"n": n, parameter: other}, 0), []
    for step in (source.check, source.build):
        try:
            step()
            faults.append(None)
        except InputError as error:
            faults.append(str(error))
    assert faults[0] == faults[1]


@pytest.fixture(scope="module")
def validator():
    jsonschema.Draft7Validator.check_schema(config_schema())
    return jsonschema.Draft7Validator(config_schema())


def test_the_schema_accepts_the_shipped_configs(cli, validator):
    assert json.loads(cli("schema").out) == validator.schema
    for path in (*ROOT.glob("configs/**/*.yaml"), *ROOT.glob("examples/*/*.yaml")):
        validator.validate(yaml.safe_load(path.read_text()))
    validator.validate(yaml.safe_load(f"{BASE}reference: false"))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("algorithms", "algoritms"),
        ("baker", "bakr"),
        ("{k:", "{kk:"),
        ("{n:", "{size:"),
        ("{k: 2}", "{k: {from: 1}}"),
        ("independent-set", "independent"),
    ],
)
def test_the_schema_finds_slips(validator, old, new):
    assert not validator.is_valid(yaml.safe_load(BASE.replace(old, new)))
