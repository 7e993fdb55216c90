"""``compare``, ``plot`` and ``report`` from Python."""

import shutil
from pathlib import Path

import pandas as pd
import pytest
import scipy.stats
from matplotlib.figure import Figure

from planarlab import InputError, compare, load_results, plot, report, run_experiment

NAME = "<b>$\\x$"


def broken(graph):
    raise ValueError("no answer")


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("api") / "first"
    config = {
        "problem": "independent-set",
        "instances": {"generator": "delaunay", "params": {"n": (20, 50)}, "seeds": range(3)},
        "algorithms": ["exact", {"name": "greedy", "label": NAME}, broken],
        "plots": {"name": "mine", "x": "variant", "y": "value"},
    }
    run_experiment(config, folder)
    return folder


@pytest.fixture
def runs(stored, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(stored, "first")
    shutil.copytree(stored, "second")
    return load_results("first")


@pytest.mark.parametrize("folders", [["first"], ["first", "second"]])
def test_folders_and_their_frame_give_the_tables_of_the_command(runs, cli, folders):
    assert cli("compare", *folders, "-o", "command.csv").status == 0
    compare(folders, output="folders.csv")
    compare(load_results(*folders), output=Path("frame.csv"))
    assert len({Path(f"{name}.csv").read_text() for name in ("command", "folders", "frame")}) == 1


def test_the_numbers_are_those_of_the_rows_that_are_left(runs):
    large = runs[runs["n"] == 50]
    tables = compare(large)
    greedy = large[large["algorithm"] == "greedy"]
    quality = tables["quality"].set_index("algorithm").loc[NAME]
    assert quality["instances"] == 3
    assert quality["geometric mean"] == pytest.approx(scipy.stats.gmean(greedy["ratio"]))
    assert tables["time"].set_index("algorithm").loc[NAME, "median"] == greedy["seconds"].median()
    by_instance = tables["time_by_instance"].set_index("algorithm")
    assert by_instance.loc[NAME, "seconds"] == greedy["seconds"].median()
    assert by_instance.loc["broken", "text"] == "error"
    assert tables["troubles"]["runs"].tolist() == [3]


def test_figures_are_numbers_and_names_are_text(runs):
    tables = compare(runs)
    words = {"experiment", "algorithm", "against", "divided by", "family", "text", "instances"}
    for frame in tables.values():
        assert set(frame.select_dtypes(exclude="number")) <= {*words, "status", "cause"}
    quality = tables["quality"].set_index("algorithm").loc[NAME]
    assert quality["median low"] <= quality["median"] <= quality["median high"]
    assert "&lt;b&gt;" in tables._repr_html_()
    assert "<b>" not in tables._repr_html_()


def test_the_options_of_compare(runs, capsys):
    tables = compare(runs, baseline=NAME, tables="pairs", format="markdown")
    assert list(tables) == ["value_pairs", "time_pairs", "troubles"]
    assert set(tables["value_pairs"]["against"]) == {NAME}
    assert "### Value, head to head" in capsys.readouterr().out
    assert len(compare(runs, all_pairs=True)["value_pairs"]) == 3


def test_two_selections_meet_side_by_side(runs):
    tables = compare(runs.query("algorithm == 'exact'"), runs.query("algorithm == 'greedy'"))
    assert tables["time"]["algorithm"].tolist() == ["first: exact", f"first 2: {NAME}"]


def test_plot_gives_the_figures_of_the_command_and_writes_none(runs, cli):
    assert cli("plot", "first", "--out", "command").status == 0
    before = {path: path.stat().st_mtime_ns for path in Path().rglob("*")}
    figures = plot(runs)
    assert {path: path.stat().st_mtime_ns for path in Path().rglob("*")} == before
    assert set(figures) == {path.stem for path in Path("command").iterdir()}
    own = figures["independent-set-1-mine"]
    assert isinstance(own, Figure)
    own.savefig("own.png")
    assert Path("own.png").read_bytes() == Path("command/independent-set-1-mine.png").read_bytes()
    assert own._repr_png_().startswith(b"\x89PNG")
    assert figures._repr_html_().count("<img") == len(figures)


def test_the_options_of_plot(runs):
    figures = plot(runs.query("algorithm == 'exact'"), format="svg", titles=False)
    assert {path.name for path in Path("first/selection").iterdir()} == {
        f"{name}.svg" for name in figures
    }
    assert {figure.get_suptitle() for figure in figures.values()} == {""}


def test_the_report_on_all_runs_is_the_folders_own(runs):
    whole = Path("first/report.html").read_text()
    Path("first/report.html").unlink()
    assert report(runs).samefile("first/report.html")
    assert Path("first/report.html").read_text() == whole


def test_a_selection_leaves_the_folders_report_alone(runs):
    whole = Path("first/runs.csv").read_bytes()
    some = runs.query("algorithm == 'exact'")
    page = report(some).read_text()
    assert "6 of 18 runs" in page
    assert "no answer" not in page
    assert len(pd.read_csv("first/selection/runs.csv")) == 6
    with pytest.raises(InputError, match="other runs"):
        report(some, out="first")
    assert Path("first/runs.csv").read_bytes() == whole


def test_a_report_on_two_folders_as_one_page(runs):
    page = report("first", "second", out="pages/both.html")
    assert list(Path("pages").iterdir()) == [page]
    assert "second: exact" in page.read_text()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda runs: compare(runs[runs["n"] < 0]), "has no rows"),
        (lambda runs: compare(runs[["n", "value"]]), "lacks the columns experiment"),
        (lambda runs: compare(runs["n"]), "not Series"),
        (lambda runs: compare([]), "is empty"),
        (lambda runs: compare("missing"), "missing"),
        (lambda runs: compare(runs, baseline="exakt"), "Did you mean 'exact'"),
        (lambda runs: compare(runs, baseline="exact", all_pairs=True), "either"),
        (lambda runs: compare(runs, output="first/runs.csv"), "own file"),
        (lambda runs: compare(runs, output="no/such.csv"), "cannot write"),
        (lambda runs: plot(runs, format="jpg"), "unknown format"),
        (lambda runs: report(pd.DataFrame(runs.to_dict("records"))), "name one as out"),
    ],
)
def test_faults(runs, call, message):
    with pytest.raises(InputError, match=message):
        call(runs)
