import numpy as np
import pytest

from benchmarks.current_recovery import recover
from harpseal.errors import FitError
from harpseal.models.current.science import search
from harpseal.models.science import cautions
from harpseal.tables.reading.reader import read_path
from tests.models.current.inputs import SHIPPED, fitted, landings_to, noted, with_tables


def test_shipped_tables_fit_without_doubts(fit):
    assert fit.converged and fit.cautions == ()
    assert fit.stock.years[[0, -1]].tolist() == [1952, 2024]
    assert fit.chi_square < len(fit.surveys.years)
    assert (fit.stock.numbers > 0).all()
    assert 0 < fit.stock.past_pregnancy.min() < fit.stock.past_pregnancy.max() < 1


@pytest.mark.slow
def test_standard_errors_agree_with_the_draws(fit, draws):
    assert fit.abundance_se[26:] == pytest.approx(draws.abundance[:, 26:].std(axis=0), rel=0.3)
    assert fit.parameters["m"].se == pytest.approx(draws.parameters["m"].std(), rel=0.3)


@pytest.mark.slow
def test_simulated_herds_are_recovered():
    found = recover("today", herds=30, draws=30)
    assert found.failed == 0
    assert abs(found.median_bias) < 0.1
    assert found.coverage >= 0.8


def test_fixing_mortality_at_its_estimate_changes_nothing(fit):
    fixed = fitted(mortality=fit.parameters["m"].estimate)
    assert fixed.parameters["m"].se is None and fixed.cautions == ()
    np.testing.assert_allclose(fixed.stock.abundance, fit.stock.abundance, rtol=1e-3)
    assert fixed.misfit == pytest.approx(fit.misfit, abs=1e-4)


@pytest.mark.parametrize("ratio", [1, 5])
@pytest.mark.slow
def test_higher_mortality_needs_a_larger_peak_and_is_flagged(ratio):
    fits = [fitted(mortality=m, pup_mortality_ratio=ratio) for m in (0.01, 0.04, 0.08)]
    assert all(each.converged for each in fits)
    assert (np.diff([each.stock.abundance.max() for each in fits]) > 0).all()
    assert fits[1].stock.rates.hazard_after_hunt[0, 0] == pytest.approx(0.04 * ratio)
    assert fits[0].misfit + 10 < fits[1].misfit < fits[2].misfit
    assert (cautions.POOR_FIT, "pup_surveys") in noted(fits[2])


def test_a_mortality_that_no_herd_survives_is_refused():
    with pytest.raises(FitError, match=r"fixed at 0\.2 "):
        fitted(mortality=0.2)


def test_surveys_in_thousands_are_refused():
    surveys = SHIPPED["pup_surveys"].eval("pups = pups / 1000").eval("se = se / 1000")
    with pytest.raises(FitError, match="wrong figure or unit"):
        fitted(with_tables(pup_surveys=surveys))


def test_a_slipped_digit_is_pointed_out():
    landings, surveys = SHIPPED["landings"], SHIPPED["pup_surveys"]
    landings.loc[landings["pups"] == 42140, "pups"] *= 100
    assert noted(fitted(with_tables(landings=landings)))[cautions.OVERHUNTED, "landings"] == "2023"
    surveys.loc[surveys["year"] == 2022, "pups"] *= 10
    found = noted(fitted(with_tables(pup_surveys=surveys)))
    assert found[cautions.SURVEY_JUMP, "pup_surveys"] == "2017–2022"


def test_a_herd_that_was_never_depleted_converges():
    assert fitted(with_tables(landings=SHIPPED["landings"].assign(pups=0, older=0))).converged


def test_a_search_cut_short_is_not_called_converged(monkeypatch):
    monkeypatch.setattr(search, "_STEPS_A_ROUND", 1)
    assert not fitted().converged


def test_surveys_alone_give_a_wider_estimate_and_say_so(fit):
    bare = fitted(SHIPPED.only(["landings", "pup_surveys"]))
    assert bare.converged and bare.abundance_se[-1] > fit.abundance_se[-1]
    assert set(noted(bare)) == {
        (cautions.NO_DATA, "pregnancy_samples"),
        (cautions.NO_DATA, "age_samples"),
    }


def test_row_order_does_not_matter(fit):
    shuffled = {table.kind: table.frame.sample(frac=1, random_state=1) for table in SHIPPED}
    np.testing.assert_allclose(
        fitted(with_tables(**shuffled)).stock.abundance, fit.stock.abundance, 1e-4
    )


def test_landings_may_begin_with_the_first_survey(fit):
    late = fitted(with_tables(landings=SHIPPED["landings"].query("year >= 1978")))
    assert late.converged
    assert abs(late.stock.abundance[0, -1] - fit.stock.abundance[0, -1]) < fit.abundance_se[-1]


def test_ice_that_tracks_pup_survival_is_found_to_matter(fit):
    ice = {"year": fit.stock.years, "ice_anomaly": -np.log(fit.stock.past_pup_factor[0])}
    effect = fitted(with_tables(ice_index=ice)).parameters["ice_effect"]
    assert effect.estimate > 2 * effect.se
    assert "ice_effect" not in fit.parameters


@pytest.mark.slow
def test_dfo_yearly_tables_agree_with_the_shipped_summaries(outside_data):
    files = sorted((outside_data / "dfo").glob("*.xlsx"))
    yearly = fitted(SHIPPED.replaced(each.table for file in files for each in read_path(file)))
    pooled = fitted(with_tables(landings=landings_to(2019)))
    assert yearly.converged and yearly.stock.years[-1] == 2019
    assert len(yearly.comparisons["age_samples"]) == 41 * 32
    assert "adult_pregnancy_rates" not in set(yearly.comparisons["pregnancy_samples"]["kind"])
    assert {text for text, _kind in noted(yearly)}.isdisjoint({cautions.POOR_FIT, cautions.NO_DATA})
    gap = np.abs(yearly.stock.abundance - pooled.stock.abundance)[0]
    assert (gap < 2 * np.hypot(yearly.abundance_se, pooled.abundance_se)).all()
