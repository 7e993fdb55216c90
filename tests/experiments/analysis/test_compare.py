"""Comparisons, findings and exported tables, on records written for the purpose."""

import csv
import io
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from planarlab.experiments import load_results
from planarlab.experiments.analysis.comparison import duel, performance_ratios, scaling_fits
from planarlab.experiments.analysis.findings import findings
from planarlab.experiments.analysis.formats import as_csv, as_latex
from planarlab.experiments.analysis.samples import grouped
from planarlab.experiments.analysis.summaries import experiment_tables
from planarlab.experiments.options import TABLES
from planarlab.experiments.results.loading import read_folders
from tests.experiments.results.test_results import record, stored

NAMES = (
    "=1+1",
    "[1] a|b *c* _d_ `e` <b>&amp; ~~f~~ ![g](h)",
    '\\input{x} $5 100% #1 a^b x--y "it\'s" Köln',
)


def runs(name, values, seconds=None, **fields):
    """Make a variant's runs on the graphs 0, 1, ...; a value of None is a timeout."""
    names = dict.fromkeys(("algorithm", "label", "variant"), name)
    return [
        record(value, graph=f"g{i}", instance=f"g{i}", seconds=time, **names)
        | ({"status": "timeout", "seconds": None} if value is None else {})
        | fields
        for i, (value, time) in enumerate(zip(values, seconds or [1] * len(values), strict=True))
    ]


@pytest.fixture
def rows(tmp_path):
    return lambda *records: read_folders([stored(tmp_path, *records)])[0].rows


def figures(outcome, table):
    lines = csv.DictReader(io.StringIO(outcome.out))
    return {
        (line["algorithm"], line.get("against", ""), line["column"]): line
        for line in lines
        if line["table"].startswith(table)
    }


@pytest.mark.parametrize(("sense", "wins", "losses"), [("max", 2, 1), ("min", 1, 2)])
def test_wins_ties_and_losses(sense, wins, losses):
    first = runs("a", [8, 8, 4, 4, 9, None], sense=sense)
    outcome = duel(first, runs("b", [2, 1, 4, 8, None, None], sense=sense), "value")
    assert (outcome.wins, outcome.ties, outcome.losses) == (wins, 1, losses)
    assert (outcome.only_first, outcome.only_second) == (1, 0)
    assert (outcome.quotient.value, outcome.p) == pytest.approx((2, 4 / 8))


def test_close_times_tie():
    outcome = duel(runs("a", [1] * 3, [1, 1, 1]), runs("b", [1] * 3, [1.04, 1.1, 0.5]), "seconds")
    assert (outcome.wins, outcome.ties, outcome.losses) == (1, 1, 1)


def test_repeats_are_not_instances(cli, tmp_path):
    repeats = [run for _ in range(20) for run in runs("a", [1, 1], [1, 9]) + runs("b", [2, 2])]
    stored(tmp_path, *repeats, *runs("a", [1], [1000]))
    outcome = cli("compare", tmp_path, "--format", "csv")
    paired, times = figures(outcome, "Value, head"), figures(outcome, "Time by")
    assert (paired["b", "a", "wins"]["value"], paired["b", "a", "p"]["value"]) == ("2", "0.5")
    assert (times["a", "", "median"]["value"], times["a", "", "median"]["low"]) == ("5.0", "")
    assert float(times["a", "", "geometric mean"]["value"]) == pytest.approx(3)


def test_failures_are_counted_in_every_format(cli, tmp_path):
    stored(tmp_path, *runs("a", [1, None, None]), *runs("b", [1, 2, 3]))
    for table_format in ("terminal", "csv", "markdown", "latex"):
        shown = cli("compare", tmp_path, "--table", "summary", "--format", table_format).out
        assert shown.count("2 timeout") >= 2
        assert "Flagged, failed and refused runs" in shown


def test_the_choice_of_pairs_and_their_adjustment(cli, tmp_path):
    stored(tmp_path, *runs("a", [1] * 6), *runs("b", [2] * 6), *runs("c", [3] * 6))

    def p_values(*options):
        found = figures(cli("compare", tmp_path, "--format", "csv", *options), "Value, head")
        return {a + b: float(line["value"]) for (a, b, key), line in found.items() if key == "p"}

    assert p_values() == {"ba": 2 / 32, "ca": 2 / 32}
    assert p_values("--baseline", "c") == {"ac": 2 / 32, "bc": 2 / 32}
    assert p_values("--all-pairs") == {"ba": 3 / 32, "ca": 3 / 32, "cb": 3 / 32}


