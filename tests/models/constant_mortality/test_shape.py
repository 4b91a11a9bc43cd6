import numpy as np
import pytest
from scipy import stats

from harpseal.models.science.constant_mortality.ridge import (
    NORMAL_BELOW,
    PRINTED_RIDGE,
    anderson_darling,
    curvature_f,
    fitted_ridge,
    skewness,
)


def test_the_statistics_match_scipy():
    values = np.random.default_rng(1).gamma(5, size=50)
    plain = stats.goodness_of_fit(stats.norm, values, statistic="ad", n_mc_samples=1).statistic
    assert anderson_darling(values) == pytest.approx(plain * (1 + 0.75 / 50 + 2.25 / 50**2))
    assert skewness(values) == pytest.approx(stats.skew(values))


def test_normal_samples_are_rejected_one_time_in_twenty():
    samples = np.random.default_rng(1).normal(3, 2, (3000, 40))
    rejected = np.mean([anderson_darling(sample) > NORMAL_BELOW for sample in samples])
    assert rejected == pytest.approx(0.05, abs=0.012)


def test_f_is_the_square_of_the_quadratic_terms_t():
    m, s = PRINTED_RIDGE.draw(30, seed=1).T
    coefficients, covariance = np.polyfit(m, s, 2, cov=True)
    assert curvature_f(m, s) == pytest.approx(coefficients[0] ** 2 / covariance[0, 0])


def test_a_ridge_is_recovered_from_its_own_draws():
    found = fitted_ridge(*PRINTED_RIDGE.draw(20_000, seed=1).T)
    assert found.coefficients == pytest.approx(PRINTED_RIDGE.coefficients, rel=0.01)
    assert (found.m_mean, found.m_sd, found.s_sd) == pytest.approx(
        (PRINTED_RIDGE.m_mean, PRINTED_RIDGE.m_sd, PRINTED_RIDGE.s_sd), rel=0.02
    )
