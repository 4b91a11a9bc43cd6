import numpy as np
import pytest

from harpseal import api
from harpseal.consumption.eaten import COD, change_in_need, consumption, feeding, herd
from harpseal.consumption.research import variance_split
from harpseal.consumption.science.alive import mean_alive
from harpseal.consumption.sources import source_table
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.saving import from_query
from tests.models.constant_mortality.posing import posed

TODAY = {"assessment": "tinker-2023", "draws": 200}


def test_the_mean_is_that_of_a_herd_followed_day_by_day():
    start, hazards = np.array([1000.0, 400, 300, 900]), np.array([1.3, 0.2, 0.1, 0.1])
    daily = start * np.exp(-np.outer((np.arange(3650) + 0.5) / 3650, hazards))
    left = start * np.exp(-hazards)
    after = np.array([[777, left[0], left[1], left[2:].sum()]])
    assert mean_alive(start[None], after)[0] == pytest.approx(daily.mean(axis=0))


def test_empty_vanished_and_undying_cohorts_stay_within_their_counts():
    start, after = np.array([[0.0, 100, 50, 50]]), np.array([[0.0, 0, 0, 100]])
    assert mean_alive(start, after)[0] == pytest.approx([0, 0, 50, 50], abs=4)


def test_the_last_year_ends_as_a_projection_does():
    scenario, tables = posed(vary=(), numbers="mean")
    counted = herd(scenario, tables).abundance[0, -1]
    ahead = api.project(assessment="shelton-1995", years=1, draws=2000)["total"][1]["median"]
    pups = herd(scenario, tables).pups[0, -1]  # next year's differ by a few percent
    mean = feeding(scenario, tables).numbers[0, -1].sum()
    assert mean == pytest.approx((counted + ahead - pups) / 2, rel=0.01)


def test_feeding_the_dead_overstates_the_need_most_when_pups_fare_worst():
    counted, alive = (consumption(*posed(**TODAY, numbers=how)) for how in ("pupping", "mean"))
    excess = dict(zip(alive.years, np.median(counted.kcal / alive.kcal, axis=0) - 1, strict=True))
    assert min(excess.values()) > 0
    assert excess[1994] == pytest.approx(0.05, abs=0.01)
    assert excess[2024] > 1.5 * excess[1994]


def test_every_analysis_feeds_the_same_seals():
    scenario, tables = posed(**TODAY, vary=["population"])
    cod = consumption(scenario, tables).of_prey(COD, 2024)
    assert source_table(scenario, tables).at("A", COD).tonnes["mean"] == pytest.approx(cod.mean())
    split = variance_split(scenario, tables)
    assert split.budget.tonnes().mean[split.prey.index(COD), 0, 0] == pytest.approx(cod.mean())


def test_a_projected_herds_pups_count_for_less_since_many_die():
    whole = np.full((1, 37), 1000.0)
    counted, alive = (
        change_in_need(*posed(**TODAY, numbers=how), whole * (np.arange(37) > 0), whole)
        for how in ("pupping", "mean")
    )
    assert counted < alive < 0


@pytest.mark.parametrize("name", PRESETS)
def test_links_without_the_setting_are_corrected_for_todays_herd_alone(name):
    expected = "mean" if PRESETS[name].is_todays_herd else "pupping"
    assert from_query(f"v=1&assessment={name}").numbers == expected
