"""An algorithm looks the same in every figure, and no other hides it."""

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb

from planarlab import load_results, plot
from planarlab.algorithms.registry import ALGORITHMS, PROBLEMS
from planarlab.experiments.plots import style
from planarlab.experiments.plots.looks import BUILT_IN, Looks
from tests.experiments.analysis.test_compare import runs
from tests.experiments.results.test_results import record, stored


def looks(*names):
    rows = [
        record(1, algorithm=name.partition("/")[0], variant=name, question="") for name in names
    ]
    return Looks(rows).of(rows, "variant")


def in_legend(figure):
    (legend,) = figure.legends
    return {
        text.get_text(): (line.get_color(), line.get_marker(), line.get_fillstyle())
        for text, line in zip(legend.texts, legend.legend_handles, strict=True)
        if hasattr(line, "get_marker")
    }


def test_rivals_differ_in_colour_and_in_marker():
    assert set(BUILT_IN) == {each.name for each in ALGORITHMS}
    assert len(set(BUILT_IN.values())) == len(BUILT_IN)
    for problem in PROBLEMS:
        own = looks(*(each.name for each in ALGORITHMS if each.problem == problem.name)).values()
        assert len({look["color"] for look in own}) == len(own), problem.name
        assert len({look["marker"] for look in own}) == len(own), problem.name


def test_plug_ins_take_what_is_free_and_keep_it():
    many = looks("greedy", *(f"mine {i}" for i in range(30)))
    assert len({look["color"].lower() for look in many.values()}) == 31
    assert many["greedy"] == looks("baker", "greedy")["greedy"]
    few = looks("chiba", *"abcdefghij").values()
    assert {look["color"] for look in few} == set(style.PALETTE)
    assert len({look["marker"] for look in few}) == 11
    assert looks("mine")["mine"] == looks("greedy", "b", "mine")["mine"]


def test_variants_share_colour_and_marker_and_differ_without_them():
    own = looks(*(f"baker/{k}" for k in range(24))).values()
    assert {(look["color"], look["marker"]) for look in own} == {("#0072B2", "o")}
    assert len({(look["fillstyle"], look["markersize"]) for look in own}) == 24


def test_no_experiment_or_filter_changes_a_look(tmp_path):
    names = [*"abcdefgh", "baker k=1", "baker k=2"]
    made = [
        run | {"algorithm": name.split()[0], "experiment": experiment}
        for experiment, own in (("all", names), ("some", names[:4:-1]))
        for name in own
        for run in runs(name, [1, 2])
    ]
    stored(tmp_path, *made)
    whole = in_legend(plot(tmp_path, only="all-profile-time")["all-profile-time"])
    frame = load_results(tmp_path)
    kept = ["g", "h", "baker k=2"]
    for figures in (
        plot(tmp_path, only="ratio,profile"),
        plot(tmp_path, only="ratio,profile", where=f"variant={','.join(kept)}"),
        plot(frame[frame["variant"].isin(kept)], only="ratio,profile"),
    ):
        for figure in figures.values():
            assert set(kept) <= in_legend(figure).keys()
            assert in_legend(figure).items() <= whole.items()


@pytest.mark.parametrize("width", [None, "8.5cm"])
@pytest.mark.parametrize("kind", ["ratio-k", "time"])
def test_coinciding_lines_all_show(tmp_path, width, kind):
    names = ("lipton-tarjan", "chiba", "exact")
    made = [
        record(k, params={"k": k}, algorithm=name, label=name, variant=f"{name} k={k}", bound=4)
        if kind == "ratio-k"
        else record(1, n=10**k, seconds=k, group=str(k), algorithm=name, variant=name)
        for name in names
        for k in (1, 2, 3)
    ]
    (figure,) = plot(stored(tmp_path, *made), width=width, only=kind).values()
    figure.set_dpi(200)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    pixels = np.asarray(canvas.buffer_rgba())[::-1, :, :3] / 255
    curves = [line for line in figure.axes[0].lines if len(line.get_xdata()) == 3]
    first = curves[0].get_transform().transform(curves[0].get_xydata())
    x, y = first[:2].mean(axis=0).astype(int)
    between_markers = pixels[y - 20 : y + 20, x]
    for name in names:
        colour = to_rgb(style.PALETTE[BUILT_IN[name][0]])
        assert (np.abs(between_markers - colour).max(axis=1) < 0.05).any(), name
    sizes = [line.get_markersize() for line in curves]
    assert sizes[0] > sizes[1] > sizes[2]
