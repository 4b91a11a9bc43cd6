import gc
from dataclasses import replace
from types import FunctionType, ModuleType

import numpy as np
import pytest

from harpseal.models.science.stock import Stock
from harpseal.trials.science import operating_model
from harpseal.trials.science.harvest_rules import RULES, Policy
from harpseal.trials.science.loop import Trial, run_trial
from harpseal.trials.science.operating_model import Luck, Monitoring, TrueHerd, World
from harpseal.trials.science.performance import measure
from tests.trials.herds import HUNT, small_trial


def run(rule="objective", runs=60, policy=None, **trial):
    return run_trial(small_trial(**trial), RULES.get(rule, rule), policy or Policy(), runs, seed=1)


@pytest.mark.parametrize("rule", ["replacement", "objective", "pbr"])
def test_with_no_bias_the_estimate_and_the_truth_agree(rule):
    runs = run(rule, runs=300)
    error = runs.estimated - runs.true
    assert np.all(np.abs(error.mean(axis=0)) < 3.5 * error.std(axis=0) / np.sqrt(300))
    blind = run(rule, runs=300, monitoring=Monitoring(interval=50))
    assert error[:, -1].std() < (blind.estimated - blind.true)[:, -1].std() / 2


@pytest.mark.parametrize("rule", ["replacement", "objective", "pbr"])
def test_two_truths_that_give_the_same_surveys_get_the_same_quotas(rule):
    """Twice the seals, twice the true kill, and surveys that show half: nothing seen differs."""
    stock = small_trial().truth
    kills = ("removals_per_pup", "removals_per_older", "other_pups", "other_older")
    twice = replace(
        stock,
        numbers=2 * stock.numbers,
        removals=2 * stock.removals,
        hunt=replace(HUNT, **{name: 2 * getattr(HUNT, name) for name in kills}),
    )
    plain, disguised = run(rule), run(rule, truth=twice, world=World(survey_bias=0.5))
    assert disguised.true == pytest.approx(2 * plain.true)
    assert disguised.quota == pytest.approx(plain.quota)
    assert run(rule, truth=twice).quota != pytest.approx(plain.quota)


def test_nothing_that_a_rule_is_given_leads_to_the_truth():
    reached = {}

    def prying(*given):
        waiting = list(given)
        while waiting:
            item = waiting.pop()
            if id(item) not in reached and not isinstance(item, type | ModuleType | FunctionType):
                reached[id(item)] = item
                waiting += gc.get_referents(item)
        return RULES["pbr"](*given)

    run(prying)
    kinds = {type(item) for item in reached.values()}
    assert np.ndarray in kinds
    assert not kinds & {TrueHerd, Stock, World, Luck, Trial}


def test_more_catch_never_lowers_the_risk_on_the_same_draws():
    harsh = World(1.1, 1.2, 1.5, bad_ice_chance=0.3)
    trials = [
        run("constant", policy=Policy(catch), world=harsh) for catch in range(0, 90_000, 9000)
    ]
    assert np.all(np.diff([runs.true for runs in trials], axis=0) <= 1e-6)
    risks = [list(measure(runs, small_trial().belief.levels).below.values()) for runs in trials]
    assert np.all(np.diff(risks, axis=0) >= 0)
    assert risks[0][2] < 0.5 < risks[-1][2]


def test_results_do_not_depend_on_batches_or_on_the_number_of_runs(monkeypatch):
    icy = World(bad_ice_chance=0.3)
    whole = run(world=icy)
    monkeypatch.setattr(operating_model, "RUNS_AT_ONCE", 7)
    assert run(runs=20, world=icy).quota == pytest.approx(whole.quota[:20])


def test_the_quota_changes_only_in_the_year_after_a_survey():
    quota = run("pbr", monitoring=Monitoring(interval=4), last_survey=1999).quota
    changed_in = 2002 + np.flatnonzero(np.diff(quota, axis=1).any(axis=0))
    assert changed_in.tolist() == [2004, 2008, 2012, 2016, 2020]


def test_the_phase_out_takes_a_fifth_a_year_and_a_survey_restores_the_quota():
    policy = Policy(catch=1000, phase_out=True)
    quota = run("constant", policy=policy, monitoring=Monitoring(interval=12)).quota[0, :13]
    assert quota == pytest.approx([1000] * 5 + [800, 600, 400, 200, 0, 0, 0, 1000])
    assert np.all(run("constant", policy=policy).quota == 1000)


def test_the_limit_on_change_holds_until_the_herd_is_thought_to_be_below_n50():
    runs = run(policy=Policy(largest_change=0.1), world=World(mortality_multiplier=1.5))
    before, after = runs.quota[:, :-1], runs.quota[:, 1:]
    # In a survey year the estimate on record is the one that the quota was set by.
    bound = (runs.estimated[:, 1:-1] >= 500_000) & (before > 0)
    assert np.abs(after[bound] / before[bound] - 1).max() == pytest.approx(0.1)
    assert np.any((after == 0) & (before > 0) & ~bound)


def test_landings_and_all_removals_are_kept_apart():
    hidden = replace(small_trial().truth, hunt=replace(HUNT, removals_per_pup=1.5))
    runs = run("constant", policy=Policy(10_000), truth=hidden)
    assert runs.landings == pytest.approx(10_000)
    assert runs.removals == pytest.approx(9000 * 1.5 + 1000 * 2.0 + 5000)


def test_collapsed_herds_stay_in_the_results_and_land_nothing():
    runs = run("constant", policy=Policy(400_000), years=60)
    assert measure(runs, small_trial().belief.levels).collapsed == len(runs.true) == 60
    assert not runs.landings[:, -1].any()
    assert np.isfinite(runs.estimated).all() and runs.true.min() == 0
