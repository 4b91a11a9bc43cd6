from dataclasses import replace

import numpy as np
import pytest

from harpseal.consumption.science.diet import draw_contents, tonnes_per_kcal
from harpseal.consumption.science.groups import Diets
from harpseal.consumption.science.inputs import (
    Assumptions,
    days_in_area,
    draw_inputs,
    kcal_per_seal,
)
from tests.consumption.cases import GROUPS, TABLES


def inputs(vary=(), draws=20_000, **assumptions):
    return draw_inputs(Assumptions(**assumptions), TABLES["seals"], vary, draws, seed=1)


def test_the_fixed_values_are_the_papers():
    assert days_in_area(inputs()) == pytest.approx(0.8 * (0.75 * 212 + 0.25 * 29))


def test_a_fixed_value_keeps_its_place_when_its_range_moves():
    assert inputs(gulf_share=(0.4, 0.8))["gulf_share"] == pytest.approx(0.5)
    assert inputs(gulf_share=(0.3, 0.3))["gulf_share"] == pytest.approx(0.3)


def test_the_activity_factor_follows_the_papers_triangle():
    activity = inputs(["energy"])["activity_factor"]
    assert 1.7 < activity.min() < 1.72 and 2.97 < activity.max() < 3
    assert activity.std() / activity.mean() == pytest.approx(0.124, abs=0.002)


def test_varying_one_source_leaves_the_draws_of_another_alone():
    alone, both = inputs(["energy"], 50), inputs(["energy", "residency"], 50)
    assert (alone["mass"] == both["mass"]).all()
    assert len(alone["arrival"]) == 1 and len(both["arrival"]) == 50


def test_seals_older_than_the_table_eat_like_its_last_row():
    kcal = kcal_per_seal(inputs(["energy"], 5), ages=37)
    assert (kcal[:, 12:] == kcal[:, [12]]).all() and (kcal[:, 11] != kcal[:, 12]).all()


def test_resampled_stomachs_have_the_error_of_a_mean():
    records = np.random.default_rng(1).exponential(10, (400, 2))
    group = replace(GROUPS[0], stomachs=400, records=records)
    means = draw_contents(group, "pooled", 6_000, np.random.default_rng(1))
    assert means.shape == (6_000, 2)
    assert means.std(axis=0) == pytest.approx(records.std(axis=0) / 20, rel=0.03)


def test_the_summary_gives_cod_the_cv_that_dfos_single_stomachs_give(dfo):
    recorded = Diets(dfo).groups("A", 1994)
    assert all(group.records is not None for group in recorded)
    summary, stomachs = (
        tonnes_per_kcal(groups, TABLES["prey"], 0.93, 5_000, seed=1)[:, 0]
        for groups in (GROUPS, recorded)
    )
    assert summary.mean() == pytest.approx(stomachs.mean(), rel=0.02)
    cv = stomachs.std() / stomachs.mean()
    assert cv == pytest.approx(0.207, abs=0.015)  # from a separate implementation
    assert summary.std() / summary.mean() == pytest.approx(cv, abs=0.015)
