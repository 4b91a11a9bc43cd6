from dataclasses import replace

import numpy as np
import pytest

from harpseal.models.current.science.future import carrying_capacity, with_future
from harpseal.models.science.projection import advance, project
from harpseal.models.science.stock import LONGEST_PROJECTION


@pytest.mark.slow
def test_projection_retraces_the_fitted_history(draws):
    """The two sets of dynamics are one, poor ice years included."""
    pregnancy = draws.past_pregnancy[:, 1:, np.clip(np.arange(37) - 4, 0, 4)]
    rates = replace(
        draws.rates,
        pup_hazard_factor=draws.past_pup_factor,
        births_per_seal=pregnancy / 2 * (np.arange(37) >= 4),
    )
    retraced = advance(draws.numbers[:, 0], rates, draws.removals[None, :-1])
    np.testing.assert_allclose(retraced.abundance, draws.abundance, rtol=1e-8)


def test_pup_survival_is_what_the_numbers_show(draws):
    spared = draws.pups[:, :-1] - draws.removals[:-1, 0]
    np.testing.assert_allclose(draws.pup_survival[:, :-1], draws.numbers[:, 1:, 1] / spared)


def test_recent_years_are_relived_with_their_own_pregnancy(draws):
    rates = with_future(draws, "recent", 1).rates
    assert rates.births_per_seal.shape == (150, LONGEST_PROJECTION, 37)
    np.testing.assert_array_equal(rates.pup_hazard_factor[:, 0], draws.past_pup_factor[:, -1])
    for draw in (0, 77):
        ahead = zip(
            rates.pup_hazard_factor[draw, 1:], 2 * rates.births_per_seal[draw, :-1, 20], strict=True
        )
        past = zip(
            draws.past_pup_factor[draw, -10:], draws.past_pregnancy[draw, -10:, -1], strict=True
        )
        assert set(ahead) == set(past)


def test_the_long_term_weighs_all_years_alike(draws):
    ahead = 2 * with_future(draws, "long-term", 1).rates.births_per_seal[:, :, 20]
    assert ahead.mean() == pytest.approx(draws.past_pregnancy[:, :, -1].mean(), abs=0.01)


def test_the_future_follows_the_seed_and_leaves_the_past_alone(draws):
    first = with_future(draws, "recent", 1)
    again = with_future(with_future(draws, "worse", 2), "recent", 1)
    other = with_future(draws, "recent", 2)
    np.testing.assert_array_equal(first.rates.pup_hazard_factor, again.rates.pup_hazard_factor)
    assert (first.rates.pup_hazard_factor != other.rates.pup_hazard_factor).any()
    assert first.numbers is draws.numbers


def test_futures_are_ordered_and_the_steady_one_is_central(fit, draws):
    def in_15_years(stock, future, seed):
        return np.median(project(with_future(stock, future, seed), 5e4, 1, 15).abundance[:, -1])

    futures = ("worse", "recent", "long-term")
    middles = [in_15_years(draws, future, 1) for future in futures]
    assert middles == sorted(middles)
    steady = [in_15_years(fit.stock, future, None) for future in futures]
    assert steady == pytest.approx(middles, rel=0.1)


def test_an_unhunted_herd_levels_off_at_the_carrying_capacity(fit):
    stock = fit.stock
    for _ in range(12):  # the steady future is set for the density dependence at its start
        rates = with_future(stock, "long-term", None).rates
        final = advance(stock.numbers[:, -1], rates, np.zeros((1, 300, 2))).final_numbers
        stock = replace(stock, numbers=np.repeat(final[:, None], len(stock.years), axis=1))
    assert final.sum() == pytest.approx(fit.parameters["carrying_capacity"].estimate, rel=0.005)


def test_a_herd_that_cannot_replace_itself_has_no_capacity(fit):
    assert carrying_capacity(replace(fit.stock, past_pregnancy=fit.stock.past_pregnancy / 50)) == 0
