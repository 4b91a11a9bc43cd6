import pandas as pd
import pytest

from harpseal.consumption.research import research_plan, variance_split
from harpseal.consumption.sources import source_table
from harpseal.models import population
from harpseal.scenario.research import COSTS
from tests.models.constant_mortality.posing import posed


def option(plan, kind, target=None):
    return next(each for each in plan.options if (each.kind, each.target) == (kind, target))


@pytest.mark.parametrize(("surveys", "cv"), [(1, 0.09), (1, 0.03), (3, 0.09), (5, 0.05)])
def test_added_surveys_gain_what_real_refits_with_them_gain(surveys, cv):
    settings = {"vary": "population", "draws": 3_000}
    scenario, tables = posed(added_surveys=surveys, added_survey_cv=cv, **settings)
    plan, best = research_plan(scenario, tables), population.estimate(scenario, tables)
    pups = best.pups[0, -surveys:]
    flown = pd.DataFrame({"year": best.years[-surveys:], "pups": pups, "se": cv * pups})
    more = {"pup_surveys": pd.concat([tables["pup_surveys"], flown], ignore_index=True)}
    refitted = variance_split(*posed(more, **settings))
    real_gain = plan.split.cv.value[0] - refitted.cv.value[0]
    assert option(plan, "surveys").gain.value[0] == pytest.approx(real_gain, rel=0.1)


def test_an_added_survey_is_as_good_as_the_latest_unless_the_user_says():
    scenario, tables = posed()
    latest = tables["pup_surveys"].iloc[-1]
    assert research_plan(scenario, tables).survey_cv == latest["se"] / latest["pups"]


@pytest.mark.parametrize(
    "settings", [{"diet": "B", "year": 1988}, {"assessment": "leaper-2006"}], ids=str
)
@pytest.mark.slow
def test_the_split_is_of_the_same_uncertainty_as_the_table(settings):
    scenario, tables = posed(draws=4_000, **settings)
    split, table = variance_split(scenario, tables), source_table(scenario, tables)
    for place, prey in enumerate(split.prey):
        simulated = table.at(scenario.diet, prey)
        assert split.cv.value[place] == pytest.approx(simulated.cv, abs=3.5 * simulated.cv_se)
    assert 0.9 < sum(sobol.first_order.value[0] for sobol in split.by_input.values()) < 1
    assert 1 < sum(sobol.total.value[0] for sobol in split.by_input.values()) < 1.15


def test_a_study_that_removes_all_doubt_removes_the_inputs_total_index():
    plan = research_plan(*posed(study_cut=1))
    left = (option(plan, "study", "mass").cv / plan.split.cv.value) ** 2
    assert 1 - left == pytest.approx(plan.split.by_input["mass"].total.value)


def test_costs_move_the_ranking_and_not_the_gains():
    usual, cheap = research_plan(*posed()), research_plan(*posed(survey_cost=10, added_surveys=1))
    assert usual.ranked(0)[0].kind != "surveys" and cheap.ranked(0)[0].kind == "surveys"
    assert option(cheap, "surveys").gain.value[0] == option(usual, "surveys").gain.value[0]
    assert option(research_plan(*posed(survey_cost=10, added_surveys=3)), "surveys").cost[0] == 30


def test_stomachs_for_cod_do_most_good_in_the_small_offshore_winter_sample():
    plan = research_plan(*posed())
    assert plan.best_stomachs().target == "offshore winter 1991-1994"
    assert option(plan, "stomachs", "offshore summer 1991-1994").gain.value[0] == 0
    assert option(plan, "spread").gain.value[0] > plan.best_stomachs().gain.value[0]


def test_costly_offshore_stomachs_send_the_spread_inshore():
    plan = research_plan(*posed(inshore_stomach_cost=10, offshore_stomach_cost=10_000))
    assert option(plan, "spread").sampled(0) == {"inshore winter 1990-1993": 200}
    assert option(plan, "spread").cost[0] == 2_000
    assert option(plan, "stomachs", "offshore winter 1991-1994").cost[0] == 2_000_000
    assert "spread" not in [each.kind for each in plan.ranked(0)]


@pytest.mark.slow
def test_a_later_year_samples_the_later_groups():
    plan = research_plan(*posed(assessment="leaper-2006", draws=200))
    assert {group.first_year for group in plan.split.groups} == {1995}


def test_only_what_is_uncertain_is_offered_and_priced():
    plan = research_plan(*posed(vary="residency", gulf_share="0.3,0.3", arrival_cost=5))
    offered = {each.target for each in plan.options}
    assert offered == {"arrival", "departure", "gulf_transit", "arctic_share"}
    assert plan.placeholders == ["departure_cost", "gulf_transit_cost", "arctic_share_cost"]
    assert research_plan(*posed()).placeholders == [c for c in COSTS if c != "sampling_year_cost"]


def test_own_groups_that_list_the_same_stomachs_twice_are_one_input():
    def split(weights):
        rows = [(f"g{n}", "inshore", "winter", 1990, 1993, w) for n, w in enumerate(weights)]
        columns = ["group", "area", "season", "first_year", "last_year", "weight"]
        own = {"diet_weights": pd.DataFrame(rows, columns=columns)}
        return variance_split(*posed(own, diet="own", vary="diet"))

    once, twice = split([1.0]), split([1.0, 3.0])
    assert twice.budget.tonnes().mean == pytest.approx(once.budget.tonnes().mean)
    assert twice.cv.value == pytest.approx(once.cv.value)


def test_a_new_year_of_sampling_is_an_option_after_1994_only():
    assert "years" not in {each.kind for each in research_plan(*posed()).options}
    later = {"assessment": "leaper-2006", "draws": 200, "vary": "diet", "sampling_year_cost": 7}
    plan, name = research_plan(*posed(**later)), "inshore winter 1995-2004"
    year, three = (
        option(p, "years", name) for p in (plan, research_plan(*posed(added_years=3, **later)))
    )
    assert (year.sampled(0), year.cost[0]) == ({name: 198}, 7 + 198 * 500)
    assert (
        three.gain.value[0] > year.gain.value[0] > 2 * option(plan, "stomachs", name).gain.value[0]
    )
