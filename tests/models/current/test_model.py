import numpy as np
import pytest
from scipy import stats

from benchmarks.simulated_herds import live
from harpseal.models.current.science.assumptions import Assumptions
from harpseal.models.current.science.fit import comparisons, solve
from harpseal.models.current.science.model import Model
from harpseal.models.current.science.parameters import series_of
from harpseal.models.current.science.search import search
from harpseal.models.science.removals import Losses
from tests.models.current.inputs import SHIPPED, observed, with_tables

YEARS = np.arange(1969, 2023)
WITH_ICE = with_tables(ice_index={"year": YEARS, "ice_anomaly": np.sin(YEARS)})


def near_the_best(tables, seed, **assumptions):
    model, best = solve(tables, Losses(), Assumptions(**assumptions))
    step = best.scale @ np.random.default_rng(seed).standard_normal(len(best.scores))
    return model, best.scores + step / 2


def assert_exact_gradient(model, scores):
    targets = model.perturbed(np.random.default_rng(0))
    differences = [
        (model.misfit(scores + step, targets)[0] - model.misfit(scores - step, targets)[0]) / 2e-5
        for step in 1e-5 * np.eye(len(scores))
    ]
    assert model.misfit(scores, targets)[1] == pytest.approx(differences, rel=1e-4, abs=1e-4)


@pytest.mark.parametrize(
    ("tables", "assumptions"),
    [(SHIPPED, {}), (WITH_ICE, {}), (SHIPPED, {"mortality": 0.04, "pup_mortality_ratio": 5})],
)
def test_gradient_agrees_with_finite_differences(tables, assumptions):
    assert_exact_gradient(*near_the_best(tables, 1, **assumptions))


def test_gradient_is_exact_where_the_hunt_exceeds_the_herd():
    model, scores = near_the_best(SHIPPED, 1)
    model.known.removals[[14, 60], [0, 1]] = 6e5, 4e6
    numbers = model.history(model.values(scores))[1]
    assert numbers[14, 0] < 6e5 and numbers[60, 1:].sum() < 4e6
    model.known.removals[61:] = 0
    assert (model.history(model.values(scores))[1] > 0).all()
    assert_exact_gradient(model, scores)


def plain_herd(model, scores):
    values = model.values(scores)
    numbers = model.history(values)[1]
    older = numbers[:, 1:].sum(axis=1)
    return live(values, older[0], model.known.removals / np.c_[numbers[:, 0], older])


def test_kernels_agree_with_the_plain_dynamics():
    model, scores = near_the_best(WITH_ICE, 2)
    life, numbers = model.history(model.values(scores))
    plain = plain_herd(model, scores)
    np.testing.assert_allclose(numbers, plain.numbers, rtol=1e-10)
    np.testing.assert_allclose(2 * life.births, plain.pregnancy, rtol=1e-12)
    assert numbers[1978 - 1952, 1:].sum() == pytest.approx(life.anchor_herd, rel=1e-11)


def test_misfit_is_the_plain_log_posterior():
    def plain(model, scores):
        herd, data = plain_herd(model, scores), model.observations
        older = herd.numbers[:, 1:].sum(axis=1)
        pups = herd.numbers[data.surveys.years - 1952, 0]
        total = stats.norm.logpdf(scores).sum()
        total += stats.norm.logpdf(np.log(older[0] / older[26]), 0, 0.3)
        total += stats.lognorm.logpdf(data.surveys.pups, model.survey_sd, scale=pups).sum()
        for row in data.pregnancy.itertuples():
            rate = herd.pregnancy[row.first_year - 1952 : row.last_year - 1951, row.age].mean()
            total += row.worth * (row.rate * np.log(rate) + (1 - row.rate) * np.log(1 - rate))
        for row in data.ages.itertuples():
            seals = herd.sampled[row.first_year - 1952 : row.last_year - 1951].sum(axis=0)
            share = seals[row.first_age : row.last_age + 1].sum() / seals[5:].sum()
            total += row.worth * row.share * np.log(share)
        return -total

    model, first = near_the_best(WITH_ICE, 3)
    second = near_the_best(WITH_ICE, 4)[1]
    change = model.misfit(first, model.targets)[0] - model.misfit(second, model.targets)[0]
    assert change == pytest.approx(plain(model, first) - plain(model, second), abs=1e-7)


def test_poor_ice_kills_its_stated_share_of_pups():
    model, scores = near_the_best(SHIPPED, 5)
    iceless = Model(
        observed(with_tables(poor_ice_years={"year": [], "pup_survival": []})), Assumptions()
    )
    yearlings = [each.history(each.values(scores))[1][1999 - 1952, 1] for each in (model, iceless)]
    assert yearlings[0] / yearlings[1] == pytest.approx(0.92)


def test_series_have_their_stated_variation():
    model = Model(observed(), Assumptions())
    root = np.array([series_of(column)[0] for column in model.root.T])
    covariance = root.T @ root
    assert np.diag(covariance) == pytest.approx(1.0**2 + 0.3**2)
    assert np.diag(covariance, 2) == pytest.approx(0.9**2)


@pytest.mark.slow
def test_different_starts_reach_the_same_fit():
    model, best = solve(SHIPPED, Losses(), Assumptions())
    starts = 0.7 * np.random.default_rng(6).standard_normal((8, len(best.scores)))
    starts[:, 4] += 1  # a larger herd, since the search cannot begin at one that dies out
    found = [search(model, model.targets, start, 1e-4) for start in starts]
    reached = [each for each in found if each.converged]
    assert len(reached) >= 6
    for each in reached:
        assert each.scores == pytest.approx(best.scores, abs=0.01)


def test_a_start_without_a_herd_is_not_called_converged():
    model = Model(observed(), Assumptions(mortality=0.1))
    assert not search(model, model.targets, np.zeros(model.root.shape[1]), 1e-4).converged


def test_fitted_age_shares_fill_each_sample():
    ages = comparisons(*near_the_best(SHIPPED, 7))["age_samples"]
    sums = ages.groupby("first_year")[["observed", "fitted"]].sum()
    np.testing.assert_allclose(sums, 1)
