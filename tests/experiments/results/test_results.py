"""Ratios, flags, tables and exports, on records written for the purpose."""

import csv
import itertools
import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planarlab.experiments import load_results
from planarlab.experiments.analysis import tables
from planarlab.experiments.plots.looks import Looks
from planarlab.experiments.plots.quality import ratio_plots
from planarlab.experiments.results.loading import read_folders
from planarlab.experiments.results.ratios import BEST_SEEN, BOUND, OPTIMUM, assess

_numbers = itertools.count()


def record(value, **fields):
    return {
        **dict.fromkeys(("bound", "guarantee", "known_optimum", "message")),
        **dict.fromkeys(("experiment", "instance", "group", "family", "graph"), "x"),
        **dict.fromkeys(("algorithm", "label", "variant"), "greedy"),
        **{"format": 1, "id": f"r{next(_numbers)}", "status": "ok", "value": value},
        **{"problem": "independent-set", "sense": "max", "params": {}, "source": {"seed": 1}},
        **{"n": 100, "m": 200, "seconds": 0.5, "peak_memory": 10**8},
        **fields,
    }


def assessed(*records):
    return [assessment for _, assessment in assess(records)]


def stored(folder, *records):
    folder.mkdir(exist_ok=True)
    (folder / "runs.jsonl").write_text("".join(f"{json.dumps(each)}\n" for each in records))
    return folder


@pytest.mark.parametrize(
    ("records", "reference", "kind"),
    [
        ([record(8), record(9)], 9, BEST_SEEN),
        ([record(8, bound=12), record(9, bound=14)], 12, BOUND),
        ([record(8, bound=12), record(10, bound=10)], 10, OPTIMUM),
        ([record(8, bound=10), record(10)], 10, OPTIMUM),
        ([record(8, bound=12, known_optimum=11)], 11, OPTIMUM),
        ([record(8, sense="min"), record(7, sense="min")], 7, BEST_SEEN),
        ([record(8, sense="min", bound=5), record(9, sense="min", bound=6)], 6, BOUND),
        ([record(8), record(20, bound=20, graph="another")], 8, BEST_SEEN),
        ([record(8), record(None, status="invalid", bound=8)], 8, BEST_SEEN),
    ],
)
def test_the_reference_is_the_strongest_there_is(records, reference, kind):
    expected = {"ratio": 8 / reference, "reference": reference, "reference_kind": kind}
    assert assessed(*records)[0].items() >= (expected | {"flag": None}).items()


@pytest.mark.parametrize(
    ("records", "low", "high"),
    [
        ([record(8), record(10)], None, 0.8),
        ([record(8, bound=16), record(10)], 0.5, 0.8),
        ([record(8, known_optimum=10)], 0.8, 0.8),
        ([record(8, sense="min"), record(5, sense="min")], 1.6, None),
        ([record(8, sense="min", bound=4), record(5, sense="min")], 1.6, 2),
        ([record(8, sense="min", bound=0)], 1, None),
    ],
)
def test_the_true_ratio_lies_between_bound_and_best_value(records, low, high):
    first = assessed(*records)[0]
    assert (first["ratio_low"], first["ratio_high"]) == (low, high)


def test_zero_over_zero_is_one_and_verdicts_have_no_ratio():
    assert assessed(record(0, bound=0))[0]["ratio"] == 1
    assert assessed(record(1, sense="decide")) == []


def test_a_guarantee_is_broken_by_a_better_value_and_not_by_a_loose_bound():
    assert assessed(record(8, guarantee=0.8, bound=100), record(10))[0]["flag"] is None
    assert "guarantee" in assessed(record(7, guarantee=0.8), record(10))[0]["flag"]
    assert (
        "guarantee"
        in assessed(record(13, guarantee=1.25, sense="min", known_optimum=10))[0]["flag"]
    )


def test_a_contradicted_bound_is_flagged_and_never_divided_by():
    liar, finder, bystander = assessed(record(8, bound=8), record(9, bound=12), record(7))
    assert "bound 8 is contradicted" in liar["flag"]
    assert "value 9 contradicts" in finder["flag"]
    assert (bystander["flag"], bystander["reference"]) == (None, 12)
    assert "formula" in assessed(record(9, known_optimum=8))[0]["flag"]


