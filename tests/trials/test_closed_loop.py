import numpy as np
import pytest

from harpseal.errors import InputError
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.scenario import build_scenario
from harpseal.trials.closed_loop import cod_eaten, rule_trial
from harpseal.trials.comparison import COMPARED, CUSTOM, compare_rules, compared_as


def posed(data=(), **settings):
    scenario = build_scenario({"assessment": "leaper-2006", "runs": 100, "draws": 100, **settings})
    return scenario, scenario_tables(scenario, data)


@pytest.mark.parametrize("assessment", ["current", "leaper-2006", "shelton-1995"])
@pytest.mark.slow
def test_with_no_bias_the_manager_follows_the_herd_of_any_assessment(assessment):
    trial = rule_trial(*posed(assessment=assessment, trial_scenario="none", rule="objective"))
    assert trial.estimated.mean == pytest.approx(trial.true.mean, rel=0.08)
    assert trial.levels == trial.believed_levels
    assert trial.performance.mean_landings > 50_000


def test_another_stock_can_be_tried_but_eats_no_cod(outside_data):
    inputs = posed([outside_data / "ices" / "harpwest"], assessment="ices", rule="replacement")
    trial = rule_trial(*inputs)
    assert trial.true.median[-1] < trial.true.median[0] < trial.estimated.median[0]
    assert trial.performance.mean_removals > 1.2 * trial.performance.mean_landings > 0
    assert cod_eaten(*inputs, trial) is None


def test_the_truth_is_the_assessment_without_the_scenarios_errors():
    trial = rule_trial(*posed(trial_scenario="A", rule="pbr"))
    assert trial.levels["n70"] < 0.85 * trial.believed_levels["n70"]
    assert trial.true.mean[0] < 0.8 * trial.estimated.mean[0]


def test_unreported_and_lost_seals_count_among_all_killed_but_not_among_landings():
    did, closed = (
        rule_trial(*posed(rule=rule, catch=100_000, pup_share=1, trial_years=3)).performance
        for rule in ("constant", "closed")
    )
    assert did.mean_landings == pytest.approx(100_000)
    assert did.mean_removals - closed.mean_removals == pytest.approx(100_000 / (0.85 * 0.9))


def test_a_hunted_herd_eats_less_cod():
    hunted, closed = (posed(rule=rule) for rule in ("objective", "closed"))
    assert 0 < cod_eaten(*hunted, rule_trial(*hunted)) < cod_eaten(*closed, rule_trial(*closed))


@pytest.mark.parametrize("settings", [{"draws": 5}, {"vary_data": "none"}])
def test_a_manager_with_no_doubts_is_refused(settings):
    with pytest.raises(InputError, match="at least 20 different draws"):
        rule_trial(*posed(rule="pbr", **settings))


@pytest.mark.slow
def test_rules_are_screened_on_their_worst_scenario_and_then_ranked_by_catch():
    verdicts = compare_rules(*posed())
    assert [(v.rule, v.passes, v.dominated) for v in verdicts[:2]] == [
        ("pbr", True, False),
        ("closed", True, True),
    ]
    assert not any(verdict.passes for verdict in verdicts[2:])
    for verdict in verdicts:
        risks = {name: trial.performance.below["n30"] for name, trial in verdict.trials.items()}
        assert tuple(risks) == COMPARED
        assert verdict.risk == risks[verdict.worst_scenario] == max(risks.values())
    lenient = compare_rules(*posed(risk_limit=1))
    assert np.all(np.diff([verdict.mean_landings for verdict in lenient]) < 0)


@pytest.mark.slow
def test_a_hopeless_scenario_does_not_make_the_largest_catch_look_safest():
    verdicts = compare_rules(*posed(mortality_multiplier=3, pup_mortality_multiplier=5))
    assert {verdict.risk for verdict in verdicts} == {1.0}
    assert [verdict.rule for verdict in verdicts[:2]] == ["pbr", "closed"]
    assert not verdicts[0].dominated


def test_the_comparison_holds_the_same_trial_as_one_rule_alone():
    inputs = posed(rule="objective", trial_scenario="C3", mortality_multiplier=1.4, trial_years=10)
    verdict = next(found for found in compare_rules(*inputs) if found.rule == "objective")
    assert compared_as(inputs[0]) == CUSTOM
    assert compared_as(posed(trial_scenario="C3")[0]) == "C1"
    assert verdict.trials[CUSTOM].true.mean == pytest.approx(rule_trial(*inputs).true.mean)
    assert verdict.trials[CUSTOM].true.mean[-1] < verdict.trials["C1"].true.mean[-1]


def test_the_notional_first_year_of_an_ices_stock_is_not_its_largest(outside_data):
    folder = outside_data / "ices" / "harpwest"
    trial = rule_trial(*posed([folder], assessment="ices", trial_scenario="none", trial_years=1))
    assert trial.true_max == pytest.approx(trial.levels["n70"] / 0.7, rel=0.02)
