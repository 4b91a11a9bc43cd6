"""Each reason given for a difference from DFO's figures is itself checked."""

import pandas as pd
import pytest

from harpseal.consumption.eaten import COD, consumption
from harpseal.models import population
from harpseal.tables.shipped import published_results
from harpseal.validation import dfo
from tests.models.constant_mortality.posing import posed

FIXED = {"assessment": "current", "vary": ()}


def test_cod_in_2000_is_about_five_times_dfos_figure():
    checks = dfo.CONSUMPTION.compute(1)
    assert {check.published for check in checks} == {
        *published_results("dfo_consumption")["tonnes"]
    }
    per_stomach, pooled = (check for check in checks if check.published == 37_000)
    assert round(per_stomach.computed / 37_000) == 5 and pooled.computed > 14 * 37_000
    assert not per_stomach.agrees and per_stomach.reason


@pytest.mark.parametrize("estimator", ["pooled", "per-stomach"])
def test_the_stomachs_up_to_1997_give_less_than_half_as_much_cod(estimator):
    rows = [
        (area + season, area, season, 1982, 1997, area_weight * season_weight)
        for area, area_weight in (("inshore", 0.45), ("offshore", 0.55))
        for season, season_weight in (("winter", 0.6241), ("summer", 0.3759))
    ]
    columns = ["group", "area", "season", "first_year", "last_year", "weight"]
    own = {"diet_weights": pd.DataFrame(rows, columns=columns)}
    early, usual = (
        consumption(*posed(own, **FIXED, diet=diet, diet_estimator=estimator)).by_prey(2000)[COD]
        for diet in ("own", "A")
    )
    assert early < usual / 2


def test_our_herd_is_larger_than_those_of_the_time():
    herd = population.estimate(*posed(**FIXED))
    totals = dict(zip(herd.years, herd.abundance[0], strict=True))
    then = published_results("abundance_estimates").set_index("year")["total"][2000]
    assert totals[2000] / then == pytest.approx(1.3, abs=0.05)
    assert totals[1994] > 1.2 * population.estimate(*posed()).abundance[0, -1]
