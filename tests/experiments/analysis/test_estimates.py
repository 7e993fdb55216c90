"""The statistics, against values worked out by hand or by other means."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from planarlab.experiments.analysis import estimates


def test_small_samples_get_no_interval():
    assert estimates.median([1, 9, 2]) == estimates.Estimate(2)
    mean = estimates.geometric_mean([2, 8])
    assert (mean.value, mean.interval) == (pytest.approx(4), None)


def test_a_zero_or_an_infinity_decides_a_geometric_mean():
    assert estimates.geometric_mean([0, 1, 2, 3, 4]) == estimates.Estimate(0)
    assert estimates.geometric_mean([math.inf, 1, 2, 3, 4]) == estimates.Estimate(math.inf)


def test_the_interval_of_a_median_is_that_of_the_exact_bootstrap():
    # A resampled median of 9 is at most the j-th value if 5 draws are: with chance 0.0014 for
    # j = 1 and 0.030 for j = 2, which is the first to pass 0.025.
    assert estimates.median(range(10, 100, 10)) == estimates.Estimate(50, (20, 80))


def test_the_interval_of_a_geometric_mean_is_near_the_normal_one_and_seeded():
    logs = np.random.default_rng(1).normal(1, 0.5, 400)
    margin = 1.96 * logs.std() / 20
    estimate = estimates.geometric_mean(np.exp(logs))
    expected = [logs.mean() - margin, logs.mean() + margin]
    assert np.log(estimate.interval) == pytest.approx(expected, abs=margin / 10)
    assert estimates.geometric_mean(np.exp(logs[::-1])) == estimate


@pytest.mark.parametrize(
    ("differences", "p"),
    [
        ([1, 2, 3, 4, 5, 6], 2 / 64),
        ([-1, 2, 3, 4, 5, 0, 0], 4 / 32),
        ([1] * 20, 2 / 2**20),
        ([math.inf, math.inf, 1], 2 / 8),
        ([0, 0], 1),
    ],
)
def test_the_signed_rank_test_by_hand(differences, p):
    assert estimates.signed_rank_test(differences) == pytest.approx(p)


@given(st.lists(st.integers(-6, 6).filter(bool), min_size=1, max_size=9))
def test_the_signed_rank_test_against_every_choice_of_signs(differences):
    ranks = stats.rankdata(np.abs(differences))
    sums = np.array(list(itertools.product((-1, 1), repeat=len(ranks)))) @ ranks
    expected = np.mean(np.abs(sums) >= abs(np.sign(differences) @ ranks))
    assert estimates.signed_rank_test(differences) == pytest.approx(expected)


def test_a_large_sample_gets_the_normal_approximation():
    z = (sum(range(41, 101)) - 100 * 101 / 4) / math.sqrt(100 * 101 * 201 / 24)
    differences = [*range(-40, 0), *range(41, 101)]
    assert estimates.signed_rank_test(differences) == pytest.approx(math.erfc(z / math.sqrt(2)))


def test_holm():
    assert estimates.holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])
    assert estimates.holm([0.9, 0.8]) == [1, 1]


def test_an_exponent_by_hand():
    # Residuals 0.1, -0.3, 0.3, -0.1 about a slope of 0.6; t is 4.3027 for two degrees of freedom.
    fit = estimates.exponent([1, 10, 100, 1000], [1, 10**0.2, 10**1.4, 10**1.6])
    margin = 4.3027 * math.sqrt(0.2 / 2 / 5)
    assert (fit.value, *fit.interval) == pytest.approx((0.6, 0.6 - margin, 0.6 + margin), abs=1e-4)
    assert estimates.exponent([10, 100], [1, 100]).interval is None
    assert estimates.exponent([10, 100, 1000], [2, 2, 2]) == estimates.Estimate(0, (0, 0))
    assert estimates.exponent([100, 110, 120], [1, 2, 3]) is None
