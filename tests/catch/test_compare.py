import pytest

from harpseal import api
from harpseal.catch import models
from harpseal.catch.model_words import strategy_spread
from harpseal.catch.science.limits import Limit
from harpseal.core import cache
from harpseal.core.view import all_views, view_at
from harpseal.errors import HarpsealError
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.scenario import dashboard_default

pytestmark = pytest.mark.slow

PLAN = {"draws": 200, "catch": 60_000, "pup_share": 0.9, "start_year": 2027, "years": 20}
MODELS = [
    *({"assessment": "tinker-2023", "first_age": age} for age in (4, 5, 8)),
    {"assessment": "current", "reference": "dfo"},
]


def test_each_model_gives_what_it_gives_alone_on_the_same_level():
    for row, model in zip(api.compare(**PLAN)["models"], MODELS, strict=True):
        alone = api.project(**PLAN, **model)
        assert row["total"] == alone["total"][-1]["median"]
        assert row["probability_above"] == alone["probability_above"]["n70"]


def test_the_robust_catch_meets_the_goal_under_all_and_one_more_seal_does_not():
    goal = {**PLAN, "level": "n50", "probability": 0.7}
    result = api.compare(**goal)
    at, past = (
        {
            row["name"]: row["probability_above"]
            for row in api.compare(**goal | {"catch": c})["models"]
        }
        for c in (result["robust_catch"], result["robust_catch"] + 1)
    )
    assert min(at.values()) >= 0.7 > past[result["binding_model"]]


def test_the_strategys_limit_is_shown_beside_what_the_other_models_allow():
    first, second, *_others = api.compare(draws=200)["models"]
    alone = api.advice(assessment="tinker-2023", draws=200)["strategy"]["catch"]
    assert alone == first["strategy_catch"] > second["strategy_catch"] > 0


def test_a_model_without_a_limit_is_not_counted_as_one_that_allows_no_catch(monkeypatch):
    def said(*limits):
        found = [models.ModelLimit("current", limit, None) for limit in limits]
        monkeypatch.setattr(models, "strategy_catches", lambda *_inputs: found)
        return strategy_spread(dashboard_default(), None)

    unbounded = Limit(None, "unbounded")
    assert said(unbounded, unbounded) == ""
    assert "strictest of 2 models allows 50,000" in said(unbounded, Limit(50_000))
    assert "no catch is allowed by 1 of the 2" in said(unbounded, Limit(None, "unreachable"))


def test_where_no_catch_suits_all_the_furthest_model_is_named_with_its_best_chance():
    result = api.compare(draws=200)
    assert (result["robust_catch"], result["binding_model"]) == (None, "tinker-2023-age-8")
    assert 0.1 < result["models"][2]["nearest"]["chance"] < 0.4


def test_the_users_losses_reach_every_models_future_and_the_refit_is_pointed_out():
    usual, lossy = (
        api.compare(**PLAN, assessment="current", **more) for more in ({}, {"pups_lost": 0.3})
    )
    assert lossy["models"][0]["total"] < usual["models"][0]["total"]
    told = [any("Only the chosen model" in text for text in r["warnings"]) for r in (usual, lossy)]
    assert told == [False, True]


def test_an_old_assessment_is_not_compared():
    with pytest.raises(HarpsealError, match="Only the models of today's herd"):
        api.compare(assessment="shelton-1995")


def test_the_home_page_starts_no_job_and_the_tab_none_once_the_second_opinion_is_cached():
    scenario = dashboard_default().on("tinker-2023").changed(seed=31)
    tables = scenario_tables(scenario)
    with cache.caching(defer_slow=True):
        assert "across 3 models" in repr(all_views()[0].render(scenario, tables))
        with pytest.raises(cache.NotReady):
            view_at("catch/models").render(scenario, tables)
    api.uncertainty(assessment="current", seed=31)
    with cache.caching(defer_slow=True):
        assert "across 4 models" in repr(all_views()[0].render(scenario, tables))
        assert "across 4" in view_at("catch/models").render(scenario, tables)[0].text
