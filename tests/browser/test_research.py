import pytest

from harpseal.consumption.research import research_plan
from harpseal.consumption.sources import source_table
from tests.models.constant_mortality.posing import posed


def test_the_sources_are_ranked_for_the_chosen_prey_as_python_ranks_them(visitor):
    visitor.open("consumption/sources?assessment=shelton-1995")
    assert "largest source of doubt is diet" in visitor.lead()
    visitor.choose("prey", "Capelin")
    assert "largest source of doubt is energy need" in visitor.lead()
    cv = source_table(*posed()).at("A", "capelin", "only", "diet").cv
    assert visitor.figure("diet") == round(100 * cv)
    assert len(visitor.series("Diet alone", "Draw 50")) == 14


def test_entering_a_cost_changes_the_best_buy(visitor):
    visitor.open("consumption/research?assessment=shelton-1995")
    assert "placeholders" in visitor.text() and "More pup surveys" not in visitor.lead()
    visitor.enter("survey_cost", 1000)
    assert "More pup surveys" in visitor.lead() and "$1,000 " in visitor.lead()
    best = research_plan(*posed(survey_cost=1000)).ranked(0)[0]
    assert visitor.figure("surveys") == pytest.approx(100 * best.cv[0], abs=0.05)


def test_the_diet_controls_move_todays_cod_and_the_share_slider_its_relief(visitor):
    visitor.open("consumption?assessment=tinker-2023")
    for name in ("diet", "diet_estimator", "activity_factor", "arrival", "departure"):
        assert visitor.page.locator(f"#control-{name}").is_visible()
    per_stomach = visitor.figure("atlantic_cod")
    visitor.choose("diet", "Diet B: each year")
    assert visitor.figure("atlantic_cod") > per_stomach
    visitor.choose("diet_estimator", "Pooled")
    assert visitor.figure("atlantic_cod") > 2 * per_stomach
    assert "more cod than the stock's natural mortality allows" in visitor.text()

    visitor.follow("Would a larger hunt help the cod?")
    half = visitor.figure("fall")
    visitor.enter("spared_cod_survival", 100)
    assert visitor.figure("fall") == pytest.approx(2 * half, abs=0.0015)
    assert f"between nothing and {visitor.figure('fall'):.3f}" in visitor.lead()
