"""PAR2, the table by instance, and which figures are best, against computations by hand."""

import csv
import io
import math

import pytest

from planarlab.experiments import compare
from planarlab.experiments.analysis.summaries import experiment_tables
from planarlab.experiments.options import TABLES
from planarlab.experiments.results.loading import read_folders
from tests.experiments.analysis.test_compare import runs
from tests.experiments.results.test_results import stored

TEN = {"limits": {"seconds": 10}}


def scores(folder, *records):
    return compare(stored(folder, *records), tables="par2")["par2"].set_index("algorithm")


def best(folder, name, *records):
    """List the row and the column of each best figure."""
    rows = read_folders([stored(folder, *records)])[0].rows
    (table,) = (each for each in experiment_tables(rows, TABLES) if each.name == name)
    return [
        (row[0], head)
        for row in table.rows
        for head, cell in zip(table.header, row, strict=True)
        if getattr(cell, "best", False)
    ]


@pytest.mark.parametrize(
    ("status", "column"),
    [
        ("timeout", "timeouts"),
        ("refused", "refused"),
        *((status, "other failures") for status in ("error", "invalid", "out-of-memory")),
    ],
)
def test_each_run_without_an_answer_costs_twice_the_limit(tmp_path, status, column):
    made = runs("a", [1, 1, None], [1, 3, 0], **TEN) + runs("b", [1] * 3, [9, 9, 3], **TEN)
    made[2]["status"] = status
    found = scores(tmp_path, *made)
    assert found["PAR2"].to_dict() == {"a": (1 + 3 + 20) / 3, "b": 7}
    assert found.loc["a", ["answered", column]].tolist() == [2, 1]


def test_repeats_are_averaged_within_their_instance(tmp_path):
    made = runs("a", [1, 1], [1, 4], **TEN) + runs("a", [1], [3], **TEN) + runs("a", [None], **TEN)
    assert scores(tmp_path, *made).loc["a", "PAR2"] == ((1 + 3 + 20) / 3 + 4) / 2


@pytest.mark.parametrize("wider", [{"seconds": 100}, {}])
def test_all_are_held_to_the_lowest_limit(tmp_path, wider):
    made = runs("a", [1, None], [2, 0], **TEN) + runs("b", [1, 1], [4, 50], limits=wider)
    found = scores(tmp_path, *made)
    assert found["PAR2"].tolist() == [11, 12]
    assert found["timeouts"].tolist() == [1, 1]
    assert "lowest limit" in found.attrs["note"]


def test_a_failure_without_a_limit_leaves_no_score(tmp_path):
    found = scores(tmp_path, *runs("a", [1, None]), *runs("b", [1, 1], [2, 4]))["PAR2"]
    assert (math.isnan(found["a"]), found["b"]) == (True, 3)


def test_instances_that_not_all_ran_on_are_left_out(tmp_path):
    unbuilt = [x for name in "ab" for x in runs(name, [None], graph=None, instance="huge", **TEN)]
    found = scores(tmp_path, *runs("a", [1, 1], [2, 8], **TEN), *runs("b", [1], **TEN), *unbuilt)
    assert found["PAR2"].tolist() == [2, 1]
    assert "Left out: 2 instances" in found.attrs["note"]


def test_values_by_instance(tmp_path, cli):
    repeats = [x for value in (3, 4, 9) for x in runs("a b", [value], [value / 2], n=1200)]
    stored(tmp_path, *repeats, *runs("c", [None, 7], n=1200))
    found = compare(tmp_path, tables="values")["values"].fillna(-1)
    assert found[
        ["instance", "n", "m", "algorithm", "value", "seconds", "text"]
    ].values.tolist() == [
        ["g0", 1200, 200, "a b", 4, 2, ""],
        ["g0", 1200, 200, "c", -1, -1, "timeout"],
        ["g1", 1200, 200, "a b", -1, -1, ""],
        ["g1", 1200, 200, "c", 7, 1, ""],
    ]
    shown = cli("compare", tmp_path, "--table", "values", "--format", "csv").out
    line = next(csv.DictReader(io.StringIO(shown)))
    assert (line["n"], line["column"], line["value"]) == ("1200", "a b value", "4")


def test_the_usual_tables_keep_their_csv_columns(tmp_path, cli):
    shown = cli("compare", stored(tmp_path, *runs("a", [1]), *runs("b", [1])), "--format", "csv")
    assert shown.out.splitlines()[0] == (
        "experiment,table,algorithm,divided by,against,instances,column,value,low,high,text"
    )


@pytest.mark.parametrize(("sense", "winners"), [("max", "bc"), ("min", "a")])
def test_the_best_follows_the_sense_with_ties(tmp_path, sense, winners):
    made = [
        *runs("a", [1], [3], sense=sense),
        *runs("b", [2], [1.0001], sense=sense),
        *runs("c", [2], [1.0002], sense=sense),
        *runs("d", [None], sense=sense),
    ]
    expected = {f"{name} value" for name in winners} | {"b time", "c time"}
    assert {head for _, head in best(tmp_path, "values", *made)} == expected
    assert {name for name, _ in best(tmp_path, "quality", *made)} == set(winners)
    assert [head for _, head in best(tmp_path, "quality_by_instance", *made)] == list(winners)


@pytest.mark.parametrize("table", ["quality", "time", "quality_by_instance", "time_by_instance"])
def test_giving_up_on_an_instance_is_never_best(tmp_path, table):
    quitter = runs("quitter", [9, None], [0.1, 0], peak_memory=1)
    assert best(tmp_path, table, *quitter, *runs("a", [5, 5])) == []
    found = best(tmp_path, table, *quitter, *runs("a", [5, 5]), *runs("b", [4, 4], [2, 2]))
    assert any("a" in cell for cell in found)
    assert not any("quitter" in cell for cell in found)


def test_averages_over_unlike_instances_are_not_ranked(tmp_path):
    made = runs("few", [9], [0.1]) + runs("a", [5, 5])
    assert best(tmp_path, "time", *made) == best(tmp_path, "quality", *made) == []


def test_a_failed_repeat_or_a_flag_is_never_best(tmp_path):
    others = runs("a", [5], [2], **TEN) + runs("b", [4], [3], **TEN)
    shaky = runs("shaky", [9], **TEN) + runs("shaky", [None], **TEN)
    for made in (shaky, runs("liar", [1], guarantee=0.9, **TEN)):
        assert best(tmp_path, "values", *made, *others) == [("g0", "a value"), ("g0", "a time")]
        assert best(tmp_path, "par2", *made, *others) == [("a", "PAR2")]
    assert best(tmp_path, "par2", *runs("a", [None], **TEN), *runs("b", [None], **TEN)) == []


def test_verdicts_have_no_best(tmp_path):
    question = {"problem": "three-coloring", "sense": "decide"}
    made = runs("a", [1], [1], **question) + runs("b", [1], [2], **question)
    assert best(tmp_path, "values", *made) == [("g0", "a time")]
