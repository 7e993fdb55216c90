"""What the plots put where, on records written for the purpose."""

import pytest

from planarlab.experiments.analysis.samples import sections
from planarlab.experiments.config.sections import PlotEntry
from planarlab.experiments.plots.looks import Looks
from planarlab.experiments.plots.phases import phase_plots
from planarlab.experiments.plots.profiles import profile_plots
from planarlab.experiments.plots.quality import ratio_plots
from planarlab.experiments.plots.requested import requested_plots
from planarlab.experiments.plots.scaling import space_plots
from planarlab.experiments.plots.tradeoff import tradeoff_plots
from planarlab.experiments.results.loading import read_folders
from planarlab.experiments.text import file_stem
from tests.experiments.analysis.test_compare import runs
from tests.experiments.results.test_results import record, stored


@pytest.fixture
def rows(tmp_path):
    return lambda *records: read_folders([stored(tmp_path, *records)])[0].rows


def draw(plotter, rows, *entries):
    extra = [[PlotEntry.model_validate(entry) for entry in entries]] if entries else []
    return list(plotter(rows, "title", Looks(rows), *extra))


def lines(panel):
    return [line.get_xydata().tolist() for line in panel.lines if len(line.get_xdata())]


def recursive(value, epsilon):
    return record(value, problem="recursive-separator", sense="min", params={"epsilon": epsilon})


def test_runs_are_rivals_only_where_the_problems_parameters_agree(rows, cli, tmp_path):
    runs = rows(recursive(10, 0.5), recursive(20, 0.5), recursive(40, 0.1))
    assert [row["ratio"] for row in runs] == [1, 2, 1]
    sizes = [(name, len(part)) for name, part in sections(runs)]
    assert sizes == [("x, epsilon=0.5", 2), ("x, epsilon=0.1", 1)]
    assert cli("compare", tmp_path).out.count("Ratio by algorithm") == 2
    assert cli("report", tmp_path).status == 0
    assert {path.name for path in tmp_path.glob("*time.png")} == {
        "x-epsilon-0-5-time.png",
        "x-epsilon-0-1-time.png",
    }
    apart, along = draw(
        requested_plots, runs, {"x": "n", "y": "value"}, {"x": "params.epsilon", "y": "value"}
    )
    assert [panel.get_title() for panel in apart.figure.axes] == ["epsilon=0.5", "epsilon=0.1"]
    assert [lines(panel) for panel in along.figure.axes] == [[[[0.1, 40], [0.5, 15]]]]


def test_a_word_has_its_own_place_on_a_numeric_axis(rows):
    sizes = {"paper": 2, 10: 4, 1000: 8}
    runs = rows(*(record(v, params={"piece_size": s}, variant=str(s)) for s, v in sizes.items()))
    (panel,) = draw(ratio_plots, runs)[0].figure.axes
    ticks = {tick.get_text(): tick.get_position()[0] for tick in panel.get_xticklabels()}
    assert list(ticks) == ["paper", "10", "1,000"]
    assert 0 < ticks["paper"] < 10
    assert lines(panel) == [[[10, 0.5], [1000, 1]], [[ticks["paper"], pytest.approx(0.25)]]]


def test_quality_against_time(rows):
    slow = [record(8, variant="greedy k=2", seconds=seconds) for seconds in (2, 3, 10)]
    failed = record(None, status="timeout", variant="greedy k=3")
    (plot,) = draw(tradeoff_plots, rows(record(4, variant="greedy k=1"), *slow, failed))
    assert lines(plot.figure.axes[0]) == [[[0.5, 0.5], [3, 1]]]
    assert "1 run without an answer" in plot.figure.axes[0].get_title()


def test_a_requested_plot_of_details(rows):
    runs = rows(
        *(record(1, n=n, details={"size": size}) for n, size in ((10, 1), (10, 3), (100, 5))),
        record(1, details={"size": 0}),
        record(1, details={"size": 7}, family="other"),
    )
    entry = {"x": "n", "y": "details.size", "facet": "family", "log": "y", "lines": {"y": "4"}}
    (plot,) = draw(requested_plots, runs, entry)
    first, second = plot.figure.axes
    assert lines(first) == [[[10, 2], [100, 5]], [[0, 4], [1, 4]]]
    assert (second.get_title(), second.get_xscale(), second.get_yscale()) == (
        "other",
        "linear",
        "log",
    )
    assert "Not shown: 1 run" in plot.caption


