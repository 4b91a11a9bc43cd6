"""Each reason given for a difference from the paper is itself checked."""

import pytest

from harpseal.consumption.sources import source_table
from harpseal.tables.shipped import published_results
from harpseal.validation import shelton_1997
from tests.models.constant_mortality.posing import posed

PAPER = published_results("shelton_1997_table_1").set_index(["varied", "source"])["cv_percent"]


def cod_cv(**settings):
    return 100 * source_table(*posed(draws=3_000, **settings)).at("A", "atlantic_cod").cv


def test_fixed_consumption_is_below_the_published_and_agrees_only_for_arctic_cod():
    checks = shelton_1997.FIXED.compute(1)
    expected = [82_007, 511_292, 1_166_797, 2_496_886]
    assert [check.computed for check in checks] == pytest.approx(expected, rel=0.005)
    assert [check.agrees for check in checks] == [False, False, True, False]


def test_each_published_cv_stands_beside_its_own_row():
    checks = {check.quantity: check for check in shelton_1997.TABLE_1.compute(1)}
    energy, no_energy = (
        checks["CV from energy need alone, %"],
        checks["CV from all but energy need, %"],
    )
    assert energy.published == PAPER["only", "energy requirement"]
    assert no_energy.published == PAPER["all_but", "energy requirement"]
    together = checks["CV from all sources, %"].computed
    squares = [1 + (cv / 100) ** 2 for cv in (energy.computed, no_energy.computed, together)]
    assert squares[0] * squares[1] == pytest.approx(squares[2], abs=0.005)
    assert not energy.agrees and all(check.reason for check in checks.values())


def test_the_papers_population_cv_is_nearest_the_scaled_asymptotic_one():
    methods = ("refit", "asymptotic", "asymptotic-scaled", "parametric")
    cvs = {method: cod_cv(vary="population", method=method) for method in methods}
    published = PAPER["only", "population size"]
    assert min(cvs, key=lambda method: abs(cvs[method] - published)) == "asymptotic-scaled"
    assert cvs["parametric"] > cvs["refit"]


def test_the_papers_residency_cv_lies_between_its_two_readings():
    whole_stay = cod_cv(vary="residency", arrival="12-01,12-01", departure="06-01,08-30")
    assert cod_cv(vary="residency") < PAPER["only", "residency time"] < whole_stay
