import pytest

from harpseal.errors import InputError
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Table
from harpseal.tagging.science.estimate import Estimate, NoEstimate
from harpseal.tagging.science.estimators import Corrections
from harpseal.tagging.science.pups import pup_estimates
from harpseal.tagging.science.study import study_of
from tests.tagging.small_study import SMALL_STUDY, small_study

RETURNS, CATCHES = SMALL_STUDY["recaptures"], SMALL_STUDY["catches_examined"]


def estimates(tables):
    return pup_estimates(study_of(tables), lambda _: Corrections(Estimate(1.0), Estimate(0.0)))


def test_tables_give_both_estimates():
    (found,) = estimates(small_study())
    assert (found.cohort, found.period, found.recaptures) == (2000, "first", 125)
    assert found.pooled.value == pytest.approx(1501 * 3701 / 126 - 1)
    assert found.stratified.value == pytest.approx(50_000)
    assert found.unlisted_origins == ()


def test_returns_from_a_catch_that_was_not_examined_are_not_used():
    extra = [*RETURNS, (2000, "east", 1, 2000, "north", 50), (2000, "east", 1, 2001, "east", 50)]
    assert estimates(small_study(recaptures=extra)) == estimates(small_study())


def test_a_term_without_returns_has_a_reason_and_spoils_no_other():
    short, long = estimates(small_study(catches_examined=[*CATCHES, (2000, 2001, "east", 900)]))
    assert isinstance(short.pooled, Estimate)
    assert long.pooled == long.stratified == NoEstimate("no_recaptures")
    assert long.unlisted_origins == ("east", "west")


def test_an_empty_stratum_leaves_the_pooled_estimate():
    (found,) = estimates(small_study(recaptures=RETURNS[:2]))
    assert isinstance(found.pooled, Estimate)
    assert "tagged in west" in found.stratified.message()


def test_errors_of_the_kill_statistics_widen_the_estimate():
    tables = small_study()
    catches = tables["catches_examined"].assign(se=[370, None])
    (unsure,) = estimates(tables.replaced([Table("catches_examined", catches, "user", "")]))
    (sure,) = estimates(tables)
    assert unsure.pooled.cv**2 - sure.pooled.cv**2 == pytest.approx(0.1**2, rel=0.01)


def test_without_catches_examined_there_are_no_estimates():
    assert estimates(shipped_tables("tagging")) == ()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"recaptures": [(2000, "east", 1, 2000, "east", 0)]}, "holds no recaptures"),
        (
            {"recaptures": [*RETURNS, (2000, "west", 1, 2003, "east", 471)]},
            r"more recaptures \(501\) than releases \(500\) of seals tagged in west in 2000",
        ),
        ({"recaptures": [(2000, "east", 2, 2000, "east", 1)]}, "releases has no such row"),
        ({"catches_examined": [(2000, 2000, "east", 99)]}, r"\(100\) than seals examined \(99\)"),
        ({"catches_examined": [(1990, 2000, "east", 99)]}, "no cohort that is in releases"),
    ],
)
def test_impossible_tables_are_refused(change, message):
    with pytest.raises(InputError, match=message):
        study_of(small_study(**change))
