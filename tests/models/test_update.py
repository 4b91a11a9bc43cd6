"""Later landings, surveys and weather, taken in by reweighting a stored fit.

The reference values and their tolerances come from a separate implementation of the same method.
"""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from benchmarks.tinker_inputs import today
from harpseal import api
from harpseal.core.blocks import Grid
from harpseal.core.view import view_at
from harpseal.errors import InputError
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.tinker_2023 import fitting
from harpseal.models.tinker_2023.science import sampling, update
from harpseal.scenario.scenario import Scenario, build_scenario
from tests.models.tinker_2023.inputs import SHIPPED, totals

POOL = {"assessment": "ensemble", "start_year": 2027}
DFO = {"assessment": "tinker-2023"}


def in_2027(result):
    return result["total"][result["years"].index(2027)]["mean"]


@pytest.fixture
def new(tmp_path):
    """Write files of new rows. Landings repeat those of 2024, with Canada's pups as given."""

    def write(pups=None, to=2026, survey=None, year=2027, **others):
        frames = {name: pd.DataFrame(rows) for name, rows in others.items()}
        if pups is not None:
            last = SHIPPED["landings"].query("year == 2024")
            last.loc[last["source"] == "front_and_gulf", "pups"] = pups
            frames["landings"] = pd.concat(last.assign(year=each) for each in range(2025, to + 1))
        if survey:
            frames["surveys"] = pd.DataFrame({"year": [year], "pups": survey, "se": 0.11 * survey})
        paths = [tmp_path / f"{name}-{len(list(tmp_path.iterdir()))}.csv" for name in frames]
        for path, frame in zip(paths, frames.values(), strict=True):
            frame.to_csv(path, index=False)
        return paths

    return write


@pytest.mark.parametrize(
    ("survey", "herd", "above", "critical"),
    [
        (None, 4.14, 0.48, 0.08),
        (400_000, 3.08, 0.23, 0.25),
        (560_000, 3.69, 0.36, 0.08),
        (800_000, 4.51, 0.58, 0.02),
        (1_000_000, 5.13, 0.75, 0.01),
    ],
)
def test_a_supposed_survey_moves_the_pool_as_the_reference_does(survey, herd, above, critical):
    result = api.project(**POOL, next_survey=survey)
    chance = result["probability_above"]
    assert in_2027(result) == pytest.approx(herd * 1e6, rel=0.05)
    assert (chance["n70"], 1 - chance["n30"]) == pytest.approx((above, critical), abs=0.06)
    assert ("update" in result) == any("Supposed" in w for w in result["warnings"]) == bool(survey)
    assert sum(member["weight"] for member in result["members"]) == pytest.approx(1)


def test_the_pool_expects_the_reference_pups_and_the_slider_spans_them():
    scenario = build_scenario(POOL)
    herds = population.fit(scenario, scenario_tables(scenario)).herds
    pups = update.paths_to(herds, 2027, 2027).pups[:, -1]
    low, middle, high = np.quantile(pups, [0.025, 0.5, 0.975])
    assert middle == pytest.approx(665_000, rel=0.05)
    assert (low, high) == pytest.approx((317_000, 1_161_000), rel=0.10)
    for survey, share in ((400e3, 0.14), (560e3, 0.37), (800e3, 0.43), (1e6, 0.25)):
        weights = np.exp(-0.5 * ((pups / survey - 1) / 0.11) ** 2)
        assert weights.mean() ** 2 / np.mean(weights**2) == pytest.approx(share, abs=0.03)
    slider = Scenario.declaration("next_survey")
    assert 0.8 * low < slider.slider_low < low and high < slider.slider_high < 1.2 * high


def test_a_real_survey_counts_as_a_supposed_one_does_and_the_first_season_stays(new):
    landed = new(pups=30_000)
    real = api.project(assessment="ensemble", add=[*landed, *new(survey=400_000)])
    supposed = api.project(assessment="ensemble", add=landed, next_survey=400_000)
    assert real["start_year"] == 2027 and real["years"][0] == 2026
    assert real["total"] == supposed["total"]
    assert real["update"]["years"] == {"landings": [2025, 2026], "pup_surveys": [2027, 2027]}
    assert 200 < real["update"]["effective_draws"] < 3000
    weights = {member["name"]: member["weight"] for member in real["members"]}
    assert weights["dfo-age-8"] > 2 * weights["dfo-age-4"]


