import pytest

from planarlab.experiments.config.plan import load_plan
from planarlab.experiments.execution.runner import execute
from planarlab.experiments.results import store


def run(config, folder, *overrides, **options):
    """Run a config without its plots, and return the records by variant."""
    execute(load_plan(config, overrides), folder, **options)
    return {record["variant"]: record for record in store.read_records(folder).values()}


def kept(folder, record, kind):
    return folder / "evidence" / record["evidence"][kind]["file"]


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"
