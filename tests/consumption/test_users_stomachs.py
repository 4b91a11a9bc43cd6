import numpy as np
import pandas as pd
import pytest

from harpseal.consumption.science.cautions import diet_cautions
from harpseal.consumption.science.diet import tonnes_per_kcal
from harpseal.consumption.science.groups import Diets
from harpseal.errors import InputError
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Table
from tests.tables.files import read

pytestmark = pytest.mark.slow

SHIPPED = shipped_tables("consumption")
WEIGHTS = "group,area,season,first_year,last_year,weight\n"


def with_stomachs(*samples):
    """Each sample is (year, area, number of winter stomachs), and all hold cod alone."""
    rows = [
        (f"{year} {area} {number}", year, "winter", area, "atlantic_cod", 100.0 + number)
        for year, area, count in samples
        for number in range(count)
    ]
    frame = pd.DataFrame(rows, columns=["stomach", "year", "season", "area", "prey", "grams"])
    return SHIPPED.replaced([Table("stomachs", frame, "user", "test")])


def winter(tables, area, year):
    (group,) = [
        g for g in Diets(tables).groups("A", year) if (g.area, g.season) == (area, "winter")
    ]
    return group.first_year, group.last_year, group.stomachs


def told(tables, scheme="A", kind="stomachs"):
    return " ".join(note.text for note in diet_cautions(Diets(tables), scheme, kind, tables))


def test_recent_stomachs_count_from_their_own_first_year():
    tables = with_stomachs((2020, "inshore", 30), (2022, "inshore", 5))
    assert winter(tables, "inshore", 2019) == (2005, 2015, 1130)
    assert winter(tables, "inshore", 2020) == (2020, 2022, 35)
    assert "left out" not in told(tables)


def test_a_file_that_begins_inside_a_period_does_not_replace_that_period():
    tables = with_stomachs((2015, "inshore", 12), (2016, "inshore", 20))
    assert winter(tables, "inshore", 2010) == (2005, 2015, 1130)
    assert "12 of 32 stomachs" in told(tables)


def test_a_handful_of_recent_stomachs_does_not_become_the_diet():
    tables = with_stomachs((2020, "offshore", 3), (2020, "labrador", 40))
    assert winter(tables, "offshore", 2024) == (1995, 2009, 150)
    assert "43 of 43 stomachs" in told(tables)
    assert "labrador 2020; offshore 2020" in told(tables)


def test_a_thin_replacement_is_used_and_reported():
    tables = with_stomachs((1992, "offshore", 4))
    assert winter(tables, "offshore", 1994) == (1991, 1994, 4)
    assert "twice as large in: offshore winter 1991-1994" in told(tables)
    assert "too narrow: offshore winter 1991-1994" in told(tables)


def test_own_groups_take_stomachs_or_else_the_summary():
    weights = WEIGHTS + "a,inshore,winter,1982,1982,3\nb,labrador,winter,2018,2025,1\n"
    tables = with_stomachs((2020, "labrador", 40)).replaced([read(weights).table])
    groups = Diets(tables).groups("own", 2000)
    assert [(group.stomachs, group.weight) for group in groups] == [(223, 0.75), (40, 0.25)]
    assert "part of their years: labrador winter 2020-2020" in told(tables, "own", "diet_weights")


def test_an_own_group_without_stomachs_is_refused_by_name():
    tables = SHIPPED.replaced([read(WEIGHTS + "Old days,inshore,winter,1960,1970,1\n").table])
    with pytest.raises(InputError, match="Old days"):
        Diets(tables).groups("own", 2000)


def test_summary_groups_of_an_area_without_weight_are_reported():
    groups = SHIPPED["diet_groups"]
    frame = pd.concat([groups, groups.head(9).assign(area="gulf")])
    tables = SHIPPED.replaced([Table("diet_groups", frame, "user", "test")])
    assert "gulf winter 1982-1982" in told(tables, kind="diet_groups")


def with_samples(frame):
    return SHIPPED.replaced([Table("diet_samples", frame, "user", "test")])


def test_a_users_samples_outrank_the_shipped_groups_and_can_add_a_period():
    samples = SHIPPED["diet_samples"].query("area == 'inshore' and season == 'winter'")
    recent = samples.query("first_year >= 2014")
    later = recent.assign(first_year=recent["first_year"] + 6, last_year=recent["last_year"] + 6)
    tables = with_samples(pd.concat([samples.query("first_year != 2009"), later]))
    assert winter(tables, "inshore", 2019) == (2005, 2015, 1130 - 109)
    assert winter(tables, "inshore", 2020) == (2020, 2021, 170)
    assert told(tables, kind="diet_samples").endswith(": inshore winter 1986-1986.")  # not in A


def test_a_sample_that_straddles_two_periods_is_reported():
    straddling = SHIPPED["diet_samples"].head(9).assign(first_year=2003, last_year=2006)
    assert "replace them: inshore winter 2003-2006" in told(
        with_samples(straddling), kind="diet_samples"
    )


def test_an_own_group_takes_the_years_that_it_asks_for_from_the_samples():
    tables = SHIPPED.replaced([read(WEIGHTS + "a,inshore,winter,2003,2006,1\n").table])
    (group,) = Diets(tables).groups("own", 2000)
    assert [sample.stomachs for sample in group.samples] == [169, 145, 225, 119]


@pytest.mark.parametrize(("scheme", "year"), [("A", 1994), ("B", 1994), ("A", 2019)])
def test_the_stomach_bootstrap_and_the_summary_give_the_same_cod(dfo, scheme, year):
    resampled, drawn = (
        tonnes_per_kcal(Diets(tables).groups(scheme, year), SHIPPED["prey"], 0.93, 4000, seed=1)[
            :, 0
        ]
        for tables in (dfo, SHIPPED)
    )
    assert not np.allclose(resampled, drawn, rtol=0.01, atol=0)
    assert resampled.mean() == pytest.approx(drawn.mean(), rel=0.02)
    assert resampled.std() / resampled.mean() == pytest.approx(
        drawn.std() / drawn.mean(), abs=0.015
    )


def test_what_dfo_stomachs_leave_out_is_said(dfo):
    assert "inshore 1987-1989, 1994; offshore 1990" in told(dfo, "B")
    assert "not your stomachs: inshore winter 1982-1982" in told(dfo, "B")