def test_a_requested_plot_owns_up_to_ratios_without_a_bound(rows):
    runs = rows(record(8, bound=10), record(8, graph="another"))
    (plot,) = draw(requested_plots, runs, {"x": "family", "y": "ratio"})
    labels = [panel.get_ylabel() for panel in plot.figure.axes]
    assert labels == ["value / optimum (no bound on 1 instance)"]


def test_a_missing_detail_gets_a_notice(rows, caplog):
    runs = rows(record(1, details={"size": 1}))
    assert draw(requested_plots, runs, {"x": "n", "y": "details.sise"}) == []
    assert "no answer has details.sise (the details are size)" in caplog.text


def test_a_profile_is_the_share_within_each_factor(rows):
    made = rows(*runs("a", [1, 1, 1, None], [1, 2, 9, 1]), *runs("b", [1] * 4, [2, 1, 3, 1]))
    (panel,) = draw(profile_plots, made)[0].figure.axes
    for line, expected in zip(panel.lines, ([0.25, 0.5, 0.75], [0.75, 1, 1]), strict=True):
        points = dict(line.get_xydata().tolist())
        assert [max(y for x, y in points.items() if x <= at) for at in (1.9, 2.9, 99)] == expected
        assert line.get_drawstyle() == "steps-post"


def test_phases_are_shares_of_the_time_on_the_largest_graphs(rows):
    small = record(1, n=10, group="small", phases={"tables": 5})
    large = [record(1, phases={"levels": 1, "tables": t, "other": 1}) for t in (1, 3)]
    (plot,) = draw(phase_plots, rows(small, *large))
    bars = [(bar.get_x(), bar.get_width()) for bar in plot.figure.axes[0].patches]
    assert bars == [(0, 0.5), (0.5, 0.25), (0.75, 0.25)]
    assert list(plot.figure.entries) == ["tables", "levels", "other"]


def test_memory_against_n(rows):
    sizes = {10: 0, 100: 3_000_000}
    made = rows(*(record(1, n=n, group=str(n), added_memory=size) for n, size in sizes.items()))
    (plot,) = draw(space_plots, made)
    assert lines(plot.figure.axes[0])[0] == [[10, 0.1], [100, 3]]


def test_a_failure_is_counted_in_the_panel_of_its_instance(rows):
    made = [
        record(value, params={"k": k}, variant=f"k={k}", graph=graph, family=graph, bound=bound)
        for graph, bound in (("a", 2), ("b", 9))
        for k, value in ((1, 1), (2, 2))
    ]
    (plot,) = draw(ratio_plots, rows(*made, record(None, status="error", family="b")))
    assert ["1 run without" in panel.get_title() for panel in plot.figure.axes] == [False, True]


def test_every_format_is_saved_with_names_as_text(cli, tmp_path):
    long = "../" + "\U00020000" * 60
    stored(tmp_path, *runs("_a $\\nope$", [1], experiment=long), *runs("b", [2], experiment=long))
    out = tmp_path / "for" / "paper"
    assert cli("plot", tmp_path, "--format", "all", "--out", out, "--no-titles").status == 0
    starts = {".png": b"\x89PNG", ".svg": b"<?xml", ".pdf": b"%PDF"}
    files = {path: path.read_bytes() for path in out.iterdir()}
    assert len(files) == 9
    for path, content in files.items():
        assert content.startswith(starts[path.suffix])
        assert b"/Type3" not in content
        if path.suffix == ".svg":
            assert b"<!-- _a $\\nope$ -->" in content
            assert b"independent-set" not in content
    assert len(file_stem(long).encode()) < 100


def test_too_many_variants_leave_the_plot_against_their_parameter(cli, tmp_path):
    stored(tmp_path, *(record(k, params={"k": k}, variant=f"k={k}") for k in range(1, 50)))
    assert "49 variants are too many" in cli("plot", tmp_path).err
    assert [path.name for path in tmp_path.glob("*.png")] == ["x-ratio-k.png"]


def test_a_seed_for_each_repeat_is_no_axis(rows):
    made = rows(*(record(5 + seed, params={"seed": seed}, repeat=seed) for seed in range(3)))
    assert [plot.name for plot in draw(ratio_plots, made)] == ["ratio-by-instance"]
