import numpy as np
import pytest

from harpseal.models.science.projection import project
from harpseal.trials.science.operating_model import Luck, TrueHerd, World
from tests.trials.herds import small_stock

STOCK = small_stock()
NO_HUNT = np.zeros((STOCK.draws, 2))


def herd_in(**world):
    return TrueHerd(STOCK, np.arange(STOCK.draws), World(**world), Luck.drawn(STOCK.draws, 1))


def test_an_unchanged_world_follows_the_projection():
    herd = herd_in()
    for _year in range(9):
        herd.live(NO_HUNT + STOCK.hunt.removals(40_000, 0.9))
    assert herd.abundance == pytest.approx(project(STOCK, 40_000, 0.9, 10).abundance[:, -1])


def test_mortality_changes_a_year_after_the_assessment_and_twice_for_pups():
    herd = herd_in(mortality_multiplier=1.2, pup_mortality_multiplier=1.5)
    before, m = herd.numbers, STOCK.rates.hazard_after_hunt[:, 1]
    assert before == pytest.approx(herd_in().numbers)
    herd.live(NO_HUNT)
    assert herd.numbers[:, 1] == pytest.approx(before[:, 0] * np.exp(-3 * m * 1.2 * 1.5))
    assert herd.numbers[:, 2] == pytest.approx(before[:, 1] * np.exp(-m * 1.2))


def test_bad_ice_strikes_by_chance_and_more_often_with_a_trend():
    herd = herd_in(bad_ice_chance=0.2, bad_ice_trend=0.3, bad_ice_survival=0.5)
    usual = np.exp(-STOCK.rates.hazard_after_hunt[:, 0])
    struck = []
    for _year in range(21):
        pups = herd.numbers[:, 0]
        herd.live(NO_HUNT)
        survival = np.round(herd.numbers[:, 1] / (pups * usual), 6)
        assert set(survival) <= {0.5, 1.0}
        struck.append(np.mean(survival == 0.5))
    assert struck[::10] == pytest.approx([0.2, 0.5, 0.8], abs=0.07)


def test_surveys_have_the_bias_and_the_cv_asked_for():
    herd = TrueHerd(STOCK, np.zeros(20_000, int), World(survey_bias=1.3), Luck.drawn(20_000, 1))
    ratio = herd.survey(0.3) / herd.numbers[:, 0]
    assert ratio.mean() == pytest.approx(1.3, rel=0.01)
    assert ratio.std() / ratio.mean() == pytest.approx(0.3, rel=0.03)


def test_a_hunt_finds_only_the_seals_that_there_are():
    herd = herd_in()
    found = herd.live(np.column_stack([4 * herd.numbers[:, 0], np.full(STOCK.draws, 100.0)]))
    assert found == pytest.approx(np.tile([0.25, 1.0], (STOCK.draws, 1)))
    assert not herd.numbers[:, 1].any()
