from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.science import years_ahead
from harpseal.models.science.projection import advance, project
from harpseal.models.science.rates import Rates
from harpseal.scenario.scenario import build_scenario


@pytest.fixture(scope="module")
def stock():
    scenario = build_scenario({"assessment": "shelton-1995", "draws": 200})
    return population.draws(scenario, scenario_tables(scenario))


def plain_step(numbers, rates, draw, step, pups, older):
    hazard = rates.hazard_after_hunt[draw].copy()
    hazard[0] += rates.pup_density_dependence[draw] * (numbers[1:].sum() / 5e6) ** 2.4
    hazard[0] *= rates.pup_hazard_factor[draw, step]
    left = numbers * np.exp(-rates.hazard_before_hunt[draw])
    shares = rates.older_catch_shares
    shares = np.r_[0, left[1:]] / left[1:].sum() if shares is None else shares
    left = (left - older * shares - np.r_[pups, np.zeros(len(left) - 1)]) * np.exp(-hazard)
    aged = np.r_[0, left[:-2], left[-2:].sum()]
    aged[0] = aged @ rates.births_per_seal[draw, step]
    return aged


@pytest.mark.parametrize("shares", [None, np.array([0, 0.5, 0.2, 0.1, 0.2])])
def test_the_kernel_matches_a_plain_projection(shares):
    rng = np.random.default_rng(1)
    rates = Rates(
        rng.uniform(0, 0.05, (3, 5)),
        rng.uniform(0, 0.1, (3, 5)),
        rng.uniform(0.1, 0.3, (3, 4, 5)),
        rng.uniform(0, 1, 3),
        rng.uniform(0.5, 2, (3, 4)),
        shares,
    )
    numbers, removals = rng.uniform(5e5, 1e6, (3, 5)), rng.uniform(0, 5e4, (3, 6, 2))
    future = advance(numbers, rates, removals, first_step=1)
    for draw in range(3):
        herd = numbers[draw]
        for step in range(6):
            herd = plain_step(herd, rates, draw, min(step + 1, 3), *removals[draw, step])
            assert future.abundance[draw, step + 1] == pytest.approx(herd.sum())
        np.testing.assert_allclose(future.final_numbers[draw], herd)
    assert not future.unmet.any()


def test_a_projection_carries_on_from_the_fitted_history_without_a_jump(stock):
    # 1994 repeats 1993's catch and pregnancy, so one step from 1993 must land on 1994. Only a
    # draw with an overdrawn cohort could differ.
    step = advance(stock.numbers[:, -2], stock.rates, stock.removals[None, -2:-1])
    np.testing.assert_allclose(step.final_numbers, stock.numbers[:, -1], rtol=1e-9)


def test_the_catch_begins_the_year_after_the_last_assessed_one(stock):
    none, heavy = (project(stock, catch, 0.5, 2).abundance for catch in (0, 500_000))
    np.testing.assert_array_equal(none[:, :2], heavy[:, :2])
    assert (heavy[:, 2] < none[:, 2]).all()


@pytest.mark.parametrize("pup_share", [0, 0.5, 1])
def test_more_catch_never_leaves_more_seals_nor_fewer_than_none(stock, pup_share):
    catches = [0, 1e5, 3e5, 6e5, 1e6, 1e8]
    totals = np.array([project(stock, catch, pup_share, 70).abundance for catch in catches])
    assert (np.diff(totals, axis=0) <= 1e-6).all()
    assert totals.min() >= 0


def test_an_age_that_runs_out_passes_its_catch_to_the_other_older_seals():
    no_deaths, one = np.zeros((1, 4)), np.ones((1, 1))
    rates = Rates(no_deaths, no_deaths, np.zeros((1, 1, 4)), np.zeros(1), one)
    rates = replace(rates, older_catch_shares=np.array([0, 1.0, 0, 0]))
    future = advance(np.array([[5.0, 10, 100, 100]]), rates, np.array([[[8.0, 50]]]))
    assert future.abundance[0, 1] == pytest.approx(215 - 5 - 50)
    assert future.unmet[0, 0] == pytest.approx(3)


@pytest.mark.parametrize("plans", [1, 200])
def test_halving_the_herds_between_threads_changes_no_digit(stock, plans, monkeypatch):
    removals = np.random.default_rng(1).uniform(0, 2e5, (plans, 30, 2))
    rows = np.arange(stock.draws)[::-1]

    def advanced(worth_a_thread):
        monkeypatch.setattr("harpseal.models.science.projection._WORTH_A_THREAD", worth_a_thread)
        return vars(advance(stock.numbers[:, -1], stock.rates, removals, rows=rows))

    np.testing.assert_equal(advanced(0), advanced(np.inf))


