from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import least_squares

from harpseal import api
from harpseal.errors import FitError, InputError
from harpseal.models.science.constant_mortality import kernels
from harpseal.models.science.constant_mortality.fit import fit_model, refit
from harpseal.models.science.constant_mortality.kernels import AGES
from harpseal.models.science.constant_mortality.model import Model, hazard_pattern, start_catches
from harpseal.models.science.stock import Hunt, Surveys
from harpseal.tables.shipped import published_results
from tests.models.constant_mortality.plain import plain_herd


def simulated(seed):
    """A healthy stock with its own years, catches and parameters: model, surveys, m and s."""
    rng = np.random.default_rng(seed)
    while True:
        m, s, length = rng.uniform(0.05, 0.14), rng.uniform(2.5, 6), rng.integers(25, 60)
        years = rng.integers(1930, 2000) + np.arange(length)
        pup_catch = 10 ** rng.uniform(3.5, 5.5)
        by_age = pup_catch * np.r_[1, 0.05 * 0.7 ** np.arange(AGES - 1)]
        catch = by_age * rng.uniform(0.5, 1.5, (length + 3, 1))
        pregnancy = np.r_[0, 0, 0, 0.1, 0.3, 0.6, np.full(7, 0.85)] * rng.uniform(0.8, 1.1)
        model = Model(
            years,
            start_catches(catch[:3]),
            catch[None, 3:],
            np.tile(pregnancy / 2, (1, length, 1)),
            hazard_pattern(rng.uniform(1, 3), rng.uniform(1, 1.5), ["mid-year", "start"][seed % 2]),
            Hunt(0.9),
            proportional=seed % 4 > 1,
            ice_survival=rng.choice([1.0, 1.0, 0.8], length),
        )
        herd = np.array(plain_herd(model, m, s))
        if herd.min() > 0:
            seen = np.linspace(length // 3, length - 1, 6).astype(int)
            return model, Surveys(years[seen], herd[seen, 0], 0.08 * herd[seen, 0]), m, s


@pytest.mark.parametrize(
    ("ratio", "m", "s", "total"),
    [(1, 0.107364, 2.912801, 4_759_985), (3, 0.089826, 2.928336, 4_525_148)],
)
def test_the_published_fit_is_reproduced(ratio, m, s, total):
    fit = api.fit(assessment="shelton-1995", pup_mortality_ratio=ratio)
    table_4 = published_results("shelton_1995_table_4")
    assert fit["converged"]
    assert fit["parameters"]["m"]["estimate"] == pytest.approx(m, abs=0.00002)
    assert fit["parameters"]["s"]["estimate"] == pytest.approx(s, abs=0.0005)
    assert fit["total"][-1] == pytest.approx(total, rel=0.0002)
    assert fit["years"] == table_4["year"].tolist()
    np.testing.assert_allclose(fit["pups"], table_4[f"pups_ratio_{ratio}"], rtol=0.0002)
    np.testing.assert_allclose(fit["total"], table_4[f"total_ratio_{ratio}"], rtol=0.0002)


@pytest.mark.parametrize(("ratio", "published"), [(1, 286_700), (3, 274_450)])
def test_the_replacement_harvest_is_near_the_published_one(ratio, published):
    advice = api.advice(assessment="shelton-1995", pup_mortality_ratio=ratio, draws=50)
    assert advice["replacement_yield"] == pytest.approx(published, rel=0.05)


@pytest.mark.parametrize("seed", range(40))
def test_the_fit_recovers_a_simulated_stock_from_its_own_starting_values(seed):
    model, surveys, m, s = simulated(seed)
    fit = fit_model(model, surveys)
    assert fit.converged
    np.testing.assert_allclose(fit.estimates, [m, s], rtol=1e-4)


@pytest.mark.parametrize("seed", range(4))
def test_the_kernels_match_the_plain_model_and_its_slopes(seed):
    model, _surveys, m, s = simulated(seed)

    def pups(m, s):
        return np.array(plain_herd(model, m, s))[:, 0]

    numbers, overdrawn = model.numbers(np.array([[m, s]]))
    np.testing.assert_allclose(numbers[0], plain_herd(model, m, s), rtol=1e-9)
    assert overdrawn[0] == 0
    step = 1e-6
    by_m, by_s = pups(m + step, s) - pups(m - step, s), pups(m, s + step) - pups(m, s - step)
    expected = np.column_stack([pups(m, s), by_m / (2 * step), by_s / (2 * step)])
    np.testing.assert_allclose(kernels.pups_and_slopes(model.arrays, m, s), expected, rtol=1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_a_refit_of_noisy_surveys_finds_the_same_minimum_as_scipy(seed):
    model, surveys, m, s = simulated(seed)
    observed = np.random.default_rng(seed).normal(surveys.pups, surveys.se)

    def residuals(estimates):
        pups = np.array(plain_herd(model, *estimates))[surveys.years - model.years[0], 0]
        return (observed - pups) / surveys.se

    expected = least_squares(residuals, [m, s], x_scale=[0.01, 0.3], xtol=1e-12, ftol=1e-12)
    found = refit(model, surveys.years, observed[None], surveys.se, np.array([m, s]))
    np.testing.assert_allclose(found.estimates[0], expected.x, rtol=1e-4)
    assert found.chi_square[0] == pytest.approx(2 * expected.cost, rel=1e-6)


def test_fixing_mortality_refits_s_and_loses_fit():
    free = api.fit(assessment="shelton-1995")
    fixed = api.fit(assessment="shelton-1995", mortality=0.09)
    assert fixed["parameters"]["m"] == {"estimate": 0.09, "se": None}
    assert fixed["parameters"]["s"]["estimate"] < free["parameters"]["s"]["estimate"]
    assert 4e6 < fixed["total"][-1] < 6.5e6
    assert fixed["chi_square"] > free["chi_square"] + 3.84
    assert "the data reject this value" in " ".join(fixed["warnings"])


def test_an_overdrawn_cohort_is_shown_as_empty_and_the_total_stays_as_fitted():
    model, _surveys, m, s = simulated(0)
    catch = model.catch.copy()
    catch[0, -8, 0] = 1.05 * plain_herd(model, m, s)[-8][0]
    model = replace(model, catch=catch)
    unfloored = np.array(plain_herd(model, m, s))
    numbers, overdrawn = model.numbers(np.array([[m, s]]))
    assert unfloored.min() < 0 == numbers.min()
    assert 0 < overdrawn[0] < 1
    np.testing.assert_allclose(numbers[0].sum(axis=1), unfloored.sum(axis=1))


def test_a_minimum_beyond_the_allowed_mortality_is_not_called_converged():
    model, surveys, _m, _s = simulated(0)
    soaring = replace(surveys, pups=surveys.pups[0] * 40.0 ** np.arange(6))
    fit = fit_model(model, replace(soaring, se=0.08 * soaring.pups))
    assert not fit.converged
    assert fit.parameters["m"].at_bound


def test_surveys_in_the_wrong_unit_give_an_error_not_a_herd():
    model, surveys, _m, _s = simulated(0)
    with pytest.raises(FitError, match="Check the units"):
        fit_model(model, Surveys(surveys.years, surveys.pups / 1000, surveys.se / 1000))


def test_unusable_surveys_are_named():
    model, surveys, _m, _s = simulated(0)
    with pytest.raises(InputError, match=f"survey in {model.years[-1] + 1}"):
        fit_model(model, replace(surveys, years=surveys.years + 1))
    with pytest.raises(InputError, match="at least 2 different years"):
        fit_model(model, replace(surveys, years=np.full(6, surveys.years[0])))


def test_refits_do_not_stall_on_a_dead_herd_where_the_catch_follows_numbers():
    assert api.uncertainty(assessment="leaper-2006", reporting=0.5, draws=500)["failed"] == 0
