import numpy as np
import pytest

from harpseal.tables.shipped import shipped_tables
from harpseal.tagging.science.study import study_of
from harpseal.tagging.science.tag_loss import (
    double_tag_losses,
    loss_from_double_tags,
    loss_from_rates,
    rate_losses,
)
from tests.tagging.small_study import small_study

TABLES = shipped_tables("tagging")


def test_the_high_estimate_comes_from_the_year_of_tagging():
    losses = {(r.cohort, r.tagged_in, r.period): r.loss for r in rate_losses(study_of(TABLES))}
    found = [losses[1980, "gulf", period].value for period in ("all", "first", "later")]
    assert found == pytest.approx([0.266, 0.358, 0.025], abs=0.0005)
    assert losses[1980, "gulf", "all"].se == pytest.approx(0.074, abs=0.001)


def test_double_tags_give_the_printed_pooled_estimate():
    losses = {(r.first_cohort, r.period): r.loss for r in double_tag_losses(TABLES["double_tags"])}
    found = losses[1979, "first"]
    assert found.value == pytest.approx(0.0510, abs=0.00005)
    assert found.se == pytest.approx(0.0081, abs=0.0001)  # 0.00815, between two last digits
    assert losses[1983, "later"].value == pytest.approx(0.0370, abs=0.00005)


def test_double_tags_recover_a_known_loss():
    fates = np.random.default_rng(1).multinomial(400, [2 * 0.2 * 0.8, 0.8**2, 0.2**2], 2000)
    values, errors = np.array([(e.value, e.se) for e in map(loss_from_double_tags, *fates.T[:2])]).T
    assert values.mean() == pytest.approx(0.2, rel=0.02)
    assert 0.92 <= np.mean(abs(values - 0.2) < 1.96 * errors) <= 0.98


def test_no_estimate_without_the_returns_for_one():
    assert loss_from_double_tags(3, 0) is None
    assert loss_from_rates(100, 5, 100, 0) is None
    assert rate_losses(study_of(small_study())) == ()