def test_two_folders_pair_each_variant_with_itself(cli, tmp_path):
    old = stored(tmp_path / "old", *runs("a", [1, 1], [4, 8]), *runs("b", [1, 1]))
    new = stored(tmp_path / "new", *runs("a", [1, 1], [1, 2]), *runs("b", [1, 1]))
    found = figures(cli("compare", old, new, "--format", "csv"), "Time, head")
    quotients = {key[:2]: float(v["value"]) for key, v in found.items() if "quotient" in key[2]}
    assert quotients == pytest.approx({("new: a", "old: a"): 0.25, ("new: b", "old: b"): 1})
    assert load_results(old, new).groupby("folder")["seconds"].sum().to_dict() == {
        "old": 14,
        "new": 5,
    }


def test_one_name_for_two_settings_is_not_pooled(cli, tmp_path):
    settings = [run for k in (1, 2) for run in runs("a", [k], experiment=f"e{k}", params={"k": k})]
    old, new = stored(tmp_path / "old", *settings), stored(tmp_path / "new", *runs("b", [2]))
    found = figures(cli("compare", old, new, "--format", "csv"), "Ratio by")
    ratios = {key[0]: float(line["value"]) for key, line in found.items() if key[2] == "worst"}
    assert ratios == {"old: a in e1": 0.5, "old: a in e2": 1, "new: b": 1}


def test_scaling_is_fitted_for_each_family(rows):
    sized = [
        record(1, family=family, graph=f"{family}{n}", n=n, seconds=1e-6 * n**power)
        for family, power in (("flat", 1), ("steep", 1.5))
        for n in (10, 100, 1000)
    ]
    fits = {fit.family: fit.exponent.value for fit in scaling_fits(rows(*sized))}
    assert fits == pytest.approx({"flat": 1, "steep": 1.5})


def test_performance_ratios(rows):
    both = rows(*runs("a", [4, 6, None, 1], [1, 6, 1, 1]), *runs("b", [8, 2, 5], [2, 2, 7]))
    for column, a, b in (("seconds", [1, 3], [2, 1]), ("value", [2, 1], [1, 3])):
        found = {name: each.tolist() for name, each in performance_ratios(both, column).items()}
        assert found == {"a": [*a, math.inf], "b": [*b, 1]}


def test_findings_name_what_each_ratio_divides_by(rows):
    made = runs("baker", [8, 8, 8], guarantee=0.75) + runs("greedy", [10, 4, 8])
    made[3]["bound"], made[4]["bound"] = 10, 16
    text = " ".join(findings(rows(*made)))
    assert "baker found the largest values. Against greedy it won 1, tied 1 and lost 1" in text
    assert "too few instances" in text
    assert (
        "baker averaged 0.8000 times the optimum on 1 instance where that is proven, in a median "
        "of 1 s; and 0.5000 to 1.0000 times the optimum on 1 instance where there is only a bound, "
        "in a median of 1 s; and at most 1.0000 times the optimum on 1 instance where nothing is "
        "proven, in a median of 1 s."
    ) in text
    assert "confirms the promised ratio in 1 of 3 runs" in text


def test_findings_do_not_hide_options_behind_a_name(rows):
    made = runs("mine", [1], algorithm="baker", params={"k": 7})
    assert findings(rows(*made))[0].startswith("mine (baker k=7) averaged")


def test_failing_on_the_hard_instances_wins_nothing(rows):
    made = runs("quitter", [9] + [None] * 7, [0.001] * 8) + runs("a", [5] * 8, [2] * 8)
    first, *others = findings(rows(*made, *runs("b", [4] * 8)))
    assert first == "7 of 24 runs gave no answer and are in no average: quitter (7 timeout)."
    assert "the same 8 instances, a found the largest" in others[0]
    assert "unlikely to be chance (p = 0.023, allowing for all 3 pairs)" in others[0]
    assert "b was fastest" in others[-1]


def test_a_flag_comes_first_and_no_guarantee_is_then_confirmed(rows):
    found = findings(rows(*runs("a", [5], guarantee=0.9), *runs("b", [10])))
    assert found[0].startswith("Flagged: 1 run of a")
    assert not any("confirms" in sentence for sentence in found)


def test_verdicts_are_counted_and_have_no_ratio(rows, cli, tmp_path):
    question = {"problem": "three-coloring", "sense": "decide"}
    made = rows(*runs("a", [1, 0, 0, None], **question), *runs("b", [1, 0, None, None], **question))
    assert "yes for 1 and no for 2; no run decided the other 1." in findings(made)[1]
    found = figures(cli("compare", tmp_path, "--format", "csv"), "Verdicts")
    assert [found["a", "", key]["value"] for key in ("yes", "no", "failed runs")] == ["1", "2", "1"]
    assert "Ratio" not in cli("compare", tmp_path).out


