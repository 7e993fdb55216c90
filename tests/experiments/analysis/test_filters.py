"""``--where``, held against pandas."""

import pytest

from planarlab.experiments import compare, load_results
from planarlab.experiments.analysis.selections import gather
from planarlab.graphs.errors import InputError
from tests.experiments.results.test_results import record, stored

VARIANTS = (
    ("baker", "baker k=2", {"k": 2, "polish": True}, 5),
    ("baker", "baker k=10", {"k": 10, "polish": False}, 8),
    ("greedy", "a, [b] :math:`\\alpha`", {}, 10),
)


@pytest.fixture
def folder(tmp_path):
    made = [
        record(value, algorithm=algorithm, variant=variant, params=params, n=n)
        | {"family": family, "graph": f"{family}{n}", "experiment": family[0]}
        for algorithm, variant, params, value in VARIANTS
        for family in ("grid", "grid diagonal=true", "delaunay")
        for n in (9, 100, 1000)
    ]
    return stored(tmp_path / "one", *made)


@pytest.mark.parametrize(
    ("where", "query"),
    [
        ("algorithm=baker", "algorithm == 'baker'"),
        (["n > 9", "n<=1e2"], "n == 100"),
        (["n>=100", "experiment==d"], "n >= 100 and family == 'delaunay'"),
        ("n=9,1000.0", "n != 100"),
        ("params.k<10", "`params.k` < 10"),
        ("params.k=2,none", "variant != 'baker k=10'"),
        ("params.k!=2", "variant != 'baker k=2'"),
        ("params.polish=true", "`params.k` == 2"),
        ("family=grid", "family == 'grid'"),
        ("family=grid*", "family != 'delaunay'"),
        ("family!=grid,delaunay", "family == 'grid diagonal=true'"),
        ("variant='baker k=2'", "`params.k` == 2"),
        ("variant=a, [b] :math:`\\alpha`", "algorithm == 'greedy'"),
        ("variant=a, [b] \N{GREEK SMALL LETTER ALPHA}", "algorithm == 'greedy'"),
    ],
)
def test_conditions_choose_what_pandas_does(folder, where, query):
    chosen = [row["id"] for row in gather(folder, where=where).results.rows]
    assert chosen == load_results(folder).query(query)["id"].tolist()


def test_ratios_keep_the_references_of_the_whole_folder(folder, cli):
    quality = compare(folder, where="params.k=2")["quality"]
    assert quality["worst"].tolist() == [0.5, 0.5]
    outcome = cli("compare", folder, "--where", "params.k=2", "--where", "n>9")
    assert ("0.5000" in outcome.out, "k=10" in outcome.out) == (True, False)
    assert "6 of 27 runs, where params.k=2 and n>9" in outcome.err


def test_names_are_those_of_each_folder(folder, tmp_path):
    other = stored(tmp_path / "two", record(1, variant="baker k=2", experiment="e"))
    for where, runs in (("variant=baker k=2", 10), ("folder=two", 1), ("experiment=d", 9)):
        assert len(gather(folder, other, where=where).results.rows) == runs


def test_a_misspelt_value_among_others_gets_a_notice(folder, cli):
    outcome = cli("compare", folder, "--where", "algorithm=baker,gredy", "--table", "par2")
    assert (outcome.status, "no run has algorithm=gredy" in outcome.err) == (0, True)


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ("algoritm=baker", "Did you mean 'algorithm'"),
        ("params.kk=2", "Did you mean 'params.k'"),
        ("algorithm=bakr", "the values of algorithm are baker and greedy"),
        (["algorithm=greedy", "params.k=2"], "no run has params.k=2 among those with algorithm="),
        ("n>5 and n<7", "needs one number"),
        ("n>nan", "needs one number"),
        ("n", "cannot read"),
        ("n=>5", "cannot read"),
        ("len('abc')==3", "unknown column"),
        ({"n": 9}, "a list of them"),
    ],
)
def test_bad_conditions(folder, where, expected):
    with pytest.raises(InputError, match=expected):
        compare(folder, where=where)
