"""Formulas in names, and all else as text."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.mathtext import MathTextParser

from planarlab.experiments.analysis.mathematics import Piece, formula_faults, pieces, readable
from tests.experiments.analysis.test_compare import runs
from tests.experiments.results.test_results import stored


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        (r"\varepsilon \le 1/3", "ε≤1/3"),
        (r"O(n^2 \log n)", "O(n² log n)"),
        (r"2^{O(\sqrt{n})}", "2^(O(√n))"),
        (r"\frac{k}{k+1}", "k/(k+1)"),
        (r"\mathrm{OPT}_1", "OPT₁"),
    ],
)
def test_formulas_in_unicode(formula, shown):
    assert readable(f"$5 :math:`{formula}` a_b") == f"$5 {shown} a_b"


@pytest.mark.parametrize("name", ["$k$", r"\(k\)", "$$k$$", "`k`", ":math:`k", r"\alpha_1 5%"])
def test_all_else_is_text(name):
    assert (pieces(name), formula_faults(name)) == ([Piece(name)], [])


@pytest.mark.parametrize("formula", [r"\input{x}", "{k", "k}", "a^b^c", "a^", "", "5%", "$", "a&b"])
def test_a_faulty_formula_stays_text(formula):
    name = f":math:`{formula}`"
    assert (pieces(name), len(formula_faults(name))) == ([Piece(name)], 1)


@given(st.lists(st.sampled_from([*"{}^_'k2(|", r"\frac", r"\sqrt", r"\log", r"\hat", r"\,"])))
def test_matplotlib_sets_whatever_is_read(tokens):
    (piece,) = pieces(f":math:`{' '.join(tokens)}`")
    if piece.tex:
        assert MathTextParser("path").parse(f"${piece.tex}$").width >= 0


def test_a_formula_in_each_format(cli, tmp_path):
    name = r"$1 :math:`|\pi|`"
    stored(tmp_path, *runs(name, [1]), *runs(r":math:`\pie`", [1]))
    for table_format, expected in (
        ("terminal", "$1 |π|"),
        ("markdown", r"\$1 $`\vert \pi \vert `$"),
        ("csv", name),
        ("latex", r"\$1 $|\pi |$"),
    ):
        outcome = cli("compare", tmp_path, "--format", table_format, "--baseline", "$1 |π|")
        assert expected in outcome.out
        assert r"\pie is not known" in outcome.err