@pytest.mark.parametrize("survey", [None, 560_000])
def test_more_seals_landed_never_leaves_more_seals(new, survey):
    herds = [
        in_2027(api.project(**DFO, years=1, add=new(pups=pups, survey=survey)))
        for pups in (0, 30_000, 100_000, 250_000)
    ]
    assert herds == sorted(herds, reverse=True) and herds[0] > herds[-1] + 100_000


def test_later_landings_are_killed_exactly_and_the_past_stays(new):
    scenario = build_scenario(DFO)
    before = population.fit(scenario, scenario_tables(scenario))
    after = population.fit(scenario, scenario_tables(scenario, added=new(pups=100_000)))
    np.testing.assert_allclose(after.stock.numbers[:, :-2], before.stock.numbers, rtol=1e-6)
    killed = 100_000 / 0.95 + 2 * (8400 + 30) + 420, 2 * (620 + 51_600 + 970) + 140
    np.testing.assert_allclose(after.stock.removals[-2:], [killed, killed], rtol=1e-5)
    assert after.stored and after.update.effective_draws == 1000


def test_measured_ice_and_climate_take_the_place_of_random_years(new):
    def herd(**weather):
        return in_2027(api.project(**DFO, years=1, add=new(pups=30_000, **weather)))

    def ice(value):
        return {"year": [2025, 2026], **dict.fromkeys(("ice_anomaly", "gulf", "front"), value)}

    assert herd(ice=ice(-0.95)) < herd() < herd(ice=ice(0.9))
    warm, cold = ({"year": [2025, 2026], "climate_index": value} for value in (1.5, -1.5))
    assert herd(climate=warm) < herd() < herd(climate=cold)


def test_a_survey_that_few_herds_expected_warns_and_points_to_a_refit():
    result = api.project(**DFO, next_survey=1_900_000)
    assert result["update"]["effective_draws"] < 200
    assert any("effective draws are left" in w and "refit" in w for w in result["warnings"])


def test_new_samples_need_a_refit_and_compare_shows_the_model_that_can_run(new):
    ages = new(ages={"year": 2022, "first_age": [5, 12], "last_age": [11, 36], "seals": [70, 160]})
    with pytest.raises(InputError, match=r"your table of age_samples.*data download dfo-model"):
        api.project(**POOL, add=ages)
    result = api.compare(add=ages, draws=20)
    assert [model["name"] for model in result["models"]] == ["current"]
    assert any("left out: DFO's model, from age 4;" in warning for warning in result["warnings"])


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"next_survey_year": 2060}, "more than 15 years past the landings"),
        ({"assessment": "current"}, "next_survey does not apply"),
    ],
)
def test_a_survey_that_cannot_be_supposed_is_refused(settings, message):
    with pytest.raises(InputError, match=message):
        api.project(**DFO | settings, next_survey=500_000)


@pytest.mark.slow
def test_on_the_second_opinion_a_survey_past_the_landings_counts_as_if_they_went_on(new):
    few = {"assessment": "current", "draws": 20}
    without, within, past = (
        api.fit(**few, add=new(pups=30_000, to=to, survey=survey))
        for to, survey in ((2026, None), (2027, 400_000), (2026, 400_000))
    )
    assert past["years"][-1] == 2026
    assert past["total"] == pytest.approx(within["total"][:-1], rel=1e-3)
    assert past["total"][-1] < 0.9 * without["total"][-1]
    ahead, inside = (
        api.project(**few, add=new(pups=30_000, to=to, survey=4e5)) for to in (2026, 2027)
    )
    assert ahead["start_year"] == 2027
    assert in_2027(ahead) == pytest.approx(in_2027(inside), rel=0.01)


