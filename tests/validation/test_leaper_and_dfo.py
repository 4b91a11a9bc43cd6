import pytest

from harpseal.models import population
from harpseal.tables.shipped import published_results
from harpseal.validation import dfo, leaper_2006
from harpseal.validation.published_tab import quantity
from tests.models.constant_mortality.posing import posed


def test_table_a2s_mortality_differs_and_wider_smoothing_would_give_it():
    (check,) = leaper_2006.TABLE_A2.compute(1)
    assert not check.agrees and "12 years" in check.reason
    smoother = population.fit(*posed(assessment="leaper-2006", pregnancy_smoothing=12))
    assert smoother.parameters["m"].estimate == pytest.approx(check.published, abs=check.tolerance)


def test_dfos_model_is_within_dfos_range_today_but_not_at_the_peak():
    checks = {quantity(check): check for check in dfo.STORED_FITS.compute(1)}
    assert checks["All seals in 2024"].agrees and checks["Yearly change, 2019 to 2024"].agrees
    assert checks["All seals in 1998"].cause_unknown
    assert not checks["All seals in 2024, with samples from age 8"].agrees


def test_every_printed_figure_of_table_4_is_checked(monkeypatch):
    monkeypatch.setattr(leaper_2006, "_RUNS", 10)
    checks = {quantity(check): check for check in leaper_2006.TABLE_4.compute(1)}
    printed = published_results("leaper_2006_table_4").select_dtypes("number").stack().dropna()
    assert sorted(check.published for check in checks.values()) == sorted(printed)
    predicted = checks["Scenario A: herd predicted for 2020, 20th percentile of that share"]
    assert predicted.published == 0.02
    assert (
        predicted.computed
        < checks["Scenario A: herd predicted for 2015, 20th percentile of that share"].computed
    )
