import numpy as np
import pytest

from harpseal.catch.science import limits, reference_points
from harpseal.scenario.trials import NO_RULE, RULE_NAMES
from harpseal.trials.science import harvest_rules
from harpseal.trials.science.harvest_rules import RULES, Policy
from harpseal.trials.science.manager import Manager
from tests.trials.herds import HUNT, belief_in, small_stock

STOCK = small_stock(2000)


def manager_at(share, probability=0.5):
    """One whose estimate, at this probability, is this share of the reference size."""
    size = Manager(belief_in(STOCK), 1, 0.9).size(probability)[0]
    return Manager(belief_in(STOCK, size / share), 1, 0.9)


def test_every_rule_can_be_chosen():
    assert {*RULES, NO_RULE} == set(RULE_NAMES)


def test_replacement_yield_keeps_the_estimate_level():
    manager = manager_at(1)
    quota = harvest_rules.replacement_yield(manager, Policy(goal_years=8))
    assert quota > 10_000
    assert manager.forecast(quota, 8).size(0.5)[:, -1] == pytest.approx(manager.size(), rel=1e-3)


def test_pbr_is_the_advice_for_the_same_minimum_size():
    manager = manager_at(1)
    limit = limits.potential_biological_removal(manager.size(0.8)[0], 0.3)
    quota = harvest_rules.potential_biological_removal(manager, Policy(recovery_factor=0.3))
    assert quota[0] == pytest.approx(limits.catch_within(limit, HUNT, 0.9).catch, abs=1)


def test_pbr_leaves_no_quota_where_other_hunts_take_it_all():
    assert (
        harvest_rules.potential_biological_removal(manager_at(1), Policy(recovery_factor=0.05)) == 0
    )


def test_above_n70_the_objective_is_the_largest_safe_catch_of_the_draws():
    manager = manager_at(1)
    safe = limits.safe_catch(STOCK, 0.9, 6, manager.levels["n70"], 0.8).catch
    assert harvest_rules.objective_based(manager, Policy())[0] == pytest.approx(safe, rel=0.03)


def test_below_n70_the_herd_must_grow_or_be_back_by_the_deadline():
    manager = manager_at(0.65, probability=0.8)
    growing = harvest_rules.objective_based(manager, Policy())
    assert manager.forecast(growing, 5).growth(0.8)[0, -1] == pytest.approx(0, abs=1000)
    hurried = harvest_rules.objective_based(manager, Policy(recovery_years=5))
    back = manager.forecast(hurried, 5).size(0.8)[0, -1]
    assert back == pytest.approx(manager.levels["n70"], rel=1e-3)
    assert 0 < hurried < growing
    assert harvest_rules.objective_based(manager, Policy(recovery_years=1)) == 0


def test_the_hunt_is_cut_below_n50_and_closed_below_n30():
    open_quota = harvest_rules.objective_based(manager_at(0.51), Policy())
    assert open_quota > 0
    assert harvest_rules.objective_based(manager_at(0.51), Policy(close_on_lower_bound=True)) == 0
    assert harvest_rules.objective_based(manager_at(0.49), Policy()) == 0
    lenient = Policy(kept_below_n50=0.25)
    assert harvest_rules.objective_based(manager_at(0.49), lenient) == pytest.approx(open_quota / 4)
    assert harvest_rules.objective_based(manager_at(0.29), lenient) == 0


@pytest.mark.parametrize(("share", "zone"), [(0.8, "healthy"), (0.5, "cautious")])
def test_the_strategy_leaves_its_chance_of_n70_at_the_zones_horizon(share, zone):
    manager = manager_at(share)
    quota = harvest_rules.zone_strategy(manager, Policy())
    ahead = manager.forecast(quota, reference_points.horizon(zone, manager.generation) - 1)
    assert quota > 0
    assert ahead.size(0.8)[0, -1] == pytest.approx(manager.levels["n70"], rel=0.005)


def test_the_strategy_closes_the_hunt_in_the_critical_zone():
    assert harvest_rules.zone_strategy(manager_at(0.29), Policy()) == 0


def test_a_goal_that_sets_no_limit_gives_no_more_than_the_pups_born():
    manager = manager_at(10)
    quota = harvest_rules.objective_based(manager, Policy(goal_years=1))
    assert quota * 0.9 * HUNT.removals_per_pup == pytest.approx(manager.pups)


@pytest.mark.parametrize("name", ["replacement", "objective", "pbr"])
def test_a_herd_thought_to_be_gone_gets_no_quota(name):
    manager = manager_at(1)
    manager.note_removals(np.full((1, 2), 1e8))
    assert RULES[name](manager, Policy()) == 0
