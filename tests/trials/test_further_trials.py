"""Each error must move a trial in the direction that it should."""

import numpy as np
import pytest

from harpseal.errors import NotApplicableError
from harpseal.scenario.trial_errors import FURTHER_NAMES
from harpseal.trials.closed_loop import rule_trial
from harpseal.trials.comparison import COMPARED, compare_rules
from harpseal.trials.experiment import experiment, tabled, tabled_errors
from tests.trials.test_closed_loop import posed


def tried(**settings):
    return rule_trial(*posed(**{"rule": "objective", **settings}))


@pytest.mark.parametrize(
    "neutral", [{}, {"change_delay": 0, "episode_years": 0, "pregnancy_multiplier": 1}]
)
def test_with_no_further_error_a_trial_gives_the_figures_of_the_first_release(neutral):
    did = tried(**neutral).performance
    assert did.mean_landings == pytest.approx(220649.42, rel=1e-6)
    assert did.lowest == pytest.approx(253498.7, rel=1e-6)
    assert did.below == {"n70": 1.0, "n50": 1.0, "n30": 0.81}


def test_a_later_change_is_noticed_later():
    harsh = {"trial_scenario": "none", "mortality_multiplier": 2, "rule": "none"}
    noticed = [tried(**harsh, change_delay=delay).performance.noticed_after for delay in (0, 5, 10)]
    assert noticed[0] < noticed[1] < noticed[2]


def test_a_late_change_leaves_the_years_before_it_alone():
    late = tried(trial_scenario="none", mortality_multiplier=2, change_delay=3).true.mean
    never = tried(trial_scenario="none").true.mean
    assert late[:4] == pytest.approx(never[:4])
    assert late[4] < 0.97 * never[4]


@pytest.mark.parametrize("assessment", ["leaper-2006", "tinker-2023"])
def test_a_larger_bias_raises_the_risk(assessment):
    risks = [
        tried(assessment=assessment, trial_scenario="none", survey_bias=bias).performance.below
        for bias in (1, 1.25, 1.5)
    ]
    assert risks[0]["n50"] < risks[1]["n50"] < risks[2]["n50"]


def test_episodes_do_less_harm_than_a_lasting_change_and_more_than_none():
    final = [
        tried(rule="none", **settings).true.mean[-1]
        for settings in (
            {"trial_scenario": "episodes", "episode_years": 0},
            {"trial_scenario": "episodes"},
            {"trial_scenario": "none"},
        )
    ]
    assert final[0] < final[1] < final[2]


@pytest.mark.parametrize("assessment", ["leaper-2006", "tinker-2023"])
def test_a_fall_in_pregnancy_lowers_the_herd_unknown_to_the_manager(assessment):
    usual, fallen = (tried(assessment=assessment, trial_scenario=s) for s in ("none", "pregnancy"))
    assert fallen.true.mean[0] == usual.true.mean[0]
    assert fallen.true.mean[1] < 0.98 * usual.true.mean[1]
    assert fallen.estimated.mean[1] == pytest.approx(usual.estimated.mean[1])


def test_the_truth_can_be_a_model_with_a_smaller_herd_than_the_managers():
    own, other = (
        tried(assessment="tinker-2023", trial_scenario=name) for name in ("none", "other-model")
    )
    assert other.estimated.mean[0] == own.estimated.mean[0]
    assert other.true.mean[0] < 0.85 * own.true.mean[0]
    assert other.performance.below["n50"] > own.performance.below["n50"]


def test_a_past_herd_has_no_other_model():
    with pytest.raises(NotApplicableError, match="Only today's herd"):
        tried(trial_scenario="other-model")


@pytest.mark.slow
def test_further_trials_and_the_strategy_join_a_comparison_only_when_asked_for():
    short = {"trial_years": 3, "runs": 20}
    plain = compare_rules(*posed(**short))
    more = compare_rules(*posed(**short, further_trials=True, with_strategy=True))
    assert {v.rule for v in more} - {v.rule for v in plain} == {"strategy"}
    assert tuple(plain[0].trials) == COMPARED
    assert set(more[0].trials) == {*COMPARED, *FURTHER_NAMES} - {"other-model"}


@pytest.mark.slow
def test_monte_carlo_errors_match_the_spread_between_seeds():
    """Twelve seeds give an SD to about a fifth."""
    short = {"rule": "none", "trial_years": 15}
    trials = [tried(**short, seed=seed).performance for seed in range(12)]
    for value, error in (
        (lambda did: did.lowest, lambda errors: errors.lowest),
        (lambda did: did.below["n70"], lambda errors: errors.below["n70"]),
    ):
        stated = np.mean([error(did.errors) for did in trials])
        assert 0.6 < np.std(list(map(value, trials)), ddof=1) / stated < 1.6


@pytest.mark.slow
def test_the_experiments_errors_match_the_spread_between_seeds():
    results = [experiment(*posed(seed=seed)) for seed in range(12)]
    for quantity in ("true_mean", "estimated_p20"):
        values = [getattr(tabled(result), quantity)["2015"] for result in results]
        stated = np.mean([tabled_errors(result)[quantity]["2015"] for result in results])
        assert 0.6 < np.std(values, ddof=1) / stated < 1.6
