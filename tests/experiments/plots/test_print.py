"""Figures for print: their size as the files tell it, and text that is whole and apart."""

import itertools
import re
import zlib

import matplotlib
import pytest
from matplotlib.text import Text
from PIL import Image

from planarlab import plot
from planarlab.graphs.errors import InputError
from tests.experiments.analysis.test_compare import runs
from tests.experiments.results.test_results import record, stored

KINDS = ("ratio-k", "ratio-by-instance", "quality-time", "anytime", "profile-time", "time")
KINDS += ("memory", "phases", "scatter-time-greedy-vs-baker-k-2")


def sweep(folder):
    """Store three families with long names, on which every kind of plot is drawn."""
    variants = [("baker", {"k": k}, f"baker k={k}") for k in (1, 2, 4)]
    variants += [("greedy", {}, "greedy"), ("certified", {}, "a rather long name " * 3)]
    families = ("grid", "uniform-triangulation shuffle=true embedded=false", "w" * 40)
    made = []
    for family, n, i in itertools.product(families, (100, 1_000_000), range(len(variants))):
        algorithm, params, variant = variants[i]
        names = dict.fromkeys(("group", "instance", "graph"), f"{family} n={n}")
        names |= {"algorithm": algorithm, "label": algorithm, "variant": variant, "family": family}
        trace = {"trace": [[0.001, n // 9, n], [0.002, n // 4, n // 2]]}
        made.append(
            record(n // (9 - i), n=n, params=params, bound=n // 2, seconds=n * 3**i / 1e4, **names)
            | {"phases": {"levels": 1, "tables": i}, "added_memory": n * (i + 1) * 100}
            | {"details": trace if algorithm == "certified" else {}}
            | {"source": {}}
        )
    return stored(folder, *made, made[-1] | {"id": "late", "status": "timeout", "value": None})


@pytest.fixture
def folder(tmp_path):
    return stored(tmp_path / "runs", *runs("baker", [3, 4], [1, 2]), *runs("greedy", [2, 4]))


def font_sizes(pdf):
    streams = re.findall(rb"stream\n(.*?)endstream", pdf, re.DOTALL)
    content = b"".join(zlib.decompress(each) for each in streams if each.startswith(b"x"))
    return {float(size) for size in re.findall(rb"/F\d+\s+([\d.]+)\s+Tf", content)}


def drawn_texts(figure, monkeypatch):
    """Return each text that a drawing really sets, with its box."""
    drawn = {}
    draw = Text.draw

    def spy(text, renderer):
        draw(text, renderer)
        if text.get_visible() and text.get_text():
            drawn[text] = text.get_window_extent(renderer).padded(-0.5)

    with monkeypatch.context() as patch:
        patch.setattr(Text, "draw", spy)
        figure.set_dpi(200)
        figure.draw_without_rendering()
    return drawn


def faults(figure, boxes):
    found = [
        ("clipped", text.get_text())
        for text, box in boxes.items()
        if not all(figure.bbox.contains(*corner) for corner in box.corners())
    ]
    found += [
        ("overlap", one.get_text(), other.get_text())
        for one, other in itertools.combinations(boxes, 2)
        if boxes[one].overlaps(boxes[other])
    ]
    return found + [
        ("on a panel", text.get_text())
        for panel, (text, box) in itertools.product(figure.axes, boxes.items())
        if text not in panel.texts and box.overlaps(panel.bbox)
    ]


@pytest.mark.parametrize(
    ("width", "inches", "size"),
    [("12.2cm", 12.2 / 2.54, None), ("85mm", 85 / 25.4, 7), ("3.3in", 3.3, 9.5),
     ("347.12pt", 347.12 / 72.27, 10), ("252bp", 3.5, 6)],
)  # fmt: skip
def test_each_file_has_the_width_and_the_font_size(cli, folder, width, inches, size):
    options = ["--width", width, *(["--font-size", size] if size else [])]
    assert cli("plot", folder, "--only", "time", "--format", "all", *options).status == 0
    pdf = (folder / "x-time.pdf").read_bytes()
    assert float(re.search(rb"/MediaBox \[ 0 0 (\S+)", pdf)[1]) == pytest.approx(72 * inches)
    assert font_sizes(pdf) == {size or 8}
    assert b"/FontFile2" in pdf
    assert b"/Type3" not in pdf
    svg = re.search(r'<svg[^>]* width="([\d.]+)pt"', (folder / "x-time.svg").read_text("utf-8"))
    assert float(svg[1]) == pytest.approx(72 * inches)
    with Image.open(folder / "x-time.png") as png:
        assert png.width / png.info["dpi"][0] == pytest.approx(inches, rel=1e-4)


@pytest.mark.parametrize(("width", "size", "columns"), [("8.5cm", 8, 2), ("12.2cm", 7, 3)])
def test_no_text_is_clipped_or_overlaps(tmp_path, monkeypatch, width, size, columns):
    scatter = ("greedy", "baker k=2")
    figures = plot(sweep(tmp_path), width=width, font_size=size, only=KINDS, scatter=scatter)
    assert set(figures) == {f"x-{kind}" for kind in KINDS}
    for name, figure in figures.items():
        boxes = drawn_texts(figure, monkeypatch)
        assert faults(figure, boxes) == [], name
        assert {text.get_fontsize() for text in boxes} == {size}
    assert figures["x-time"].axes[0].get_gridspec().ncols == columns


def test_a_users_settings_do_not_crop_the_page(folder, tmp_path, monkeypatch):

    monkeypatch.setitem(matplotlib.rcParams, "savefig.bbox", "tight")
    plot(folder, width="4in", only="time")["x-time"].savefig(tmp_path / "own.pdf")
    assert b"/MediaBox [ 0 0 288 " in (tmp_path / "own.pdf").read_bytes()


def test_a_font_size_alone_sets_all_text(folder):
    plot(folder, font_size=12, only="time", format="pdf")
    assert font_sizes((folder / "x-time.pdf").read_bytes()) == {12}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"width": 12}, "one of the units"),
        ({"width": "12px"}, "one of the units"),
        ({"width": "-9cm"}, "one of the units"),
        ({"width": "2cm"}, "at least 5.1cm"),
        ({"width": "122cm"}, "too much"),
        ({"font_size": float("nan")}, "from 4 to 40"),
        ({"font_size": 0}, "from 4 to 40"),
        ({"only": ["time", "tiem"]}, r"(?s)'tiem'.*kinds are ratio.*x-profile-time"),
        ({"only": "scatter"}, "two named algorithms"),
        ({"where": "n>1e9"}, "n>1e9"),
    ],
)
def test_a_bad_wish_is_refused_before_anything_is_written(folder, tmp_path, options, cause):
    with pytest.raises(InputError, match=cause):
        plot(folder, out=tmp_path / "out", **options)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("only", "names"),
    [
        ("x-time", ["x-time"]),
        ("time", ["x-time"]),
        ("profile", ["x-profile-time", "x-profile-value"]),
        ("*-time", ["x-quality-time", "x-profile-time", "x-time"]),
        (["Time,ratio", "time"], ["x-ratio-by-instance", "x-time"]),
    ],
)
def test_only_takes_names_kinds_and_globs(folder, only, names):
    assert list(plot(folder, only=only)) == names


