"""No limit is impossible, and none is a bare None."""

import numpy as np
import pytest

from harpseal import api
from harpseal.catch import advice, outlook, reference, strategy
from harpseal.catch.outcomes import outcomes
from harpseal.catch.science.reference_points import generation_years
from harpseal.core.blocks import Figures, Note
from harpseal.core.view import view_at
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.scenario.catch import CatchOption
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import build_scenario
from tests.models.ices.made_up import made_up_tables

DFO = {"assessment": "tinker-2023"}


def prepared(**settings):
    scenario = build_scenario(settings)
    return scenario, made_up_tables() if scenario.assessment == "ices" else scenario_tables(
        scenario
    )


def random_goal(rng, last_year):
    return {
        "years": int(rng.choice([2, 3, 5, 15, 30, 60])),
        "level": str(rng.choice(["n70", "n50", "n30"])),
        "pup_share": float(rng.choice([0, 0.5, 0.9, 0.95, 1])),
        "probability": float(rng.choice([0.5, 0.8, 0.95])),
        "start_year": last_year + int(rng.choice([1, 3])),
        "future_mortality": float(rng.choice([1, 1, 1.3])),
    }


@pytest.mark.parametrize("assessment", PRESETS)
@pytest.mark.slow
def test_every_limit_fed_back_meets_its_goal_and_can_be_supplied(assessment):
    base, tables = prepared(assessment=assessment, draws=100)
    rng, checked, bound = np.random.default_rng(12), 0, 0
    for _case in range(45 if assessment == "ensemble" else 30):  # it allows no catch more often
        scenario = base.changed(**random_goal(rng, population.estimate(base, tables).years[-1]))
        limits, found = advice.advice(scenario, tables), strategy.strategy(scenario, tables)
        as_strategy = scenario.changed(years=found.status.horizon, level="n70", probability=0.8)
        as_n70 = scenario.changed(level="n70", probability=0.8)
        for limit, goal, has_chance in (
            (limits.safe_catch, scenario, True),
            (limits.n70_catch, as_n70, assessment != "ices"),  # whose own rests on no draws
            (found.limit, as_strategy, True),
            (limits.replacement_yield, scenario, False),
            (limits.pbr_catch, scenario, False),
        ):
            if limit.catch is None:
                assert limit.reason in ("unreachable", "unsupplied", "critical")
                continue
            option = CatchOption(catch=limit.catch, pup_share=scenario.pup_share)
            [future] = outcomes(goal, tables, option)
            assert future.short <= 0.05, goal
            assert not has_chance or future.above[goal.level][-1] >= goal.probability, goal
            checked, bound = checked + 1, bound + limit.supply_binds
    assert checked > 40 and bound > 2


def test_a_short_horizon_is_bound_by_supply_and_warns_of_unbred_pups():
    result = api.advice(assessment="current", draws=100, level="n30", years=3)
    assert "safe_catch" in result["supply_binds"]
    assert result["safe_catch"] < api.fit(assessment="current")["pups"][-1]
    assert any("would have bred" in text for text in result["warnings"])
    more = api.project(assessment="current", draws=100, years=3, catch=result["safe_catch"] + 1)
    assert more["catch_not_met_in_any_season"]["probability"] > 0.05


def test_the_final_seasons_catch_must_be_there_too():
    herd = {"assessment": "shelton-1995", "draws": 100}
    limit = api.advice(**herd, level="n30", years=3)["safe_catch"]
    assert api.project(**herd, catch=limit, years=4)["catch_not_met"]["probability"] <= 0.05
    late = api.project(**herd, catch_plan=[0, 0, 9e6], years=3)
    assert late["catch_not_met_in_any_season"] == {"probability": 1, "year": 1997}
    assert any("too few seals" in text for text in late["warnings"])


def test_the_nearest_goal_is_met_in_the_year_given_and_not_before():
    settings = {**DFO, "draws": 200, "years": 6}
    result = api.advice(**settings)
    assert result["safe_catch"] is None

    def chance(year):
        future = api.project(**{**settings, "years": year - 2024}, catch=0)
        return future["probability_above"]["n70"]

    nearest = result["nearest"]
    assert nearest["chance"] == chance(2030)
    assert chance(nearest["year"] - 1) < 0.8 <= chance(nearest["year"])


@pytest.mark.parametrize("assessment", ["tinker-2023", "current"])
def test_no_figure_is_a_bare_none(assessment):
    scenario, tables = prepared(
        assessment=assessment, draws=100, future_pup_mortality=4, future_mortality=2
    )
    [figures] = [
        b for b in view_at("catch/limits").render(scenario, tables) if isinstance(b, Figures)
    ]
    assert [figure.value for figure in figures.items] == ["No catch"] * 4
    assert all(len(figure.detail) > 30 for figure in figures.items)


@pytest.mark.parametrize(("size", "zone"), [(5e6, "healthy"), (9e6, "cautious"), (2e7, "critical")])
def test_the_zone_sets_the_strategys_horizon(size, zone, monkeypatch):
    monkeypatch.setattr(reference, "reference_size", lambda *_: size)
    scenario, tables = prepared(**DFO, draws=100, seed=int(size))  # a seed of its own in the cache
    found = strategy.strategy(scenario, tables)
    assert found.status.zone == max(found.status.chances, key=found.status.chances.get) == zone
    assert sum(found.status.chances.values()) == pytest.approx(1)
    assert found.status.horizon == (15 if zone == "healthy" else 29)
    assert (found.limit.catch is None) == (zone != "healthy")
    assert (found.limit.reason == "critical") == (zone == "critical")


def test_the_strategy_allows_less_with_fewer_pups():
    rows = api.advice(**DFO, draws=200)["strategy"]["by_pup_share"]
    assert [row["pup_share"] for row in rows] == [0.95, 0.9, 0.5]
    assert rows[0]["catch"] > rows[1]["catch"] > rows[2]["catch"] > 0


def test_a_generation_is_the_mean_age_of_mothers_by_the_life_table():
    best = outlook.estimate(*prepared(assessment="shelton-1995"))
    ages = np.arange(300)
    survival = np.exp(-best.parameters["m"][0] * ages)
    births = best.rates.births_per_seal[0, -1, np.minimum(ages, 12)]
    growth = np.linspace(1, 1.2, 20_001)[:, None]
    pups = survival * births / growth**ages
    stable = pups[np.argmin(np.abs(pups.sum(axis=1) - 1))]  # Euler and Lotka's equation
    assert generation_years(best) == pytest.approx(ages @ stable, rel=1e-3)


@pytest.mark.parametrize(
    "path", ["catch/limits", "catch/report", "population/diagnostics", "field-data/doubts"]
)
@pytest.mark.slow
def test_the_2006_limits_are_never_shown_without_their_warning(path):
    blocks = view_at(path).render(*prepared(assessment="leaper-2006", draws=40))
    assert any(isinstance(block, Note) and "not for use" in block.text for block in blocks)


@pytest.mark.slow
def test_the_years_that_the_samples_saw_are_worse_than_worse():
    worse, seen = (
        api.project(assessment="current", future=future)["probability_above"]["n70"]
        for future in ("worse", "2005-14")
    )
    assert seen < worse / 2
