"""The starter config, and the command that writes it."""

import shlex
from pathlib import Path

import pytest

from planarlab.experiments import load_results
from planarlab.experiments.config.plan import load_plan


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def suggested_command(outcome):
    (line,) = (line for line in outcome.out.splitlines() if line.startswith("next: planarlab "))
    return shlex.split(line)[2:]


def test_the_suggested_command_gives_the_promised_report(cli):
    started = cli("init")
    assert started.status == 0
    assert cli(*suggested_command(started)).status == 0
    report = Path("results/experiment/report.html")
    assert str(report) in started.out
    assert "baker" in report.read_text(encoding="utf-8")
    assert list(report.parent.glob("*.png"))
    runs = load_results(report.parent)
    assert set(runs["status"]) == {"ok"}
    assert set(runs.query("problem == 'independent-set'")["reference_kind"]) == {"proven optimum"}
    assert {"baker", "lipton-tarjan", "frederickson"} <= set(runs["algorithm"])
    assert len(list(report.parent.glob("drawings/*.png"))) == 3


@pytest.mark.parametrize(
    ("given", "written"),
    [
        ("mine.yml", "mine.yml"),
        (".", "experiment.yaml"),
        ("new/", "new/experiment.yaml"),
        ("a/b/it's $HOME.yaml", "a/b/it's $HOME.yaml"),
        ("./-x.yaml", "-x.yaml"),
    ],
)
def test_the_path_is_a_file_or_a_folder(cli, given, written):
    started = cli("init", given)
    assert load_plan(written).runs
    planned = cli(*suggested_command(started), "--dry-run")
    assert planned.status == 0
    folder = planned.out.rpartition(" in ")[2].strip()
    assert str(Path(folder, "report.html")) in started.out


def test_a_file_is_replaced_only_by_force(cli, write):
    mine = write("my work", "experiment.yaml")
    for arguments in ((), (".",), (mine,)):
        refused = cli("init", *arguments)
        assert (refused.status, refused.out) == (2, "")
        assert "--force" in refused.err
    assert mine.read_text() == "my work"
    assert cli("init", "--force").status == 0
    assert load_plan(mine).runs


def test_a_file_in_place_of_the_folder_is_bad_input(cli, write):
    write("my work", "notes")
    refused = cli("init", "notes/first.yaml", "--force")
    assert refused.status == 2
    assert "notes is a file" in refused.err


def test_a_dash_is_standard_output(cli, tmp_path):
    shown = cli("init", "-").out
    assert not list(tmp_path.iterdir())
    cli("init")
    assert shown == Path("experiment.yaml").read_text(encoding="utf-8")
