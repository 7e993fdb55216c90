"""One algorithm against another."""

import pytest

from planarlab import plot, run_experiment
from planarlab.graphs.errors import InputError
from tests.experiments.analysis.test_compare import runs
from tests.experiments.results.test_results import stored


@pytest.fixture
def folder(tmp_path):
    return stored(
        tmp_path,
        *runs("a", [5, 6, None, 8, 9], [1, 2, 0, 8, 1]),
        *runs("a", [5, 6], [3, 4], repeat=1),
        *runs("b k=1", [4, None, 7, 8], [9, 0, 5, 4], algorithm="b"),
        *runs("c k=1", [1], algorithm="c"),
        *runs("c k=2", [1], algorithm="c"),
        *runs("far", [1], experiment="y"),
    )


def points(figure):
    return figure.axes[0].collections[0].get_offsets().tolist()


def test_instances_are_paired_and_timeouts_lie_at_the_worse_edge(folder):
    figures = plot(folder, scatter=("a", "b"), only="scatter")
    value, time = (figures[f"x-scatter-{noun}-a-vs-b"] for noun in ("value", "time"))
    late = points(time)[1][1]
    assert points(time) == [[2, 9], [3, late], [late, 5], [8, 4]]
    (panel,) = time.axes
    assert max(9, *panel.get_yticks()) < late < panel.get_ylim()[1]
    assert (panel.get_xlabel(), panel.get_ylabel()) == ("seconds of a", "seconds of b k=1")
    assert panel.get_xlim() == panel.get_ylim()
    assert panel.lines[0].get_xydata().tolist() == [[end, end] for end in panel.get_xlim()]
    assert "no answer: 2 timeout" in [text.get_text() for text in time.legends[0].texts]
    assert "Not shown: 1 instance" in time.get_supxlabel()
    none = points(value)[1][1]
    assert points(value) == [[5, 4], [6, none], [none, 7], [8, 8]]
    assert value.axes[0].get_ylim()[0] < none < 4
    assert "Above the diagonal, b k=1 is better" in figures.captions["x-scatter-value-a-vs-b"]


def test_the_command_takes_a_pair_and_python_several(cli, folder):
    assert cli("plot", folder, "--scatter", "a", "c k=2", "--only", "scatter-time").status == 0
    assert [path.name for path in folder.glob("*.png")] == ["x-scatter-time-a-vs-c-k-2.png"]
    assert len(plot(folder, scatter=[("a", "b"), ("a", "c k=1")], only="scatter")) == 4


@pytest.mark.parametrize(
    ("pair", "cause"),
    [
        (("a", "fra"), "Did you mean 'far'"),
        (("a", "c"), "stands for 'c k=1' and 'c k=2'"),
        (("a", "a"), "both are 'a'"),
        (("a", "far"), "no instance in the same experiment"),
        ("ab", "names of two algorithms"),
        (("a", "b", "c"), "names of two algorithms"),
    ],
)
def test_a_bad_pair_is_refused(folder, pair, cause):
    with pytest.raises(InputError, match=cause):
        plot(folder, scatter=pair)


def config(*plots):
    paths = {"generator": "path", "params": {"n": [4, 6]}}
    return {"problem": "matching", "instances": paths, "algorithms": ["exact", "greedy"]} | {
        "plots": list(plots),
        "reference": False,
    }


def test_a_config_asks_for_a_scatter(tmp_path, caplog):
    good = {"name": "duel", "x": "value of exact", "y": "value of greedy"}
    run_experiment(config(good, {"x": "value of exact", "y": "value of nobody"}), tmp_path)
    assert "no algorithm is called 'nobody'" in caplog.text
    assert (tmp_path / "matching-1-duel.png").exists()
    assert points(plot(tmp_path, only="scatter")["matching-1-duel"]) == [[2, 2], [3, 3]]


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ({"x": "secnds of exact", "y": "secnds of greedy"}, "Did you mean 'seconds'"),
        ({"x": "value of exact", "y": "seconds of greedy"}, "one column on both axes"),
        ({"x": "n", "y": "seconds of greedy"}, "one column on both axes"),
        ({"x": "value of exact", "y": "value of greedy", "facet": "n"}, "takes no 'facet'"),
    ],
)
def test_a_bad_scatter_in_a_config_is_refused_before_any_run(tmp_path, entry, cause):
    with pytest.raises(InputError, match=cause):
        run_experiment(config(entry), tmp_path / "out")
    assert not (tmp_path / "out").exists()
