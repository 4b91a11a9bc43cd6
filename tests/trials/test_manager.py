from dataclasses import replace

import numpy as np
import pytest

from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.leaper_2006.assessment import pose
from harpseal.models.leaper_2006.science import catch_at_age
from harpseal.models.science.constant_mortality.fit import refit
from harpseal.models.science.projection import project
from harpseal.scenario.scenario import build_scenario
from harpseal.trials.science.manager import Manager
from harpseal.trials.science.operating_model import Luck, TrueHerd, World
from tests.trials.herds import belief_in, small_stock

STOCK = small_stock(2000)


def test_the_first_forecast_is_that_of_the_assessments_draws():
    forecast = Manager(belief_in(STOCK), 1, 0.9).forecast(np.array([40_000.0]), 10)
    total = project(STOCK, 40_000, 0.9, 11).abundance[:, 2:]
    for probability in (0.5, 0.8):
        drawn = np.quantile(total, 1 - probability, axis=0)
        assert forecast.size(probability)[0] == pytest.approx(drawn, rel=0.03)


def test_a_survey_moves_the_estimate_towards_it_and_narrows_it():
    manager = Manager(belief_in(STOCK), 2, 0.9)
    pups, doubt = manager.pups.copy(), manager.size() - manager.size(0.8)
    failed = manager.refit(pups * [0.85, 1.15], cv=0.05)
    assert not failed.any()
    assert 0.85 < manager.pups[0] / pups[0] < 0.9
    assert 1.1 < manager.pups[1] / pups[1] < 1.15
    assert np.all(manager.size() - manager.size(0.8) < 0.6 * doubt)
    assert manager.share_of_start[0] < 0.92
    assert manager.share_of_start[1] == pytest.approx(1)  # so that a later fall is not hidden


def test_a_model_that_has_lost_its_herd_fails_and_begins_again_from_the_survey():
    manager = Manager(belief_in(STOCK), 2, 0.9)
    manager.note_removals(np.array([[1e7, 1e7], [0, 0]]))
    assert manager.size()[0] == 0
    assert manager.refit(np.array([50_000, manager.pups[1]]), cv=0.08).tolist() == [True, False]
    assert manager.pups[0] == pytest.approx(50_000)


def test_the_quick_model_ends_close_to_a_full_refit_of_the_same_surveys():
    scenario = build_scenario({"assessment": "leaper-2006", "vary_data": "surveys"})
    tables, runs, years = scenario_tables(scenario), 100, 15
    stock, fit = population.draws(scenario, tables), population.fit(scenario, tables)
    herd = TrueHerd(stock, np.arange(runs), World(1.1, 1.2, 1.5), Luck.drawn(runs, 1))
    manager = Manager(belief_in(stock), runs, 0.9)
    removals = np.tile(stock.hunt.removals(400_000, 0.9), (runs, 1))
    pups, se = np.tile(fit.surveys.pups, (runs, 1)), np.tile(fit.surveys.se, (runs, 1))
    for year in range(1, years + 1):
        if year % 5 == 0:
            survey = herd.survey(0.08)
            pups, se = np.c_[pups, survey], np.c_[se, 0.08 * herd.surveyed_pups]
            manager.refit(survey, 0.08)
        herd.live(removals)
        manager.note_removals(removals)

    model = pose(scenario, tables)[0]
    longer = replace(
        model,
        years=np.arange(model.years[0], 2021),
        catch=np.hstack([model.catch, np.tile(catch_at_age(removals[0]), (1, years + 1, 1))]),
        births=np.pad(model.births, ((0, 0), (0, years + 1), (0, 0)), "edge"),
        ice_survival=np.r_[model.ice_survival, np.ones(years + 1)],
    )
    refits = refit(longer, np.r_[fit.surveys.years, 2009, 2014, 2019], pups, se, fit.estimates)
    full = longer.numbers(refits.estimates)[0][:, -1].sum(axis=1)
    assert refits.converged.all()
    assert np.median(full / herd.abundance) > 1.25  # both are misled alike
    assert np.median(np.abs(manager.size() / full - 1)) < 0.05
