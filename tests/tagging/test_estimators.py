from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from harpseal.tagging.science.estimate import Estimate, NoEstimateError
from harpseal.tagging.science.estimators import Corrections, Returns, chapman, darroch
from harpseal.tagging.science.simulation import Design, performance, two_areas

NONE = Corrections(Estimate(1.0), Estimate(0.0))
MIXED, APART = two_areas(moved=0.5), two_areas(moved=0.1)
EXACT = {"kill_cv": 0, "reporting_se": 0}


@pytest.mark.parametrize(
    ("estimator", "design"),
    [
        (chapman, MIXED),
        (chapman, replace(MIXED, tagged=((200, 60), (160, 30)))),
        (chapman, replace(MIXED, kill_cv=0.15)),
        (chapman, Design(MIXED.chances * 4, **EXACT)),
        (darroch, APART),
        (darroch, replace(APART, kill_cv=0.12)),
        (darroch, Design(APART.chances * 2.5, **EXACT)),
        (darroch, Design(np.array([[0.15, 0.02, 0.04], [0.005, 0.08, 0.02]]))),
        (
            darroch,
            Design(
                np.vstack([APART.chances, MIXED.chances[0]]),
                pups=(100_000, 300_000, 100_000),
                tagged=((3000, 900), (2500, 450), (1500, 0)),
            ),
        ),
    ],
)
@pytest.mark.slow
def test_corrected_estimators_are_unbiased_and_cover_the_truth(estimator, design):
    found = performance(estimator, design, studies=1500, seed=1)
    assert found.solved == 1
    assert abs(found.bias) < 0.02
    assert 0.92 <= found.coverage <= 0.98


def test_poor_mixing_biases_the_pooled_estimator():
    found = performance(chapman, APART, studies=1500, seed=1)
    assert found.bias < -0.15
    assert found.coverage < 0.5


def returns(back, tagged=(1000, 500), examined=(2400, 1300)):
    table = pd.DataFrame(back, ["east", "west"][: len(back)], ["north", "south"][: len(back[0])])
    singles = np.column_stack([tagged, np.zeros(len(tagged))])
    return Returns(singles, table, np.array(examined, float), np.zeros(len(examined)))


def test_without_corrections_chapman_is_the_textbook_formula():
    found = chapman(returns([[19]], tagged=[199], examined=[99]), NONE)
    assert found.value == 999
    assert found.se**2 == pytest.approx(200 * 100 * 180 * 80 / (20**2 * 21))


def test_darroch_solves_expected_counts_exactly():
    assert darroch(returns([[90, 5], [10, 20]]), NONE).value == pytest.approx(50_000)


@pytest.mark.parametrize("estimator", [chapman, darroch])
def test_each_correction_moves_the_estimate_its_own_way(estimator):
    study = returns([[90, 5], [10, 20]])
    plain = estimator(study, NONE).value
    for change, factor in [
        ({"reporting_rate": Estimate(0.5)}, 0.5),
        ({"tag_loss": Estimate(0.2)}, 0.8),
        ({"unreported_kill": 0.2}, 1.25),
    ]:
        found = estimator(study, replace(NONE, **change))
        assert found.value == pytest.approx(factor * plain, rel=0.001)


@pytest.mark.parametrize("estimator", [chapman, darroch])
def test_an_uncertain_tag_loss_adds_its_share_of_variance(estimator):
    study = returns([[90, 5], [10, 20]])
    sure, unsure = (estimator(study, replace(NONE, tag_loss=Estimate(0.2, se))) for se in (0, 0.08))
    assert unsure.cv**2 - sure.cv**2 == pytest.approx(0.1**2, rel=0.01)


@pytest.mark.parametrize(
    ("estimator", "back", "message"),
    [
        (chapman, [[0, 0], [0, 0]], "No tagged seal was recaptured"),
        (darroch, [[0, 0], [0, 0]], "No tagged seal was recaptured"),
        (darroch, [[9, 5], [0, 0]], "tagged in west .* empty stratum"),
        (darroch, [[0, 5], [0, 9]], "catch in north, .* empty stratum"),
        (darroch, [[9, 5]], "at least two areas"),
        (darroch, [[20, 10], [10, 5]], "cannot be told apart"),
        (darroch, [[20, 10], [19, 9]], "no admissible solution"),
        (chapman, [[900, 500], [200, 100]], "More tags came back"),
        (darroch, [[900, 500], [2, 1]], "More tags came back"),
    ],
)
def test_returns_that_give_no_estimate_say_why(estimator, back, message):
    with pytest.raises(NoEstimateError, match=message):
        estimator(returns(back), NONE)