def test_opposite_verdicts_are_flagged(rows):
    question = {"problem": "three-coloring", "sense": "decide"}
    made = rows(*runs("a", [1, 1], **question), *runs("b", [0, 1], **question))
    assert [bool(row["flag"]) for row in made] == [True, False, True, False]
    assert "the runs disagree on 1" in findings(made)[1]


def test_shortest_paths_show_sizes_instead_of_ratios(rows, cli, tmp_path):
    question = {"problem": "shortest-paths", "sense": "min", "bound": 1}
    made = [
        run | {"n": 10 ** (i + 2), "group": f"n{i}", "details": {"bytes": size * (i + 1)}}
        for name, size in (("a", 1000), ("b", 10**6))
        for i, run in enumerate(runs(name, [1, 1], **question))
    ]
    assert "2 kB from a and 2 MB from b" in findings(rows(*made))[1]
    assert list(grouped(rows(*made), "ratio")) == [None]
    shown = cli("compare", tmp_path).out
    assert ("Size (median)" in shown, "Ratio" in shown, "Value" in shown) == (True, False, False)
    cli("plot", tmp_path)
    names = {path.stem for path in tmp_path.glob("*.png")}
    assert names == {"x-time", "x-size", "x-profile-time"}


@pytest.fixture
def awkward(tmp_path):
    made = [run for name in NAMES for run in runs(name, [1, 2, None], experiment=NAMES[2])]
    return stored(tmp_path / "awkward", *made)


def test_names_stay_text_in_csv(cli, awkward):
    found = figures(cli("compare", awkward, "--format", "csv"), "Time by")
    assert list(dict.fromkeys(key[0] for key in found)) == ["'=1+1", *NAMES[1:]]


def test_names_stay_text_in_markdown(cli, awkward, tmp_path):
    assert cli("compare", awkward, "-o", tmp_path / "t.md").status == 0
    parser = MarkdownIt().enable(["table", "strikethrough"])
    tokens = parser.parse((tmp_path / "t.md").read_text(encoding="utf-8"))
    inline = [child for token in tokens for child in token.children or ()]
    assert {child.type for child in inline} == {"text"}
    assert set(NAMES) <= {child.content for child in inline}


def test_names_are_escaped_in_latex(cli, awkward):
    shown = cli("compare", awkward, "--format", "latex").out
    assert r"\textbackslash{}input\{x\} \$5 100\% \#1 a\textasciicircum{}b x-{}-y" in shown
    assert "\n{[}1{]} a\\textbar{}b" in shown


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("compare . --baseline gredy", "Did you mean 'greedy'?"),
        ("compare . --baseline greedy --all-pairs", "either"),
        ("compare . --format latx", "Did you mean 'latex'?"),
        ("compare . --table pair", "Did you mean 'pairs'?"),
        ("compare . -o t.xlsx", ".csv, .md or .tex"),
        ("compare . -o runs.jsonl --format csv", "own file"),
        ("compare . -o nowhere/t.csv", "no folder"),
        ("plot . --format gif", "unknown format"),
        ("plot . --out runs.jsonl", "is a file"),
    ],
)
def test_bad_options(cli, tmp_path, monkeypatch, arguments, expected):
    monkeypatch.chdir(stored(tmp_path, record(1)))
    outcome = cli(*arguments.split())
    assert (outcome.status, expected in outcome.err) == (2, True)


OUTCOMES = st.lists(st.sampled_from([None, 0, 1, 5]), min_size=1, max_size=6)


@given(st.lists(OUTCOMES, min_size=1, max_size=3), st.sampled_from(["max", "min", "decide"]))
def test_zeros_failures_and_missing_runs_never_give_nonsense(tmp_path_factory, outcomes, sense):
    made = [
        run | {"n": 10 * i, "group": str(i // 2), "seconds": run["value"]}
        for name, values in zip("abc", outcomes, strict=False)
        for i, run in enumerate(runs(name, values, sense=sense))
    ]
    (results,) = read_folders([stored(tmp_path_factory.mktemp("runs"), *made)])
    tables = experiment_tables(
        results.rows, ("summary", "pairs", "scaling", "instances"), None, True
    )
    assert all(len(row) == len(table.header) for table in tables for row in table.rows)
    every = [("x", experiment_tables(results.rows, TABLES))]
    text = " ".join([*findings(results.rows), as_csv([("x", tables), *every]), as_latex(every)])
    assert "nan" not in text
    failed = sum(values.count(None) for values in outcomes)
    assert sum(row[-1].value for row in tables[1].rows) >= failed
    assert (f"{failed} of {len(made)} run" in text) == (failed > 0)