@given(st.integers(50, 99), st.lists(st.tuples(st.integers(0, 40), st.integers(0, 40)), min_size=1))
def test_honest_runs_are_never_flagged_or_flattered(optimum, gaps):
    runs = [
        record(optimum - low, bound=optimum + high, guarantee=(optimum - low) / optimum)
        for low, high in gaps
    ]
    for run, assessment in assess(runs):
        assert assessment["flag"] is None
        assert assessment["ratio"] == assessment["ratio_low"] <= run["value"] / optimum
        assert assessment["ratio_high"] >= run["value"] / optimum
        assert assessment["reference_kind"] == BOUND or assessment["reference"] == optimum


def test_tables_show_the_range_of_a_ratio_and_plots_its_band(tmp_path):
    runs = [
        record(value, bound=bound, graph=graph, instance=graph, guarantee=k / (k + 1))
        | {"params": {"k": k}, "variant": f"k={k}"}
        for graph, bound in (("a", 10), ("b", 20))
        for k, value in ((1, 8), (3, 10))
    ]
    failed = record(None, status="timeout", graph="b", instance="b")
    failed |= {"params": {"k": 3}, "variant": "k=3"}
    (results,) = read_folders([stored(tmp_path, *runs, failed)])
    assert tables.quality_table(results.rows).rows == [
        ["x", "optimum", "0.8000", "1.0000"],
        ["x", "bound", "0.4000 to 0.8000", "0.5000 to 1.0000\n1 timeout"],
        ["guarantee", "optimum", "0.5000", "0.7500"],
    ]
    (plot,) = ratio_plots(results.rows, "title", Looks(results.rows))
    (panel,) = plot.figure.axes
    assert panel.get_ylabel() == "value / optimum"
    proven = [math.sqrt(0.8 * 0.4), math.sqrt(1 * 0.5)]
    guarantee = [0.5, 0.75]
    assert [line.get_ydata() for line in panel.lines] == [*map(pytest.approx, (proven, guarantee))]
    corners = panel.collections[-1].get_paths()[0].vertices
    for k, band in ((1, (proven[0], 0.8)), (3, (proven[1], 1))):
        heights = corners[corners[:, 0] == k, 1]
        assert (heights.min(), heights.max()) == pytest.approx(band)


def test_names_stay_text_everywhere(cli, tmp_path):
    name = "=1+1 <script>$\\nope$ [/bold] ../Köln \x1b[2J"
    names = dict.fromkeys(("experiment", "instance", "group", "family", "variant"), name)
    folder = stored(tmp_path / "out", record(5, label="007", details={"depth": -2}, **names))
    assert cli("report", folder).status == 0
    page = (folder / "report.html").read_text(encoding="utf-8")
    assert page.count("<script>") == 1  # The one that sorts tables.
    assert "&lt;script&gt;" in page
    assert (
        page.count('src="data:image/png')
        == page.count("src=")
        == len(list(folder.glob("*.png")))
        == 2
    )
    with (folder / "runs.csv").open(encoding="utf-8-sig", newline="") as file:
        (row,) = csv.DictReader(file)
    assert (row["variant"], row["label"], row["details.depth"]) == (f"'{name}", "'007", "-2")
    shown = cli("compare", folder).out
    assert "[/bold]" in shown
    assert "\x1b" not in shown
    assert load_results(folder)["variant"].tolist() == [name]


def test_the_frame_has_a_column_for_each_nested_entry(tmp_path):
    first = record(1, params={"k": 2}, phases={"tables": 0.25}, cpu_seconds=0.75)
    frame = load_results(stored(tmp_path, first, record(2, details={"width": 7})))
    columns = ["params.k", "phases.tables", "cpu_seconds", "details.width"]
    assert frame[columns].fillna(-1).to_numpy().tolist() == [[2, 0.25, 0.75, -1], [-1, -1, -1, 7]]


def test_compare_shares_references_between_folders(cli, tmp_path):
    old, new = stored(tmp_path / "old", record(8)), stored(tmp_path / "new", record(10, bound=10))
    lines = [line.split() for line in cli("compare", old, new).out.splitlines()]
    assert ["old:", "greedy", "optimum", "1", "0.8000"] in [line[:5] for line in lines]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("", "holds no runs"),
        ("{broken\n", "line 1: not valid JSON"),
        ('{"format": 2}\n', "has format 2"),
        ('{"format": 1}\n', "'id' is missing"),
    ],
)
def test_a_damaged_store_is_bad_input(cli, tmp_path, content, expected):
    (tmp_path / "runs.jsonl").write_text(content)
    outcome = cli("plot", tmp_path)
    assert outcome.status == 2
    assert expected in outcome.err
