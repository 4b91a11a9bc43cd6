import numpy as np
import pytest

from harpseal.consumption.eaten import change_in_need
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.scenario import build_scenario

SCENARIO = build_scenario({"assessment": "shelton-1995"})
TABLES = scenario_tables(SCENARIO).only(["seals"])  # no diet is at hand
HERD = np.full((3, 37), 1000.0)


def test_the_need_follows_the_herd_and_an_empty_baseline_gives_no_change():
    scaled = HERD * [[0.9], [1.0], [0.0]]
    baseline = HERD * [[1.0], [1.0], [0.0]]
    assert change_in_need(SCENARIO, TABLES, scaled, baseline) == pytest.approx([-0.1, 0, 0])


def test_each_age_counts_by_its_own_need():
    seals = TABLES["seals"]
    need = (seals["mass_kg"] ** 0.75 * seals["growth_premium_lavigne"]).to_numpy()
    whole = need.sum() + need[-1] * (37 - len(need))
    without_pups = HERD * (np.arange(37) > 0)
    absent = SCENARIO.changed(gulf_share=(1, 1), gulf_transit=(0, 0), activity_factor=3)
    for scenario in (SCENARIO, absent):
        change = change_in_need(scenario, TABLES, without_pups, HERD)
        assert change == pytest.approx(-need[0] / whole)
