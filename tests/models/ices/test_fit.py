import numpy as np
import pytest
from scipy.optimize import least_squares

from harpseal.errors import FitError
from harpseal.models.ices.science.fit import fit_ices, refit_draws, sigma_points
from harpseal.models.ices.science.model import ices_model
from harpseal.models.science.delta_method import estimate_and_sd
from tests.models.ices.made_up import TRUTH, changed, made_up_tables, plain_history

NAMES = ["K", "M", "M0"]


def fitted(tables):
    return fit_ices(ices_model(tables))


def plain_residuals(parameters, model):
    pups = plain_history(parameters, model.catches, model.births)[model.surveys.years - 1959, 0]
    from_priors = (parameters - model.prior_means) / model.prior_sds
    return np.concatenate([(pups - model.surveys.pups) / model.surveys.se, from_priors])


@pytest.mark.parametrize("hunt", [0.0, 1.0, 1.7], ids=["unhunted", "hunted", "depleted"])
@pytest.mark.parametrize("start", [[100, 0.9, 0.9], [1e9, 0.001, 0.001]])
def test_the_truth_is_found_whatever_the_initial_values(hunt, start):
    fit = fitted(made_up_tables(hunt=hunt, initial_values={"parameter": NAMES, "value": start}))
    assert fit.converged
    np.testing.assert_allclose(fit.estimates, TRUTH, rtol=1e-5)


@pytest.mark.parametrize("seed", range(12))
def test_scipy_finds_nothing_better_on_noisy_stocks_with_wrong_priors(seed):
    rng = np.random.default_rng(seed)
    tables = made_up_tables(hunt=rng.uniform(0, 1.7))
    surveys, priors = tables["pup_surveys"], tables["priors"]
    surveys["pups"] *= rng.lognormal(0, 0.3, len(surveys))
    priors["mean"] *= rng.lognormal(0, [1, 0.3, 0.3])
    fit = fitted(changed(tables, pup_surveys=surveys, priors=priors))
    best = least_squares(plain_residuals, TRUTH, x_scale=TRUTH, args=(fit.model,))
    assert fit.converged
    assert np.sum(plain_residuals(fit.estimates, fit.model) ** 2) / 2 <= best.cost + 1e-6


def test_errors_come_from_the_full_hessian():
    tables = made_up_tables()
    surveys = tables["pup_surveys"]
    surveys["pups"] *= [1.6, 0.6, 0.7, 1.5, 0.7, 1.2]
    fit = fitted(changed(tables, pup_surveys=surveys))
    steps = np.diag(1e-4 * fit.estimates)

    def cost(step):
        return np.sum(plain_residuals(fit.estimates + step, fit.model) ** 2) / 2

    hessian = [
        [
            (cost(a + b) - cost(a - b) - cost(b - a) + cost(-a - b)) / (4 * a.sum() * b.sum())
            for b in steps
        ]
        for a in steps
    ]
    np.testing.assert_allclose(fit.covariance, np.linalg.inv(hessian), rtol=2e-3)


def test_a_parameter_at_its_bound_is_named():
    priors = {"parameter": NAMES, "mean": [6e5, 0.11, 1.5], "sd": [5e5, 0.05, 0.01]}
    fit = fitted(made_up_tables(priors=priors))
    assert fit.converged
    assert [name for name, found in fit.parameters.items() if found.at_bound] == ["M0"]
    assert set(sigma_points(fit).parameters["M0"]) == {1.0}


def test_a_catch_larger_than_the_herd_is_refused_with_its_year():
    catches = made_up_tables()["catches"]
    catches.loc[catches["year"] == 2010, "older"] = 5e6
    with pytest.raises(FitError, match="catch of 2010"):
        fitted(made_up_tables(catches=catches))


def test_years_with_more_pups_caught_than_born_are_reported():
    catches = made_up_tables()["catches"]
    catches.loc[catches["year"] == 1995, "pups"] = 5e5
    ((_text, values),) = fitted(made_up_tables(catches=catches)).cautions
    assert values == {"years": "1995"}
    assert fitted(made_up_tables()).cautions == ()


def test_a_poor_fit_is_reported():
    surveys = {"year": [2000, 2000, 2011], "pups": [5e4, 1.5e5, 1e5], "se": 5e3}
    [poor] = fitted(changed(made_up_tables(), pup_surveys=surveys)).cautions
    assert poor[1]["misfit"] >= 200


def test_sigma_points_give_back_the_parameters_errors():
    fit = fitted(made_up_tables())
    for name, values in sigma_points(fit).parameters.items():
        found = fit.parameters[name]
        assert estimate_and_sd(values) == pytest.approx((found.estimate, found.se), rel=1e-6)


def test_draws_are_seeded_and_agree_with_the_delta_method():
    fit = fitted(made_up_tables())
    draws = refit_draws(fit, 1000, seed=1)
    total, sd = estimate_and_sd(sigma_points(fit).abundance[:, -1])
    assert draws.failed == 0
    assert draws.abundance[:, -1].mean() == pytest.approx(total, rel=0.01)
    assert draws.abundance[:, -1].std() == pytest.approx(sd, rel=0.08)
    np.testing.assert_array_equal(refit_draws(fit, 10, seed=1).abundance, draws.abundance[:10])
    assert not np.array_equal(refit_draws(fit, 10, seed=2).abundance, draws.abundance[:10])
