"""A first season, a catch for each year, and what-ifs about the years ahead."""

import numpy as np
import pytest

from harpseal import api
from harpseal.cli.main import main
from harpseal.errors import InputError
from harpseal.scenario.presets import NORTHWEST_ATLANTIC, WITH_LANDINGS
from harpseal.scenario.saving import from_query, settings_in_file, to_file, to_query
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.shipped import shipped_tables

DFO = {"assessment": "tinker-2023", "draws": 100}


def final(**settings):
    return api.project(**settings)["total"][-1]["median"]


@pytest.mark.parametrize("assessment", NORTHWEST_ATLANTIC)
@pytest.mark.slow
def test_a_level_plan_and_the_first_year_written_out_change_nothing(assessment):
    herd = {"assessment": assessment, "draws": 100}
    constant = api.project(**herd, catch=123_456.7)
    assert api.project(**herd, catch_plan=[123_456.7] * 4) == constant
    assert api.project(**herd, catch=123_456.7, start_year=constant["years"][1]) == constant


def test_the_last_catch_of_a_plan_holds_and_each_acts_from_its_own_year():
    plan = api.project(**DFO, catch_plan="150000,150000,80000", years=5)
    assert plan["catches"] == [150_000, 150_000, 80_000, 80_000, 80_000]
    level = api.project(**DFO, catch=150_000, years=5)
    assert plan["total"][:4] == level["total"][:4]  # 2027's count comes before its hunt
    assert plan["total"][4]["median"] > level["total"][4]["median"]


def test_the_years_before_the_start_are_at_the_mean_of_the_last_five_landings():
    landings = shipped_tables("northwest-atlantic")["landings"]
    recent = landings.query("year >= 2020 and source == 'front_and_gulf'")[["pups", "older"]].mean()
    late = api.project(**DFO, start_year=2027, catch=200_000, pup_share=0.98)
    assert (late["start_year"], late["years"][-1]) == (2027, 2041)
    assert late["catches"] == [recent.sum()] * 2 + [200_000] * 15
    spelled_out = api.project(**DFO, catch_plan=late["catches"], years=17, pup_share=0.98)
    assert late["total"][-1] == pytest.approx(spelled_out["total"][-1])


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"start_year": 2024}, "must come after 2024"),
        ({"start_year": 2030, "years": 100}, "more than 100 years past 2024"),
        ({"catch_plan": "1000,-5"}, "catch_plan cannot be.*up to 100 catches"),
        ({"catch_plan": "1000,,5"}, "catch_plan cannot be"),
        ({"catch_plan": [1] * 101}, "catch_plan cannot be"),
        ({"assessment": "shelton-1995", "greenland_catch": 0}, "does not apply"),
    ],
)
def test_an_impossible_plan_is_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        api.project(**{**DFO, **settings})


def test_a_catch_beside_a_plan_is_not_passed_over_in_silence(capsys):
    flags = "--assessment tinker-2023 --catch 5 --catch-plan 150000,80000"
    assert main(["project", *flags.split()]) == 0
    assert "a plan gives each year's catch: catch." in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize("assessment", WITH_LANDINGS)
def test_greenlands_catch_costs_two_seals_for_each_landed(assessment):
    herd = {"assessment": assessment, "draws": 100}
    none, many = (api.project(**herd, greenland_catch=landed) for landed in (0, 90_000))
    assert many["removals"] - none["removals"] == pytest.approx(180_000)
    assert many["total"][-1]["median"] < none["total"][-1]["median"]


def test_greenlands_latest_catch_written_out_changes_nothing():
    assert api.project(**DFO, greenland_catch=60_000) == api.project(**DFO)


@pytest.mark.parametrize("assessment", NORTHWEST_ATLANTIC)
@pytest.mark.parametrize("name", ["future_mortality", "future_pup_mortality"])
def test_higher_mortality_ahead_leaves_fewer_seals(assessment, name):
    finals = [final(assessment=assessment, draws=100, **{name: times}) for times in (0.8, 1, 1.3)]
    assert (np.diff(finals) < 0).all()


def test_plans_survive_links_files_and_pins():
    plan, what_ifs = [150_000, 80_000.5, 0], {"start_year": 2028, "greenland_catch": 70_000}
    pinned = [{"name": "steps", "catch": 0, "pup_share": 0.95, "plan": plan}, {"catch": 5}]
    settings = {**DFO, **what_ifs, "future_mortality": 1.2, "catch_plan": plan, "pinned": pinned}
    scenario = build_scenario(settings)
    assert from_query(to_query(scenario)) == scenario
    saved = settings_in_file(to_file(scenario).encode(), "a.json")
    assert build_scenario(saved) == scenario
    assert saved["pinned"][1] == {"name": "", "catch": 5, "pup_share": None}  # as in version 1
    result = api.project(**settings)
    assert result["pinned"][0]["total"] == result["total"]
