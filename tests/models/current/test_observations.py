import numpy as np
import pandas as pd
import pytest

from harpseal.errors import InputError
from harpseal.models.current.science.assumptions import Assumptions
from harpseal.models.current.science.observations import observe
from harpseal.models.science import cautions
from harpseal.models.science.removals import Losses
from tests.models.current.inputs import SHIPPED, landings_to, noted, observed, with_tables


def with_rows(kind, *rows):
    frame = SHIPPED[kind]
    return with_tables(**{kind: pd.concat([frame, pd.DataFrame(rows, columns=frame.columns)])})


def test_nothing_shipped_is_left_out():
    assert observed().cautions == ()


def test_published_rates_add_no_females_to_the_samples_they_come_from():
    rows = observe(SHIPPED, Losses(), Assumptions(pregnancy_sample_limit=np.inf)).pregnancy
    assert (rows["kind"] == "adult_pregnancy_rates").sum() == 5
    assert rows["worth"].sum() == pytest.approx(SHIPPED["pregnancy_samples"]["examined"].sum())


def test_a_published_rate_gives_way_to_a_sample_of_its_year():
    found = observed(with_tables(adult_pregnancy_rates={"year": [1993, 2021], "rate": [0.4, 0.5]}))
    rates = found.pregnancy.query("kind == 'adult_pregnancy_rates'")
    assert rates["first_year"].tolist() == [2021]
    assert noted(found) == {(cautions.ALREADY_SAMPLED, "adult_pregnancy_rates"): "1993"}


def test_the_assessment_ends_with_the_landings_and_says_what_that_costs():
    found = observed(with_tables(landings=landings_to(2017)))
    assert found.years[-1] == found.surveys.years[-1] == 2017
    assert noted(found) == {
        (cautions.AFTER_LANDINGS, "pup_surveys"): "2022",
        (cautions.AFTER_LANDINGS, "pregnancy_samples"): "2015–2019",
        (cautions.AFTER_LANDINGS, "age_samples"): "2015–2019",
    }


def test_single_ages_join_the_adults_and_the_plus_group():
    pregnancy = observed(
        with_rows(
            "pregnancy_samples",
            (2021, 2021, 3, 5, 0),
            (2021, 2021, 9, 6, 3),
            (2021, 2021, 20, 4, 4),
        )
    )
    assert pregnancy.pregnancy.query("first_year == 2021")[["age", "rate"]].values.tolist() == [
        [8, 0.7]
    ]
    assert noted(pregnancy) == {(cautions.TOO_YOUNG_TO_BREED, "pregnancy_samples"): "2021"}

    bands = [(2, 2, 50), (5, 29, 6), (30, 37, 3), (38, 60, 1)]
    ages = observed(with_rows("age_samples", *((2021, 2021, *band) for band in bands)))
    rows = ages.ages.query("first_year == 2021")[["first_age", "last_age", "share"]]
    assert rows.values.tolist() == [[5, 29, 0.6], [30, 36, 0.4]]
    assert noted(ages) == {(cautions.TOO_YOUNG_TO_SAMPLE, "age_samples"): "2021"}


def test_an_ice_index_replaces_the_poor_years_and_is_carried_to_the_end():
    years = np.arange(2000, 2020)
    found = observed(with_tables(ice_index={"year": years, "ice_anomaly": np.repeat([3, -1], 10)}))
    assert not found.ice_hazard.any()
    assert found.ice_shortage.tolist() == [0] * 48 + [-1] * 10 + [1] * 15
    assert noted(found)[cautions.ICE_CONTINUED, "ice_index"] == "2020–2024"


def test_an_ice_index_that_never_varies_is_left_out():
    found = observed(with_tables(ice_index={"year": [2000, 2001], "ice_anomaly": [0.5, 0.5]}))
    assert found.ice_hazard.any() and not found.ice_shortage.any()
    assert (cautions.ICE_NEVER_VARIES, "ice_index") in noted(found)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (with_tables(landings=SHIPPED["landings"].query("year != 1990")), "no row for 1990"),
        (with_tables(landings=landings_to(1979)), "at least 3 .* 1952 to 1979"),
        (
            with_tables(pregnancy_samples=SHIPPED["pregnancy_samples"].eval("age = age - 1")),
            "add one",
        ),
        (SHIPPED.only(["landings"]), "pup_surveys"),
    ],
)
def test_unusable_tables_are_refused(tables, message):
    with pytest.raises(InputError, match=message):
        observed(tables)
