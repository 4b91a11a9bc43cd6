import numpy as np
import pandas as pd
import pytest
from scipy import stats

from harpseal.models.science.pregnancy_blocks import TESTS, chi_square_p, fisher_p, reconciled
from harpseal.models.science.pregnancy_blocks import tested_breaks as find_breaks
from harpseal.tables.shipped import shipped_tables


def yearly(pregnant, examined=100):
    years = 1990 + np.arange(len(pregnant))
    return pd.DataFrame({"year": years, "age": 7, "examined": examined, "pregnant": pregnant})


def stage(name, test="fisher"):
    found = find_breaks(shipped_tables("shelton-1995")["pregnancy_samples"], test)
    return {age: stages[name] for age, stages in found.items()}


def test_both_tests_match_scipy():
    rng = np.random.default_rng(1)
    for examined in rng.integers(1, 60, (200, 2)):
        pregnant = rng.integers(0, examined + 1)
        samples, table = np.array([pregnant, examined]).T, np.array([pregnant, examined - pregnant])
        assert fisher_p(*samples) == pytest.approx(stats.fisher_exact(table).pvalue)
        if table.sum(axis=1).all():
            expected = stats.chi2_contingency(table, correction=False).pvalue
            assert chi_square_p(*samples) == pytest.approx(expected)


def test_the_forward_breaks_are_those_of_an_independent_run():
    assert stage("forward") == {
        3: [1979],
        4: [1978, 1989],
        5: [1978, 1985],
        6: [1967],
        7: [1982, 1989, 1990, 1994],
    }


def test_ages_3_to_6_settle_where_the_paper_says_its_procedure_did_before_judgement():
    settled = stage("settled")
    assert [settled[age] for age in range(3, 7)] == [[1979], [1978, 1989], [1978, 1985], [1967]]


@pytest.mark.parametrize("test", TESTS)
def test_the_fall_among_adults_in_1990_outlasts_the_odd_year_before_it(test):
    assert stage("settled", test)[7][-1] == 1990


def test_random_samples_never_leave_a_year_alone():
    rng = np.random.default_rng(1)
    for _series in range(100):
        samples = yearly(rng.binomial(100, rng.choice([0.3, 0.5, 0.7], 9)))
        breaks = find_breaks(samples, "chi-square")[7]["settled"]
        assert np.diff([1990, *breaks, 1999]).min() > 1


@pytest.mark.parametrize("test", TESTS)
@pytest.mark.parametrize(
    ("pregnant", "breaks"),
    [
        ([80, 82, 79, 40, 42, 41], [1993]),
        ([80, 82, 40, 81, 79], []),  # a blip joins both its neighbours
        ([90, 91, 55, 30, 31], [1992]),  # a lone step joins the nearer one
        ([20, 80, 81, 80, 20], []),
        ([0, 0, 0], []),
        ([100, 100], []),
        ([10, 90], []),
        ([50], []),
    ],
)
def test_a_lasting_change_is_found_and_no_year_is_left_alone(test, pregnant, breaks):
    assert find_breaks(yearly(pregnant), test)[7]["settled"] == breaks


def test_a_pooled_period_may_stand_alone():
    samples = yearly([80, 81, 30]).rename(columns={"year": "first_year"})
    samples["last_year"] = [1990, 1991, 1996]
    assert find_breaks(samples, "fisher")[7]["settled"] == [1992]


@pytest.mark.parametrize(("forward", "backward"), [([2], [3]), ([3], [2]), ([2, 4], [2])])
def test_the_likelier_direction_wins_and_an_extra_break_must_earn_its_place(forward, backward):
    counts = np.array([[pregnant, 100] for pregnant in (80, 80, 42, 40, 38, 39)])
    assert reconciled(counts, forward, backward) == [2]
