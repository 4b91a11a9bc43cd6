import pytest

from harpseal.tables.shipped import shipped_tables
from harpseal.tagging.science.estimate import Estimate, compare_reporting, pool


def test_the_published_rates_do_not_differ():
    found = compare_reporting(shipped_tables("tagging")["reporting_rates"])
    first = found.differences[0]
    assert (first.first_year, first.second_year) == (1979, 1980)
    assert (first.t, first.p) == pytest.approx((1.09, 0.276), abs=0.002)
    assert found.p_alike > 0.1


def test_pooling_comes_close_to_the_rate_pooled_from_the_interviews():
    pooled, _p = pool([Estimate(0.726, 0.0692), Estimate(0.624, 0.0979)])
    assert (pooled.value, pooled.se) == pytest.approx((0.690, 0.0561), rel=0.01)


def test_rates_that_disagree_widen_the_pooled_error():
    pooled, p = pool([Estimate(0.5, 0.01), Estimate(0.9, 0.01)])
    assert (pooled.value, pooled.se) == pytest.approx((0.7, 0.2))
    assert p < 0.001


def test_one_rate_is_its_own_pool():
    pooled, p = pool([Estimate(0.5, 0.25)])
    assert (pooled, p) == (Estimate(0.5, 0.25), None)
