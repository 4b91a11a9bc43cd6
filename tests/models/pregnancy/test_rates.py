import numpy as np
import pandas as pd
import pytest
from scipy import stats

from harpseal.errors import InputError
from harpseal.models.science.pregnancy_blocks import (
    pooled_blocks,
    published_breaks,
    rates_from_blocks,
    smoothed_rates,
)
from harpseal.models.science.pregnancy_rates import with_intervals, with_periods
from harpseal.tables.shipped import shipped_tables

YEARS = np.arange(1950, 2001)
SAMPLES = shipped_tables("shelton-1995")["pregnancy_samples"]


def periods(*rows):
    return pd.DataFrame(rows, columns=["first_year", "last_year", "age", "examined", "pregnant"])


def test_a_gap_takes_the_mean_of_its_neighbours_and_the_ends_are_flat():
    samples = periods((1960, 1962, 7, 10, 2), (1970, 1970, 7, 90, 54), (1975, 1975, 7, 10, 6))
    rates = rates_from_blocks(pooled_blocks(samples, {7: [1970]}), YEARS).rates[:, 0]
    assert rates == pytest.approx(np.select([YEARS <= 1962, YEARS < 1970], [0.2, 0.4], 0.6))


def test_the_published_blocks_follow_either_way_of_counting_age():
    shifted = published_breaks(SAMPLES.assign(age=SAMPLES["age"] + 1))
    assert shifted == {age + 1: years for age, years in published_breaks(SAMPLES).items()}
    with pytest.raises(InputError, match="ages 4 to 7"):
        published_breaks(SAMPLES[SAMPLES["age"] > 3])


def test_a_block_is_redrawn_with_its_binomial_error():
    rates = rates_from_blocks(pooled_blocks(periods((1960, 1960, 7, 400, 240)), {}), YEARS)
    drawn = rates.draw(np.random.default_rng(1), 5000)[:, 0, 0]
    assert drawn.mean() == pytest.approx(0.6, abs=0.002)
    assert drawn.std() == pytest.approx((0.6 * 0.4 / 400) ** 0.5, rel=0.04)


def test_smoothing_matches_the_plain_formula_and_is_flat_beyond_the_samples():
    rates = smoothed_rates(SAMPLES, YEARS, sd_years=3)
    for column, (_age, rows) in enumerate(SAMPLES.groupby("age")):
        for row, year in enumerate(np.clip(YEARS, 1954, 1994)):
            weights = stats.norm.pdf(rows["year"], year, 3)
            expected = weights @ rows["pregnant"] / (weights @ rows["examined"])
            assert rates.rates[row, column] == pytest.approx(expected)


def test_a_pooled_period_counts_as_its_females_spread_over_its_years():
    other = (1980, 1980, 7, 30, 27)
    pooled = periods((1960, 1964, 7, 50, 20), other)
    spread = periods(*((year, year, 7, 10, 4) for year in range(1960, 1965)), other)
    assert smoothed_rates(pooled, YEARS).rates == pytest.approx(smoothed_rates(spread, YEARS).rates)


def test_a_narrow_kernel_crosses_a_long_gap():
    samples = periods((1800, 1800, 7, 10, 2), (2000, 2000, 7, 10, 8))
    rates = smoothed_rates(samples, np.array([1890, 1900, 1910]), sd_years=1).rates[:, 0]
    assert rates == pytest.approx([0.2, 0.5, 0.8])


def test_samples_of_one_female_give_unbiased_draws_with_the_true_spread():
    rng, middle = np.random.default_rng(1), 25
    pregnant = (np.arange(len(YEARS)) % 5 > 0).astype(int)
    samples = pd.DataFrame({"year": YEARS, "age": 7, "examined": 1, "pregnant": pregnant})
    rates = smoothed_rates(samples, YEARS, sd_years=10)
    drawn = rates.draw(rng, 5000)[:, middle, 0]
    resampled = rng.binomial(1, 0.8, (5000, len(YEARS))) @ rates.weights[:, middle, 0]
    assert drawn.mean() == pytest.approx(0.8, abs=0.015)
    assert drawn.std() == pytest.approx(resampled.std(), rel=0.05)


def test_the_intervals_are_the_exact_binomial_ones():
    for row in with_intervals(with_periods(SAMPLES)).itertuples():
        exact = stats.binomtest(row.pregnant, row.examined).proportion_ci()
        assert (row.low, row.high) == pytest.approx(exact, abs=1e-9)


@pytest.mark.parametrize(
    ("samples", "cause"),
    [
        (SAMPLES[SAMPLES["age"] != 5], "no females of age 5"),
        (SAMPLES.assign(examined=0, pregnant=0), "no females examined"),
    ],
)
def test_samples_that_leave_an_age_unknown_are_refused(samples, cause):
    with pytest.raises(InputError, match=cause):
        smoothed_rates(samples, YEARS)