@pytest.mark.slow
def test_each_compared_model_takes_in_later_data_and_carries_its_own_year(new):
    scenario = build_scenario({**DFO, "draws": 20})
    tables = scenario_tables(scenario, added=new(pups=30_000))
    [grid] = [b for b in view_at("catch/models").render(scenario, tables) if isinstance(b, Grid)]
    assert [row[1].endswith("in 2026") for row in grid.rows] == [True] * 4


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:.*shipped rows")
def test_an_update_agrees_with_a_full_refit_on_the_revised_structure(dfo_model_files, new):
    scenario = build_scenario({**DFO, "structure": "revised", "seed": 2})
    ice = {"year": range(2023, 2028), **dict.fromkeys(("ice_anomaly", "gulf", "front"), -0.3)}
    climate = {"year": range(2025, 2029), "climate_index": 0.4}
    later = new(pups=40_000, to=2027, survey=560_000, ice=ice, climate=climate)
    updated = population.fit(scenario, scenario_tables(scenario, added=later))
    seen = fitting.observed(scenario, scenario_tables(scenario, dfo_model_files, added=later))
    refit = sampling.sample(seen, 4000, 2, may_repeat=False)
    herd, drawn = totals(refit)[2027] * 1e6, updated.herds.numbers[updated.picked, -1].sum(axis=1)
    error = np.sqrt(1 / updated.update.effective_draws + 1 / refit.sampler.total_ess)
    assert updated.stored and seen.survey_years[-1] == 2027
    # A refit puts its normal(5, 5) prior on the three new years' hunts too, which pulls the herd
    # down by about 2%. The update takes them as given, so that prior is divided out.
    hunts = np.hstack([refit.yearly[name][:, -3:] for name in ("g_pup", "g_older")])
    as_given = np.average(herd, weights=np.exp(np.sum((hunts - 5) ** 2, axis=1) / 50))
    assert updated.stock.abundance[0, -1] == pytest.approx(as_given, abs=3 * error * herd.std())
    assert drawn.std() == pytest.approx(herd.std(), rel=3 * error)


@pytest.mark.slow
def test_on_the_revised_structure_killing_more_pups_lowers_the_last_total(outside_data):
    seen = today(outside_data, structure="revised")
    factor = np.where((seen.years >= 2015)[:, None], [3, 1], 1)
    tripled = replace(seen, landings=seen.landings * factor, removals=seen.removals * factor)
    usual, harder = (
        sampling.sample(each, 2000, 1, chain_length=800, may_repeat=False)
        for each in (seen, tripled)
    )
    error = totals(usual)[2024].std() * np.sqrt(
        sum(1 / p.sampler.total_ess for p in (usual, harder))
    )
    assert totals(harder)[2024].mean() < totals(usual)[2024].mean() - 2 * error


def test_the_home_page_marks_a_supposed_answer_and_sets_it_against_todays():
    today, supposed = (build_scenario({**POOL, "next_survey": pups}) for pups in (None, 400_000))
    before, after = (view_at("").render(s, scenario_tables(s))[0].text for s in (today, supposed))
    chance = f"{api.project(**POOL)['probability_above']['n70']:.0%}"
    assert chance in before and "Suppose" not in before
    assert after.startswith("Suppose that the survey of 2027 finds 400,000 pups.")
    assert after.endswith(f"this catch gives {chance}.")


def test_a_year_for_the_supposed_survey_makes_no_second_copy_of_todays_herds(monkeypatch):
    today = build_scenario(POOL)
    view_at("").render(today, scenario_tables(today))
    fits, fit_of = [], fitting.fit_of
    monkeypatch.setattr(fitting, "fit_of", lambda *given: fits.append(given) or fit_of(*given))
    supposed = today.changed(next_survey=612_000, next_survey_year=2028)
    view_at("").render(supposed, scenario_tables(supposed))
    assert len(fits) == 1


def test_landings_as_they_were_assumed_leave_the_answer_where_it_was(new):
    recent = SHIPPED["landings"].query("year >= 2020 and source == 'front_and_gulf'")
    before, after = (api.project(**POOL, add=rows) for rows in ([], new(recent["pups"].mean())))
    assert in_2027(after) == pytest.approx(in_2027(before), rel=0.01)
    assert after["probability_above"] == pytest.approx(before["probability_above"], abs=0.025)


def test_picked_numbers_read_as_a_copy_of_them_would():
    scenario = build_scenario({**POOL, "draws": 7, "next_survey": 500_000})
    stock = population.draws(scenario, scenario_tables(scenario))
    whole = stock.numbers.whole[stock.numbers.places].astype(float)
    some = np.array([5, 0, 5])
    for index in (np.s_[:, -1], np.s_[:, :, 0], np.s_[some, -1:], np.s_[2, 3:, 1:], 0):
        np.testing.assert_array_equal(stock.numbers[index], whole[index])
    np.testing.assert_allclose(stock.abundance, np.sum(stock.numbers, axis=2))
    assert stock.numbers.shape == whole.shape
