"""Tables for print, as source and as pdflatex sets them."""

import random
import re
import shutil
import subprocess

import pytest

from planarlab.experiments import compare
from planarlab.experiments.analysis.cells import Figure, Table
from planarlab.experiments.analysis.latex import as_latex
from planarlab.experiments.analysis.mathematics import SYMBOLS
from tests.experiments.analysis.test_compare import NAMES, runs
from tests.experiments.results.test_results import stored

LABELS = (
    *NAMES,
    r"Baker :math:`\varepsilon=\frac{1}{3}`",
    r":math:`2^{O(\sqrt n)}\,\mathcal{A}''_i \log_2 \hat k`",
    "Erdős Wałęsa Þór ε Жук 図",
    r"*:math:`\input{x}` $k$",
    "a_very_long_name/" * 4,
)

needs_pdflatex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")


def compiled(folder, options="10pt"):
    """Set tables.tex in a paper, which must get no complaint."""
    (folder / "paper.tex").write_text(
        rf"\documentclass[{options}]{{article}}\usepackage{{booktabs,graphicx}}"
        r"\begin{document}\listoftables\input{tables}\end{document}"
    )
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "paper"]
    for _ in range(2):
        done = subprocess.run(command, cwd=folder, capture_output=True, stdin=subprocess.DEVNULL)
        assert done.returncode == 0, done.stdout[-600:]
    log = (folder / "paper.log").read_text("latin-1")
    assert (
        re.findall(r"(?:Overfull|Float too large|multiply|undefined ref|Missing char).*", log) == []
    )


def words_on_paper(folder):
    """Return each word of the paper with its left edge, right edge and height, in points."""
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext")
    command = ["pdftotext", "-bbox", "paper.pdf", "-"]
    page = subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout.decode()
    boxes = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', page)
    return [
        (word, float(x), float(right), float(low) - float(y)) for x, y, right, low, word in boxes
    ]


@needs_pdflatex
@pytest.mark.parametrize("options", ["10pt", "12pt"])
def test_long_and_wide_tables_fit_the_page(tmp_path, options):
    chance = random.Random(1)
    made = [
        run | {"n": 7 * (i + 1) ** 3, "m": 20 * (i + 1) ** 3, "group": f"group {i // 9}"}
        for label in LABELS
        for values in [
            [
                chance.choice([None, 98, 99, 100, 100]) if label in NAMES else 99 + i % 3
                for i in range(70)
            ]
        ]
        for times in [[10 ** chance.uniform(-3, 1.5) for _ in values]]
        for i, run in enumerate(
            runs(label, values, times, experiment=LABELS[5], limits={"seconds": 60})
        )
    ]
    made += runs("a", [None], status="error", message="a long_cause " * 300)
    compare(stored(tmp_path / "runs", *made), tables="all", output=tmp_path / "tables.tex")
    compiled(tmp_path, options)
    words = words_on_paper(tmp_path)
    heights = [height for word, *_, height in words if re.fullmatch(r"g\d+", word)]
    assert len(heights) >= 2 * 70
    assert min(heights) > 6.5  # Cut into parts, and not shrunk until it fits.
    text = " ".join(word for word, *_ in words)
    order = [(int(number), sign == ",") for number, sign in re.findall(r"Table (\d+)([:,])", text)]
    assert order == sorted(order)
    assert r"\input{x}$5100%#1" in text.replace(" ", "")


@needs_pdflatex
def test_every_sign_and_letter_compiles_in_many_tables(tmp_path):
    codes = [*range(0x530), *range(0x1E00, 0x1F00), *range(0x2000, 0x2200), 0xFB01, 0x1F600]
    names = [*map(chr, codes), *(f":math:`{name}`" for name in SYMBOLS)]
    tables = [
        Table("".join(names[i : i + 3]), ["name", "x"], [["".join(names[i : i + 30]), "1"]])
        for i in range(0, len(names), 30)
    ]
    (tmp_path / "tables.tex").write_text(as_latex([("x", tables)]), encoding="utf-8")
    compiled(tmp_path)


@needs_pdflatex
def test_decimal_points_stand_in_line(tmp_path):
    cells = [Figure(text) for text in ("1,111.75", "3.75", "22.75 [1, 99]", "timeout")]
    cells.append(Figure("4.125"))
    cells[-1].best = True
    table = Table("t", ["name", "a rather unusuallylongheadforthis"], [["a", x] for x in cells])
    (tmp_path / "tables.tex").write_text(as_latex([("x", [table])]))
    compiled(tmp_path)
    right_edges = {word: right for word, _, right, _ in words_on_paper(tmp_path)}
    edges = [right_edges[word] for word in ("1,111.75", "3.75", "22.75")]
    assert edges == pytest.approx([edges[0]] * 3, abs=0.05)


def test_a_row_has_one_unit_and_its_best_in_bold(cli, tmp_path):
    stored(tmp_path, *runs("a", [1200], [0.0123]), *runs("b", [900], [2.5]), *runs("c", [None]))
    shown = cli("compare", tmp_path, "--table", "values", "--format", "latex").out
    row = r"g0 & 100 & 200 & \textbf{1,200} & \textbf{0} & \textbf{.0123} & 900 & 2 & .50 & timeout"
    assert row in re.sub(r"\\hspace\*\{.*?\}", "", shown)
    assert "Times are in seconds." in shown
    assert shown.startswith(r"% Needs \usepackage{booktabs,graphicx}.")


def test_labels_are_unique_within_and_between_files(tmp_path):
    names = ("a b", "a_b", "図", "表", "a b 2")
    folder = stored(tmp_path, *(x for name in names for x in runs("a", [1], experiment=name)))
    labels = []
    for file in (tmp_path / "small.tex", tmp_path / "large.tex"):
        compare(folder, tables="par2", output=file)
        labels += re.findall(r"\\label\{([a-z0-9:-]+)\}", file.read_text("utf-8"))
    assert len(set(labels)) == len(labels) == 10
    assert labels[0] == "tab:small:a-b-independent-set:par2"
