"""Each figure of the report's sentences, computed again by pandas from the same runs."""

import re

import numpy as np
import pytest
from scipy.stats import gmean

from planarlab.experiments.analysis.findings import findings
from planarlab.experiments.analysis.summaries import scaling_table
from planarlab.experiments.results.loading import read_folders
from tests.experiments.results.test_results import record, stored

SIZES = [100 * 2**i for i in range(9)]
KINDS = {
    "that is proven": "proven optimum",
    "there is only a bound": "proven bound",
    "nothing is proven": "best value seen",
}


def random_runs(random, sense):
    """Make three algorithms' repeats on graphs of each kind of reference. One fails on some."""
    sign = 1 if sense == "max" else -1
    for place, n in enumerate(SIZES):
        for name, power in (("a", 1), ("b", 1.5), ("c", 2)):
            for _ in range(3):
                made = record(
                    n - sign * int(random.integers(1, n // 4)),
                    **dict.fromkeys(("algorithm", "label", "variant"), name),
                    **dict.fromkeys(("graph", "instance", "group"), f"n={n}"),
                    n=n,
                    sense=sense,
                    guarantee=(0.5 if sense == "max" else 2) if name == "a" else None,
                    seconds=(n / 100) ** power * random.uniform(1, 2) / 100,
                    known_optimum=n if place % 3 == 0 else None,
                    bound=n + sign * n // 8 if place % 3 == 1 else None,
                )
                failed = {"status": "timeout", "value": None, "seconds": None, "bound": None}
                yield made | failed if name == "c" and place > 5 else made


@pytest.fixture(params=[(seed, sense) for seed in range(3) for sense in ("max", "min")])
def case(request, tmp_path):
    seed, sense = request.param
    (results,) = read_folders([stored(tmp_path, *random_runs(np.random.default_rng(seed), sense))])
    answered = results.frame().query("status == 'ok'")
    columns = ["n", "value", "seconds", "ratio_low", "ratio_high"]
    medians = answered.groupby(["variant", "reference_kind", "graph"])[columns].median()
    return " ".join(findings(results.rows)), medians.reset_index().set_index("graph"), sense


def seconds(number, unit):
    return pytest.approx(float(number) / (1000 if unit == "ms" else 1), rel=0.006)


def test_ratios_and_times_are_those_of_the_instances_named(case):
    text, medians, _ = case
    clause = r"([\d. a-z]+?) times the optimum on (\d) instances where (.*?), in a median of "
    clause += r"([\d.]+) (m?s)"
    for name in "abc":
        sentence = re.search(rf"{name} averaged (.*?s)\. ", text)[1].replace("; and ", ";")
        clauses = re.findall(clause, sentence)
        assert len(clauses) == 3
        for ratios, count, where, *time in clauses:
            there = medians[
                (medians["variant"] == name) & (medians["reference_kind"] == KINDS[where])
            ]
            ends = [gmean(there[key]) for key in ("ratio_low", "ratio_high")]
            assert re.findall(r"\d\.\d+", ratios) == [*{f"{e:.4f}": 0 for e in ends if e == e}]
            assert int(count) == len(there)
            assert there["seconds"].median() == seconds(*time)


def test_the_winners_are_those_of_the_instances_named(case):
    text, medians, sense = case
    values, times = (medians.pivot(columns="variant", values=key) for key in ("value", "seconds"))
    pattern = r"same 9 instances, (\w) found .*? Against (\w) it won (\d), tied (\d) and lost (\d) "
    best, rival, *score, factor = re.search(pattern + r"of 9 .*? ([\d.]+) times", text).groups()
    lead = np.sign(values[best] - values[rival]) * (1 if sense == "max" else -1)
    assert list(map(int, score)) == [(lead == each).sum() for each in (1, 0, -1)]
    assert factor == f"{gmean(values[best] / values[rival]):.4f}"
    assert (float(factor) > 1) == (sense == "max")
    pattern = r"a was fastest on average, with a median of ([\d.]+) (m?s). b took ([\d.]+) times"
    *median, factor, slower = re.search(pattern + r".*? on (\d) of 9", text).groups()
    assert times["a"].median() == seconds(*median)
    assert float(factor) == pytest.approx(gmean(times["b"] / times["a"]), rel=0.006)
    assert int(slower) == (times["b"] > 1.05 * times["a"]).sum()
    assert "9 of 81 runs gave no answer" in text
    assert "promised ratio in 18 of 27 runs" in text


def test_each_exponent_stands_with_the_sizes_of_its_fit(case):
    text, medians, _ = case
    told = {
        name: (least, most, exponent)
        for least, most, fits in re.findall(r"n = (\S+) and (\S+), time grew like (.*?\w)\. ", text)
        for exponent, name in re.findall(r"n\^([\d.]+) for (\w)", fits)
    }
    for name, own in medians.groupby("variant"):
        slope = np.polyfit(np.log(own["n"]), np.log(own["seconds"]), 1)[0]
        assert told[name] == (f"{own['n'].min():,.0f}", f"{own['n'].max():,.0f}", f"{slope:.2f}")


@pytest.mark.parametrize(
    "budget", [{"params": {"seconds": 1}}, {"params": {"work": 1e8}}, {"stop_after": 1}]
)
def test_a_time_budget_gets_no_exponent(tmp_path, budget):
    made = random_runs(np.random.default_rng(0), "max")
    made = [each | budget if each["variant"] == "b" else each for each in made]
    (results,) = read_folders([stored(tmp_path, *made)])
    assert re.findall(r"n\^\S+ for (\w)", findings(results.rows)[-1]) == ["a", "c"]
    assert [row[1] for row in scaling_table(results.rows).rows] == ["a", "c"]
