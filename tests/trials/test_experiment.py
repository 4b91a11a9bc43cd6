from dataclasses import replace

import numpy as np
import pytest

from harpseal.errors import FitError
from harpseal.inputs.tables import scenario_tables
from harpseal.models.science.constant_mortality.fit import refit
from harpseal.scenario.scenario import build_scenario
from harpseal.scenario.trial_errors import FURTHER_NAMES, NO_BIAS, SCENARIO_NAMES
from harpseal.tables.reading.reader import read_path
from harpseal.trials.experiment import (
    all_experiments,
    experiment,
    on_papers_assessment,
    published,
    published_if_comparable,
    tabled,
)
from harpseal.trials.scenarios import case_of, paper_scenarios
from harpseal.trials.science import experiment as science

YEARS = ("2010", "2015", "2020")


def paper(**settings):
    return build_scenario({"assessment": "leaper-2006", "runs": 200, **settings})


TABLES = scenario_tables(paper())


def assert_near_the_paper(tables, true_gaps, estimated_gaps):
    results = all_experiments(paper(runs=500), tables)
    assert len(results) == 13
    for name, result in results.items():
        ours, theirs = tabled(result), published(name)
        assert ours.true_max == pytest.approx(theirs.true_max, rel=0.06), name
        for year, true, estimated in zip(YEARS, true_gaps, estimated_gaps, strict=True):
            assert ours.true_mean[year] == pytest.approx(theirs.true_mean[year], abs=true), name
            gap = ours.estimated_mean[year] - theirs.estimated_mean[year]
            assert abs(gap) <= estimated, name
        assert result.true.failed + sum(line.failed for line in result.estimated.values()) <= 2


@pytest.mark.slow
def test_all_scenarios_are_near_the_paper_on_the_shipped_landings():
    assert_near_the_paper(TABLES, (0.07, 0.15, 0.23), (0.07, 0.20, 0.35))


@pytest.mark.slow
def test_all_scenarios_are_nearer_on_dfos_landings(outside_data):
    readings = read_path(outside_data / "dfo" / "Raw-removal-1952_v1.xlsx")
    tables = TABLES.replaced(reading.table for reading in readings)
    assert_near_the_paper(tables, (0.03, 0.08, 0.12), (0.05, 0.13, 0.23))


@pytest.mark.parametrize("name", ["F2", "G"])
def test_the_estimate_stays_well_above_a_falling_truth(name):
    ours = tabled(experiment(paper(trial_scenario=name), TABLES))
    assert ours.true_mean["2010"] > ours.true_mean["2015"] > ours.true_mean["2020"]
    assert all(ours.estimated_mean[year] > ours.true_mean[year] + 0.1 for year in YEARS)


def test_with_no_bias_the_estimate_and_the_truth_agree():
    result = experiment(paper(trial_scenario=NO_BIAS, runs=1000), TABLES)
    for year, estimate in result.estimated.items():
        at = int(year) - result.years[0]
        sd = (result.true.mean[at] - result.true.p20[at]) / 0.84
        assert abs(estimate.mean[at] - result.true.mean[at]) < 2.5 * sd / np.sqrt(1000)


def test_larger_landings_leave_a_smaller_true_herd():
    results = [experiment(paper(landings=catch), TABLES) for catch in (0, 200_000, 400_000)]
    assert np.all(np.diff([result.true.p20[-1] for result in results]) < 0)
    assert results[0].collapsed == 0 < results[-1].collapsed


def test_failed_fits_are_counted_and_too_many_are_refused(monkeypatch):
    real = refit

    def failing_above(limit):
        def refit(model, years, pups, *more, **options):
            found = real(model, years, pups, *more, **options)
            hopeless = (years[-1] == 2014) & (pups[:, 0] > limit)
            return replace(found, converged=found.converged & ~hopeless)

        return refit

    monkeypatch.setattr(science, "refit", failing_above(530_000))
    failed = [line.failed for line in experiment(paper(seed=71), TABLES).estimated.values()]
    assert failed[0] == failed[2] == 0 and 15 < failed[1] < 55
    monkeypatch.setattr(science, "refit", failing_above(0))
    with pytest.raises(FitError, match="200 of 200 fits failed"):
        experiment(paper(seed=72), TABLES)


def test_the_survey_interval_sets_the_years_of_assessment():
    for interval, years in ((7, ["2012", "2019"]), (20, ["2025"])):
        result = experiment(paper(survey_interval=interval, landings=200_000, runs=20), TABLES)
        assert list(result.estimated) == years


def test_a_slider_replaces_one_value_and_takes_the_papers_figures_away():
    assert {*paper_scenarios(), NO_BIAS, *FURTHER_NAMES} == set(SCENARIO_NAMES)
    assert case_of(paper(survey_bias=1.0, landings=320_000)) == paper_scenarios()["G"]
    assert published_if_comparable(paper()).predicted_p20 == {"2010": 0.92, "2015": 0.53}
    for change in ({"survey_bias": 1.0}, {"survey_cv": 0.2}, {"bad_ice_chance": 0.1}):
        assert published_if_comparable(paper(**change)) is None


def test_the_bias_is_taken_out_of_aerial_surveys_only():
    true = paper_scenarios()["A"].true_tables(TABLES)["pup_surveys"].set_index("year")
    assert true.loc[1983, "pups"] == 534_000
    assert true.loc[2004, ["pups", "se"]].tolist() == pytest.approx([991_400 / 1.3, 58_200 / 1.3])


@pytest.mark.parametrize("assessment", ["current", "shelton-1995"])
def test_another_assessments_model_does_not_leak_into_the_experiment(assessment):
    chosen = paper(assessment=assessment, mortality=0.02, trial_scenario="G")
    scenario, tables = on_papers_assessment(chosen, scenario_tables(chosen))
    assert (scenario, tables) == (paper(trial_scenario="G"), TABLES)
