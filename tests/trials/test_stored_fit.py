"""Trials on DFO's model, whose past is never fitted again."""

from dataclasses import replace

import pytest

from harpseal.catch.outcomes import chosen_option, outcomes
from harpseal.catch.strategy import strategy
from harpseal.core.blocks import Lead, Note
from harpseal.core.view import view_at
from harpseal.models import population
from harpseal.trials.closed_loop import rule_trial
from tests.models.constant_mortality import posing


def posed(**settings):
    usual = {"assessment": "tinker-2023", "runs": 200, "trial_years": 10, "trial_scenario": "none"}
    return posing.posed(**usual | settings)


def test_the_scenarios_errors_leave_the_past_alone_and_act_from_today():
    right, wrong = (rule_trial(*posed(trial_scenario=s, rule="constant")) for s in ("none", "F2"))
    assert (wrong.true_max, wrong.true.mean[0]) == (right.true_max, right.true.mean[0])
    assert wrong.true.mean[-1] < 0.9 * right.true.mean[-1]
    assert wrong.performance.mean_removals > right.performance.mean_removals + 15_000


def test_with_no_bias_the_manager_follows_the_herd_through_years_of_few_births():
    trial = rule_trial(*posed(trial_years=30, runs=500))
    assert trial.estimated.mean == pytest.approx(trial.true.mean, rel=0.03)
    assert trial.performance.failed_refits <= 5


@pytest.mark.parametrize(
    "outlook",
    [
        {"start_year": 2028},
        {"greenland_catch": 120_000},
        {"future_mortality": 1.5},
        {"future_pup_mortality": 1.5},
        {"future": "worse"},
    ],
)
def test_a_constant_quota_ends_where_the_catch_options_page_does(outlook):
    inputs = posed(rule="constant", draws=200, years=11, **outlook)
    trial, (page,) = rule_trial(*inputs), outcomes(*inputs, chosen_option(inputs[0]))
    assert trial.years[-1] == page.years[-1]
    assert trial.true.mean[-1] == pytest.approx(page.abundance[:, -1].mean())
    assert trial.estimated.mean[-1] == pytest.approx(trial.true.mean[-1], rel=0.05)


def test_the_strategys_first_quota_is_near_that_of_the_catch_options_page():
    inputs = posed(rule="strategy", trial_years=1)
    first = rule_trial(*inputs).quota.mean[0]
    assert first == pytest.approx(strategy(*inputs).limit.catch, rel=0.15)


@pytest.mark.parametrize("path", ["trials/rule", "trials/compare"])
def test_the_pages_say_that_the_past_is_kept_and_warn_of_an_unsettled_sampler(path, monkeypatch):
    inputs = posed(runs=20, trial_years=2)
    fitted = population.fit(*inputs)
    unsettled = replace(fitted, sampler=replace(fitted.sampler, max_r_hat=1.3))
    monkeypatch.setattr(population, "fit", lambda _settings, _tables: unsettled)
    blocks = view_at(path).render(*inputs)
    assert "keeps the fitted past" in next(b.detail for b in blocks if isinstance(b, Lead))
    dangers = [b.text for b in blocks if isinstance(b, Note) and b.level == "danger"]
    assert any("R-hat of 1.300" in text for text in dangers)
