import json

import pytest

from harpseal import api, formatting
from harpseal.catch import advice
from harpseal.core.view import view_at, views_of
from harpseal.errors import InputError, NotApplicableError
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.scenario import build_scenario
from harpseal.tagging.tagging_command import COMMAND
from tests.tagging.small_study import SMALL_STUDY, small_study


def answer(own=(), **settings):
    scenario = build_scenario({"assessment": "shelton-1995", "draws": 200, **settings})
    found = COMMAND.answer(scenario, scenario_tables(scenario).replaced(own))
    return json.loads(json.dumps(found, allow_nan=False))


def test_the_shipped_study_gives_losses_and_tests_but_no_made_up_estimate():
    found = answer()
    rates = found["tag_loss"]["by_recapture_rates"]
    gulf = [row["estimate"] for row in rates if (row["cohort"], row["tagged_in"]) == (1980, "gulf")]
    assert gulf == pytest.approx([0.266, 0.358, 0.025], abs=0.0005)
    assert {test["cohort"] for test in found["mixing"]} == {1979, 1980, 1983}
    assert (found["estimates"], found["effect"], found["warnings"]) == ([], None, [])


def test_a_typed_catch_meets_that_years_returns():
    typed = {"cohort": 1980, "examined_age": 1, "examined_gulf": 2000, "examined_front": 9000}
    (found,) = answer(**typed, tag_reporting=1, tag_loss=0)["estimates"]
    assert (found["period"], found["tagged"], found["recaptures"]) == ("later", 6596, 88)
    assert found["pooled"]["estimate"] == pytest.approx(6597 * 11001 / 89 - 1)
    (corrected,) = answer(**typed)["estimates"]
    assert corrected["tag_loss"]["estimate"] == pytest.approx(43 / 841)
    assert corrected["reporting_rate"]["estimate"] == pytest.approx(0.715, abs=0.001)


def test_a_catch_in_a_year_with_no_returns_on_record_is_flagged():
    found = answer(cohort=1980, examined_age=5, examined_front=3000)
    assert found["estimates"][0]["stratified"]["why_none"] == "one_area"
    assert any("no row for seals tagged in: Gulf" in text for text in found["warnings"])


def test_a_year_without_tagging_is_refused():
    with pytest.raises(InputError, match=r"tagged in 1981.*1979, 1980, 1983"):
        answer(cohort=1981, examined_front=1000)


def test_own_tables_are_warned_of_corrections_that_are_not_theirs():
    assert ["shipped table" in text for text in answer(small_study())["warnings"]] == [True, True]
    alone = answer(small_study(), assessment="ices")
    assert alone["estimates"][0]["stratified"]["estimate"] == pytest.approx(50_000)
    assert alone["published_estimates"] == []
    assert "Every tag is taken to be reported" in alone["warnings"][0]


def test_a_stock_without_tags_says_what_to_load():
    with pytest.raises(NotApplicableError, match="releases and recaptures"):
        answer(assessment="ices")


@pytest.mark.parametrize(
    "doubt", [{"tag_reporting": 0.6}, {"unreported_kill": 0.2}, {"tag_surveys": "drop"}]
)
@pytest.mark.slow
def test_the_effect_is_what_the_other_commands_give(doubt):
    chosen = {"assessment": "shelton-1995", "draws": 200, **doubt}
    effect = answer(**chosen)["effect"]
    assert effect["before"]["total"] == api.fit(assessment="shelton-1995")["total"][-1]
    assert effect["after"]["total"] == api.fit(**chosen)["total"][-1] != effect["before"]["total"]
    assert effect["after"]["n70_catch"] == api.advice(**chosen)["n70_catch"]


@pytest.mark.parametrize("rows", [1, 2, 4])
@pytest.mark.slow
def test_the_views_cope_with_a_study_of_very_few_returns(rows):
    scenario = build_scenario({"assessment": "ices"})
    tables = small_study(recaptures=SMALL_STUDY["recaptures"][:rows])
    for view in views_of("field-data"):
        if view.name in ("tag-loss", "mixing", "estimators"):
            assert view.render(scenario, tables)[0].text


@pytest.mark.slow
def test_the_doubts_view_gives_one_replacement_harvest_where_supply_binds():
    scenario = build_scenario({"assessment": "current", "draws": 40})
    blocks = view_at("field-data/doubts").render(scenario, scenario_tables(scenario))
    limit = advice.replacement_yield(scenario, scenario_tables(scenario))
    assert limit.supply_binds
    assert blocks[-1].rows[0][-1] == formatting.amount(limit.catch)


def test_the_doubts_view_opens_with_the_range_of_the_usual_doubts():
    scenario = build_scenario({"assessment": "shelton-1995", "draws": 200})
    lead = view_at("field-data/doubts").render(scenario, scenario_tables(scenario))[0]
    assert "−4% to +5%" in lead.text
    assert "between 132,000 and 481,000" in lead.text
