import numpy as np
import pytest

from harpseal.tables.shipped import published_results, shipped_tables
from harpseal.tagging.science.contingency import homogeneity
from harpseal.tagging.science.mixing import mixing_tests
from harpseal.tagging.science.study import crossed, study_of
from tests.tagging.small_study import small_study


@pytest.fixture(scope="module")
def tests():
    found = mixing_tests(study_of(shipped_tables("tagging")))
    return {(t.question, t.cohort, t.tagged_in, t.tags, t.period): t for t in found}


@pytest.mark.parametrize(
    ("key", "chi_square", "df", "pooled_from"),
    [
        (("years", 1980, "gulf", 1, "later"), 1.03, 3, None),
        (("years", 1980, "gulf", 2, "later"), 1.56, 3, None),
        (("tags", 1980, "gulf", None, "later"), 1.36, 1, None),
        (("years", 1980, "front", 1, "later"), 3.62, 4, 1985),
        (("years", 1983, "front", 1, "later"), 34.08, 6, None),
        (("years", 1983, "front", 1, "from_second"), 7.90, 5, None),
        (("years", 1979, "front", 1, "later"), 9.03, 4, 1984),
    ],
)
def test_warrens_tables(tests, key, chi_square, df, pooled_from):
    found = tests[key]
    assert found.result.chi_square.value == pytest.approx(chi_square, abs=0.005)
    assert (found.result.df, found.pooled_from) == (df, pooled_from)


def test_warrens_other_figures(tests):
    yates = tests["tags", 1980, "gulf", None, "later"].result.yates
    first, second = (
        homogeneity(crossed(rows, "tagged_in", "year").to_numpy())
        for _cohort, rows in published_results("warren_1991_recoveries").groupby("cohort")
    )
    found = [yates.value, first.chi_square.value, second.yates.value]
    assert found == pytest.approx([0.86, 16.02, 7.85], abs=0.005)


def test_the_year_of_tagging_is_what_breaks_mixing(tests):
    assert tests["years", 1980, "gulf", 1, "all"].rejected
    assert not tests["years", 1980, "gulf", 1, "later"].rejected


def test_origins_are_compared_only_where_both_were_recorded(tests):
    found = tests["origins", 1980, None, None, "later"]
    assert found.areas == ("front", "gulf")
    assert found.counts.tolist() == [[85, 105], [2, 30]]


def test_unmixed_herds_are_found_where_zeros_are_not_listed():
    apart = [(2000, "east", 1, 2000, "east", 90), (2000, "west", 1, 2000, "west", 20)]
    found = mixing_tests(study_of(small_study(recaptures=apart)))
    assert {test.question: test.rejected for test in found} == {"origins": True, "catches": True}


def test_a_mixed_herd_is_rejected_about_one_time_in_twenty():
    rng = np.random.default_rng(3)
    tables = rng.poisson(np.outer([0.7, 0.3], [20, 8, 5]), (1000, 2, 3))
    assert 0.03 <= np.mean([homogeneity(table).p < 0.05 for table in tables]) <= 0.065
