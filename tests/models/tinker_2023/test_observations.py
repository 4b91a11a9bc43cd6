import numpy as np
import pandas as pd
import pytest

from harpseal.errors import InputError
from harpseal.models.science.removals import Losses
from harpseal.models.tinker_2023.science.observations import observations, with_later_rows
from harpseal.tables.table import Tables
from tests.models.tinker_2023.inputs import SHIPPED, made_up, observed, replaced


def noted(cautions):
    return [(values["kind"], values["years"]) for _text, values in cautions]


def test_losses_are_those_of_dfos_program():
    years = range(1952, 1991)
    sources = {"front_and_gulf": 99 * 95, "greenland": 100, "bycatch": 1}
    rows = [(year, name, pups, 10) for year in years for name, pups in sources.items()]
    landings = pd.DataFrame(rows, columns=["year", "source", "pups", "older"])
    landings.loc[0, "older"] = 30
    seen = observed(landings=landings)
    removed = dict(zip(seen.years, seen.removals.tolist(), strict=True))
    assert removed[1983] == pytest.approx([9500 + 200 + 1, 20 + 20 + 10])
    assert removed[1984] == pytest.approx([9900 + 200 + 1, 20 + 20 + 10])
    assert seen.landings[:3, 1].tolist() == [40, 50, 30]  # 1951 is the mean of the next two


def test_a_surveys_error_is_capped_at_a_fifth():
    surveys = pd.DataFrame({"year": [1960, 1990, 2000], "pups": 5e5, "se": [25e4, 1e5, 4e4]})
    assert observed(pup_surveys=surveys).survey_errors.tolist() == [1e5, 1e5, 4e4]


def test_a_survey_with_a_digit_too_many_is_pointed_out():
    surveys = SHIPPED["pup_surveys"]
    surveys.loc[surveys["year"] == 2022, "pups"] *= 10
    assert noted(observed(pup_surveys=surveys).cautions)[0] == ("pup_surveys", "2017–2022")


def test_ice_and_climate_are_carried_on_with_a_note():
    seen, ice, climate = observed(), made_up()["ice_index"], made_up()["climate_index"]
    assert not seen.ice[seen.years < 1969].any()
    np.testing.assert_allclose(seen.ice[-2:], [ice[["gulf", "front"]].tail(10).mean()] * 2)
    np.testing.assert_allclose(seen.climate[-2:], climate["climate_index"].tail(10).mean())
    assert noted(seen.cautions) == [("ice_index", "2023–2024"), ("climate_index", "2024–2025")]
    late = observed(climate_index=climate.query("year >= 1960"))
    assert ("climate_index", "1951–1959") in noted(late.cautions)


def test_samples_count_from_the_first_age():
    ages = made_up()["age_samples"]
    assert observed(6).aged.sum() == ages.query("first_age >= 6")["seals"].sum()
    assert observed(4).selectivity[[2000 - 1951, 2001 - 1951], 2:7].tolist() == [
        [0, 1, 1, 1, 1],
        [0, 0.8, 0.8, 0.8, 1],
    ]
    assert observed(5).selectivity[-1, 2:7].tolist() == [0, 0, 1, 1, 1]


def test_a_refit_to_an_earlier_year_sees_no_later_sample():
    seen = observed(last_year=2008)
    assert seen.years[-1] == 2008
    assert {last for _first, last in seen.spans.values()} == {2008, 2009}
    assert seen.spans["climate_index"][1] == 2009  # pups feel the next year's


def test_later_shipped_rows_are_added_and_the_users_own_are_kept():
    own = SHIPPED["landings"].query("year <= 2019 and source != 'bycatch'").assign(pups=7.0)
    users = replaced(Tables(), landings=own, pup_surveys=SHIPPED["pup_surveys"])
    tables, added = with_later_rows(users, SHIPPED)
    landings = tables["landings"]
    assert noted(added) == [("landings", "2020–2024")]
    assert (landings.query("year <= 2019")["pups"] == 7).all()
    assert landings["year"].max() == 2024 and "bycatch" not in set(landings["source"])


def test_a_new_survey_does_not_push_out_a_shipped_one_before_it():
    old = SHIPPED["pup_surveys"].query("year <= 2017")
    own = pd.concat([old, old[-1:].assign(year=2024)], ignore_index=True)
    tables, added = with_later_rows(replaced(Tables(), pup_surveys=own), SHIPPED)
    assert sorted(tables["pup_surveys"]["year"])[-3:] == [2017, 2022, 2024]
    assert noted(added) == [("pup_surveys", "2022")]


def test_a_survey_left_out_before_a_later_shipped_one_stays_out():
    own = SHIPPED["pup_surveys"].query("year != 2008")
    tables, added = with_later_rows(replaced(Tables(), pup_surveys=own), SHIPPED)
    assert 2008 not in set(tables["pup_surveys"]["year"]) and not added


def test_the_shipped_summaries_cannot_stand_in_for_yearly_tables():
    wanted = "pregnancy_samples, age_samples, ice_index, climate_index.*data download dfo-model"
    with pytest.raises(InputError, match=wanted):
        observations(SHIPPED, Losses(), 4, None)


def test_a_missing_table_is_named():
    tables = Tables(table for table in made_up() if table.kind != "climate_index")
    with pytest.raises(InputError, match=r"not loaded: climate_index\. Fetch"):
        observations(tables, Losses(), 4, None)


def without(condition):
    return lambda rows: rows.query(f"not ({condition})")


@pytest.mark.parametrize(
    ("kind", "change", "message"),
    [
        ("age_samples", lambda _rows: SHIPPED["age_samples"], "age_samples pools the years 19"),
        ("pregnancy_samples", lambda _rows: SHIPPED["pregnancy_samples"], "pools the years"),
        ("age_samples", lambda rows: rows.replace({"last_age": {9: 12}}), "1980 pool the ages 9"),
        ("age_samples", without("first_age > 20"), "only the ages 4 to 20"),
        ("age_samples", without("first_age < 6"), "only the ages 6 to 36"),
        ("age_samples", without("first_age > 3"), "no seal aged 4 or older"),
        ("pregnancy_samples", without("age == 8"), "no females aged 8 or older"),
        ("landings", without("year == 1975"), "1975 has none"),
        ("landings", without("year < 1960"), "1952 has none"),
        ("landings", lambda rows: rows.assign(older=rows.year != 1999), "landings of 1999 have no"),
        ("landings", lambda rows: rows.replace({"year": {2024: 2204}}), "can run only to 2078"),
        ("pup_surveys", lambda rows: rows.head(2), "at least 3 of the years"),
        ("ice_index", lambda rows: rows[["year", "ice_anomaly"]], "Gulf and of the Front apart"),
        ("ice_index", without("year == 1990"), "ice_index has no value for 1990"),
        ("climate_index", lambda rows: rows.assign(year=rows.year - 100), "no year from 1951"),
    ],
)
def test_a_table_that_the_model_cannot_use_is_refused(kind, change, message):
    with pytest.raises(InputError, match=message):
        observed(**{kind: change(made_up()[kind])})


@pytest.mark.parametrize(
    ("settings", "message"), [({"first_age": 3}, "from 4 to 8"), ({"young_sampled": 0}, "above")]
)
def test_a_setting_out_of_range_is_refused(settings, message):
    with pytest.raises(InputError, match=message):
        observed(**settings)
