"""Rules against their own goals, and scenarios that a kept past makes too mild."""

import pytest

from harpseal import api
from harpseal.trials.closed_loop import rule_trial
from harpseal.trials.goals import own_goal, risk_result
from tests.models.constant_mortality.posing import posed

QUICK = {"runs": 40, "draws": 40}


@pytest.mark.parametrize(
    ("assessment", "name", "result"),
    [
        ("tinker-2023", "none", "pass"),
        ("tinker-2023", "pregnancy", "pass"),
        ("tinker-2023", "A", "unproven"),
        ("tinker-2023", "G", "unproven"),
        ("shelton-1995", "A", "pass"),
    ],
)
def test_a_scenario_that_cannot_reach_the_past_is_no_pass(assessment, name, result):
    inputs = posed(
        assessment=assessment, trial_scenario=name, rule="closed", trial_years=2, **QUICK
    )
    assert risk_result(rule_trial(*inputs), "n30", 0.1) == result


def test_a_rule_that_avoids_the_critical_level_can_still_fail_its_own_goal():
    found = api.trial(assessment="tinker-2023", rule="strategy", scenario="E", **QUICK)
    assert found["softened"]
    assert found["probability_below"]["n30"] <= 0.1
    assert found["own_goal"] == {
        "level": "n70",
        "probability": 0.8,
        "reached": 1 - found["probability_below_at_end"]["n70"],
        "result": "fail",
    }


@pytest.mark.parametrize(("catch", "reached"), [(0, 1), (900_000, 0)])
def test_the_goal_of_replacement_is_a_herd_no_smaller_than_at_the_start(catch, reached):
    settings = {"assessment": "shelton-1995", "trial_scenario": "none", "rule": "constant"}
    scenario, tables = posed(**settings, **QUICK, catch=catch, trial_years=5)
    did = rule_trial(scenario, tables).performance
    assert own_goal(scenario, "replacement").reached(did) == reached
