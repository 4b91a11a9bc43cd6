from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from harpseal.consumption.science.budget import make_budget
from harpseal.consumption.science.diet import tonnes_per_kcal
from harpseal.consumption.science.groups import Diets
from harpseal.consumption.science.inputs import Assumptions
from harpseal.consumption.science.moments import Moments
from harpseal.consumption.science.variance_left import (
    after_stomachs,
    after_study,
    after_years,
    best_spread,
    variance_from_stomachs,
)
from tests.consumption.cases import GROUPS, TABLES, drawn

DRAWS = 20_000
HELD = {group.name: group.stomachs for group in GROUPS}


@pytest.fixture(scope="module")
def budget():
    return make_budget(*drawn(DRAWS))


def cod_cv(budget):
    return budget.tonnes().cv[0, 0]


def test_a_study_gains_what_narrowing_the_range_gains(budget):
    halved = make_budget(*drawn(DRAWS, assumptions=Assumptions(gulf_share=(0.25, 0.35))))
    gain = cod_cv(budget) - cod_cv(after_study(budget, "gulf_share", 0.5))
    assert gain == pytest.approx(cod_cv(budget) - cod_cv(halved), rel=0.01)


@pytest.mark.parametrize("place", [0, 1, 2])
def test_stomachs_gain_what_drawing_from_a_larger_sample_gains(budget, place):
    groups = list(GROUPS)
    groups[place] = replace(groups[place], stomachs=groups[place].stomachs + 200)
    redrawn = make_budget(*drawn(DRAWS, groups=groups))
    gain = cod_cv(budget) - cod_cv(after_stomachs(budget, HELD, {groups[place].name: 200}))
    assert gain == pytest.approx(cod_cv(budget) - cod_cv(redrawn), rel=0.1)


@pytest.mark.parametrize("prices", [(1, 1, 1, 1), (1, 1, 2, 2)])
def test_no_spread_buys_more_with_the_same_money(budget, prices):
    held = dict(zip(HELD, (6, 3, 2, 4), strict=True))  # few, so that a dozen more must be shared
    variances = np.array([budget.inputs[name].variance[0, 0] for name in held])
    counts = np.array(list(held.values()))
    best = best_spread(budget, held, np.array(prices, float), 12)[0]
    assert best.sum() == 12 and np.count_nonzero(best) > 1

    rivals = np.array(list(product(range(20), repeat=4)))
    rivals = rivals[rivals @ prices <= best @ prices]
    left = (variances * counts / (counts + rivals)).sum(axis=1)
    assert best.tolist() == rivals[left.argmin()].tolist()


@pytest.mark.parametrize("scheme", ["A", "B"])
def test_twice_the_years_gain_what_drawing_from_twice_the_years_gains(scheme):
    group = Diets(TABLES).groups(scheme, 2024)[1]
    doubled = replace(group, samples=group.samples * 2)
    before, redrawn = (make_budget(*drawn(8_000, groups=[each])) for each in (group, doubled))
    after = after_years(before, group.name, len(group.samples), len(group.samples))
    variances = (budget.inputs[group.name].variance[1, 0] for budget in (after, redrawn))
    assert next(variances) == pytest.approx(next(variances), rel=0.1, abs=0)


def test_more_stomachs_in_the_same_years_cannot_remove_how_years_differ():
    """On simulated years, since the luck of the shipped ones cannot be drawn again."""
    rng, like = np.random.default_rng(1), Diets(TABLES).groups("A", 2024)[0]

    def cod_variance(stomachs, draw_years):
        """Its mean over many studies of six years, whose true shares of cod have an SD of 0.04."""
        variances = []
        for study in range(150):
            cod = np.clip(rng.normal(0.3, np.hypot(0.04, 0.3 / stomachs**0.5), 6), 0.01, 0.99)
            samples = tuple(
                replace(like, stomachs=stomachs, mean_share=share, sd_share=0.3 * (share > 0))
                for share in np.column_stack([cod, np.zeros((6, 1)), 1 - cod, np.zeros((6, 6))])
            )
            group = replace(like, samples=samples)
            tonnes = tonnes_per_kcal(
                [group], TABLES["prey"], 1, 200, study, "per-stomach", draw_years=draw_years
            )
            variances.append(tonnes[:, 0].var())
        return Moments(np.zeros((1, 1)), np.full((1, 1, 1), np.mean(variances)))

    whole, with_four_times = cod_variance(30, True), cod_variance(120, True)
    shrinks = variance_from_stomachs(whole, cod_variance(30, False), 6)
    assert whole.variance - 0.75 * shrinks == pytest.approx(
        with_four_times.variance, rel=0.15, abs=0
    )