def crowded_herds(draws):
    """Herds that feel their density and are hunted all year, some of them to nothing."""
    rng = np.random.default_rng(2)
    rates = Rates(
        np.zeros((draws, 5)),
        rng.uniform(0.01, 0.5, (draws, 5)),
        rng.uniform(0.1, 0.45, (draws, 1, 5)) * [0, 0, 1, 1, 1],
        np.zeros(draws),
        rng.uniform(0.5, 2, (draws, 6)),
        pup_ice_hazard=rng.uniform(0, 0.5, (draws, 6)),
        hazard_density_dependence=rng.uniform(0, 3, (draws, 1)) * [1, 0.2, 0.01, 0, 0],
        hazard_density_power=rng.uniform(0.3, 2, draws),
        birth_odds_factor=rng.uniform(0.5, 2, (draws, 6)),
        birth_density_dependence=rng.uniform(0, 2, draws),
        birth_density_power=rng.uniform(0.3, 2, draws),
        hunt_competes=True,
    )
    return rng.uniform(3e5, 1.5e6, (draws, 5)), rates, rng.uniform(0, 4e5, (draws, 6, 2))


def plain_hunt_all_year(numbers, hazard, wanted):
    def kill(k):
        return np.sum(numbers * k / (k + hazard) * -np.expm1(-k - hazard)) - wanted

    if wanted >= numbers.sum():
        return np.zeros_like(numbers)
    return numbers * np.exp(-hazard - brentq(kill, 0, 1e9, xtol=1e-14))


def test_the_kernel_matches_a_plain_projection_of_crowded_herds():
    numbers, rates, removals = crowded_herds(20)
    future = advance(numbers, rates, removals)
    assert future.unmet.any() and not future.unmet.all()
    for draw, herd in enumerate(numbers):
        own = rates.of(np.array([draw]))
        for step, (pups, older) in enumerate(removals[draw]):
            excess = (herd[1:].sum() / 5e6) ** own.hazard_density_power - 1
            hazard = own.hazard_after_hunt[0] * np.exp(own.hazard_density_dependence[0] * excess)
            hazard[0] = hazard[0] * own.pup_hazard_factor[0, step] + own.pup_ice_hazard[0, step]
            left = np.r_[
                plain_hunt_all_year(herd[:1], hazard[:1], pups),
                plain_hunt_all_year(herd[1:], hazard[1:], older),
            ]
            herd = np.r_[0, left[:-2], left[-2:].sum()]
            herd[0] = herd @ own.births(np.array([herd.sum()]))[0, step]
        # Newton's method stops within a millionth of the herd in each year.
        np.testing.assert_allclose(future.final_numbers[draw], herd, atol=6e-6 * numbers.max() * 5)


def test_no_herd_feels_those_beside_it():
    numbers, rates, removals = crowded_herds(250)
    together = advance(numbers, rates, removals)
    for some in (np.arange(250)[::-1], np.array([7]), np.arange(3, 250, 11)):
        apart = advance(numbers[some], rates, removals[some], rows=some)
        np.testing.assert_equal(vars(apart), {k: v[some] for k, v in vars(together).items()})


def test_a_season_after_the_last_count_shows_only_in_what_is_unmet():
    numbers, rates, removals = crowded_herds(20)
    counted, uncounted = (advance(numbers, rates, removals, ends_in_count=c) for c in (True, False))
    np.testing.assert_array_equal(uncounted.unmet, counted.unmet)
    earlier = vars(advance(numbers, rates, removals[:, :-1])) | {"unmet": counted.unmet}
    np.testing.assert_equal(vars(uncounted), earlier)


def test_the_kernels_exponential_is_right_to_ten_figures():
    values, exp = np.linspace(-5, 5, 101), years_ahead._exp.py_func
    np.testing.assert_allclose(list(map(exp, values)), np.exp(values), rtol=1e-10)
    assert exp(0.0) == 1 and 0 < exp(-np.inf) < 1e-21


def test_herds_without_rates_are_refused():
    numbers, rates, removals = crowded_herds(3)
    with pytest.raises(IndexError, match="no rates"):
        advance(numbers, rates.of(np.arange(2)), removals)