def test_a_filter_writes_beside_the_plots_of_all_runs(cli, folder):
    assert cli("plot", folder, "--where", "algorithm=greedy", "--only", "time").status == 0
    assert list(folder.rglob("*.png")) == [folder / "selection" / "x-time.png"]


@pytest.mark.parametrize("width", [None, "6cm"])
def test_only_marked_formulas_are_mathematics(tmp_path, monkeypatch, width):
    formula = r"costs $5 or $6 at a long \:math:`\varepsilon = 1 / 3 + n^2` and more words"
    stored(tmp_path, *runs(formula, [1, 2], experiment=formula, group=formula))
    stored(tmp_path / "plain", *runs(r"_a $\nope$", [1]))
    for figure in plot(tmp_path, width=width, only="time,ratio").values():
        texts = [text for text in drawn_texts(figure, monkeypatch) if "costs" in text.get_text()]
        assert len(texts) == 3
        for text in texts:
            assert text.get_parse_math()
            assert r"\$5" in text.get_text()
            assert re.search(r"(?<!\\)\$\\varepsilon[^\n$]*n\^\{?2\}?\$", text.get_text())
    (figure,) = plot(tmp_path / "plain", width=width, only="time").values()
    texts = {text.get_text(): text.get_parse_math() for text in drawn_texts(figure, monkeypatch)}
    assert texts[r"_a $\nope$"] is False
