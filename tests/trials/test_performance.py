import numpy as np
import pytest

from harpseal.catch.science.reference_points import reference_levels
from harpseal.trials.science.loop import Runs
from harpseal.trials.science.performance import dominated, measure

TRUE = [[100, 75, 60, 65, 72], [100, 90, 70, 40, 0.5], [100, 100, 100, 100, 100]]
NOTICING = [[100, 100, 100, 70, 70], [100, 100, 100, 100, 60], [100, 70, 100, 100, 100]]


def measured(true=TRUE, estimated=NOTICING):
    quota = np.array([[10, 10, 5, 5], [10, 0, 0, 10], [10, 20, 20, 20]], float)
    failed = np.array([2, 0, 0])
    true, estimated = np.array(true), np.array(estimated)
    hunt = quota, quota / 2, 3 * quota
    runs = Runs(true, estimated, estimated / 100, *hunt, quota, failed, herds=np.arange(3))
    return measure(runs, reference_levels(100))


def test_each_measure_by_hand():
    did = measured()
    assert did.below == pytest.approx({"n70": 2 / 3, "n50": 1 / 3, "n30": 1 / 3})
    assert did.below_at_end["n70"] == pytest.approx(1 / 3)
    assert (did.lowest, did.largest_cut) == (60, 0.5)
    assert (did.mean_landings, did.mean_removals) == (5, 30)
    assert did.years_closed == pytest.approx(2 / 3)
    assert (did.collapsed, did.failed_refits) == (1, 1)
    assert (did.declined, did.years_to_notice) == (pytest.approx(2 / 3), 2)


def test_a_decline_that_is_never_seen_differs_from_no_decline():
    level = np.full((3, 5), 100)
    unseen, steady = measured(estimated=level), measured(true=level)
    assert unseen.years_to_notice is steady.years_to_notice is None
    assert unseen.declined > steady.declined == 0


def test_a_rule_is_dominated_only_by_one_that_is_no_worse_on_both_counts():
    catch, risk = np.array([0, 50, 50, 90, 80, 90]), np.array([0, 0, 0.1, 0.3, 0.4, 0.3])
    expected = [True, False, True, False, True, False]
    assert dominated(catch, risk[None]).tolist() == expected
    assert dominated(catch, np.vstack([risk, np.ones(6)])).tolist() == expected
