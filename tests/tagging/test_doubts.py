import pandas as pd
import pytest

from harpseal.errors import InputError
from harpseal.tables.shipped import published_results, shipped_tables
from harpseal.tagging.science.doubts import Doubts, Published, doubted_surveys

SURVEYS = shipped_tables("shelton-1995")["pup_surveys"]
PUBLISHED = Published(
    published_results("warren_1991_corrections"),
    published_results("warren_1991_pup_estimates"),
    shipped_tables("tagging")["releases"],
)


def factors(surveys=SURVEYS, **doubts):
    changed = doubted_surveys(surveys, Doubts(**doubts), PUBLISHED)
    assert (changed["se"] / changed["pups"]).tolist() == pytest.approx(
        (surveys["se"] / surveys["pups"]).tolist()
    )
    return (changed["pups"] / surveys["pups"]).tolist()


def test_no_doubts_change_nothing():
    pd.testing.assert_frame_equal(doubted_surveys(SURVEYS, Doubts(), PUBLISHED), SURVEYS)


def test_fewer_tags_reported_means_fewer_pups():
    assert factors(reporting_rate=0.6) == pytest.approx([*[0.6 / 0.751] * 3, 0.6 / 0.693, 1, 1])


def test_tag_loss_costs_less_where_pups_had_two_tags():
    in_1980 = (5256 * 0.73 + 1340 * (1 - 0.27**2)) / (5256 * 0.949 + 1340 * (1 - 0.051**2))
    found = factors(tag_loss=0.27)
    assert [found[0], found[2], found[4]] == pytest.approx([0.73 / 0.949, in_1980, 1])


def test_an_unreported_kill_means_more_pups():
    assert factors(unreported_kill=0.2) == pytest.approx([1.25] * 4 + [1, 1])


def test_stratified_estimates_replace_only_the_long_term_surveys():
    changed = doubted_surveys(SURVEYS, Doubts("stratified"), PUBLISHED)
    assert changed["pups"][:4].tolist() == pytest.approx([536_000, 532_000, 482_000, 534_000])


def test_dropping_leaves_the_aerial_surveys():
    assert doubted_surveys(SURVEYS, Doubts("drop"), PUBLISHED)["year"].tolist() == [1990, 1994]
    with pytest.raises(InputError, match="would leave none"):
        doubted_surveys(SURVEYS[:4], Doubts("drop"), PUBLISHED)


def test_without_a_method_only_the_published_estimates_count_as_tag_surveys():
    unlabelled = SURVEYS.drop(columns="method")
    assert factors(unlabelled, reporting_rate=0.6) == factors(reporting_rate=0.6)
    assert factors(unlabelled.assign(pups=unlabelled["pups"] / 9), reporting_rate=0.6) == [1] * 6


def test_a_survey_whose_corrections_are_unknown_is_not_guessed_at():
    surveys = SURVEYS.assign(method="mark-recapture")
    assert factors(surveys, unreported_kill=0.5) == [2] * 6
    with pytest.raises(InputError, match="survey in 1990"):
        factors(surveys, tag_loss=0.1)
    with pytest.raises(InputError, match="survey in 1978"):
        factors(SURVEYS.assign(pups=SURVEYS["pups"] / 9), tag_loss=0.1)
