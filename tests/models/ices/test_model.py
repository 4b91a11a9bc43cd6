import numpy as np
import pytest

from harpseal.errors import InputError
from harpseal.models.ices.science.fit import fit_ices
from harpseal.models.ices.science.model import KINDS, ices_model
from harpseal.models.science.projection import project
from tests.models.ices.made_up import TRUTH, changed, made_up_tables, plain_history


def births(model, year, age):
    return model.births[year - model.years[0], age]


def test_fecundity_is_flat_then_linear_then_its_mean_from_the_last_catch():
    model = ices_model(made_up_tables())
    rates = [2 * births(model, year, 20) for year in (1960, 1980, 2009, 2010)]
    assert rates == pytest.approx([0.9, 0.8, 0.86, 0.82])


def test_maturity_is_constant_within_periods_and_linear_between():
    model = ices_model(made_up_tables(fecundity={"year": [1900], "rate": [1.0]}))
    mature = [2 * births(model, year, 5) for year in (1960, 1980, 1985, 1990, 2010)]
    assert mature == pytest.approx([0.5, 0.5, 0.375, 0.25, 0.25])


def test_one_short_maturity_curve_serves_all_years_and_older_ages():
    model = ices_model(
        made_up_tables(
            maturity={"age": [1, 2, 3], "period": 1, "mature": [0, 0.5, 1]},
            maturity_periods={"period": [1], "first_year": [2030], "last_year": [2030]},
        )
    )
    assert model.births[1, [0, 1, 2, 3, 20]] == pytest.approx([0, 0, 0.225, 0.45, 0.45])


def test_the_shared_projection_continues_the_model():
    model = ices_model(made_up_tables())
    catches = np.vstack([model.catches, np.tile([3000, 1000], (10, 1))])
    plain = plain_history(TRUTH, catches, np.vstack([model.births, model.births[[-1] * 10]]))
    projected = project(model.stock(TRUTH[None]), 4000, 0.75, 10)
    np.testing.assert_allclose(projected.abundance[0], plain[-11:].sum(axis=1), rtol=1e-10)


def test_a_survey_just_after_the_catches_counts_and_does_not_move_the_first_season():
    model = ices_model(made_up_tables(survey_years=(1959, 2011)))
    assert model.last_catch_assumed
    assert model.years[[0, -1]].tolist() == [1959, 2011]
    assert model.catches[-1].tolist() == model.catches[-2].tolist()
    fit = fit_ices(model)
    assert fit.stock.first_season == 2011 and len(fit.survey_residuals) == 2
    assert fit.later_pups == pytest.approx(project(fit.stock, 0, 0.5, 1).pups[0, 1:])
    assert not ices_model(made_up_tables()).last_catch_assumed


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"pup_surveys": {"year": [1958], "pups": 9e4, "se": 9e3}}, "1958.*begins in 1960"),
        ({"pup_surveys": {"year": [2012], "pups": 9e4, "se": 9e3}}, "2012.*ends in 2010"),
        ({"maturity": {"age": [1], "period": 1, "mature": 1.0}}, "1 in maturity but 2"),
        ({"maturity": {"age": 1, "period": [1, 2], "mature": 0.0}}, "no seal is mature"),
    ],
)
def test_tables_that_do_not_belong_together(change, message):
    with pytest.raises(InputError, match=message):
        ices_model(changed(made_up_tables(), **change))


def test_a_missing_table_is_named():
    with pytest.raises(InputError, match="priors"):
        ices_model(made_up_tables().only(set(KINDS) - {"priors"}))
